//! Having the real Macaulay2 evaluate a user's file. Only `decompose --macaulay2` does this.

mod session;

use std::path::Path;
use std::time::Duration;

use lct_algebra::text::{self, Script};
use lct_algebra::{Any, CaseOf};
use serde::Deserialize;
use serde_json::json;
use session::{Session, Silence};

/// The part of the package that computes tables is all that the program carries of it.
const PACKAGE: &str = include_str!("../../../integrations/macaulay2/LocalCohomologyTables.m2");
const SHARED: [&str; 2] = ["-- The program carries a copy from here", "-- up to here"];
const DRIVER: &str = include_str!("driver.m2");

/// How long Macaulay2 gets for one Noether normalization. It is killed after three times that.
const NORMALIZATION: Duration = Duration::from_secs(5);

pub(crate) struct Macaulay2<'a> {
    pub(crate) program: &'a str,
    pub(crate) timeout: Option<Duration>,
}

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
}

/// The lines of `driver.m2`: first one `Begin`, then a table or a refusal for each value, and last
/// for each table of dimension at most 2 a module over k\[x,y\] or a refusal.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Message {
    Begin { count: usize, list: bool, others: Vec<String> },
    Table { differences: serde_json::Value, input: Option<String>, kind: String },
    Plane(String),
    Refused(String),
}

/// A string in Macaulay2's syntax.
pub(crate) fn literal(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

impl Macaulay2<'_> {
    /// The cases of a file, and whether its value is a list.
    pub(crate) fn evaluate(
        &self,
        text: &str,
        value: Option<&str>,
        path: &Path,
    ) -> Result<(Vec<Result<Evaluated, String>>, bool), String> {
        let script = Script::new(text);
        let code = value.map_or_else(
            || script.code().to_owned(),
            |value| format!("{};\n{value}", script.code()),
        );
        let directory = std::path::absolute(path)
            .ok()
            .and_then(|path| Some(format!("{}/", path.parent()?.display())));
        let shared = PACKAGE
            .split_once(SHARED[0])
            .and_then(|(_, rest)| rest.split_once(SHARED[1]))
            .unwrap_or_default()
            .0;
        let program = format!(
            "--{shared}\n{DRIVER}\nevaluateFile({}, {}, {})\n",
            literal(&code),
            literal(&directory.unwrap_or_default()),
            NORMALIZATION.as_secs()
        );
        let mut session = Session::start(self.program, &program)?;
        let mut next = || match session.next::<Message>(self.timeout) {
            Ok(message) => Ok(message),
            Err(Silence::TimedOut) => Err(format!(
                "Macaulay2 gave no answer in {}; --timeout allows more",
                humantime::format_duration(self.timeout.unwrap_or_default())
            )),
            Err(Silence::Ended(errors)) => {
                Err(placed(&errors, script.code().lines().count().max(1), value.is_some()))
            }
        };
        let Message::Begin { count, list, others } = next()? else {
            return Err(UNEXPECTED.to_owned());
        };
        let tables = (0..count).map(|_| next()).collect::<Result<Vec<_>, _>>()?;

        let unused: Vec<&str> = others
            .iter()
            .map(String::as_str)
            .filter(|name| value.is_none() && !list && script.never_uses(name))
            .collect();
        let mut is_alive = true;
        let mut plane = || match is_alive.then(|| session.next(Some(3 * NORMALIZATION))) {
            Some(Ok(Message::Plane(module))) => Ok(module),
            Some(Ok(Message::Refused(why))) => Err(why),
            _ => {
                is_alive = false;
                Err("Macaulay2 did not finish the Noether normalization".to_owned())
            }
        };
        let mut cases: Vec<_> =
            tables.into_iter().map(|table| evaluated(table, &mut plane)).collect();
        if let ([Ok(only)], [_, ..]) = (&mut cases[..], &unused[..]) {
            let names = text::excerpt(&unused.join(", "));
            only.notes.push(format!("Only the last value was taken. Earlier modules or ideals went unused: {names}. --value chooses another."));
        }
        Ok((cases, list))
    }
}

const UNEXPECTED: &str = "Macaulay2 gave an answer that was not expected";

fn evaluated(
    message: Message,
    plane: &mut impl FnMut() -> Result<String, String>,
) -> Result<Evaluated, String> {
    let (differences, input, kind) = match message {
        Message::Table { differences, input, kind } => (differences, input, kind),
        Message::Refused(why) => return Err(why),
        _ => return Err(UNEXPECTED.to_owned()),
    };
    let read = |fields: serde_json::Value| {
        text::read_json_in::<Any>(&fields.to_string()).map(|reading| reading.case)
    };
    let is_solid = differences
        .as_array()
        .is_some_and(|entries| entries.iter().any(|entry| entry[0].as_u64() > Some(2)));
    // It is taken even if the table is refused, as it is in line.
    let plane = (!is_solid).then(plane);
    let table =
        read(json!({"differences": differences})).map_err(|error| error.cause().to_string())?;
    let mut notes = vec!["Macaulay2 evaluated the file, and computed the table.".to_owned()];
    match kind.as_str() {
        "ideal" => notes.push("The value is an ideal I: this is the ideal as a module. For the quotient, add --value 'comodule I'.".to_owned()),
        "ring" => notes.push("The value is a ring: this is the ring as a module over the polynomial ring.".to_owned()),
        _ => {}
    }
    let plane = plane.map(|plane| {
        let module = read(json!({"input": plane?}));
        module.map_err(|error| format!("the module over k[x,y] cannot be used: {error}"))
    });
    let no_module = match plane {
        Some(Ok(case)) if case.table() != table.table() => {
            return Err("Macaulay2's table is not that of the module over k[x,y] which it gave, so neither can be trusted".to_owned());
        }
        Some(Ok(case)) => {
            notes.push("The module is shown over k[x,y], by a Noether normalization (Lemma 2.2). Its table was computed again from that, and agrees.".to_owned());
            return Ok(Evaluated { case, notes, no_module: None });
        }
        Some(Err(why)) => Some(why),
        None => None,
    };
    let case = match read(
        json!({"differences": differences, "input": input, "table_from": "macaulay2"}),
    ) {
        Err(error @ lct_algebra::Error::Invalid(_))
            if !error.to_string().starts_with("in `input`") =>
        {
            return Err(error.to_string());
        }
        // A module that is too large to be written down leaves its table.
        case => case.unwrap_or(table),
    };
    Ok(Evaluated { case, notes, no_module })
}

/// Macaulay2's error, at its place in a file of so many lines, or in the value that follows them.
fn placed(errors: &str, lines: usize, has_value: bool) -> String {
    let Some(start) = errors.lines().position(|line| line.contains("error:")) else {
        return format!(
            "Macaulay2 ended without an answer; its standard error ends:\n{}",
            errors.trim()
        );
    };
    let report: Vec<&str> = errors.lines().skip(start).collect();
    let message = report[0].split_once("error:").map_or("", |(_, message)| message.trim());
    let details = report[1..]
        .iter()
        .take_while(|line| line.starts_with(' '))
        .take(5)
        .map(|line| format!("\n  {}", line.trim()));
    let place = report.iter().find_map(|line| {
        let mut numbers = line
            .strip_prefix("currentString:")?
            .split([':', '-'])
            .map(|number| number.parse::<usize>().ok());
        numbers.next()?.zip(numbers.next()?)
    });
    let place = match place {
        Some((line, column)) if has_value && line > lines => {
            format!("in --value, column {}: ", column + 1)
        }
        Some((line, column)) => format!("line {line}, column {}: ", column + 1),
        None => String::new(),
    };
    format!("{place}Macaulay2 says: {message}{}", details.collect::<String>())
}
