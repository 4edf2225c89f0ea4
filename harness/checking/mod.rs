//! One case through every strategy and check, and the certificates of what was found.

mod certificates;
pub(crate) mod decomposer;
mod examination;
pub(crate) mod plan;
mod polytope;
pub(crate) mod setting;

pub(crate) use examination::{Examination, fingerprint};
