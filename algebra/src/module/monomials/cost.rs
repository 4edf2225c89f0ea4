//! Estimates of steps. They only decide the order of the methods, and are the same on every machine.

use std::iter::Sum;
use std::ops::{Add, Div, Mul};

use crate::combinatorics::{Complex, Graph};

/// A number of steps, up to one that stands for "more than any limit".
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost(u64);

impl Cost {
    pub(super) const HOPELESS: Self = Self(1 << 62);
    /// It would take longer to look for a cheaper method.
    pub(super) const SLIGHT: Self = Self(300_000);

    pub(super) fn of(steps: usize) -> Self {
        Self::capped(steps as u128)
    }

    pub(super) fn power(base: usize, exponent: usize) -> Self {
        (0..exponent.min(64)).fold(Self(1), |power, _| power * base)
    }

    fn capped(steps: u128) -> Self {
        Self(steps.min(Self::HOPELESS.0.into()) as u64)
    }

    pub(super) fn steps(self) -> u64 {
        self.0
    }

    /// Multiplies by a fraction.
    pub(super) fn scaled(self, numerator: usize, denominator: usize) -> Self {
        Self::capped(u128::from(self.0) * numerator as u128 / denominator as u128)
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::capped((self.0 + other.0).into())
    }
}

impl Mul for Cost {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::capped(u128::from(self.0) * u128::from(other.0))
    }
}

impl Mul<usize> for Cost {
    type Output = Self;

    fn mul(self, factor: usize) -> Self {
        self * Self::of(factor)
    }
}

impl Div<usize> for Cost {
    type Output = Self;

    fn div(self, divisor: usize) -> Self {
        Self(self.0 / divisor as u64)
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self(0), Add::add)
    }
}

/// Roughly how large the tree of a resolution is.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    /// The steps of making all its nodes.
    pub(super) work: Cost,
    pub(super) nodes: Cost,
    /// The total rank of the resolution.
    pub(super) frame: Cost,
}

/// Picks numbers that look random, and are always the same.
#[derive(Default)]
pub(super) struct Scatter(u32);

impl Scatter {
    pub(super) fn below(&mut self, end: usize) -> usize {
        // Lehmer's generator, shifted so that it can start at zero.
        const PRIME: u64 = (1 << 31) - 1;
        let next = (u64::from(self.0) + 1) * 48_271 % PRIME;
        self.0 = next as u32 - 1;
        (u128::from(next) * end as u128 / u128::from(PRIME)) as usize
    }

    /// Keeps at most `most` of the items, one from each of so many equal stretches.
    pub(super) fn thin<T>(&mut self, items: &mut Vec<T>, most: usize) {
        let count = items.len();
        if count > most {
            for place in 0..most {
                let start = place * count / most;
                items.swap(place, start + self.below((place + 1) * count / most - start));
            }
            items.truncate(most);
        }
    }
}

/// A complex has no more faces than this.
pub(super) fn faces(complex: &Complex) -> Cost {
    complex.facets().iter().map(|facet| Cost::power(2, facet.len())).sum()
}

/// Roughly how many independent sets of each size lie among some vertices. This is Knuth's estimate: a set is
/// grown at random, and the numbers of choices on the way are multiplied.
pub(super) fn independent_sets(graph: &Graph, vertices: &[usize]) -> Vec<Cost> {
    const PROBES: usize = 4;
    let mut scatter = Scatter::default();
    let mut by_size = vec![Cost::of(1)];
    for _ in 0..PROBES {
        let mut free = vertices.to_vec();
        let mut sets = Cost::of(1);
        for size in 1.. {
            sets = sets.scaled(free.len(), size);
            if sets == Cost::of(0) {
                break;
            }
            by_size.resize(by_size.len().max(size + 1), Cost::of(0));
            by_size[size] = by_size[size] + sets / PROBES;
            let chosen = free.swap_remove(scatter.below(free.len()));
            free.retain(|&other| !graph.has_edge(chosen, other));
        }
    }
    by_size
}
