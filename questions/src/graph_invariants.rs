//! How the invariants of a graph are computed.

use std::collections::VecDeque;

use lct_algebra::Error;
use lct_algebra::combinatorics::{Graph, members};
use lct_algebra::limits::{MAX_GRAPH_STEPS, Steps};
use rustc_hash::FxHashMap;

const STEPS: Steps =
    Steps::new("the number of steps for an invariant of this graph", MAX_GRAPH_STEPS);

/// The distance of each vertex from the first of its component.
pub(crate) fn levels(graph: &Graph) -> Vec<usize> {
    let mut levels = vec![None; graph.order()];
    (0..graph.order()).for_each(|root| spread(graph, root, &mut levels));
    levels.into_iter().flatten().collect()
}

/// Fills in the distances from `root`, unless it has been reached before.
fn spread(graph: &Graph, root: usize, levels: &mut [Option<usize>]) {
    let mut waiting = VecDeque::from_iter(levels[root].is_none().then_some((root, 0)));
    levels[root].get_or_insert(0);
    while let Some((vertex, level)) = waiting.pop_front() {
        for next in graph.neighbours(vertex) {
            if levels[next].is_none() {
                levels[next] = Some(level + 1);
                waiting.push_back((next, level + 1));
            }
        }
    }
}

/// Seen from one of its vertices, a shortest cycle ends in an edge within a level, or in a vertex with two
/// neighbours in the level before.
pub(crate) fn girth(graph: &Graph) -> Result<Option<usize>, Error> {
    let mut steps = STEPS;
    let mut shortest = None::<usize>;
    let edges = graph.edges().count();
    for root in 0..graph.order() {
        steps.spend(graph.order() * (1 + graph.order() / 64) + 4 * edges)?;
        let mut levels = vec![None; graph.order()];
        spread(graph, root, &mut levels);
        for (vertex, level) in
            levels.iter().enumerate().filter_map(|(vertex, level)| Some((vertex, (*level)?)))
        {
            let in_level = |wanted: Option<usize>| {
                graph.neighbours(vertex).filter(|&next| levels[next] == wanted).count()
            };
            let (even, odd) = (
                (in_level(level.checked_sub(1)) > 1).then_some(2 * level),
                (in_level(Some(level)) > 0).then_some(2 * level + 1),
            );
            shortest = [shortest, even, odd].into_iter().flatten().min();
        }
        if shortest == Some(3) {
            break;
        }
    }
    Ok(shortest)
}

/// `None` unless the graph is connected.
pub(crate) fn diameter(graph: &Graph) -> Result<Option<usize>, Error> {
    let mut steps = STEPS;
    let edges = graph.edges().count();
    let mut longest = 0;
    for root in 0..graph.order() {
        steps.spend(graph.order() * (1 + graph.order() / 64) + 2 * edges)?;
        let mut levels = vec![None; graph.order()];
        spread(graph, root, &mut levels);
        if levels.contains(&None) {
            return Ok(None);
        }
        longest = levels.into_iter().flatten().fold(longest, usize::max);
    }
    Ok(Some(longest))
}

/// Tarjan and Yannakakis: take a vertex with the most neighbours among those taken. The graph is chordal
/// just if the latest of those is always joined to the others.
pub(crate) fn is_chordal(graph: &Graph) -> bool {
    let mut taken = Vec::new();
    let mut weights = vec![Some(0_usize); graph.order()];
    while let Some(vertex) =
        (0..graph.order()).filter(|&v| weights[v].is_some()).max_by_key(|&v| weights[v])
    {
        let mut earlier = taken.iter().rev().filter(|&&other| graph.has_edge(vertex, other));
        if earlier
            .next()
            .is_some_and(|&latest| earlier.any(|&other| !graph.has_edge(latest, other)))
        {
            return false;
        }
        weights[vertex] = None;
        graph
            .neighbours(vertex)
            .for_each(|next| weights[next] = weights[next].map(|weight| weight + 1));
        taken.push(vertex);
    }
    true
}

/// The invariants that take a search through sets of vertices.
pub(crate) struct Search<'a> {
    neighbours: &'a [u128],
    known: FxHashMap<u128, usize>,
    steps: Steps,
}

pub(crate) type Found = Result<usize, Error>;

impl Search<'_> {
    /// A smaller set is quicker to work out than to look up.
    const REMEMBERED_FROM: u32 = 12;

    pub(crate) fn run(graph: &Graph, search: fn(&mut Search<'_>, u128) -> Found) -> Found {
        let neighbours = graph
            .neighbourhoods()
            .ok_or_else(|| Error::past("the number of vertices for this invariant", u128::BITS))?;
        let all = u128::MAX >> (128 - graph.order());
        search(
            &mut Search { neighbours: &neighbours, known: FxHashMap::default(), steps: STEPS },
            all,
        )
    }

    /// `best` is given a vertex with the fewest neighbours in the set, and those. The empty set has 0.
    fn remembered(&mut self, set: u128, best: fn(&mut Self, u128, usize, u128) -> Found) -> Found {
        let is_large = set.count_ones() >= Self::REMEMBERED_FROM;
        if let Some(&known) = self.known.get(&set).filter(|_| is_large) {
            return Ok(known);
        }
        self.steps.spend(if is_large { 200 } else { 20 })?;
        let Some(vertex) =
            members(set).min_by_key(|&vertex| (self.neighbours[vertex] & set).count_ones())
        else {
            return Ok(0);
        };
        let found = best(self, set, vertex, self.neighbours[vertex] & set)?;
        self.known.extend(is_large.then_some((set, found)));
        Ok(found)
    }

    fn apart(&self, vertex: usize) -> u128 {
        !(self.neighbours[vertex] | 1 << vertex)
    }

    /// A largest independent set has a given vertex or one of its neighbours, and can have a leaf.
    pub(crate) fn independent(&mut self, set: u128) -> Found {
        self.remembered(set, |this, set, vertex, near| {
            let mut choices = members(1 << vertex | if near.count_ones() > 1 { near } else { 0 });
            choices.try_fold(0, |best, chosen| {
                Ok(best.max(1 + this.independent(set & this.apart(chosen))?))
            })
        })
    }

    pub(crate) fn induced_matching(&mut self, set: u128) -> Found {
        self.remembered(set, |this, set, vertex, near| {
            let without = this.induced_matching(set ^ 1 << vertex)?;
            members(near).try_fold(without, |best, other| {
                Ok(best
                    .max(1 + this.induced_matching(set & this.apart(vertex) & this.apart(other))?))
            })
        })
    }

    /// The fewest vertices to which every other is joined. They may have to be independent.
    pub(crate) fn dominating(&mut self, set: u128, are_independent: bool) -> Found {
        let mut most = 1;
        while !self.can_dominate(set, set, most, are_independent)? {
            most += 1;
        }
        Ok(most)
    }

    /// Whether so many of the `free` vertices reach all that are `left`. One that few of them reach goes first.
    fn can_dominate(
        &mut self,
        left: u128,
        mut free: u128,
        most: usize,
        are_independent: bool,
    ) -> Result<bool, Error> {
        self.steps.spend(10 + 4 * (left.count_ones() + free.count_ones()) as usize)?;
        let choices = members(left)
            .map(|vertex| free & !self.apart(vertex))
            .min_by_key(|set| set.count_ones());
        let Some(choices) = choices else { return Ok(true) };
        let widest = members(free).map(|vertex| (left & !self.apart(vertex)).count_ones()).max();
        if widest.unwrap_or(0) as usize * most < left.count_ones() as usize {
            return Ok(false);
        }
        for chosen in members(choices) {
            free ^= 1 << chosen;
            let still_free = if are_independent { free & self.apart(chosen) } else { free };
            if self.can_dominate(
                left & self.apart(chosen),
                still_free,
                most - 1,
                are_independent,
            )? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(crate) fn colours(&mut self, set: u128) -> Found {
        let mut most = 1;
        while !self.can_colour(set, &mut Vec::new(), most)? {
            most += 1;
        }
        Ok(most)
    }

    /// Whether `left` can be added to the classes, of which there may be so many. The vertex with the fewest
    /// colours to choose from goes first.
    fn can_colour(
        &mut self,
        left: u128,
        classes: &mut Vec<u128>,
        most: usize,
    ) -> Result<bool, Error> {
        self.steps.spend(10 + 2 * left.count_ones() as usize * (1 + classes.len()))?;
        let barred = |vertex: usize| {
            classes.iter().filter(|&class| class & self.neighbours[vertex] != 0).count()
        };
        let Some(vertex) =
            members(left).max_by_key(|&v| (barred(v), (self.neighbours[v] & left).count_ones()))
        else {
            return Ok(true);
        };
        let used = classes.len();
        for colour in 0..most.min(used + 1) {
            classes.resize(used.max(colour + 1), 0);
            if classes[colour] & self.neighbours[vertex] == 0 {
                classes[colour] ^= 1 << vertex;
                if self.can_colour(left ^ 1 << vertex, classes, most)? {
                    return Ok(true);
                }
                classes[colour] ^= 1 << vertex;
            }
        }
        classes.truncate(used);
        Ok(false)
    }
}
