//! What `run` and `enumerate` share: the folder, the driver and the report.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use lct_algebra::text::expression::Vocabulary;
use lct_reports::{Keep, Manifest, Outcome, RunFolder, Shard};

use super::choices::Choices;
use super::{Held, report, values};
use crate::Draw;
use crate::driver::commands::Commands;
use crate::driver::recall::verify;
use crate::driver::{Corpus, Driver};
use crate::judging::judge::Judge;
use crate::judging::setting::Setting;
use crate::plugins::external::Spec;
use crate::plugins::registry::{Bounds, Plugins, Registry};
use crate::plugins::source::Source;
use crate::system::error::{Error, Result, refuse};
use crate::system::output::note;
use crate::system::signals::{self, Response};

#[derive(clap::Args)]
pub(super) struct Session {
    /// Stop after this long, such as 10m or 8h; a shard counts its earlier invocations too
    #[arg(long, value_parser = values::duration)]
    pub(super) time: Option<Duration>,
    #[command(flatten)]
    pub(super) choices: Choices,
    #[command(flatten)]
    jobs: values::Jobs,
    /// The run folder, which must be new or empty [default: a new one under runs/]
    #[arg(long, short, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Go on with the run in --out and rebuild what it has lost, or begin it if there is none; options left out stay as they were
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
    /// Fail if a conjecture is refuted or never tested, or if a signal stops the run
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
    pub(super) fn begin(
        &self,
        generator_plugins: &[Spec],
        enumerates: bool,
    ) -> Result<Option<RunFolder>> {
        signals::watch(Response::Finish)?;
        let Some(path) = self.out.as_ref().filter(|path| self.resume && RunFolder::exists(path))
        else {
            return Ok(None);
        };
        let folder = RunFolder::open(path)?.resume()?;
        let run = folder.manifest();
        if run.space.is_some() != enumerates {
            let kind = if enumerates { "a sample" } else { "an enumeration" };
            refuse!(
                "{}: this is {kind}; to go on, run {}",
                path.display(),
                folder.resume_command()
            );
        }
        let externals = &self.choices.externals;
        for (kind, names, given) in [
            ("generator", &run.generator_plugins, generator_plugins),
            ("strategy", &run.strategy_plugins, &externals.strategy_plugin),
            ("check", &run.check_plugins, &externals.check_plugin),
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

    pub(super) fn dim(&self, earlier: Option<&RunFolder>) -> Result<usize> {
        let dim = self.choices.dim(earlier.map(RunFolder::manifest));
        if let Some(folder) = earlier.filter(|folder| folder.manifest().dim != dim) {
            let cause = format!(
                "cannot resume with other options: in this run, dim is {}, not {dim}",
                folder.manifest().dim
            );
            return Err(Error::file(folder.path(), cause));
        }
        if dim > Draw::MAX_DIMENSION {
            refuse!("--dim is {dim}, past the limit of {} for a run", Draw::MAX_DIMENSION);
        }
        Ok(dim)
    }

    /// Runs what `manifest` describes, once the strategies and checks are added to it.
    pub(super) fn execute<D: Setting>(
        &self,
        mut manifest: Manifest,
        earlier: Option<RunFolder>,
        mut plugins: Plugins<D>,
        registry: &Registry,
    ) -> Result<Held> {
        let judge =
            self.complete(&mut manifest, earlier.as_ref().map(RunFolder::manifest), &mut plugins)?;
        if let Some(folder) = &earlier {
            verify(folder, &D::plugins(registry, Bounds::of_run(folder.manifest())))?;
        }
        let corpus = self.corpus(&manifest)?;
        let recorded_time = || {
            manifest.time.as_deref().map(|time| {
                values::duration(time)
                    .map_err(|cause| Error::Refused(format!("`time` in run.json: {cause}")))
            })
        };
        let time = self.time.map(Ok).or_else(recorded_time).transpose()?;
        // A damaged `progress.json` is rebuilt later on.
        let strict = self.strict
            || earlier
                .as_ref()
                .is_some_and(|folder| folder.progress().is_ok_and(|progress| progress.strict));
        let folder = self.folder(manifest, earlier)?;
        let seed = if folder.manifest().space.is_none() {
            format!("Seed {}. ", folder.manifest().seed)
        } else {
            String::new()
        };
        note(format!("{seed}Writing to {}", folder.path().display()));

        let source = Source::new(folder.manifest(), &plugins)?;
        let commands = Commands { timeout: self.choices.externals.timeout };
        let (start, jobs, fail_fast) = (Instant::now(), self.jobs.count(), self.fail_fast);
        let driver = Driver {
            folder: &folder,
            source: &source,
            judge: &judge,
            externals: &plugins.externals,
            commands: &commands,
            corpus: &corpus,
            jobs,
            time,
            fail_fast,
            strict,
        };
        let (progress, statistics) = driver.run()?;
        let stopped = progress.outcome != Outcome::Finished;
        // A plugin that never answers would only make each notable case wait for it.
        let own = Judge::of_run(folder.manifest(), &plugins, &[]);
        let judge = if progress.outcome == Outcome::PluginSilent { &own } else { &judge };
        folder.set_notable_of(&report::notable_cases(&folder, &statistics, &source, judge)?)?;
        folder.close(&progress)?;

        let report = report::assemble(&folder, progress, statistics, &commands, &plugins)?;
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
    fn complete<D: Setting>(
        &self,
        manifest: &mut Manifest,
        before: Option<&Manifest>,
        plugins: &mut Plugins<D>,
    ) -> Result<Judge<D>> {
        D::admits(plugins.bounds)?;
        let strategies = self.choices.strategies(plugins, before)?;
        let names: Vec<&str> = strategies.iter().map(|strategy| strategy.name()).collect();
        let vocabulary = Vocabulary { strategies: &names, dim: plugins.bounds.dim, run: None };
        let judge = self.choices.judge(strategies.clone(), plugins, before, &vocabulary)?;
        manifest.dim = plugins.bounds.dim;
        D::describe(manifest, plugins.bounds);
        manifest.strategies =
            judge.strategies.iter().map(|strategy| strategy.name().to_owned()).collect();
        manifest.strategy_plugins = recorded(&self.choices.externals.strategy_plugin).collect();
        manifest.check_plugins = recorded(&self.choices.externals.check_plugin).collect();
        manifest.expressions =
            self.choices.conjectures(before).into_iter().map(|(name, _)| name).collect();
        manifest.merged = before.and_then(|run| run.merged.clone());
        manifest.theorems = judge.theorems.iter().map(|check| check.name().to_owned()).collect();
        manifest.conjectures = judge
            .counted
            .iter()
            .map(|check| (check.name().to_owned(), check.statement().to_owned()))
            .collect();
        manifest.keep = self.keep.or(before.map(|run| run.keep)).unwrap_or_default();
        manifest.shard = self.shard.or(before.and_then(|run| run.shard));
        if !manifest.expressions.is_empty()
            || (manifest.dim > 2 && names.contains(&lct_strategies::Lifting::NAME))
        {
            manifest.format = 4;
        }
        Ok(judge)
    }

    fn corpus<D: Setting>(&self, manifest: &Manifest) -> Result<Corpus<D>> {
        let Some(directory) = &self.corpus else { return Ok(Corpus::default()) };
        let corpus = Corpus::read(directory, manifest.dim)?;
        if corpus.is_empty() {
            note(format!("note: the corpus {} has no case", directory.display()));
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
            (Some(folder), _) => resumed(folder, manifest),
            (None, Some(path)) => Ok(RunFolder::create(path, manifest)?),
            (None, None) => Ok(RunFolder::create(&new_directory(Path::new("runs"))?, manifest)?),
        }
    }
}

/// The folder, if `wanted` describes its run or a longer one.
fn resumed(mut folder: RunFolder, mut wanted: Manifest) -> Result<RunFolder> {
    let run = folder.manifest();
    let larger = wanted.n.filter(|&n| {
        run.n.is_some_and(|old| n > old)
            && run.shard.is_none()
            && run.merged.is_none()
            && run.space.is_none()
    });
    if larger.is_some() {
        wanted.n = run.n;
    }
    let differences = wanted.differences(run).join("; ");
    if !differences.is_empty() {
        let rule = if wanted.n == run.n {
            ""
        } else {
            ". Only a run with --n and no --shard can grow, and none can shrink"
        };
        return Err(Error::file(
            folder.path(),
            format!("cannot resume with other options: in this run, {differences}{rule}"),
        ));
    }
    if let Some(n) = larger {
        folder.extend(n)?;
    }
    Ok(folder)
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
