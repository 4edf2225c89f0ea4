//! The kinds of run. Each layer of this crate has a file for what only one of them has.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    Two,
    Three,
}

impl Setting {
    /// The setting of the cases of at most this dimension.
    pub(crate) const fn of(dimension: usize) -> Self {
        match dimension {
            ..=2 => Self::Two,
            _ => Self::Three,
        }
    }

    /// The theorems that are listed among the conjectures, since each has a column of its own.
    pub(crate) const fn proved(self) -> &'static [&'static str] {
        match self {
            Self::Two => &PROVED_IN_TWO,
            Self::Three => &[],
        }
    }
}

pub(crate) const PROVED_IN_TWO: [&str; 2] = ["greedy-equals-facet", "integer-is-module"];
