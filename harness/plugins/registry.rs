//! The plugins that a program offers.

use std::sync::Arc;

use lct_reports::{Fault, Manifest, Status};

use crate::system::error::{Result, refuse};

use crate::plugins::checks;
use crate::{Check, Generator, Strategy};

/// Generators, strategies and checks, each under a name of its own.
///
/// A name has 1 to 64 characters, none of them `,`, `=` or a control character, and is not `all`.
/// [`main`](crate::main) refuses a registry with a bad or repeated name.
#[derive(Clone)]
pub struct Registry {
    pub(crate) generators: Vec<Arc<dyn Generator>>,
    pub(crate) strategies: Vec<Arc<dyn Strategy>>,
    pub(crate) checks: Vec<Arc<dyn Check>>,
}

impl Registry {
    /// The built-in plugins.
    pub fn standard() -> Self {
        Self {
            generators: lct_generators::samplers::standard().into_iter().map(Arc::from).collect(),
            strategies: lct_strategies::standard().into_iter().map(Arc::from).collect(),
            checks: checks::standard().into_iter().map(Arc::from).collect(),
        }
    }

    /// Adds a sampler for `run`, or, if it has a [`count`](Generator::count), a space for `enumerate`.
    #[must_use]
    pub fn with_generator(mut self, generator: impl Generator + 'static) -> Self {
        self.generators.push(Arc::new(generator));
        self
    }

    /// Adds a strategy.
    #[must_use]
    pub fn with_strategy(mut self, strategy: impl Strategy + 'static) -> Self {
        self.strategies.push(Arc::new(strategy));
        self
    }

    /// Adds a check, which every case then meets after the earlier ones.
    #[must_use]
    pub fn with_check(mut self, check: impl Check + 'static) -> Self {
        self.checks.push(Arc::new(check));
        self
    }

    pub(crate) fn samplers(&self) -> impl Iterator<Item = &Arc<dyn Generator>> {
        self.generators.iter().filter(|generator| generator.count().is_none())
    }

    pub(crate) fn enumerators(&self) -> impl Iterator<Item = &Arc<dyn Generator>> {
        self.generators.iter().filter(|generator| generator.count().is_some())
    }

    /// The checks that a stored run applied, as far as they are here.
    pub(crate) fn checks_of(&self, run: &Manifest) -> Vec<Arc<dyn Check>> {
        let names = run.theorems.iter().chain(run.conjectures.keys());
        names
            .filter_map(|name| self.checks.iter().find(|check| check.name() == name))
            .cloned()
            .collect()
    }

    pub(crate) fn validate(&self) -> Result<()> {
        validate_names("generator", self.generators.iter().map(|plugin| plugin.name()))?;
        validate_names("strategy", self.strategies.iter().map(|plugin| plugin.name()))?;
        let spaces = crate::plugins::spaces::BUILT_IN.iter().map(|space| space.name);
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
