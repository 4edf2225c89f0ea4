//! The cone has no integer points but the tables of modules, as `docs/proofs.md` shows.

use super::{Check, Evidence, Kind, Verdict};

pub(super) struct Realizable;

impl Check for Realizable {
    fn name(&self) -> &str {
        "integer-is-module"
    }

    fn statement(&self) -> &str {
        "every integer point of the cone is the table of a module"
    }

    fn proof(&self) -> Option<&str> {
        super::check::OUR_PROOF
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn case(&self, evidence: &Evidence<'_>) -> Verdict {
        let table = evidence.case().table();
        if evidence.freedom().is_err() || !table.is_integral() {
            return Verdict::NotApplicable;
        }
        Verdict::require(table.is_realizable(), || "no module has this integer table".to_owned())
    }
}
