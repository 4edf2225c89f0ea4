//! Linear combinations of rays.

use super::degree::Degree;
use super::dimension::{Scope, Two};
use crate::{Rational, fraction};

/// A multiple of one ray of dimension at most 2.
pub type Term = TermOf<Two>;
/// A claimed decomposition in dimension at most 2.
pub type Decomposition = DecompositionOf<Two>;

/// A multiple of one ray.
#[derive(Clone, Debug, Eq)]
#[non_exhaustive]
pub struct TermOf<D: Scope> {
    /// The ray.
    pub ray: D::Part,
    /// Its coefficient.
    pub coefficient: Rational,
}

impl<D: Scope> TermOf<D> {
    /// `coefficient` times `ray`.
    #[inline]
    pub fn new(coefficient: Rational, ray: D::Part) -> Self {
        Self { ray, coefficient }
    }
}

/// Fractions are in lowest terms, so this spares the divisions of `Ratio`'s own comparison.
impl<D: Scope> PartialEq for TermOf<D> {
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
pub struct DecompositionOf<D: Scope>(Vec<TermOf<D>>, Option<Degree>);

impl<D: Scope> DecompositionOf<D> {
    /// Sorts `terms` and adds up the positive ones on each ray. Other terms stay apart, where a
    /// check can see them.
    pub fn new(mut terms: Vec<TermOf<D>>) -> Self {
        if !terms.is_sorted_by(|a, b| a.ray < b.ray) {
            terms.sort_unstable_by(|a, b| a.ray.cmp(&b.ray));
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
        Self(terms, None)
    }

    /// The same terms, claimed only to be a chain that is right from the degree `floor` up and has
    /// the table's Hilbert polynomial. That is an answer only in [`Any`](crate::Any).
    #[must_use]
    pub fn with_floor(self, floor: Degree) -> Self {
        Self(self.0, Some(floor))
    }

    /// The floor; `None` for a sum that is claimed to be exact.
    #[inline]
    pub fn floor(&self) -> Option<Degree> {
        self.1
    }

    /// The same sum in the rays of another scope, if that has them.
    pub fn in_dimension<E: Scope>(&self) -> Option<DecompositionOf<E>> {
        let mut terms = Vec::with_capacity(self.0.len());
        for TermOf { ray, coefficient } in &self.0 {
            let ray = D::widen(ray);
            terms.push(match E::narrow(ray.clone()) {
                Some(same) => TermOf::new(coefficient.clone(), same),
                None => {
                    let other = ray.rewritten()?;
                    let coefficient = fraction(
                        coefficient.numer() * ray.multiplicity(),
                        coefficient.denom() * other.multiplicity(),
                    );
                    TermOf::new(coefficient, E::narrow(other)?)
                }
            });
        }
        Some(DecompositionOf(DecompositionOf::new(terms).0, self.1))
    }

    /// The terms, in order.
    pub fn terms(&self) -> &[TermOf<D>] {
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

impl<D: Scope> FromIterator<TermOf<D>> for DecompositionOf<D> {
    fn from_iter<I: IntoIterator<Item = TermOf<D>>>(terms: I) -> Self {
        Self::new(terms.into_iter().collect())
    }
}
