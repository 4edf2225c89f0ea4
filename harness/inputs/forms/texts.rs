//! A string of JSON on each line, which holds one case in any form. A program can so hand over any list of texts.

use std::path::Path;

use lct_algebra::text::{self, Contents};
use lct_algebra::{Any, Error, Field};
use serde_json::json;

use super::json_lines::JsonLines;
use super::{FORMS, Form};
use crate::inputs::lines::{Line, Lines};

pub(super) struct Texts;

/// The form of a text and its members, unless it is one that is read whole.
fn members(text: &str) -> Option<(&'static dyn Form, Vec<Line>)> {
    let mut lines = Lines::of_text(text.to_owned());
    let form = FORMS.into_iter().find(|form| form.recognises(Path::new(""), &mut lines, false))?;
    Some((form, std::iter::from_fn(|| form.next(&mut lines)).take(2).collect()))
}

impl Form for Texts {
    fn name(&self) -> &'static str {
        "texts"
    }

    fn recognises(&self, _path: &Path, _lines: &mut Lines, is_named: bool) -> bool {
        is_named
    }

    fn next(&self, lines: &mut Lines) -> Option<Line> {
        JsonLines.next(lines)
    }

    fn json(&self, line: &str, field: Field) -> Result<String, Error> {
        let text: String =
            serde_json::from_str(line).map_err(|_| Error::invalid("expected a string of JSON"))?;
        let several = || Error::invalid("expected one case in this text, found a list");
        match &members(&text) {
            Some((form, members)) if let [only] = &members[..] => {
                form.json(only.text.as_ref().map_err(Error::invalid)?, field)
            }
            Some(_) => Err(several()),
            None if text::is_macaulay2(&text) => Ok(json!({"input": text}).to_string()),
            None if text.trim_start().starts_with('{') => {
                JsonLines.json(&text.trim().replace(['\n', '\r'], " "), field)
            }
            None => match text::read_all::<Any>(&text, None)? {
                Contents::One(reading) => Ok(json!(reading.case).to_string()),
                Contents::Many(_) => Err(several()),
            },
        }
    }

    fn name_of(&self, line: &str) -> Option<String> {
        let text: String = serde_json::from_str(line).ok()?;
        match members(&text) {
            Some((form, members)) => form.name_of(members.first()?.text.as_ref().ok()?),
            None => JsonLines.name_of(&text),
        }
    }

    fn is_always_list(&self) -> bool {
        true
    }
}
