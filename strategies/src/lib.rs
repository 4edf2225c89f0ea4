//! Ways to write a local cohomology table as a positive combination of extremal rays.
//!
//! Each strategy is one file, and none calls another or shares its logic: that is what makes
//! their agreement worth something.

mod facet;
mod facet_as_printed;
mod greedy;
mod module;

use std::borrow::Cow;

pub use facet::FacetAlgorithm;
pub use facet_as_printed::FacetAsPrinted;
pub use greedy::Greedy;
use lct_algebra::{Case, Decomposition};
pub use module::ModuleProof;

/// An algorithm that decomposes tables.
pub trait Strategy: Send + Sync {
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
    /// The harness passes only tables in the cone, and checks whatever comes back. Outside the cone
    /// an answer means nothing.
    fn decompose(&self, case: &Case) -> Result<Decomposition, NoAnswer>;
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
}

/// The built-in strategies.
pub fn standard() -> Vec<Box<dyn Strategy>> {
    vec![
        Box::new(Greedy),
        Box::new(ModuleProof),
        Box::new(FacetAlgorithm),
        Box::new(FacetAsPrinted),
    ]
}
