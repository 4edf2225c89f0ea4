//! Standard output and standard error. A reader that has gone away is no error.

use std::io::{self, ErrorKind, Write};

use lct_reports::printable;

use crate::system::error::{Result, refuse};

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

/// Two columns, the first padded.
pub(super) fn columns(rows: &[(String, String)]) -> String {
    let width = rows.iter().map(|row| row.0.chars().count()).max().unwrap_or(0);
    let line = |(left, right): &(String, String)| {
        let right = right.replace('\n', &format!("\n  {:width$}  ", ""));
        format!("  {left:width$}  {right}").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}
