//! `matrix` and `map`: giving degrees to entries, as Macaulay2 does.

use std::rc::Rc;

use super::evaluator::Evaluator;

use super::matrix::{Column, Matrix, check_rows};
use super::planar;
use super::polynomial::Polynomial;
use super::ring::Ring;
use super::value::{Located, Value};
use crate::tables::check_twist;
use crate::{Degree, Error};

/// The entries by row, each with its offset.
type Entries = Vec<Vec<(usize, Polynomial)>>;

/// What a call says of a map besides its entries. What it leaves out is inferred.
#[derive(Default)]
pub(super) struct Frame {
    target: Option<Vec<Degree>>,
    source: Option<Vec<Degree>>,
    shift: Option<Degree>,
}

impl Evaluator<'_> {
    /// `map(target, source, entries)` and `matrix(ring, entries)`.
    pub(super) fn map(
        &mut self,
        ring: &Rc<Ring>,
        mut items: Vec<Located>,
    ) -> Result<Matrix, Error> {
        let mut frame = Frame::default();
        if let Some(&Located { value: Value::Shift(shift), .. }) = items.last() {
            frame.shift = Some(shift);
            items.pop();
        }
        let entries = items.pop().ok_or_else(|| Error::invalid("`map` needs arguments"))?;
        match items.as_slice() {
            [Located { value: Value::Ring(_), .. }] => {}
            [target, source] => {
                frame.target = self.free_degrees(target, ring)?;
                frame.source = self.free_degrees(source, ring)?;
            }
            _ => return Err(Error::invalid("expected `map(target, source, entries)`")),
        }
        self.matrix(ring, frame, entries)
    }

    /// The degrees of the generators of a free module; `None` where they are left to be inferred.
    fn free_degrees(
        &mut self,
        side: &Located,
        ring: &Rc<Ring>,
    ) -> Result<Option<Vec<Degree>>, Error> {
        let degrees = match &side.value {
            Value::Module(module) => ring
                .check_same(&module.ring)
                .and_then(|()| module.free_degrees(&mut self.budget))
                .map(Some),
            Value::Nothing | Value::Number(_) => Ok(None),
            other => Err(other.expected("a free module")),
        };
        degrees.map_err(|error| self.place(error, side.at))
    }

    /// The matrix with these entries: a list of rows, a matrix, or a multiple of the identity.
    pub(super) fn matrix(
        &mut self,
        ring: &Rc<Ring>,
        mut frame: Frame,
        entries: Located,
    ) -> Result<Matrix, Error> {
        let at = entries.at;
        match (entries.value, &frame.target, &frame.source) {
            (value @ (Value::Number(_) | Value::Element(..)), Some(target), Some(source)) => {
                self.budget.spend(source.len() * value.weight())?;
                let value = self.element(value, ring)?;
                if !value.is_zero() && target.len() != source.len() {
                    return Err(Error::invalid(
                        "only 0 maps between modules of different ranks; list the entries",
                    ));
                }
                let own = if target == source { value.degree() as Degree } else { 0 };
                let shift = frame.shift.unwrap_or(own);
                let diagonal = |j: usize| {
                    if value.is_zero() { Vec::new() } else { vec![(j, at, value.clone())] }
                };
                let columns = (0..source.len()).map(diagonal).collect();
                graded(ring, Frame { shift: Some(shift), ..frame }, 0, columns)
            }
            (Value::Matrix(matrix), ..) => {
                ring.check_same(&matrix.ring)?;
                if frame.target.as_ref() == Some(&matrix.target)
                    && frame.source == Some(matrix.source())
                {
                    frame.shift = frame.shift.or(Some(matrix.shift));
                }
                self.regraded(matrix, frame, at)
            }
            (value, ..) => {
                let rows = self.rows(ring, Located { at, value })?;
                let height = frame.target.as_ref().map_or(rows.len(), Vec::len);
                let width =
                    frame.source.as_ref().map_or(rows.first().map_or(0, Vec::len), Vec::len);
                let ragged = rows.iter().find(|row| row.len() != width);
                if rows.len() != height || ragged.is_some() {
                    let at = ragged.and_then(|row| row.first()).map_or(at, |entry| entry.0);
                    return Err(self.place(wrong_shape(height, width), at));
                }
                check_rows(height)?;
                let mut columns = vec![Vec::new(); width];
                for (i, row) in rows.into_iter().enumerate() {
                    for (column, (at, entry)) in
                        columns.iter_mut().zip(row).filter(|(_, (_, entry))| !entry.is_zero())
                    {
                        column.push((i, at, entry));
                    }
                }
                graded(ring, frame, height, columns)
            }
        }
    }

    /// The entries of `matrix` between other modules.
    fn regraded(&mut self, matrix: Matrix, frame: Frame, at: usize) -> Result<Matrix, Error> {
        let (height, width) = (matrix.target.len(), matrix.columns.len());
        let wanted = [&frame.target, &frame.source].map(|side| side.as_ref().map(Vec::len));
        if wanted[0].is_some_and(|rows| rows != height)
            || wanted[1].is_some_and(|columns| columns != width)
        {
            return Err(wrong_shape(wanted[0].unwrap_or(height), wanted[1].unwrap_or(width)));
        }
        // New degrees go to the rows and columns in Macaulay2's order, unless they are all alike.
        let is_even = |degrees: &[Degree]| degrees.iter().all(|&degree| degree == degrees[0]);
        if !(is_even(&matrix.target) && frame.target.as_deref().is_none_or(is_even)) {
            matrix.known_rows.check_exact()?;
        }
        if frame
            .source
            .as_deref()
            .is_some_and(|source| !(is_even(source) && is_even(&matrix.source())))
        {
            matrix.known_columns.check_exact()?;
        }
        let mut columns = Vec::new();
        for column in matrix.columns {
            let mut entries = Vec::new();
            for (i, entry) in column.entries {
                let entry = planar::reduced(&matrix.ring, entry, &mut self.budget)?;
                entries.extend((!entry.is_zero()).then_some((i, at, entry)));
            }
            columns.push(entries);
        }

        let may_vanish = !matrix.ring.relations.is_empty() || columns.iter().any(Vec::is_empty);
        let known_columns = matrix.known_columns.regraded(may_vanish && frame.source.is_none());
        Ok(Matrix {
            known_rows: matrix.known_rows,
            known_columns,
            ..graded(&matrix.ring, frame, height, columns)?
        })
    }

    fn rows(&mut self, ring: &Rc<Ring>, entries: Located) -> Result<Entries, Error> {
        let list = |this: &Self, list: Located| match list.value {
            Value::List(_) => Ok(list.items()),
            _ => Err(this.place(list.value.expected("a list of rows such as {{x, y}}"), list.at)),
        };
        let mut rows = Entries::new();
        for row in list(self, entries)? {
            let mut entries = Vec::new();
            for Located { at, value } in list(self, row)? {
                entries
                    .push((at, self.element(value, ring).map_err(|error| self.place(error, at))?));
            }
            rows.push(entries);
        }
        Ok(rows)
    }
}

fn wrong_shape(height: usize, width: usize) -> Error {
    Error::invalid(format!("expected {height} rows of {width} entries each"))
}

/// The matrix whose columns have these `(row, offset, entry)`. A target that is not given is
/// generated in degree 0, and a source that is not given takes its degrees from the columns.
fn graded(
    ring: &Rc<Ring>,
    frame: Frame,
    height: usize,
    columns: Vec<Vec<(usize, usize, Polynomial)>>,
) -> Result<Matrix, Error> {
    let mut matrix = Matrix::new(ring, frame.target.unwrap_or_else(|| vec![0; height]), Vec::new());
    if frame.source.is_some() {
        matrix.shift = frame.shift.unwrap_or(0);
    }
    for (j, entries) in columns.into_iter().enumerate() {
        let degree = match (&frame.source, entries.first()) {
            (Some(source), _) => source[j] + matrix.shift,
            (None, Some((i, _, entry))) => matrix.target[*i] + entry.degree() as Degree,
            (None, None) => 0,
        };
        check_twist(degree / 2)?;
        for (i, at, entry) in &entries {
            if matrix.flaw.is_none() {
                matrix.flaw = check_entry(entry, degree - matrix.target[*i])
                    .err()
                    .map(|error| Box::new((*at, error)));
            }
        }
        matrix.columns.push(Column {
            degree,
            entries: entries.into_iter().map(|(i, _, entry)| (i, entry)).collect(),
        });
    }
    Ok(matrix)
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
