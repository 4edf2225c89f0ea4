//! Finding a grading by monomials for a matrix in three variables.

use super::matrix::Column;
use super::planar::not_monomial;
use super::polynomial::Polynomial;
use super::ring::Ring;
use crate::numbers::common_denominator;
use crate::{Degree, Error, FineMatrix, Int, Multidegree};

/// The matrix with these columns, all scaled by one integer that clears denominators.
pub(super) fn matrix(
    ring: &Ring,
    target: &[Degree],
    columns: &[Column],
) -> Result<FineMatrix, Error> {
    // Each entry ties the multidegree of its column to that of its row. Rows are numbered first.
    let mut ties: Vec<Vec<(usize, Multidegree)>> = vec![Vec::new(); target.len() + columns.len()];
    for (j, column) in (target.len()..).zip(columns) {
        for (i, entry) in &column.entries {
            let exponents = entry.as_monomial().ok_or_else(not_monomial)?;
            let step = [0, 1, 2].map(|axis| exponents[axis] as Degree);
            ties[*i].push((j, step));
            ties[j].push((*i, step.map(|exponent| -exponent)));
        }
    }
    let mut found: Vec<Option<Multidegree>> = vec![None; ties.len()];
    for (first, degree) in
        target.iter().copied().chain(columns.iter().map(|column| column.degree)).enumerate()
    {
        let mut waiting = vec![(first, found[first].unwrap_or([degree, 0, 0]))];
        while let Some((place, degree)) = waiting.pop() {
            match found[place].replace(degree) {
                Some(earlier) if earlier != degree => return Err(not_monomial()),
                Some(_) => {}
                None => {
                    waiting.extend(ties[place].iter().map(|&(next, step)| {
                        (next, [0, 1, 2].map(|axis| degree[axis] + step[axis]))
                    }))
                }
            }
        }
    }
    let mut rows: Vec<Multidegree> = found.into_iter().flatten().collect();
    let degrees = rows.split_off(target.len());
    let coefficient = |entry: &'_ (usize, Polynomial)| entry.1.terms()[0].1.clone();
    let coefficients: Vec<_> =
        columns.iter().flat_map(|column| &column.entries).map(coefficient).collect();
    let scale = common_denominator(&coefficients)?;
    let dense = |column: &Column| {
        let mut dense = vec![Int::ZERO; target.len()];
        for entry in &column.entries {
            dense[entry.0] = (coefficient(entry) * &scale).to_integer();
        }
        dense
    };
    FineMatrix::new(ring.field, rows, degrees.into_iter().zip(columns.iter().map(dense)).collect())
}

/// The relations among `generators`, modulo `relations`.
pub(super) fn kernel(
    ring: &Ring,
    target: &[Degree],
    generators: &[Column],
    relations: &[Column],
) -> Result<Vec<Column>, Error> {
    let kernel = matrix(ring, target, &[generators, relations].concat())?.kernel()?;
    let column = |(degree, coefficients): &(Multidegree, Vec<Int>)| {
        let entry = |(i, value): (usize, &Int)| {
            let exponents =
                (0..3).map(|axis| degree[axis].abs_diff(kernel.rows()[i][axis])).collect();
            (i, Polynomial::term(exponents, value.clone().into()))
        };
        let entries = coefficients[..generators.len()]
            .iter()
            .enumerate()
            .filter(|(_, value)| !value.is_zero());
        Column { degree: degree.iter().sum(), entries: entries.map(entry).collect() }
    };
    Ok(kernel.columns().iter().map(column).collect())
}
