//! Polynomial rings and their quotients.

use std::rc::Rc;

use super::listing::Known;
use super::polynomial::Polynomial;
use crate::{Degree, Error, Field, Rational};

/// A standard graded polynomial ring, modulo homogeneous relations.
#[derive(Debug)]
pub(super) struct Ring {
    pub(super) field: Field,
    pub(super) variables: Vec<String>,
    pub(super) relations: Vec<Polynomial>,
    pub(super) quotient_of: Option<Quotient>,
}

/// The last step by which a ring was made a quotient, which `ideal` gives back.
#[derive(Debug)]
pub(super) struct Quotient {
    pub(super) ambient: Rc<Ring>,
    pub(super) generators: Vec<(Degree, Polynomial)>,
    pub(super) known: Known,
}

impl Ring {
    pub(super) fn new(field: Field, variables: Vec<String>) -> Rc<Self> {
        Rc::new(Self { field, variables, relations: Vec::new(), quotient_of: None })
    }

    /// The ambient ring of `step` modulo these relations more.
    pub(super) fn quotient(step: Quotient, relations: Vec<Polynomial>) -> Rc<Self> {
        let Self { field, variables, relations: earlier, .. } = &*step.ambient;
        let relations = [earlier.clone(), relations].concat();
        Rc::new(Self {
            field: *field,
            variables: variables.clone(),
            relations,
            quotient_of: Some(step),
        })
    }

    /// How many quotients were taken on the way to this ring.
    pub(super) fn depth(&self) -> usize {
        std::iter::successors(self.quotient_of.as_ref(), |step| step.ambient.quotient_of.as_ref())
            .count()
    }

    pub(super) fn variable(&self, i: usize) -> Polynomial {
        Polynomial::monomial((0..self.variables.len()).map(|j| u32::from(i == j)).collect())
    }

    pub(super) fn one(&self) -> Polynomial {
        Polynomial::monomial(smallvec::smallvec![0; self.variables.len()])
    }

    pub(super) fn constant(&self, value: Rational) -> Result<Polynomial, Error> {
        Ok(Polynomial::term(
            smallvec::smallvec![0; self.variables.len()],
            self.field.element(value)?,
        ))
    }

    pub(super) fn check_same(self: &Rc<Self>, other: &Rc<Self>) -> Result<(), Error> {
        let is_alike = || {
            self.field == other.field
                && self.variables == other.variables
                && self.relations == other.relations
        };
        if Rc::ptr_eq(self, other) || is_alike() {
            Ok(())
        } else {
            Err(Error::invalid("these values belong to different rings"))
        }
    }
}
