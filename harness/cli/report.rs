//! `harness report`, and the report that ends a run.

use std::collections::BTreeMap;
use std::path::PathBuf;

use lct_reports::{Dossier, Progress, RunFolder, Statistics};

use super::{Held, output};
use crate::Registry;
use crate::driver::commands::Commands;
use crate::judging::certificates::certified;
use crate::judging::judge::Judge;
use crate::plugins::source::Source;
use crate::system::error::Result;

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

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
    Markdown,
}

impl Format {
    pub(super) fn print(self, report: &lct_reports::Report) -> Result<()> {
        output::print(match self {
            Self::Text => report.text(),
            Self::Json => lct_reports::readable_json(&report.json()),
            Self::Markdown => report.markdown(),
        })
    }
}

impl Report {
    pub(super) fn execute(self, registry: &Registry) -> Result<Held> {
        present(&RunFolder::open(&self.dir)?, registry, self.format, self.csv)
    }
}

/// Reports on what `folder` stores. No external plugin is run.
pub(super) fn present(
    folder: &RunFolder,
    registry: &Registry,
    format: Format,
    csv: bool,
) -> Result<Held> {
    let (progress, statistics) = folder.totals()?;
    let mut report = assemble(folder, progress, statistics, &super::commands(None))?;
    if let Ok(source) = Source::new(folder.manifest(), registry) {
        let judge = Judge::of_run(folder.manifest(), registry, &[]);
        report.notable = notable_cases(folder, report.statistics(), &source, &judge)?;
    }
    // The summary comes first, so that a folder that cannot be written still gives one.
    format.print(&report)?;
    output::note(format!("Report: {}", report.write_html(folder)?.display()));
    if csv {
        output::note(format!("Tables: {}", report.write_csv(folder)?.display()));
    }
    Ok(report.passed())
}

pub(super) fn assemble(
    folder: &RunFolder,
    progress: Progress,
    statistics: Statistics,
    commands: &Commands,
) -> Result<lct_reports::Report> {
    let command = commands.run(folder.manifest(), statistics.cases(), progress.strict);
    let mut report = lct_reports::Report::new(folder, progress, statistics)?;
    (report.command, report.replay) = (command, commands.replay(folder));
    Ok(report)
}

/// The dossier of each notable case: the stored one, or else one worked out now.
pub(super) fn notable_cases(
    folder: &RunFolder,
    statistics: &Statistics,
    source: &Source<'_>,
    judge: &Judge,
) -> Result<BTreeMap<u64, Dossier>> {
    let (mut stored, mut dossiers) = (folder.notable()?, BTreeMap::new());
    for example in statistics.notable() {
        let fresh = || {
            let case = source.recall(example.index, example.case.as_deref()).ok()?;
            Some(certified(judge.examine(&case).dossier(), &case))
        };
        if !dossiers.contains_key(&example.index) {
            dossiers.extend(
                stored
                    .remove(&example.index)
                    .or_else(fresh)
                    .map(|dossier| (example.index, dossier)),
            );
        }
    }
    Ok(dossiers)
}
