//! The Čech complex of a module graded by monomials, one box of multidegrees at a time.
//!
//! The exponents of the columns cut each axis into intervals. Interval 0 lies below them all, and
//! the last above them all: inverting a variable moves a box to the last interval of its axis.

use rustc_hash::FxHashMap;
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

/// The number of a basis. Most boxes share theirs with a neighbour, and then their ranks too.
type BasisId = u32;

const EMPTY: BasisId = 0;

struct Complex<N> {
    exponents: [Vec<Degree>; 3],
    /// The coefficients of the relations, and then of the generators.
    columns: Vec<Vec<N>>,
    relations: u32,
    height: usize,
    bases: Vec<Basis>,
    /// For each basis, how many of its columns are relations, and how many are not.
    sizes: Vec<(u32, u32)>,
    boxes: Vec<BasisId>,
    /// By the differential, and the bases of its source and its target.
    ranks: FxHashMap<(usize, [BasisId; 6]), usize>,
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
        bases: vec![Basis::new()],
        sizes: vec![(0, 0)],
        boxes: Vec::new(),
        ranks: FxHashMap::default(),
        echelon: Echelon::new(relations.field()),
        vector: Vec::new(),
        steps: STEPS,
    };
    let last = complex.last();
    let boxes = last.iter().map(|last| last + 1).product::<usize>();
    complex.steps.spend(100 * boxes)?;
    complex.boxes.resize(boxes, EMPTY);
    for (number, (degree, _)) in (0..).zip(all) {
        let interval =
            |axis: usize| complex.exponents[axis].partition_point(|&e| e <= degree[axis]);
        let at = complex.index([0, 1, 2].map(interval));
        match complex.boxes[at] {
            EMPTY => complex.boxes[at] = complex.number(smallvec::smallvec![number]),
            begun => complex.bases[begun as usize].push(number),
        }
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

    fn size(&self, basis: &Basis) -> (u32, u32) {
        let relations = basis.partition_point(|&number| number < self.relations);
        (relations as u32, (basis.len() - relations) as u32)
    }

    fn number(&mut self, basis: Basis) -> BasisId {
        self.sizes.push(self.size(&basis));
        self.bases.push(basis);
        self.bases.len() as BasisId - 1
    }

    fn basis(&self, id: BasisId) -> &Basis {
        &self.bases[id as usize]
    }

    /// Picks a basis from the columns that begin in a box and the bases of the boxes before it.
    fn find_basis(&mut self, [x, y, z]: Place) -> Result<(), Error> {
        let at = self.index([x, y, z]);
        let before = [[x - 1, y, z], [x, y - 1, z], [x, y, z - 1]]
            .map(|place| self.boxes[self.index(place)]);
        let newest = before[0].max(before[1]).max(before[2]);
        if self.boxes[at] == EMPTY && before.iter().all(|&id| id == newest || id == EMPTY) {
            self.boxes[at] = newest;
            return Ok(());
        }
        let mut basis = self.basis(self.boxes[at]).clone();
        for &number in before.iter().flat_map(|&earlier| self.basis(earlier)) {
            if let Err(place) = basis.binary_search(&number) {
                basis.insert(place, number);
            }
        }
        if before.iter().all(|&earlier| self.basis(earlier).len() < basis.len()) {
            self.steps.spend(basis.len() * basis.len() * self.height)?;
            self.echelon.clear();
            basis.retain(|&mut number| {
                self.vector.clone_from(&self.columns[number as usize]);
                self.echelon.insert(&mut self.vector, self.height)
            });
        }
        // An earlier box lies within this one, so with as many relations and as many other columns
        // it has the same spans.
        let size = self.size(&basis);
        let same = before.into_iter().find(|&earlier| self.sizes[earlier as usize] == size);
        self.boxes[at] = same.unwrap_or_else(|| self.number(basis));
        Ok(())
    }

    /// The dimensions of H⁰ to H³ in a box.
    fn cohomology(&mut self, place: Place) -> Result<[i64; 4], Error> {
        let last = self.last();
        let localized: [BasisId; 8] = std::array::from_fn(|inverted| {
            let interval =
                |axis: usize| if inverted >> axis & 1 == 1 { last[axis] } else { place[axis] };
            self.boxes[self.index([interval(0), interval(1), interval(2)])]
        });
        let sizes = localized.map(|id| self.sizes[id as usize]);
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
        // The middle differential is the largest, and the others often leave it nothing.
        for i in [2, 0, 1] {
            let most = cohomology[i].min(cohomology[i + 1]);
            if most > 0 {
                let rank = self.known_rank(i, &localized, most as usize)? as i64;
                cohomology[i] -= rank;
                cohomology[i + 1] -= rank;
            }
        }
        Ok(cohomology)
    }

    fn known_rank(
        &mut self,
        i: usize,
        localized: &[BasisId; 8],
        most: usize,
    ) -> Result<usize, Error> {
        let mut bases = [EMPTY; 6];
        for (id, &set) in bases.iter_mut().zip(LOCALIZATIONS[i].iter().chain(LOCALIZATIONS[i + 1]))
        {
            *id = localized[set];
        }
        if let Some(&rank) = self.ranks.get(&(i, bases)) {
            return Ok(rank);
        }
        let rank = self.rank(i, localized, most)?;
        self.ranks.insert((i, bases), rank);
        Ok(rank)
    }

    /// The rank of the differential that leaves the localizations at i variables. It is known to be at most `most`.
    fn rank(&mut self, i: usize, localized: &[BasisId; 8], most: usize) -> Result<usize, Error> {
        // Without relations, localizing is injective.
        if i == 0 && self.sizes[localized[1] as usize].0 == 0 {
            return Ok(self.sizes[localized[0] as usize].1 as usize);
        }
        let (targets, height) = (LOCALIZATIONS[i + 1], self.height);
        let width = targets.len() * height;
        let size: usize = localized.iter().map(|&id| self.basis(id).len()).sum();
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
            for &number in
                self.bases[localized[set] as usize].iter().filter(|&&n| n < self.relations)
            {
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
            for &number in
                self.bases[localized[set] as usize].iter().filter(|&&n| n >= self.relations)
            {
                rank += usize::from(insert(number, &sign));
                if rank == most {
                    return Ok(rank);
                }
            }
        }
        Ok(rank)
    }
}
