//! Powers of edge ideals.

use lct_algebra::{Any, CaseOf};
use rand::Rng;

use super::{below, dimension, field, reach};
use crate::monomials::edge_power;
use crate::{Draw, Generator, GeneratorError};

/// S/Iᵏ for the edge ideal I of a random graph. The more vertices, the lower the power.
pub(super) struct EdgePowers;

impl Generator<Any> for EdgePowers {
    fn name(&self) -> &str {
        "edges"
    }

    fn description(&self) -> &str {
        "quotients by powers of the edge ideals of random graphs"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<CaseOf<Any>, GeneratorError> {
        let (field, d, reach) = (field(draw)?, dimension(draw), reach(draw) as usize);
        let vertices = d + 1 + below(draw, reach.min(4));
        // So many cliques cover the graph, and so no more vertices are independent.
        let cliques: Vec<usize> =
            (0..vertices).map(|v| if v < d { v } else { below(draw, d) }).collect();
        let density = draw.random_range(1..=4);
        let mut edges = Vec::new();
        for (u, v) in (0..vertices).flat_map(|v| (0..v).map(move |u| (u, v))) {
            // The first vertex of each clique is seldom joined to another, to keep the dimension up.
            let chance = if v < d { 0 } else { density };
            if cliques[u] == cliques[v] || draw.random_ratio(chance + u32::from(u + 1 == v), 10) {
                edges.push((u, v));
            }
        }
        let highest = match vertices {
            ..=7 => 3,
            8..=10 => 2,
            _ => 1,
        };
        let power = 1 + below(draw, reach.min(highest)) as u32;
        Ok(edge_power(field, vertices, &edges, power)?)
    }
}
