//! Hilbert series of graded k\[x,y\]-modules.

use std::collections::BTreeMap;
use std::ops::{Add, Sub};

use crate::{Degree, Int};

/// A Hilbert series, held as its numerator over (1−t)². Series add along exact sequences.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct HilbertSeries(BTreeMap<Degree, Int>);

impl HilbertSeries {
    /// The series of the free module with generators in these degrees.
    pub(super) fn free(degrees: impl IntoIterator<Item = Degree>) -> Self {
        Self::default().plus(degrees.into_iter().map(|degree| (degree, Int::ONE)))
    }

    fn plus(mut self, terms: impl Iterator<Item = (Degree, Int)>) -> Self {
        for (degree, value) in terms {
            *self.0.entry(degree).or_default() += value;
        }
        self.0.retain(|_, value| !value.is_zero());
        self
    }

    /// The non-zero terms of the numerator, lowest first.
    pub(super) fn numerator(&self) -> impl Iterator<Item = (Degree, &Int)> {
        self.0.iter().map(|(&degree, value)| (degree, value))
    }

    /// The quotient of the numerator by 1 − t, if there is no remainder.
    fn divided(&self) -> Option<Self> {
        let (Some(&first), Some(&last)) = (self.0.keys().next(), self.0.keys().next_back()) else {
            return Some(Self::default());
        };
        let mut sum = Int::ZERO;
        let quotient = Self::default().plus((first..=last).map(|degree| {
            sum += self.0.get(&degree).unwrap_or(&Int::ZERO);
            (degree, sum.clone())
        }));
        sum.is_zero().then_some(quotient)
    }

    /// The non-zero terms of the numerator over 1 − t, if the dimension is at most 1. For a free
    /// k\[x\]-module, they count its generators by degree.
    pub fn over_line(&self) -> Option<BTreeMap<Degree, Int>> {
        Some(self.divided()?.0)
    }

    /// The non-zero values of the Hilbert function, if the length is finite.
    pub fn finite_function(&self) -> Option<BTreeMap<Degree, Int>> {
        self.divided()?.over_line()
    }
}

impl Add<&Self> for HilbertSeries {
    type Output = Self;
    fn add(self, other: &Self) -> Self {
        self.plus(other.numerator().map(|(degree, value)| (degree, value.clone())))
    }
}

impl Sub<&Self> for HilbertSeries {
    type Output = Self;
    fn sub(self, other: &Self) -> Self {
        self.plus(other.numerator().map(|(degree, value)| (degree, -value)))
    }
}
