//! Sums of products, which `docs/any-dimension.md` defines.

mod arithmetic;
mod listing;

use std::sync::Arc;

use lct_algebra::limits::{MAX_LP_WINDOW, MAX_MARGIN, check_decomposable};
use lct_algebra::{
    Any, AnyRay, Candidate, Candidates, CaseOf, Construction, DecompositionOf, Degree, Error,
    Product, Ray,
};

use crate::strategy::Offer;
use crate::sums::{self, Family, Shape};
use crate::{NoAnswer, Strategy};

/// Gives a sum of twists of k and of products with the least margin, or a separator.
#[derive(Clone, Copy, Debug)]
pub struct Products {
    margin: u32,
}

impl Products {
    /// The strategy's name.
    pub const NAME: &str = "products";

    /// The strategy whose products reach at most `margin` degrees below a window, up to the limit on margins.
    pub fn new(margin: u32) -> Self {
        Self { margin: margin.min(MAX_MARGIN) }
    }

    /// Its products of this dimension whose window is at most so wide: one for each ray, up to a twist.
    #[doc(hidden)]
    pub fn listed(dimension: usize, width: usize) -> Result<Vec<Product>, Error> {
        listing::shapes(dimension, width)?.iter().map(|shape| shape.label.product()).collect()
    }
}

impl Default for Products {
    fn default() -> Self {
        Self::new(Candidates::default().margin)
    }
}

/// How to build a [`Product`]. That has a table of long numbers, so only those of an answer are built.
enum Recipe {
    Ray(Ray),
    Tensor(Arc<Self>, Arc<Self>),
    /// With the twist of the second factor.
    Segre(Arc<Self>, Arc<Self>, Degree),
    Truncation(Arc<Self>, Degree),
}

impl Recipe {
    fn product(&self) -> Result<Product, Error> {
        Product::new(match self {
            Self::Ray(ray) => Construction::Ray(*ray),
            Self::Tensor(a, b) => Construction::Tensor([a.product()?, b.product()?]),
            Self::Segre(a, b, twist) => {
                Construction::Segre([a.product()?, b.product()?.twisted(*twist)?])
            }
            Self::Truncation(whole, degree) => Construction::Truncation(whole.product()?, *degree),
        })
    }
}

struct UpToDimension(usize);

impl Family<Any> for UpToDimension {
    type Label = Arc<Recipe>;

    fn shapes(&self, width: usize) -> Result<Vec<&Shape<Arc<Recipe>>>, Error> {
        let mut shapes = Vec::new();
        for dimension in 0..=self.0 {
            shapes.extend(listing::shapes(dimension, width)?);
        }
        Ok(shapes)
    }

    fn ray(&self, recipe: &Arc<Recipe>, twist: Degree) -> Result<AnyRay, Error> {
        Ok(match **recipe {
            Recipe::Ray(ray) => AnyRay::Candidate(Candidate::Ray(ray).with_twist(twist)),
            _ => recipe.product()?.twisted(twist)?.into(),
        })
    }
}

impl Strategy<Any> for Products {
    fn name(&self) -> &str {
        Self::NAME
    }

    fn description(&self) -> &str {
        "a sum of tensor products, Segre products and truncations, or a separator"
    }

    fn in_all(&self) -> bool {
        false
    }

    fn decompose(&self, case: &CaseOf<Any>) -> Result<DecompositionOf<Any>, NoAnswer> {
        let table = case.table();
        sums::check_width(table, MAX_LP_WINDOW, Self::NAME)?;
        check_decomposable(table.last_column()).map_err(|limit| NoAnswer::past(&limit))?;
        sums::decompose(table, &UpToDimension(table.last_column()), self.margin)
    }

    fn offer(&self) -> Option<Offer<'_>> {
        Some(Offer::Products)
    }
}
