//! The table as the algorithm reads it, and what the algorithm has taken from it.

use smallvec::SmallVec;

use super::polynomial::Polynomial;
use crate::limits::{MAX_CHAIN_STEPS, MAX_DEGREE, Steps};
use crate::tables::factorial;
use crate::{Any, AnyRay, Degree, Error, Inequality, Int, Rho, Roots, TableOf, TermOf, fraction};

/// A multiple of a ray. Most that are tried are thrown away, so it is not yet in lowest terms.
pub(super) struct Taken {
    pub(super) roots: SmallVec<[Degree; 6]>,
    pub(super) is_tail: bool,
    /// The multiple of the ray whose polynomial is monic.
    pub(super) numerator: Int,
    pub(super) denominator: Int,
}

impl Taken {
    pub(super) fn term(self) -> Result<TermOf<Any>, Error> {
        let count = self.roots.len();
        let ray = Rho::new(Roots::new(self.roots)?, if self.is_tail { 1 } else { count })?;
        Ok(TermOf::new(
            fraction(self.numerator * factorial(count - 1), self.denominator),
            AnyRay::Rho(ray),
        ))
    }
}

/// Every number here is the table's times its denominator and [`Self::scale`].
pub(super) struct Given<'a> {
    pub(super) table: &'a TableOf<Any>,
    /// What makes integers of the coefficients of the Hilbert polynomial.
    pub(super) scale: Int,
    /// For each column, the part of the Hilbert polynomial that comes from the columns up to it.
    pub(super) polynomials: Vec<Polynomial>,
    pub(super) taken: Vec<Taken>,
    pub(super) steps: Steps,
    /// The entries from the top down, before they are scaled, as far as they were needed.
    entries: Vec<Vec<Int>>,
    further: Box<dyn Iterator<Item = (Degree, Vec<Int>)> + 'a>,
}

impl<'a> Given<'a> {
    pub(super) fn new(table: &'a TableOf<Any>) -> Self {
        let dimension = table.last_column();
        let scale = factorial(dimension.max(1) - 1);
        let scales: Vec<Int> = (0..dimension).map(|i| &scale / factorial(i)).collect();
        let mut polynomials = vec![Polynomial::zero(dimension); dimension + 1];
        // A difference a(i,n) adds a(i,n) · C(j − n − 1, i − 1).
        for (n, row) in (0..).zip(table.rows()) {
            let mut falling = Polynomial::with_roots([]);
            for i in 1..=row.iter().rposition(|entry| !entry.is_zero()).unwrap_or(0) {
                if !row[i].is_zero() {
                    polynomials[i].add_multiple(&(&row[i] * &scales[i - 1]), &falling);
                }
                falling.add_root(n + i as Degree);
            }
        }
        for i in 1..=dimension {
            let (lower, upper) = polynomials.split_at_mut(i);
            upper[0].add_multiple(&Int::ONE, &lower[i - 1]);
        }
        let steps = Steps::new("the number of steps for this chain", MAX_CHAIN_STEPS);
        let further = Box::new(table.scaled_cohomology());
        Self { table, scale, polynomials, taken: Vec::new(), steps, entries: Vec::new(), further }
    }

    /// hⁱ(degree).
    pub(super) fn entry(&mut self, i: usize, degree: Degree) -> Int {
        let Ok(depth) = usize::try_from(self.table.highest() - degree) else { return Int::ZERO };
        let missing = (depth + 1).saturating_sub(self.entries.len());
        self.entries.extend(self.further.by_ref().take(missing).map(|(_, row)| row));
        &self.entries[depth][i] * &self.scale
    }

    /// A negative entry in the window, or in a column that is negative for ever. That is the
    /// plainest proof, and one that no floor may be deep enough for.
    pub(super) fn negative_entry(&mut self) -> Option<Inequality> {
        let table = self.table;
        for degree in (table.lowest()..=table.highest()).rev() {
            if let Some(i) =
                (0..=table.last_column()).find(|&i| self.entry(i, degree).is_negative())
            {
                return Some(Inequality::entry(i, degree));
            }
        }
        for i in 1..=table.last_column() {
            let mut own = self.polynomials[i].clone();
            own.add_multiple(&-Int::ONE, &self.polynomials[i - 1]);
            // Column i is ± this polynomial, with the sign that the power i − 1 has far down.
            let Some(power) = own.0.iter().rposition(|coefficient| !coefficient.is_zero()) else {
                continue;
            };
            if own.0[power].is_negative() != (i - 1 - power).is_multiple_of(2) {
                continue;
            }
            let mut degrees = (0..=MAX_DEGREE.ilog2()).map(|bits| table.lowest() - (1 << bits));
            if let Some(degree) =
                degrees.find(|&degree| table.entry(i, degree.into()).numer().is_negative())
            {
                return Some(Inequality::entry(i, degree));
            }
        }
        None
    }
}
