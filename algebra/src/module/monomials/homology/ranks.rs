//! Homology by sparse elimination, exactly over the field.

use smallvec::SmallVec;

use super::Dimensions;
use crate::limits::{MAX_FACES, Steps};
use crate::module::field::Field;
use crate::module::monomials::sets::{Set, holds_any, members};
use crate::word::{Number, overflowed, reduce};
use crate::{Error, exactly};

/// The entries that are not zero, by rising row.
pub(crate) type Column<N> = SmallVec<[(u32, N); 6]>;

/// The homology of the sets of vertices that hold one of `ideal` and none of `relations`.
pub(crate) fn homology(
    field: Field,
    vertices: Set,
    ideal: &[Set],
    relations: &[Set],
    steps: &mut Steps,
) -> Result<Dimensions, Error> {
    let mut search = Search {
        ideal,
        cells: vec![Vec::new(); vertices.count_ones() as usize + 1],
        faces: 0,
        steps,
    };
    search.extend(0, vertices, relations)?;
    let cells = search.cells;
    let by_size = (0..).zip(exactly!(dimensions(field, &cells, steps))?);
    Ok(by_size.filter(|&(_, count)| count > 0).map(|(size, count)| (size, count.into())).collect())
}

struct Search<'a> {
    ideal: &'a [Set],
    /// By size, and rising.
    cells: Vec<Vec<Set>>,
    faces: usize,
    steps: &'a mut Steps,
}

impl Search<'_> {
    /// Lists `face` and the faces that add some of `free` to it, which lie below its vertices.
    fn extend(&mut self, face: Set, free: Set, gaps: &[Set]) -> Result<(), Error> {
        self.faces += 1;
        if self.faces > MAX_FACES {
            return Err(Error::past(
                "the number of faces of one complex of this monomial module",
                MAX_FACES,
            ));
        }
        self.steps.spend(20 + self.ideal.len() + gaps.len() * (1 + free.count_ones() as usize))?;
        if holds_any(face, self.ideal) {
            self.cells[face.count_ones() as usize].push(face);
        }
        let mut later: SmallVec<[Set; 16]> = SmallVec::new();
        for vertex in members(free).map(|vertex| 1 << vertex) {
            let larger = face | vertex;
            let mut lower = free & (vertex - 1);
            later.clear();
            for &gap in gaps {
                match gap & !larger {
                    rest if rest & !lower != 0 => {}
                    rest if rest & rest.wrapping_sub(1) == 0 => lower ^= rest,
                    _ => later.push(gap),
                }
            }
            self.extend(larger, lower, &later)?;
        }
        Ok(())
    }
}

/// From the largest cells down. A cell that is the pivot of a boundary has a column that would
/// reduce to zero, so that is never built.
fn dimensions<N: Number>(
    field: Field,
    cells: &[Vec<Set>],
    steps: &mut Steps,
) -> Result<Vec<usize>, Error> {
    let modulus = field.modulus().as_ref().map(N::of);
    let mut dimensions = vec![0; cells.len()];
    let mut above: Vec<Option<Column<N>>> = Vec::new();
    for (size, own) in cells.iter().enumerate().rev() {
        let lower = size.checked_sub(1).map_or(&[][..], |size| &cells[size]);
        let mut by_pivot: Vec<Option<Column<N>>> = vec![None; lower.len()];
        for (place, &cell) in own.iter().enumerate() {
            if above.get(place).is_some_and(Option::is_some) || overflowed() {
                continue;
            }
            steps.spend(60 * size)?;
            dimensions[size] += usize::from(!insert(
                boundary(cell, lower),
                &mut by_pivot,
                modulus.as_ref(),
                steps,
            )?);
        }
        above = by_pivot;
    }
    Ok(dimensions)
}

/// Reduces a column by those that are kept under their last rows, and keeps it too unless it becomes zero.
pub(crate) fn insert<N: Number>(
    mut column: Column<N>,
    by_pivot: &mut [Option<Column<N>>],
    modulus: Option<&N>,
    steps: &mut Steps,
) -> Result<bool, Error> {
    while let Some(other) = column.last().and_then(|(row, _)| by_pivot[*row as usize].as_ref()) {
        steps.spend(20 + (column.len() + other.len()) * 8 * other[0].1.cost())?;
        column = eliminate(&column, other, modulus);
    }
    let Some(&(row, _)) = column.last() else { return Ok(false) };
    by_pivot[row as usize] = Some(column);
    Ok(true)
}

fn boundary<N: Number>(cell: Set, lower: &[Set]) -> Column<N> {
    let sides = members(cell).zip([1, -1].into_iter().cycle());
    let entry = |(vertex, sign): (usize, i32)| {
        Some((lower.binary_search(&(cell ^ 1 << vertex)).ok()? as u32, N::small(sign)))
    };
    let mut column: Column<N> = sides.filter_map(entry).collect();
    column.reverse();
    column
}

/// The combination of two columns with the same last row in which that row is zero.
pub(crate) fn eliminate<N: Number>(
    column: &[(u32, N)],
    other: &[(u32, N)],
    modulus: Option<&N>,
) -> Column<N> {
    let ([column @ .., (_, mine)], [other @ .., (_, theirs)]) = (column, other) else {
        return Column::new();
    };
    let mut combination = Column::with_capacity(column.len() + other.len());
    let mut left = column.iter().peekable();
    let mut right = other.iter().peekable();
    while let Some(row) =
        [left.peek(), right.peek()].into_iter().flatten().map(|entry| entry.0).min()
    {
        let a = left.next_if(|entry| entry.0 == row).map_or(N::ZERO, |entry| entry.1.times(theirs));
        let b = right.next_if(|entry| entry.0 == row).map_or(N::ZERO, |entry| entry.1.times(mine));
        let mut value = a.minus(&b);
        if let Some(p) = modulus {
            reduce(&mut value, p);
        }
        if !value.is_zero() {
            combination.push((row, value));
        }
    }
    if modulus.is_none() && theirs.times(theirs) != N::ONE {
        let content = combination.iter().fold(N::ZERO, |content, (_, value)| value.gcd(&content));
        for (_, value) in &mut combination {
            *value = value.over(&content);
        }
    }
    combination
}
