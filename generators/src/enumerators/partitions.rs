//! Partitions by number.

use std::ops::RangeInclusive;

use lct_algebra::{Int, Monomial, MonomialIdeal};

use super::{check_bound, locate};
use crate::GeneratorError;

/// The partitions of every total up to a bound, in lexicographic order.
#[derive(Clone, Debug)]
pub(super) struct Partitions {
    distinct: bool,
    /// `counts[n][k]` partitions of n have no part above k, for k ≤ n.
    counts: Vec<Vec<Int>>,
}

impl Partitions {
    /// `name` is what the bound is called in messages.
    pub(super) fn new(name: &str, most: u32, distinct: bool) -> Result<Self, GeneratorError> {
        check_bound(name, most.into(), 1_000)?;
        let mut this = Self { distinct, counts: vec![vec![Int::ONE]] };
        for n in 1..=most {
            let mut row = vec![Int::ZERO];
            for k in 1..=n {
                row.push(&row[k as usize - 1] + this.starting_with(n, k));
            }
            this.counts.push(row);
        }
        Ok(this)
    }

    /// How many partitions of n have k as their largest part.
    fn starting_with(&self, n: u32, k: u32) -> &Int {
        &self.counts[(n - k) as usize][(k - u32::from(self.distinct)).min(n - k) as usize]
    }

    pub(super) fn count(&self, n: u32) -> &Int {
        &self.counts[n as usize][n as usize]
    }

    /// The parts, falling, of partition number `index` among those with a total in `totals`.
    pub(super) fn get(
        &self,
        totals: RangeInclusive<u32>,
        mut index: Int,
    ) -> Result<Vec<u32>, GeneratorError> {
        let mut rest = locate(&mut index, totals.map(|n| (n, self.count(n).clone())))?;
        let mut parts = Vec::new();
        while rest > 0 {
            let counts = &self.counts[rest as usize];
            let part = counts.partition_point(|count| *count <= index);
            index -= &counts[part - 1];
            parts.push(part as u32);
            rest -= part as u32;
        }
        Ok(parts)
    }
}

/// The m-primary ideal whose staircase has these falling heights.
pub(super) fn staircase(parts: &[u32]) -> MonomialIdeal {
    MonomialIdeal::new((0..).zip(parts.iter().chain([&0])).map(|(x, &y)| Monomial::new(x, y)))
}
