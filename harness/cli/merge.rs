//! `harness merge`.

use std::path::PathBuf;

use super::{Held, report};
use crate::Registry;
use crate::system::error::Result;

/// Join the finished shards of a run into a new run folder
#[derive(clap::Args)]
#[command(after_help = "\
Example:
  harness run --seed 7 --n 1e6 --shard 0/2 --out shards/0
  harness run --seed 7 --n 1e6 --shard 1/2 --out shards/1
  harness merge shards/* --out runs/whole")]
pub(super) struct Merge {
    /// The folders of the shards, in any order
    #[arg(required = true, value_name = "DIR")]
    dirs: Vec<PathBuf>,
    /// The new folder
    #[arg(long, short, value_name = "DIR")]
    out: PathBuf,
    /// The form of the summary
    #[arg(long, value_enum, default_value_t)]
    format: report::Format,
}

impl Merge {
    pub(super) fn execute(self, registry: &Registry) -> Result<Held> {
        let commands = super::commands(None);
        let merged = lct_reports::merge(&self.dirs, &self.out, |folder, failure| {
            failure.reproduce = commands.reproduce(folder, failure)
        })?;
        report::present(&merged, registry, self.format, false)
    }
}
