//! Sums of admissible columns.

use lct_algebra::{AdmissibleColumn, Case, Degree, Error, Module, Summand};
use rand::Rng;

use super::{base_degree, summand_count};
use crate::{Draw, Generator, GeneratorError};

/// Up to `size` admissible columns in several degrees, each as its lex-segment ideal.
#[derive(Clone, Copy, Debug, Default)]
pub struct Admissible;

impl Generator for Admissible {
    fn name(&self) -> &str {
        "admissible"
    }

    fn description(&self) -> &str {
        "sums of admissible columns, with their generators in column 2"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<Case, GeneratorError> {
        let (base, count) = (base_degree(draw), summand_count(draw, draw.size()));
        let mut summands = Vec::with_capacity(count as usize);
        add_ideals(draw, base, count, &mut summands)?;
        Ok(Case::from_module(Module::new(summands)?)?)
    }
}

/// Adds the ideals of `count` columns, generated from `base` to `size` degrees above it.
pub(super) fn add_ideals(
    draw: &mut Draw,
    base: Degree,
    count: u32,
    summands: &mut Vec<Summand>,
) -> Result<(), Error> {
    for _ in 0..count {
        let degree = base + draw.random_range(0..=draw.size() as Degree);
        summands.push(column(draw, degree)?.ideal());
    }
    Ok(())
}

/// A column that rises 1, 2, 3, … to a random height, and then falls at a random pace.
pub(super) fn column(draw: &mut Draw, degree: Degree) -> Result<AdmissibleColumn, Error> {
    let size = draw.size();
    let mut height = draw.random_range(0..=size.div_ceil(2) + size / 8);
    let mut entries = Vec::with_capacity(size as usize + 1);
    entries.extend(1..=height);
    let pace = draw.random_range(1..=height.max(1));
    while height > 0 && entries.len() <= size as usize {
        height = height.saturating_sub(draw.random_range(0..=pace));
        entries.push(height);
    }
    AdmissibleColumn::new(degree, entries)
}
