//! From the values that the driver holds to cases.

use std::time::Duration;

use lct_algebra::{Any, CaseOf, Draft, Error, text};
use serde::Deserialize;
use serde_json::{Value, json};

use super::session::Session;
use crate::inputs::Evaluated;

/// How long Macaulay2 gets for one Noether normalization. It is given up after three times that.
const NORMALIZATION: Duration = Duration::from_secs(5);

#[derive(Deserialize)]
struct Table {
    /// Macaulay2's, or null where it was not asked for them.
    differences: Value,
    /// The JSON of a graph, a complex or a monomial module, whose table this program may find by itself.
    own: Option<Value>,
    /// The module, if its field can be written.
    input: Option<String>,
    /// Those of its polynomial ring.
    variables: usize,
    notes: Vec<String>,
}

fn read(fields: &Value) -> Result<CaseOf<Any>, Error> {
    text::read_json_in(&fields.to_string()).map(|reading| reading.case)
}

/// The table of a value that the driver holds.
pub(super) struct Computed {
    place: usize,
    table: Table,
    /// The case as this program computed it, or else Macaulay2's bare table.
    case: CaseOf<Any>,
}

/// Macaulay2 resolves only what this program cannot compute.
pub(super) fn table(session: &mut Session, place: usize) -> Result<Computed, String> {
    let mut table = session.ask::<Result<Table, String>>("table", &format!("{place}, true"))??;
    if let Some(own) = &table.own {
        match read(own) {
            Ok(case) => return Ok(Computed { place, table, case }),
            Err(_) => {
                table =
                    session.ask::<Result<Table, String>>("table", &format!("{place}, false"))??
            }
        }
    }
    let case = read(&json!({"differences": table.differences, "table_from": "macaulay2"}))
        .map_err(|error| error.cause().to_string())?;
    Ok(Computed { place, table, case })
}

impl Computed {
    /// The case, which gets these `notes` too. A monomial module is moved to two variables only if that `is_wanted`.
    pub(super) fn case(
        self,
        session: &mut Session,
        notes: &[String],
        is_wanted: bool,
    ) -> Result<Evaluated, String> {
        session.timeout = Some(3 * NORMALIZATION);
        let variables = self.table.variables;
        let subject = self.case.subject();
        // An ideal of that dimension is in two variables already, and would come back as a cokernel.
        let is_moved = self.case.table().last_column() <= 2
            && (is_wanted || self.table.own.is_none())
            && (subject.is_some() || self.case.description().quotient_by_itself().is_none());
        let mut evaluated =
            evaluated(self.table, self.case, is_moved.then(|| plane(session, self.place)))?;
        evaluated.draft.description_mut().set_variables(variables);
        evaluated.draft.description_mut().set_subject(subject);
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
    let mut notes = vec![match table.own {
    Some(_) => "Macaulay2 evaluated the file. The module is monomial, so this program computed its table, which depends on the field only through its characteristic.".to_owned(),
    None => "Macaulay2 evaluated the file, and computed the table. That fits the module's dimension and Hilbert series.".to_owned(),
}];
    notes.extend(table.notes);
    let no_module = match plane {
        Some(Ok(case)) if case.table() != bare.table() => {
            return Err("the table is not that of the module over k[x,y] which Macaulay2 gave, so neither can be trusted".to_owned());
        }
        Some(Ok(case)) => {
            notes.push("The module is shown over k[x,y], by a Noether normalization (Lemma 2.2). Its table was computed again from that, and agrees.".to_owned());
            return Ok(Evaluated::new(Draft::Tabled(case), notes, None));
        }
        plane => plane.and_then(Result::err),
    };
    if table.own.is_some() {
        return Ok(Evaluated::new(Draft::Tabled(bare), notes, no_module));
    }
    let case = match read(
        &json!({"differences": table.differences, "input": table.input, "table_from": "macaulay2"}),
    ) {
        Err(error @ Error::Contradiction) => return Err(error.to_string()),
        // A module that is too large to be written down leaves its table.
        case => case.unwrap_or(bare),
    };
    Ok(Evaluated::new(Draft::Tabled(case), notes, no_module))
}
