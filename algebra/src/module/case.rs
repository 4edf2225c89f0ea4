//! What a generator makes and a strategy decomposes.

use super::sum::Module;
use crate::{Error, Scope, TableOf, Two};

/// A case of dimension at most 2.
pub type Case = CaseOf<Two>;

/// A table, and the module that it came from if there is one.
///
/// Where there is a [`module`](Self::module), the table is that module's: it is computed here,
/// never supplied.
#[derive(Clone, Debug, PartialEq)]
pub struct CaseOf<D: Scope> {
    table: TableOf<D>,
    module: Option<Module>,
    source: Option<String>,
    /// Whether Macaulay2 gave the table of a module that cannot be written down here.
    is_unwritten: bool,
}

impl<D: Scope> CaseOf<D> {
    /// A bare table.
    pub fn from_table(table: TableOf<D>) -> Self {
        Self { table, module: None, source: None, is_unwritten: false }
    }

    pub(crate) fn of_unwritten_module(table: TableOf<D>) -> Self {
        Self { is_unwritten: true, ..Self::from_table(table) }
    }

    /// A module with its table.
    pub fn from_module(module: Module) -> Result<Self, Error> {
        Ok(Self {
            table: module.table_of()?,
            module: Some(module),
            source: None,
            is_unwritten: false,
        })
    }

    pub(crate) fn with_source(self, source: &str) -> Self {
        Self { source: Some(source.to_owned()), ..self }
    }

    /// The table.
    pub fn table(&self) -> &TableOf<D> {
        &self.table
    }

    /// The module, if there is one that this crate can compute with.
    pub fn module(&self) -> Option<&Module> {
        self.module.as_ref()
    }

    /// Whether the table comes from a module: one of this crate's, or one whose table Macaulay2 gave.
    pub fn has_module(&self) -> bool {
        self.module.is_some() || self.source.is_some() || self.is_unwritten
    }

    pub(crate) fn source(&self) -> Option<&str> {
        self.source.as_deref()
    }

    /// The same case in another dimension, if its table fits there.
    pub fn in_dimension<E: Scope>(self) -> Result<CaseOf<E>, Error> {
        Ok(CaseOf {
            table: self.table.in_dimension()?,
            module: self.module,
            source: self.source,
            is_unwritten: self.is_unwritten,
        })
    }
}
