//! The quick ways to the tables of graphs, complexes and special ideals, against the general search.

use lct_algebra::combinatorics::{Graph, Ideal};
use lct_algebra::{Any, EdgeRing, FaceRing, Multigraded, Quotient, Subject, TableOf};

use crate::Dice;
use crate::cech::field;

#[track_caller]
fn assert_as_searched(subject: &dyn Subject) -> TableOf<Any> {
    let (n, relations) = (subject.variables(), subject.ideal().unwrap().into_generators());
    let plain = Multigraded::over::<Any>(subject.field(), n, vec![vec![0; n]], relations).unwrap();
    assert_eq!(subject.table(), plain.table_by_search(), "{subject:?}");
    subject.table().unwrap()
}

fn edge_ring(order: usize, edges: impl IntoIterator<Item = (usize, usize)>, p: u64) -> EdgeRing {
    EdgeRing { graph: Graph::new(order, edges).unwrap(), field: field(p), power: 1 }
}

/// The triangles of a torus with so many vertices on each side, or of a Klein bottle.
fn surface(side: u32, is_twisted: bool) -> Vec<Vec<u32>> {
    let vertex = |i: u32, j: u32| {
        (i % side) * side + if is_twisted && i == side { (2 * side - j) % side } else { j % side }
    };
    let squares = (0..side).flat_map(|i| (0..side).map(move |j| (i, j)));
    squares
        .flat_map(|(i, j)| {
            [(1, 0), (0, 1)]
                .map(|(a, b)| vec![vertex(i, j), vertex(i + a, j + b), vertex(i + 1, j + 1)])
        })
        .collect()
}

#[test]
fn graphs_small_and_sparse() {
    let mut dice = Dice::new(30);
    for round in 0..1_500 {
        let order = if round % 20 == 0 { 13 + dice.below(6) } else { 3 + dice.below(10) };
        let density = if order > 12 { 2 } else { 1 + dice.below(9) };
        let pairs = (0..order).flat_map(|v| (0..v).map(move |u| (u, v)));
        let edges: Vec<_> = pairs.filter(|_| dice.below(10) < density).collect();
        assert_as_searched(&edge_ring(order, edges, [0, 2][round % 2]));
    }
}

#[test]
fn graphs_large_and_dense() {
    let mut dice = Dice::new(31);
    for order in 33..37 {
        let pairs = (0..order).flat_map(|v| (0..v).map(move |u| (u, v)));
        let edges: Vec<_> = pairs.filter(|_| dice.below(10) < 7).collect();
        assert_as_searched(&edge_ring(order, edges, [0, 2][order % 2]));
    }
}

#[test]
fn a_graph_whose_table_depends_on_the_field() {
    // Katzman's graph on 11 vertices, whose independence complex has the homology of a projective plane.
    let edges = [
        (1, 2),
        (1, 6),
        (1, 7),
        (1, 9),
        (2, 6),
        (2, 8),
        (2, 10),
        (3, 4),
        (3, 5),
        (3, 7),
        (3, 10),
        (4, 5),
        (4, 6),
        (4, 11),
        (5, 8),
        (5, 9),
        (6, 11),
        (7, 9),
        (7, 10),
        (8, 9),
        (8, 10),
        (8, 11),
        (10, 11),
    ];
    let [over_q, over_2] =
        [0, 2].map(|p| assert_as_searched(&edge_ring(11, edges.map(|(u, v)| (u - 1, v - 1)), p)));
    assert_ne!(over_q, over_2);
}

#[test]
fn long_paths_and_cycles_have_their_known_invariants() {
    let path = edge_ring(41, (1..41).map(|v| (v - 1, v)), 0).table().unwrap();
    assert_eq!((path.dimension(), path.depth(), path.regularity()), (Some(21), Some(14), Some(14)));
    let cycle = edge_ring(41, (0..41).map(|v| (v, (v + 1) % 41)), 0).table().unwrap();
    assert_eq!(
        (cycle.dimension(), cycle.depth(), cycle.regularity()),
        (Some(20), Some(14), Some(14))
    );
}

#[test]
fn complexes_by_their_links() {
    let mut dice = Dice::new(31);
    for round in 0..300 {
        let mut faces: Vec<Vec<u32>> = (0..14).map(|vertex| vec![vertex]).collect();
        let most = 2 + dice.below(5);
        for _ in 0..1 + dice.below(60) {
            faces.push((0..most - dice.below(2)).map(|_| dice.below(14) as u32).collect());
        }
        assert_as_searched(&FaceRing::numbered(faces, field([0, 2, 3][round % 3])));
    }
    for (is_twisted, p) in [(false, 0), (true, 0), (true, 2), (true, 3)] {
        assert_as_searched(&FaceRing::numbered(surface(4, is_twisted), field(p)));
    }
}

#[test]
fn surfaces_past_the_limit_on_variables() {
    for (is_twisted, p, homology) in
        [(false, 0, ["2", "1"]), (true, 0, ["1", "0"]), (true, 2, ["2", "1"])]
    {
        let facets = surface(12, is_twisted);
        let table = FaceRing::numbered(facets.clone(), field(p)).table().unwrap();
        assert_eq!([2, 3].map(|i| table.entry(i, 0).to_string()), homology);
        assert_eq!(table.multiplicity().to_string(), "288");
        // The surface is the independence complex of the graph of its missing edges.
        let edges = facets
            .iter()
            .flat_map(|f| [(0, 1), (0, 2), (1, 2)].map(|(a, b)| (f[a] as usize, f[b] as usize)));
        let graph = Graph::new(144, edges).unwrap().complement();
        assert_eq!(EdgeRing { graph, field: field(p), power: 1 }.table().unwrap(), table);
    }
}

#[test]
fn ideals_with_few_generators_or_components_or_in_disjoint_variables() {
    let mut dice = Dice::new(32);
    for round in 0..240 {
        let (n, count, zeros) = (7 + dice.below(2), 1 + dice.below(6), 1 + dice.below(5));
        let monomial = |dice: &mut Dice| {
            (0..n).map(|_| dice.below(4 + zeros).saturating_sub(zeros) as u32).collect()
        };
        let few = Ideal::new(n, (0..count).map(|_| monomial(&mut dice)).collect()).unwrap();
        let ideal = if round % 2 == 0 { few } else { few.dual().unwrap() };
        assert_as_searched(&Quotient { field: field([0, 2][round / 2 % 2]), ideal });
    }
    for order in [7, 8] {
        let cover = edge_ring(order, (0..order).map(|v| (v, (v + 1) % order)), 0)
            .ideal()
            .unwrap()
            .dual()
            .unwrap();
        assert_as_searched(&Quotient { field: field(0), ideal: cover.power(3).unwrap() });
    }
}
