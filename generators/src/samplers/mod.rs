//! Random generators.
//!
//! Stored runs replay by calling these again, so what one draws for a seed must never change. A new
//! distribution is a new sampler.

mod admissible;
pub mod any;
mod columns;
mod cone;
mod graph;
mod monomial;
mod monotone;
mod presentation;
pub mod three;

pub use admissible::Admissible;
pub use columns::Columns;
pub use cone::ConePoints;
pub use graph::Graphs;
use lct_algebra::Degree;
pub use monomial::Monomials;
pub use monotone::Monotone;
pub use presentation::Presentations;
use rand::Rng;

use crate::{Draw, Generator};

/// The built-in samplers of dimension 2.
pub fn standard() -> Vec<Box<dyn Generator>> {
    vec![
        Box::new(Admissible),
        Box::new(Monotone),
        Box::new(Columns),
        Box::new(Monomials),
        Box::new(ConePoints),
        Box::new(Presentations),
        Box::new(Graphs),
    ]
}

/// The degree near which a case starts: negative more often than not.
fn base_degree(draw: &mut Draw) -> Degree {
    let size = draw.size() as Degree;
    draw.random_range(-3 * size / 2..=size / 2)
}

/// From 1 to `most`, but once in a hundred times 0, so that the zero table occurs.
fn summand_count(draw: &mut Draw, most: u32) -> u32 {
    if draw.random_range(0..100_u32) == 0 { 0 } else { draw.random_range(1..=most) }
}
