//! The totals that only a run of dimension 3 has.

use lct_algebra::CandidateFamily;
use serde::{Deserialize, Serialize};

use super::counters::{Absorb, slot};
use super::examples::{Least, Lists};
use crate::{Row, Solid};

pub(super) const LISTS: Lists = [
    ("margin", "The smallest cases that need the widest margin"),
    ("truncated_b", "The smallest whose decomposition has a truncated B"),
    ("truncated_j", "The smallest whose decomposition has a truncated J"),
    ("longest", "The longest decompositions"),
];

pub(super) fn offer(lists: &mut [Least; 4], solid: &Solid, row: &Row) {
    if row.distinct() == 0 {
        return;
    }
    let (window, rank) = (row.window.into(), row.whole_rank().unwrap_or(i64::MAX));
    let terms = row.most_terms().into();
    let [widest, truncated_b, truncated_j, longest] = lists;
    if let Some(margin @ 1..) = solid.margin {
        widest.offer([-i64::from(margin), window, rank], row);
    }
    for (list, family) in
        [(truncated_b, CandidateFamily::TruncatedB), (truncated_j, CandidateFamily::TruncatedJ)]
    {
        if solid.families.contains(family) {
            list.offer([window, rank, terms], row);
        }
    }
    longest.offer([-terms, window, rank], row);
}

/// The cases of one generator.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct ThreeTally {
    /// The cases that have a decomposition, by their least margin.
    pub(crate) margins: Vec<u64>,
    /// The cases that have a decomposition, but no least margin on record.
    #[serde(default)]
    pub(crate) unmeasured: u64,
    /// All cases, by window.
    pub(crate) windows: Vec<u64>,
    /// In the order of [`CandidateFamily::ALL`], the decompositions that use each family.
    pub(crate) families: Vec<u64>,
}

impl ThreeTally {
    pub(super) fn add(&mut self, solid: &Solid, row: &Row) {
        *slot(&mut self.windows, row.window as usize) += 1;
        match solid.margin {
            Some(margin) => *slot(&mut self.margins, margin as usize) += 1,
            None => self.unmeasured += u64::from(row.is_finite()),
        }
        for (place, family) in CandidateFamily::ALL.into_iter().enumerate() {
            *slot(&mut self.families, place) += u64::from(solid.families.contains(family));
        }
    }

    pub(crate) fn decomposed(&self) -> u64 {
        self.margins.iter().sum::<u64>() + self.unmeasured
    }

    pub(crate) fn median_window(&self) -> Option<u64> {
        let (total, mut passed) = (self.windows.iter().sum::<u64>(), 0);
        let median = self.windows.iter().position(|count| {
            passed += count;
            2 * passed >= total
        });
        median.map(|window| window as u64)
    }
}

impl Absorb for ThreeTally {
    fn absorb(&mut self, other: &Self) {
        self.margins.absorb(&other.margins);
        self.unmeasured += other.unmeasured;
        self.windows.absorb(&other.windows);
        self.families.absorb(&other.families);
    }
}
