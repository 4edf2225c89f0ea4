//! The one error type of this crate.

use std::fmt::Display;
use std::path::{Path, PathBuf};

/// Why a run folder could not be read or written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Something is wrong with one file or folder.
    #[error("{}: {cause}", path.display())]
    #[non_exhaustive]
    File {
        /// The file or folder.
        path: PathBuf,
        /// What is wrong with it.
        cause: String,
    },
    /// The folders given to [`merge`](crate::merge) do not belong together.
    #[error("cannot merge:\n  {}", .0.join("\n  "))]
    Shards(Vec<String>),
}

impl Error {
    pub(crate) fn file(path: &Path, cause: impl Display) -> Self {
        Self::File { path: path.to_owned(), cause: cause.to_string() }
    }

    /// The same error, with the way forward.
    pub(crate) fn advise(self, advice: &str) -> Self {
        match self {
            Self::File { path, cause } => Self::File { path, cause: format!("{cause}; {advice}") },
            other => other,
        }
    }
}

/// Names the file that an error is about.
pub(crate) trait At<T> {
    fn at(self, path: &Path) -> Result<T, Error>;
}

impl<T, E: Display> At<T> for Result<T, E> {
    fn at(self, path: &Path) -> Result<T, Error> {
        self.map_err(|cause| Error::file(path, cause))
    }
}
