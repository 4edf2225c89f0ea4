//! Choosing plugins by name.

use std::sync::Arc;
use std::time::Duration;

use super::values;
use crate::plugins::external::{External, Spec};
use crate::system::error::{Error, Result, refuse};
use crate::{Registry, Strategy};

/// The flags that bring in external strategies.
#[derive(clap::Args)]
pub(super) struct Externals {
    /// A program to use as a strategy; it speaks JSON lines. May be repeated
    #[arg(long, value_name = "NAME=COMMAND")]
    pub(super) strategy_plugin: Vec<Spec>,
    /// How long an external plugin may take over one answer, its start included [default: 10s]
    #[arg(long, value_name = "TIME", value_parser = values::duration)]
    pub(super) timeout: Option<Duration>,
}

/// The flags that choose strategies.
#[derive(clap::Args)]
pub(super) struct Strategies {
    /// `all` is greedy, module, facet and the plugins given [default: all]
    #[arg(long, value_name = "all|A,B", value_delimiter = ',')]
    pub(super) strategy: Vec<String>,
    #[command(flatten)]
    pub(super) externals: Externals,
}

impl Externals {
    pub(super) fn start(&self, spec: &Spec) -> Result<External> {
        External::new(spec, self.timeout.unwrap_or(Duration::from_secs(10))).started()
    }

    pub(super) fn register(&self, mut registry: Registry) -> Result<Registry> {
        for spec in &self.strategy_plugin {
            registry = registry.with_strategy(self.start(spec)?);
        }
        registry.validate().map(|()| registry)
    }
}

/// The strategies called `names`; all, if there are no names.
pub(super) fn strategies(
    names: &[String],
    plugins: &[Spec],
    registry: &Registry,
) -> Result<Vec<Arc<dyn Strategy>>> {
    let known: Vec<&str> = registry.strategies.iter().map(|strategy| strategy.name()).collect();
    let all: Vec<&str> = registry
        .strategies
        .iter()
        .filter(|strategy| strategy.in_all())
        .map(|strategy| strategy.name())
        .collect();
    let chosen = choose(
        "strategy",
        if names.is_empty() { all.clone() } else { expand(names, &all) },
        &known,
        plugins,
    )?;
    Ok(chosen.into_iter().map(|position| Arc::clone(&registry.strategies[position])).collect())
}

/// The samplers called `names`; without names, the plugins or else the default mix.
pub(super) fn generators(
    names: &[String],
    plugins: &[Spec],
    registry: &Registry,
) -> Result<Vec<String>> {
    let known: Vec<&str> = registry.samplers().map(|generator| generator.name()).collect();
    let wanted = match (names, plugins) {
        ([], []) => registry
            .samplers()
            .filter(|generator| generator.by_default())
            .map(|generator| generator.name())
            .collect(),
        ([], _) => plugins.iter().map(|spec| spec.name.as_str()).collect(),
        _ => expand(names, &known),
    };
    Ok(choose("generator", wanted, &known, plugins)?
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
