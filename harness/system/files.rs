//! Users' files, as text.

use std::fs::File;
use std::io::{self, BufRead, Read};
use std::path::{Path, PathBuf};

use lct_algebra::limits::MAX_FILE_BYTES;
use lct_algebra::text;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::system::error::{Error, Result};

const MAX_ANSWER_BYTES: u64 = 128 << 20;

/// What to call a file in a message.
pub(crate) fn name(path: &Path) -> &Path {
    if path == "-" { Path::new("standard input") } else { path }
}

/// Reads a file, or standard input for `-`, and never more than one byte past the limit.
pub(crate) fn read(path: &Path) -> Result<String> {
    let bytes = if path == "-" { bytes(io::stdin()) } else { File::open(path).and_then(bytes) };
    let bytes = bytes.map_err(|cause| Error::file(name(path), cause))?;
    text::decode(&bytes).map_err(|cause| Error::file(name(path), cause))
}

/// The lines of a file, each within the limit on files.
pub(crate) fn lines(path: &Path) -> Result<impl Iterator<Item = Result<String>>> {
    let mut reader =
        io::BufReader::new(File::open(path).map_err(|cause| Error::file(path, cause))?);
    let mut is_over = false;
    Ok(std::iter::from_fn(move || {
        let mut line = Vec::new();
        let read = reader.by_ref().take(MAX_FILE_BYTES as u64 + 1).read_until(b'\n', &mut line);
        if is_over || matches!(read, Ok(0)) {
            return None;
        }
        is_over = read.is_err() || line.len() > MAX_FILE_BYTES;
        let text = read.map_err(|cause| Error::file(path, cause));
        Some(text.and_then(|_| text::decode(&line).map_err(|cause| Error::file(path, cause))))
    }))
}

/// The files in a directory and in those below it, by name, but for hidden ones.
pub(crate) fn under(directory: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries = std::fs::read_dir(directory)?.collect::<io::Result<Vec<_>>>()?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(std::fs::DirEntry::file_name);
    let mut paths = Vec::new();
    for entry in entries {
        if entry.file_type()?.is_dir() {
            paths.extend(under(&entry.path())?)
        } else {
            paths.push(entry.path())
        }
    }
    Ok(paths)
}

/// The answers in the program's own JSON can be far longer than the case. Past the limit on files,
/// only the fields that matter are kept of it.
fn bytes(source: impl Read) -> io::Result<Vec<u8>> {
    #[derive(Serialize, Deserialize)]
    struct Essentials {
        differences: Box<RawValue>,
        input: Option<Box<RawValue>>,
        table_from: Option<Box<RawValue>>,
        failure: Option<Box<RawValue>>,
    }
    let (mut source, mut bytes) = (source.take(MAX_FILE_BYTES as u64 + 1), Vec::new());
    source.read_to_end(&mut bytes)?;
    if bytes.len() > MAX_FILE_BYTES && bytes.starts_with(b"{\n  \"differences\"") {
        source.set_limit(MAX_ANSWER_BYTES - bytes.len() as u64);
        source.read_to_end(&mut bytes)?;
        if let Ok(essentials) = serde_json::from_slice::<Essentials>(&bytes) {
            return Ok(serde_json::to_vec(&essentials)?);
        }
    }
    Ok(bytes)
}
