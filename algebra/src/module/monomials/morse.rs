//! The reduced homology of a complex with any number of vertices, exactly over the field.
//!
//! A face with just one side left is paired off with it. Where there is none, a lowest face is set aside
//! as critical. That is an acyclic matching, and only the few critical faces go into a matrix.

use std::collections::{BTreeMap, VecDeque};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::{SmallVec, smallvec};

use super::ranks::{self, Column};
use super::walk::WORK;
use crate::limits::{MAX_FACES, MAX_MONOMIAL_STEPS, Steps};
use crate::module::field::Field;
use crate::word::{Number, overflowed, reduce};
use crate::{Error, exactly};

/// Its vertices, rising.
pub(super) type Face = SmallVec<[u32; 6]>;

/// All faces, numbered from the largest down.
#[derive(Default)]
struct Cells {
    /// The sides of each face in turn, by the vertex that they lack, and where those of each begin.
    sides: Vec<u32>,
    starts: Vec<u32>,
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Open,
    /// With its number among those of its size.
    Critical(u32),
    /// It is the side of this face in their pair.
    Below(u32),
    Above,
}

struct Matching {
    cells: Cells,
    fates: Vec<Fate>,
    /// When each was settled. The other sides of a pair's larger face came before the pair.
    times: Vec<u32>,
    /// By size.
    critical: Vec<Vec<u32>>,
}

/// For each size of faces, the dimension of the homology there. `faces` counts those that are listed.
pub(super) fn homology(
    facets: &[Face],
    field: Field,
    faces: &mut Steps,
) -> Result<SmallVec<[usize; 4]>, Error> {
    let largest = facets.iter().map(Face::len).max().unwrap_or(0);
    match largest {
        0 => return Ok(smallvec![1]),
        1 => return Ok(smallvec![0, facets.len() - 1]),
        _ => {}
    }
    let matching = Matching::of(Cells::of(facets, largest, faces)?, largest);
    let mut dimensions: SmallVec<[usize; 4]> = matching.critical.iter().map(Vec::len).collect();
    for size in (1..=largest).filter(|&size| {
        !matching.critical[size].is_empty() && !matching.critical[size - 1].is_empty()
    }) {
        let rank = exactly!(boundary_rank(&matching, size, field))?;
        dimensions[size] -= rank;
        dimensions[size - 1] -= rank;
    }
    Ok(dimensions)
}

impl Cells {
    fn of(facets: &[Face], largest: usize, faces: &mut Steps) -> Result<Self, Error> {
        let of_size = |size: usize| facets.iter().filter(move |facet| facet.len() == size).cloned();
        let (mut cells, mut level) =
            (Self::default(), IndexSet::<Face, FxBuildHasher>::from_iter(of_size(largest)));
        for size in (0..=largest).rev() {
            faces.spend(level.len())?;
            let first_lower = cells.starts.len() + level.len();
            let mut lower = IndexSet::with_capacity_and_hasher(2 * level.len(), FxBuildHasher);
            for face in &level {
                cells.starts.push(cells.sides.len() as u32);
                for lacking in 0..size {
                    let mut side = Face::from_slice(face);
                    side.remove(lacking);
                    cells.sides.push((first_lower + lower.insert_full(side).0) as u32);
                }
                if first_lower + lower.len() > MAX_FACES {
                    return Err(Error::past("the number of faces of this complex", MAX_FACES));
                }
            }
            lower.extend(size.checked_sub(1).into_iter().flat_map(of_size));
            level = lower;
        }
        cells.starts.push(cells.sides.len() as u32);
        Ok(cells)
    }

    fn count(&self) -> u32 {
        self.starts.len() as u32 - 1
    }

    fn sides(&self, cell: u32) -> &[u32] {
        &self.sides[self.starts[cell as usize] as usize..self.starts[cell as usize + 1] as usize]
    }

    /// The same relation the other way round.
    fn transposed(&self) -> Self {
        let mut starts = vec![0; self.starts.len()];
        self.sides.iter().for_each(|&side| starts[side as usize] += 1);
        (1..starts.len()).for_each(|cell| starts[cell] += starts[cell - 1]);
        let mut sides = vec![0; self.sides.len()];
        for cell in 0..self.count() {
            for &side in self.sides(cell) {
                starts[side as usize] -= 1;
                sides[starts[side as usize] as usize] = cell;
            }
        }
        Self { sides, starts }
    }
}

impl Matching {
    fn of(cells: Cells, largest: usize) -> Self {
        let (above, count) = (cells.transposed(), cells.count() as usize);
        let mut open_sides: Vec<u8> =
            (0..cells.count()).map(|cell| cells.sides(cell).len() as u8).collect();
        let (mut fates, mut times, mut critical) =
            (vec![Fate::Open; count], vec![0; count], vec![Vec::new(); largest + 1]);
        // The empty face comes last, and before it a vertex, whose only side it is.
        let (mut ready, mut lowest, mut time) =
            (VecDeque::from([cells.count() - 2]), (0..cells.count()).rev(), 0);
        loop {
            let is_open = |cell: &u32| fates[*cell as usize] == Fate::Open;
            let settled: SmallVec<[(u32, Fate); 2]> = if let Some(cell) = ready.pop_front() {
                let Some(side) =
                    cells.sides(cell).iter().copied().find(is_open).filter(|_| is_open(&cell))
                else {
                    continue;
                };
                smallvec![(side, Fate::Below(cell)), (cell, Fate::Above)]
            } else if let Some(cell) = lowest.find(is_open) {
                let own: &mut Vec<u32> = &mut critical[cells.sides(cell).len()];
                own.push(cell);
                smallvec![(cell, Fate::Critical(own.len() as u32 - 1))]
            } else {
                return Self { cells, fates, times, critical };
            };
            for (cell, fate) in settled {
                (fates[cell as usize], times[cell as usize], time) = (fate, time, time + 1);
                for &larger in above.sides(cell) {
                    open_sides[larger as usize] -= 1;
                    if open_sides[larger as usize] == 1 {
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
            |cell: u32| self.cells.sides(cell).iter().copied().zip([1, -1].into_iter().cycle());
        let key = |side: u32| (self.times[side as usize], side);
        let mut chain: BTreeMap<_, N> =
            signed(cell).map(|(side, sign): (u32, i32)| (key(side), N::small(sign))).collect();
        let mut column = Column::new();
        while let Some(((_, side), mut value)) = chain.pop_last().filter(|_| !overflowed()) {
            if let Some(p) = modulus {
                reduce(&mut value, p);
            }
            match self.fates[side as usize] {
                _ if value.is_zero() => {}
                Fate::Critical(row) => column.push((row, value)),
                Fate::Below(partner) => {
                    steps.spend(400 * value.cost())?;
                    let own_sign =
                        signed(partner).find(|other| other.0 == side).map_or(1, |other| other.1);
                    for (other, sign) in signed(partner).filter(|other| other.0 != side) {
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
) -> Result<usize, Error> {
    let (modulus, mut steps) =
        (field.modulus().as_ref().map(N::of), Steps::new(WORK, MAX_MONOMIAL_STEPS));
    let (mut by_pivot, mut rank) = (vec![None; matching.critical[size - 1].len()], 0);
    for &cell in &matching.critical[size] {
        let column = matching.boundary(cell, modulus.as_ref(), &mut steps)?;
        rank += usize::from(ranks::insert(column, &mut by_pivot, modulus.as_ref(), &mut steps)?);
    }
    Ok(rank)
}
