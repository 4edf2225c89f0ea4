//! Random cases of any dimension.

mod edge_powers;
mod monomial;
mod rays;
mod simplicial;

use lct_algebra::{Any, Field};
use rand::Rng;

use crate::{Draw, Generator, GeneratorError};

/// The built-in samplers from dimension 4 on.
pub fn standard() -> Vec<Box<dyn Generator<Any>>> {
    vec![
        Box::new(monomial::Monomials),
        Box::new(simplicial::Complexes),
        Box::new(edge_powers::EdgePowers),
        Box::new(rays::RaySums),
    ]
}

/// From 4 to that of the run, and that one at least half of the time.
fn dimension(draw: &mut Draw) -> usize {
    let most = draw.dimension() as u32;
    if draw.random() { most as usize } else { draw.random_range(4..=most) as usize }
}

/// How far exponents and roots range. It stops growing at size 32.
fn reach(draw: &Draw) -> u32 {
    1 + draw.size().min(32) / 4
}

fn field(draw: &mut Draw) -> Result<Field, GeneratorError> {
    Ok(if draw.random() { Field::RATIONALS } else { Field::prime(2)? })
}

/// A number below `end`, the same on every machine.
fn below(draw: &mut Draw, end: usize) -> usize {
    draw.random_range(0..end as u32) as usize
}
