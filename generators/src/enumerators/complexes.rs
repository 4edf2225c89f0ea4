//! All simplicial complexes of dimension at most 2 on a few vertices.

use lct_algebra::{CaseOf, Field, Int, Three};

use super::{all_complexes, check_bound, past_the_end};
use crate::monomials::{complex, sides, subsets};
use crate::{Draw, Generator, GeneratorError};

/// The Stanley–Reisner rings of the complexes on 3 or more numbered vertices, all of which are faces.
#[derive(Clone, Debug)]
pub struct AllComplexes {
    field: Field,
    /// For each graph, the index of its first complex, its number of vertices, and its edges as bits.
    graphs: Vec<(u64, u8, u32)>,
    count: u64,
    left_out: u64,
}

/// The edges among so many vertices, and each triangle with its three edges as bits.
fn simplex(vertices: usize) -> (Vec<u32>, Vec<(u32, u32)>) {
    let edges: Vec<u32> = subsets(vertices, 2).collect();
    let boundary = |triangle| {
        sides(triangle).flat_map(|side| edges.binary_search(&side)).map(|edge| 1 << edge).sum()
    };
    let triangles = subsets(vertices, 3).map(|triangle| (triangle, boundary(triangle))).collect();
    (edges, triangles)
}

/// The items whose positions are bits of `choice`.
fn chosen(items: impl Iterator<Item = u32>, choice: u64) -> impl Iterator<Item = u32> {
    items.enumerate().filter(move |(place, _)| choice >> place & 1 == 1).map(|(_, item)| item)
}

impl AllComplexes {
    /// The complexes on at most so many vertices, over this field.
    pub fn new(vertices: u32, field: Field) -> Result<Self, GeneratorError> {
        check_bound("the number of vertices", vertices.into(), 7)?;
        let (mut graphs, mut count) = (Vec::new(), 0);
        for n in 3..=vertices as u8 {
            let (edges, triangles) = simplex(n.into());
            for graph in 0..1 << edges.len() {
                graphs.push((count, n, graph));
                count +=
                    1 << triangles.iter().filter(|(_, boundary)| boundary & !graph == 0).count();
            }
        }
        Ok(Self { field, graphs, count, left_out: all_complexes(vertices) - count })
    }
}

impl Generator<Three> for AllComplexes {
    fn name(&self) -> &str {
        "complexes"
    }

    fn count(&self) -> Option<Int> {
        Some(self.count.into())
    }

    fn left_out(&self) -> u64 {
        self.left_out
    }

    fn generate(&self, draw: &mut Draw) -> Result<CaseOf<Three>, GeneratorError> {
        if draw.index() >= self.count {
            return Err(past_the_end());
        }
        let (first, vertices, graph) =
            self.graphs[self.graphs.partition_point(|graph| graph.0 <= draw.index()) - 1];
        let (edges, triangles) = simplex(vertices.into());
        let possible = triangles
            .into_iter()
            .filter(|(_, boundary)| boundary & !graph == 0)
            .map(|(triangle, _)| triangle);
        let faces: Vec<u32> = chosen(edges.into_iter(), graph.into())
            .chain(chosen(possible, draw.index() - first))
            .chain(subsets(vertices.into(), 1))
            .collect();
        Ok(complex(self.field, vertices.into(), &faces)?)
    }
}
