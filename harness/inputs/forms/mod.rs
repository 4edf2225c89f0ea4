//! The forms in which a list of any length can be read, one member at a time.

mod adjacency;
mod dimacs;
mod edges;
mod exponents;
mod facet_lines;
mod facet_lists;
mod graph6;
mod json_lines;
mod polymake_json;
mod polymake_text;
mod showg_edges;
mod texts;

use std::path::Path;

use lct_algebra::combinatorics::Graph;
use lct_algebra::{EdgeRing, Error, FaceRing, Field, text};
use serde_json::Value;

use super::lines::{Line, Lines};
use super::syntax::Row;
use crate::inputs::Evaluated;
use crate::system::files;

/// The first that recognises a file reads it. One that none does is read whole.
pub(super) static FORMS: [&dyn Form; 15] = [
    &texts::Texts,
    &polymake_json::GRAPH,
    &polymake_json::COMPLEX,
    &json_lines::JsonLines,
    &graph6::Graph6,
    &dimacs::Dimacs,
    &showg_edges::ShowgEdges,
    &adjacency::Adjacency,
    &polymake_text::PolymakeText,
    &facet_lists::FacetLists,
    &facet_lines::FacetLines,
    &edges::EdgeLists,
    &edges::EdgeLines,
    &exponents::ExponentLists,
    &exponents::ExponentLines,
];

/// The texts of the members of a file.
pub(super) type Split = Box<dyn Iterator<Item = Line> + Send>;

/// What the flags say of a member.
#[derive(Clone, Copy)]
pub(super) struct Told {
    /// Its field, unless it names one.
    pub(super) field: Field,
    /// Whether `--as` gave its form.
    pub(super) is_named: bool,
}

pub(super) struct Parsed {
    /// That of a case, which is what a run stores.
    pub(super) json: String,
    /// What had to be assumed.
    pub(super) notes: Vec<String>,
}

impl From<String> for Parsed {
    fn from(json: String) -> Self {
        Self { json, notes: Vec::new() }
    }
}

/// One thread splits a file into members, and any thread may then read them.
pub(super) trait Form: Sync {
    /// As `--as` has it.
    fn name(&self) -> &'static str;

    /// `is_named` says that `--as` gave its name.
    fn recognises(&self, path: &Path, lines: &mut Lines, is_named: bool) -> bool;

    fn split(&self, lines: Lines) -> Split;

    /// This computes no table. The place of an error is one in `text`.
    fn parse(&self, text: &str, told: Told) -> Result<Parsed, Error>;

    fn name_of(&self, _text: &str) -> Option<String> {
        None
    }

    /// Whether a name is a label, which tells a member only from the others of its file.
    fn has_labels(&self) -> bool {
        false
    }

    /// The case of that JSON. A form may have a quicker way from the text.
    fn read(&self, _text: &str, json: &str, _field: Field) -> Result<Evaluated, Error> {
        text::draft_json(json, Field::RATIONALS)
            .map(Evaluated::from)
            .map_err(|error| error.cause().clone())
    }

    /// Whether a file with one member is still a list.
    fn is_always_list(&self) -> bool {
        false
    }
}

fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    extensions.contains(&files::extension(path).as_str())
}

/// The JSON of a graph or a complex, which `value` is the JSON of.
fn json_of(name: Option<&str>, key: &str, value: &str, field: Field) -> String {
    let mut json = String::with_capacity(16 + name.map_or(0, str::len) + key.len() + value.len());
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

fn json_of_complex(label: Option<&str>, facets: Vec<Row>, field: Field) -> String {
    json_of(label.map(quoted).as_deref(), FaceRing::KEY, &Value::from(facets).to_string(), field)
}

fn json_of_graph(label: Option<&str>, graph: &Graph, field: Field) -> String {
    json_of(label.map(quoted).as_deref(), EdgeRing::KEY, &quoted(&graph.to_graph6()), field)
}

fn quoted(text: &str) -> String {
    serde_json::to_string(text).unwrap_or_default()
}
