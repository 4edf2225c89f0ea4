//! The reduced homology of a complex with any number of vertices, from its facets.
//!
//! A face with just one face of its boundary left is paired off with that. Where there is none, a lowest face is set
//! aside as *critical*. That is an acyclic matching, and only the few critical faces go into a matrix (Harker,
//! Mischaikow, Mrozek and Nanda, *Discrete Morse theoretic algorithms for computing homology of complexes and maps*).

use std::collections::{BTreeMap, VecDeque};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::{SmallVec, smallvec};

use super::ranks::{self, Column};
use crate::combinatorics::Complex;
use crate::limits::{MAX_FACES, Steps};
use crate::module::field::Field;
use crate::module::monomials::cost::faces;
use crate::word::{Number, overflowed, reduce};
use crate::{Error, exactly};

/// A facet with no more vertices has few faces.
const FEW_VERTICES: usize = 5;

/// Its vertices, rising.
pub(crate) type Face = SmallVec<[u32; 6]>;

/// All faces, numbered from the largest down.
#[derive(Default)]
struct Cells {
    /// The boundary of each face in turn, by the vertex that is lacking, and where each begins.
    boundaries: Vec<u32>,
    starts: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Open,
    /// With its number among those of its size.
    Critical(u32),
    /// It is the smaller in a pair with this face.
    Below(u32),
    Above,
}

struct Matching {
    cells: Cells,
    fates: Vec<Fate>,
    /// When each was settled. The rest of the boundary of a pair's larger face came before the pair.
    times: Vec<u32>,
    /// By size.
    critical: Vec<Vec<u32>>,
}

/// For each size of faces, the dimension of the homology there.
pub(crate) fn homology(
    facets: &[Face],
    field: Field,
    steps: &mut Steps,
) -> Result<SmallVec<[usize; 4]>, Error> {
    let largest = facets.iter().map(Face::len).max().unwrap_or(0);
    match largest {
        0 => return Ok(smallvec![1]),
        1 => return Ok(smallvec![0, facets.len() - 1]),
        _ => {}
    }
    if largest > FEW_VERTICES
        && let Some(smaller) = smaller_nerve(facets, steps)?
    {
        return homology(&smaller, field, steps);
    }
    if largest > MAX_FACES.ilog2() as usize {
        return Err(too_many_faces());
    }
    let matching = Matching::of(Cells::of(facets, largest, steps)?, largest);
    let mut dimensions: SmallVec<[usize; 4]> = matching.critical.iter().map(Vec::len).collect();
    for size in (1..=largest).filter(|&size| {
        !matching.critical[size].is_empty() && !matching.critical[size - 1].is_empty()
    }) {
        let rank = exactly!(boundary_rank(&matching, size, field, steps))?;
        dimensions[size] -= rank;
        dimensions[size - 1] -= rank;
    }
    Ok(dimensions)
}

fn too_many_faces() -> Error {
    Error::past("the number of faces of this complex", MAX_FACES)
}

/// The nerve, or the nerve of that, if it has far fewer faces.
fn smaller_nerve(facets: &[Face], steps: &mut Steps) -> Result<Option<Vec<Face>>, Error> {
    steps.spend(facets.iter().map(|facet| 300 + 100 * facet.len()).sum())?;
    let own = Complex::new(facets.iter().map(|facet| facet.to_vec()).collect()).0;
    let nerve = own.nerve();
    let is_smaller = |other: &Complex| faces(other) * 2 < faces(&own);
    let smaller =
        if is_smaller(&nerve) { Some(nerve) } else { Some(nerve.nerve()).filter(is_smaller) };
    Ok(smaller
        .map(|complex| complex.facets().iter().map(|facet| Face::from_slice(facet)).collect()))
}

impl Cells {
    fn of(facets: &[Face], largest: usize, steps: &mut Steps) -> Result<Self, Error> {
        let of_size = |size: usize| facets.iter().filter(move |facet| facet.len() == size).cloned();
        let mut cells = Self::default();
        let mut level = IndexSet::<Face, FxBuildHasher>::from_iter(of_size(largest));
        for size in (0..=largest).rev() {
            steps.spend(level.len() * (60 + 50 * size))?;
            let first_lower = cells.starts.len() + level.len();
            let mut lower = IndexSet::with_capacity_and_hasher(2 * level.len(), FxBuildHasher);
            for face in &level {
                cells.starts.push(cells.boundaries.len() as u32);
                for lacking in 0..size {
                    let mut smaller = Face::from_slice(face);
                    smaller.remove(lacking);
                    cells.boundaries.push((first_lower + lower.insert_full(smaller).0) as u32);
                }
                if first_lower + lower.len() > MAX_FACES {
                    return Err(too_many_faces());
                }
            }
            lower.extend(size.checked_sub(1).into_iter().flat_map(of_size));
            level = lower;
        }
        cells.starts.push(cells.boundaries.len() as u32);
        Ok(cells)
    }

    fn count(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    fn boundary(&self, cell: u32) -> &[u32] {
        &self.boundaries
            [self.starts[cell as usize] as usize..self.starts[cell as usize + 1] as usize]
    }

    /// The same relation the other way round.
    fn transposed(&self) -> Self {
        let mut starts = vec![0; self.starts.len()];
        self.boundaries.iter().for_each(|&smaller| starts[smaller as usize] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let mut boundaries = vec![0; self.boundaries.len()];
        for cell in 0..self.count() {
            for &smaller in self.boundary(cell) {
                starts[smaller as usize] -= 1;
                boundaries[starts[smaller as usize] as usize] = cell;
            }
        }
        Self { boundaries, starts }
    }
}

impl Matching {
    fn of(cells: Cells, largest: usize) -> Self {
        let above = cells.transposed();
        let count = cells.count() as usize;
        let mut open_below: Vec<u8> =
            (0..cells.count()).map(|cell| cells.boundary(cell).len() as u8).collect();
        let mut fates = vec![Fate::Open; count];
        let mut times = vec![0; count];
        let mut critical = vec![Vec::new(); largest + 1];
        // The empty face comes last, and before it a vertex, whose whole boundary it is.
        let mut ready = VecDeque::from([cells.count() - 2]);
        let mut lowest = (0..cells.count()).rev();
        let mut time = 0;
        loop {
            let is_open = |cell: &u32| fates[*cell as usize] == Fate::Open;
            let settled: SmallVec<[(u32, Fate); 2]> = if let Some(cell) = ready.pop_front() {
                let Some(smaller) =
                    cells.boundary(cell).iter().copied().find(is_open).filter(|_| is_open(&cell))
                else {
                    continue;
                };
                smallvec![(smaller, Fate::Below(cell)), (cell, Fate::Above)]
            } else if let Some(cell) = lowest.find(is_open) {
                let own: &mut Vec<u32> = &mut critical[cells.boundary(cell).len()];
                own.push(cell);
                smallvec![(cell, Fate::Critical(own.len() as u32 - 1))]
            } else {
                return Self { cells, fates, times, critical };
            };
            for (cell, fate) in settled {
                fates[cell as usize] = fate;
                times[cell as usize] = time;
                time += 1;
                for &larger in above.boundary(cell) {
                    open_below[larger as usize] -= 1;
                    if open_below[larger as usize] == 1 {
                        ready.push_back(larger);
                    }
                }
            }
        }
    }

    /// The boundary of a critical face, pushed along the matching until only critical faces are left.
    fn boundary<N: Number>(
        &self,
        cell: u32,
        modulus: Option<&N>,
        steps: &mut Steps,
    ) -> Result<Column<N>, Error> {
        let signed =
            |cell: u32| self.cells.boundary(cell).iter().copied().zip([1, -1].into_iter().cycle());
        let key = |smaller: u32| (self.times[smaller as usize], smaller);
        let mut chain: BTreeMap<_, N> = signed(cell)
            .map(|(smaller, sign): (u32, i32)| (key(smaller), N::small(sign)))
            .collect();
        let mut column = Column::new();
        while let Some(((_, smaller), mut value)) = chain.pop_last().filter(|_| !overflowed()) {
            if let Some(p) = modulus {
                reduce(&mut value, p);
            }
            match self.fates[smaller as usize] {
                _ if value.is_zero() => {}
                Fate::Critical(row) => column.push((row, value)),
                Fate::Below(partner) => {
                    steps.spend(400 * value.cost())?;
                    let own_sign =
                        signed(partner).find(|other| other.0 == smaller).map_or(1, |other| other.1);
                    for (other, sign) in signed(partner).filter(|other| other.0 != smaller) {
                        *chain.entry(key(other)).or_insert(N::ZERO) -=
                            &value.times(&N::small(sign * own_sign));
                    }
                }
                Fate::Above | Fate::Open => {}
            }
        }
        column.reverse();
        Ok(column)
    }
}

fn boundary_rank<N: Number>(
    matching: &Matching,
    size: usize,
    field: Field,
    steps: &mut Steps,
) -> Result<usize, Error> {
    let modulus = field.modulus().as_ref().map(N::of);
    let mut by_pivot = vec![None; matching.critical[size - 1].len()];
    let mut rank = 0;
    for &cell in &matching.critical[size] {
        let column = matching.boundary(cell, modulus.as_ref(), steps)?;
        rank += usize::from(ranks::insert(column, &mut by_pivot, modulus.as_ref(), steps)?);
    }
    Ok(rank)
}
