//! A decomposition lists only the rays that it uses.

use lct_algebra::{Case, Decomposition};

use super::{Check, Kind, Verdict};

pub(super) struct Positive;

impl Check for Positive {
    fn name(&self) -> &str {
        "positive"
    }

    fn statement(&self) -> &str {
        "every coefficient is positive"
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn answer(&self, _: &Case, answer: &Decomposition) -> Verdict {
        // `Ratio::new_raw` lets a plugin build any pair, so the denominator is looked at too.
        let mut terms = answer.terms().iter();
        match terms.find(|term| {
            !(term.coefficient.numer().is_positive() && term.coefficient.denom().is_positive())
        }) {
            None => Verdict::Holds,
            Some(term) => {
                Verdict::Fails(format!("the coefficient of {} is {}", term.ray, term.coefficient))
            }
        }
    }
}
