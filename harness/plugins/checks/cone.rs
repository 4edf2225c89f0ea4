//! Theorems 4.6 and 6.2, and from dimension 4 on the Lemma of `docs/proofs.md`.

use lct_algebra::Any;

use super::{Check, Evidence, Kind, Verdict};

pub(super) struct InCone;

impl Check for InCone {
    fn name(&self) -> &str {
        "cone"
    }

    fn statement(&self) -> &str {
        "the table is in the cone"
    }

    fn proof(&self) -> Option<&str> {
        Some("for a module, Theorem 4.6 of the paper")
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn case(&self, evidence: &Evidence<'_>) -> Verdict {
        match evidence.freedom() {
            Ok(_) => Verdict::Holds,
            Err(violation) => Verdict::Fails(format!("the table is outside the cone: {violation}")),
        }
    }
}

pub(super) struct NoViolation;

impl Check<Any> for NoViolation {
    fn name(&self) -> &str {
        "cone"
    }

    fn statement(&self) -> &str {
        "the chain meets no entry and no L that is negative on the table"
    }

    fn proof(&self) -> Option<&str> {
        super::check::OUR_PROOF
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn case(&self, evidence: &Evidence<'_, Any>) -> Verdict {
        evidence.violated().map_or(Verdict::Holds, |inequality| {
            let value = inequality.value(evidence.case().table());
            Verdict::Fails(format!("the table is outside the cone: {inequality} = {value}"))
        })
    }
}
