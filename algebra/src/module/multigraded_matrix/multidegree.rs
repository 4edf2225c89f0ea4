//! Multidegrees, and the vectors that have one.

use crate::{Degree, Int};

/// The exponents of x, y and z.
pub type Multidegree = [Degree; 3];

pub(super) fn divides(small: Multidegree, large: Multidegree) -> bool {
    (small[0] <= large[0]) & (small[1] <= large[1]) & (small[2] <= large[2])
}

/// A multidegree, and for each row the coefficient of the one monomial that fits there.
pub type FineColumn = (Multidegree, Vec<Int>);
