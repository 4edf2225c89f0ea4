//! The plugins that a program offers.

use std::sync::Arc;

use lct_algebra::{Candidates, Dimension, Three, Two};
use lct_generators::samplers;
use lct_reports::{Fault, Manifest, Status};
use lct_strategies::LinearProgramming;

use super::checks::{self, Check};
use super::external::External;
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
}

impl Registry {
    /// The built-in plugins.
    pub fn standard() -> Self {
        let lp = Box::new(LinearProgramming::default());
        Self {
            two: Plugins::new(samplers::standard(), lct_strategies::standard(), checks::standard()),
            three: Plugins::new(samplers::three::standard(), vec![lp], checks::of_dimension_3()),
        }
    }

    /// Adds a sampler for `run`, or, if it has a [`count`](Generator::count), a space for `enumerate`.
    #[must_use]
    pub fn with_generator(mut self, generator: impl Generator + 'static) -> Self {
        self.two.generators.push(Arc::new(generator));
        self
    }

    /// Adds a strategy. One that is called `lp` takes the place of the built-in one.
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
}

/// The plugins of one dimension.
#[derive(Clone)]
pub(crate) struct Plugins<D: Dimension> {
    pub(crate) generators: Vec<Arc<dyn Generator<D>>>,
    pub(crate) strategies: Vec<Arc<dyn Strategy<D>>>,
    pub(crate) checks: Vec<Arc<dyn Check<D>>>,
    /// Those of them that are other programs.
    pub(crate) externals: Vec<Arc<External>>,
    pub(crate) candidates: Candidates,
    /// Whether the name `lp` may still be taken over, as programs older than that strategy do.
    is_lp_spare: bool,
}

impl<D: Dimension> Plugins<D> {
    fn new(
        generators: Vec<Box<dyn Generator<D>>>,
        strategies: Vec<Box<dyn Strategy<D>>>,
        checks: Vec<Box<dyn Check<D>>>,
    ) -> Self {
        Self {
            generators: generators.into_iter().map(Arc::from).collect(),
            strategies: strategies.into_iter().map(Arc::from).collect(),
            checks: checks.into_iter().map(Arc::from).collect(),
            externals: Vec::new(),
            candidates: Candidates::default(),
            is_lp_spare: D::DIM == 2,
        }
    }

    pub(crate) fn add_strategy(&mut self, strategy: Arc<dyn Strategy<D>>) {
        if strategy.name() == LinearProgramming::NAME && std::mem::take(&mut self.is_lp_spare) {
            self.strategies.retain(|built_in| built_in.name() != LinearProgramming::NAME);
        }
        self.strategies.push(strategy);
    }

    pub(crate) fn samplers(&self) -> impl Iterator<Item = &Arc<dyn Generator<D>>> {
        self.generators.iter().filter(|generator| generator.count().is_none())
    }

    pub(crate) fn enumerators(&self) -> impl Iterator<Item = &Arc<dyn Generator<D>>> {
        self.generators.iter().filter(|generator| generator.count().is_some())
    }

    /// `spaces` are the names of the built-in ones.
    pub(crate) fn validate<'a>(&'a self, spaces: impl Iterator<Item = &'a str>) -> Result<()> {
        validate_names("generator", self.generators.iter().map(|plugin| plugin.name()))?;
        validate_names("strategy", self.strategies.iter().map(|plugin| plugin.name()))?;
        validate_names("space", spaces.chain(self.enumerators().map(|plugin| plugin.name())))?;
        let reserved = [Fault::GENERATOR, Status::Crashed.name(), Status::Timeout.name()];
        validate_names(
            "check",
            reserved.into_iter().chain(self.checks.iter().map(|plugin| plugin.name())),
        )
    }
}

fn validate_names<'a>(kind: &str, names: impl Iterator<Item = &'a str>) -> Result<()> {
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
