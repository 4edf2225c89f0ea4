//! The columns of `cases/` that only one setting has.

use lct_algebra::CandidateFamily;
use polars_error::PolarsResult;

use super::frame::{Column, Filler, numbers, texts};
use crate::Row;
use crate::setting::Setting;

/// How they are written, and how they are read back.
pub(super) struct OwnColumns {
    pub(super) write: fn(&[&Row]) -> Vec<Column>,
    pub(super) read: fn(&mut Filler<'_>) -> PolarsResult<()>,
    /// Those of `terms/`.
    pub(super) of_terms: &'static [&'static str],
}

pub(super) fn of(setting: Setting) -> OwnColumns {
    match setting {
        Setting::Two => OwnColumns { write: |_| Vec::new(), read: |_| Ok(()), of_terms: &[] },
        Setting::Three => {
            OwnColumns { write: write_three, read: read_three, of_terms: &["truncation"] }
        }
    }
}

fn write_three(rows: &[&Row]) -> Vec<Column> {
    vec![
        numbers("margin", rows, |row| row.margin().map(i64::from)),
        texts("families", rows, |row| {
            let solid = row.solid.as_ref().filter(|_| row.distinct() > 0);
            solid.map(|solid| solid.families.names().join(","))
        }),
        numbers("fingerprint", rows, |row| Some(row.solid.as_ref()?.fingerprint)),
    ]
}

fn read_three(filler: &mut Filler<'_>) -> PolarsResult<()> {
    filler
        .numbers("fingerprint", |row, hash| row.solid.get_or_insert_default().fingerprint = hash)?;
    filler.numbers("margin", |row, margin: u8| {
        row.solid.get_or_insert_default().margin = Some(margin.into())
    })?;
    filler.texts(
        "families",
        |row| &mut row.solid.get_or_insert_default().families,
        |_, names| names.split_terminator(',').map(CandidateFamily::named).collect(),
    )
}
