//! From the values that the driver holds to cases.

use std::time::Duration;

use lct_algebra::text::Excerpt;
use lct_algebra::{Any, CaseOf, Error, text};
use serde::Deserialize;
use serde_json::{Value, json};

use super::session::Session;

/// How long Macaulay2 gets for one Noether normalization. It is given up after three times that.
const NORMALIZATION: Duration = Duration::from_secs(5);

/// What a file says of one of its values.
#[derive(Clone, Default)]
pub(crate) struct Label {
    pub(crate) name: Option<String>,
    pub(crate) line: Option<usize>,
}

/// A case from a user's file.
pub(crate) struct Evaluated {
    pub(crate) case: CaseOf<Any>,
    pub(crate) notes: Vec<String>,
    /// Why there is no module in two variables, where one was sought.
    pub(crate) no_module: Option<String>,
    pub(crate) excerpt: Option<Excerpt>,
    pub(crate) advice: Vec<String>,
}

impl Evaluated {
    fn new(case: CaseOf<Any>, notes: Vec<String>, no_module: Option<String>) -> Self {
        Self { case, notes, no_module, excerpt: None, advice: Vec::new() }
    }
}

/// A value of a file, and its case or why it has none.
pub(crate) type Item = (Label, Result<Evaluated, String>);

#[derive(Deserialize)]
struct Table {
    differences: Value,
    /// The module, if its field can be written.
    input: Option<String>,
    notes: Vec<String>,
}

fn read(fields: &Value) -> Result<CaseOf<Any>, Error> {
    text::read_json_in(&fields.to_string()).map(|reading| reading.case)
}

/// Macaulay2's table of a value that the driver holds.
pub(super) struct Computed {
    place: usize,
    table: Table,
    bare: CaseOf<Any>,
}

pub(super) fn table(session: &mut Session, place: usize) -> Result<Computed, String> {
    let table = session.ask::<Result<Table, String>>("table", &place.to_string())??;
    let bare = read(&json!({"differences": table.differences, "table_from": "macaulay2"}))
        .map_err(|error| error.cause().to_string())?;
    Ok(Computed { place, table, bare })
}

impl Computed {
    /// The case, which gets these `notes` too.
    pub(super) fn case(self, session: &mut Session, notes: &[String]) -> Result<Evaluated, String> {
        session.timeout = Some(3 * NORMALIZATION);
        let plane = (self.bare.table().last_column() <= 2).then(|| plane(session, self.place));
        let mut evaluated = evaluated(self.table, self.bare, plane)?;
        evaluated.notes.extend_from_slice(notes);
        Ok(evaluated)
    }
}

/// Lemma 2.2: the module over k\[x,y\], or why there is none.
fn plane(session: &mut Session, place: usize) -> Result<CaseOf<Any>, String> {
    let answer = session
        .ask::<Result<String, String>>("plane", &format!("{place}, {}", NORMALIZATION.as_secs()));
    let module = answer.map_err(|_| "Macaulay2 did not finish the Noether normalization")??;
    read(&json!({"input": module}))
        .map_err(|error| format!("the module over k[x,y] cannot be used: {error}"))
}

fn evaluated(
    table: Table,
    bare: CaseOf<Any>,
    plane: Option<Result<CaseOf<Any>, String>>,
) -> Result<Evaluated, String> {
    let mut notes = vec!["Macaulay2 evaluated the file, and computed the table. That fits the module's dimension and Hilbert series.".to_owned()];
    notes.extend(table.notes);
    let no_module = match plane {
        Some(Ok(case)) if case.table() != bare.table() => {
            return Err("Macaulay2's table is not that of the module over k[x,y] which it gave, so neither can be trusted".to_owned());
        }
        Some(Ok(case)) => {
            notes.push("The module is shown over k[x,y], by a Noether normalization (Lemma 2.2). Its table was computed again from that, and agrees.".to_owned());
            return Ok(Evaluated::new(case, notes, None));
        }
        plane => plane.and_then(Result::err),
    };
    let case = match read(
        &json!({"differences": table.differences, "input": table.input, "table_from": "macaulay2"}),
    ) {
        Err(error @ Error::Contradiction) => return Err(error.to_string()),
        // A module that is too large to be written down leaves its table.
        case => case.unwrap_or(bare),
    };
    Ok(Evaluated::new(case, notes, no_module))
}
