//! Theorems 4.6 and 6.2.

use super::{Check, Evidence, Kind, Verdict};

pub(super) struct InCone;

impl Check for InCone {
    fn name(&self) -> &str {
        "cone"
    }

    fn statement(&self) -> &str {
        "the table is in the cone"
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
