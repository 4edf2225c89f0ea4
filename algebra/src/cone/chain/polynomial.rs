//! Polynomials with integer coefficients, in the distance of a degree from the bottom of a window.
//! Each is a slice of coefficients, lowest first.

use crate::Degree;
use crate::word::Number;

/// Multiplies by x − `root`.
pub(super) fn add_root<N: Number>(polynomial: &mut Vec<N>, root: Degree) {
    let (root, mut lower) = (N::small(root), N::ZERO);
    for coefficient in polynomial.iter_mut() {
        lower -= &coefficient.times(&root);
        std::mem::swap(coefficient, &mut lower);
    }
    polynomial.push(lower);
}

/// `other` must not be the longer.
pub(super) fn add_multiple<N: Number>(polynomial: &mut [N], multiple: &N, other: &[N]) {
    for (mine, theirs) in polynomial.iter_mut().zip(other) {
        *mine += &multiple.times(theirs);
    }
}

/// The value at `x`, with the sign that it has in this column of a table.
#[inline]
pub(super) fn share<N: Number>(polynomial: &[N], column: usize, x: Degree) -> N {
    let (mut value, x) = (N::ZERO, N::small(x));
    for coefficient in polynomial.iter().rev() {
        value *= &x;
        value += coefficient;
    }
    value *= &N::small(if column.is_multiple_of(2) { -1 } else { 1 });
    value
}
