//! All vertices of a bounded set of solutions, by walking along its edges.
//!
//! A degenerate vertex can have very many bases, so the walk does not go from basis to basis. It
//! finds the edges at each vertex as the extreme rays of the cone of feasible directions, by the
//! double description method. A vertex is known by the set of variables that are not zero there.

use std::collections::HashSet;

use fixedbitset::FixedBitSet;

use super::program::{Point, Program};
use super::simplex::Basis;
use crate::limits::{MAX_LP_STEPS, Steps};
use crate::word::remove_content;
use crate::{Error, Int};

/// A way to leave a vertex.
struct Direction {
    /// How fast the variable of each row grows, up to the row's own positive factor; then each
    /// variable that is not basic.
    rates: Vec<Int>,
    /// Of the variables that are zero at the vertex and have been looked at, those that grow.
    growing: FixedBitSet,
}

impl Program {
    /// The vertices, or `None` if there are more than `most`. There must be a solution.
    pub fn vertices(&self, most: usize) -> Result<Option<Vec<Point>>, Error> {
        self.vertices_with(most, &mut |_| {})
    }

    /// Likewise, showing `meet` each as it is found.
    pub fn vertices_with(
        &self,
        most: usize,
        meet: &mut dyn FnMut(&Point),
    ) -> Result<Option<Vec<Point>>, Error> {
        let mut basis = Basis::<Int>::at_vertex(self)?;
        let mut first = FixedBitSet::with_capacity(self.columns());
        first.extend(basis.point().into_iter().map(|(j, _)| j));
        let (mut seen, mut waiting) = (HashSet::from([first.clone()]), vec![first]);
        let mut vertices = Vec::new();
        while let Some(support) = waiting.pop() {
            basis.bring_in(support.ones(), |_, own| own.is_some_and(|j| !support[j]))?;
            let point = basis.point();
            self.verify_point(&point)?;
            meet(&point);
            vertices.push(point);
            let free: Vec<usize> =
                (0..self.columns()).filter(|&j| !basis.variables.contains(&Some(j))).collect();
            for edge in basis.edges(&free)? {
                let neighbour = basis.end_of(&edge, &free);
                if seen.insert(neighbour.clone()) {
                    waiting.push(neighbour);
                }
            }
            if seen.len() > most {
                return Ok(None);
            }
        }
        vertices.sort();
        Ok(Some(vertices))
    }
}

impl Basis<'_, Int> {
    /// The extreme directions, where `free` lists the variables that are not basic.
    fn edges(&mut self, free: &[usize]) -> Result<Vec<Direction>, Error> {
        let m = self.rows.len();
        let mut steps =
            Steps::new("the number of steps for the edges at one vertex", MAX_LP_STEPS / 20);
        let along = |(k, &j): (usize, &usize)| {
            let mut rates: Vec<Int> = self.column(j).into_iter().map(|value| -value).collect();
            rates.extend((0..free.len()).map(|other| Int::from(u32::from(other == k))));
            let mut growing = FixedBitSet::with_capacity(rates.len());
            growing.insert(m + k);
            Direction { rates, growing }
        };
        let mut edges: Vec<Direction> = free.iter().enumerate().map(along).collect();
        self.steps.spend(20 * free.len() * (m + free.len()))?;
        let mut tight: Vec<usize> = (0..m).filter(|&i| self.right_side(i).is_zero()).collect();
        let mut passed = 0;
        loop {
            // The row that makes the fewest pairs goes first, which keeps the lists short.
            let count = |i: usize, sign: fn(&Int) -> bool| {
                edges.iter().filter(|e| sign(&e.rates[i])).count()
            };
            let pairs = |&place: &usize| {
                count(tight[place], Int::is_positive) * count(tight[place], Int::is_negative)
            };
            let Some(place) = (0..tight.len()).min_by_key(pairs) else { return Ok(edges) };
            let i = tight.swap_remove(place);
            let mut new = Vec::new();
            for up in edges.iter().filter(|edge| edge.rates[i].is_positive()) {
                let mut work = edges.len();
                for down in edges.iter().filter(|edge| edge.rates[i].is_negative()) {
                    // The two must span a face of dimension 2, and so no third lies in it.
                    work += 4;
                    if up.growing.union_count(&down.growing) > passed + 2 {
                        continue;
                    }
                    let growing = &up.growing | &down.growing;
                    work += 2 * edges.len();
                    if edges.iter().filter(|edge| edge.growing.is_subset(&growing)).nth(2).is_none()
                    {
                        let combine = |(a, b): (&Int, &Int)| b * &up.rates[i] - a * &down.rates[i];
                        let mut rates: Vec<Int> =
                            up.rates.iter().zip(&down.rates).map(combine).collect();
                        remove_content(&mut rates, m + free.len());
                        work += 20 * rates.len();
                        new.push(Direction { rates, growing });
                    }
                }
                steps.spend(work)?;
                self.steps.spend(work)?;
            }
            edges.retain(|edge| !edge.rates[i].is_negative());
            for edge in &mut edges {
                edge.growing.set(i, edge.rates[i].is_positive());
            }
            edges.append(&mut new);
            passed += 1;
        }
    }

    /// The variables that are not zero at the other end of an edge.
    fn end_of(&self, edge: &Direction, free: &[usize]) -> FixedBitSet {
        let (basic, others) = edge.rates.split_at(self.rows.len());
        // What is left of row i when row `limit` reaches zero, up to a positive factor.
        let left = |i: usize, limit: usize| {
            &basic[i] * self.right_side(limit) - self.right_side(i) * &basic[limit]
        };
        let falling = (0..basic.len()).filter(|&i| basic[i].is_negative());
        let limit = falling.reduce(|limit, i| if left(i, limit).is_negative() { i } else { limit });
        let mut support = FixedBitSet::with_capacity(self.program.columns());
        support.extend(
            free.iter().zip(others).filter(|(_, rate)| rate.is_positive()).map(|(&j, _)| j),
        );
        for (i, variable) in self.variables.iter().enumerate() {
            support.extend(
                variable.filter(|_| limit.is_some_and(|limit| left(i, limit).is_positive())),
            );
        }
        support
    }
}
