//! Standard output and standard error. A reader that has gone away is no error.

use std::io::{self, ErrorKind, Write};

use lct_reports::printable;
use serde_json::Value;

use crate::error::{Result, refuse};

pub(super) fn print(text: impl AsRef<[u8]>) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_ref()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => refuse!("standard output: {cause}"),
        _ => Ok(()),
    }
}

pub(super) fn note(text: impl AsRef<str>) {
    let _ = writeln!(io::stderr(), "{}", printable(text.as_ref()));
}

/// JSON with one line for each value that is short or has no parts worth a line.
pub(super) fn json(value: &Value) -> String {
    fn layout(value: &Value, indent: usize) -> String {
        let compact = value.to_string();
        let (parts, [open, close]): (Vec<String>, _) = match value {
            _ if indent > 0 && compact.len() <= 96 => return compact,
            Value::Array(items) if !items.iter().all(Value::is_number) => {
                (items.iter().map(|item| layout(item, indent + 2)).collect(), ['[', ']'])
            }
            Value::Object(fields) => {
                let field = |(key, value): (&String, &Value)| {
                    format!("{}: {}", Value::from(&**key), layout(value, indent + 2))
                };
                (fields.iter().map(field).collect(), ['{', '}'])
            }
            _ => return compact,
        };
        let margin = " ".repeat(indent);
        format!("{open}\n{margin}  {}\n{margin}{close}", parts.join(&format!(",\n{margin}  ")))
    }
    layout(value, 0) + "\n"
}

/// Two columns, the first padded.
pub(super) fn columns(rows: &[(String, String)]) -> String {
    let width = rows.iter().map(|row| row.0.chars().count()).max().unwrap_or(0);
    let line = |(left, right): &(String, String)| {
        let right = right.replace('\n', &format!("\n  {:width$}  ", ""));
        format!("  {left:width$}  {right}").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
