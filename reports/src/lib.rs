//! Run folders, their statistics, and the reports made from them.
//!
//! A [`Row`] is what is kept of one case. A [`Recorder`] writes rows into a [`RunFolder`] as
//! Parquet, [`Statistics`] adds them up, and a [`Report`] presents the totals.

mod dossier;
mod error;
mod html;
mod json;
mod manifest;
mod row;
mod statistics;
mod store;
mod summary;

pub use dossier::{Dossier, Failure, Finding, Kind, Origin, Reply};
pub use error::Error;
pub use json::readable_json;
pub use manifest::{Keep, Manifest, Outcome, Progress, Shard, Space};
pub use row::{Answer, Fault, Row, Status};
pub use statistics::{Example, Group, Statistics};
pub use store::{Recorder, RunFolder, merge};
pub use summary::{Report, printable};
