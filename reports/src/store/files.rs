//! Reading, locking and writing. A file is written under a temporary name and then renamed, so that
//! a reader finds it whole or not at all.

use std::fs::{self, File, TryLockError};
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;
use tempfile::{Builder, TempPath};

use crate::Error;
use crate::error::At;

pub(super) const LOCK: &str = ".lock";
pub(super) const TEMPORARY: &str = ".writing-";

/// A whole file under a temporary name. Dropping it removes it.
#[derive(Debug)]
pub(super) struct Staged {
    temporary: TempPath,
    target: PathBuf,
}

impl Staged {
    /// Writes `bytes` in `folder`, ready to become `target`.
    pub(super) fn new(folder: &Path, target: PathBuf, bytes: &[u8]) -> Result<Self, Error> {
        let create = |path: &Path| File::create_new(path);
        let mut file = Builder::new().prefix(TEMPORARY).make_in(folder, create).at(&target)?;
        // A network file system may report a full disk only on the sync.
        file.as_file_mut().write_all(bytes).and_then(|()| sync(file.as_file())).at(&target)?;
        Ok(Self { temporary: file.into_temp_path(), target })
    }

    pub(super) fn publish(self) -> Result<PathBuf, Error> {
        self.temporary.persist(&self.target).at(&self.target)?;
        Ok(self.target)
    }
}

/// Some file systems cannot sync, and say so. The file is written all the same.
fn sync(file: &File) -> std::io::Result<()> {
    match file.sync_data() {
        Err(cause) if is_unsupported(&cause) => Ok(()),
        result => result,
    }
}

fn is_unsupported(cause: &std::io::Error) -> bool {
    let codes = [libc::ENOTSUP, libc::EOPNOTSUPP, libc::EINVAL, libc::ENOTTY, libc::ENOSYS];
    cause.raw_os_error().is_some_and(|code| codes.contains(&code))
}

pub(super) fn lock(folder: &Path) -> Result<File, Error> {
    let path = folder.join(LOCK);
    let file = File::options().append(true).create(true).open(&path).at(&path)?;
    match file.try_lock() {
        Ok(()) => Ok(file),
        Err(TryLockError::WouldBlock) => {
            Err(Error::file(folder, "another process is running in this folder"))
        }
        Err(TryLockError::Error(cause)) => {
            Err(Error::file(&path, format!("cannot lock the folder: {cause}")))
        }
    }
}

/// `None` if there is no such file.
pub(super) fn read_json<T: DeserializeOwned>(path: &Path) -> Result<Option<T>, Error> {
    match fs::read(path) {
        Ok(bytes) => {
            serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&bytes))
                .map(Some)
                .map_err(|cause| Error::file(path, format!("this file is damaged ({cause})")))
        }
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(None),
        Err(cause) => Err(Error::file(path, cause)),
    }
}

/// The files with this extension that are not hidden, by name; none if there is no such directory.
pub(super) fn files_in(directory: &Path, extension: &str) -> Result<Vec<PathBuf>, Error> {
    if !directory.exists() {
        return Ok(Vec::new());
    }
    let mut paths = Vec::new();
    for entry in fs::read_dir(directory).at(directory)? {
        let entry = entry.at(directory)?;
        if !entry.file_name().to_string_lossy().starts_with('.')
            && entry.path().extension() == Some(extension.as_ref())
        {
            paths.push(entry.path());
        }
    }
    paths.sort();
    Ok(paths)
}
