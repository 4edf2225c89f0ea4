//! From Macaulay2's values to this crate's modules.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::Arc;

use super::ideal::Ideal;
use super::matrix::{Column, Matrix};
use super::module::{Block, Body, Sum};
use super::polynomial::{Budget, Exponents};
use super::ring::Ring;
use super::value::Value;
use super::{fine, planar};
use crate::module::Vector;
use crate::{
    Degree, Error, FineModule, Module, Monomial, MonomialIdeal, Multigraded, Piece, Scope, Summand,
};

/// The ring modulo an ideal.
pub(super) fn quotient<D: Scope>(ideal: &Ideal, budget: &mut Budget) -> Result<Module, Error> {
    let quotient = Sum::free(&ideal.ring, [0]).modulo_ideal(ideal, budget)?;
    module::<D>(Value::Module(quotient), budget, &mut Vec::new())
}

/// The module that the last value of a file stands for.
pub(super) fn module<D: Scope>(
    value: Value,
    budget: &mut Budget,
    notes: &mut Vec<String>,
) -> Result<Module, Error> {
    let sum = match value {
        Value::Module(sum) => sum,
        Value::Ideal(ideal) => {
            notes.push("The last value is an ideal I: this is the ideal as a module. For the quotient, write R^1/I.".to_owned());
            Sum::of_ideal(ideal)
        }
        Value::Ring(ring) => {
            notes.push(
                "The last value is a ring: this is the ring as a module over the polynomial ring."
                    .to_owned(),
            );
            Sum::free(&ring, [0])
        }
        Value::Matrix(_) => {
            return Err(Error::invalid(
                "the last value is a matrix, not a module; write `coker` or `image` before it",
            ));
        }
        other => return Err(other.expected("a module, an ideal or a ring as the last value")),
    };
    let mut summands = Vec::new();
    for Block { body, twist, copies } in &sum.blocks {
        budget.spend(10 + body.weight() / 2)?;
        for mut part in components(body) {
            part.relations.extend(ring_relations(&sum.ring, &part.degrees, budget)?);
            let Summand { piece, twist: own, .. } = summand::<D>(&part, &sum.ring, budget)?;
            summands.push(Summand::new(piece, own + twist).times(copies.clone()));
        }
    }
    Module::new(summands)
}

/// A matrix whose image is the kernel of a homogeneous one.
pub(super) fn kernel(matrix: &Matrix, budget: &mut Budget) -> Result<Matrix, Error> {
    let Matrix { ring, target, columns, .. } = matrix;
    let relations = ring_relations(ring, target, budget)?;
    let kernel = if ring.variables.len() == 3 { fine::kernel } else { planar::kernel };
    let mut syzygies = kernel(ring, target, columns, &relations)?;
    for column in syzygies.iter_mut() {
        column.degree -= matrix.shift;
    }
    Ok(Matrix {
        known_rows: matrix.known_columns.clone(),
        ..Matrix::new(ring, matrix.source(), syzygies)
    })
}

/// What a module over a quotient ring must add to its relations to be one over the polynomial ring.
fn ring_relations(
    ring: &Rc<Ring>,
    degrees: &[Degree],
    budget: &mut Budget,
) -> Result<Vec<Column>, Error> {
    let free = Body { degrees: degrees.to_vec(), ..Body::default() };
    free.multiples(&Ideal::new(ring.clone(), ring.relations.clone()), budget)
}

/// Splits a subquotient into direct summands, where no column joins their rows.
fn components(body: &Body) -> Vec<Body> {
    let mut part_of: Vec<usize> = (0..body.degrees.len()).collect();
    for column in body.generators.iter().flatten().chain(&body.relations) {
        for pair in column.entries.windows(2) {
            let (a, b) = (part_of[pair[0].0], part_of[pair[1].0]);
            if a != b {
                part_of
                    .iter_mut()
                    .filter(|part| **part == a.max(b))
                    .for_each(|part| *part = a.min(b));
            }
        }
    }
    let mut parts: BTreeMap<usize, Body> = BTreeMap::new();
    let mut new_row = Vec::new();
    for (&part, &degree) in part_of.iter().zip(&body.degrees) {
        let empty =
            || Body { generators: body.generators.as_ref().map(|_| Vec::new()), ..Body::default() };
        let degrees = &mut parts.entry(part).or_insert_with(empty).degrees;
        new_row.push(degrees.len());
        degrees.push(degree);
    }
    let generators = body.generators.iter().flatten().cloned();
    let tagged = generators
        .map(|column| (true, column))
        .chain(body.relations.iter().map(|column| (false, column.clone())));
    for (generates, mut column) in tagged {
        let Some(part) = column.entries.first().and_then(|(row, _)| parts.get_mut(&part_of[*row]))
        else {
            continue;
        };
        for (row, _) in column.entries.iter_mut() {
            *row = new_row[*row];
        }
        if generates { part.generators.get_or_insert_default() } else { &mut part.relations }
            .push(column);
    }
    parts.into_values().collect()
}

fn summand<D: Scope>(part: &Body, ring: &Rc<Ring>, budget: &mut Budget) -> Result<Summand, Error> {
    let exponents = |columns: &[Column]| -> Option<Vec<Exponents>> {
        columns.iter().map(|column| column.entries[0].1.as_monomial().cloned()).collect()
    };
    if let [degree] = part.degrees[..]
        && let (Some(ideal), Some(relations)) =
            (exponents(&part.spanning(ring)), exponents(&part.relations))
    {
        return monomial_summand::<D>(ring, &ideal, &relations, -degree, budget);
    }
    if ring.variables.len() == 3 {
        let generators = part.spanning(ring);
        let all = fine::matrix(ring, &part.degrees, &[&generators[..], &part.relations].concat())?;
        let module = FineModule::new(
            all.select_columns(|j| j < generators.len()),
            all.select_columns(|j| j >= generators.len()),
        )?;
        return Ok(Summand::new(Piece::Fine(Arc::new(module)), 0));
    }
    let mut presentation = match &part.generators {
        None => planar::presentation(ring, &part.degrees, &part.relations)?,
        Some(generators) => planar::syzygies(ring, &part.degrees, generators, &part.relations)?,
    };
    if ring.variables.len() == 1 {
        // Here too, y acts as zero.
        let degrees = presentation.generator_degrees().to_vec();
        let zero = |degree: Degree| Vector { degree: degree + 1, entries: Vec::new() };
        presentation.columns.extend(
            degrees.iter().enumerate().map(|(i, &degree)| zero(degree).with_unit(i, degrees.len())),
        );
    }
    Ok(Summand::new(Piece::Presented(Arc::new(presentation)), 0))
}

fn monomial_summand<D: Scope>(
    ring: &Ring,
    ideal: &[Exponents],
    relations: &[Exponents],
    twist: Degree,
    budget: &mut Budget,
) -> Result<Summand, Error> {
    let variables = ring.variables.len();
    if variables > 2 {
        budget.spend(variables.pow(2) * (2 + relations.len() / 400))?;
        let owned = |monomials: &[Exponents]| monomials.iter().map(|m| m.to_vec()).collect();
        let piece = Multigraded::over::<D>(ring.field, variables, owned(ideal), owned(relations))?;
        return Ok(Summand::new(Piece::Multigraded(Arc::new(piece)), twist));
    }
    let planar = |m: &Exponents| Monomial::new(m[0], m.get(1).copied().unwrap_or(0));
    // A module over k[x] is one over k[x,y] on which y acts as zero.
    let killed = ideal.iter().filter(|_| variables == 1).map(|m| Monomial::new(m[0], 1));
    let relations = MonomialIdeal::new(relations.iter().map(planar).chain(killed));
    Ok(Summand::subquotient(MonomialIdeal::new(ideal.iter().map(planar)), relations, twist))
}
