//! One case through every strategy and check, and the certificates of what was found.

mod certificates;
mod examination;
pub(crate) mod judge;
pub(crate) mod polytope;
pub(crate) mod setting;

pub(crate) use examination::{Examination, fingerprint};
