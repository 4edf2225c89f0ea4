//! `harness report`, and the report that ends a run.

use std::collections::BTreeMap;
use std::path::PathBuf;

use lct_algebra::Scope;
use lct_reports::{Definition, DossierOf, Manifest, Progress, ReportOf, RunFolder, Statistics};

use super::{Held, recall};
use crate::Registry;
use crate::driver::commands::Commands;
use crate::driver::recall::verify;
use crate::judging::judge::Judge;
use crate::judging::setting::{Setting, in_setting};
use crate::plugins::registry::Bounds;
use crate::plugins::registry::Plugins;
use crate::plugins::source::Source;
use crate::system::error::Result;
use crate::system::output;
use crate::system::shell::Line;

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
    pub(super) fn print<D: Scope>(self, report: &ReportOf<D>) -> Result<()> {
        output::print(match self {
            Self::Text => report.text(),
            Self::Json => lct_reports::readable_json(&report.json()),
            Self::Markdown => report.markdown(),
        })
    }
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

/// Reports on what `folder` stores. No external plugin is run.
pub(super) fn present<D: Setting>(
    folder: &RunFolder,
    registry: &Registry,
    format: Format,
    csv: bool,
) -> Result<Held> {
    let (progress, statistics) = recall::totals(folder)?;
    let plugins = D::plugins(registry, Bounds::of_run(folder.manifest()));
    verify(folder, &plugins)?;
    let mut report = assemble(folder, progress, statistics, &Commands::default(), &plugins)?;
    if let Ok(source) = Source::new(folder.manifest(), &plugins) {
        let judge = Judge::of_run(folder.manifest(), &plugins, &[]);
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

pub(super) fn assemble<D: Setting>(
    folder: &RunFolder,
    progress: Progress,
    statistics: Statistics,
    commands: &Commands,
    plugins: &Plugins<D>,
) -> Result<ReportOf<D>> {
    let command = commands.run(folder.manifest(), statistics.cases(), progress.strict);
    let mut report = ReportOf::new(folder, progress, statistics)?;
    report.command = command;
    report.replay = Line::new("replay").path(folder.path()).text();
    report.definitions = definitions(folder.manifest(), plugins);
    if let Some(space) = &folder.manifest().space {
        report.left_out = plugins.enumerator(space).map_or(0, |enumerator| enumerator.left_out());
        report.scope = crate::plugins::spaces::upper_bounds(space);
    }
    Ok(report)
}

/// What each name in the run stands for.
fn definitions<D: Setting>(run: &Manifest, plugins: &Plugins<D>) -> Vec<Definition> {
    let define =
        |kind, name: &String, command: Option<&String>, own: Option<&str>| match (command, own) {
            (Some(command), _) => Definition::new(kind, name, &format!("the program `{command}`")),
            (None, Some(text)) if !text.is_empty() => Definition::new(kind, name, text),
            _ => Definition::new(kind, name, "a plugin in Rust"),
        };
    let generators = run.generators.iter().map(|name| {
        let space = plugins.spaces.iter().find(|space| run.space.is_some() && space.name == name);
        let own = plugins.generators.iter().find(|generator| generator.name() == name);
        let text =
            space.map(|space| space.description).or(own.map(|generator| generator.description()));
        define("Generators", name, run.generator_plugins.get(name), text)
    });
    let strategies = run.strategies.iter().map(|name| {
        let own = plugins.strategies.iter().find(|strategy| strategy.name() == name);
        define(
            "Strategies",
            name,
            run.strategy_plugins.get(name),
            own.map(|strategy| strategy.description()),
        )
    });
    let checks = run.theorems.iter().chain(run.conjectures.keys()).map(|name| {
        let own =
            plugins.checks.iter().find(|check| check.name() == name).map(|check| check.statement());
        define(
            "Checks",
            name,
            run.check_plugins.get(name),
            run.conjectures.get(name).map(String::as_str).or(own),
        )
    });
    generators.chain(strategies).chain(checks).collect()
}

/// The dossier of each notable case: the stored one, or else one worked out now.
pub(super) fn notable_cases<D: Setting>(
    folder: &RunFolder,
    statistics: &Statistics,
    source: &Source<'_, D>,
    judge: &Judge<D>,
) -> Result<BTreeMap<u64, DossierOf<D>>> {
    let (mut stored, mut dossiers) = (folder.notable_of()?, BTreeMap::new());
    for example in statistics.notable() {
        let fresh = || {
            let case = source.recall(example.index, example.case.as_deref()).ok()?;
            Some(D::certified(judge.examine(&case).dossier(), &case))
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
