//! Adds a decomposition up again, from nothing but the definition of the rays.

use lct_algebra::limits::{MAX_COEFFICIENT_DIGITS, MAX_WINDOW};
use lct_algebra::word::{Number, Word, unless_overflow};
use lct_algebra::{Atom, CaseOf, DecompositionOf, Dimension, Int, TableOf, TermOf};

use super::{Check, Kind, Verdict};

pub(super) struct Sum {
    /// How far below the window the terms may cancel.
    margin: usize,
}

impl Sum {
    /// Rays cannot cancel, and candidates can.
    pub(super) const OF_RAYS: Self = Self { margin: 0 };
    pub(super) const OF_CANDIDATES: Self = Self { margin: MAX_WINDOW };
}

impl<D: Dimension> Check<D> for Sum {
    fn name(&self) -> &str {
        "sum"
    }

    fn statement(&self) -> &str {
        "the terms add up exactly to the table"
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn answer(&self, case: &CaseOf<D>, answer: &DecompositionOf<D>) -> Verdict {
        match answer.floor() {
            Some(_) => {
                Verdict::Fails("up to dimension 3 a sum is exact, and has no floor".to_owned())
            }
            None => add_up(case.table(), answer.terms(), self.margin as i64),
        }
    }
}

fn add_up<D: Dimension>(table: &TableOf<D>, terms: &[TermOf<D>], margin: i64) -> Verdict {
    let (bottom, end) =
        (i64::from(table.lowest()), i64::from(table.lowest()) + table.rows().len() as i64);
    let mut lowest = bottom;
    for term in terms {
        let degrees = term.ray.degrees();
        if *degrees.start() < bottom - margin
            || *degrees.end() >= end
            || !term.coefficient.denom().is_positive()
        {
            return stray(term, terms);
        }
        lowest = lowest.min(*degrees.start());
    }
    if unless_overflow(|| holds_over_one_denominator::<D, Word>(table, terms, lowest)) == Some(true)
    {
        return Verdict::Holds;
    }
    unless_overflow(|| compare::<D, Word>(table, terms, lowest)).unwrap_or_else(|| {
        if is_too_long(terms) {
            return Verdict::Fails(format!(
                "the coefficients' common denominator has more than {MAX_COEFFICIENT_DIGITS} digits"
            ));
        }
        // A truncation has a run in each degree, too many to add as fractions.
        if margin > 0 && holds_over_one_denominator::<D, Int>(table, terms, lowest) {
            return Verdict::Holds;
        }
        compare::<D, Int>(table, terms, lowest)
    })
}

/// The quickest way for most answers, whose common denominator fits a word.
fn holds_over_one_denominator<D: Dimension, N: Number>(
    table: &TableOf<D>,
    terms: &[TermOf<D>],
    lowest: i64,
) -> bool {
    let unit = N::of(table.denominator());
    let mut common = unit.clone();
    for term in terms {
        // Most coefficients are whole, and dividing is slow.
        let denominator = N::of(term.coefficient.denom());
        if denominator != N::ONE {
            common *= &denominator.over(&common.gcd(&denominator));
        }
    }
    let below = (i64::from(table.lowest()) - lowest) as usize;
    let mut steps = vec![[N::ZERO; 4]; below + table.rows().len() + 1];
    for TermOf { ray, coefficient, .. } in terms {
        let denominator = N::of(coefficient.denom());
        let factor = if denominator == N::ONE { common.clone() } else { common.over(&denominator) };
        let multiple = N::of(coefficient.numer()).times(&factor);
        ray.for_each_run(
            #[inline(always)]
            |run| {
                let value = multiple.times(&N::small(run.value));
                steps[(run.degrees.start() - lowest) as usize][run.column] += &value;
                steps[(run.degrees.end() + 1 - lowest) as usize][run.column] -= &value;
            },
        );
    }
    let scale = common.over(&unit);
    let mut sums = [N::ZERO; 4];
    let mut holds = steps[..below].as_flattened().iter().all(N::is_zero);
    for (row, step) in table.rows().iter().zip(&steps[below..]) {
        for column in 0..=D::DIM {
            sums[column] += &step[column];
            holds &= sums[column] == N::of(&row[column]).times(&scale);
        }
    }
    holds
}

/// A sum with a denominator of its own. One common to all would grow like lcm(1, …, d), whereas
/// those of one degree cancel as they come.
#[derive(Clone)]
struct Total<N> {
    numerator: N,
    denominator: N,
}

impl<N: Number> Total<N> {
    const ZERO: Self = Self { numerator: N::ZERO, denominator: N::ONE };

    #[inline(always)]
    fn add(&mut self, numerator: &N, denominator: &N) {
        self.numerator =
            self.numerator.times(denominator).plus(&numerator.times(&self.denominator));
        self.denominator *= denominator;
        // Cancelling costs more than all the rest, so it waits until there is need.
        if self.denominator > N::small(1 << 24) {
            self.cancel();
        }
    }

    #[cold]
    fn cancel(&mut self) {
        let common = self.numerator.gcd(&self.denominator);
        self.numerator = self.numerator.over(&common);
        self.denominator = self.denominator.over(&common);
    }
}

fn compare<D: Dimension, N: Number>(
    table: &TableOf<D>,
    terms: &[TermOf<D>],
    lowest: i64,
) -> Verdict {
    let below = (i64::from(table.lowest()) - lowest) as usize;
    let columns = D::DIM + 1;

    // A run of equal entries is one step up and one step down.
    let degrees = below + table.rows().len() + 1;
    let mut steps = vec![Total::<N>::ZERO; degrees * columns];
    for term in terms {
        let (numerator, denominator) =
            (N::of(term.coefficient.numer()), N::of(term.coefficient.denom()));
        term.ray.for_each_run(
            #[inline(always)]
            |run| {
                let value = numerator.times(&N::small(run.value));
                let place = |degree: i64| (degree - lowest) as usize * columns + run.column;
                steps[place(*run.degrees.start())].add(&value, &denominator);
                steps[place(run.degrees.end() + 1)].add(&N::ZERO.minus(&value), &denominator);
            },
        );
    }
    // So each step must be the table's.
    let unit = N::of(table.denominator());
    let mut previous = [N::ZERO, N::ZERO, N::ZERO, N::ZERO];
    for (place, row) in steps.chunks(columns).take(below + table.rows().len()).enumerate() {
        let entries = place.checked_sub(below).map(|place| &table.rows()[place]);
        for (column, step) in row.iter().enumerate() {
            let entry = entries.map_or(N::ZERO, |entries| N::of(&entries[column]));
            if step.numerator.times(&unit)
                != entry.minus(&previous[column]).times(&step.denominator)
            {
                let mut sum = step.clone();
                sum.add(&previous[column], &unit);
                let (sum, entry) = (sum.numerator.fraction(sum.denominator), entry.fraction(unit));
                let degree = lowest + place as i64;
                return Verdict::Fails(format!(
                    "the terms give a({column},{degree}) = {sum}, but the table has {entry}"
                ));
            }
            previous[column] = entry;
        }
    }
    Verdict::Holds
}

/// Whether adding up might never end.
fn is_too_long<D: Dimension>(terms: &[TermOf<D>]) -> bool {
    let mut common = Int::ONE;
    terms.iter().any(|term| {
        common = common.lcm(term.coefficient.denom());
        common.has_more_digits_than(MAX_COEFFICIENT_DIGITS)
    })
}

/// The top of a ray is positive, and in dimension 2 its bottom too, so with positive coefficients
/// nothing cancels there. With others, the check `positive` fails.
#[cold]
fn stray<D: Dimension>(term: &TermOf<D>, terms: &[TermOf<D>]) -> Verdict {
    if terms.iter().all(super::positive::is_positive) {
        Verdict::Fails(format!("{} reaches outside the window of the table", term.ray))
    } else {
        Verdict::NotApplicable
    }
}

#[cfg(test)]
mod tests {
    use lct_algebra::{Ray, Table, Term, fraction};

    use super::*;

    /// The plain form of the check is `Table::from_terms`.
    #[test]
    fn the_least_error_is_seen_on_both_sides_of_the_end_of_a_word() {
        for (bits, denominator) in
            (0..70).flat_map(|bits| [1, 6, (1 << 40) + 1, i64::MAX].map(|d| (bits, d)))
        {
            let terms = |error: i128| {
                let first =
                    Term::new(fraction((1_i128 << bits) + error, denominator), Ray::maximal(3, 1));
                [
                    first,
                    Term::new(fraction(5, 7), Ray::maximal(1, 0)),
                    Term::new(Int::ONE.into(), Ray::line(0)),
                ]
            };
            let table = Table::from_terms(&terms(0)).unwrap();
            assert_eq!(add_up(&table, &terms(0), 0), Verdict::Holds);
            for error in [1, 1 << 64] {
                assert!(matches!(add_up(&table, &terms(error), 0), Verdict::Fails(_)));
            }
        }
    }
}
