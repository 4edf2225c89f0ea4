//! Sums of the twists of tables that the user has given.

use std::sync::Arc;

use lct_algebra::limits::{MAX_DIMENSION, MAX_LP_WINDOW, MAX_MARGIN};
use lct_algebra::{Any, AnyRay, CaseOf, DecompositionOf, Degree, Error, OwnRay};

use crate::strategy::Offer;
use crate::sums::{self, Family, Shape, WIDEST};
use crate::{NoAnswer, Strategy};

/// Gives a sum of twists of its rays, or a separator.
#[derive(Clone)]
pub struct OwnRays {
    rays: Arc<[OwnRay]>,
    shapes: Result<Arc<[Shape<OwnRay>]>, Error>,
    margin: u32,
}

impl OwnRays {
    /// The strategy's name.
    pub const NAME: &str = "own-rays";

    /// The strategy whose twists reach at most `margin` degrees below a window, up to the limit on margins.
    pub fn new(rays: Arc<[OwnRay]>, margin: u32) -> Self {
        let shapes = rays.iter().map(shape).collect();
        Self { rays, shapes, margin: margin.min(MAX_MARGIN) }
    }

    /// Refuses a ray that is past a limit. With one, the strategy skips every table.
    pub fn admit(ray: &OwnRay) -> Result<(), Error> {
        shape(ray)?;
        crate::extremal::refuse_negative_entries(ray.untwisted())
    }
}

fn shape(ray: &OwnRay) -> Result<Shape<OwnRay>, Error> {
    let table = ray.untwisted();
    if table.last_column() > MAX_DIMENSION {
        return Err(Error::limit("the dimension of a ray", table.last_column(), MAX_DIMENSION));
    }
    if table.width() > WIDEST {
        return Err(Error::limit("the width of the window of a ray", table.width(), WIDEST));
    }
    Shape::of_table(ray.clone(), table, WIDEST)
}

struct UpToDimension<'a> {
    shapes: &'a [Shape<OwnRay>],
    dimension: usize,
}

impl Family<Any> for UpToDimension<'_> {
    type Label = OwnRay;

    fn shapes(&self, width: usize) -> Result<Vec<&Shape<OwnRay>>, Error> {
        let shapes: Vec<_> =
            self.shapes.iter().filter(|shape| shape.dimension() <= self.dimension).collect();
        sums::check_count(shapes.iter().map(|shape| shape.twists(width).len()).sum())?;
        Ok(shapes)
    }

    fn ray(&self, ray: &OwnRay, twist: Degree) -> Result<AnyRay, Error> {
        Ok(AnyRay::Own(ray.with_twist(twist)))
    }
}

impl Strategy<Any> for OwnRays {
    fn name(&self) -> &str {
        Self::NAME
    }

    fn description(&self) -> &str {
        "a sum of twists of the tables of --rays, or a separator; in any dimension"
    }

    fn in_all(&self) -> bool {
        false
    }

    fn decompose(&self, case: &CaseOf<Any>) -> Result<DecompositionOf<Any>, NoAnswer> {
        let table = case.table();
        sums::check_width(table, MAX_LP_WINDOW, Self::NAME)?;
        let shapes = self.shapes.as_ref().map_err(NoAnswer::past)?;
        let family = UpToDimension { shapes, dimension: table.last_column() };
        let mut terms = sums::decompose(table, &family, self.margin)?.terms().to_vec();
        // A shape is its table times the denominator.
        for term in &mut terms {
            term.coefficient *= term.ray.denominator();
        }
        Ok(DecompositionOf::new(terms))
    }

    fn offer(&self) -> Option<Offer<'_>> {
        Some(Offer::Own(&self.rays))
    }
}
