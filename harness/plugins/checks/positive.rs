//! A decomposition lists only the rays that it uses.

use lct_algebra::{CaseOf, DecompositionOf, Scope, TermOf};

use super::{Check, Kind, Verdict};

pub(super) struct Positive;

impl<D: Scope> Check<D> for Positive {
    fn name(&self) -> &str {
        "positive"
    }

    fn statement(&self) -> &str {
        "every coefficient is positive"
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn answer(&self, _: &CaseOf<D>, answer: &DecompositionOf<D>) -> Verdict {
        match answer.terms().iter().find(|term| !is_positive(term)) {
            None => Verdict::Holds,
            Some(term) => {
                Verdict::Fails(format!("the coefficient of {} is {}", term.ray, term.coefficient))
            }
        }
    }
}

/// `Ratio::new_raw` lets a plugin build any pair, so the denominator is looked at too.
pub(super) fn is_positive<D: Scope>(term: &TermOf<D>) -> bool {
    term.coefficient.numer().is_positive() && term.coefficient.denom().is_positive()
}
