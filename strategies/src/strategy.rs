//! What a strategy is.

use std::borrow::Cow;

use lct_algebra::{CaseOf, DecompositionOf, Error, Inequality, OwnRay, Scope, Separator, Two};

/// An algorithm that decomposes tables of dimension at most `D`.
pub trait Strategy<D: Scope = Two>: Send + Sync {
    /// The name on the command line and in the columns of a run.
    fn name(&self) -> &str;

    /// One line for `harness list`.
    fn description(&self) -> &str {
        ""
    }

    /// Whether `--strategy all` includes this one.
    fn in_all(&self) -> bool {
        true
    }

    /// Decomposes the table of `case`. The answer should depend on nothing else.
    ///
    /// The harness passes no table that it knows to be outside the cone, and checks whatever comes
    /// back. Up to dimension 3, that leaves only tables that have a decomposition.
    fn decompose(&self, case: &CaseOf<D>) -> Result<DecompositionOf<D>, NoAnswer>;

    /// [`Self::decompose`], and whether that ran the algorithm of the strategy `chain`. If so, the
    /// agreement of the two is no evidence.
    #[doc(hidden)]
    #[inline]
    fn decompose_and_credit(
        &self,
        case: &CaseOf<D>,
    ) -> (Result<DecompositionOf<D>, NoAnswer>, bool) {
        (self.decompose(case), false)
    }

    /// The family whose twists it chooses from, if it says. Only then can its separators be checked.
    #[doc(hidden)]
    #[inline]
    fn offer(&self) -> Option<Offer<'_>> {
        None
    }
}

/// A family of tables.
#[derive(Clone, Copy, Debug)]
pub enum Offer<'a> {
    /// k and the products.
    Products,
    /// The user's.
    Own(&'a [OwnRay]),
}

/// Why a strategy gave no decomposition.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NoAnswer {
    /// The strategy does not apply to the case. This is not a failure.
    #[error("{0}")]
    Skipped(Cow<'static, str>),
    /// The strategy broke down.
    #[error("{0}")]
    Crashed(String),
    /// The strategy ran out of time.
    #[error("{0}")]
    Timeout(String),
    /// There is no sum of its candidates within the margin, as the separator shows.
    #[error("there is no decomposition within margin {}", .0.margin)]
    Separated(Box<Separator>),
    /// The table is outside the cone, as the inequality is claimed to show.
    #[error("the table is outside the cone")]
    Outside(Box<Inequality>),
}

impl NoAnswer {
    /// The case is skipped, as it is past this limit.
    #[doc(hidden)]
    pub fn past(limit: &Error) -> Self {
        Self::Skipped(limit.to_string().into())
    }
}
