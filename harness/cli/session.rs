//! What `run` and `enumerate` share: the folder, the driver and the report.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use lct_reports::{Keep, Manifest, Outcome, RunFolder, Shard};

use super::output::note;
use super::{Held, plugins, report, values};
use crate::Registry;
use crate::driver::{Corpus, Driver};
use crate::judging::judge::Judge;
use crate::plugins::external::Spec;
use crate::plugins::source::Source;
use crate::system::error::{Error, Result, refuse};
use crate::system::signals::{self, Response};

#[derive(clap::Args)]
pub(super) struct Session {
    /// Stop after this long, such as 10m or 8h
    #[arg(long, value_parser = values::duration)]
    pub(super) time: Option<Duration>,
    #[command(flatten)]
    pub(super) strategies: plugins::Strategies,
    #[command(flatten)]
    jobs: values::Jobs,
    /// The run folder, which must be new or empty [default: a new one under runs/]
    #[arg(long, short, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Go on with the run in --out, or begin it if there is none; options left out stay as they were
    #[arg(long, requires = "out")]
    resume: bool,
    /// Do only block I of N, counted from 0; `merge` joins them
    #[arg(long, value_name = "I/N", value_parser = values::shard)]
    pub(super) shard: Option<Shard>,
    /// Store only the statistics and notable cases, a row for each case, or each term too [default: rows]
    #[arg(long, value_name = "WHAT", value_parser = values::keep())]
    keep: Option<Keep>,
    /// First replay the saved failures in this directory or run folder
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Stop at the first failure
    #[arg(long)]
    fail_fast: bool,
    /// Count a refuted conjecture as a failure
    #[arg(long)]
    strict: bool,
    /// The form of the summary
    #[arg(long, value_enum, default_value_t)]
    format: report::Format,
}

/// The plugins as `run.json` records them.
pub(super) fn recorded(specs: &[Spec]) -> impl Iterator<Item = (String, String)> {
    specs.iter().map(|spec| (spec.name.clone(), spec.command.clone()))
}

impl Session {
    /// Takes over the signals, and locks the run to be resumed if there is one.
    pub(super) fn begin(&self, generator_plugins: &[Spec]) -> Result<Option<RunFolder>> {
        signals::watch(Response::Finish)?;
        let Some(path) = self.out.as_ref().filter(|path| self.resume && RunFolder::exists(path))
        else {
            return Ok(None);
        };
        let folder = RunFolder::open(path)?.resume()?;
        let run = folder.manifest();
        let strategy_plugins = &self.strategies.externals.strategy_plugin[..];
        for (kind, names, given) in [
            ("generator", &run.generator_plugins, generator_plugins),
            ("strategy", &run.strategy_plugins, strategy_plugins),
        ] {
            if let Some(name) =
                names.keys().find(|name| given.iter().all(|spec| spec.name != **name))
            {
                refuse!(
                    "{}: give --{kind}-plugin {name}=COMMAND again; a command in a run folder is never executed",
                    path.display()
                );
            }
        }
        Ok(Some(folder))
    }

    /// Runs what `manifest` describes, once the strategies and checks are added to it.
    pub(super) fn execute(
        &self,
        mut manifest: Manifest,
        earlier: Option<RunFolder>,
        registry: Registry,
    ) -> Result<Held> {
        let registry = self.strategies.externals.register(registry)?;
        let judge =
            self.complete(&mut manifest, earlier.as_ref().map(RunFolder::manifest), &registry)?;
        let corpus = self.corpus(&manifest)?;
        let recorded_time = || {
            manifest.time.as_deref().map(|time| {
                values::duration(time)
                    .map_err(|cause| Error::Refused(format!("`time` in run.json: {cause}")))
            })
        };
        let time = self.time.map(Ok).or_else(recorded_time).transpose()?;
        let strict = self.strict
            || earlier
                .as_ref()
                .map(RunFolder::progress)
                .transpose()?
                .is_some_and(|progress| progress.strict);
        let folder = self.folder(manifest, earlier)?;
        let seed = if folder.manifest().space.is_none() {
            format!("Seed {}. ", folder.manifest().seed)
        } else {
            String::new()
        };
        note(format!("{seed}Writing to {}", folder.path().display()));

        let (source, commands) = (
            Source::new(folder.manifest(), &registry)?,
            super::commands(self.strategies.externals.timeout),
        );
        let (start, jobs, fail_fast) = (Instant::now(), self.jobs.count(), self.fail_fast);
        let driver = Driver {
            folder: &folder,
            source: &source,
            judge: &judge,
            commands: &commands,
            corpus: &corpus,
            jobs,
            time,
            fail_fast,
            strict,
        };
        let (progress, statistics) = driver.run()?;
        let stopped = progress.outcome != Outcome::Finished;
        folder.set_notable(&report::notable_cases(&folder, &statistics, &source, &judge)?)?;
        folder.set_progress(&progress)?;

        let report = report::assemble(&folder, progress, statistics, &commands)?;
        let page = report.write_html(&folder)?;
        self.format.print(&report)?;
        let advice = if stopped {
            "\nTo go on, repeat the command with --resume and this folder as --out."
        } else {
            ""
        };
        note(format!(
            "Done in {:.2} s. Report: {}{advice}",
            start.elapsed().as_secs_f64(),
            page.display()
        ));
        Ok(report.passed())
    }

    /// Fills in what these flags decide, and returns the judge that the manifest then describes.
    fn complete(
        &self,
        manifest: &mut Manifest,
        before: Option<&Manifest>,
        registry: &Registry,
    ) -> Result<Judge> {
        let (given, specs) =
            (&self.strategies.strategy, &self.strategies.externals.strategy_plugin);
        let names = before.filter(|_| given.is_empty()).map_or(given, |run| &run.strategies);
        let checks = before.map_or_else(|| registry.checks.clone(), |run| registry.checks_of(run));
        let judge = Judge::new(plugins::strategies(names, specs, registry)?, &checks);
        manifest.strategies =
            judge.strategies.iter().map(|strategy| strategy.name().to_owned()).collect();
        manifest.strategy_plugins = recorded(specs).collect();
        manifest.theorems = judge.theorems.iter().map(|check| check.name().to_owned()).collect();
        manifest.conjectures = judge
            .conjectures
            .iter()
            .map(|check| (check.name().to_owned(), check.statement().to_owned()))
            .collect();
        manifest.keep = self.keep.or(before.map(|run| run.keep)).unwrap_or_default();
        manifest.shard = self.shard.or(before.and_then(|run| run.shard));
        Ok(judge)
    }

    fn corpus(&self, manifest: &Manifest) -> Result<Corpus> {
        let Some(directory) = &self.corpus else { return Ok(Corpus::default()) };
        let corpus = Corpus::read(directory)?;
        if corpus.is_empty() {
            note(format!("note: the corpus {} has no .json or .m2 case", directory.display()));
        }
        for name in corpus
            .strategies()
            .into_iter()
            .filter(|name| !manifest.strategies.iter().any(|chosen| chosen == name))
        {
            note(format!(
                "note: the corpus has failures of {name}, which is not among this run's strategies"
            ));
        }
        Ok(corpus)
    }

    fn folder(&self, manifest: Manifest, earlier: Option<RunFolder>) -> Result<RunFolder> {
        match (earlier, &self.out) {
            (Some(folder), _) => match manifest.differences(folder.manifest()).join("; ") {
                differences if differences.is_empty() => Ok(folder),
                differences => Err(Error::file(
                    folder.path(),
                    format!("cannot resume with other options: in this run, {differences}"),
                )),
            },
            (None, Some(path)) => Ok(RunFolder::create(path, manifest)?),
            (None, None) => Ok(RunFolder::create(&new_directory(Path::new("runs"))?, manifest)?),
        }
    }
}

/// A directory under `parent` that is named by the time, and that no other process has.
fn new_directory(parent: &Path) -> Result<PathBuf> {
    std::fs::create_dir_all(parent).map_err(|cause| Error::file(parent, cause))?;
    let now = humantime::format_rfc3339_seconds(SystemTime::now())
        .to_string()
        .replace([':', 'Z'], "")
        .replace('T', "-");
    let (mut path, mut attempt) = (parent.join(&now), 1_u32);
    while let Err(cause) = std::fs::create_dir(&path) {
        if cause.kind() != ErrorKind::AlreadyExists {
            return Err(Error::file(&path, cause));
        }
        attempt += 1;
        path = parent.join(format!("{now}-{attempt}"));
    }
    Ok(path)
}
