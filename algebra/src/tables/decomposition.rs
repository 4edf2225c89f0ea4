//! Linear combinations of rays.

use super::degree::Degree;
use super::dimension::{Scope, Two};
use crate::{Any, AnyRay, Int, Rational, fraction};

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

    /// A fraction of a ray of any dimension, in the notation of this scope if that has the ray.
    pub(crate) fn rewritten(ray: AnyRay, numerator: Int, denominator: Int) -> Option<Self> {
        if D::HIGHEST == Any::HIGHEST || ray.candidate().is_some() {
            return Some(Self::new(fraction(numerator, denominator), D::narrow(ray)?));
        }
        let other = ray.rewritten()?;
        Some(Self::new(fraction(numerator, denominator * other.multiplicity()), D::narrow(other)?))
    }
}

/// Fractions are in lowest terms, so this spares the divisions of `Ratio`'s own comparison.
impl<D: Scope> PartialEq for TermOf<D> {
    #[inline(always)]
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
        let term = |TermOf { ray, coefficient }: &TermOf<D>| {
            TermOf::rewritten(
                D::widen(ray),
                coefficient.numer().clone(),
                coefficient.denom().clone(),
            )
        };
        let terms = self.0.iter().map(term).collect::<Option<_>>()?;
        Some(DecompositionOf(DecompositionOf::new(terms).0, self.1))
    }

    /// The terms, in order.
    pub fn terms(&self) -> &[TermOf<D>] {
        &self.0
    }

    /// The number of rays whose coefficients differ in the two.
    pub fn distance(&self, other: &Self) -> usize {
        let (mut mine, mut theirs, mut distance) = (self.terms(), other.terms(), 0);
        while let ([a, ..], [b, ..]) = (mine, theirs) {
            let order = a.ray.cmp(&b.ray);
            distance += usize::from(a != b);
            mine = &mine[usize::from(order.is_le())..];
            theirs = &theirs[usize::from(order.is_ge())..];
        }
        distance + mine.len() + theirs.len()
    }
}

impl<D: Scope> FromIterator<TermOf<D>> for DecompositionOf<D> {
    fn from_iter<I: IntoIterator<Item = TermOf<D>>>(terms: I) -> Self {
        Self::new(terms.into_iter().collect())
    }
}
