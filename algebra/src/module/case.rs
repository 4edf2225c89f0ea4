//! What a generator makes and a strategy decomposes.

use crate::{Error, Module, Table};

/// A table, and the module that it came from if there is one.
///
/// Where there is a module, the table is that module's: it is computed here, never supplied.
#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    table: Table,
    module: Option<Module>,
    source: Option<String>,
}

impl Case {
    /// A bare table.
    pub fn from_table(table: Table) -> Self {
        Self { table, module: None, source: None }
    }

    /// A module with its table.
    pub fn from_module(module: Module) -> Result<Self, Error> {
        Ok(Self { table: module.table()?, module: Some(module), source: None })
    }

    pub(crate) fn with_source(self, source: &str) -> Self {
        Self { source: Some(source.to_owned()), ..self }
    }

    /// The table.
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// The module, if there is one.
    pub fn module(&self) -> Option<&Module> {
        self.module.as_ref()
    }

    pub(crate) fn source(&self) -> Option<&str> {
        self.source.as_deref()
    }
}
