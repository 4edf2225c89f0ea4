//! The conjecture of `docs/dimension-3.md`.

use lct_algebra::Three;

use super::{Check, Evidence, Kind, Verdict};

pub(super) struct CandidatesSuffice;

impl Check<Three> for CandidatesSuffice {
    fn name(&self) -> &str {
        "candidates"
    }

    fn statement(&self) -> &str {
        "the table of a module is a positive combination of candidates within the margin"
    }

    fn kind(&self) -> Kind {
        Kind::Conjecture
    }

    fn case(&self, evidence: &Evidence<'_, Three>) -> Verdict {
        match (evidence.case().has_module(), evidence.margin(), evidence.separator()) {
            (true, Some(_), _) => Verdict::Holds,
            (true, _, Some(separator)) => Verdict::Fails(format!(
                "the table of this module has no decomposition within margin {}; a wider one is not ruled out",
                separator.margin
            )),
            _ => Verdict::NotApplicable,
        }
    }
}
