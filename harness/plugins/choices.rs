//! What the user chose, as plain data, and the plugins that it names.

use std::sync::Arc;
use std::time::Duration;

use lct_algebra::limits::Factor;
use lct_algebra::{CandidateFamily, Candidates, Scope};
use lct_questions::Expression;
use lct_reports::Rays;
use lct_reports::{Aim, Manifest};
use lct_strategies::{OwnRays, Products};

use super::external::{External, Spec};
use super::registry::{Bounds, Plugins, Registry};
use crate::Strategy;
use crate::system::error::{Error, Result, refuse};
use crate::system::output::note;

/// How cases are to be decomposed and checked. What is empty is left to the defaults.
#[derive(Clone, Default)]
pub(crate) struct Choices {
    pub(crate) strategies: Vec<String>,
    /// The name and the expression of each.
    pub(crate) conjectures: Vec<(String, String)>,
    pub(crate) measures: Vec<(String, String)>,
    /// What a search maximizes or minimizes.
    pub(crate) objective: Option<String>,
    pub(crate) ideal: Option<String>,
    /// `--where`.
    pub(crate) filter: Option<String>,
    pub(crate) strategy_plugins: Vec<Spec>,
    pub(crate) check_plugins: Vec<Spec>,
    pub(crate) measure_plugins: Vec<Spec>,
    pub(crate) rays: Option<Rays>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) dim: Option<usize>,
    pub(crate) margin: Option<u32>,
    pub(crate) without: Vec<CandidateFamily>,
    pub(crate) limit: Option<Factor>,
    /// Whether a single input is judged just as a case of a run is.
    pub(crate) is_like_run: bool,
    /// Whether `products` is tried where the usual strategies find no sum.
    pub(crate) tries_reserve: bool,
}

/// The strategies that exist only in dimension 2.
const PLANAR_STRATEGIES: [&str; 3] = ["module", "facet", "facet-as-printed"];

/// The name that chooses no strategy, unless a plugin has it.
pub(crate) const NO_STRATEGY: &str = "none";

/// Each `[NAME:] EXPR` as its name and its expression. The nameless are numbered.
pub(crate) fn named(kind: &str, texts: &[String]) -> Result<Vec<(String, String)>> {
    let named = |(number, text): (usize, &String)| {
        let (name, expression) = Expression::split_name(text)
            .map_err(|cause| Error::Refused(format!("--{kind}: {cause}")))?;
        Ok((name.map_or_else(|| format!("{kind}-{number}"), str::to_owned), expression.to_owned()))
    };
    (1..).zip(texts).map(named).collect()
}

impl Choices {
    /// Takes what was left out from the run that is resumed.
    pub(crate) fn inherit(&mut self, run: &Manifest) {
        self.dim = Some(run.dim);
        self.rays = self.rays.take().or(run.rays.clone());
        self.objective = self.objective.take().or(run.objective().map(str::to_owned));
        self.ideal = self.ideal.take().or(run.ideal.clone());
        self.filter = self.filter.take().or(run.filter.clone());
        self.limit = self.limit.or(Some(run.factor()));
        self.margin = self.margin.or(run.margin.filter(|_| !run.any_margin));
        if self.without.is_empty() {
            self.without =
                run.without.iter().filter_map(|name| CandidateFamily::named(name)).collect();
        }
        if self.strategies.is_empty() {
            self.strategies = if run.decomposes() {
                run.strategies.clone()
            } else {
                vec![NO_STRATEGY.to_owned()]
            };
        }
        if self.measures.is_empty() {
            self.measures =
                run.typed_measures().map(|(name, text)| (name.clone(), text.clone())).collect();
        }
        if self.conjectures.is_empty() {
            self.conjectures = run
                .expressions
                .iter()
                .map(|name| (name.clone(), run.conjectures[name].clone()))
                .collect();
        }
    }

    /// The name and the expression of all that is recorded of a case: the objective, the typed measures, and the
    /// field that each plugin gives.
    pub(crate) fn all_measures(&self) -> Vec<(String, String)> {
        let objective = self.objective.iter().map(|text| (Aim::OBJECTIVE.to_owned(), text.clone()));
        let fields = self
            .measure_plugins
            .iter()
            .map(|spec| (spec.name.clone(), format!("field(\"{}\")", spec.name)));
        objective.chain(self.measures.iter().cloned()).chain(fields).collect()
    }

    /// The texts of all expressions about a case.
    fn questions(&self) -> impl Iterator<Item = &String> {
        let named = self.conjectures.iter().chain(&self.measures).map(|(_, text)| text);
        named.chain(&self.objective).chain(&self.filter)
    }

    /// Those that can be read before the strategies are known.
    fn expressions(&self) -> impl Iterator<Item = Expression> {
        self.questions().filter_map(|text| Expression::with_any_strategy(text).ok())
    }

    pub(crate) fn asks_for_answers(&self) -> bool {
        self.expressions().any(|expression| expression.asks_for_answers())
    }

    /// Sets the limit.
    pub(crate) fn take_effect(&self) {
        self.factor().set();
    }

    /// Tells the user what to know of the words. A run says that in its verdict instead.
    pub(crate) fn warn(&self) {
        let ideal = || self.ideal.as_ref().and_then(|text| Expression::new(text, &[]).ok());
        let mut expressions = self.expressions().chain(ideal());
        if let Some(warning) = expressions.find_map(|own| own.warning(ideal().as_ref())) {
            note(format!("note: {warning}"));
        }
    }

    /// Whether they name something that only dimension 2 has, or a plugin, which expects that dimension unless told otherwise.
    pub(crate) fn prefers_dimension_2(&self) -> bool {
        let questions =
            self.questions().flat_map(|text| text.split(|c: char| !c.is_alphanumeric()));
        let mut names = questions.chain(self.strategies.iter().map(String::as_str));
        names.any(|name| name == "freedom" || PLANAR_STRATEGIES.contains(&name))
            || !self.strategy_plugins.is_empty()
            || !self.check_plugins.is_empty()
    }

    pub(crate) fn names(&self, strategy: &str) -> bool {
        self.strategies.iter().any(|name| name.trim() == strategy)
    }

    /// Whether the strategies are left to the program.
    pub(crate) fn has_usual_strategies(&self) -> bool {
        self.strategies.is_empty() || self.names("all")
    }

    /// Whether they ask for the built-in `products` or `own-rays`. Those exist only in the setting of any
    /// dimension, which all cases then have.
    pub(crate) fn needs_any_setting(&self, registry: &Registry) -> bool {
        let is_built_in = |name: &str| {
            registry.has_no_plugin_called(name)
                && self.strategy_plugins.iter().all(|spec| spec.name != name)
        };
        self.rays.is_some()
            || [Products::NAME, OwnRays::NAME]
                .iter()
                .any(|name| self.names(name) && is_built_in(name))
    }

    pub(crate) fn factor(&self) -> Factor {
        self.limit.unwrap_or(Factor::ONE)
    }

    pub(crate) fn bounds(&self) -> Bounds {
        let mut candidates = Candidates::default();
        candidates.margin = self.margin.unwrap_or(candidates.margin);
        candidates.without = self.without.iter().copied().collect();
        let is_restricted = self.margin.is_some() || !self.without.is_empty();
        Bounds { dim: self.dim.unwrap_or(2), candidates, is_restricted }
    }

    pub(crate) fn start<D: Scope>(
        &self,
        spec: &Spec,
        plugins: &mut Plugins<D>,
    ) -> Result<Arc<External>> {
        let external =
            Arc::new(External::start(spec, self.timeout.unwrap_or(Duration::from_secs(10)))?);
        plugins.externals.push(Arc::clone(&external));
        Ok(external)
    }

    /// Starts the external strategies, checks and measures, and adds them to `plugins`.
    pub(crate) fn register<D: Scope>(&self, plugins: &mut Plugins<D>) -> Result<()> {
        for spec in &self.strategy_plugins {
            let strategy = self.start(spec, plugins)?;
            plugins.add_strategy(strategy);
        }
        for spec in &self.check_plugins {
            let check = self.start(spec, plugins)?;
            plugins.checks.push(check);
        }
        self.start_measures(plugins)?;
        plugins.validate()
    }

    pub(crate) fn start_measures<D: Scope>(&self, plugins: &mut Plugins<D>) -> Result<()> {
        for spec in &self.measure_plugins {
            if spec.name.contains(['"', '\\']) {
                refuse!("the name of a measure plugin may have no `\"` and no backslash");
            }
            let measure = self.start(spec, plugins)?;
            plugins.measures.push(measure);
        }
        Ok(())
    }

    /// The strategies that are named; all, if none is.
    pub(crate) fn strategies<D: Scope>(
        &self,
        plugins: &Plugins<D>,
    ) -> Result<Vec<Arc<dyn Strategy<D>>>> {
        let known: Vec<&str> = plugins.strategies.iter().map(|strategy| strategy.name()).collect();
        if self.strategies.iter().any(|name| name == NO_STRATEGY) && !known.contains(&NO_STRATEGY) {
            if self.rays.is_some() {
                refuse!("--strategy none decomposes nothing, and so would not use --rays");
            }
            if self.strategies.len() > 1 || !self.strategy_plugins.is_empty() {
                refuse!("--strategy none decomposes nothing, and so goes with no other strategy");
            }
            return Ok(Vec::new());
        }
        if let Some(name) = self.strategies.iter().find(|name| {
            PLANAR_STRATEGIES.contains(&name.as_str()) && !known.contains(&name.as_str())
        }) {
            if self.rays.is_some() || self.names(Products::NAME) {
                refuse!(
                    "the strategy `{name}` is for dimension 2 alone, and cannot run beside products or --rays"
                );
            }
            refuse!(
                "there is no strategy `{name}` above dimension 2, only {}. For modules of dimension at most 2, give --dim 2",
                known.join(", ")
            );
        }
        let lp = lct_strategies::LinearProgramming::NAME;
        if self.names(lp)
            && !known.contains(&lp)
            && (self.rays.is_some() || self.names(Products::NAME))
        {
            refuse!("the strategy `{lp}` cannot run beside products or --rays");
        }
        let all = plugins.strategies.iter().filter(|strategy| strategy.in_all());
        let all: Vec<&str> = all.map(|strategy| strategy.name()).collect();
        let mut wanted =
            if self.strategies.is_empty() { all } else { expand(&self.strategies, &all) };
        let own_rays = plugins.strategies.iter().find(|strategy| strategy.name() == OwnRays::NAME);
        match (&self.rays, own_rays.is_some_and(|strategy| strategy.offer().is_some())) {
            (Some(_), true) => wanted.push(OwnRays::NAME),
            (Some(_), false) => {
                refuse!("--rays is for the built-in strategy own-rays, but a plugin has that name")
            }
            (None, true) if self.names(OwnRays::NAME) => {
                refuse!("the strategy own-rays needs --rays FILE")
            }
            (None, _) => {}
        }
        let chosen = choose("strategy", wanted, &known, &self.strategy_plugins)?;
        Ok(chosen.into_iter().map(|position| Arc::clone(&plugins.strategies[position])).collect())
    }
}

/// The samplers called `names`; without names, the plugins or else the default mix.
pub(crate) fn generators<D: Scope>(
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
