//! The algorithm of Theorem 1 in `docs/proofs.md`, and the finite algorithm of dimension 3.

mod given;
mod polynomial;
mod remainder;

use given::Given;
use remainder::{Floor, Remainder, Stop};

use crate::limits::{MAX_FLOOR_MARGIN, MAX_WINDOW};
use crate::{Any, AnyRay, DecompositionOf, Degree, Error, Inequality, TableOf, TermOf, fraction};

/// What the algorithm finds. Like any answer, it is a claim until it has been checked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Chain {
    /// A positive sum of rays, which has a floor unless it is exact.
    Sum(DecompositionOf<Any>),
    /// An inequality that the table violates.
    Outside(Inequality),
}

impl Chain {
    /// Theorem 1, with the floor `margin` degrees below the window.
    pub fn of(table: &TableOf<Any>, margin: u32) -> Result<Self, Error> {
        if margin > MAX_FLOOR_MARGIN {
            return Err(Error::limit("the margin", margin, MAX_FLOOR_MARGIN));
        }
        let floor = table.lowest() - margin as Degree;
        Self::conclude(table, |given| {
            let mut left = Remainder::new(given);
            left.finish(given, Floor::At(floor))?;
            let sum = sum(table, given)?;
            Ok(if left.is_zero() { sum } else { sum.with_floor(floor) })
        })
    }

    /// An exact sum for a table of dimension at most 3, or the proof that there is none.
    pub fn finite(table: &TableOf<Any>) -> Result<Self, Error> {
        match table.last_column() {
            // Here the window is deep enough.
            ..=2 => Self::of(table, 0),
            3 => Self::conclude(table, |given| with_tails(table, given)),
            _ => Err(Error::above_dimension("the table", 3)),
        }
    }

    fn conclude(
        table: &TableOf<Any>,
        algorithm: impl FnOnce(&mut Given<'_>) -> Result<DecompositionOf<Any>, Stop>,
    ) -> Result<Self, Error> {
        let mut given = Given::new(table);
        if let Some(entry) = given.negative_entry() {
            return Ok(Self::Outside(entry));
        }
        match algorithm(&mut given) {
            Ok(sum) => Ok(Self::Sum(sum)),
            Err(Stop::Negative(inequality)) => Ok(Self::Outside(inequality)),
            Err(Stop::Limit(error)) => Err(error),
        }
    }
}

/// The finite algorithm.
fn with_tails(table: &TableOf<Any>, given: &mut Given<'_>) -> Result<DecompositionOf<Any>, Stop> {
    let widest = MAX_WINDOW - table.width();
    let mut left = Remainder::new(given);
    for margin in 0..=widest {
        let n = table.lowest() + 1 - margin as Degree;

        // Step 1.
        left.descend(given, n)?;
        let kept = given.taken.len();

        // Step 2.
        match left.clone().finish(given, Floor::Tails(n)) {
            Ok(()) => return Ok(sum(table, given)?),
            Err(Stop::Negative(_)) => given.taken.truncate(kept),
            Err(limit) => return Err(limit),
        }

        // Step 3. What one floor refutes, every lower one does, so a few floors stand for all.
        if (margin + 1).is_power_of_two() || margin == widest {
            left.clone().finish(given, Floor::At(n - 1))?;
            given.taken.truncate(kept);
        }
    }
    Err(Error::past("the width of the window with the margin of a decomposition", MAX_WINDOW)
        .into())
}

/// The terms that were taken, and column 0 as twists of k.
fn sum(table: &TableOf<Any>, given: &mut Given<'_>) -> Result<DecompositionOf<Any>, Error> {
    let mut terms = given.taken.drain(..).map(given::Taken::term).collect::<Result<Vec<_>, _>>()?;
    for (degree, row) in (table.lowest()..).zip(table.rows()).filter(|(_, row)| !row[0].is_zero()) {
        terms.push(TermOf::new(
            fraction(row[0].clone(), table.denominator().clone()),
            AnyRay::field(-degree),
        ));
    }
    Ok(DecompositionOf::new(terms))
}
