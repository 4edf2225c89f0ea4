//! Dimension at most 3, where a decomposition into candidates shows membership.

use std::sync::Arc;

use lct_algebra::limits::MAX_MARGIN;
use lct_algebra::{DecompositionOf, TableOf, Three};
use lct_reports::{Manifest, Row, Solid};
use lct_strategies::{ChainAlgorithm, LinearProgramming, NoAnswer};

use super::Setting;
use crate::judging::examination::{Examination, fingerprint};
use crate::plugins::checks::{Attempt, CandidatesSuffice, Standing};
use crate::plugins::registry::{Bounds, Plugins, Registry};
use crate::system::error::{Result, refuse};

impl Setting for Three {
    const ALWAYS_HAS_DECIDER: bool = true;
    const COUNTED: &[&str] = &[CandidatesSuffice::NAME];

    fn plugins(registry: &Registry, bounds: Bounds) -> Plugins<Self> {
        let mut plugins = registry.three.within(bounds);
        plugins.add_decider(Arc::new(LinearProgramming::new(bounds.candidates)));
        plugins.add_decider(Arc::new(ChainAlgorithm::default()));
        if let Some(check) =
            plugins.checks.iter_mut().find(|check| check.name() == CandidatesSuffice::NAME)
        {
            *check = Arc::new(CandidatesSuffice { is_restricted: bounds.is_restricted });
        }
        plugins
    }

    fn admits(bounds: Bounds) -> Result<()> {
        if bounds.candidates.margin > MAX_MARGIN {
            refuse!(
                "in dimension 3 --margin is at most {MAX_MARGIN}; without it, chain takes the margin that it needs"
            );
        }
        Ok(())
    }

    fn describe(run: &mut Manifest, bounds: Bounds) {
        run.margin = Some(bounds.candidates.margin);
        run.any_margin = !bounds.is_restricted;
        run.without = bounds.candidates.without.names().into_iter().map(str::to_owned).collect();
    }

    /// Only `lp` knows the least margin.
    fn learn(standing: &mut Standing, attempt: &Attempt<'_, Self>, table: &TableOf<Self>) {
        if attempt.strategy != LinearProgramming::NAME {
            return;
        }
        if let Some(answer) = attempt.valid() {
            let below = answer
                .terms()
                .iter()
                .map(|term| i64::from(table.lowest()) - term.ray.degrees().start());
            standing.margin = Some(below.max().unwrap_or(0).max(0) as u32);
        } else if let Err(NoAnswer::Separated(separator)) = &attempt.result {
            standing.separator = Some(separator.clone());
        }
    }

    fn record(row: &mut Row, examination: &Examination<'_, Self>) {
        let first = examination.attempts.iter().find_map(Attempt::valid);
        let terms = first.map_or(&[][..], DecompositionOf::terms);
        let mut solid = Solid::default();
        solid.margin = examination.standing.margin;
        solid.families = terms.iter().map(|term| term.ray.family()).collect();
        solid.fingerprint = fingerprint(examination.case.table());
        row.solid = Some(Box::new(solid));
    }
}
