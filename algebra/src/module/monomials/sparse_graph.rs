//! The links in the independence complex of a graph with few edges, without a visit to each face.
//!
//! The vertices are taken one by one: into the face, or not. One that is left out stays in the link
//! unless a neighbour is taken later. What remains of a sparse graph soon falls into parts, whose sums
//! multiply, and the same parts come again and again.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::hochster::{Count, too_high};
use super::pair::Cohomology;
use super::sets::{Set, Sets, members};
use super::walk::WORK;
use crate::limits::{MAX_DIMENSION, MAX_MONOMIAL_STEPS, Steps};
use crate::module::field::Field;
use crate::{Error, Int};

/// The share of the limit on steps that this may take before the general search takes over.
const ALLOWANCE: u64 = MAX_MONOMIAL_STEPS / 20;

struct Parts<'a> {
    neighbours: &'a [Set],
    cohomology: Cohomology,
    known: FxHashMap<(Set, Set), Rc<[Count]>>,
    steps: Steps,
}

pub(super) fn counts(neighbours: &[Set], field: Field) -> Result<Rc<[Count]>, Error> {
    let steps = Steps::new(WORK, ALLOWANCE);
    let mut parts = Parts {
        neighbours,
        cohomology: Cohomology::new(field),
        known: FxHashMap::default(),
        steps,
    };
    parts.of(Set::MAX >> (Set::BITS as usize - neighbours.len()), 0)
}

impl Parts<'_> {
    /// Over the independent subsets of `open`, with the links taken in the graph on `open` and `left_out`.
    fn of(&mut self, open: Set, left_out: Set) -> Result<Rc<[Count]>, Error> {
        if let Some(known) = self.known.get(&(open, left_out)) {
            return Ok(Rc::clone(known));
        }
        let mut terms = self.terms(open, left_out)?;
        self.steps.spend(1_500 + 100 * terms.len())?;
        terms.sort_unstable_by_key(|term| term.0);
        terms.dedup_by(|next, kept| {
            next.0 == kept.0 && {
                kept.1 += &next.1;
                true
            }
        });
        if terms.iter().any(|((f, s), _)| (f + s) as usize > MAX_DIMENSION) {
            return Err(too_high());
        }
        Ok(Rc::clone(self.known.entry((open, left_out)).or_insert(terms.into())))
    }

    fn terms(&mut self, open: Set, left_out: Set) -> Result<Vec<Count>, Error> {
        let all = open | left_out;
        if all == 0 {
            return Ok(vec![((0, 0), Int::ONE)]);
        }
        // A part that is left out has homology less often, and none spares the rest.
        let part = self
            .component(if left_out != 0 { left_out } else { open }.trailing_zeros() as usize, all);
        if part != all {
            let first = self.of(open & part, left_out & part)?;
            let second = if first.is_empty() {
                Rc::from([])
            } else {
                self.of(open & !part, left_out & !part)?
            };
            let times = |((f, s), a): &Count, ((g, t), b): &Count| ((f + g, s + t), a * b);
            return Ok(first
                .iter()
                .flat_map(|a| second.iter().map(move |b| times(a, b)))
                .collect());
        }
        let fewest_open = |&v: &usize| {
            (self.neighbours[v] & left_out == 0, (self.neighbours[v] & open).count_ones())
        };
        let Some(vertex) = members(open).min_by_key(fewest_open) else {
            let ends = |v: usize| {
                members(self.neighbours[v] & all & ((1 << v) - 1)).map(move |u| 1 << u | 1 << v)
            };
            let edges: Sets = members(all).flat_map(ends).collect();
            let dimensions = self.cohomology.of(all, &[0], &edges, &mut self.steps)?;
            return Ok(dimensions.into_iter().map(|(size, count)| ((0, size), count)).collect());
        };
        let (rest, apart) = (open ^ 1 << vertex, !self.neighbours[vertex]);
        let (with, without) =
            (self.of(rest & apart, left_out & apart)?, self.of(rest, left_out | 1 << vertex)?);
        Ok(with
            .iter()
            .map(|((f, s), count)| ((f + 1, *s), count.clone()))
            .chain(without.iter().cloned())
            .collect())
    }

    fn component(&self, start: usize, within: Set) -> Set {
        let (mut reached, mut new): (Set, Set) = (0, 1 << start);
        while new != 0 {
            reached |= new;
            new = members(new).fold(0, |near, vertex| near | self.neighbours[vertex])
                & within
                & !reached;
        }
        reached
    }
}
