//! Adds a decomposition up again, from nothing but the definition of the rays.

use lct_algebra::{Case, Decomposition, Int, Term, fraction};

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
        let (table, terms) = (case.table(), answer.terms());
        let lowest = i64::from(table.lowest());
        let window = lowest..lowest + table.rows().len() as i64;
        let mut common = table.denominator().clone();
        for term in terms {
            let (degrees, denominator) = (term.ray.degrees(), term.coefficient.denom());
            let inside = window.contains(degrees.start()) && window.contains(degrees.end());
            if !(inside && denominator.is_positive()) {
                // Both ends of a ray are positive, so with positive coefficients nothing cancels
                // there. With others, the check `positive` fails.
                let positive = |term: &Term| {
                    term.coefficient.numer().is_positive() && term.coefficient.denom().is_positive()
                };
                if !terms.iter().all(positive) {
                    return Verdict::NotApplicable;
                }
                return Verdict::Fails(format!(
                    "{} reaches outside the window of the table",
                    term.ray
                ));
            }
            if !denominator.is_one() && !(&common % denominator).is_zero() {
                common = common.lcm(denominator);
            }
        }

        // A run of equal entries is one step up and one step down.
        let mut steps: Vec<[Int; 3]> = Vec::new();
        steps.resize_with(table.rows().len() + 1, Default::default);
        for term in terms {
            let multiple = term.coefficient.numer() * (&common / term.coefficient.denom());
            term.ray.for_each_run(|run| {
                let value = &multiple * Int::from(run.value);
                steps[(run.degrees.start() - lowest) as usize][run.column] += &value;
                steps[(run.degrees.end() + 1 - lowest) as usize][run.column] -= &value;
            });
        }

        let (scale, mut sums) = (&common / table.denominator(), [Int::ZERO; 3]);
        for ((degree, row), step) in window.zip(table.rows()).zip(&steps) {
            for (column, sum) in sums.iter_mut().enumerate() {
                *sum += &step[column];
                if *sum != &row[column] * &scale {
                    return Verdict::Fails(format!(
                        "the terms give a({column},{degree}) = {}, but the table has {}",
                        fraction(sum.clone(), common),
                        fraction(row[column].clone(), table.denominator().clone()),
                    ));
                }
            }
        }
        Verdict::Holds
    }
}
