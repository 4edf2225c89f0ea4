//! What every case is held to. No check shares logic with a strategy, beyond the rays themselves.

mod agreement;
mod cone;
mod integral;
mod positive;
mod realizable;
mod sum;
mod unique;

use lct_algebra::{Case, Decomposition, Violation};
pub use lct_reports::Kind;

use lct_reports::Status;

use crate::NoAnswer;

/// What one strategy made of a case.
pub(crate) struct Attempt<'a> {
    pub(crate) strategy: &'a str,
    pub(crate) status: Status,
    /// Valid answers are equal exactly when their classes are.
    pub(crate) class: u8,
    pub(crate) result: Result<Decomposition, NoAnswer>,
}

impl Attempt<'_> {
    pub(crate) fn valid(&self) -> Option<&Decomposition> {
        self.result.as_ref().ok().filter(|_| self.status == Status::Ok)
    }
}

/// A statement about cases or about decompositions. Implement [`Self::answer`], [`Self::case`] or both.
pub trait Check: Send + Sync {
    /// The name in reports and in the columns of a run.
    fn name(&self) -> &str;

    /// What it claims, in one line.
    fn statement(&self) -> &str;

    /// Whether a failure is a fault or a discovery.
    fn kind(&self) -> Kind;

    /// Judges one decomposition that has passed the earlier theorems. Where a theorem fails here,
    /// the strategy is blamed. Equal answers of several strategies are judged once.
    fn answer(&self, _case: &Case, _answer: &Decomposition) -> Verdict {
        Verdict::NotApplicable
    }

    /// Judges the case with all its valid answers. No strategy is blamed.
    fn case(&self, _evidence: &Evidence<'_>) -> Verdict {
        Verdict::NotApplicable
    }
}

/// What a check found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The statement says nothing here, so this does not count as a test of it.
    NotApplicable,
    /// The statement holds here.
    Holds,
    /// The statement fails here, as the text explains.
    Fails(String),
}

impl Verdict {
    /// [`Self::Holds`] if `holds`, and otherwise [`Self::Fails`] with the explanation.
    #[inline]
    pub fn require(holds: bool, explanation: impl FnOnce() -> String) -> Self {
        if holds { Self::Holds } else { Self::Fails(explanation()) }
    }
}

/// A case, and what has been established about it.
pub struct Evidence<'a> {
    pub(crate) case: &'a Case,
    pub(crate) freedom: Result<u32, &'a Violation>,
    pub(crate) attempts: &'a [Attempt<'a>],
}

impl<'a> Evidence<'a> {
    /// The case.
    pub fn case(&self) -> &'a Case {
        self.case
    }

    /// The freedom of the table, or the facet that puts it outside the cone.
    pub fn freedom(&self) -> Result<u32, &'a Violation> {
        self.freedom
    }

    /// The decompositions that passed every theorem, with the names of their strategies.
    pub fn answers(&self) -> impl Iterator<Item = (&'a str, &'a Decomposition)> + use<'a> {
        self.attempts.iter().filter_map(|attempt| Some((attempt.strategy, attempt.valid()?)))
    }

    /// The valid answer of one strategy, if it ran and gave one.
    pub fn answer(&self, strategy: &str) -> Option<&'a Decomposition> {
        self.answers().find(|(name, _)| *name == strategy).map(|(_, answer)| answer)
    }
}

/// The built-in checks, in the order in which they apply.
pub fn standard() -> Vec<Box<dyn Check>> {
    vec![
        Box::new(cone::InCone),
        // After `sum` and `positive`, `integral` could never fail.
        Box::new(integral::Integral),
        Box::new(sum::Sum),
        Box::new(positive::Positive),
        Box::new(unique::Unique),
        Box::new(agreement::GreedyEqualsFacet),
        Box::new(realizable::Realizable),
    ]
}
