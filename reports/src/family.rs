//! What a run records of the user's own list of cases, so as to know it again.

use serde::{Deserialize, Serialize};

/// The list that a run takes its cases from.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Family {
    /// The files and directories, as they were typed; `-` is standard input.
    pub sources: Vec<String>,
    /// `--as`.
    pub form: Option<String>,
    /// That of the graphs and complexes that name none.
    pub characteristic: u64,
    /// Whether `--characteristic 0` was typed, and not just understood.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub asks_for_rationals: bool,
    /// `--value`.
    pub value: Option<String>,
    /// The flags with which Macaulay2 evaluated the files. They are a record, never to be executed from here.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub macaulay2: Vec<String>,
    /// Of the bytes of the files, unless one was a pipe.
    pub checksum: Option<String>,
    /// Of the whole list while the run is finished, and then of each list that was merged into it.
    pub digests: Vec<Digest>,
}

impl Family {
    /// What stands for the generator of a member.
    pub const GENERATOR: &str = "list";

    #[doc(hidden)]
    pub const RULE_OF_FIELDS: &str = "it is for graphs and complexes that name no field, and a module keeps the field of its ring";

    /// `--characteristic`, if it was typed.
    #[doc(hidden)]
    pub fn asked_characteristic(&self) -> Option<u64> {
        (self.characteristic > 0 || self.asks_for_rationals).then_some(self.characteristic)
    }
}

/// FNV-1a of the bytes so far. Run folders store what comes from it, so it must never change.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct StableHash(u64);

impl StableHash {
    pub const EMPTY: Self = Self(0xcbf2_9ce4_8422_2325);

    #[inline]
    #[must_use]
    pub fn then(self, bytes: &[u8]) -> Self {
        let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
        Self(bytes.iter().fold(self.0, step))
    }

    pub fn value(self) -> u64 {
        self.0
    }
}

#[doc(hidden)]
#[inline]
pub fn stable_hash(text: &str) -> u64 {
    StableHash::EMPTY.then(text.as_bytes()).value()
}

/// Tells lists of members apart. That of a list follows from those of its parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Digest {
    members: u64,
    /// Of the members' hashes, modulo 2⁶⁴. The second has each times its index.
    sums: [u64; 2],
}

/// Sixteen hexadecimal digits, which depend on the members and on their order.
impl std::fmt::Display for Digest {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{:016x}", self.sums[0].wrapping_add(self.sums[1]))
    }
}

impl Digest {
    /// Adds the member with this [JSON](crate::Row::case); one that could not be read has none.
    #[inline]
    pub fn add(&mut self, index: u64, json: Option<&str>) {
        // The high bits are spread. The result is stored, so it must never change.
        let hash = stable_hash(json.unwrap_or_default());
        let hash = (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let hash = hash ^ hash >> 29;
        self.join(&Self { members: 1, sums: [hash, hash.wrapping_mul(index)] });
    }

    /// The number of members.
    pub fn members(&self) -> u64 {
        self.members
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.members == 0
    }

    /// Whether the members are the same, in whatever order.
    pub(crate) fn has_members_of(&self, other: &Self) -> bool {
        (self.members, self.sums[0]) == (other.members, other.sums[0])
    }

    pub(crate) fn join(&mut self, other: &Self) {
        self.members += other.members;
        self.sums = [0, 1].map(|k| self.sums[k].wrapping_add(other.sums[k]));
    }

    pub(crate) fn shift(&mut self, offset: u64) {
        self.sums[1] = self.sums[1].wrapping_add(self.sums[0].wrapping_mul(offset));
    }
}
