//! The Čech complex of a module graded by monomials, one box of multidegrees at a time.
//!
//! The exponents of the columns cut each axis into intervals. Interval 0 lies below them all, and
//! the last above them all: inverting a variable moves a box to the last interval of its axis.

use smallvec::SmallVec;

use super::matrix::{FineMatrix, exponents};
use crate::limits::Steps;
use crate::module::cech::{Differences, STEPS, Side};
use crate::module::echelon::Echelon;
use crate::word::{Number, overflowed};
use crate::{Degree, Error};

/// A box, by its interval on each axis.
type Place = [usize; 3];

/// The sets of inverted variables, as bits, by their size.
const LOCALIZATIONS: [&[usize]; 4] = [&[0], &[1, 2, 4], &[3, 5, 6], &[7]];

/// Columns, by number and rising. The relations come first, so they are a basis of the relations
/// in a box, and the others are one of the module there.
type Basis = SmallVec<[u32; 8]>;

struct Complex<N> {
    exponents: [Vec<Degree>; 3],
    /// The coefficients of the relations, and then of the generators.
    columns: Vec<Vec<N>>,
    relations: u32,
    height: usize,
    bases: Vec<Basis>,
    echelon: Echelon<N>,
    vector: Vec<N>,
    steps: Steps,
}

pub(super) fn differences<N: Number>(
    generators: &FineMatrix,
    relations: &FineMatrix,
) -> Result<Differences, Error> {
    let all = relations.columns().iter().chain(generators.columns());
    let mut complex = Complex::<N> {
        exponents: exponents(all.clone()),
        columns: all.clone().map(|(_, values)| values.iter().map(N::of).collect()).collect(),
        relations: relations.columns().len() as u32,
        height: relations.rows().len(),
        bases: Vec::new(),
        echelon: Echelon::new(relations.field()),
        vector: Vec::new(),
        steps: STEPS,
    };
    let last = complex.last();
    let boxes = last.iter().map(|last| last + 1).product::<usize>();
    complex.steps.spend(100 * boxes)?;
    complex.bases.resize(boxes, Basis::new());
    for (number, (degree, _)) in (0..).zip(all) {
        let interval =
            |axis: usize| complex.exponents[axis].partition_point(|&e| e <= degree[axis]);
        let at = complex.index([0, 1, 2].map(interval));
        complex.bases[at].push(number);
    }
    for place in places(last) {
        complex.find_basis(place.map(|interval| interval + 1))?;
    }

    let mut differences = Differences::default();
    // Where a variable is past its last exponent it acts bijectively, and the complex is exact.
    for place in places(last) {
        let cohomology = complex.cohomology(place)?;
        for (i, &dimension) in
            cohomology.iter().enumerate().filter(|(_, h)| **h > 0 && !overflowed())
        {
            let sides = [0, 1, 2].map(|axis| match (&complex.exponents[axis], place[axis]) {
                (exponents, 0) => Side::Below(exponents[0]),
                (exponents, next) => Side::Between(exponents[next - 1], exponents[next]),
            });
            differences.add_box(i, dimension.into(), &sides, &mut complex.steps)?;
        }
    }
    Ok(differences)
}

/// The places below `end` on every axis, each after those that divide it.
fn places(end: Place) -> impl Iterator<Item = Place> {
    (0..end[0])
        .flat_map(move |x| (0..end[1]).flat_map(move |y| (0..end[2]).map(move |z| [x, y, z])))
}

impl<N: Number> Complex<N> {
    fn last(&self) -> Place {
        self.exponents.each_ref().map(Vec::len)
    }

    fn index(&self, [x, y, z]: Place) -> usize {
        let last = self.last();
        (x * (last[1] + 1) + y) * (last[2] + 1) + z
    }

    /// Picks a basis from the columns that begin in a box and the bases of the boxes before it.
    fn find_basis(&mut self, [x, y, z]: Place) -> Result<(), Error> {
        let at = self.index([x, y, z]);
        let before = [[x - 1, y, z], [x, y - 1, z], [x, y, z - 1]].map(|place| self.index(place));
        let mut basis = std::mem::take(&mut self.bases[at]);
        for &number in before.iter().flat_map(|&earlier| &self.bases[earlier]) {
            if let Err(place) = basis.binary_search(&number) {
                basis.insert(place, number);
            }
        }
        if before.iter().all(|&earlier| self.bases[earlier].len() < basis.len()) {
            self.steps.spend(basis.len() * basis.len() * self.height)?;
            self.echelon.clear();
            basis.retain(|&mut number| {
                self.vector.clone_from(&self.columns[number as usize]);
                self.echelon.insert(&mut self.vector, self.height)
            });
        }
        self.bases[at] = basis;
        Ok(())
    }

    /// The dimensions of H⁰ to H³ in a box.
    fn cohomology(&mut self, place: Place) -> Result<[i64; 4], Error> {
        let last = self.last();
        let localized: [usize; 8] = std::array::from_fn(|inverted| {
            self.index(
                [0, 1, 2]
                    .map(|axis| if inverted >> axis & 1 == 1 { last[axis] } else { place[axis] }),
            )
        });
        let sizes = localized.map(|at| {
            let relations = self.bases[at].partition_point(|&number| number < self.relations);
            (relations, self.bases[at].len() - relations)
        });
        // If inverting one variable changes nothing, the complex is the cone of an isomorphism.
        let is_idle = |variable: usize| {
            (0..8).all(|set| {
                sizes[set] == sizes[set | variable] || sizes[set].1 + sizes[set | variable].1 == 0
            })
        };
        if [1, 2, 4].into_iter().any(is_idle) {
            return Ok([0; 4]);
        }
        let mut cohomology =
            LOCALIZATIONS.map(|sets| sets.iter().map(|&set| sizes[set].1 as i64).sum::<i64>());
        for i in (0..3).rev() {
            if cohomology[i] > 0 && cohomology[i + 1] > 0 {
                let rank = self.rank(i, &localized)? as i64;
                cohomology[i] -= rank;
                cohomology[i + 1] -= rank;
            }
        }
        Ok(cohomology)
    }

    /// The rank of the differential that leaves the localizations at i variables.
    fn rank(&mut self, i: usize, localized: &[usize; 8]) -> Result<usize, Error> {
        let (targets, height) = (LOCALIZATIONS[i + 1], self.height);
        let width = targets.len() * height;
        let size: usize = localized.iter().map(|&at| self.bases[at].len()).sum();
        self.steps.spend(size * size.min(width) * width / 4)?;
        self.echelon.clear();
        let mut insert = |number: u32, sign: &dyn Fn(usize) -> i64| {
            self.vector.clear();
            for &target in targets {
                let sign = N::small(sign(target));
                self.vector
                    .extend(self.columns[number as usize].iter().map(|value| value.times(&sign)));
            }
            self.echelon.insert(&mut self.vector, width)
        };
        for &set in targets {
            for &number in self.bases[localized[set]].iter().filter(|&&n| n < self.relations) {
                insert(number, &|target| (target == set).into());
            }
        }
        let mut rank = 0;
        for &set in LOCALIZATIONS[i] {
            let sign = |target: usize| match target & set == set {
                true if (set & ((target ^ set) - 1)).count_ones().is_multiple_of(2) => 1,
                true => -1,
                false => 0,
            };
            for &number in self.bases[localized[set]].iter().filter(|&&n| n >= self.relations) {
                rank += usize::from(insert(number, &sign));
            }
        }
        Ok(rank)
    }
}
