//! How much is known of Macaulay2's own coordinates.
//!
//! The table of `ker gens I` depends on the list of generators that Macaulay2 keeps for I, with its
//! repeats and zeros. Where that list comes out of an algorithm of Macaulay2's, only part of it is
//! certain, and whatever depends on more is refused.

use std::rc::Rc;

use crate::Error;

/// How a list of generators here is related to Macaulay2's.
#[derive(Clone, Debug)]
pub(super) enum Known {
    Exactly,
    /// They differ by an invertible graded matrix, which is the same wherever the token is.
    UpToBasis(Rc<Token>),
    /// They only generate the same.
    OnlySpan,
}

#[derive(Debug)]
pub(super) struct Token {
    is_minimal: bool,
}

impl Known {
    /// For a minimal list of generators.
    pub(super) fn minimal() -> Self {
        Self::UpToBasis(Rc::new(Token { is_minimal: true }))
    }

    /// For the same list once its degrees are inferred afresh. A zero then gets degree 0, and where
    /// some `may_vanish`, which do so depends on the basis.
    pub(super) fn regraded(self, may_vanish: bool) -> Self {
        match &self {
            Self::UpToBasis(token) if may_vanish && !token.is_minimal => Self::OnlySpan,
            _ => self,
        }
    }
    pub(super) fn up_to_basis() -> Self {
        Self::UpToBasis(Rc::new(Token { is_minimal: false }))
    }

    pub(super) fn is_exact(&self) -> bool {
        matches!(self, Self::Exactly)
    }

    /// For a list that is made of two: their concatenation, or all their products.
    pub(super) fn and(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Exactly, Self::Exactly) => Self::Exactly,
            (Self::OnlySpan, _) | (_, Self::OnlySpan) => Self::OnlySpan,
            _ => Self::up_to_basis(),
        }
    }

    pub(super) fn check_exact(&self) -> Result<(), Error> {
        self.check_same(&Self::Exactly)
    }

    pub(super) fn check_up_to_basis(&self) -> Result<(), Error> {
        self.check_same(self)
    }

    /// Refuses to put two things side by side unless their coordinates surely match.
    pub(super) fn check_same(&self, other: &Self) -> Result<(), Error> {
        match (self, other) {
            (Self::Exactly, Self::Exactly) => Ok(()),
            (Self::UpToBasis(mine), Self::UpToBasis(theirs)) if Rc::ptr_eq(mine, theirs) => Ok(()),
            _ => Err(Error::invalid(
                "this depends on which generators Macaulay2 chooses, or on their order; write them out",
            )),
        }
    }
}
