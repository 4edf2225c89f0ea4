//! Matrices between graded free modules.

use std::rc::Rc;

use super::convert;
use super::evaluator::Evaluator;
use super::ideal::Ideal;
use super::polynomial::{Budget, Polynomial};
use super::ring::Ring;
use super::value::{Located, Value};
use crate::limits::MAX_MATRIX_SIDE;
use crate::{Degree, Error};

/// An element of a free module: its degree, and its non-zero entries by row.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Column {
    pub(super) degree: Degree,
    pub(super) entries: Vec<(usize, Polynomial)>,
}

impl Column {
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
    /// Where and why the matrix is not homogeneous. `map` can still give it degrees that fit.
    pub(super) flaw: Option<Box<(usize, Error)>>,
}

pub(super) fn check_rows(rows: usize) -> Result<(), Error> {
    if rows > MAX_MATRIX_SIDE {
        return Err(Error::limit("the number of rows", rows, MAX_MATRIX_SIDE));
    }
    Ok(())
}

impl Matrix {
    /// The generators of an ideal, side by side.
    pub(super) fn row(ideal: Ideal) -> Self {
        let column = |entry: Polynomial| Column {
            degree: entry.degree() as Degree,
            entries: vec![(0, entry)],
        };
        Self {
            ring: ideal.ring,
            target: vec![0],
            columns: ideal.generators.into_iter().map(column).collect(),
            flaw: None,
        }
    }

    pub(super) fn without_columns(&self) -> Self {
        Self {
            ring: self.ring.clone(),
            target: self.target.clone(),
            columns: Vec::new(),
            flaw: None,
        }
    }

    pub(super) fn weight(&self) -> usize {
        1 + self.target.len() + self.columns.iter().map(Column::weight).sum::<usize>()
    }

    pub(super) fn into_entries(self) -> Vec<Polynomial> {
        self.columns.into_iter().flat_map(|column| column.entries).map(|(_, entry)| entry).collect()
    }

    pub(super) fn transpose(self) -> Self {
        let mut rows: Vec<Column> = self
            .target
            .iter()
            .map(|degree| Column { degree: -degree, entries: Vec::new() })
            .collect();
        let target = self.columns.iter().map(|column| -column.degree).collect();
        for (j, column) in self.columns.into_iter().enumerate() {
            column.entries.into_iter().for_each(|(i, entry)| rows[i].entries.push((j, entry)));
        }
        Self { ring: self.ring, target, columns: rows, flaw: self.flaw }
    }

    /// `a | b`.
    pub(super) fn beside(mut self, other: Self) -> Result<Self, Error> {
        if self.target != other.target {
            return Err(Error::invalid(
                "the matrices must have the same number of rows or columns, in the same degrees",
            ));
        }
        self.columns.extend(other.columns);
        Ok(Self { flaw: self.flaw.or(other.flaw), ..self })
    }

    /// `a || b`.
    pub(super) fn above(self, other: Self) -> Result<Self, Error> {
        check_rows(self.target.len() + other.target.len())?;
        Ok(self.transpose().beside(other.transpose())?.transpose())
    }

    /// A matrix whose image is the kernel of this homogeneous one.
    pub(super) fn kernel(&self, budget: &mut Budget) -> Result<Self, Error> {
        let relations = convert::ring_relations(&self.ring, &self.target, budget)?;
        let kernel = convert::syzygies(&self.ring, &self.target, &self.columns, &relations)?;
        Ok(Self {
            ring: self.ring.clone(),
            target: kernel.generator_degrees().to_vec(),
            columns: convert::columns(&kernel, &self.ring),
            flaw: None,
        })
    }
}

type Entries = Vec<Vec<(usize, Polynomial)>>;

impl Evaluator<'_> {
    /// The matrix with these entries. As in Macaulay2, a target that is not given is generated in
    /// degree 0, and a source that is not given takes its degrees from the columns.
    pub(super) fn matrix(
        &mut self,
        ring: &Rc<Ring>,
        target: Option<Vec<Degree>>,
        source: Option<Vec<Degree>>,
        entries: Located,
    ) -> Result<Matrix, Error> {
        let at = entries.at;
        if let (Some(target), Some(source), Value::Number(_) | Value::Element(..)) =
            (&target, &source, &entries.value)
        {
            self.budget.spend(source.len() * entries.value.weight())?;
            return scalar(ring, target, source, entries.value.element(ring)?, at);
        }
        let rows = self.rows(ring, entries)?;
        check_rows(rows.len())?;
        let target = target.unwrap_or_else(|| vec![0; rows.len()]);
        let width = source.as_ref().map_or(rows.first().map_or(0, Vec::len), Vec::len);
        if rows.len() != target.len() || rows.iter().any(|row| row.len() != width) {
            let at = rows
                .iter()
                .find(|row| row.len() != width)
                .and_then(|row| row.first())
                .map_or(at, |entry| entry.0);
            return Err(self.place(
                Error::invalid(format!("expected {} rows of {width} entries each", target.len())),
                at,
            ));
        }

        let mut columns = vec![Column { degree: 0, entries: Vec::new() }; width];
        columns
            .iter_mut()
            .zip(source.iter().flatten())
            .for_each(|(column, &degree)| column.degree = degree);
        let mut flaw = None;
        for (i, row) in rows.into_iter().enumerate() {
            for (column, (at, entry)) in
                columns.iter_mut().zip(row).filter(|(_, (_, entry))| !entry.is_zero())
            {
                if source.is_none() && column.entries.is_empty() {
                    column.degree = target[i] + entry.degree() as Degree;
                }
                if flaw.is_none() {
                    flaw = check_entry(&entry, column.degree - target[i])
                        .err()
                        .map(|error| Box::new((at, error)));
                }
                column.entries.push((i, entry));
            }
        }
        Ok(Matrix { ring: ring.clone(), target, columns, flaw })
    }

    /// The entries by row, each with its offset.
    fn rows(&mut self, ring: &Rc<Ring>, entries: Located) -> Result<Entries, Error> {
        if let Value::Matrix(matrix) = entries.value {
            ring.check_same(&matrix.ring)?;
            self.budget.spend(matrix.target.len() * matrix.columns.len())?;
            let mut rows = vec![
                vec![(entries.at, Polynomial::default()); matrix.columns.len()];
                matrix.target.len()
            ];
            for (j, column) in matrix.columns.into_iter().enumerate() {
                column.entries.into_iter().for_each(|(i, entry)| rows[i][j].1 = entry);
            }
            return Ok(rows);
        }
        let list = |list: Located| match list.value {
            Value::List(_) => Ok(list.items()),
            _ => Err(self.place(list.value.expected("a list of rows such as {{x, y}}"), list.at)),
        };
        let entry = |Located { at, value }| {
            value.element(ring).map(|entry| (at, entry)).map_err(|error| self.place(error, at))
        };
        list(entries)?.into_iter().map(|row| list(row)?.into_iter().map(entry).collect()).collect()
    }
}

fn check_entry(entry: &Polynomial, wanted: Degree) -> Result<(), Error> {
    entry.check_homogeneous()?;
    if entry.degree() as Degree != wanted {
        return Err(Error::invalid(format!(
            "the matrix is not homogeneous: this entry has degree {}, where its row and column need {wanted}; \
             `map(R^{{…}}, , {{{{…}}}})` sets the degrees of the rows",
            entry.degree()
        )));
    }
    Ok(())
}

/// `map(F, G, 0)`, or `map(F, F, f)`.
fn scalar(
    ring: &Rc<Ring>,
    target: &[Degree],
    source: &[Degree],
    value: Polynomial,
    at: usize,
) -> Result<Matrix, Error> {
    if !value.is_zero() && target != source {
        return Err(Error::invalid("only 0 maps between different modules; list the entries"));
    }
    let column = |(j, degree): (usize, &Degree)| Column {
        degree: degree + value.degree() as Degree,
        entries: if value.is_zero() { Vec::new() } else { vec![(j, value.clone())] },
    };
    let flaw = value.check_homogeneous().err().map(|error| Box::new((at, error)));
    Ok(Matrix {
        ring: ring.clone(),
        target: target.to_vec(),
        columns: source.iter().enumerate().map(column).collect(),
        flaw,
    })
}
