//! What the harness has in each dimension. All else is the same in both.

use std::sync::Arc;

use lct_algebra::{Candidates, Face, TableOf, Three, Two};
use lct_generators::Shrink;
use lct_strategies::LinearProgramming;

use super::checks::Standing;
use super::registry::{Plugins, Registry};
use super::spaces::{self, BuiltIn};
use crate::system::error::Result;

pub(crate) trait Setting: Shrink {
    const SPACES: &'static [BuiltIn<Self>];

    fn plugins(registry: &Registry, candidates: Candidates) -> Plugins<Self>;

    /// What is known of a table before any strategy has run.
    fn standing(table: &TableOf<Self>) -> Standing;

    fn validate(plugins: &Plugins<Self>) -> Result<()> {
        plugins.validate(Self::SPACES.iter().map(|space| space.name))
    }
}

impl Setting for Two {
    const SPACES: &'static [BuiltIn<Self>] = &spaces::PLANAR;

    fn plugins(registry: &Registry, _: Candidates) -> Plugins<Self> {
        registry.two.clone()
    }

    #[inline]
    fn standing(table: &TableOf<Self>) -> Standing {
        Face::of(table).map_or_else(Standing::Outside, |face| Standing::Inside(face.freedom()))
    }
}

impl Setting for Three {
    const SPACES: &'static [BuiltIn<Self>] = &spaces::SOLID;

    /// The first strategy is `lp`, which takes the place of the facets that nobody knows.
    fn plugins(registry: &Registry, candidates: Candidates) -> Plugins<Self> {
        let mut plugins = registry.three.clone();
        plugins.strategies[0] = Arc::new(LinearProgramming::new(candidates));
        plugins.candidates = candidates;
        plugins
    }

    fn standing(_: &TableOf<Self>) -> Standing {
        Standing::Unknown
    }
}
