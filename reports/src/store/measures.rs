//! The columns of `cases/` for the measures. They come last, and give way to the names of the others.

use lct_questions::{Caveat, Type, Value};
use polars_error::PolarsResult;

use super::frame::{Column, Filler, flags, numbers, texts};
use crate::{Manifest, Row};

type Measured = (Value, Option<Caveat>);

/// For each measure, its type and the names of its columns: the value, its exact text where the value's column
/// cannot hold it, and the caveat.
fn layout(manifest: &Manifest, others: &[Column]) -> Vec<(Type, [String; 3])> {
    let mut taken: Vec<String> = others.iter().map(|column| column.0.clone()).collect();
    let place = |(name, measure): (&String, &crate::Measure)| {
        let mut names = ["", "_exact", "_caveat"].map(|ending| format!("{name}{ending}"));
        while names.iter().any(|name| taken.contains(name)) {
            names = ["", "_exact", "_caveat"].map(|ending| format!("{}_measure{ending}", names[0]));
        }
        taken.extend_from_slice(&names);
        (measure.kind, names)
    };
    manifest.measures.iter().map(place).collect()
}

fn measured(row: &Row, measure: usize) -> Option<&Measured> {
    row.details.as_ref()?.measures.get(measure)
}

pub(super) fn write(rows: &[&Row], manifest: &Manifest, others: &[Column]) -> Vec<Column> {
    let mut columns = Vec::new();
    for (m, (kind, [name, exact, caveat])) in layout(manifest, others).into_iter().enumerate() {
        let value =
            |row| measured(row, m).map(|(value, _)| value).filter(|value| **value != Value::Null);
        columns.push(match kind {
            Type::Truth => flags(&name, rows, |row| {
                Some(measured(row, m).filter(|own| own.0 != Value::Null)?.0 == Value::Truth(true))
            }),
            Type::Number => numbers(&name, rows, |row| {
                if let Value::Small(number) = value(row)? { Some(*number) } else { None }
            }),
            _ => texts(&name, rows, |row| value(row).map(Value::to_string)),
        });
        let needs_text = |value: &&Value| {
            matches!((value, kind), (Value::Name(_), _) | (Value::Other(_), Type::Number))
        };
        columns.push(texts(&exact, rows, |row| value(row).filter(needs_text).map(Value::exact)));
        columns.push(texts(&caveat, rows, |row| measured(row, m)?.1.map(Caveat::name)));
    }
    columns
}

pub(super) fn read(
    filler: &mut Filler<'_>,
    manifest: &Manifest,
    others: &[Column],
) -> PolarsResult<()> {
    let count = manifest.measures.len();
    for row in filler.rows.iter_mut().filter(|row| {
        count > 0 && row.fault != Some(crate::Fault::Generator) && row.left_out().is_none()
    }) {
        row.details.get_or_insert_default().measures.resize(count, (Value::Null, None));
    }
    for (m, (kind, [name, exact, caveat])) in layout(manifest, others).into_iter().enumerate() {
        match kind {
            Type::Truth => filler.flags(&name, |row, truth| slot(row, m).0 = truth.into())?,
            Type::Number => {
                filler.numbers(&name, |row, number: i64| slot(row, m).0 = number.into())?
            }
            // What is no value here is a text, which the next column has.
            _ => filler.texts(
                &name,
                |row| &mut slot(row, m).0,
                |_, text| Some(Value::of_exact(text).unwrap_or(Value::Null)),
            )?,
        }
        filler.texts(&exact, |row| &mut slot(row, m).0, |_, text| Value::of_exact(text))?;
        filler.texts(
            &caveat,
            |row| &mut slot(row, m).1,
            |_, text| Caveat::named(text).map(Some),
        )?;
    }
    Ok(())
}

fn slot(row: &mut Row, measure: usize) -> &mut Measured {
    let measures = &mut row.details.get_or_insert_default().measures;
    measures.resize(measures.len().max(measure + 1), (Value::Null, None));
    &mut measures[measure]
}
