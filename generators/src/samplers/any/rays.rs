//! Rational points of the cone that come with no module.

use lct_algebra::{Any, AnyRay, CaseOf, Error, Rho, Roots, TableOf, TermOf, fraction};
use rand::Rng;

use super::{below, dimension, reach};
use crate::{Draw, Generator, GeneratorError};

/// Positive sums of rays ρ, of which the first two cannot be compared.
pub(super) struct RaySums;

impl Generator<Any> for RaySums {
    fn name(&self) -> &str {
        "rays"
    }

    fn description(&self) -> &str {
        "positive sums of rays that are no chain; no module"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<CaseOf<Any>, GeneratorError> {
        let d = dimension(draw);
        let mut sequences = vec![roots(draw, d)?, roots(draw, d)?];
        while sequences[0].dominates(&sequences[1]) || sequences[1].dominates(&sequences[0]) {
            sequences = vec![roots(draw, d)?, roots(draw, d)?];
        }
        for _ in 0..below(draw, 1 + reach(draw) as usize) {
            let count = 1 + below(draw, d);
            sequences.push(roots(draw, count)?);
        }
        let mut terms = Vec::new();
        for roots in sequences {
            let base = 1 + below(draw, roots.len());
            let coefficient = fraction(draw.random_range(1..=4_u32), draw.random_range(1..=3_u32));
            terms.push(TermOf::new(coefficient, AnyRay::Rho(Rho::new(roots, base)?)));
        }
        Ok(CaseOf::from_table(TableOf::sum_of(&terms)?))
    }
}

/// Mostly consecutive, as for a module that is not far from Cohen–Macaulay.
fn roots(draw: &mut Draw, count: usize) -> Result<Roots, Error> {
    let most = reach(draw) as i32;
    let mut roots = vec![draw.random_range(0..=most)];
    for place in 1..count {
        let gap = if below(draw, count) < 2 { draw.random_range(1..=most) } else { 0 };
        roots.push(roots[place - 1] - 1 - gap);
    }
    Roots::new(roots)
}
