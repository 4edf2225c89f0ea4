//! Stanley–Reisner rings of random graphs.

use std::sync::Arc;

use lct_algebra::{Case, Module, Multigraded, Piece, Summand};
use rand::Rng;

use super::base_degree;
use crate::{Draw, Generator, GeneratorError};

/// The ideal of a dense graph grows with the cube of this.
const MOST_VERTICES: u32 = 40;

/// The twisted Stanley–Reisner ring of a random graph on 3 to `size` + 2 vertices, 40 at most.
#[derive(Clone, Copy, Debug, Default)]
pub struct Graphs;

impl Generator for Graphs {
    fn name(&self) -> &str {
        "graph"
    }

    fn description(&self) -> &str {
        "Stanley-Reisner rings of random graphs"
    }

    fn generate(&self, draw: &mut Draw) -> Result<Case, GeneratorError> {
        let n = draw.random_range(3..=(draw.size() + 2).min(MOST_VERTICES)) as usize;
        let density = draw.random_range(0..=10);
        let edge: Vec<Vec<bool>> =
            (0..n).map(|i| (0..i).map(|_| draw.random_ratio(density, 10)).collect()).collect();
        let product =
            |vertices: &[usize]| (0..n).map(|v| u32::from(vertices.contains(&v))).collect();

        // The minimal non-faces: missing edges, and triangles.
        let mut relations = Vec::new();
        for (i, j) in (0..n).flat_map(|i| (0..i).map(move |j| (i, j))) {
            if edge[i][j] {
                relations.extend(
                    (0..j).filter(|&k| edge[i][k] && edge[j][k]).map(|k| product(&[i, j, k])),
                );
            } else {
                relations.push(product(&[i, j]));
            }
        }
        let ring = Multigraded::new(n, vec![product(&[])], relations)?;
        let summand = Summand::new(Piece::Multigraded(Arc::new(ring)), -base_degree(draw));
        Ok(Case::from_module(Module::new(vec![summand])?)?)
    }
}
