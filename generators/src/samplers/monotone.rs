//! Modules of dimension at most one.

use lct_algebra::{Case, Degree, Error, Int, Module, MonotoneColumn, Summand};
use rand::Rng;

use super::{admissible, base_degree, summand_count};
use crate::{Draw, Generator, GeneratorError};

/// A monotone column as a sum of twists of k\[x\], with a few cyclic modules of finite length.
#[derive(Clone, Copy, Debug, Default)]
pub struct Monotone;

impl Generator for Monotone {
    fn name(&self) -> &str {
        "monotone"
    }

    fn description(&self) -> &str {
        "monotone columns and finite-length parts: dimension at most 1"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<Case, GeneratorError> {
        let (base, size) = (base_degree(draw), draw.size());
        let steps = summand_count(draw, size);
        let mut summands = Vec::with_capacity((steps + 1 + size / 8) as usize);
        add_lines(draw, base, steps, &mut summands)?;
        for _ in 0..draw.random_range(0..=1 + size / 8) {
            let degree = base + draw.random_range(0..=size as Degree);
            summands.push(admissible::column(draw, degree)?.quotient());
        }
        Ok(Case::from_module(Module::new(summands)?)?)
    }
}

/// Adds a monotone column with `steps` steps down, within twice `size` degrees above `base`.
pub(super) fn add_lines(
    draw: &mut Draw,
    base: Degree,
    steps: u32,
    summands: &mut Vec<Summand>,
) -> Result<(), Error> {
    let span = 2 * draw.size();
    let mut drops = vec![0_u32; span as usize];
    for _ in 0..steps {
        drops[draw.random_range(0..span) as usize] += 1;
    }
    let mut height = steps;
    let entries = drops.iter().map(|drop| {
        height -= drop;
        Int::from(height + drop)
    });
    summands.extend(MonotoneColumn::new(base - 2, entries.collect())?.lines());
    Ok(())
}
