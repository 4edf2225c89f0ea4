//! Random monomial modules.

use lct_algebra::{Case, Degree, Module, Monomial, MonomialIdeal, Summand};
use rand::Rng;

use super::{base_degree, summand_count};
use crate::{Draw, Generator, GeneratorError};

/// Direct sums of twisted monomial ideals I, quotients R/I and subquotients I/J.
#[derive(Clone, Copy, Debug, Default)]
pub struct Monomials;

impl Generator for Monomials {
    fn name(&self) -> &str {
        "monomial"
    }

    fn description(&self) -> &str {
        "sums of twisted monomial ideals, quotients and subquotients of k[x,y]"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<Case, GeneratorError> {
        let (base, size) = (base_degree(draw), draw.size());
        let count = summand_count(draw, size - size / 4);
        let summand = |_| {
            let twist = -base - draw.random_range(0..=size as Degree);
            match draw.random_range(0..5_u32) {
                0 => Summand::quotient(ideal(draw), twist),
                1 => Summand::subquotient(ideal(draw), ideal(draw), twist),
                _ => Summand::ideal(ideal(draw), twist),
            }
        };
        Ok(Case::from_module(Module::new((0..count).map(summand).collect())?)?)
    }
}

/// A few random monomials; half of the time with powers of x and y, which make it m-primary.
fn ideal(draw: &mut Draw) -> MonomialIdeal {
    let most = draw.size() - draw.size() / 4;
    let powers = if draw.random() { 2 } else { 0 };
    let count = powers + draw.random_range(1..=draw.size().div_ceil(2));
    MonomialIdeal::new((0..count).map(|i| match powers - i.min(powers) {
        2 => Monomial::new(draw.random_range(1..=most), 0),
        1 => Monomial::new(0, draw.random_range(1..=most)),
        _ => Monomial::new(draw.random_range(0..=most), draw.random_range(0..=most)),
    }))
}
