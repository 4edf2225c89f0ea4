//! The table as the algorithm reads it, and what the algorithm has taken from it.

use smallvec::SmallVec;

use super::polynomial::{add_multiple, add_root, share};
use crate::limits::{MAX_CHAIN_STEPS, MAX_DEGREE, Steps};
use crate::word::Number;
use crate::{Degree, Inequality, Int};

/// The differences of a table of any scope, so that the algorithm is compiled once for all.
pub(super) struct Differences<'a> {
    pub(super) lowest: Degree,
    pub(super) dimension: usize,
    pub(super) regularity: Degree,
    /// Lowest first, times the table's denominator.
    pub(super) rows: Vec<&'a [Int]>,
}

impl<'a> Differences<'a> {
    pub(super) fn new(lowest: Degree, rows: Vec<&'a [Int]>) -> Self {
        let (mut dimension, mut regularity) = (0, lowest);
        for (degree, row) in (lowest..).zip(&rows) {
            if let Some(i @ 1..) = row.iter().rposition(|entry| !entry.is_zero()) {
                dimension = dimension.max(i);
                regularity = regularity.max(degree + i as Degree);
            }
        }
        Self { lowest, dimension, regularity, rows }
    }
}

/// A multiple of a ray. Many that are tried are thrown away, so it is not yet in lowest terms.
pub(super) struct Taken {
    pub(super) roots: SmallVec<[Degree; 6]>,
    pub(super) is_tail: bool,
    /// The multiple of the ray whose polynomial is monic, times the table's denominator.
    pub(super) numerator: Int,
    pub(super) denominator: Int,
}

/// Every number here is the table's times its denominator and [`Self::scale`].
pub(super) struct Given<'a, N> {
    pub(super) table: &'a Differences<'a>,
    /// What makes integers of the coefficients of the Hilbert polynomial.
    pub(super) scale: N,
    pub(super) taken: Vec<Taken>,
    pub(super) steps: Steps,
    /// The polynomial of the ray that is being taken. It stands here so that its memory is used again.
    pub(super) ray: Vec<N>,
    /// The entries of the window, by column and then from the top down.
    entries: Vec<N>,
    /// For each column, the part of the Hilbert polynomial that comes from the columns up to it.
    polynomials: Vec<N>,
}

impl<'a, N: Number> Given<'a, N> {
    pub(super) fn new(table: &'a Differences<'a>) -> Self {
        let (dimension, degrees) = (table.dimension, table.rows.len());
        let scale = (2..dimension).fold(N::ONE, |product, factor| product.times(&N::small(factor)));
        let mut entries = Vec::with_capacity((dimension + 1) * degrees);
        let mut polynomials = Vec::with_capacity((dimension + 1) * dimension);
        polynomials.resize(dimension, N::ZERO);
        let mut falling = Vec::with_capacity(dimension + 1);
        for i in 0..=dimension {
            entries.extend(table.rows.iter().rev().map(|row| N::of(&row[i]).times(&scale)));
            if i == 0 {
                continue;
            }
            polynomials.extend_from_within((i - 1) * dimension..);
            // Column i is summed i times. Below the window it goes on by Newton's formula, whose
            // coefficients are the last values of those sums.
            let mut totals: SmallVec<[N; 6]> = SmallVec::new();
            for _ in 0..i {
                let mut total = N::ZERO;
                for entry in &mut entries[i * degrees..] {
                    total += entry;
                    entry.clone_from(&total);
                }
                totals.push(total);
            }
            falling.clear();
            falling.push(N::ONE);
            let mut divisor = N::small(if i.is_multiple_of(2) { -1 } else { 1 });
            for (power, total) in (0..).zip(totals.iter().rev()) {
                add_multiple(&mut polynomials[i * dimension..], &total.over(&divisor), &falling);
                add_root(&mut falling, power);
                divisor *= &N::small(-1 - power);
            }
        }
        let steps = Steps::new("the number of steps for this chain", MAX_CHAIN_STEPS);
        Self {
            table,
            scale,
            taken: Vec::with_capacity(24),
            steps,
            ray: falling,
            entries,
            polynomials,
        }
    }

    /// The part of the Hilbert polynomial that comes from the columns up to this one.
    pub(super) fn polynomial(&self, column: usize) -> &[N] {
        &self.polynomials[column * self.table.dimension..][..self.table.dimension]
    }

    /// hⁱ(degree), for i ≥ 1.
    #[inline]
    pub(super) fn entry(&self, i: usize, degree: Degree) -> N {
        let (x, degrees) = (degree - self.table.lowest, self.table.rows.len());
        match usize::try_from(x) {
            Ok(x) if x < degrees => self.entries[(i + 1) * degrees - 1 - x].clone(),
            Ok(_) => N::ZERO,
            Err(_) => share(self.polynomial(i), i, x).minus(&share(self.polynomial(i - 1), i, x)),
        }
    }

    /// A negative entry in the window, or in a column that is negative for ever. That is the
    /// plainest proof, and one that no floor may be deep enough for.
    pub(super) fn negative_entry(&self) -> Option<Inequality> {
        let (lowest, degrees) = (self.table.lowest, self.table.rows.len());
        let negative = self.entries.iter().enumerate().filter(|(_, entry)| **entry < N::ZERO);
        if let Some((depth, i)) = negative.map(|(at, _)| (at % degrees, at / degrees)).min() {
            return Some(Inequality::entry(i, lowest + (degrees - 1 - depth) as Degree));
        }
        for i in 1..=self.table.dimension {
            // Column i is ± the difference of these, with the sign that the power i − 1 has far down.
            let (upper, lower) = (self.polynomial(i), self.polynomial(i - 1));
            let Some(power) = (0..i).rfind(|&power| upper[power] != lower[power]) else {
                continue;
            };
            if (upper[power] < lower[power]) != (i - 1 - power).is_multiple_of(2) {
                continue;
            }
            let mut below = (0..=MAX_DEGREE.ilog2()).map(|bits| lowest - (1 << bits));
            if let Some(degree) = below.find(|&degree| self.entry(i, degree) < N::ZERO) {
                return Some(Inequality::entry(i, degree));
            }
        }
        None
    }
}
