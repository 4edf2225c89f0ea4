//! All monomial ideals of k\[x,y,z\] that are generated up to a degree.
//!
//! Such an ideal is known by the monomials up to that degree which it lacks. For each power of z
//! these make a staircase in x and y, which lies within the one before.

use std::sync::Arc;

use lct_algebra::{CaseOf, Field, Int, Module, Multigraded, Piece, Summand, Three};

use super::{check_bound, locate};
use crate::{Draw, Generator, GeneratorError};

/// Bit 8x + y stands for the monomial with these exponents.
type Staircase = u64;

/// The ideals other than zero, as modules. The first is the ring.
#[derive(Clone, Debug)]
pub struct AllIdealsOfThree {
    /// For each power of z, its staircases, each with the number of ways to go on from it.
    layers: Vec<Vec<(Staircase, u64)>>,
}

/// The staircases of monomials of degree below `end`, from column x on, where no column is
/// higher than `ceiling`.
fn staircases(end: u32, x: u32, ceiling: u32) -> Vec<Staircase> {
    let mut all = vec![0];
    for height in 1..=ceiling.min(end - x) {
        let column = ((1 << height) - 1) << (8 * x);
        all.extend(staircases(end, x + 1, height).into_iter().map(|rest| column | rest));
    }
    all
}

impl AllIdealsOfThree {
    /// The ideals whose generators have at most this degree.
    pub fn new(degree: u32) -> Result<Self, GeneratorError> {
        check_bound("the degree", degree.into(), 7)?;
        let mut layers: Vec<Vec<(Staircase, u64)>> = Vec::new();
        for end in 1..=degree + 1 {
            let ways = |staircase: Staircase| match layers.last() {
                Some(next) => next
                    .iter()
                    .filter(|(inner, _)| inner & !staircase == 0)
                    .map(|(_, ways)| ways)
                    .sum(),
                None => 1,
            };
            layers.push(
                staircases(end, 0, end)
                    .into_iter()
                    .map(|staircase| (staircase, ways(staircase)))
                    .collect(),
            );
        }
        layers.reverse();
        Ok(Self { layers })
    }
}

impl Generator<Three> for AllIdealsOfThree {
    fn name(&self) -> &str {
        "ideals"
    }

    /// The last choice of all lacks every monomial, and is the zero ideal.
    fn count(&self) -> Option<Int> {
        Some(Int::from(self.layers[0].iter().map(|(_, ways)| ways).sum::<u64>() - 1))
    }

    fn generate(&self, draw: &mut Draw) -> Result<CaseOf<Three>, GeneratorError> {
        let mut index = Int::from(draw.index());
        // The zero ideal would come next, and is not counted.
        if Some(&index) == self.count().as_ref() {
            return Err(super::past_the_end());
        }
        let mut outer = Staircase::MAX;
        let mut generators = Vec::new();
        for (z, layer) in (0..).zip(&self.layers) {
            let inside = layer.iter().filter(|(staircase, _)| staircase & !outer == 0);
            let staircase =
                locate(&mut index, inside.map(|&(staircase, ways)| (staircase, ways.into())))?;
            let end = self.layers.len() as u32 - z;
            let has = |staircase: Staircase, x: u32, y: u32| staircase >> (8 * x + y) & 1 == 1;
            for (x, y) in (0..end).flat_map(|x| (0..end - x).map(move |y| (x, y))) {
                let divisors_are_lacking = has(outer, x, y)
                    && (x == 0 || has(staircase, x - 1, y))
                    && (y == 0 || has(staircase, x, y - 1));
                if divisors_are_lacking && !has(staircase, x, y) {
                    generators.push(vec![x, y, z]);
                }
            }
            outer = staircase;
        }
        let ideal = Multigraded::over::<Three>(Field::RATIONALS, 3, generators, Vec::new())?;
        Ok(CaseOf::from_module(Module::new(vec![Summand::new(
            Piece::Multigraded(Arc::new(ideal)),
            0,
        )])?)?)
    }
}
