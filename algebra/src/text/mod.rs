//! Text forms: reading what users bring, and writing tables, modules and decompositions.

mod cells;
mod decode;
mod grid;
mod json;
mod latex;
mod macaulay2;
mod plain;

pub use decode::decode;
pub use latex::Latex;

pub use crate::error::excerpt;
use crate::{Case, Error};

/// A case read from text, with what had to be assumed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The case.
    pub case: Case,
    /// Sentences that the user should see beside the answer.
    pub notes: Vec<String>,
}

/// Reads a module in Macaulay2's syntax, or a table as JSON, CSV, aligned text or LaTeX. The
/// content decides which.
pub fn read(text: &str) -> Result<Reading, Error> {
    decode::check_size(text.len())?;
    // A pasted LaTeX table may open with a bracket too, but then a command follows.
    let inside = text.trim_start().strip_prefix(['{', '[']);
    if inside.is_some_and(|rest| !rest.trim_start().starts_with(['\\', 'H'])) {
        return read_json(text);
    }
    match cells::split(text)? {
        Some(rows) => grid::read(text, &rows),
        None => macaulay2::read(text),
    }
}

/// Reads a JSON object with `differences`, `input` or both.
pub fn read_json(text: &str) -> Result<Reading, Error> {
    json::read(text)
}
