//! The few cases that statistics remember one by one.

use serde::{Deserialize, Serialize};

use super::counters::Absorb;
use crate::{Kind, Row};

/// How many cases each list holds, and so how many failures of a group are shrunk.
const KEPT: usize = 3;

/// The key and the title of each list of notable cases.
pub(super) type Lists = [(&'static str, &'static str); 4];

/// A case worth coming back to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Example {
    /// Its index.
    pub index: u64,
    /// The case as JSON, where its generator cannot be asked again.
    pub case: Option<Box<str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) name: Option<String>,
    pub(crate) window: u32,
    pub(crate) rank: String,
    pub(crate) freedom: Option<u32>,
    pub(crate) disagreement: u32,
    key: [i64; 3],
}

impl Example {
    pub(super) fn of(row: &Row) -> Self {
        let Row { index, window, freedom, disagreement, .. } = *row;
        let case = row.case.clone();
        let name = row.name().map(str::to_owned);
        let rank = row.rank.to_string();
        Self { index, case, name, window, rank, freedom, disagreement, key: [0; 3] }
    }

    /// What to call it: by its name, if it has one.
    pub(crate) fn label(&self) -> String {
        match &self.name {
            Some(name) => format!("{} (case {})", lct_algebra::text::excerpt(name), self.index),
            None => format!("case {}", self.index),
        }
    }

    /// Whether `row` could be of the case that this remembers.
    pub fn fits(&self, row: &Row) -> bool {
        (self.window, self.freedom) == (row.window, row.freedom)
            && self.rank == row.rank.to_string()
    }
}

/// The cases with the least keys; of equals, the first.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Least(pub(crate) Vec<Example>);

impl Least {
    #[inline]
    pub(super) fn offer(&mut self, key: [i64; 3], row: &Row) {
        if self.0.get(KEPT - 1).is_none_or(|last| key < last.key) {
            self.absorb(&Self(vec![Example { key, ..Example::of(row) }]));
        }
    }
}

impl Absorb for Least {
    fn absorb(&mut self, other: &Self) {
        self.0.extend_from_slice(&other.0);
        self.0.sort_by_key(|example| (example.key, example.index));
        self.0.truncate(KEPT);
    }
}

/// The failures of one strategy at one check.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Group {
    /// The kind of the check.
    pub kind: Kind,
    /// The strategy, if one is at fault.
    pub strategy: Option<String>,
    /// The check.
    pub check: String,
    pub(crate) count: u64,
    pub(super) first: Least,
}

impl Group {
    /// How many failures of a group are remembered.
    pub const KEPT: usize = KEPT;

    /// The first few of them.
    pub fn first(&self) -> &[Example] {
        &self.first.0
    }
}
