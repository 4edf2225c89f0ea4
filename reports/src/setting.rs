//! The kinds of run. Each layer of this crate has a file for what only one of them has.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Setting {
    Two,
    Three,
    Any,
}

impl Setting {
    /// The setting of the cases of at most this dimension.
    pub(crate) const fn of(dimension: usize) -> Self {
        match dimension {
            ..=2 => Self::Two,
            3 => Self::Three,
            _ => Self::Any,
        }
    }
}

/// The statement of dimension 3, which is a theorem unless the candidates are restricted.
pub(crate) const CANDIDATES: &str = "candidates";
