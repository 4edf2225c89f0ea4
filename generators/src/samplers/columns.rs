//! The setting of Lemma 5.8.

use lct_algebra::{Case, Module};
use rand::Rng;

use super::{admissible, base_degree, monotone, summand_count};
use crate::{Draw, Generator, GeneratorError};

/// Admissible columns and a monotone one, added up in h¹.
#[derive(Clone, Copy, Debug, Default)]
pub struct Columns;

impl Generator for Columns {
    fn name(&self) -> &str {
        "columns"
    }

    fn description(&self) -> &str {
        "admissible plus monotone columns, the setting of Lemma 5.8"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<Case, GeneratorError> {
        let (base, size) = (base_degree(draw), draw.size());
        let (count, steps) =
            (summand_count(draw, size - size / 4), draw.random_range(1..=size.div_ceil(2)));
        let mut summands = Vec::with_capacity((count + steps) as usize);
        admissible::add_ideals(draw, base, count, &mut summands)?;
        monotone::add_lines(draw, base, steps, &mut summands)?;
        Ok(Case::from_module(Module::new(summands)?)?)
    }
}
