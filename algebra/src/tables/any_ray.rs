//! One type for the rays of every dimension, and the two ways to write those of dimension up to 3.

use std::ops::RangeInclusive;

use super::candidate::Candidate;
use super::degree::Degree;
use super::own_ray::OwnRay;
use super::product::{Construction, Product};
use super::ray::{Family, Ray};
use super::rho::{Rho, Roots};
use crate::{Any, Int, TableOf};

/// A ray of any dimension.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum AnyRay {
    /// A ray ρ, which may be a σ.
    Rho(Rho),
    /// A product of dimension at least 3. The others are written as rays of dimension at most 2.
    Product(Product),
    /// A twist of a table that the user gave.
    Own(OwnRay),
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

    /// The ray, if it is one of the user's.
    pub fn own(&self) -> Option<&OwnRay> {
        if let Self::Own(own) = self { Some(own) } else { None }
    }

    /// The name in JSON and in Parquet: `rho`, `product`, `own`, or that of the candidate.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Rho(_) => Rho::NAME,
            Self::Product(_) => Product::NAME,
            Self::Own(_) => OwnRay::NAME,
            Self::Candidate(candidate) => candidate.name(),
        }
    }

    /// The same ray in the other notation, if it has one there.
    #[doc(hidden)]
    pub fn rewritten(&self) -> Option<Self> {
        match self {
            Self::Rho(rho) => candidate_of(rho).map(Self::Candidate),
            Self::Candidate(candidate) => rho_of(*candidate).map(Self::Rho),
            Self::Product(_) | Self::Own(_) => None,
        }
    }

    /// That of the table of a ray that can be [rewritten](Self::rewritten): 2 for a B, and otherwise 1.
    #[doc(hidden)]
    pub fn multiplicity(&self) -> Int {
        if matches!(self, Self::Candidate(Candidate::B { .. })) { 2.into() } else { Int::ONE }
    }

    /// Degrees outside which it has no differences.
    pub fn degrees(&self) -> RangeInclusive<i64> {
        match self {
            Self::Rho(rho) => rho.degrees(),
            Self::Product(product) => window(product.table(), 0),
            Self::Own(own) => window(own.untwisted(), own.twist()),
            Self::Candidate(candidate) => candidate.degrees(),
        }
    }

    /// The last column that is not zero.
    pub fn dimension(&self) -> usize {
        match self {
            Self::Rho(rho) => rho.roots().len(),
            Self::Product(product) => product.table().last_column(),
            Self::Own(own) => own.untwisted().last_column(),
            Self::Candidate(Candidate::Ray(ray)) => ray.dimension(),
            Self::Candidate(_) => 3,
        }
    }

    /// What makes integers of the differences.
    pub fn denominator(&self) -> Int {
        match self {
            Self::Rho(rho) => rho.denominator(),
            Self::Own(own) => own.untwisted().denominator().clone(),
            Self::Product(_) | Self::Candidate(_) => Int::ONE,
        }
    }

    /// The definition: hands `visit` each column and degree with its difference, times
    /// [`Self::denominator`].
    pub fn for_each_difference(&self, mut visit: impl FnMut(usize, i64, &Int)) {
        match self {
            Self::Rho(rho) => rho.for_each_difference(visit),
            Self::Product(product) => visit_table(product.table(), 0, visit),
            Self::Own(own) => visit_table(own.untwisted(), own.twist(), visit),
            Self::Candidate(candidate) => candidate.for_each_run(|run| {
                for degree in run.degrees {
                    visit(run.column, degree, &run.value.into());
                }
            }),
        }
    }
}

impl From<Product> for AnyRay {
    fn from(product: Product) -> Self {
        match product.construction() {
            Construction::Ray(ray) => Self::Candidate(Candidate::Ray(*ray)),
            _ => Self::Product(product),
        }
    }
}

fn window(table: &TableOf<Any>, twist: Degree) -> RangeInclusive<i64> {
    i64::from(table.lowest()) - i64::from(twist)..=i64::from(table.highest()) - i64::from(twist)
}

fn visit_table(table: &TableOf<Any>, twist: Degree, mut visit: impl FnMut(usize, i64, &Int)) {
    for (degree, row) in window(table, twist).zip(table.rows()) {
        for (column, value) in row.iter().enumerate().filter(|(_, value)| !value.is_zero()) {
            visit(column, degree, value);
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
    let a = -i64::from(candidate.twist());
    let s = i64::from(candidate.power());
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
