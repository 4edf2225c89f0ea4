//! The quickest way to the table of S/I, for each shape of I. Where a shortcut passes its share of the limit
//! on steps, the general search takes over.

use super::boxes::Differences;
use super::branch::Exponents;
use super::sets::{Set, members};
use super::walk::{self, FEW_BOXES, WORK};
use super::{hochster, links, pair, small_graph, sparse_graph, sweep};
use crate::combinatorics::{Complex, Graph, Ideal};
use crate::limits::{MAX_FACES, MAX_MONOMIAL_STEPS, MAX_VARIABLES, Steps};
use crate::module::field::Field;
use crate::{Any, Error, TableOf};

/// Up to this average degree, the parts of a graph are worth remembering.
const SPARSE_DEGREE: usize = 4;
/// Up to this many vertices, the general search is quick on any dense graph.
const FEW_FOR_SEARCH: usize = 32;
/// Up to this many vertices, a complex has few non-faces.
const FEW_VERTICES: usize = 12;

/// `None` where the shortcut was past its limit.
fn unless_too_long<T>(result: Result<T, Error>) -> Option<Result<T, Error>> {
    (!matches!(result, Err(Error::Limit { .. }))).then_some(result)
}

pub(crate) fn table_of_graph(graph: &Graph, field: Field) -> Result<TableOf<Any>, Error> {
    if graph.order() <= small_graph::MOST_VERTICES {
        return hochster::table(&small_graph::counts(graph, field)?);
    }
    let by_links = || hochster::table(&links::counts(&graph.independence_complex()?, field)?);
    // With a quarter of all edges, the independent sets are few.
    if graph.order() > FEW_FOR_SEARCH && 8 * graph.edges().count() >= graph.order() * graph.order()
    {
        return by_links();
    }
    let is_sparse = 2 * graph.edges().count() <= SPARSE_DEGREE * graph.order();
    let neighbours = graph.neighbourhoods().filter(|_| is_sparse);
    match neighbours
        .and_then(|neighbours| unless_too_long(sparse_graph::counts(&neighbours, field)))
    {
        Some(counts) => hochster::table(&counts?),
        None if graph.order() <= MAX_VARIABLES => by_search(&graph.edge_ideal()?, field),
        None => by_links(),
    }
}

pub(crate) fn table_of_complex(complex: &Complex, field: Field) -> Result<TableOf<Any>, Error> {
    let by_links = || hochster::table(&links::counts(complex, field)?);
    let faces_at_most: u128 = complex.facets().iter().map(|facet| 1 << facet.len().min(64)).sum();
    match complex.order() {
        order if order > MAX_VARIABLES => by_links(),
        order if order > FEW_VERTICES && faces_at_most <= MAX_FACES as u128 / 8 => by_links(),
        _ => unless_too_long(complex.ideal().and_then(|ideal| table_of_quotient(&ideal, field)))
            .unwrap_or_else(by_links),
    }
}

pub(crate) fn table_of_quotient(ideal: &Ideal, field: Field) -> Result<TableOf<Any>, Error> {
    let (variables, generators) = (ideal.variables(), ideal.generators());
    if let Some(graph) = as_graph(variables, generators) {
        return table_of_graph(&graph, field);
    }
    let exponents = Exponents::new(variables, &[vec![0; variables]], generators);
    if exponents.boxes() <= FEW_BOXES {
        return walk::differences(field, &exponents)?.table();
    }
    let supports: Vec<Set> = generators.iter().map(|generator| Ideal::support(generator)).collect();
    let (all, part) =
        (Set::MAX >> (Set::BITS as usize - variables), pair::component(supports[0], &supports));
    if part != all {
        let [left, right] =
            [part, all ^ part].map(|part| table_of_quotient(&restricted(ideal, part)?, field));
        return Differences::of_product(
            &left?,
            &right?,
            &mut Steps::new(WORK, MAX_MONOMIAL_STEPS),
        )?
        .table();
    }
    match by_sweeping(ideal, field, exponents.boxes()) {
        Some(differences) => differences?.table(),
        None => by_search(ideal, field),
    }
}

/// A sweep gets about the steps that it would save.
fn by_sweeping(ideal: &Ideal, field: Field, boxes: u64) -> Option<Result<Differences, Error>> {
    let steps = |share: u64| Steps::new(WORK, boxes.min(MAX_MONOMIAL_STEPS / 1_000) * 100 / share);
    let (count, variables) = (ideal.generators().len(), ideal.variables());
    if count <= variables {
        return unless_too_long(sweep::by_generators(ideal, field, &mut steps(1)));
    }
    let components = ideal.components(&mut steps(20)).ok()?;
    (components.len() <= count.min(Set::BITS as usize))
        .then(|| unless_too_long(sweep::by_components(&components, field, &mut steps(1))))?
}

fn by_search(ideal: &Ideal, field: Field) -> Result<TableOf<Any>, Error> {
    walk::differences(
        field,
        &Exponents::new(ideal.variables(), &[vec![0; ideal.variables()]], ideal.generators()),
    )?
    .table()
}

/// The graph whose edges these monomials are, if they are.
pub(super) fn as_graph(variables: usize, monomials: &[Vec<u32>]) -> Option<Graph> {
    let is_edge = |monomial: &Vec<u32>| monomial.iter().sum::<u32>() == 2 && !monomial.contains(&2);
    let ends = |monomial: &Vec<u32>| Ideal::support(monomial);
    let edges =
        monomials.iter().map(ends).map(|set| (set.trailing_zeros() as usize, set.ilog2() as usize));
    monomials.iter().all(is_edge).then(|| Graph::new(variables, edges).ok())?
}

/// The generators in some of the variables, as an ideal in those alone.
fn restricted(ideal: &Ideal, part: Set) -> Result<Ideal, Error> {
    let own = ideal.generators().iter().filter(|generator| Ideal::support(generator) & part != 0);
    Ideal::new(
        part.count_ones() as usize,
        own.map(|generator| members(part).map(|variable| generator[variable]).collect()).collect(),
    )
}
