//! Monomial ideals in several variables, as lists of exponents.

use std::sync::Arc;

use lct_algebra::{
    Any, Degree, Error, Field, Monomial, MonomialIdeal, Multigraded, Piece, Summand,
};

/// ((I+J)/J)(twist), in three or more variables.
pub(crate) fn subquotient(
    field: Field,
    variables: usize,
    ideal: Vec<Vec<u32>>,
    relations: Vec<Vec<u32>>,
    twist: Degree,
) -> Result<Summand, Error> {
    let piece = Multigraded::over::<Any>(field, variables, ideal, relations)?;
    Ok(Summand::new(Piece::Multigraded(Arc::new(piece)), twist))
}

/// The ring modulo the products of these sets of variables.
fn squarefree_quotient(
    field: Field,
    variables: usize,
    sets: impl IntoIterator<Item = u32>,
    twist: Degree,
) -> Result<Summand, Error> {
    let product = |set: u32| (0..variables).map(|v| set >> v & 1).collect();
    subquotient(field, variables, vec![product(0)], sets.into_iter().map(product).collect(), twist)
}

/// The Stanley–Reisner ring of the complex with these facets.
pub(crate) fn ring_of_facets(
    field: Field,
    vertices: usize,
    facets: &[u32],
) -> Result<Summand, Error> {
    // The least sets that lie in none of the facets so far.
    let mut gaps = vec![0_u32];
    for facet in facets {
        let inside: Vec<u32> = gaps.extract_if(.., |gap| *gap & !facet == 0).collect();
        let outside = (0..vertices).map(|v| 1 << v).filter(|vertex| vertex & facet == 0);
        for larger in outside.flat_map(|vertex| inside.iter().map(move |gap| gap | vertex)) {
            if gaps.iter().all(|gap| gap & !larger != 0) {
                gaps.push(larger);
            }
        }
    }
    gaps.sort_unstable();
    squarefree_quotient(field, vertices, gaps, 0)
}

/// The ring modulo a power of the edge ideal of a graph on two or more vertices.
pub(crate) fn edge_power(
    field: Field,
    vertices: usize,
    edges: &[(usize, usize)],
    power: u32,
) -> Result<Summand, Error> {
    let unit = vec![vec![0; vertices]];
    let mut products = unit.clone();
    for _ in 0..power {
        let times = |monomial: &Vec<u32>, &(u, v): &(usize, usize)| {
            let mut product = monomial.clone();
            product[u] += 1;
            product[v] += 1;
            product
        };
        products = products
            .iter()
            .flat_map(|monomial| edges.iter().map(|edge| times(monomial, edge)))
            .collect();
        products.sort_unstable_by(|a, b| b.cmp(a));
        products.dedup();
    }
    if vertices == 2 {
        return Ok(Summand::quotient(
            MonomialIdeal::new(products.iter().map(|m| Monomial::new(m[0], m[1]))),
            0,
        ));
    }
    subquotient(field, vertices, unit, products, 0)
}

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
    // Each side is looked at, since branches on them would seldom be foreseen.
    let is_minimal_gap = |&set: &u32| {
        let sides_are_faces = (0..vertices)
            .fold(true, |all, v| all & ((set >> v & 1 == 0) | is_face[(set & !(1 << v)) as usize]));
        sides_are_faces & !is_face[set as usize]
    };
    squarefree_quotient(field, vertices, (0..1 << vertices).filter(is_minimal_gap), twist)
}
