//! Stanley–Reisner rings of complexes of dimension 2.

use lct_algebra::{CaseOf, Field, Module, Three};
use rand::Rng;

use super::reach;
use crate::monomials::{stanley_reisner, subsets};
use crate::{Draw, Generator, GeneratorError};

/// The triangles of the projective plane on six vertices. Chance would seldom find such torsion.
const PROJECTIVE_PLANE: [u32; 10] = [
    0b001011, 0b100011, 0b001101, 0b010101, 0b110001, 0b010110, 0b100110, 0b011010, 0b101100,
    0b111000,
];

/// One ring over QQ or ZZ/2. Its window is at most 3, so mostly a twist of a second is added.
pub(super) struct Complexes;

impl Generator<Three> for Complexes {
    fn name(&self) -> &str {
        "simplicial"
    }

    fn description(&self) -> &str {
        "Stanley-Reisner rings of 2-dimensional complexes over QQ and ZZ/2, and sums of two"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<CaseOf<Three>, GeneratorError> {
        let field = if draw.random() { Field::RATIONALS } else { Field::prime(2)? };
        let vertices = draw.random_range(4..=5 + reach(draw) as u32 / 2) as usize;
        let mut summands = vec![stanley_reisner(field, vertices, &complex(draw, vertices), 0)?];
        if draw.random_ratio(4, 5) {
            let twist = -draw.random_range(3..=2 + reach(draw));
            summands.push(stanley_reisner(field, vertices, &complex(draw, vertices), twist)?);
        }
        Ok(CaseOf::from_module(Module::new(summands)?)?)
    }
}

fn complex(draw: &mut Draw, vertices: usize) -> Vec<u32> {
    let is_projective = vertices >= 6 && draw.random_ratio(1, 4);
    let mut faces = if is_projective { PROJECTIVE_PLANE.to_vec() } else { vec![0b111] };
    let triangles = draw.random_range(1..=if is_projective { 1 } else { 12 });
    let edges = draw.random_range(0..=6);
    faces.extend(subsets(vertices, 3).filter(|_| draw.random_ratio(triangles, 20)));
    faces.extend(subsets(vertices, 2).filter(|_| draw.random_ratio(edges, 20)));
    faces.extend((0..vertices).map(|vertex| 1 << vertex));
    faces
}
