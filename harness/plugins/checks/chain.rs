//! What makes a sum that is not exact the one of Theorem 1.

use lct_algebra::{Any, AnyRay, CaseOf, DecompositionOf, Rho};

use super::{Check, Kind, Verdict};

pub(super) struct IsChain;

impl Check<Any> for IsChain {
    fn name(&self) -> &str {
        "is-chain"
    }

    fn statement(&self) -> &str {
        "a sum with a floor is a chain of rays sigma, with no root below the floor"
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn answer(&self, case: &CaseOf<Any>, answer: &DecompositionOf<Any>) -> Verdict {
        let Some(floor) = answer.floor() else { return Verdict::NotApplicable };
        if floor > case.table().lowest() {
            return Verdict::Fails(format!("the floor {floor} is above the bottom of the window"));
        }
        let mut previous: Option<&Rho> = None;
        for term in answer.terms() {
            match &term.ray {
                AnyRay::Rho(rho) if rho.is_sigma() && rho.roots().lowest() >= floor => {
                    if let Some(higher) = previous
                        .replace(rho)
                        .filter(|higher| !higher.roots().dominates(rho.roots()))
                    {
                        return Verdict::Fails(format!("{higher} and {rho} cannot be compared"));
                    }
                }
                field if field.dimension() == 0 && *field.degrees().start() >= floor.into() => {}
                other => {
                    return Verdict::Fails(format!(
                        "{other} has no place in a chain with the floor {floor}"
                    ));
                }
            }
        }
        Verdict::Holds
    }
}
