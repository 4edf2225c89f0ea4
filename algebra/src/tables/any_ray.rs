//! One type for the rays of every dimension, and the two ways to write those of dimension up to 3.

use std::ops::RangeInclusive;

use super::candidate::Candidate;
use super::degree::Degree;
use super::ray::{Family, Ray};
use super::rho::{Rho, Roots};
use crate::Int;

/// A ray of any dimension.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum AnyRay {
    /// A ray ρ, which may be a σ.
    Rho(Rho),
    /// A ray of dimension at most 2, or a candidate of dimension 3. Only k is no multiple of a ρ.
    Candidate(Candidate),
}

impl AnyRay {
    /// k(twist).
    pub fn field(twist: Degree) -> Self {
        Self::Candidate(Candidate::Ray(Ray::field(twist)))
    }

    /// The ray, if it is written as a candidate.
    pub fn candidate(&self) -> Option<Candidate> {
        if let Self::Candidate(candidate) = self { Some(*candidate) } else { None }
    }

    /// The ray, if it is written as a ρ.
    pub fn rho(&self) -> Option<&Rho> {
        if let Self::Rho(rho) = self { Some(rho) } else { None }
    }

    /// The name in JSON and in Parquet: `rho`, or that of the candidate.
    pub fn name(&self) -> &'static str {
        self.candidate().map_or(Rho::NAME, Candidate::name)
    }

    /// The same ray in the other notation, if it has one there.
    #[doc(hidden)]
    pub fn rewritten(&self) -> Option<Self> {
        match self {
            Self::Rho(rho) => candidate_of(rho).map(Self::Candidate),
            Self::Candidate(candidate) => rho_of(*candidate).map(Self::Rho),
        }
    }

    /// That of the table: 2 for a B, and otherwise 1.
    #[doc(hidden)]
    pub fn multiplicity(&self) -> Int {
        if matches!(self, Self::Candidate(Candidate::B { .. })) { 2.into() } else { Int::ONE }
    }

    /// Degrees outside which it has no differences.
    pub fn degrees(&self) -> RangeInclusive<i64> {
        match self {
            Self::Rho(rho) => rho.degrees(),
            Self::Candidate(candidate) => candidate.degrees(),
        }
    }

    /// The last column that is not zero.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Rho(rho) => rho.roots().len(),
            Self::Candidate(Candidate::Ray(ray)) => ray.dimension(),
            Self::Candidate(_) => 3,
        }
    }

    /// What makes integers of the differences.
    pub fn denominator(&self) -> Int {
        self.rho().map_or(Int::ONE, Rho::denominator)
    }

    /// The definition: hands `visit` each column and degree with its difference, times
    /// [`Self::denominator`].
    pub fn for_each_difference(&self, mut visit: impl FnMut(usize, i64, &Int)) {
        match self {
            Self::Rho(rho) => rho.for_each_difference(visit),
            Self::Candidate(candidate) => candidate.for_each_run(|run| {
                for degree in run.degrees {
                    visit(run.column, degree, &run.value.into());
                }
            }),
        }
    }
}

fn candidate_of(rho: &Rho) -> Option<Candidate> {
    let gap = |upper: Degree, lower: Degree| u16::try_from(upper - lower - 1).ok();
    Some(match rho.roots()[..] {
        [first] => Candidate::Ray(Ray::line(-first)),
        [first, second] => Candidate::Ray(Ray::maximal(gap(first, second)?.into(), -second - 1)),
        [first, second, third] => {
            let (truncation, power) = (gap(first, second)?, gap(second, third)?);
            if rho.is_ideal() {
                Candidate::J { power, truncation, twist: -third - 2 }
            } else {
                Candidate::B { power, truncation, twist: -second - 1 }
            }
        }
        _ => return None,
    })
}

fn rho_of(candidate: Candidate) -> Option<Rho> {
    let (a, s) = (-i64::from(candidate.twist()), i64::from(candidate.power()));
    let u = i64::from(candidate.truncation().unwrap_or(0));
    let (roots, base): (&[i64], _) = match candidate {
        Candidate::Ray(ray) if ray.family() == Family::Field => return None,
        Candidate::Ray(ray) if ray.family() == Family::Line => (&[a], 1),
        Candidate::Ray(_) => (&[a + s, a - 1], 1),
        Candidate::J { .. } => (&[a + s + u, a + s - 1, a - 2], 1),
        Candidate::B { .. } => (&[a + u, a - 1, a - s - 2], 3),
    };
    Rho::new(Roots::new(roots.iter().copied()).ok()?, base).ok()
}
