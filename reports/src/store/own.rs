//! The columns of `cases/` that only one setting has.

use lct_algebra::CandidateFamily;
use polars_error::PolarsResult;

use super::frame::{Column, Filler, flags, numbers, texts};
use crate::setting::Setting;
use crate::{Manifest, Row, Status};

/// How they are written, and how they are read back.
pub(super) struct OwnColumns {
    pub(super) write: fn(&[&Row], &Manifest) -> Vec<Column>,
    pub(super) read: fn(&mut Filler<'_>, &Manifest) -> PolarsResult<()>,
    /// Those of `terms/`.
    pub(super) of_terms: &'static [&'static str],
}

pub(super) fn of(setting: Setting) -> OwnColumns {
    match setting {
        Setting::Two => OwnColumns { write: |_, _| Vec::new(), read: |_, _| Ok(()), of_terms: &[] },
        Setting::Three => {
            OwnColumns { write: write_three, read: read_three, of_terms: &["truncation"] }
        }
        Setting::Any => {
            OwnColumns { write: write_any, read: read_any, of_terms: &["truncation", "roots"] }
        }
    }
}

fn write_three(rows: &[&Row], _: &Manifest) -> Vec<Column> {
    vec![
        numbers("margin", rows, |row| row.margin().map(i64::from)),
        texts("families", rows, |row| {
            let solid = row.solid.as_ref().filter(|_| row.distinct() > 0);
            solid.map(|solid| solid.families.names().join(","))
        }),
        numbers("fingerprint", rows, Row::fingerprint),
    ]
}

fn read_three(filler: &mut Filler<'_>, _: &Manifest) -> PolarsResult<()> {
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

fn write_any(rows: &[&Row], manifest: &Manifest) -> Vec<Column> {
    let mut columns = vec![
        numbers("dimension", rows, |row| row.higher.as_ref()?.dimension.map(i64::from)),
        numbers("depth", rows, |row| row.higher.as_ref()?.depth.map(i64::from)),
        numbers("regularity", rows, |row| row.higher.as_ref()?.regularity.map(i64::from)),
        flags("in_cone", rows, |row| row.higher.as_ref()?.in_cone),
        flags("finite", rows, |row| row.higher.as_ref().map(|_| row.is_finite())),
        numbers("fingerprint", rows, Row::fingerprint),
    ];
    for (s, name) in manifest.strategies.iter().enumerate() {
        columns.push(flags(&exact(name), rows, |row| {
            (row.answers[s].status == Status::Ok).then(|| row.answers[s].is_exact())
        }));
    }
    columns
}

/// No name of a strategy can make this that of another column.
fn exact(strategy: &str) -> String {
    format!("{strategy}_is_exact")
}

fn read_any(filler: &mut Filler<'_>, manifest: &Manifest) -> PolarsResult<()> {
    filler.numbers("fingerprint", |row, hash| {
        row.higher.get_or_insert_default().fingerprint = hash
    })?;
    filler.numbers("dimension", |row, column: u8| {
        row.higher.get_or_insert_default().dimension = Some(column.into())
    })?;
    filler.numbers("depth", |row, column: u8| {
        row.higher.get_or_insert_default().depth = Some(column.into())
    })?;
    filler.numbers("regularity", |row, degree| {
        row.higher.get_or_insert_default().regularity = Some(degree)
    })?;
    filler.flags("in_cone", |row, flag| row.higher.get_or_insert_default().in_cone = Some(flag))?;
    for (s, name) in manifest.strategies.iter().enumerate() {
        filler.flags(&exact(name), |row, is_exact| row.answers[s].has_floor = !is_exact)?;
    }
    Ok(())
}
