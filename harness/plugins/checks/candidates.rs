//! Theorem 2 of `docs/proofs.md`, or the stronger claim that some of the candidates suffice.

use lct_algebra::Three;

use super::{Check, Evidence, Kind, Verdict};

pub(crate) struct CandidatesSuffice {
    pub(crate) is_restricted: bool,
}

impl CandidatesSuffice {
    pub(crate) const NAME: &str = "candidates";
}

impl Check<Three> for CandidatesSuffice {
    fn name(&self) -> &str {
        Self::NAME
    }

    fn statement(&self) -> &str {
        if self.is_restricted {
            "the table of a module is a positive combination of candidates within the margin"
        } else {
            "the table of a module is a positive combination of candidates"
        }
    }

    fn proof(&self) -> Option<&str> {
        super::check::OUR_PROOF
    }

    fn kind(&self) -> Kind {
        if self.is_restricted { Kind::Conjecture } else { Kind::Theorem }
    }

    fn case(&self, evidence: &Evidence<'_, Three>) -> Verdict {
        let found = match (self.is_restricted, evidence.margin(), evidence.separator()) {
            (false, ..) => evidence.in_cone(),
            (true, Some(_), _) => Some(true),
            (true, None, separator) => separator.map(|_| false),
        };
        let Some(found) = found.filter(|_| evidence.case().has_module()) else {
            return Verdict::NotApplicable;
        };
        Verdict::require(found, || match self.is_restricted {
            true => {
                format!("the table of this module has no decomposition {}", evidence.candidates)
            }
            false => "the table of this module is outside the cone".to_owned(),
        })
    }
}
