//! From what is asked for to a finished run: its manifest, its plan, its folder and its report.

use std::hash::{BuildHasher, RandomState};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use lct_algebra::Int;
use lct_algebra::limits::{Factor, MAX_DIMENSION};
use lct_questions::Vocabulary;
use lct_reports::{Aim, Keep, Manifest, Measure, Outcome, RunFolder, Shard, Space};

use super::commands::Commands;
use super::list::{self, List};
use super::report::{self, Format};
use super::search::{self, Search};
use super::{Corpus, Driver, recall, resume};
use crate::Draw;
use crate::checking::lineup::ShownDeciders;
use crate::checking::plan::Plan;
use crate::checking::setting::{Setting, in_setting};
use crate::plugins::checks::Questions;
use crate::plugins::choices::{self, Choices, NO_STRATEGY};
use crate::plugins::external::Spec;
use crate::plugins::registry::{Bounds, Plugins, Registry};
use crate::plugins::source::Source;
use crate::plugins::spaces;
use crate::system::error::{Error, Result, refuse};
use crate::system::output::note;
use crate::system::signals;
use crate::system::threads::stoppable;

/// Where the cases of a run come from.
pub(crate) enum Cases {
    Sample(Sample),
    Space(Space),
    List(List),
    Search(Search),
}

impl Cases {
    /// Whether they may go on with this run. A list is resumed without `--from` too.
    fn could_be_of(&self, run: &Manifest) -> bool {
        match self {
            Self::Sample(_) => run.space.is_none() && run.search.is_none(),
            Self::Space(_) => run.space.is_some(),
            Self::List(_) => run.family.is_some(),
            Self::Search(_) => run.search.is_some(),
        }
    }
}

/// What is `None` or empty here and below is left to the run that is resumed, or else to the default.
pub(crate) struct Sample {
    pub(crate) n: Option<u64>,
    pub(crate) seed: Option<u64>,
    pub(crate) size: Option<u32>,
    pub(crate) generators: Vec<String>,
    pub(crate) plugins: Vec<Spec>,
}

pub(crate) struct Request {
    pub(crate) cases: Cases,
    pub(crate) choices: Choices,
    pub(crate) time: Option<Duration>,
    pub(crate) jobs: usize,
    pub(crate) out: Option<PathBuf>,
    pub(crate) resume: bool,
    pub(crate) shard: Option<Shard>,
    pub(crate) keep: Option<Keep>,
    pub(crate) corpus: Option<PathBuf>,
    pub(crate) fail_fast: bool,
    pub(crate) strict: bool,
    pub(crate) format: Format,
}

pub(crate) struct Ended {
    pub(crate) summary: String,
    pub(crate) page: PathBuf,
    pub(crate) time: Duration,
    pub(crate) is_finished: bool,
    pub(crate) has_passed: bool,
    /// What was wrong with the list, if anything.
    pub(crate) error: Option<Error>,
}

/// The plugins as `run.json` records them.
fn recorded<T: FromIterator<(String, String)>>(specs: &[Spec]) -> T {
    specs.iter().map(|spec| (spec.name.clone(), spec.command.clone())).collect()
}

impl Request {
    pub(crate) fn run(mut self, registry: &Registry) -> Result<Ended> {
        let generator_plugins =
            if let Cases::Sample(sample) = &self.cases { &sample.plugins[..] } else { &[] };
        let resumed = self.out.as_ref().filter(|path| self.resume && RunFolder::exists(path));
        let earlier = resumed
            .map(|path| {
                resume::earlier(
                    path,
                    |run| self.cases.could_be_of(run),
                    &self.choices,
                    generator_plugins,
                )
            })
            .transpose()?;
        if let Some(folder) = &earlier {
            self.choices.inherit(folder.manifest());
            self.inherit_list(folder)?;
        }
        self.choices.take_effect();
        self.spare_a_search()?;
        self.choose_dimension()?;
        in_setting!(self.dimension_of_setting(registry)?, self.run_in(earlier, registry))
    }

    fn inherit_list(&mut self, folder: &RunFolder) -> Result<()> {
        let Some(family) = &folder.manifest().family else { return Ok(()) };
        match &self.cases {
            Cases::Sample(Sample { n: None, seed: None, size: None, generators, .. })
                if generators.is_empty() =>
            {
                self.cases = Cases::List(List::recorded(folder, family)?)
            }
            Cases::Sample(_) => refuse!(
                "{}: this is a run on a list; to go on, run {}",
                folder.path().display(),
                folder.resume_command()
            ),
            _ => {}
        }
        if let Cases::List(list) = &mut self.cases { list.inherit(family) } else { Ok(()) }
    }

    /// A search decomposes only on demand, and keeps no rows.
    fn spare_a_search(&mut self) -> Result<()> {
        if !matches!(self.cases, Cases::Search(_)) {
            return Ok(());
        }
        if self.keep.replace(Keep::Summary).is_some_and(|keep| keep != Keep::Summary) {
            refuse!(
                "a search stores its improvements and its best cases, and no rows; leave out --keep"
            );
        }
        let choices = &mut self.choices;
        if choices.strategies.is_empty()
            && choices.strategy_plugins.is_empty()
            && choices.rays.is_none()
            && !choices.asks_for_answers()
        {
            choices.strategies.push(NO_STRATEGY.to_owned());
        }
        Ok(())
    }

    /// Without `--dim`, no graph, complex or member of a list is left out for its dimension.
    fn choose_dimension(&mut self) -> Result<()> {
        self.choices.dim = match &self.cases {
            _ if self.choices.dim.is_some() => self.choices.dim,
            Cases::Sample(_) => None,
            Cases::Space(space) if self.choices.ideal.is_some() => {
                spaces::dimension_of_all(space).and(Some(MAX_DIMENSION))
            }
            Cases::Space(space) => spaces::dimension_of_all(space),
            Cases::List(list)
                if self.choices.prefers_dimension_2()
                    && self.choices.ideal.is_none()
                    && list.is_planar(self.jobs)? =>
            {
                Some(2)
            }
            Cases::List(_) | Cases::Search(_) => Some(MAX_DIMENSION),
        };
        Ok(())
    }

    /// The number of objects of an enumeration, or of its shard.
    pub(crate) fn count(mut self, space: &Space, registry: &Registry) -> Result<Int> {
        if self.choices.filter.is_some() {
            refuse!(
                "--count counts every object; for those that pass --where, leave it out and add --strategy none"
            );
        }
        self.choose_dimension()?;
        in_setting!(self.dimension_of_setting(registry)?, self.count_in(space, registry))
    }

    fn count_in<D: Setting>(&self, space: &Space, registry: &Registry) -> Result<Int> {
        let plugins = D::plugins(registry, self.choices.bounds());
        if self.shard.is_none() {
            return Ok(plugins.enumerator(space)?.count().unwrap_or_default());
        }
        let mut manifest = enumeration(space, None, &plugins)?;
        manifest.shard = self.shard;
        Ok(manifest.planned().unwrap_or(0).into())
    }

    fn dimension_of_setting(&self, registry: &Registry) -> Result<usize> {
        let draws_its_cases = match self.cases {
            Cases::Sample(_) => true,
            Cases::Space(_) => self.choices.ideal.is_none(),
            Cases::List(_) | Cases::Search(_) => false,
        };
        match self.choices.bounds().dim {
            dim if dim > Draw::MAX_DIMENSION && draws_its_cases => {
                refuse!("--dim is {dim}, past the limit of {} for a run", Draw::MAX_DIMENSION)
            }
            dim if self.choices.needs_any_setting(registry) => Ok(dim.max(4)),
            dim => Ok(dim),
        }
    }

    fn run_in<D: Setting>(&self, earlier: Option<RunFolder>, registry: &Registry) -> Result<Ended> {
        let before = earlier.as_ref().map(RunFolder::manifest);
        let mut plugins = D::plugins(registry, self.choices.bounds());
        let mut manifest = match &self.cases {
            Cases::Sample(sample) => self.sample(sample, before, &mut plugins)?,
            Cases::Space(space) => enumeration(space, before, &plugins)?,
            Cases::Search(search) => self.search(search, before)?,
            Cases::List(list) => list.manifest(
                earlier.as_ref(),
                self.shard.or(before.and_then(|run| run.shard)).is_some(),
                self.jobs,
            )?,
        };
        let plan = self.plan(before, &mut plugins)?;
        self.describe(&mut manifest, &plan, before);
        if let Some(folder) = &earlier {
            recall::verify(folder, &D::plugins(registry, Bounds::of_run(folder.manifest())))?;
        }
        let corpus = self
            .corpus
            .as_ref()
            .map_or(Ok(Corpus::default()), |directory| Corpus::read(directory, &manifest, &plan))?;
        let recorded_time = manifest.time.as_deref().map(humantime::parse_duration);
        let time = self.time.map(Ok).or(recorded_time).transpose();
        let time = time.map_err(|cause| Error::Refused(format!("`time` in run.json: {cause}")))?;
        // A damaged `progress.json` is rebuilt later on.
        let strict = self.strict
            || earlier
                .as_ref()
                .is_some_and(|folder| folder.progress().is_ok_and(|progress| progress.strict));

        let is_resumed = earlier.is_some();
        let family = manifest.family.clone();
        let mut folder = match earlier {
            Some(folder) => resume::resumed(folder, manifest)?,
            None => resume::new_folder(manifest, self.out.as_deref())?,
        };
        let survey = folder.survey()?;
        let (feed, totals) = match (&self.cases, family) {
            (Cases::List(list), Some(family)) if is_resumed => {
                let (feed, totals) = list.resume(&mut folder, &family, &survey, self.jobs)?;
                (Some(feed), totals)
            }
            (Cases::List(list), _) => (Some(list.start(self.jobs)?), None),
            _ => (None, None),
        };
        let seed = matches!(self.cases, Cases::Sample(_) | Cases::Search(_))
            .then(|| format!("Seed {}. ", folder.manifest().seed));
        note(format!("{}Writing to {}", seed.unwrap_or_default(), folder.path().display()));
        let source = &Source::new(folder.manifest(), &plugins)?;
        let commands = &Commands { timeout: self.choices.timeout };
        let ground = folder.manifest().search.as_ref().map(search::ground).transpose()?;
        let start = Instant::now();
        let driver = Driver {
            folder: &folder,
            source,
            feed: feed.as_ref(),
            ground: ground.as_ref(),
            plan: &plan,
            externals: &plugins.externals,
            commands,
            corpus: &corpus,
            jobs: self.jobs,
            time,
            fail_fast: self.fail_fast,
            strict,
        };
        let (progress, statistics) = driver.run(survey, totals)?;

        // A plugin that never answers would only make each notable case wait for it.
        let own = Plan::of_run(folder.manifest(), &plugins, &[]);
        let plan = if progress.outcome == Outcome::PluginSilent { &own } else { &plan };
        let is_finished = progress.outcome == Outcome::Finished;
        // `report` works out the notable cases that a run which was stopped has no time for.
        let ended = Instant::now();
        let is_late =
            || (!is_finished || signals::interrupted()) && ended.elapsed() > signals::PATIENCE;
        let notable = stoppable(is_late, |stop| {
            report::notable_cases(&folder, &statistics, (source, plan), stop)
        })?;
        let best = stoppable(is_late, |stop| {
            search::best(folder.manifest(), &statistics, (source, plan), stop)
        });
        folder.set_notable_of(&notable)?;
        if let Some(feed) = feed.as_ref().filter(|_| is_finished) {
            list::finish(&mut folder, feed, statistics.digest())?;
        }
        folder.close(&progress)?;
        let error = feed
            .and_then(|feed| list::fault(&folder, &feed))
            .or_else(|| report::refusals(&statistics));
        let mut report = report::assemble(&folder, progress, statistics, commands, &plugins)?;
        report.best = best?;
        let page = report.write_html(&folder)?;
        Ok(Ended {
            error,
            summary: self.format.of(&report),
            page,
            time: start.elapsed(),
            is_finished,
            has_passed: report.passed(),
        })
    }

    /// The manifest of a run that draws `n` random cases, or `usual` many if it has no `--time` either.
    fn seeded(
        &self,
        seed: Option<u64>,
        n: Option<u64>,
        usual: u64,
        before: Option<&Manifest>,
    ) -> Manifest {
        let known = seed.or(before.map(|run| run.seed));
        // Small enough to retype, and for any JSON reader to hold exactly.
        let seed = known.unwrap_or_else(|| RandomState::new().hash_one(()) >> 32);
        if self.shard.is_some() && known.is_none() {
            note(format!(
                "note: shards merge only if they share a seed; give the others --seed {seed}"
            ));
        }
        let mut manifest = Manifest::new(env!("CARGO_PKG_VERSION"), seed, 1);
        (manifest.n, manifest.time) = match (n, self.time, before) {
            (None, None, Some(run)) => (run.n, run.time.clone()),
            (None, Some(time), _) => (None, Some(humantime::format_duration(time).to_string())),
            (n, ..) => (Some(n.unwrap_or(usual)), None),
        };
        manifest
    }

    fn search(&self, search: &Search, before: Option<&Manifest>) -> Result<Manifest> {
        let aim = search.aim(before.and_then(|run| run.search.as_ref()))?;
        if aim.until.is_some() && self.shard.or(before.and_then(|run| run.shard)).is_some() {
            refuse!(
                "--until would leave a shard short; give each search a --seed of its own in place of --shard"
            );
        }
        let mut manifest = self.seeded(search.seed, search.steps, Search::USUAL_STEPS, before);
        manifest.generators = vec![Aim::GENERATOR.to_owned()];
        manifest.search = Some(aim);
        Ok(manifest)
    }

    fn sample<D: Setting>(
        &self,
        sample: &Sample,
        before: Option<&Manifest>,
        plugins: &mut Plugins<D>,
    ) -> Result<Manifest> {
        for spec in &sample.plugins {
            let generator = self.choices.start(spec, plugins)?;
            plugins.generators.push(generator);
        }
        plugins.validate()?;
        let mut manifest = self.seeded(sample.seed, sample.n, 10_000, before);
        manifest.size = sample.size.or(before.map(|run| run.size)).unwrap_or(8);
        let names = before
            .filter(|_| sample.generators.is_empty())
            .map_or(&sample.generators, |run| &run.generators);
        manifest.generators = choices::generators(names, &sample.plugins, plugins)?;
        manifest.generator_plugins = recorded(&sample.plugins);
        Ok(manifest)
    }

    fn plan<D: Setting>(
        &self,
        before: Option<&Manifest>,
        plugins: &mut Plugins<D>,
    ) -> Result<Plan<D>> {
        D::admits(plugins.bounds)?;
        // A check that is newer than the run would change its rows.
        if let Some(run) = before {
            plugins.checks.retain(|check| {
                run.theorems.iter().chain(run.conjectures.keys()).any(|name| name == check.name())
            });
        }
        let mut plan = Plan::chosen(&self.choices, plugins, ShownDeciders::Chosen)?;
        let vocabulary = Vocabulary {
            strategies: &Vec::from_iter(plan.names()),
            dim: plugins.bounds.dim,
            run: None,
        };
        let Choices { conjectures, filter, .. } = &self.choices;
        let questions = Questions::new(
            conjectures,
            &self.choices.all_measures(),
            filter.as_deref(),
            &vocabulary,
        )?;
        if let Cases::Search(search) = &self.cases {
            search.admit(&questions.measures[0].expression)?;
        }
        plan.add_questions(&questions).map(|()| plan)
    }

    /// Records in `manifest` what is done with its cases.
    fn describe<D: Setting>(
        &self,
        manifest: &mut Manifest,
        plan: &Plan<D>,
        before: Option<&Manifest>,
    ) {
        manifest.dim = plan.bounds.dim;
        D::describe(manifest, plan.bounds);
        manifest.strategies = plan.names().map(str::to_owned).collect();
        let separating = plan.strategies.shown().filter(|strategy| strategy.offer().is_some());
        manifest.separating = separating.map(|strategy| strategy.name().to_owned()).collect();
        manifest.rays.clone_from(&self.choices.rays);
        manifest.strategy_plugins = recorded(&self.choices.strategy_plugins);
        manifest.check_plugins = recorded(&self.choices.check_plugins);
        manifest.measure_plugins = recorded(&self.choices.measure_plugins);
        manifest.ideal.clone_from(&self.choices.ideal);
        manifest.filter.clone_from(&self.choices.filter);
        manifest.expressions =
            self.choices.conjectures.iter().map(|(name, _)| name.clone()).collect();
        manifest.theorems = plan.theorems.iter().map(|check| check.name().to_owned()).collect();
        manifest.conjectures = plan
            .counted
            .iter()
            .map(|check| (check.name().to_owned(), check.statement().to_owned()))
            .collect();
        manifest.measures = plan
            .measures
            .iter()
            .map(|measure| (measure.name.clone(), Measure::new(&measure.expression)))
            .collect();
        manifest.merged = before.and_then(|run| run.merged.clone());
        manifest.keep = self.keep.or(before.map(|run| run.keep)).unwrap_or_default();
        manifest.shard = self.shard.or(before.and_then(|run| run.shard));
        manifest.limit = Some(self.choices.factor())
            .filter(|&factor| factor != Factor::ONE)
            .map(|factor| factor.to_string());
        manifest.format = manifest.fullest_format();
    }
}

fn enumeration<D: Setting>(
    space: &Space,
    before: Option<&Manifest>,
    plugins: &Plugins<D>,
) -> Result<Manifest> {
    let earlier = before
        .and_then(|run| run.space.as_ref())
        .filter(|earlier| earlier.name == space.name && space.bounds.is_empty());
    let space = earlier.unwrap_or(space);
    let count = plugins.enumerator(space)?.count().unwrap_or_default();
    let mut manifest = Manifest::new(env!("CARGO_PKG_VERSION"), 0, 1);
    manifest.n =
        count.to_i64().and_then(|n| u64::try_from(n).ok()).filter(|&n| n <= Manifest::MAX_CASES);
    if manifest.n.is_none() {
        refuse!("the space has {count} objects, past the limit of 10^18 for a run");
    }
    manifest.generators = vec![space.name.clone()];
    manifest.space = Some(space.clone());
    Ok(manifest)
}
