//! What the harness has in each setting, in one file for each. All else is the same in all.

mod any;
mod three;
mod two;

use lct_algebra::{CaseOf, TableOf};
use lct_generators::Shrink;
use lct_reports::{DossierOf, Manifest, Row};

use super::examination::Examination;
use crate::plugins::checks::{Attempt, Standing};
use crate::plugins::registry::{Bounds, Plugins, Registry};
use crate::system::error::Result;

pub(crate) trait Setting: Shrink {
    /// Whether a strategy that decides membership is added where none was chosen.
    const ALWAYS_HAS_DECIDER: bool = false;

    /// The theorems that have a column of their own.
    const COUNTED: &[&str] = &[];

    fn plugins(registry: &Registry, bounds: Bounds) -> Plugins<Self>;

    /// Refuses `--margin` and `--without` where they mean nothing, or ask too much.
    fn admits(bounds: Bounds) -> Result<()>;

    /// What is known of a table before any strategy has run.
    fn standing(_table: &TableOf<Self>) -> Standing {
        Standing::default()
    }

    /// Adds what an attempt shows, beyond what it shows in every setting.
    fn learn(_standing: &mut Standing, _attempt: &Attempt<'_, Self>, _table: &TableOf<Self>) {}

    /// Fills in the fields of `run.json` that only this setting has.
    fn describe(_run: &mut Manifest, _bounds: Bounds) {}

    /// Fills in the columns that only this setting has.
    fn record(_row: &mut Row, _examination: &Examination<'_, Self>) {}

    /// The dossier of `case`, completed with the certificates that no strategy gives.
    fn certified(dossier: DossierOf<Self>, _case: &CaseOf<Self>) -> DossierOf<Self> {
        dossier
    }
}

/// Calls a method in the setting of a dimension.
macro_rules! in_setting {
    ($dim:expr, $receiver:ident.$method:ident($($argument:expr),*)) => {
        match $dim {
            ..=2 => $receiver.$method::<lct_algebra::Two>($($argument),*),
            3 => $receiver.$method::<lct_algebra::Three>($($argument),*),
            _ => $receiver.$method::<lct_algebra::Any>($($argument),*),
        }
    };
}
pub(crate) use in_setting;
