//! Standard output and standard error. A reader that has gone away is no error.

use std::io::{self, ErrorKind, Write};

use indicatif::{ProgressBar, ProgressStyle};
use lct_reports::printable;

use super::error::{Result, refuse};

pub(crate) fn print(text: impl AsRef<[u8]>) -> Result<()> {
    print_if_read(text).map(drop)
}

/// Returns whether anyone still reads.
pub(crate) fn print_if_read(text: impl AsRef<[u8]>) -> Result<bool> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_ref()).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => refuse!("standard output: {cause}"),
        written => Ok(written.is_ok()),
    }
}

pub(crate) fn note(text: impl AsRef<str>) {
    let _ = writeln!(io::stderr(), "{}", printable(text.as_ref()));
}

/// It counts cases, with its message after them, and draws only on a terminal.
pub(crate) fn progress_bar(planned: Option<u64>, done: u64) -> ProgressBar {
    let (bar, template) = match planned {
        Some(n) => {
            (ProgressBar::new(n), "{wide_bar} {human_pos}/{human_len} cases{msg}, {eta} left")
        }
        None => (ProgressBar::no_length(), "{spinner} {human_pos} cases{msg} in {elapsed}"),
    };
    let bar = styled(bar, template).with_position(done);
    bar.reset_eta();
    bar
}

/// Likewise for the parts of one table. The longest come last, so it foretells no end.
pub(crate) fn table_bar(parts: u64) -> ProgressBar {
    styled(ProgressBar::new(parts), "{wide_bar} {pos}/{len} parts of the table in {elapsed}")
}

fn styled(bar: ProgressBar, template: &str) -> ProgressBar {
    bar.with_style(
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
    )
}
