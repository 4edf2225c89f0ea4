//! One case through every strategy and check, and the certificates of what was found.

pub(crate) mod certificates;
mod examination;
pub(crate) mod judge;
pub(crate) mod polytope;

pub(crate) use examination::Examination;
