//! The equations, and the verification of what is claimed about them.

use crate::word::Number;
use crate::{Error, Int, Rational, exactly, fraction};

/// The variables that are not zero, rising, with their values.
pub type Point = Vec<(usize, Rational)>;

/// Ax = b, with A held by its sparse columns.
pub struct Program {
    pub(super) target: Vec<Int>,
    entries: Vec<(usize, i64)>,
    /// Where each column begins in `entries`, and where the last ends.
    starts: Vec<usize>,
    /// The sum of the absolute values in each column, which every pivot asks for.
    pub(super) lengths: Vec<i64>,
}

fn require(holds: bool) -> Result<(), Error> {
    if holds {
        Ok(())
    } else {
        Err(Error::invalid("the linear solver's answer failed its verification"))
    }
}

impl Program {
    /// The program with this b, and no columns yet.
    pub fn new(target: Vec<Int>) -> Self {
        Self { target, entries: Vec::new(), starts: vec![0], lengths: Vec::new() }
    }

    /// Makes room for so many more columns, which have so many entries in all.
    pub fn reserve(&mut self, columns: usize, entries: usize) {
        self.entries.reserve(entries);
        self.starts.reserve(columns);
        self.lengths.reserve(columns);
    }

    /// Adds a variable, whose column has these `(row, value)` entries, in distinct rows.
    #[inline]
    pub fn add_column(&mut self, entries: impl IntoIterator<Item = (usize, i64)>) {
        let mut length = 0;
        for (row, value) in entries {
            self.entries.push((row, value));
            length += value.abs();
        }
        self.starts.push(self.entries.len());
        self.lengths.push(length);
    }

    pub(super) fn columns(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub(super) fn column(&self, j: usize) -> &[(usize, i64)] {
        &self.entries[self.starts[j]..self.starts[j + 1]]
    }

    /// The value of a functional on column j.
    #[inline]
    pub(super) fn pair<N: Number>(&self, functional: &[N], j: usize) -> N {
        let mut total = N::ZERO;
        for &(row, value) in self.column(j) {
            total += &functional[row].times(&N::small(value));
        }
        total
    }

    fn pair_with_target(&self, functional: &[Int]) -> Int {
        functional.iter().zip(&self.target).map(|(y, b)| y * b).sum()
    }

    pub(super) fn verify_point(&self, point: &Point) -> Result<(), Error> {
        let common = point.iter().fold(Int::ONE, |common, (_, x)| common.lcm(x.denom()));
        let mut rest: Vec<Int> = self.target.iter().map(|b| b * &common).collect();
        for (j, x) in point {
            require(x.numer().is_positive())?;
            let multiple = x.numer() * (&common / x.denom());
            for &(row, value) in self.column(*j) {
                rest[row] -= &multiple * Int::from(value);
            }
        }
        require(rest.iter().all(Int::is_zero))
    }

    pub(super) fn verify_farkas(&self, functional: &[Int]) -> Result<(), Error> {
        fn is_never_negative<N: Number>(program: &Program, functional: &[Int]) -> bool {
            let functional: Vec<N> = functional.iter().map(N::of).collect();
            (0..program.columns()).all(|j| program.pair(&functional, j) >= N::ZERO)
        }
        require(self.pair_with_target(functional).is_negative())?;
        require(exactly!(is_never_negative(self, functional)))
    }

    /// A functional that is positive on column j alone bounds variable j from below.
    pub(super) fn verify_bound(
        &self,
        functional: &[Int],
        j: usize,
        least: &Rational,
    ) -> Result<(), Error> {
        require((0..self.columns()).all(|k| self.pair(functional, k).is_positive() == (k == j)))?;
        require(fraction(self.pair_with_target(functional), self.pair(functional, j)) == *least)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn false_claims_are_refused() {
        // x + y = 3 and y + z = 1.
        let mut program = Program::new(vec![3.into(), 1.into()]);
        [vec![(0, 1)], vec![(0, 1), (1, 1)], vec![(1, 1)]]
            .into_iter()
            .for_each(|c| program.add_column(c));
        let point =
            |values: &[(usize, i32)]| values.iter().map(|&(j, x)| (j, fraction(x, 1))).collect();
        assert!(program.verify_point(&point(&[(0, 2), (1, 1)])).is_ok());
        assert!(program.verify_point(&point(&[(0, 2), (1, 2)])).is_err());
        assert!(program.verify_point(&point(&[(1, 3), (2, -2)])).is_err());
        assert!(program.verify_farkas(&[(-1).into(), 1.into()]).is_err());
        assert!(program.verify_bound(&[1.into(), (-1).into()], 0, &fraction(2, 1)).is_ok());
        assert!(program.verify_bound(&[1.into(), (-1).into()], 0, &fraction(3, 1)).is_err());
        assert!(program.verify_bound(&[1.into(), 0.into()], 0, &fraction(3, 1)).is_err());
    }
}
