//! `harness decompose`.

use std::path::PathBuf;

use lct_algebra::text;

use super::{Held, plugins, show};
use crate::Registry;
use crate::judging::certificates::certified;
use crate::judging::judge::Judge;
use crate::system::error::{Error, Result};
use crate::system::files;
use crate::system::signals::{self, Response};

/// Decompose the table of a module, or a table, and prove each claim
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 'module ideal(x^2,y^2) ++ R^{-2}' | harness decompose -
  harness decompose module.m2 --format latex
  harness decompose table.csv --strategy greedy --format json")]
pub(super) struct Decompose {
    /// A module in Macaulay2's syntax, or a table as JSON, CSV, aligned text or LaTeX; - is standard input
    file: PathBuf,
    #[command(flatten)]
    strategies: plugins::Strategies,
    /// Count a refuted conjecture as a failure
    #[arg(long)]
    strict: bool,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: show::Format,
}

impl Decompose {
    pub(super) fn execute(self, registry: Registry) -> Result<Held> {
        signals::watch(Response::Quit)?;
        let plugins::Strategies { strategy, externals } = &self.strategies;
        let registry = externals.register(registry)?;
        let judge = Judge::new(
            plugins::strategies(strategy, &externals.strategy_plugin, &registry)?,
            &registry.checks,
        );
        let reading = text::read(&files::read(&self.file)?)
            .map_err(|cause| Error::file(files::name(&self.file), cause))?;

        let mut dossier = certified(judge.examine(&reading.case).dossier(), &reading.case);
        dossier.notes = reading.notes;
        self.format.print(&reading.case, &dossier)?;
        Ok(show::held(&dossier, self.strict))
    }
}
