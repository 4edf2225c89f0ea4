//! Monomial ideals in several variables, as lists of exponents.

use std::sync::Arc;

use lct_algebra::{Degree, Error, Field, Multigraded, Piece, Summand, Three};

/// The monomials that no other divides, in order.
pub(crate) fn minimal(mut monomials: Vec<Vec<u32>>) -> Vec<Vec<u32>> {
    // A divisor sorts before its multiples.
    monomials.sort_unstable();
    let mut kept: Vec<Vec<u32>> = Vec::new();
    for monomial in monomials {
        if !kept.iter().any(|small| small.iter().zip(&monomial).all(|(a, b)| a <= b)) {
            kept.push(monomial);
        }
    }
    kept
}

/// The subsets of this size of so many vertices, as bits, rising.
pub(crate) fn subsets(vertices: usize, size: u32) -> impl Iterator<Item = u32> + Clone {
    (0..1_u32 << vertices).filter(move |set| set.count_ones() == size)
}

/// The sets that lack one vertex of `set`.
pub(crate) fn sides(set: u32) -> impl Iterator<Item = u32> {
    (0..u32::BITS - set.leading_zeros())
        .map(move |v| set & !(1 << v))
        .filter(move |&side| side != set)
}

/// The twisted Stanley–Reisner ring of the complex on all the vertices with these edges and
/// triangles, and the edges of those.
pub(crate) fn stanley_reisner(
    field: Field,
    vertices: usize,
    faces: &[u32],
    twist: Degree,
) -> Result<Summand, Error> {
    let mut is_face: Vec<bool> = (0..1_u32 << vertices).map(|set| set.count_ones() < 2).collect();
    for face in faces.iter().flat_map(|&face| sides(face).chain([face])) {
        is_face[face as usize] = true;
    }
    let is_minimal_gap =
        |&set: &u32| !is_face[set as usize] && sides(set).all(|side| is_face[side as usize]);
    let product = |set: u32| (0..vertices).map(|v| set >> v & 1).collect();
    let relations = (0..1 << vertices).filter(is_minimal_gap).map(product).collect();
    let ring = Multigraded::over::<Three>(field, vertices, vec![product(0)], relations)?;
    Ok(Summand::new(Piece::Multigraded(Arc::new(ring)), twist))
}
