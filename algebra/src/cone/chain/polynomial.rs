//! Polynomials with integer coefficients, in the distance of a degree from the bottom of a window.

use smallvec::{SmallVec, smallvec};

use crate::{Degree, Int};

/// The coefficients, lowest first.
#[derive(Clone, PartialEq)]
pub(super) struct Polynomial(pub(super) SmallVec<[Int; 6]>);

impl Polynomial {
    pub(super) fn zero(length: usize) -> Self {
        Self(smallvec![Int::ZERO; length])
    }

    pub(super) fn with_roots(roots: impl IntoIterator<Item = Degree>) -> Self {
        let mut product = Self(smallvec![Int::ONE]);
        for root in roots {
            product.add_root(root);
        }
        product
    }

    /// Multiplies by x − `root`.
    pub(super) fn add_root(&mut self, root: Degree) {
        self.0.insert(0, Int::ZERO);
        for k in 1..self.0.len() {
            let product = &self.0[k] * Int::from(root);
            self.0[k - 1] -= product;
        }
    }

    /// `other` must not be the longer.
    pub(super) fn add_multiple(&mut self, multiple: &Int, other: &Self) {
        for (mine, theirs) in self.0.iter_mut().zip(&other.0) {
            *mine += multiple * theirs;
        }
    }

    pub(super) fn at(&self, x: Degree) -> Int {
        let (mut value, x) = (Int::ZERO, Int::from(x));
        for coefficient in self.0.iter().rev() {
            value *= &x;
            value += coefficient;
        }
        value
    }
}
