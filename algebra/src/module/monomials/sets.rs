//! Sets of variables as bits, and lists of them in which none holds another.

use smallvec::SmallVec;

use crate::Error;
pub(super) use crate::combinatorics::members;
use crate::limits::Steps;

pub(super) type Set = u128;

/// A list in which no set holds another.
pub(super) type Sets = SmallVec<[Set; 12]>;

#[inline]
pub(super) fn is_single(set: Set) -> bool {
    set != 0 && set & (set - 1) == 0
}

#[inline]
pub(super) fn union(sets: &[Set]) -> Set {
    sets.iter().fold(0, |union, set| union | set)
}

/// Whether `set` holds one of `sets`.
#[inline]
pub(super) fn holds_any(set: Set, sets: &[Set]) -> bool {
    sets.iter().any(|smaller| smaller & !set == 0)
}

/// Hands `visit` what a set must hold besides `vertex`, in order to hold one of `sets`. It gives the
/// number of those that held the vertex.
#[inline]
pub(super) fn link(sets: &[Set], vertex: Set, mut visit: impl FnMut(Set)) -> usize {
    let mut shortened = Sets::new();
    for &set in sets.iter().filter(|&set| set & vertex != 0) {
        shortened.push(set ^ vertex);
        visit(set ^ vertex);
    }
    let shortened = &shortened[..];
    sets.iter().copied().filter(|&set| !holds_any(set, shortened)).for_each(visit);
    shortened.len()
}

/// The vertices that some sets connect with `start`.
pub(super) fn component(mut start: Set, sets: &[Set]) -> Set {
    loop {
        let reached = sets
            .iter()
            .fold(start, |reached, set| if set & reached != 0 { reached | set } else { reached });
        if reached == start {
            return start;
        }
        start = reached;
    }
}

/// Whether some set of `size` vertices holds none of the `gaps`.
pub(super) fn has_face(
    mut vertices: Set,
    gaps: &[Set],
    size: u32,
    steps: &mut Steps,
) -> Result<bool, Error> {
    if gaps.contains(&0) {
        return Ok(false);
    }
    if size == 0 {
        return Ok(true);
    }
    vertices &= !gaps.iter().filter(|&&gap| is_single(gap)).fold(0, |union, gap| union | gap);
    let mut gaps = gaps.to_vec();
    loop {
        steps.spend(10 + 4 * gaps.len())?;
        gaps.retain(|gap| gap & !vertices == 0);
        // A face lacks a vertex of each of some disjoint gaps.
        let mut covered = 0;
        let mut lacking = 0;
        for gap in &gaps {
            if gap & covered == 0 {
                covered |= gap;
                lacking += 1;
            }
        }
        if vertices.count_ones() < size + lacking {
            return Ok(false);
        }
        let first = 1 << vertices.trailing_zeros();
        vertices ^= first;
        let link: Vec<Set> = gaps.iter().map(|gap| gap & !first).collect();
        if has_face(vertices, &link, size - 1, steps)? {
            return Ok(true);
        }
    }
}
