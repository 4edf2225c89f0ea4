//! A table from Hilbert series, by the Grothendieck–Serre formula.
//!
//! h⁰ − h¹ + h² is the Hilbert function less the Hilbert polynomial. So h¹ follows from H⁰, the
//! double dual, which has the same H², and the Hilbert series of M/H⁰.

use crate::limits::{MAX_POLYNOMIAL_DEGREE, MAX_WINDOW};
use crate::tables::{check_width, zero_rows};
use crate::{Degree, Error, Int, Scope, TableOf};

/// Collects terms c·tⁿ of the numerators, over (1−t)², of those three series.
pub(super) struct Euler<D: Scope> {
    lowest: Degree,
    rows: Vec<D::Entries>,
}

impl<D: Scope> Euler<D> {
    /// For terms in the degrees `lowest..=highest`.
    pub(super) fn new(lowest: Degree, highest: Degree) -> Result<Self, Error> {
        // A numerator may reach past its table, but by no more than the degree of a syzygy.
        let (span, slack) = (lowest.abs_diff(highest) as usize, 4 * MAX_POLYNOMIAL_DEGREE as usize);
        if span > MAX_WINDOW + slack {
            check_width(span)?;
        }
        Ok(Self { lowest: lowest - 2, rows: zero_rows::<D>(span + 3, 2) })
    }

    #[inline]
    fn entry(&mut self, column: usize, degree: Degree) -> &mut Int {
        &mut self.rows[(degree - self.lowest) as usize][column]
    }

    /// A term of the numerator of H⁰.
    #[inline]
    pub(super) fn finite_part(&mut self, degree: Degree, coefficient: &Int) {
        *self.entry(0, degree) += coefficient;
    }

    /// A term of the numerator of M/H⁰.
    #[inline]
    pub(super) fn saturated_part(&mut self, degree: Degree, coefficient: &Int) {
        *self.entry(1, degree - 1) += coefficient;
    }

    /// Generators of the double dual, which is free.
    #[inline]
    pub(super) fn free_part(&mut self, degree: Degree, copies: &Int) {
        *self.entry(2, degree - 2) += copies;
        *self.entry(1, degree - 1) -= copies;
    }

    pub(super) fn table(mut self) -> Result<TableOf<D>, Error> {
        let [mut slope, mut h0, mut a1] = [Int::ZERO; 3];
        for row in &mut self.rows {
            slope += &row[0];
            h0 += &slope;
            a1 += &row[1];
            (row[0], row[1]) = (h0.clone(), a1.clone());
        }
        TableOf::from_rows(self.lowest, self.rows, Int::ONE)
    }
}
