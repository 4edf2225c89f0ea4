//! The columns of `cases/` that came with format 4.

use lct_questions::Caveat;
use polars_arrow::array::Utf8ViewArray;
use polars_error::PolarsResult;

use super::frame::{Column, Filler, column, texts};
use crate::{Manifest, Row};

const USES_CHAIN: &str = "uses_chain";

/// The position of each conjecture that can have a caveat, with the name of its column.
fn caveat_columns(manifest: &Manifest) -> impl Iterator<Item = (u8, String)> {
    let names = (0..=u8::MAX).zip(manifest.conjectures.keys());
    names
        .filter(|(_, name)| manifest.expressions.contains(name))
        .map(|(c, name)| (c, format!("{name}_caveat")))
}

pub(super) fn write(rows: &[&Row], manifest: &Manifest) -> Vec<Column> {
    let mut columns = Vec::new();
    if manifest.dim > 2 {
        columns.push(texts(USES_CHAIN, rows, |row| {
            Some(&manifest.strategies[row.details.as_ref()?.uses_chain?])
        }));
    }
    for (c, name) in caveat_columns(manifest) {
        columns.push(texts(&name, rows, |row| row.caveat(c.into()).map(Caveat::name)));
    }
    columns
}

pub(super) fn read(filler: &mut Filler<'_>, manifest: &Manifest) -> PolarsResult<()> {
    if manifest.dim > 2 {
        filler.texts(
            USES_CHAIN,
            |row| &mut row.details.get_or_insert_default().uses_chain,
            |_, name| manifest.strategies.iter().position(|strategy| strategy == name).map(Some),
        )?;
    }
    for (c, name) in caveat_columns(manifest) {
        filler.fill(&name, column::<Utf8ViewArray>(filler.frame, &name)?.iter(), |row, text| {
            let caveat = Caveat::ALL.into_iter().find(|caveat| caveat.name() == text)?;
            row.details.get_or_insert_default().caveats.push((c, caveat));
            Some(())
        })?;
    }
    Ok(())
}
