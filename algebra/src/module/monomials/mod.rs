//! Graphs, complexes and monomial subquotients, in any number of variables.
//!
//! [`answer`] takes a [`Shape`] and a [`Request`], and chooses among the files in `methods/`. Those that need the
//! homology of a simplicial complex share `homology/`.

mod answer;
mod betti;
mod bitset;
mod boxes;
mod choice;
mod cost;
mod counts;
mod hochster;
mod homology;
mod input;
mod methods;
mod non_faces;
mod numerator;
mod plain;
mod polarized;
mod sets;
mod size;

pub use answer::{Answer, Request};
pub use betti::Betti;
pub use choice::{BUDGET, Trial, answer, method_names, trial};
pub use input::Shape;
pub use plain::plainly;
use sets::Set;
pub use size::Size;

use super::field::Field;
use crate::limits::{MAX_CECH_STEPS, MAX_POLYNOMIAL_DEGREE, MAX_VARIABLES, Steps};
use crate::{Error, Scope, Table, TableOf, Two};

/// (I+J)/J for monomial ideals I and J.
#[derive(Clone, Debug, PartialEq)]
pub struct Multigraded {
    field: Field,
    variables: usize,
    ideal: Vec<Vec<u32>>,
    relations: Vec<Vec<u32>>,
}

impl Multigraded {
    /// The module for these generators of I and of J, each given by its exponents, if it has dimension
    /// at most two. Its table does not depend on the field.
    pub fn new(
        variables: usize,
        ideal: Vec<Vec<u32>>,
        relations: Vec<Vec<u32>>,
    ) -> Result<Self, Error> {
        Self::over::<Two>(Field::RATIONALS, variables, ideal, relations)
    }

    /// Likewise over `field`, if it has dimension at most `D`.
    pub fn over<D: Scope>(
        field: Field,
        variables: usize,
        ideal: Vec<Vec<u32>>,
        relations: Vec<Vec<u32>>,
    ) -> Result<Self, Error> {
        if !(3..=MAX_VARIABLES).contains(&variables) {
            return Err(Error::invalid(format!(
                "a multigraded module has 3 to {MAX_VARIABLES} variables"
            )));
        }
        for monomial in ideal.iter().chain(&relations) {
            if monomial.len() != variables {
                return Err(Error::invalid("a monomial needs one exponent for each variable"));
            }
            if let Some(large) = monomial.iter().find(|&&e| e > MAX_POLYNOMIAL_DEGREE) {
                return Err(Error::limit("an exponent", large, MAX_POLYNOMIAL_DEGREE));
            }
        }
        let module = Self { field, variables, ideal, relations };
        if module.has_dimension_above(D::HIGHEST)? {
            return Err(Error::above_dimension("the module", D::HIGHEST));
        }
        Ok(module)
    }

    pub(super) fn with_field(&self, field: Field) -> Self {
        Self { field, ..self.clone() }
    }

    /// The coefficient field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// Whether more than so many variables can be inverted without killing the module.
    pub(crate) fn has_dimension_above(&self, dimension: usize) -> Result<bool, Error> {
        let mut steps =
            Steps::new("the number of steps for the dimension of this module", MAX_CECH_STEPS);
        for generator in self.ideal.iter().filter(|_| self.variables > dimension) {
            steps.spend(self.relations.len() * self.variables)?;
            let excess = |relation: &Vec<u32>| -> Set {
                (0..self.variables).filter(|&i| relation[i] > generator[i]).map(|i| 1 << i).sum()
            };
            let gaps: Vec<Set> = self.relations.iter().map(excess).collect();
            if sets::has_face((1 << self.variables) - 1, &gaps, dimension as u32 + 1, &mut steps)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The generators of I.
    pub fn ideal(&self) -> &[Vec<u32>] {
        &self.ideal
    }

    /// The generators of J.
    pub fn relations(&self) -> &[Vec<u32>] {
        &self.relations
    }

    /// The local cohomology table, if the dimension is at most two.
    pub fn table(&self) -> Result<Table, Error> {
        self.table_of(&mut { BUDGET })
    }

    pub(super) fn table_of<D: Scope>(&self, steps: &mut Steps) -> Result<TableOf<D>, Error> {
        let answer = answer(Shape::Subquotient(self), self.field, Request::Table, steps)?;
        answer.into_table().into_dimension()
    }

    /// Whether I is the whole ring.
    pub(crate) fn is_quotient(&self) -> bool {
        has_unit(&self.ideal)
    }
}

/// Whether one of the monomials is 1.
#[inline]
fn has_unit(monomials: &[Vec<u32>]) -> bool {
    monomials.iter().any(|monomial| monomial.iter().all(|&exponent| exponent == 0))
}
