//! The columns of a matrix over k\[x,y\].

use crate::module::field::Field;
use crate::{Degree, Int};

/// A homogeneous element of a graded free module. Each entry lists the coefficients of 1, x, x², …
/// without trailing zeros; the degrees supply the powers of y.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Vector {
    pub(crate) degree: Degree,
    pub(crate) entries: Vec<Vec<Int>>,
}

pub(super) fn trim(entry: &mut Vec<Int>) {
    while entry.pop_if(|last| last.is_zero()).is_some() {}
}

impl Vector {
    /// This vector with the `j`-th of `count` unit vectors below it.
    pub(crate) fn with_unit(&self, j: usize, count: usize) -> Self {
        let unit = (0..count).map(|i| if i == j { vec![Int::ONE] } else { Vec::new() });
        Self { degree: self.degree, entries: self.entries.iter().cloned().chain(unit).collect() }
    }

    /// This vector times a power of x, and times the power of y that brings it to `degree`.
    pub(super) fn times_x(&self, power: usize, degree: Degree) -> Self {
        let shift = |entry: &Vec<Int>| {
            let zeros = std::iter::repeat_n(Int::ZERO, if entry.is_empty() { 0 } else { power });
            zeros.chain(entry.iter().cloned()).collect()
        };
        Self { degree, entries: self.entries.iter().map(shift).collect() }
    }

    pub(super) fn remove_content(&mut self) {
        let mut content = Int::ZERO;
        for value in self.entries.iter().flatten() {
            content = value.gcd(&content);
            if content.is_one() {
                return;
            }
        }
        if !content.is_zero() {
            for value in self.entries.iter_mut().flatten() {
                *value = &*value / &content;
            }
        }
    }
}

/// What a Gröbner basis is computed from.
#[derive(Clone, Copy)]
pub(super) struct Columns<'a> {
    pub(super) field: Field,
    /// The degrees of the rows that are reduced. Any further rows are carried along.
    pub(super) target: &'a [Degree],
    pub(super) vectors: &'a [Vector],
}
