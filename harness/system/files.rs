//! Users' files, as text.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use flate2::bufread::MultiGzDecoder;
use indexmap::IndexMap;
use lct_algebra::limits::MAX_FILE_BYTES;
use lct_algebra::{SUBJECT_KEYS, text};
use liblzma::bufread::XzDecoder;
use liblzma::stream::{CONCATENATED, Stream};
use serde_json::value::RawValue;

use crate::system::error::{Error, Result};

const MAX_ANSWER_BYTES: u64 = 128 << 20;
/// `xz -9` needs 65 MiB.
const MAX_XZ_MEMORY: u64 = 256 << 20;
/// Enough to show how the lines of a file end.
const BUFFER_BYTES: usize = 1 << 16;

/// What to call a file in a message.
pub(crate) fn name(path: &Path) -> &Path {
    if path == "-" { Path::new("standard input") } else { path }
}

/// Reads a file, or standard input for `-`, and never more than one byte past the limit.
pub(crate) fn read(path: &Path) -> Result<String> {
    open(path)
        .map_err(|cause| cause.to_string())
        .and_then(read_from)
        .map_err(|cause| Error::file(name(path), cause))
}

/// The bytes of a file, unpacked as they are read if they begin as gzip or xz does.
pub(crate) fn open(path: &Path) -> io::Result<Box<dyn BufRead + Send>> {
    let mut packed = if path == "-" { buffered(io::stdin()) } else { buffered(File::open(path)?) };
    let start = packed.fill_buf()?;
    // A pipe may give less than the whole signature at first.
    let begins = |signature: &[u8]| {
        !start.is_empty() && start.iter().zip(signature).all(|(own, wanted)| own == wanted)
    };
    Ok(if begins(b"\x1f\x8b") {
        buffered(Unpacked("gzip", MultiGzDecoder::new(packed)))
    } else if begins(b"\xfd7zXZ\0") {
        let stream = Stream::new_stream_decoder(MAX_XZ_MEMORY, CONCATENATED)?;
        buffered(Unpacked("xz", XzDecoder::new_stream(packed, stream)))
    } else {
        packed
    })
}

pub(crate) fn buffered(source: impl Read + Send + 'static) -> Box<dyn BufRead + Send> {
    Box::new(BufReader::with_capacity(BUFFER_BYTES, source))
}

/// A decoder, after the name of its format, which its errors lack.
struct Unpacked<R>(&'static str, R);

impl<R: Read> Read for Unpacked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.1.read(buffer).map_err(|cause| {
            io::Error::new(cause.kind(), format!("cannot unpack this {} file: {cause}", self.0))
        })
    }
}

/// The extension in lower case, without that of gzip or xz.
pub(crate) fn extension(path: &Path) -> String {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    let name = [".gz", ".xz"].iter().find_map(|packed| name.strip_suffix(packed)).unwrap_or(&name);
    name.rsplit_once('.').map_or("", |(_, extension)| extension).to_owned()
}

pub(crate) fn read_from(source: impl Read) -> std::result::Result<String, String> {
    text::decode(&bytes(source).map_err(|cause| cause.to_string())?)
        .map_err(|cause| cause.to_string())
}

/// Whether it can be read a second time, as a pipe cannot.
pub(crate) fn is_regular(path: &Path) -> bool {
    path != "-" && path.is_file() && !path.starts_with("/dev/fd") && path != "/dev/stdin"
}

/// Of the bytes of regular files, to notice that one has changed.
pub(crate) fn checksum(paths: &[PathBuf]) -> Result<String> {
    let mut hasher = crc32fast::Hasher::new();
    let mut length = 0;
    let mut buffer = vec![0; 1 << 16];
    for path in paths {
        let mut file = File::open(path).map_err(|cause| Error::file(path, cause))?;
        while let count @ 1.. = file.read(&mut buffer).map_err(|cause| Error::file(path, cause))? {
            hasher.update(&buffer[..count]);
            length += count;
        }
    }
    Ok(format!("{length} bytes, CRC {:08x}", hasher.finalize()))
}

/// The files in a directory and in those below it, by name, but for hidden ones and for run folders.
pub(crate) fn under(directory: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries = std::fs::read_dir(directory)?.collect::<io::Result<Vec<_>>>()?;
    entries.retain(|entry| !entry.file_name().as_encoded_bytes().starts_with(b"."));
    entries.sort_by_key(std::fs::DirEntry::file_name);
    let mut paths = Vec::new();
    for entry in entries {
        if !entry.file_type()?.is_dir() {
            paths.push(entry.path())
        } else if lct_reports::RunFolder::open(&entry.path()).is_err() {
            paths.extend(under(&entry.path())?)
        }
    }
    Ok(paths)
}

/// The answers in the program's own JSON can be far longer than the case. Past the limit on files,
/// only the fields that matter are kept of it.
fn bytes(source: impl Read) -> io::Result<Vec<u8>> {
    const ESSENTIALS: [&str; 6] =
        ["differences", "input", "table_from", "failure", "name", "fields"];
    let mut source = source.take(MAX_FILE_BYTES as u64 + 1);
    let mut bytes = Vec::new();
    source.read_to_end(&mut bytes)?;
    if bytes.len() > MAX_FILE_BYTES && bytes.starts_with(b"{\n  \"") {
        source.set_limit(MAX_ANSWER_BYTES - bytes.len() as u64);
        source.read_to_end(&mut bytes)?;
        if let Ok(mut fields) =
            serde_json::from_slice::<IndexMap<String, Option<&RawValue>>>(&bytes)
            && fields.contains_key("decompositions")
        {
            let is_needed = |key: &str| ESSENTIALS.contains(&key) || SUBJECT_KEYS.contains(&key);
            fields
                .iter_mut()
                .filter(|(key, _)| !is_needed(key))
                .for_each(|(_, value)| *value = None);
            return Ok(serde_json::to_vec(&fields)?);
        }
    }
    Ok(bytes)
}
