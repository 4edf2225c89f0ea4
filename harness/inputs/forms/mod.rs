//! The forms in which a list of any length can be read, one member at a time.

mod facet_lines;
mod facet_lists;
mod graph6;
mod json_lines;
mod texts;
mod vertices;

use std::path::Path;

pub(super) use json_lines::{name_in, with_characteristic};
use lct_algebra::{Error, Field, text};

use super::lines::{Line, Lines};
use crate::plugins::macaulay2::Evaluated;

/// The first that recognises a file reads it. One that none does is read whole.
pub(super) static FORMS: [&dyn Form; 6] = [
    &texts::Texts,
    &json_lines::JsonLines,
    &graph6::Graph6,
    &facet_lines::IN_BRACES,
    &facet_lists::FacetLists,
    &facet_lines::BARE,
];

/// One thread splits a file into members, and any thread may then read them.
pub(super) trait Form: Sync {
    /// As `--as` has it.
    fn name(&self) -> &'static str;

    /// `is_named` says that `--as` gave its name.
    fn recognises(&self, path: &Path, lines: &mut Lines, is_named: bool) -> bool;

    /// The text of the next member.
    fn next(&self, lines: &mut Lines) -> Option<Line>;

    /// The member as the JSON of a case, which is what a run stores. This computes no table.
    fn json(&self, text: &str, field: Field) -> Result<String, Error>;

    fn name_of(&self, text: &str) -> Option<String>;

    /// The case of that JSON. A form may have a quicker way from the text.
    fn read(&self, _text: &str, json: &str, _field: Field) -> Result<Evaluated, Error> {
        text::read_json_in(json).map(Evaluated::from).map_err(|error| error.cause().clone())
    }

    /// Whether a file with one member is still a list.
    fn is_always_list(&self) -> bool {
        false
    }
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension()
        .is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
}

/// The JSON of a graph or a complex, which `value` is the JSON of.
fn json_of(name: Option<&str>, key: &str, value: &str, field: Field) -> String {
    let mut json = String::with_capacity(48 + 2 * value.len());
    json.push('{');
    if let Some(name) = name {
        json.extend(["\"name\":", name, ","]);
    }
    json.extend(["\"", key, "\":", value]);
    if field != Field::RATIONALS {
        json.extend([",\"characteristic\":", &field.characteristic().to_string()]);
    }
    json + "}"
}

fn quoted(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}
