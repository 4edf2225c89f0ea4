//! Modules over k\[x,y,z\] that are given by matrices graded by monomials.
//!
//! Every entry of such a matrix is one term, which the multidegrees of its row and column fix up
//! to a coefficient. So in one multidegree, a submodule is the span of the coefficients of the
//! columns whose multidegrees divide it.

mod cohomology;
mod echelon;
mod groebner;
mod leads;
mod matrix;
mod multidegree;

pub use matrix::FineMatrix;
pub use multidegree::{FineColumn, Multidegree};

use super::field::Field;
use crate::{Error, Scope, TableOf};

/// (image of `generators` + image of `relations`) / (image of `relations`).
#[derive(Clone, Debug, PartialEq)]
pub struct FineModule {
    generators: FineMatrix,
    relations: FineMatrix,
}

impl FineModule {
    /// The subquotient, if the two matrices have the same field and rows.
    pub fn new(generators: FineMatrix, relations: FineMatrix) -> Result<Self, Error> {
        if generators.field() != relations.field() || generators.rows() != relations.rows() {
            return Err(Error::invalid(
                "the generators and the relations must lie in the same free module",
            ));
        }
        Ok(Self { generators, relations })
    }

    /// The cokernel of a matrix.
    pub fn cokernel(relations: FineMatrix) -> Self {
        Self { generators: relations.identity(), relations }
    }

    /// The image of a matrix.
    pub fn image(generators: FineMatrix) -> Self {
        Self { relations: generators.select_columns(|_| false), generators }
    }

    /// The matrix of generators.
    pub fn generators(&self) -> &FineMatrix {
        &self.generators
    }

    /// The matrix of relations.
    pub fn relations(&self) -> &FineMatrix {
        &self.relations
    }

    pub(crate) fn field(&self) -> Field {
        self.generators.field()
    }

    pub(super) fn table<D: Scope>(&self) -> Result<TableOf<D>, Error> {
        cohomology::table(&self.generators, &self.relations)?.in_dimension()
    }
}
