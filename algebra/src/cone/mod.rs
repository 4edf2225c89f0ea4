//! The cone of local cohomology tables (Section 6).

mod chain;
mod face;
mod facet;
mod lattice;
mod polytope;

pub use chain::Chain;
pub use face::Face;
pub use facet::{Facet, Violation};
pub use lattice::{Branch, FaceLattice};
pub use polytope::Polytope;

use crate::{Degree, Error, Ray};

/// The cone of the tables whose differences lie in the degrees 0 to d.
#[derive(Clone, Debug)]
pub struct Cone {
    window: usize,
    rays: Vec<Ray>,
    facets: Vec<Facet>,
}

impl Cone {
    /// The widest window; the incidence matrix grows with its fourth power.
    pub const MAX_WINDOW: usize = 64;

    /// The cone on \[0, `window`\].
    pub fn new(window: usize) -> Result<Self, Error> {
        if window > Self::MAX_WINDOW {
            return Err(Error::limit("the window of the cone", window, Self::MAX_WINDOW));
        }
        let d = window as Degree;
        let mut rays: Vec<Ray> = (0..=d).map(|s| Ray::field(-s)).collect();
        rays.extend((0..=d).map(|s| Ray::line(-s - 1)));
        rays.extend((0..=d).map(|s| Ray::ring(-s - 2)));
        rays.extend((0..=d).flat_map(|s| (1..d - s).map(move |t| Ray::maximal(t as u32, -s - 2))));

        // The list of Theorem 6.2, with the τ₀ that it lacks at d = 0.
        let mut facets: Vec<Facet> = (0..=d).map(|s| Facet::Mu { s }).collect();
        facets.extend((0..d.max(1)).map(|s| Facet::Tau { s }));
        facets.extend((0..=d).map(|s| Facet::Phi { s }));
        facets.extend((1..=d).map(|s| Facet::Pi { n: 0, s }));
        facets.extend((1..d).flat_map(|n| (1..d - n).map(move |s| Facet::Pi { n: n as u32, s })));
        Ok(Self { window, rays, facets })
    }

    /// The width d.
    pub fn window(&self) -> usize {
        self.window
    }

    /// The dimension, 3(d+1).
    pub fn dimension(&self) -> usize {
        3 * (self.window + 1)
    }

    /// The extremal rays.
    pub fn rays(&self) -> &[Ray] {
        &self.rays
    }

    /// The facets.
    pub fn facets(&self) -> &[Facet] {
        &self.facets
    }

    /// For each facet, the positions in [`Self::rays`] of the rays that lie on it.
    pub fn incidence(&self) -> Vec<Vec<usize>> {
        let rays_on = |facet: &Facet| {
            (0..self.rays.len()).filter(|&i| facet.value_on_ray(self.rays[i]).is_zero()).collect()
        };
        self.facets.iter().map(rays_on).collect()
    }

    /// A ray in the coordinates a(0,0..d), a(1,0..d), a(2,0..d).
    pub fn ray_vector(&self, ray: Ray) -> Vec<i64> {
        self.vector(|column, degree| {
            let mut value = 0;
            ray.for_each_run(|run| {
                if run.column == column && run.degrees.contains(&degree) {
                    value = run.value;
                }
            });
            value
        })
    }

    /// A functional in the coordinates of [`Self::ray_vector`].
    pub fn facet_vector(&self, facet: Facet) -> Vec<i64> {
        self.vector(|column, degree| facet.coefficient(column, degree))
    }

    fn vector(&self, entry: impl Fn(usize, i64) -> i64) -> Vec<i64> {
        let side = self.window + 1;
        (0..3 * side).map(|i| entry(i / side, (i % side) as i64)).collect()
    }
}
