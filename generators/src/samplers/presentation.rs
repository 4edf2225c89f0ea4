//! Cokernels of random homogeneous matrices.

use std::sync::Arc;

use lct_algebra::{Case, Degree, Field, Int, Module, Piece, Presentation, Summand};
use rand::Rng;

use super::base_degree;
use crate::{Draw, Generator, GeneratorError};

/// Past this product of rows and degree, coefficients over QQ make a case too slow to fuzz with.
const MOST_OVER_RATIONALS: u32 = 40;

/// A degree, and for each row the coefficients of the powers of x.
type Relation = (Degree, Vec<Vec<Int>>);

/// Matrices over QQ, ZZ/2, ZZ/3 and ZZ/32003, whose sides and degrees grow with the root of `size`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Presentations;

impl Generator for Presentations {
    fn name(&self) -> &str {
        "presentation"
    }

    fn description(&self) -> &str {
        "cokernels of random homogeneous matrices, with rank drops and torsion"
    }

    fn generate(&self, draw: &mut Draw) -> Result<Case, GeneratorError> {
        let (base, reach) = (base_degree(draw), (2 * draw.size()).isqrt());
        let (rows, top) = (draw.random_range(1..=reach + 1), draw.random_range(1..=reach + 1));
        let field = match draw.random_range(0..6_u32) {
            0 => Field::prime(2)?,
            1 => Field::prime(3)?,
            3.. if rows * top <= MOST_OVER_RATIONALS => Field::RATIONALS,
            _ => Field::prime(32003)?,
        };
        let generators: Vec<Degree> =
            (0..rows).map(|_| base + draw.random_range(0..=reach as Degree / 2)).collect();
        let density = draw.random_range(2..=6);

        let mut relations: Vec<Relation> = Vec::new();
        for _ in 0..draw.random_range(0..=rows + 2) {
            let degree = base + draw.random_range(1..=(top + reach / 2) as Degree);
            let fresh =
                (degree, generators.iter().map(|g| form(draw, degree - g, density)).collect());
            let relation = match draw.random_range(0..6_u32) {
                // A common factor makes torsion.
                0 => combination(draw, &[fresh]),
                // A combination of other columns makes the rank drop, and H⁰ if it replaces them.
                1 if !relations.is_empty() => combination(draw, &relations),
                2 => {
                    let fresh = [fresh];
                    relations.push(combination(draw, &fresh));
                    combination(draw, &fresh)
                }
                _ => fresh,
            };
            relations.push(relation);
        }
        let matrix = Presentation::new(field, generators, relations)?;
        Ok(Case::from_module(Module::new(vec![Summand::new(
            Piece::Presented(Arc::new(matrix)),
            0,
        )])?)?)
    }
}

/// A form in which each coefficient is drawn with probability `density`/6, and is otherwise zero.
fn form(draw: &mut Draw, degree: Degree, density: u32) -> Vec<Int> {
    (0..=degree)
        .map(|_| if draw.random_ratio(density, 6) { draw.random_range(-3..=3) } else { 0 }.into())
        .collect()
}

/// A random element of the span of `relations`, one degree above them all.
fn combination(draw: &mut Draw, relations: &[Relation]) -> Relation {
    let degree = 1 + relations.iter().map(|relation| relation.0).max().unwrap_or(0);
    let mut sum = vec![Vec::new(); relations.first().map_or(0, |relation| relation.1.len())];
    for (own, entries) in relations {
        for (i, factor) in form(draw, degree - own, 6).iter().enumerate() {
            for (total, entry) in sum.iter_mut().zip(entries).filter(|(_, entry)| !entry.is_empty())
            {
                total.resize(total.len().max(i + entry.len()), Int::ZERO);
                for (value, term) in total[i..].iter_mut().zip(entry) {
                    *value += factor * term;
                }
            }
        }
    }
    (degree, sum)
}
