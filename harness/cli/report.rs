//! `harness report`.

use std::path::PathBuf;

use lct_reports::RunFolder;

use super::Held;
use crate::Registry;
use crate::checking::setting::{Setting, in_setting};
use crate::driver::report::{self, Format};
use crate::system::error::Result;
use crate::system::output;

/// Work out the statistics of a run from its rows, and write report.html
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  harness report runs/night
  harness report runs/night --csv --format json")]
pub(super) struct Report {
    /// The run folder
    dir: PathBuf,
    /// The form of the summary
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Also write the summary tables to DIR/csv/
    #[arg(long)]
    csv: bool,
}

impl Report {
    pub(super) fn execute(self, registry: &Registry) -> Result<Held> {
        let folder = RunFolder::open(&self.dir)?;
        in_setting!(folder.manifest().dim, self.report(&folder, registry))
    }

    fn report<D: Setting>(&self, folder: &RunFolder, registry: &Registry) -> Result<Held> {
        present::<D>(folder, registry, self.format, self.csv)
    }
}

pub(super) fn present<D: Setting>(
    folder: &RunFolder,
    registry: &Registry,
    format: Format,
    csv: bool,
) -> Result<Held> {
    let report = report::of_folder::<D>(folder, registry)?;
    // The summary comes first, so that a folder that cannot be written still gives one.
    output::print(format.of(&report))?;
    output::note(format!("Report: {}", report.write_html(folder)?.display()));
    if csv {
        output::note(format!("Tables: {}", report.write_csv(folder)?.display()));
    }
    Ok(report.passed())
}
