//! Adds a decomposition up again, from nothing but the definition of the rays.

use lct_algebra::word::Number;
use lct_algebra::{Case, Decomposition, Table, Term, exactly};

use super::{Check, Kind, Verdict};

pub(super) struct Sum;

impl Check for Sum {
    fn name(&self) -> &str {
        "sum"
    }

    fn statement(&self) -> &str {
        "the terms add up exactly to the table"
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn answer(&self, case: &Case, answer: &Decomposition) -> Verdict {
        exactly!(add_up(case.table(), answer.terms()))
    }
}

fn add_up<N: Number>(table: &Table, terms: &[Term]) -> Verdict {
    let (lowest, unit) = (i64::from(table.lowest()), N::of(table.denominator()));
    let window = lowest..lowest + table.rows().len() as i64;
    let mut common = unit.clone();
    for term in terms {
        let (degrees, denominator) = (term.ray.degrees(), N::of(term.coefficient.denom()));
        if !(window.contains(degrees.start())
            && window.contains(degrees.end())
            && denominator > N::ZERO)
        {
            return stray(term, terms);
        }
        common *= &denominator.over(&common.gcd(&denominator));
    }

    // A run of equal entries is one step up and one step down.
    let mut steps = vec![[N::ZERO, N::ZERO, N::ZERO]; table.rows().len() + 1];
    for term in terms {
        let multiple =
            N::of(term.coefficient.numer()).times(&common.over(&N::of(term.coefficient.denom())));
        term.ray.for_each_run(
            #[inline(always)]
            |run| {
                let value = multiple.times(&N::small(run.value));
                steps[(run.degrees.start() - lowest) as usize][run.column] += &value;
                steps[(run.degrees.end() + 1 - lowest) as usize][run.column] -= &value;
            },
        );
    }

    let (scale, mut sums) = (common.over(&unit), [N::ZERO, N::ZERO, N::ZERO]);
    for ((degree, row), step) in window.zip(table.rows()).zip(&steps) {
        for (column, sum) in sums.iter_mut().enumerate() {
            *sum += &step[column];
            let entry = N::of(&row[column]);
            if *sum != entry.times(&scale) {
                let (sum, entry) = (sum.clone().fraction(common), entry.fraction(unit));
                return Verdict::Fails(format!(
                    "the terms give a({column},{degree}) = {sum}, but the table has {entry}"
                ));
            }
        }
    }
    Verdict::Holds
}

/// Both ends of a ray are positive, so with positive coefficients nothing cancels outside the
/// window. With others, the check `positive` fails.
#[cold]
fn stray(term: &Term, terms: &[Term]) -> Verdict {
    if terms.iter().all(super::positive::is_positive) {
        Verdict::Fails(format!("{} reaches outside the window of the table", term.ray))
    } else {
        Verdict::NotApplicable
    }
}

#[cfg(test)]
mod tests {
    use lct_algebra::{Int, Ray, fraction};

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
            assert_eq!(exactly!(add_up(&table, &terms(0))), Verdict::Holds);
            for error in [1, 1 << 64] {
                assert!(matches!(exactly!(add_up(&table, &terms(error))), Verdict::Fails(_)));
            }
        }
    }
}
