//! JSON Lines: the JSON of a case on each line.

use std::path::Path;

use indexmap::IndexMap;
use lct_algebra::{Error, Field, text};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::{RawValue, to_raw_value};

use super::{Form, has_extension};
use crate::inputs::lines::{Line, Lines};
use crate::plugins::macaulay2::Evaluated;

pub(super) struct JsonLines;

fn is_object(line: &str) -> bool {
    line.starts_with("{\"") && serde_json::from_str::<IgnoredAny>(line).is_ok()
}

/// The `name` of an object, even if that is no case.
pub(in crate::inputs) fn name_in(json: &str) -> Option<String> {
    #[derive(Deserialize)]
    struct Named {
        name: Option<Box<RawValue>>,
    }
    let name = serde_json::from_str::<Named>(json).ok()?.name?;
    Some(serde_json::from_str(name.get()).unwrap_or_else(|_| name.get().to_owned()))
}

/// An object or an array of objects, in which each graph and complex that names no characteristic gets that of
/// `field`. It is `None` where nothing changes.
pub(in crate::inputs) fn with_characteristic(json: &str, field: Field) -> Option<String> {
    let characteristic =
        to_raw_value(&field.characteristic()).ok().filter(|_| field != Field::RATIONALS)?;
    if let Ok(items) = serde_json::from_str::<Vec<&RawValue>>(json) {
        let changed = |item: &&RawValue| {
            item.get()
                .starts_with('{')
                .then(|| with_characteristic(item.get(), field))
                .flatten()
                .unwrap_or_else(|| item.get().to_owned())
        };
        return Some(format!("[{}]", items.iter().map(changed).collect::<Vec<_>>().join(",\n")));
    }
    let mut fields: IndexMap<String, &RawValue> = serde_json::from_str(json).ok()?;
    let has = |key: &str| fields.get(key).is_some_and(|value| value.get() != "null");
    // Beside its table or module, a graph is over the field that those were computed over.
    if ["characteristic", "input", "differences"].into_iter().any(has)
        || !["graph6", "facets"].into_iter().any(has)
    {
        return None;
    }
    fields.insert("characteristic".to_owned(), &characteristic);
    serde_json::to_string(&fields).ok()
}

impl Form for JsonLines {
    fn name(&self) -> &'static str {
        "jsonl"
    }

    fn recognises(&self, path: &Path, lines: &mut Lines, is_named: bool) -> bool {
        is_named
            || has_extension(path, &["jsonl"])
            || matches!(lines.head(2)[..], [first, _] if is_object(first))
    }

    fn next(&self, lines: &mut Lines) -> Option<Line> {
        let line = lines.find(|line| line.text.as_deref() != Ok(""))?;
        Some(Line { is_cut: line.is_cut && !line.text.as_deref().is_ok_and(is_object), ..line })
    }

    fn json(&self, text: &str, field: Field) -> Result<String, Error> {
        Ok(with_characteristic(text, field).unwrap_or_else(|| text.to_owned()))
    }

    fn name_of(&self, text: &str) -> Option<String> {
        name_in(text)
    }

    fn read(&self, _text: &str, json: &str, _field: Field) -> Result<Evaluated, Error> {
        text::read_json_in(json).map(Evaluated::from)
    }

    fn is_always_list(&self) -> bool {
        true
    }
}
