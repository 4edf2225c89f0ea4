//! Rational points of the cone.

use lct_algebra::{Case, Degree, Ray, Table, Term, fraction};
use rand::Rng;

use super::{base_degree, summand_count};
use crate::{Draw, Generator, GeneratorError};

/// Positive combinations of rays. Half have few terms, and so lie on faces of low dimension.
#[derive(Clone, Copy, Debug, Default)]
pub struct ConePoints;

impl Generator for ConePoints {
    fn name(&self) -> &str {
        "cone"
    }

    fn description(&self) -> &str {
        "rational combinations of rays, often of few; no module"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<Case, GeneratorError> {
        let (base, size) = (base_degree(draw), draw.size());
        let most = if draw.random() { 2 + size / 4 } else { 2 * size };
        let count = summand_count(draw, most);
        let largest_denominator = draw.random_range(1..=2 + size / 2);
        let term = |_| {
            let twist = -base - draw.random_range(0..=(size + size / 4) as Degree);
            let ray = match draw.random_range(0..10_u32) {
                0 => Ray::field(twist),
                1 => Ray::line(twist),
                2 => Ray::ring(twist),
                _ => Ray::maximal(draw.random_range(1..=size), twist),
            };
            let numerator = draw.random_range(1..=size.div_ceil(2));
            Term::new(fraction(numerator, draw.random_range(1..=largest_denominator)), ray)
        };
        Ok(Case::from_table(Table::from_terms(&(0..count).map(term).collect::<Vec<_>>())?))
    }
}
