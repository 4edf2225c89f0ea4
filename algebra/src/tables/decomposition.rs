//! Linear combinations of rays.

use crate::{Rational, Ray, fraction};

/// A multiple of one ray.
#[derive(Clone, Debug, Eq)]
#[non_exhaustive]
pub struct Term {
    /// The ray.
    pub ray: Ray,
    /// Its coefficient.
    pub coefficient: Rational,
}

impl Term {
    /// `coefficient` times `ray`.
    #[inline]
    pub fn new(coefficient: Rational, ray: Ray) -> Self {
        Self { ray, coefficient }
    }
}

/// Fractions are in lowest terms, so this spares the divisions of `Ratio`'s own comparison.
impl PartialEq for Term {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        let (a, b) = (&self.coefficient, &other.coefficient);
        self.ray == other.ray && a.numer() == b.numer() && a.denom() == b.denom()
    }
}

/// A claimed decomposition: terms in the order of their rays, so that equal sums compare equal.
///
/// It does not promise positive coefficients, or that it sums to any given table. That is for the
/// checks to find out.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Decomposition(Vec<Term>);

impl Decomposition {
    /// Sorts `terms` and adds up the positive ones on each ray. Other terms stay apart, where a
    /// check can see them.
    pub fn new(mut terms: Vec<Term>) -> Self {
        if !terms.is_sorted_by(|a, b| a.ray < b.ray) {
            terms.sort_unstable_by_key(|term| term.ray);
            terms.dedup_by(|next, kept| {
                let (a, b) = (&kept.coefficient, &next.coefficient);
                let merge =
                    next.ray == kept.ray && a.numer().is_positive() && b.numer().is_positive();
                if merge {
                    let numerator = a.numer() * b.denom() + b.numer() * a.denom();
                    kept.coefficient = fraction(numerator, a.denom() * b.denom());
                }
                merge
            });
        }
        Self(terms)
    }

    /// The terms, in order.
    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    /// The number of rays whose coefficients differ in the two.
    pub fn distance(&self, other: &Self) -> usize {
        let (mut mine, mut theirs) = (self.0.iter().peekable(), other.0.iter().peekable());
        let mut distance = 0;
        while let (Some(a), Some(b)) = (mine.peek().copied(), theirs.peek().copied()) {
            distance += usize::from(a != b);
            mine.next_if(|_| a.ray <= b.ray);
            theirs.next_if(|_| b.ray <= a.ray);
        }
        distance + mine.count() + theirs.count()
    }
}

impl FromIterator<Term> for Decomposition {
    fn from_iter<I: IntoIterator<Item = Term>>(terms: I) -> Self {
        Self::new(terms.into_iter().collect())
    }
}
