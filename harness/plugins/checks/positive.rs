//! A decomposition lists only the rays that it uses.

use lct_algebra::{Case, Decomposition, Term};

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
        match answer.terms().iter().find(|term| !is_positive(term)) {
            None => Verdict::Holds,
            Some(term) => {
                Verdict::Fails(format!("the coefficient of {} is {}", term.ray, term.coefficient))
            }
        }
    }
}

/// `Ratio::new_raw` lets a plugin build any pair, so the denominator is looked at too.
pub(super) fn is_positive(term: &Term) -> bool {
    term.coefficient.numer().is_positive() && term.coefficient.denom().is_positive()
}
