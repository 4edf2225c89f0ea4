//! Simple graphs.

use std::fmt::Display;

use smallvec::{SmallVec, smallvec};

use super::complex::Complex;
use super::ideal::Ideal;
use super::members;
use crate::Error;
use crate::error::excerpt;
use crate::limits::{MAX_FACES, MAX_GRAPH_VERTICES, MAX_VARIABLES, Steps};

/// A graph on the vertices 0, 1, 2, …, with no loop and no repeated edge.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Graph {
    order: usize,
    /// The adjacency matrix as bits, with a whole number of words for each row.
    words: SmallVec<[u64; 12]>,
}

impl Graph {
    /// The graph on so many vertices with no edge.
    pub fn empty(order: usize) -> Result<Self, Error> {
        if order > MAX_GRAPH_VERTICES {
            return Err(Error::limit("the number of vertices", order, MAX_GRAPH_VERTICES));
        }
        Ok(Self { order, words: smallvec![0; order * order.div_ceil(64)] })
    }

    /// The graph with these edges, each between two different vertices below `order`.
    pub fn new(
        order: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, Error> {
        Ok(Self::empty(order)?.with_edges(edges))
    }

    fn with_edges(mut self, edges: impl IntoIterator<Item = (usize, usize)>) -> Self {
        edges.into_iter().for_each(|(u, v)| self.join(u, v));
        self
    }

    /// The graph with these edges on at most as many vertices as this one.
    fn rebuilt(&self, order: usize, edges: impl Iterator<Item = (usize, usize)>) -> Self {
        Self { order, words: smallvec![0; order * order.div_ceil(64)] }.with_edges(edges)
    }

    #[inline]
    pub(crate) fn separate(&mut self, u: usize, v: usize) {
        let stride = self.order.div_ceil(64);
        self.words[u * stride + v / 64] &= !(1 << (v % 64));
        self.words[v * stride + u / 64] &= !(1 << (u % 64));
    }

    #[inline]
    pub(crate) fn join(&mut self, u: usize, v: usize) {
        let stride = self.order.div_ceil(64);
        self.words[u * stride + v / 64] |= 1 << (v % 64);
        self.words[v * stride + u / 64] |= 1 << (u % 64);
    }

    /// Joins v to `first + u` for each bit u of `set`. Those vertices must lie in one word of its row.
    #[inline]
    pub(super) fn join_to_earlier(&mut self, v: usize, first: usize, mut set: u64) {
        let stride = self.order.div_ceil(64);
        let words = self.words.as_mut_slice();
        words[v * stride + first / 64] |= set << (first % 64);
        let column = &mut words[first * stride + v / 64..];
        while set != 0 {
            column[set.trailing_zeros() as usize * stride] |= 1 << (v % 64);
            set &= set - 1;
        }
    }

    /// For a vertex as the user's file calls it.
    pub fn refusal_of_loop(vertex: impl Display) -> Error {
        let vertex = excerpt(&vertex.to_string());
        Error::invalid(format!(
            "the graph has a loop at vertex {vertex}; only simple graphs are read"
        ))
    }

    /// The number of vertices.
    #[inline]
    pub fn order(&self) -> usize {
        self.order
    }

    /// The neighbours of a vertex as bits, 64 to a word.
    #[inline]
    pub fn row(&self, vertex: usize) -> &[u64] {
        let stride = self.order.div_ceil(64);
        &self.words[vertex * stride..][..stride]
    }

    #[inline]
    pub fn has_edge(&self, u: usize, v: usize) -> bool {
        self.row(u)[v / 64] >> (v % 64) & 1 == 1
    }

    /// Rising.
    pub fn neighbours(&self, vertex: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        let words = self.row(vertex).iter().enumerate();
        words.flat_map(|(place, &word)| members(word.into()).map(move |bit| 64 * place + bit))
    }

    /// Each as (u, v) with u < v, in lexicographic order.
    pub fn edges(&self) -> impl Iterator<Item = (usize, usize)> + Clone + '_ {
        (0..self.order)
            .flat_map(|u| self.neighbours(u).filter(move |&v| u < v).map(move |v| (u, v)))
    }

    #[must_use]
    pub fn complement(&self) -> Self {
        let pairs = (0..self.order).flat_map(|v| (0..v).map(move |u| (u, v)));
        self.rebuilt(self.order, pairs.filter(|&(u, v)| !self.has_edge(u, v)))
    }

    /// The later vertices move down by one.
    #[must_use]
    pub fn without_vertex(&self, gone: usize) -> Self {
        let moved = |vertex: usize| vertex - usize::from(vertex > gone);
        let kept = self.edges().filter(|&(u, v)| u != gone && v != gone);
        self.rebuilt(self.order - 1, kept.map(|(u, v)| (moved(u), moved(v))))
    }

    #[must_use]
    pub fn without_edge(&self, gone: (usize, usize)) -> Self {
        self.rebuilt(self.order, self.edges().filter(|&edge| edge != gone))
    }

    /// The neighbours of each vertex as one word, if there are at most 128 vertices.
    pub fn neighbourhoods(&self) -> Option<SmallVec<[u128; 12]>> {
        let word = |vertex| {
            self.row(vertex).iter().rev().fold(0, |set, &word| set << 64 | u128::from(word))
        };
        (self.order <= 128).then(|| (0..self.order).map(word).collect())
    }

    /// The complex of the independent sets.
    pub(crate) fn independence_complex(&self, steps: &mut Steps) -> Result<Complex, Error> {
        let mut facets = Vec::new();
        let all = Vec::from_iter(0..self.order);
        self.extend_independent(&mut Vec::new(), all, Vec::new(), &mut facets, steps)?;
        Ok(Complex::new(facets).0)
    }

    /// Bron and Kerbosch's search: lists the maximal sets that add some of `free` to `chosen`, and none of `tried`.
    fn extend_independent(
        &self,
        chosen: &mut Vec<u32>,
        mut free: Vec<usize>,
        mut tried: Vec<usize>,
        facets: &mut Vec<Vec<u32>>,
        steps: &mut Steps,
    ) -> Result<(), Error> {
        if chosen.len() > MAX_FACES.ilog2() as usize || facets.len() > MAX_FACES {
            return Err(Error::past("the number of independent sets of this graph", MAX_FACES));
        }
        let Some(&pivot) = tried.first().or(free.first()) else {
            facets.push(chosen.clone());
            return steps.spend(300);
        };
        // A maximal set has the pivot or one of its neighbours.
        let branches: Vec<usize> =
            free.iter().copied().filter(|&v| v == pivot || self.has_edge(pivot, v)).collect();
        for vertex in branches {
            steps.spend(80 + 3 * (free.len() + tried.len()))?;
            free.retain(|&other| other != vertex);
            let apart = |others: &[usize]| {
                others.iter().copied().filter(|&other| !self.has_edge(vertex, other)).collect()
            };
            chosen.push(vertex as u32);
            self.extend_independent(chosen, apart(&free), apart(&tried), facets, steps)?;
            chosen.pop();
            tried.push(vertex);
        }
        Ok(())
    }

    /// The graph whose edge ideal this is, if it is one.
    pub(crate) fn of_ideal(ideal: &Ideal) -> Option<Self> {
        let is_edge =
            |monomial: &Vec<u32>| monomial.iter().sum::<u32>() == 2 && !monomial.contains(&2);
        let supports = ideal.generators().iter().map(|monomial| Ideal::support(monomial));
        let edges = supports.map(|set| (set.trailing_zeros() as usize, set.ilog2() as usize));
        ideal.generators().iter().all(is_edge).then(|| Self::new(ideal.variables(), edges).ok())?
    }

    /// With a variable for every vertex.
    pub fn edge_ideal(&self) -> Result<Ideal, Error> {
        if self.order > MAX_VARIABLES {
            return Err(Error::limit("the number of variables", self.order, MAX_VARIABLES));
        }
        Ok(Ideal::of_least_sets(self.order, self.edges().map(|(u, v)| 1 << u | 1 << v)))
    }
}
