//! Matrices between graded free modules.

use std::rc::Rc;

use super::listing::Known;
use super::polynomial::Polynomial;
use super::ring::Ring;
use crate::limits::MAX_MATRIX_SIDE;
use crate::{Degree, Error};

/// An element of a free module: its degree, and its non-zero entries by row.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Column {
    pub(super) degree: Degree,
    pub(super) entries: Vec<(usize, Polynomial)>,
}

impl Column {
    /// A column of one row.
    pub(super) fn of_entry((degree, entry): (Degree, Polynomial)) -> Self {
        Self { degree, entries: if entry.is_zero() { Vec::new() } else { vec![(0, entry)] } }
    }

    pub(super) fn weight(&self) -> usize {
        1 + self.entries.iter().map(|(_, entry)| entry.weight()).sum::<usize>()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Matrix {
    pub(super) ring: Rc<Ring>,
    /// The degrees of the generators of the target.
    pub(super) target: Vec<Degree>,
    pub(super) columns: Vec<Column>,
    /// The degree of the map: that of a column, less that of its generator of the source.
    pub(super) shift: Degree,
    pub(super) known_rows: Known,
    pub(super) known_columns: Known,
    /// Where and why the matrix is not homogeneous. `map` can still give it degrees that fit.
    pub(super) flaw: Option<Box<(usize, Error)>>,
    /// Whether the only flaw is that Macaulay2 has forgotten the degree of the map.
    pub(super) has_graded_kernel: bool,
}

pub(super) fn check_rows(rows: usize) -> Result<(), Error> {
    if rows > MAX_MATRIX_SIDE {
        return Err(Error::limit("the number of rows", rows, MAX_MATRIX_SIDE));
    }
    Ok(())
}

impl Matrix {
    /// The homogeneous map of degree 0 with exactly these columns.
    pub(super) fn new(ring: &Rc<Ring>, target: Vec<Degree>, columns: Vec<Column>) -> Self {
        let (known_rows, known_columns) = (Known::Exactly, Known::Exactly);
        Self {
            ring: ring.clone(),
            target,
            columns,
            shift: 0,
            known_rows,
            known_columns,
            flaw: None,
            has_graded_kernel: false,
        }
    }

    pub(super) fn without_columns(&self) -> Self {
        Self {
            known_rows: self.known_rows.clone(),
            ..Self::new(&self.ring, self.target.clone(), Vec::new())
        }
    }

    pub(super) fn weight(&self) -> usize {
        1 + self.target.len() + self.columns.iter().map(Column::weight).sum::<usize>()
    }

    /// The degrees of the generators of the source.
    pub(super) fn source(&self) -> Vec<Degree> {
        self.columns.iter().map(|column| column.degree - self.shift).collect()
    }

    /// How much is known of the list of [`Self::into_entries`].
    pub(super) fn known_entries(&self) -> Known {
        match (&self.known_rows, &self.known_columns) {
            (Known::Exactly, known) if self.target.len() == 1 => known.clone(),
            (known, Known::Exactly) if self.columns.len() == 1 => known.clone(),
            (rows, columns) => rows.and(columns),
        }
    }

    /// Every entry with the degree that its place asks for, column by column.
    pub(super) fn into_entries(self) -> Vec<(Degree, Polynomial)> {
        let mut all = Vec::new();
        for column in self.columns {
            let start = all.len();
            all.extend(self.target.iter().map(|row| (column.degree - row, Polynomial::default())));
            for (i, entry) in column.entries {
                all[start + i].1 = entry;
            }
        }
        all
    }

    pub(super) fn transpose(self) -> Self {
        let empty = |degree: &Degree| Column { degree: self.shift - degree, entries: Vec::new() };
        let mut columns: Vec<Column> = self.target.iter().map(empty).collect();
        let target = self.source().into_iter().map(|degree| -degree).collect();
        for (j, column) in self.columns.into_iter().enumerate() {
            for (i, entry) in column.entries {
                columns[i].entries.push((j, entry));
            }
        }
        Self {
            target,
            columns,
            known_rows: self.known_columns,
            known_columns: self.known_rows,
            ..self
        }
    }

    /// The same entries between the same modules, as a map of this degree.
    fn with_shift(mut self, shift: Degree) -> Self {
        for column in self.columns.iter_mut() {
            column.degree += shift - self.shift;
        }
        Self { shift, ..self }
    }

    /// `a | b`, at this offset. Macaulay2 gives it degree 0, whatever that of the two.
    pub(super) fn beside(self, other: Self, at: usize) -> Result<Self, Error> {
        if self.target != other.target {
            return Err(Error::invalid(
                "the matrices must have the same number of rows or columns, in the same degrees",
            ));
        }
        self.known_rows.check_same(&other.known_rows)?;
        let parts = [&self, &other];
        let nonzero = parts
            .iter()
            .filter(|part| part.columns.iter().any(|column| !column.entries.is_empty()));
        let shifts: Vec<Degree> = nonzero.map(|part| part.shift).collect();
        let shift = shifts.first().copied().unwrap_or(0);
        let is_graded = shifts.iter().all(|&own| own == shift)
            && parts.iter().all(|part| part.flaw.is_none() || part.has_graded_kernel);
        let cause =
            || Error::invalid("the matrix is not homogeneous: it joins maps whose degree is not 0");
        let flaw = shifts.iter().any(|&own| own != 0).then(|| Box::new((at, cause())));

        let (mut joined, other) = (self.with_shift(shift), other.with_shift(shift));
        joined.known_columns = joined.known_columns.and(&other.known_columns);
        joined.columns.extend(other.columns);
        Ok(Self {
            flaw: joined.flaw.or(other.flaw).or(flaw),
            has_graded_kernel: is_graded,
            ..joined
        })
    }

    /// `a || b`.
    pub(super) fn above(self, other: Self, at: usize) -> Result<Self, Error> {
        check_rows(self.target.len() + other.target.len())?;
        Ok(self.transpose().beside(other.transpose(), at)?.transpose())
    }
}
