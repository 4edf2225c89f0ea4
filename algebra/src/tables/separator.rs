//! Proofs that a table has no decomposition within a margin.

use super::candidate::Candidate;
use super::degree::Degree;
use super::dimension::Three;
use super::table::TableOf;
use crate::{Int, Rational, fraction};

/// A functional that is claimed to be negative on a table, and on no candidate within `margin`.
///
/// It does not put the table outside the cone of dimension 3, whose facets are not known.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Separator {
    /// How many degrees below the table's window the candidates may reach.
    pub margin: u32,
    /// The non-zero weights of the differences as `(column, degree, value)`, by column and degree.
    pub functional: Vec<(usize, Degree, Int)>,
}

impl Separator {
    /// The functional with these weights, each at a place of its own.
    pub fn new(margin: u32, mut functional: Vec<(usize, Degree, Int)>) -> Self {
        functional.retain(|(.., weight)| !weight.is_zero());
        functional.sort();
        Self { margin, functional }
    }

    fn weight(&self, column: usize, degree: i64) -> &Int {
        let found =
            self.functional.binary_search_by_key(&(column, degree), |&(i, n, _)| (i, n.into()));
        found.map_or(&Int::ZERO, |place| &self.functional[place].2)
    }

    /// The value on a table.
    pub fn value(&self, table: &TableOf<Three>) -> Rational {
        let mut total = Int::ZERO;
        for (degree, row) in (i64::from(table.lowest())..).zip(table.rows()) {
            for (column, entry) in row.iter().enumerate() {
                total += entry * self.weight(column, degree);
            }
        }
        fraction(total, table.denominator().clone())
    }

    /// The value on a candidate, straight from its definition.
    pub fn value_on(&self, candidate: Candidate) -> Int {
        let mut total = Int::ZERO;
        candidate.for_each_run(|run| {
            let weights: Int = run.degrees.map(|degree| self.weight(run.column, degree)).sum();
            total += weights * Int::from(run.value);
        });
        total
    }
}
