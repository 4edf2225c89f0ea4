//! All direct sums of twisted m-primary monomial ideals.

use std::ops::RangeInclusive;

use lct_algebra::{Case, Degree, Int, Module, Summand};

use super::partitions::{Partitions, staircase};
use super::{check_bound, locate};
use crate::{Draw, Generator, GeneratorError};

/// Direct sums up to order and a common twist: multisets of summands I(−a) whose least a is 0.
#[derive(Clone, Debug)]
pub struct AllModules {
    rank: RangeInclusive<u32>,
    colength: RangeInclusive<u32>,
    partitions: Partitions,
    /// The `(a, colength)` that a summand can have, by rising a.
    classes: Vec<(u32, u32)>,
    /// `sums[c][r][n]` sums of rank r and colength n use only the classes from c on.
    sums: Vec<Vec<Vec<Int>>>,
}

/// The number of multisets of `size` things of so many `kinds`.
fn multisets(kinds: &Int, size: u32) -> Int {
    (0..size).fold(Int::ONE, |count, i| count * (kinds + Int::from(i)) / Int::from(i + 1))
}

impl AllModules {
    /// The sums with a number of summands in `rank`, colengths that add up to a number in
    /// `colength`, and twists at most `spread` apart. With `free`, R itself may be a summand.
    pub fn new(
        rank: RangeInclusive<u32>,
        colength: RangeInclusive<u32>,
        spread: u32,
        free: bool,
    ) -> Result<Self, GeneratorError> {
        let (most_rank, most_colength) = (*rank.end(), *colength.end());
        let partitions = Partitions::new("the colength", most_colength, false)?;
        check_bound("the rank", most_rank.into(), 100)?;
        check_bound("the spread", spread.into(), 500)?;
        let size =
            u64::from(spread + 1) * u64::from(most_rank + 1) * u64::from(most_colength + 1).pow(2);
        check_bound("(spread + 1)(rank + 1)(colength + 1)^2", size, 2_000_000)?;

        let classes = (0..=spread)
            .flat_map(|a| (u32::from(!free)..=most_colength).map(move |n| (a, n)))
            .collect();
        let mut this = Self { rank, colength, partitions, classes, sums: Vec::new() };
        let mut empty = vec![vec![Int::ZERO; most_colength as usize + 1]; most_rank as usize + 1];
        empty[0][0] = Int::ONE;
        this.sums = vec![empty; this.classes.len() + 1];
        for class in (0..this.classes.len()).rev() {
            let row = |r| {
                (0..=most_colength)
                    .map(|n| this.choices(class, r, n).map(|(_, count)| count).sum())
                    .collect()
            };
            this.sums[class] = (0..=most_rank).map(row).collect();
        }
        Ok(this)
    }

    /// For each number of summands from `class`, most first, how many such sums there are.
    fn choices(
        &self,
        class: usize,
        rank: u32,
        colength: u32,
    ) -> impl Iterator<Item = (u32, Int)> + '_ {
        let each = self.classes[class].1;
        (0..=colength.checked_div(each).unwrap_or(rank).min(rank)).rev().map(move |k| {
            let rest = &self.sums[class + 1][(rank - k) as usize][(colength - k * each) as usize];
            (
                k,
                if rest.is_zero() {
                    Int::ZERO
                } else {
                    rest * multisets(self.partitions.count(each), k)
                },
            )
        })
    }

    /// The number of objects for each rank and colength. Sums with no summand in degree 0 come last
    /// in the order of `choices`, so leaving them out of the count leaves them out of the list.
    fn blocks(&self) -> impl Iterator<Item = ((u32, u32), Int)> + '_ {
        let twisted = self.classes.partition_point(|class| class.0 == 0);
        let pairs = self.rank.clone().flat_map(|r| self.colength.clone().map(move |n| (r, n)));
        pairs.map(move |(r, n)| {
            let from = |class: usize| &self.sums[class][r as usize][n as usize];
            ((r, n), if r == 0 { from(0).clone() } else { from(0) - from(twisted) })
        })
    }
}

impl Generator for AllModules {
    fn name(&self) -> &str {
        "modules"
    }

    fn count(&self) -> Option<Int> {
        Some(self.blocks().map(|(_, count)| count).sum())
    }

    fn generate(&self, draw: &mut Draw) -> Result<Case, GeneratorError> {
        let mut index = Int::from(draw.index());
        let (mut rank, mut colength) = locate(&mut index, self.blocks())?;
        let mut summands = Vec::with_capacity(rank as usize);
        for (class, &(a, each)) in self.classes.iter().enumerate() {
            if rank == 0 {
                break;
            }
            let k = locate(&mut index, self.choices(class, rank, colength))?;
            if k == 0 {
                continue;
            }
            let kinds = self.partitions.count(each);
            let ways = multisets(kinds, k);
            let mut choice = &index % &ways;
            index /= ways;
            // Multisets are ordered by their last ideal, then by the one before it, and so on.
            for size in (1..=k).rev() {
                let last = last_kind(&choice, size, kinds);
                choice -= multisets(&last, size);
                summands.push(Summand::ideal(
                    staircase(&self.partitions.get(each..=each, last)?),
                    -(a as Degree),
                ));
            }
            (rank, colength) = (rank - k, colength - k * each);
        }
        Ok(Case::from_module(Module::new(summands)?)?)
    }
}

/// The largest kind such that at most `choice` multisets of this size use only earlier kinds.
fn last_kind(choice: &Int, size: u32, kinds: &Int) -> Int {
    let (mut low, mut high) = (Int::ZERO, kinds.clone());
    while &high - &low > Int::ONE {
        let middle = (&low + &high) / Int::from(2);
        if multisets(&middle, size) <= *choice { low = middle } else { high = middle }
    }
    low
}
