//! Monomial ideals and subquotients of k\[x,y,z\].

use lct_algebra::{CaseOf, Error, Field, Module, Summand, Three};
use rand::Rng;

use super::reach;
use crate::{Draw, Generator, GeneratorError};

type Ideal = Vec<Vec<u32>>;

/// An ideal, often beside a twisted second ideal, a quotient or a subquotient.
pub(super) struct Monomials;

impl Generator<Three> for Monomials {
    fn name(&self) -> &str {
        "monomial"
    }

    fn description(&self) -> &str {
        "monomial ideals and subquotients of k[x,y,z], with embedded points and lines"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<CaseOf<Three>, GeneratorError> {
        let mut summands = vec![summand(ideal(draw), Vec::new(), 0)?];
        let twist = draw.random_range(-2..=2);
        match draw.random_range(0..6_u32) {
            0 => summands.push(summand(ideal(draw), Vec::new(), twist)?),
            1 => summands.push(summand(vec![vec![0; 3]], ideal(draw), twist)?),
            2 => summands.push(summand(ideal(draw), ideal(draw), twist)?),
            _ => {}
        }
        Ok(CaseOf::from_module(Module::new(summands)?)?)
    }
}

fn summand(ideal: Ideal, relations: Ideal, twist: i32) -> Result<Summand, Error> {
    crate::monomials::subquotient(Field::RATIONALS, 3, ideal, relations, twist)
}

/// Monomials of about one degree, so that few divide another, and powers of some variables. What
/// vanishes on them is a few lines and planes, with points and lines embedded.
fn ideal(draw: &mut Draw) -> Ideal {
    let most = reach(draw) as u32;
    let degree = draw.random_range(most..=3 * most / 2);
    let mut monomials = Ideal::new();
    for _ in 0..draw.random_range(2..=2 + most) {
        let mut monomial = vec![0; 3];
        let absent = draw.random_range(0..6_u32) as usize;
        for _ in 0..degree + draw.random_range(0..=1) {
            let variable = draw.random_range(0..3_u32) as usize;
            let variable = if variable == absent { (variable + 1) % 3 } else { variable };
            monomial[variable] = most.min(monomial[variable] + 1);
        }
        monomials.push(monomial);
    }
    for variable in 0..3 {
        if draw.random() {
            let exponent = draw.random_range(most.div_ceil(2)..=most);
            monomials.push((0..3).map(|i| if i == variable { exponent } else { 0 }).collect());
        }
    }
    crate::monomials::minimal(monomials)
}
