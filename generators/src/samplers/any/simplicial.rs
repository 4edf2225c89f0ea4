//! Stanley–Reisner rings.

use lct_algebra::{Any, CaseOf};
use rand::Rng;

use super::{below, dimension, field, reach};
use crate::monomials::complex;
use crate::{Draw, Generator, GeneratorError};

/// A few random facets, not all of one size, over QQ or ZZ/2.
pub(super) struct Complexes;

impl Generator<Any> for Complexes {
    fn name(&self) -> &str {
        "simplicial"
    }

    fn description(&self) -> &str {
        "Stanley-Reisner rings of complexes, over QQ and ZZ/2"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<CaseOf<Any>, GeneratorError> {
        let (field, d, reach) = (field(draw)?, dimension(draw), reach(draw) as usize);
        let vertices = d + 2 + below(draw, reach.min(4));
        let mut facets = Vec::new();
        for number in 0..2 + below(draw, 3 * reach) {
            let size =
                if number == 0 || draw.random_ratio(2, 3) { d } else { d - 1 - below(draw, 2) };
            let mut facet = 0_u32;
            while (facet.count_ones() as usize) < size {
                facet |= 1 << below(draw, vertices);
            }
            facets.push(facet);
        }
        Ok(complex(field, vertices, &facets)?)
    }
}
