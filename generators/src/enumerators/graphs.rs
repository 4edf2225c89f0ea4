//! All graphs on a few vertices, up to isomorphism.

use std::collections::BTreeSet;
use std::sync::Arc;

use lct_algebra::{CaseOf, EdgeRing, Field, Int, Scope, Subject, combinatorics};

use super::{check_bound, past_the_end};
use crate::{Draw, Generator, GeneratorError};

/// The number of graphs on 0, 1, 2, … vertices (OEIS A000088). All but one of those on n vertices
/// are a graph on at most n without an isolated vertex, with isolated ones added.
const GRAPHS: [u64; 9] = [1, 1, 2, 4, 11, 34, 156, 1_044, 12_346];

/// For each vertex, its neighbours as bits.
type Graph = Vec<u16>;

/// S/Iᵏ for the edge ideals I of the graphs without an isolated vertex, one of each shape.
#[derive(Clone, Debug)]
pub struct AllGraphs {
    field: Field,
    power: u32,
    graphs: Vec<Graph>,
    left_out: u64,
}

impl AllGraphs {
    /// The graphs on at most so many vertices, of which at most `dimension` are independent.
    pub fn new(
        vertices: u32,
        power: u32,
        dimension: usize,
        field: Field,
    ) -> Result<Self, GeneratorError> {
        check_bound("the number of vertices", vertices.into(), 8)?;
        check_bound("the power", power.into(), 5)?;
        if power == 0 {
            return Err(GeneratorError::Other("the power is at least 1".to_owned()));
        }
        let mut graphs = Vec::new();
        let mut shapes = BTreeSet::from([Graph::new()]);
        for _ in 0..vertices {
            shapes = shapes.iter().flat_map(extensions).map(|graph| canonical(&graph)).collect();
            shapes.retain(|graph| independence(graph, (1 << graph.len()) - 1) <= dimension);
            graphs.extend(shapes.iter().filter(|graph| !graph.contains(&0)).cloned());
        }
        let left_out = GRAPHS[vertices as usize] - 1 - graphs.len() as u64;
        Ok(Self { field, power, graphs, left_out })
    }
}

/// The graphs with one more vertex, which has the highest degree. Every shape arises so.
fn extensions(graph: &Graph) -> impl Iterator<Item = Graph> {
    let n = graph.len();
    let extended = (0..1_u16 << n).map(move |new| {
        let old = graph.iter().enumerate().map(|(v, neighbours)| neighbours | (new >> v & 1) << n);
        old.chain([new]).collect::<Graph>()
    });
    extended.filter(move |graph| {
        graph.iter().all(|neighbours| neighbours.count_ones() <= graph[n].count_ones())
    })
}

fn independence(graph: &Graph, among: u16) -> usize {
    if among == 0 {
        return 0;
    }
    let v = among.trailing_zeros() as usize;
    let rest = among & (among - 1);
    independence(graph, rest).max(1 + independence(graph, rest & !graph[v]))
}

/// The graph renumbered so that, vertex by vertex, the degree and then the earlier neighbours are greatest.
fn canonical(graph: &Graph) -> Graph {
    let renumbered = |v: usize, order: &[usize]| -> u16 {
        order.iter().enumerate().map(|(new, &old)| (graph[v] >> old & 1) << new).sum()
    };
    let mut orders: Vec<Vec<usize>> = vec![Vec::new()];
    for _ in graph {
        let choices = orders.iter().flat_map(|order| {
            (0..graph.len()).filter(|v| !order.contains(v)).map(move |v| (order, v))
        });
        let key =
            |&(order, v): &(&Vec<usize>, usize)| (graph[v].count_ones(), renumbered(v, order));
        let best = choices.clone().map(|choice| key(&choice)).max();
        orders = choices
            .filter(|choice| Some(key(choice)) == best)
            .map(|(order, v)| [&order[..], &[v]].concat())
            .collect();
    }
    orders[0].iter().map(|&v| renumbered(v, &orders[0])).collect()
}

impl<D: Scope> Generator<D> for AllGraphs {
    fn name(&self) -> &str {
        "graphs"
    }

    fn count(&self) -> Option<Int> {
        Some(self.graphs.len().into())
    }

    fn left_out(&self) -> u64 {
        self.left_out
    }

    fn subject(&self, draw: &mut Draw) -> Option<Arc<dyn Subject>> {
        let graph = self.graphs.get(usize::try_from(draw.index()).ok()?)?;
        let pairs = (0..graph.len()).flat_map(|v| (0..v).map(move |u| (u, v)));
        let edges = pairs.filter(|&(u, v)| graph[v] >> u & 1 == 1);
        let graph = combinatorics::Graph::new(graph.len(), edges).ok()?;
        Some(Arc::new(EdgeRing { graph, field: self.field, power: self.power }))
    }

    fn generate(&self, draw: &mut Draw) -> Result<CaseOf<D>, GeneratorError> {
        Ok(CaseOf::from_subject(Generator::<D>::subject(self, draw).ok_or_else(past_the_end)?)?)
    }
}
