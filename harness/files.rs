//! Users' files, as text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use lct_algebra::limits::MAX_FILE_BYTES;
use lct_algebra::text;

use crate::error::{Error, Result};

/// What to call a file in a message.
pub(crate) fn name(path: &Path) -> &Path {
    if path == "-" { Path::new("standard input") } else { path }
}

/// Reads a file, or standard input for `-`, and never more than one byte past the limit.
pub(crate) fn read(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    let mut fill =
        |source: &mut dyn Read| source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
    let filled = if path == "-" {
        fill(&mut io::stdin())
    } else {
        File::open(path).and_then(|mut file| fill(&mut file))
    };
    filled.map_err(|cause| Error::file(name(path), cause))?;
    text::decode(&bytes).map_err(|cause| Error::file(name(path), cause))
}
