//! Theorem 3.1.

use lct_algebra::{Case, Decomposition};

use super::{Check, Kind, Verdict};

pub(super) struct Integral;

impl Check for Integral {
    fn name(&self) -> &str {
        "integral"
    }

    fn statement(&self) -> &str {
        "a module of dimension at most 1 has integer coefficients"
    }

    fn proof(&self) -> Option<&str> {
        Some("Theorem 3.1 of the paper")
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn answer(&self, case: &Case, answer: &Decomposition) -> Verdict {
        if case.module().is_none() || case.table().rows().iter().any(|row| !row[2].is_zero()) {
            return Verdict::NotApplicable;
        }
        match answer.terms().iter().find(|term| !term.coefficient.denom().is_one()) {
            None => Verdict::Holds,
            Some(term) => Verdict::Fails(format!(
                "the module has dimension at most 1, but the coefficient of {} is {}",
                term.ray, term.coefficient
            )),
        }
    }
}
