//! The plugins that a program offers.

use std::sync::Arc;

use lct_algebra::{Any, Candidates, Scope, Three, Two};
use lct_generators::samplers;
use lct_reports::{Fault, Manifest, Space, Status};
use lct_strategies::{ChainAlgorithm, Lifting, LinearProgramming, OwnRays, Products};

use super::checks::{self, Check};
use super::external::External;
use super::spaces::{self, BuiltIn};
use crate::system::error::{Result, refuse};
use crate::{Generator, Strategy};

/// Generators, strategies and checks, each under a name of its own.
///
/// A name has 1 to 64 characters, none of them `,`, `=` or a control character, and is not `all`.
/// [`main`](crate::main) refuses a registry with a bad or repeated name. A plugin sees only cases of
/// the dimension that it was added for.
#[derive(Clone)]
pub struct Registry {
    pub(crate) two: Plugins<Two>,
    pub(crate) three: Plugins<Three>,
    pub(crate) any: Plugins<Any>,
}

impl Registry {
    /// The built-in plugins.
    pub fn standard() -> Self {
        let mut two = Plugins::new(
            samplers::standard(),
            &spaces::TWO,
            lct_strategies::standard(),
            checks::standard(),
        );
        two.spare = vec![LinearProgramming::NAME, ChainAlgorithm::NAME];
        let (greedy, chain) = (Box::new(Lifting::default()), Box::new(ChainAlgorithm::default()));
        let mut three = Plugins::new(
            samplers::three::standard(),
            &spaces::THREE,
            vec![Box::new(LinearProgramming::default()), greedy.clone(), chain.clone()],
            checks::of_dimension_3(),
        );
        three.spare = vec![Lifting::NAME, ChainAlgorithm::NAME];
        let own_rays = Box::new(OwnRays::new(Arc::default(), 0));
        let mut any = Plugins::new(
            samplers::any::standard(),
            &spaces::ANY,
            vec![greedy, chain, Box::new(Products::default()), own_rays],
            checks::of_any_dimension(),
        );
        any.spare = vec![Products::NAME, OwnRays::NAME];
        Self { two, three, any }
    }

    /// Whether no plugin has the name of this strategy of any dimension.
    pub(crate) fn has_no_plugin_called(&self, name: &str) -> bool {
        self.two.strategies.iter().all(|strategy| strategy.name() != name)
            && self.three.strategies.iter().all(|strategy| strategy.name() != name)
            && !self.any.taken_over.contains(&name)
    }

    pub(crate) fn validate(&self) -> Result<()> {
        self.two.validate()?;
        self.three.validate()?;
        self.any.validate()
    }

    /// Adds a sampler for `run`, or, if it has a [`count`](Generator::count), a space for `enumerate`.
    #[must_use]
    pub fn with_generator(mut self, generator: impl Generator + 'static) -> Self {
        self.two.generators.push(Arc::new(generator));
        self
    }

    /// Adds a strategy. One that is called `lp` or `chain` takes the place of the built-in one.
    #[must_use]
    pub fn with_strategy(mut self, strategy: impl Strategy + 'static) -> Self {
        self.two.add_strategy(Arc::new(strategy));
        self
    }

    /// Adds a check, which every case then meets after the earlier ones.
    #[must_use]
    pub fn with_check(mut self, check: impl Check + 'static) -> Self {
        self.two.checks.push(Arc::new(check));
        self
    }

    /// [`Self::with_generator`], for `--dim 3`.
    #[must_use]
    pub fn with_generator_3(mut self, generator: impl Generator<Three> + 'static) -> Self {
        self.three.generators.push(Arc::new(generator));
        self
    }

    /// Adds a strategy for dimension 3.
    #[must_use]
    pub fn with_strategy_3(mut self, strategy: impl Strategy<Three> + 'static) -> Self {
        self.three.add_strategy(Arc::new(strategy));
        self
    }

    /// [`Self::with_check`], for dimension 3.
    #[must_use]
    pub fn with_check_3(mut self, check: impl Check<Three> + 'static) -> Self {
        self.three.checks.push(Arc::new(check));
        self
    }

    /// [`Self::with_generator`], for `--dim 4` and above. Its draw tells it the dimension.
    #[must_use]
    pub fn with_generator_any(mut self, generator: impl Generator<Any> + 'static) -> Self {
        self.any.generators.push(Arc::new(generator));
        self
    }

    /// Adds a strategy for `--dim 4` and above. One that is called `products` or `own-rays` takes the place of
    /// the built-in one.
    #[must_use]
    pub fn with_strategy_any(mut self, strategy: impl Strategy<Any> + 'static) -> Self {
        self.any.add_strategy(Arc::new(strategy));
        self
    }

    /// [`Self::with_check`], for `--dim 4` and above.
    #[must_use]
    pub fn with_check_any(mut self, check: impl Check<Any> + 'static) -> Self {
        self.any.checks.push(Arc::new(check));
        self
    }
}

/// What the flags say of the cases and of their answers.
#[derive(Clone, Copy, Default)]
pub(crate) struct Bounds {
    /// The most that the dimension of a case may be.
    pub(crate) dim: usize,
    /// From dimension 4 on, only the margin counts, which is that of the floor.
    pub(crate) candidates: Candidates,
    /// Whether the user has restricted the candidates of dimension 3 to those.
    pub(crate) is_restricted: bool,
}

impl Bounds {
    /// The highest `dim` bounds only the tables that are decomposed.
    pub(crate) fn admits(self, dimension: usize) -> bool {
        dimension <= self.dim || self.dim == lct_algebra::limits::MAX_DIMENSION
    }

    pub(crate) fn of_run(run: &Manifest) -> Self {
        Self {
            dim: run.dim,
            candidates: run.candidates(),
            is_restricted: run.restriction().is_some(),
        }
    }
}

/// The plugins of one setting.
#[derive(Clone)]
pub(crate) struct Plugins<D: Scope> {
    pub(crate) generators: Vec<Arc<dyn Generator<D>>>,
    pub(crate) strategies: Vec<Arc<dyn Strategy<D>>>,
    pub(crate) checks: Vec<Arc<dyn Check<D>>>,
    pub(crate) measures: Vec<Arc<External>>,
    /// Those of them that are other programs.
    pub(crate) externals: Vec<Arc<External>>,
    pub(crate) spaces: &'static [BuiltIn<D>],
    /// The strategy that decides membership where no facets do, if none was chosen for that.
    pub(crate) decider: Option<Arc<dyn Strategy<D>>>,
    /// What decides it where the chosen ones leave it open.
    pub(crate) last_resort: Option<Arc<dyn Strategy<D>>>,
    /// What `decompose` tries by itself, where its usual strategies find no sum.
    pub(crate) reserve: Option<Arc<dyn Strategy<D>>>,
    pub(crate) bounds: Bounds,
    /// The built-in strategies whose names may be taken over, as programs older than them do.
    spare: Vec<&'static str>,
    taken_over: Vec<&'static str>,
    has_added_strategy: bool,
    /// Those that come with the program. A run that is resumed may have fewer.
    built_in_checks: Vec<Arc<dyn Check<D>>>,
}

impl<D: Scope> Plugins<D> {
    fn new(
        generators: Vec<Box<dyn Generator<D>>>,
        spaces: &'static [BuiltIn<D>],
        strategies: Vec<Box<dyn Strategy<D>>>,
        checks: Vec<Box<dyn Check<D>>>,
    ) -> Self {
        let checks: Vec<Arc<dyn Check<D>>> = checks.into_iter().map(Arc::from).collect();
        Self {
            has_added_strategy: false,
            built_in_checks: checks.clone(),
            generators: generators.into_iter().map(Arc::from).collect(),
            strategies: strategies.into_iter().map(Arc::from).collect(),
            checks,
            measures: Vec::new(),
            externals: Vec::new(),
            spaces,
            decider: None,
            last_resort: None,
            reserve: None,
            bounds: Bounds::default(),
            spare: Vec::new(),
            taken_over: Vec::new(),
        }
    }

    pub(crate) fn within(&self, bounds: Bounds) -> Self {
        Self { bounds, ..self.clone() }
    }

    pub(crate) fn add_strategy(&mut self, strategy: Arc<dyn Strategy<D>>) {
        if let Some(place) = self.spare.iter().position(|&name| name == strategy.name()) {
            let name = self.spare.remove(place);
            self.taken_over.push(name);
            self.strategies.retain(|built_in| built_in.name() != name);
        }
        self.strategies.push(strategy);
        self.has_added_strategy = true;
    }

    pub(crate) fn added_checks(&self) -> Vec<Arc<dyn Check<D>>> {
        let is_added = |check: &&Arc<dyn Check<D>>| {
            self.built_in_checks.iter().all(|own| own.name() != check.name())
        };
        self.checks.iter().filter(is_added).cloned().collect()
    }

    /// Whether no strategy and no check was added.
    pub(crate) fn are_built_in(&self) -> bool {
        !self.has_added_strategy && self.added_checks().is_empty()
    }

    /// Puts `strategy` in the place of the built-in one of its name, unless a plugin has taken that.
    pub(crate) fn configure(&mut self, strategy: &Arc<dyn Strategy<D>>) {
        if !self.taken_over.contains(&strategy.name())
            && let Some(built_in) =
                self.strategies.iter_mut().find(|known| known.name() == strategy.name())
        {
            *built_in = Arc::clone(strategy);
        }
    }

    pub(crate) fn set_deciders(
        &mut self,
        decider: Arc<dyn Strategy<D>>,
        last_resort: Arc<dyn Strategy<D>>,
    ) {
        self.configure(&decider);
        self.configure(&last_resort);
        self.decider = Some(decider);
        self.last_resort = Some(last_resort);
    }

    /// Whether the strategy of this name decides membership. A plugin that has taken such a name does not.
    pub(crate) fn is_decider(&self, name: &str) -> bool {
        !self.taken_over.contains(&name)
            && self.decider.iter().chain(&self.last_resort).any(|own| own.name() == name)
    }

    /// The space of this name, built in or added.
    pub(crate) fn enumerator(&self, space: &Space) -> Result<Arc<dyn Generator<D>>> {
        spaces::enumerator(space, self.spaces, self.enumerators().collect(), self.bounds.dim)
    }

    pub(crate) fn samplers(&self) -> impl Iterator<Item = &Arc<dyn Generator<D>>> {
        self.generators.iter().filter(|generator| generator.count().is_none())
    }

    pub(crate) fn enumerators(&self) -> impl Iterator<Item = &Arc<dyn Generator<D>>> {
        self.generators.iter().filter(|generator| generator.count().is_some())
    }

    pub(crate) fn validate(&self) -> Result<()> {
        let spaces = self.spaces.iter().map(|space| space.name);
        validate_names("generator", self.generators.iter().map(|plugin| plugin.name()))?;
        validate_names("strategy", self.strategies.iter().map(|plugin| plugin.name()))?;
        validate_names("space", spaces.chain(self.enumerators().map(|plugin| plugin.name())))?;
        validate_checks(self.checks.iter())
    }
}

pub(crate) fn validate_checks<'a, D: Scope>(
    checks: impl Iterator<Item = &'a Arc<dyn Check<D>>>,
) -> Result<()> {
    let reserved = [Fault::GENERATOR, Status::Crashed.name(), Status::Timeout.name()];
    validate_names("check", reserved.into_iter().chain(checks.map(|plugin| plugin.name())))
}

pub(crate) fn validate_names<'a>(kind: &str, names: impl Iterator<Item = &'a str>) -> Result<()> {
    let mut taken = vec!["all"];
    for name in names {
        let shown = lct_algebra::text::excerpt(name);
        if !(1..=64).contains(&name.chars().count())
            || name.contains(|c: char| c.is_control() || ",=".contains(c))
        {
            refuse!(
                "the {kind} name `{shown}` must have 1 to 64 characters, and no `,`, `=` or control character"
            );
        }
        if taken.contains(&name) {
            refuse!("the {kind} name `{shown}` is taken; choose another");
        }
        if taken.len() > Manifest::MAX_PLUGINS {
            refuse!(
                "the {kind} `{shown}` is past the limit of {} of a kind",
                Manifest::MAX_PLUGINS
            );
        }
        taken.push(name);
    }
    Ok(())
}
