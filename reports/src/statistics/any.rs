//! The totals and the notable cases of a run from dimension 4 on.

use serde::{Deserialize, Serialize};

use super::counters::{Absorb, Share, slot};
use super::examples::{Least, Lists};
use crate::{Higher, Row, Status};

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

/// Whether the exact answers differ, if there are two.
fn finite_sums_differ(row: &Row) -> Option<bool> {
    let mut exact = row.answers.iter().filter(|answer| answer.is_exact());
    let first = exact.next()?;
    exact.map(|other| other.class != first.class).reduce(|a, b| a || b)
}

impl AnyTally {
    pub(super) fn add(&mut self, higher: &Higher, row: &Row, independent_differ: Option<bool>) {
        let sums = slot(
            slot(&mut self.cells, higher.dimension.unwrap_or(0) as usize),
            row.window as usize,
        );
        sums.finite.add(row.is_finite());
        if row.answers.iter().filter(|answer| answer.status == Status::Ok).count() > 1 {
            sums.differ.add(row.distinct() > 1);
        }
        if let Some(differ) = finite_sums_differ(row) {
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

pub(super) fn offer(lists: &mut [Least; 4], higher: &Higher, row: &Row) {
    if row.distinct() == 0 {
        return;
    }
    let (window, rank) = (row.window.into(), row.whole_rank().unwrap_or(i64::MAX));
    let small = [higher.dimension.unwrap_or(0).into(), window, rank];
    let [infinite, differ, floor, longest] = lists;
    if !row.is_finite() {
        infinite.offer(small, row);
    } else if row.answers.iter().any(|answer| answer.has_floor) {
        floor.offer(small, row);
    }
    if finite_sums_differ(row) == Some(true) {
        differ.offer(small, row);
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
