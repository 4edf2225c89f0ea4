//! Random modules of dimension 3.

mod monomial;
mod multigraded;
mod simplicial;
mod truncated;

use lct_algebra::{Degree, Three};

use crate::{Draw, Generator};

/// The built-in samplers of dimension 3.
pub fn standard() -> Vec<Box<dyn Generator<Three>>> {
    vec![
        Box::new(monomial::Monomials),
        Box::new(multigraded::Matrices),
        Box::new(truncated::Truncations),
        Box::new(simplicial::Complexes),
    ]
}

/// The largest exponent of a variable. It stops growing at size 32, so that no window is past the
/// limit of dimension 3.
fn reach(draw: &Draw) -> Degree {
    2 + draw.size().min(32) as Degree / 4
}
