//! The flags that say how Macaulay2 is run, and which of a file's values is wanted.

use std::path::Path;
use std::time::Duration;

use super::program;
use crate::system::shell::Line;

#[derive(Clone)]
pub(crate) struct Macaulay2 {
    pub(crate) program: String,
    pub(crate) timeout: Option<Duration>,
    pub(crate) seed: u64,
    pub(crate) regrade: bool,
    pub(crate) value: Option<String>,
    pub(crate) line: Option<usize>,
    pub(crate) every: bool,
}

impl Macaulay2 {
    /// The command that has the same Macaulay2 evaluate a file, with no value chosen yet.
    pub(super) fn command(&self, path: &Path) -> Line {
        let mut command = Line::new("decompose");
        command.path(path).word(&match self.program.as_str() {
            program::DEFAULT => "--macaulay2".to_owned(),
            other => format!("--macaulay2={other}"),
        });
        if self.seed != 0 {
            command.flag("seed", self.seed);
        }
        command
    }
}
