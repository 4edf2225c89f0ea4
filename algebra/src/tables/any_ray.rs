//! One type for the rays of every dimension, which is what gets read and written.

use super::candidate::Candidate;

/// A ray of any dimension.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum AnyRay {
    /// A ray of dimension at most 2, or a candidate of dimension 3.
    Candidate(Candidate),
}

impl AnyRay {
    /// The ray, if it is written as a candidate.
    pub fn candidate(&self) -> Option<Candidate> {
        let Self::Candidate(candidate) = self;
        Some(*candidate)
    }
}
