//! One case through every strategy and check, and the certificates of what was found.

pub(crate) mod certificates;
pub(crate) mod judge;
