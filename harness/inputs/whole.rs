//! The files that are read whole: Macaulay2 code, tables, and JSON.

use std::path::Path;

use lct_algebra::text::{self, Contents, ReadingOf};
use lct_algebra::{Any, Error, Field};

use super::Reader;
use super::forms::{name_in, with_characteristic};
use crate::plugins::macaulay2::{Evaluated, Item, Label, first_lines};
use crate::system::shell::Line;

/// The values of a file, each with its number if they are a list.
type Items = Vec<(Option<usize>, Item)>;

pub(super) fn refused(cause: String) -> Item {
    (Label::default(), Err(cause))
}

pub(crate) fn built_in(reading: Result<ReadingOf<Any>, Error>) -> Item {
    match reading {
        Ok(reading) => (Label { name: reading.name.clone(), line: None }, Ok(reading.into())),
        Err(error) => refused(error.to_string()),
    }
}

impl Reader {
    pub(super) fn read_whole(&self, content: &str, path: &Path) -> Items {
        let only = |item: Item| vec![(None, item)];
        let mut items = match &self.macaulay2 {
            Some(macaulay2) if text::is_macaulay2(first_lines(content, macaulay2.line)) => {
                match macaulay2.evaluate(content, path) {
                    Ok((mut items, false)) if items.len() == 1 => only(items.remove(0)),
                    Ok((items, _)) => (1..).map(Some).zip(items).collect(),
                    Err(cause) => only(refused(cause)),
                }
            }
            Some(macaulay2) if macaulay2.line.is_some() => {
                only(refused("this is not Macaulay2 code, so --line has no meaning".to_owned()))
            }
            _ => self.read_built_in(content, path),
        };
        let has_own_field =
            |read: &&mut Evaluated| !read.case.subject_fields().contains_key("characteristic");
        for read in items
            .iter_mut()
            .filter_map(|(_, (_, read))| read.as_mut().ok())
            .filter(|_| self.field() != Field::RATIONALS)
            .filter(has_own_field)
        {
            read.notes.push("--characteristic is for graphs and complexes; a module keeps the field of its ring.".to_owned());
        }
        items
    }

    fn read_built_in(&self, content: &str, path: &Path) -> Items {
        let is_code = std::cell::LazyCell::new(|| {
            text::is_macaulay2(content)
                && text::foreign(content).is_none()
                && !has_foreign_comment(content)
        });
        let advised = |reading: Result<ReadingOf<Any>, Error>| match reading {
            Err(error) if *is_code && might_be_answered(&error) => {
                refused(format!("{error}\n{}", self.advice(path)))
            }
            reading => built_in(reading),
        };
        let changed = with_characteristic(content, self.field());
        match text::read_all(changed.as_deref().unwrap_or(content), self.value.as_deref()) {
            Ok(Contents::Many(readings)) => {
                let lines: Vec<&str> = content.lines().collect();
                let is_json_lines =
                    content.trim_start().starts_with(|c| c != '[') && !text::is_macaulay2(content);
                let item = |(number, reading): (usize, Result<ReadingOf<Any>, Error>)| {
                    let line = lines.get(number - 1).filter(|_| is_json_lines);
                    let changed = line.and_then(|line| with_characteristic(line, self.field()));
                    let (mut label, read) =
                        advised(changed.map_or(reading, |line| text::read_json_in(&line)));
                    label.name = label.name.or_else(|| name_in(line?));
                    (Some(number), (label, read))
                };
                readings.into_iter().map(item).collect()
            }
            Ok(Contents::One(reading)) => vec![(None, advised(Ok(reading)))],
            Err(error) => vec![(None, advised(Err(error)))],
        }
    }

    fn advice(&self, path: &Path) -> String {
        let mut line = Line::new("decompose");
        line.path(path).word("--macaulay2");
        if let Some(value) = &self.value {
            line.flag("value", value);
        }
        format!("To have Macaulay2 evaluate the file: {}", line.text())
    }
}

/// GAP, Sage and polymake begin a comment so.
fn has_foreign_comment(content: &str) -> bool {
    content.starts_with("# ") || content.starts_with("##")
}

/// Macaulay2 is no help where it is the table that is refused.
fn might_be_answered(error: &Error) -> bool {
    !matches!(
        error.cause(),
        Error::Dimension(_) | Error::Limit { what: "the width of the window", .. }
    )
}
