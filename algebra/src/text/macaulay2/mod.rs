//! The part of Macaulay2's language that builds graded modules.
//!
//! Text goes through `lexer` and `parser` to `evaluator`, whose last value `convert` turns into a
//! [`Module`](crate::Module). `printer` goes the other way.

mod convert;
mod evaluator;
mod functions;
mod ideal;
mod lexer;
mod matrix;
mod module;
mod operators;
mod parser;
mod polynomial;
mod printer;
mod ring;
mod value;

use super::Reading;
use crate::{Case, Error};

pub(super) fn read(text: &str) -> Result<Reading, Error> {
    let mut evaluator = evaluator::Evaluator::new(text);
    let mut parser = parser::Parser::new(text)?;
    let mut last = None;
    while let Some(statement) = parser.statement()? {
        last = Some(evaluator.evaluate(&statement)?);
    }
    let last = last.ok_or_else(|| {
        Error::invalid("the input holds no module and no table").at(text, text.len())
    })?;
    let mut notes = Vec::new();
    let case =
        convert::module(last.value, &mut evaluator.budget, &mut notes).and_then(Case::from_module);
    Ok(Reading { case: case.map_err(|error| error.at(text, last.at))?.with_source(text), notes })
}
