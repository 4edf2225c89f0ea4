//! Who judges a case of `decompose`, which may be of any dimension.

use std::sync::Arc;

use lct_algebra::limits::MAX_DIMENSION;
use lct_algebra::text::expression::Vocabulary;
use lct_algebra::{Any, Three, Two};
use lct_strategies::{Lifting, LinearProgramming};

use super::choices::Choices;
use crate::judging::judge::Judge;
use crate::judging::setting::Setting;
use crate::plugins::registry::Plugins;
use crate::system::error::{Error, Result};
use crate::{Registry, Strategy};

/// A judge, and what to tell of each case that it judges.
pub(super) struct Bench<D: Setting> {
    pub(super) judge: Judge<D>,
    pub(super) notes: Vec<String>,
}

/// With a `--dim` above 2 there is just one.
#[derive(Default)]
pub(super) struct Judges {
    pub(super) two: Option<Bench<Two>>,
    pub(super) three: Option<Bench<Three>>,
    pub(super) any: Option<Bench<Any>>,
}

/// A bench before its conjectures, which may name the strategies of the others.
struct Draft<D: Setting> {
    choices: Choices,
    plugins: Plugins<D>,
    strategies: Vec<Arc<dyn Strategy<D>>>,
    notes: Vec<String>,
}

impl<D: Setting> Draft<D> {
    fn new(choices: Choices, registry: &Registry, notes: Vec<String>) -> Result<Self> {
        let mut plugins = D::plugins(registry, choices.bounds(None));
        let strategies = choices.strategies(&mut plugins, None)?;
        Ok(Self { choices, plugins, strategies, notes })
    }

    /// Whether the last word on membership joins the strategies where they leave it open.
    fn shows_fallback(&self) -> bool {
        let names = &self.choices.strategy;
        let is_lp_alone =
            !names.is_empty() && names.iter().all(|name| name.trim() == LinearProgramming::NAME);
        let is_name_free = |last: &Arc<dyn Strategy<D>>| {
            self.strategies.iter().all(|chosen| chosen.name() != last.name())
        };
        D::ALWAYS_HAS_DECIDER
            && !is_lp_alone
            && self.plugins.deciders.last().is_some_and(is_name_free)
    }

    fn names(&self) -> Vec<String> {
        let fallback = self.plugins.deciders.last().filter(|_| self.shows_fallback());
        self.strategies.iter().chain(fallback).map(|strategy| strategy.name().to_owned()).collect()
    }

    fn bench(mut self, names: &[String], dim: usize) -> Result<Bench<D>> {
        let strategies: Vec<&str> = names.iter().map(String::as_str).collect();
        let (vocabulary, shows_fallback) =
            (Vocabulary { strategies: &strategies, dim, run: None }, self.shows_fallback());
        let mut judge =
            self.choices.judge(self.strategies, &mut self.plugins, None, &vocabulary)?;
        judge.shows_fallback = shows_fallback;
        Ok(Bench { judge, notes: self.notes })
    }
}

fn only<D: Setting>(choices: &Choices, registry: &Registry) -> Result<Option<Bench<D>>> {
    D::admits(choices.bounds(None))?;
    let draft = Draft::<D>::new(choices.clone(), registry, Vec::new())?;
    let names = draft.names();
    draft.bench(&names, choices.dim(None)).map(Some)
}

fn known<D: Setting>(plugins: &Plugins<D>) -> Vec<&str> {
    plugins.strategies.iter().map(|strategy| strategy.name()).collect()
}

/// The choices for the cases above dimension 2: the strategies that they have, and no plugins.
fn narrowed(choices: &Choices, known: &[&str], dimension: &str) -> (Choices, Vec<String>) {
    let (mut choices, mut notes) = (choices.clone(), Vec::new());
    let externals = [&mut choices.externals.strategy_plugin, &mut choices.externals.check_plugin];
    let plugins: Vec<String> =
        externals.into_iter().flat_map(std::mem::take).map(|spec| spec.name).collect();
    if !plugins.is_empty() {
        notes.push(format!("Plugins see a table of dimension {dimension} only with --dim {dimension}, so {} did not run.", plugins.join(", ")));
    }
    choices.strategy.retain(|name| !plugins.contains(name));
    let lacking: Vec<String> = choices
        .strategy
        .extract_if(.., |name| name != "all" && !known.contains(&name.trim()))
        .collect();
    if !lacking.is_empty() {
        notes
            .push(format!("In dimension {dimension} there is no strategy {}.", lacking.join(", ")));
    }
    (choices, notes)
}

impl Judges {
    pub(super) fn new(choices: &Choices, registry: &Registry) -> Result<Self> {
        match choices.dim(None) {
            ..=2 => Self::of_every_dimension(choices, registry),
            3 => Ok(Self { three: only(choices, registry)?, ..Self::default() }),
            _ => Ok(Self { any: only(choices, registry)?, ..Self::default() }),
        }
    }

    fn of_every_dimension(choices: &Choices, registry: &Registry) -> Result<Self> {
        let two = Draft::<Two>::new(choices.clone(), registry, Vec::new())?;
        let (mut of_three, notes) = narrowed(choices, &known(&registry.three), "3");
        // The package of earlier releases asks for greedy with a margin, and reads the one answer.
        if choices.bounds(None).is_restricted && of_three.strategy == [Lifting::NAME] {
            of_three.strategy.clear();
        }
        let three = Draft::<Three>::new(of_three, registry, notes)?;
        let (of_any, notes) = narrowed(choices, &known(&registry.any), "4 or more");
        let any = Draft::<Any>::new(of_any, registry, notes)?;
        let mut names = Vec::new();
        for name in [two.names(), three.names(), any.names()].concat() {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        Ok(Self {
            two: Some(two.bench(&names, MAX_DIMENSION)?),
            three: Some(three.bench(&names, MAX_DIMENSION)?),
            any: Some(any.bench(&names, MAX_DIMENSION)?),
        })
    }

    /// Why there is no judge for a table of this dimension.
    pub(super) fn refusal(dimension: usize, dim: usize) -> Error {
        Error::Refused(format!("the table has dimension {dimension}, which is above --dim {dim}"))
    }
}
