//! Any dimension, where an exact sum or a violated inequality shows membership, if one is found.

use std::sync::Arc;

use lct_algebra::Any;
use lct_reports::{Higher, Manifest, Row};
use lct_strategies::{ChainAlgorithm, Lifting, Strategy};

use super::Setting;
use crate::judging::examination::{Examination, fingerprint};
use crate::plugins::registry::{Bounds, Plugins, Registry};
use crate::system::error::{Result, refuse};

impl Setting for Any {
    fn plugins(registry: &Registry, bounds: Bounds) -> Plugins<Self> {
        let mut plugins = registry.any.within(bounds);
        let greedy: Arc<dyn Strategy<Self>> = Arc::new(Lifting::new(bounds.candidates.margin));
        plugins.configure(&greedy);
        plugins.add_decider(Arc::new(ChainAlgorithm::new(bounds.candidates.margin)));
        plugins
    }

    fn admits(bounds: Bounds) -> Result<()> {
        if !bounds.candidates.without.names().is_empty() {
            refuse!("--without is for dimension 3, where the candidates come in families");
        }
        Ok(())
    }

    fn describe(run: &mut Manifest, bounds: Bounds) {
        run.margin = Some(bounds.candidates.margin);
    }

    fn record(row: &mut Row, examination: &Examination<'_, Self>) {
        let (table, mut higher) = (examination.case.table(), Higher::default());
        higher.dimension = table.dimension().map(|column| column as u32);
        higher.in_cone = examination.standing.in_cone();
        if higher.in_cone != Some(false) {
            higher.depth = table.depth().map(|column| column as u32);
            higher.regularity = table.regularity();
        }
        higher.fingerprint = fingerprint(table);
        row.higher = Some(Box::new(higher));
    }
}
