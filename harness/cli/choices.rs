//! The flags that choose plugins and conjectures, and the judge that they describe.

use std::sync::Arc;
use std::time::Duration;

use lct_algebra::CandidateFamily;
use lct_algebra::limits::{MAX_DIMENSION, MAX_FLOOR_MARGIN};
use lct_algebra::text::expression::Vocabulary;
use lct_reports::Manifest;

use super::values;
use crate::Strategy;
use crate::judging::judge::Judge;
use crate::judging::setting::Setting;
use crate::plugins::checks::Typed;
use crate::plugins::external::{External, Spec};
use crate::plugins::registry::{Bounds, Plugins};
use crate::system::error::{Error, Result, refuse};

/// The flags that bring in external strategies and checks.
#[derive(clap::Args, Clone)]
pub(super) struct Externals {
    /// A program to use as a strategy; it speaks JSON lines. May be repeated
    #[arg(long, value_name = "NAME=COMMAND")]
    pub(super) strategy_plugin: Vec<Spec>,
    /// A program that states a conjecture; it speaks JSON lines. May be repeated
    #[arg(long, value_name = "NAME=COMMAND")]
    pub(super) check_plugin: Vec<Spec>,
    /// How long an external plugin may take over one answer, its start included [default: 10s]
    #[arg(long, value_name = "TIME", value_parser = values::duration)]
    pub(super) timeout: Option<Duration>,
}

/// The flags that say how cases are judged.
#[derive(clap::Args, Clone)]
pub(super) struct Choices {
    /// `all` is greedy, module and facet; in dimension 3 lp, which runs unless chain is named; above it greedy and chain; and the plugins given [default: all]
    #[arg(long, value_name = "all|A,B", value_delimiter = ',')]
    pub(super) strategy: Vec<String>,
    /// A statement to test on every case, such as 'freedom <= window'. May be repeated
    #[arg(long, value_name = "[NAME:] EXPR", allow_hyphen_values = true)]
    conjecture: Vec<String>,
    #[command(flatten)]
    pub(super) externals: Externals,
    /// The highest dimension of a case, up to 12 in a run. Every case is decomposed into the rays of that dimension, and plugins see it so
    #[arg(long, value_name = "D", value_parser = clap::value_parser!(u8).range(2..=MAX_DIMENSION as i64))]
    pub(super) dim: Option<u8>,
    /// How many degrees below a table's window the candidates of lp may reach, at most 12; from dimension 4 on, where the floor of chain lies [default: 3]
    #[arg(long, value_name = "M", value_parser = clap::value_parser!(u32).range(0..=i64::from(MAX_FLOOR_MARGIN)))]
    margin: Option<u32>,
    /// In dimension 3, leave these families out of the candidates: S, n, J, nJ, B, nB, k, k[x], R, m
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = values::family)]
    without: Vec<CandidateFamily>,
}

impl Externals {
    pub(super) fn start<D: Setting>(
        &self,
        spec: &Spec,
        plugins: &mut Plugins<D>,
    ) -> Result<Arc<External>> {
        let external =
            Arc::new(External::start(spec, self.timeout.unwrap_or(Duration::from_secs(10)))?);
        plugins.externals.push(Arc::clone(&external));
        Ok(external)
    }

    pub(super) fn register<D: Setting>(&self, plugins: &mut Plugins<D>) -> Result<()> {
        for spec in &self.strategy_plugin {
            let strategy = self.start(spec, plugins)?;
            plugins.add_strategy(strategy);
        }
        for spec in &self.check_plugin {
            let check = self.start(spec, plugins)?;
            plugins.checks.push(check);
        }
        plugins.validate()
    }
}

impl Choices {
    /// `before` is the run that is resumed, here and below. What is left out stays as it was there.
    pub(super) fn dim(&self, before: Option<&Manifest>) -> usize {
        self.dim.map(usize::from).or(before.map(|run| run.dim)).unwrap_or(2)
    }

    pub(super) fn bounds(&self, before: Option<&Manifest>) -> Bounds {
        let mut candidates = before.map(Manifest::candidates).unwrap_or_default();
        candidates.margin = self.margin.unwrap_or(candidates.margin);
        if !self.without.is_empty() {
            candidates.without = self.without.iter().copied().collect();
        }
        let is_restricted = self.margin.is_some()
            || !self.without.is_empty()
            || before.is_some_and(|run| run.restriction().is_some());
        Bounds { dim: self.dim(before), candidates, is_restricted }
    }

    /// The name and the expression of each conjecture.
    pub(super) fn conjectures(&self, before: Option<&Manifest>) -> Vec<(String, String)> {
        if let Some(run) = before.filter(|_| self.conjecture.is_empty()) {
            return run
                .expressions
                .iter()
                .map(|name| (name.clone(), run.conjectures[name].clone()))
                .collect();
        }
        let named = |(number, text): (usize, &String)| match text.split_once(':') {
            Some((name, expression)) if !name.contains('"') && !expression.starts_with('=') => {
                (name.trim().to_owned(), expression.trim().to_owned())
            }
            _ => (format!("conjecture-{number}"), text.trim().to_owned()),
        };
        (1..).zip(&self.conjecture).map(named).collect()
    }

    /// Adds the external plugins to `plugins`, and returns the strategies that are chosen.
    pub(super) fn strategies<D: Setting>(
        &self,
        plugins: &mut Plugins<D>,
        before: Option<&Manifest>,
    ) -> Result<Vec<Arc<dyn Strategy<D>>>> {
        if let Some(run) = before {
            plugins.checks.retain(|check| {
                run.conjectures.contains_key(check.name())
                    || run.theorems.iter().any(|name| name == check.name())
            });
        }
        self.externals.register(plugins)?;
        let names = before
            .filter(|_| self.strategy.is_empty())
            .map_or(&self.strategy, |run| &run.strategies);
        strategies(names, &self.externals.strategy_plugin, plugins)
    }

    /// Adds the conjectures to `plugins`. The answer of a strategy that they may name, and that is
    /// not among `strategies`, is null.
    pub(super) fn judge<D: Setting>(
        &self,
        strategies: Vec<Arc<dyn Strategy<D>>>,
        plugins: &mut Plugins<D>,
        before: Option<&Manifest>,
        vocabulary: &Vocabulary<'_>,
    ) -> Result<Judge<D>> {
        for (name, expression) in self.conjectures(before) {
            plugins.checks.push(Arc::new(Typed::new(&name, &expression, vocabulary)?));
        }
        plugins.validate()?;
        Ok(Judge::new(strategies, &plugins.checks, plugins))
    }
}

/// The strategies called `names`; all, if there are no names.
fn strategies<D: Setting>(
    names: &[String],
    specs: &[Spec],
    plugins: &Plugins<D>,
) -> Result<Vec<Arc<dyn Strategy<D>>>> {
    let known: Vec<&str> = plugins.strategies.iter().map(|strategy| strategy.name()).collect();
    let all: Vec<&str> = plugins
        .strategies
        .iter()
        .filter(|strategy| strategy.in_all())
        .map(|strategy| strategy.name())
        .collect();
    let mut wanted = if names.is_empty() { all.clone() } else { expand(names, &all) };
    if let [first, later @ ..] = &plugins.deciders[..]
        && D::ALWAYS_HAS_DECIDER
    {
        // Only the first can keep to restricted candidates.
        let is_named = |decider: &Arc<dyn Strategy<D>>| {
            wanted.iter().any(|name| name.trim() == decider.name())
                && plugins.strategies.iter().any(|known| Arc::ptr_eq(known, decider))
        };
        if plugins.bounds.is_restricted || is_named(first) || !later.iter().any(is_named) {
            wanted.insert(0, first.name());
        }
    }
    let chosen = choose("strategy", wanted, &known, specs)?;
    Ok(chosen.into_iter().map(|position| Arc::clone(&plugins.strategies[position])).collect())
}

/// The samplers called `names`; without names, the plugins or else the default mix.
pub(super) fn generators<D: Setting>(
    names: &[String],
    specs: &[Spec],
    plugins: &Plugins<D>,
) -> Result<Vec<String>> {
    let known: Vec<&str> = plugins.samplers().map(|generator| generator.name()).collect();
    let wanted = match (names, specs) {
        ([], []) => plugins
            .samplers()
            .filter(|generator| generator.by_default())
            .map(|generator| generator.name())
            .collect(),
        ([], _) => specs.iter().map(|spec| spec.name.as_str()).collect(),
        _ => expand(names, &known),
    };
    Ok(choose("generator", wanted, &known, specs)?
        .into_iter()
        .map(|position| known[position].to_owned())
        .collect())
}

fn expand<'a>(names: &'a [String], all: &[&'a str]) -> Vec<&'a str> {
    names
        .iter()
        .flat_map(|name| if name == "all" { all.to_vec() } else { vec![name.as_str()] })
        .collect()
}

/// The positions in `known` of the names `wanted`, each once.
fn choose(kind: &str, wanted: Vec<&str>, known: &[&str], plugins: &[Spec]) -> Result<Vec<usize>> {
    let mut chosen = Vec::new();
    for name in &wanted {
        let position = known
            .iter()
            .position(|known| known == name)
            .or_else(|| known.iter().position(|known| *known == name.trim()));
        let position =
            position.ok_or_else(|| Error::unknown(kind, name, &[known, &["all"]].concat()))?;
        if !chosen.contains(&position) {
            chosen.push(position);
        }
    }
    // A run that passes without the plugin that it was given would mislead.
    if let Some(spec) =
        plugins.iter().find(|spec| chosen.iter().all(|&position| known[position] != spec.name))
    {
        refuse!("the plugin `{}` would not be used; add its name to --{kind}", spec.name);
    }
    Ok(chosen)
}
