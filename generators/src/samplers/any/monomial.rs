//! Monomial ideals and subquotients.

use lct_algebra::{Any, CaseOf, Field, Module};
use rand::Rng;

use super::{below, dimension, reach};
use crate::monomials::{minimal, subquotient};
use crate::{Draw, Generator, GeneratorError};

/// An ideal, alone or beside a twisted ideal or quotient; or, in one more variable, a quotient or
/// a subquotient.
pub(super) struct Monomials;

impl Generator<Any> for Monomials {
    fn name(&self) -> &str {
        "monomial"
    }

    fn description(&self) -> &str {
        "monomial ideals, quotients and subquotients, and sums of two"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<CaseOf<Any>, GeneratorError> {
        let (d, kind, twist) = (dimension(draw), below(draw, 6), draw.random_range(-2..=2));
        let n = if kind < 2 { d + 1 } else { d };
        let (first, second, unit) = (ideal(draw, n), ideal(draw, n), vec![vec![0; n]]);
        let parts = match kind {
            0 => vec![(unit, first, 0)],
            1 => vec![(first, second, 0)],
            2 => vec![(first, Vec::new(), 0), (second, Vec::new(), twist)],
            3 => vec![(first, Vec::new(), 0), (unit, second, twist)],
            _ => vec![(first, Vec::new(), 0)],
        };
        let summands = parts.into_iter().map(|(ideal, relations, twist)| {
            subquotient(Field::RATIONALS, n, ideal, relations, twist)
        });
        Ok(CaseOf::from_module(Module::new(summands.collect::<Result<_, _>>()?)?)?)
    }
}

/// Monomials in two to four of the variables each, so that few divide another.
fn ideal(draw: &mut Draw, variables: usize) -> Vec<Vec<u32>> {
    let most = reach(draw);
    let mut monomials = Vec::new();
    for _ in 0..draw.random_range(2..=2 + most.min(4) + variables as u32 / 3) {
        let mut monomial = vec![0; variables];
        for _ in 0..draw.random_range(2..=4) {
            monomial[below(draw, variables)] = draw.random_range(1..=most);
        }
        monomials.push(monomial);
    }
    minimal(monomials)
}
