//! Counting the faces of the cone by visiting them, without storing them.
//!
//! The search is Kliem and Stump's face iterator. The facets of a face H are the maximal ones
//! among its intersections with its siblings; a set inside a face whose subtree is finished has
//! been counted there.

use super::Cone;
use crate::{Error, Int};

/// A face, as the set of its rays.
type Rays = u128;

/// The faces of a [`Cone`], split into branches that can be counted on separate threads.
#[derive(Clone, Debug)]
pub struct FaceLattice {
    apexes: usize,
    base: Branch,
}

/// One face of the base, and those below it that no earlier branch holds.
#[derive(Clone, Debug)]
pub struct Branch {
    dimension: usize,
    facets: Vec<Rays>,
    finished: Vec<Rays>,
}

impl FaceLattice {
    /// The widest window whose base has few enough rays for one bitset.
    pub const MAX_WINDOW: usize = 14;

    /// Splits off the pyramid apexes: the rays that lie on all facets but one that holds all others.
    pub fn new(cone: &Cone) -> Result<Self, Error> {
        if cone.window() > Self::MAX_WINDOW {
            return Err(Error::limit(
                "the window for an f-vector",
                cone.window(),
                Self::MAX_WINDOW,
            ));
        }
        let count = cone.rays().len();
        let (pyramids, sides): (Vec<_>, Vec<_>) =
            cone.incidence().into_iter().partition(|rays| rays.len() + 1 == count);
        let base: Vec<usize> =
            (0..count).filter(|i| pyramids.iter().all(|on| on.contains(i))).collect();
        let bits = |on: &Vec<usize>| {
            (0..base.len()).filter(|&bit| on.contains(&base[bit])).map(|bit| 1 << bit).sum::<Rays>()
        };
        let facets = sides.iter().map(bits).collect();
        let dimension = cone.dimension() - pyramids.len();
        Ok(Self {
            apexes: pyramids.len(),
            base: Branch { dimension, facets, finished: Vec::new() },
        })
    }

    /// How many times the cone is a pyramid over its base.
    pub fn apexes(&self) -> usize {
        self.apexes
    }

    /// The f-vector of the cone, from the apex up. `count_all` must return [`Branch::count`] of
    /// each branch that it is given, and may work on them in parallel.
    pub fn f_vector(&self, count_all: impl FnOnce(&[Branch]) -> Vec<Vec<u64>>) -> Vec<Int> {
        let mut faces = vec![Int::ZERO; self.base.dimension + 1];
        let mut branches = vec![self.base.clone()];
        for _ in 0..3 {
            for branch in &branches {
                faces[branch.dimension] += Int::ONE;
            }
            branches = branches.iter().flat_map(Branch::children).collect();
        }
        for counts in count_all(&branches) {
            for (total, count) in faces.iter_mut().zip(counts) {
                *total += Int::from(count);
            }
        }
        // A face of a pyramid is a face of its base, with or without the apex.
        for _ in 0..self.apexes {
            faces.push(Int::ZERO);
            for i in (1..faces.len()).rev() {
                faces[i] = &faces[i] + &faces[i - 1];
            }
        }
        faces
    }
}

impl Branch {
    fn children(&self) -> Vec<Self> {
        let child = |i: usize| {
            let finished = [&self.finished, &self.facets[i + 1..]].concat();
            let mut facets = Vec::new();
            new_facets(self.facets[i], &self.facets[..i], &finished, &mut facets);
            Self { dimension: self.dimension - 1, facets, finished }
        };
        (0..self.facets.len()).map(child).collect()
    }

    /// The number of faces in the branch, by dimension.
    pub fn count(&self) -> Vec<u64> {
        let mut counts = vec![0; self.dimension + 1];
        counts[self.dimension] = 1;
        let mut scratch = vec![Vec::new(); self.dimension];
        let below = &mut counts[..self.dimension];
        descend(&self.facets, &mut self.finished.clone(), &mut scratch, below);
        counts
    }
}

/// Counts `siblings`, whose dimension is the last place of `counts`, and all that is new below them.
fn descend(
    siblings: &[Rays],
    finished: &mut Vec<Rays>,
    scratch: &mut [Vec<Rays>],
    counts: &mut [u64],
) {
    let (Some((here, below)), Some((facets, scratch))) =
        (counts.split_last_mut(), scratch.split_last_mut())
    else {
        return;
    };
    *here += siblings.len() as u64;
    let mark = finished.len();
    for i in (1..siblings.len()).rev() {
        new_facets(siblings[i], &siblings[..i], finished, facets);
        descend(facets, finished, scratch, below);
        finished.push(siblings[i]);
    }
    finished.truncate(mark);
}

/// The facets of `face` that lie in no finished face.
#[inline]
fn new_facets(face: Rays, siblings: &[Rays], finished: &[Rays], facets: &mut Vec<Rays>) {
    facets.clear();
    for (i, sibling) in siblings.iter().enumerate() {
        let meet = face & sibling;
        let holds = |other: &Rays| meet & !other == 0;
        if !(siblings[i + 1..].iter().any(holds)
            || facets.iter().any(holds)
            || finished.iter().rev().any(holds))
        {
            facets.push(meet);
        }
    }
}
