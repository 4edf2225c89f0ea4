//! Dimension at most 3, where a decomposition into candidates shows membership.

use std::sync::Arc;

use lct_algebra::{DecompositionOf, TableOf, Three};
use lct_reports::{Row, Solid};
use lct_strategies::{LinearProgramming, NoAnswer};

use super::Setting;
use crate::judging::examination::Examination;
use crate::plugins::checks::{Attempt, Standing};
use crate::plugins::registry::{Bounds, Plugins, Registry};

impl Setting for Three {
    const ALWAYS_HAS_DECIDER: bool = true;

    fn plugins(registry: &Registry, bounds: Bounds) -> Plugins<Self> {
        let mut plugins = registry.three.within(bounds);
        plugins.add_decider(Arc::new(LinearProgramming::new(bounds.candidates)));
        plugins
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
        solid.fingerprint = examination.fingerprint();
        row.solid = Some(Box::new(solid));
    }
}
