//! Algorithms 5.13 and 6.8 always agree, as `docs/proofs.md` shows.

use super::{Check, Evidence, Kind, Verdict};

pub(super) struct GreedyEqualsFacet;

impl Check for GreedyEqualsFacet {
    fn name(&self) -> &str {
        "greedy-equals-facet"
    }

    fn statement(&self) -> &str {
        "greedy and facet give the same decomposition"
    }

    fn proof(&self) -> Option<&str> {
        super::check::OUR_PROOF
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn case(&self, evidence: &Evidence<'_>) -> Verdict {
        let (Some(greedy), Some(facet)) = (evidence.answer("greedy"), evidence.answer("facet"))
        else {
            return Verdict::NotApplicable;
        };
        Verdict::require(evidence.agree("greedy", "facet") == Some(true), || {
            format!("greedy gives {greedy}, and facet gives {facet}")
        })
    }
}
