//! Run folders, their statistics, and the reports made from them.
//!
//! A [`Row`] is what is kept of one case. A [`Recorder`] writes rows into a [`RunFolder`] as
//! Parquet, [`Statistics`] adds them up, and a [`Report`] presents the totals.

#[allow(missing_docs, reason = "it is hidden")]
mod aim;
#[doc(hidden)]
pub mod betti;
mod case_report;
mod error;
mod family;
#[doc(hidden)]
#[allow(missing_docs, reason = "it is hidden")]
pub mod glossary;
mod html;
mod json;
#[doc(hidden)]
pub mod layout;
mod manifest;
mod own_ring;
mod rays;
mod row;
mod setting;
mod statistics;
mod store;
mod summary;

#[doc(hidden)]
pub use aim::{Aim, Among, Direction, Score};
pub use case_report::{
    AllDecompositions, CaseReport, CaseReportOf, CoefficientRange, Failure, FailureOf, Finding,
    Kind, Origin, Reply, ReplyOf,
};
pub use error::Error;
pub use family::{Digest, Family, StableHash, stable_hash};
pub use json::readable_json;
pub use layout::printable;
pub use manifest::{Keep, Manifest, Measure, Outcome, Progress, Shard, Space};
#[doc(hidden)]
pub use own_ring::over_own_ring;
#[doc(hidden)]
pub use rays::Rays;
pub use row::{
    Answer, CountedCheck, Details, Fault, LeftOut, MemberKind, PassedOver, Row, RowOfAny,
    RowOfThree, Status,
};
pub use statistics::{Example, Group, Statistics};
pub use store::{Recorder, Repair, RunFolder, StoredPart, Survey, merge, merge_of};
pub use summary::{Best, Definition, Recomputed, Report, ReportOf};
#[allow(deprecated)]
pub use {
    case_report::{Dossier, DossierOf},
    row::{Higher, Solid},
};
