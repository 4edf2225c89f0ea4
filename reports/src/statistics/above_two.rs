//! The totals and the notable cases of a run above dimension 2, and then what dimension 3 adds.

use lct_algebra::CandidateFamily;
use serde::{Deserialize, Serialize};

use super::counters::{Absorb, Share, slot};
use super::examples::{Least, Lists};
use crate::{Answer, Manifest, Row, RowOfAny, RowOfThree, Status};

pub(super) const LISTS: Lists = [
    ("infinite", "The smallest cases for which no finite sum was found"),
    ("differ", "The smallest with two different finite sums"),
    ("floor", "The smallest with a finite sum, and a chain that is not exact"),
    ("longest", "The longest answers"),
];

/// How the answers of some cases turned out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sums {
    /// Of all cases.
    pub(crate) finite: Share,
    /// Of the cases with two valid answers.
    pub(crate) differ: Share,
    /// Of those with two exact ones.
    pub(crate) finite_differ: Share,
    /// Of those with two that [can be compared](Row::can_compare).
    #[serde(default)]
    pub(crate) independent_differ: Share,
}

/// The cases of one generator.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct AnyTally {
    /// By dimension, where the zero table counts as 0, and then by window.
    pub(crate) cells: Vec<Vec<Sums>>,
    /// For each strategy, its exact answers among all cases.
    pub(crate) exact: Vec<Share>,
}

/// Whether those answers in the usual rays for which `counts` holds differ, if there are two.
fn differ(row: &Row, manifest: &Manifest, counts: impl Fn(&Answer) -> bool) -> Option<bool> {
    let answers = row.answers.iter().enumerate();
    let mut counted = answers.filter(|&(s, answer)| counts(answer) && manifest.has_usual_rays(s));
    let (_, first) = counted.next()?;
    counted.map(|(_, other)| other.class != first.class).reduce(|a, b| a || b)
}

impl AnyTally {
    pub(super) fn add(
        &mut self,
        higher: &RowOfAny,
        row: &Row,
        manifest: &Manifest,
        independent_differ: Option<bool>,
    ) {
        let sums = slot(
            slot(&mut self.cells, higher.dimension.unwrap_or(0) as usize),
            row.window as usize,
        );
        sums.finite.add(row.is_finite());
        if let Some(differ) = differ(row, manifest, |answer| answer.status == Status::Ok) {
            sums.differ.add(differ);
        }
        if let Some(differ) = differ(row, manifest, Answer::is_exact) {
            sums.finite_differ.add(differ);
        }
        if let Some(differ) = independent_differ {
            sums.independent_differ.add(differ);
        }
        for (s, answer) in row.answers.iter().enumerate() {
            slot(&mut self.exact, s).add(answer.is_exact());
        }
    }

    pub(crate) fn by_dimension(&self) -> Vec<Sums> {
        self.cells.iter().map(|windows| total(windows)).collect()
    }

    pub(crate) fn by_window(&self) -> Vec<Sums> {
        let mut sums = Vec::new();
        for windows in &self.cells {
            sums.absorb(windows);
        }
        sums
    }

    pub(crate) fn total(&self) -> Sums {
        total(&self.by_dimension())
    }
}

fn total(parts: &[Sums]) -> Sums {
    let mut total = Sums::default();
    for part in parts {
        total.absorb(part);
    }
    total
}

pub(super) fn offer(lists: &mut [Least; 4], higher: &RowOfAny, row: &Row, manifest: &Manifest) {
    if row.distinct() == 0 {
        return;
    }
    let (window, rank) = (row.window.into(), row.whole_rank().unwrap_or(i64::MAX));
    let small = [higher.dimension.unwrap_or(0).into(), window, rank];
    let [infinite, different, floor, longest] = lists;
    if !row.is_finite() {
        infinite.offer(small, row);
    } else if row.answers.iter().any(|answer| answer.has_floor) {
        floor.offer(small, row);
    }
    if differ(row, manifest, Answer::is_exact) == Some(true) {
        different.offer(small, row);
    }
    longest.offer([-i64::from(row.most_terms()), window, rank], row);
}

impl Absorb for Sums {
    fn absorb(&mut self, other: &Self) {
        self.finite.absorb(&other.finite);
        self.differ.absorb(&other.differ);
        self.finite_differ.absorb(&other.finite_differ);
        self.independent_differ.absorb(&other.independent_differ);
    }
}

impl Absorb for AnyTally {
    fn absorb(&mut self, other: &Self) {
        self.cells.absorb(&other.cells);
        self.exact.absorb(&other.exact);
    }
}

pub(super) const LISTS_OF_THREE: Lists = [
    ("margin", "The smallest cases that need the widest margin"),
    ("truncated_b", "The smallest whose decomposition has a truncated B"),
    ("truncated_j", "The smallest whose decomposition has a truncated J"),
    ("longest", "The longest decompositions"),
];

pub(super) fn offer_of_three(lists: &mut [Least; 4], solid: &RowOfThree, row: &Row) {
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
    pub(super) fn add(&mut self, solid: &RowOfThree, row: &Row) {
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
        let total = self.windows.iter().sum::<u64>();
        let mut passed = 0;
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
