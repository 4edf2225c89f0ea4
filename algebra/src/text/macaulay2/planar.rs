//! Matrices in one or two variables, where Gröbner bases answer every question.

use super::matrix::Column;
use super::polynomial::{Budget, Polynomial};
use super::ring::Ring;
use crate::limits::{MAX_COEFFICIENTS, MAX_MATRIX_SIDE};
use crate::module::Vector;
use crate::numbers::common_denominator;
use crate::{Degree, Error, Int, Presentation};

pub(super) fn not_monomial() -> Error {
    Error::invalid(
        "in more than two variables only monomial modules are read, and in three also matrices graded by monomials, \
         so this table has to come from Macaulay2",
    )
}

/// The matrix with these columns over k\[x,y\], all scaled by one integer that clears denominators.
pub(super) fn presentation(
    ring: &Ring,
    target: &[Degree],
    columns: &[Column],
) -> Result<Presentation, Error> {
    if ring.variables.len() > 2 {
        return Err(not_monomial());
    }
    if columns.len() > MAX_MATRIX_SIDE {
        return Err(Error::limit(
            "the number of columns of a matrix that is not monomial",
            columns.len(),
            MAX_MATRIX_SIDE,
        ));
    }
    let entries = || columns.iter().flat_map(|column| &column.entries).map(|(_, entry)| entry);
    let size: usize = entries().map(|entry| entry.degree() as usize + 1).sum();
    if size > MAX_COEFFICIENTS {
        return Err(Error::limit("the number of coefficients of a matrix", size, MAX_COEFFICIENTS));
    }
    let scale = common_denominator(entries().flat_map(Polynomial::terms).map(|(_, value)| value))?;
    let relation = |column: &Column| {
        let mut dense = vec![Vec::new(); target.len()];
        for (row, entry) in &column.entries {
            dense[*row] = vec![Int::ZERO; entry.degree() as usize + 1];
            for (exponents, value) in entry.terms() {
                dense[*row][exponents[0] as usize] = value.numer() * (&scale / value.denom());
            }
        }
        (column.degree, dense)
    };
    Presentation::new(ring.field, target.to_vec(), columns.iter().map(relation).collect())
}

/// The relations among `generators`, modulo `relations`.
pub(super) fn syzygies(
    ring: &Ring,
    target: &[Degree],
    generators: &[Column],
    relations: &[Column],
) -> Result<Presentation, Error> {
    let columns = [generators, relations].concat();
    Ok(presentation(ring, target, &columns)?
        .limited_kernel()?
        .select_rows(|row| row < generators.len()))
}

/// [`syzygies`], back in the variables of `ring`.
pub(super) fn kernel(
    ring: &Ring,
    target: &[Degree],
    generators: &[Column],
    relations: &[Column],
) -> Result<Vec<Column>, Error> {
    let matrix = syzygies(ring, target, generators, relations)?;
    let column = |vector: &Vector| {
        let entry = |(row, coefficients): (usize, &Vec<Int>)| {
            let degree = (vector.degree - matrix.generator_degrees()[row]) as u32;
            let exponents =
                |x: u32| [x, degree - x].into_iter().take(ring.variables.len()).collect();
            let terms =
                (0..).zip(coefficients).map(|(x, value)| (exponents(x), value.clone().into()));
            (row, Polynomial::from_sorted(terms))
        };
        let entries = vector.entries.iter().enumerate().filter(|(_, entry)| !entry.is_empty());
        Column { degree: vector.degree, entries: entries.map(entry).collect() }
    };
    Ok(matrix.columns.iter().map(column).collect())
}

/// Whether a form is in the ideal of the polynomial ring that these forms generate.
pub(super) fn is_in_ideal(
    ring: &Ring,
    generators: &[Polynomial],
    form: &Polynomial,
    budget: &mut Budget,
) -> Result<bool, Error> {
    budget.spend(generators.len() * form.weight() / 4)?;
    let lower: Vec<&Polynomial> =
        generators.iter().filter(|f| f.degree() <= form.degree()).collect();
    let rest = form.without_multiples(generators);
    if rest.is_zero() || lower.iter().all(|f| f.as_monomial().is_some()) {
        return Ok(rest.is_zero());
    }
    budget.spend(20 + lower.len() * form.degree() as usize)?;
    // It is, exactly if adding it leaves the Hilbert series as it is.
    let column = |f: &Polynomial| Column::of_entry((f.degree() as Degree, f.clone()));
    let columns: Vec<Column> = lower.into_iter().chain([form]).map(column).collect();
    let series = |columns: &[Column]| presentation(ring, &[0], columns)?.limited_series();
    Ok(series(&columns)? == series(&columns[..columns.len() - 1])?)
}

/// An element without its homogeneous parts that are zero in the ring. It then has the degrees
/// that Macaulay2 sees.
pub(super) fn reduced(
    ring: &Ring,
    element: Polynomial,
    budget: &mut Budget,
) -> Result<Polynomial, Error> {
    if ring.relations.is_empty() {
        return Ok(element);
    }
    budget.spend(ring.relations.len() * element.weight() / 4)?;
    let element = element.without_multiples(&ring.relations);
    let mut degrees: std::collections::BTreeSet<u32> = element.degrees().collect();
    for degree in degrees.clone() {
        if is_in_ideal(ring, &ring.relations, &element.part(|own| own == degree), budget)? {
            degrees.remove(&degree);
        }
    }
    Ok(element.part(|degree| degrees.contains(&degree)))
}
