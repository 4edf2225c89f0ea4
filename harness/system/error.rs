//! What ends the program with status 2.

use std::fmt::Display;
use std::path::Path;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("{0}")]
    Refused(String),
    #[error(transparent)]
    Algebra(#[from] lct_algebra::Error),
    #[error(transparent)]
    Generator(#[from] lct_generators::GeneratorError),
    #[error(transparent)]
    Folder(#[from] lct_reports::Error),
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    pub(crate) fn file(path: &Path, cause: impl Display) -> Self {
        Self::Refused(format!("{}: {cause}", path.display()))
    }

    /// There is no `kind` called `name`; suggests the nearest of those that there are.
    pub(crate) fn unknown(kind: &str, name: &str, known: &[&str]) -> Self {
        Self::Refused(lct_algebra::text::unknown(kind, name, known))
    }
}

/// Returns an [`Error::Refused`] with this message.
macro_rules! refuse {
    ($($message:tt)*) => {
        return Err($crate::system::error::Error::Refused(format!($($message)*)))
    };
}
pub(crate) use refuse;
