//! Why the value of an expression on a case says less than it seems to.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Caveat {
    /// It is true only as nothing in a range met its condition.
    Empty,
    /// It is false where `isFinite` is, which says only that a search found nothing.
    NoSumFound,
}

impl Caveat {
    pub const ALL: [Self; 2] = [Self::Empty, Self::NoSumFound];

    /// As a run stores it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::NoSumFound => "no-sum-found",
        }
    }
}
