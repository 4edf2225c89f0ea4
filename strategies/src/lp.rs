//! Linear programming, from nothing but the definition of the rays.

use std::sync::OnceLock;

use lct_algebra::limits::{MAX_LP_WINDOW, MAX_MARGIN, MAX_WINDOW_3};
use lct_algebra::{
    Atom, Candidate, Candidates, CaseOf, DecompositionOf, Degree, Dimension, Error, Families,
};

use crate::sums::{self, Family, Shape};
use crate::{NoAnswer, Strategy};

/// Solves for the coefficients of all rays at once. In dimension 3 it gives a decomposition into
/// candidates with the least margin, or a separator.
#[derive(Clone, Copy, Debug, Default)]
pub struct LinearProgramming {
    candidates: Candidates,
}

impl LinearProgramming {
    /// The strategy's name.
    pub const NAME: &str = "lp";

    /// The strategy that uses these candidates in dimension 3, up to the limit on margins.
    pub fn new(mut candidates: Candidates) -> Self {
        candidates.margin = candidates.margin.min(MAX_MARGIN);
        Self { candidates }
    }
}

impl<D: Dimension> Strategy<D> for LinearProgramming {
    fn name(&self) -> &str {
        Self::NAME
    }

    fn description(&self) -> &str {
        "exact linear programming over all rays, or candidates, of the window"
    }

    fn in_all(&self) -> bool {
        D::DIM == 3
    }

    fn decompose(&self, case: &CaseOf<D>) -> Result<DecompositionOf<D>, NoAnswer> {
        let table = case.table();
        // Both ends of a ray of dimension 2 are positive, so nothing cancels below the window there.
        let (widest, most) =
            if D::DIM == 3 { (MAX_WINDOW_3, self.candidates.margin) } else { (MAX_LP_WINDOW, 0) };
        sums::check_width(table, widest, Self::NAME)?;
        sums::decompose(table, self, most)
    }
}

impl<D: Dimension> Family<D> for LinearProgramming {
    type Label = Candidate;

    fn shapes(&self, width: usize) -> Result<Vec<&Shape<Candidate>>, Error> {
        let mut shapes = Vec::new();
        (0..=width).for_each(|own| shapes.extend(shapes_of_width::<D>(own)));
        if self.candidates.without != Families::default() {
            shapes.retain(|shape| !self.candidates.without.contains(shape.label.family()));
        }
        Ok(shapes)
    }

    fn ray(&self, untwisted: &Candidate, twist: Degree) -> Result<D::Ray, Error> {
        D::Ray::from_candidate(untwisted.with_twist(twist))
            .ok_or_else(|| Error::invalid("a candidate has too high a dimension"))
    }
}

/// The candidates of exactly this width, which are worked out once.
fn shapes_of_width<D: Dimension>(width: usize) -> &'static [Shape<Candidate>] {
    static SHAPES: [[OnceLock<Vec<Shape<Candidate>>>; MAX_LP_WINDOW + 1]; 2] =
        [const { [const { OnceLock::new() }; MAX_LP_WINDOW + 1] }; 2];
    SHAPES[D::DIM - 2][width].get_or_init(|| {
        let all =
            Candidate::untwisted(width as u16).filter(|&ray| D::Ray::from_candidate(ray).is_some());
        let of_width = all.filter(|ray| ray.degrees().count() == width + 1);
        of_width.flat_map(|ray| Shape::of_candidate(ray, ray, MAX_LP_WINDOW)).collect()
    })
}
