//! What `decompose` is pointed at, as a sequence of cases.

use std::path::{Path, PathBuf};

use lct_algebra::limits::MAX_FILE_BYTES;
use lct_algebra::text::{self, Contents, ReadingOf};
use lct_algebra::{Any, Error};

use crate::plugins::macaulay2::{Evaluated, Item, Label, Macaulay2, first_lines};
use crate::system::error::Result;
use crate::system::files;
use crate::system::shell::Line;

/// One case, or why there is none.
pub(crate) struct Input {
    /// Its file, with its number if that holds several.
    pub(crate) source: String,
    pub(crate) label: Label,
    pub(crate) evaluated: std::result::Result<Evaluated, String>,
}

fn refused(cause: String) -> Item {
    (Label::default(), Err(cause))
}

pub(crate) struct Reader<'a> {
    pub(crate) value: Option<&'a str>,
    pub(crate) macaulay2: Option<Macaulay2>,
}

/// The inputs of one file, and whether it is a list.
pub(crate) type Inputs<'a> = (Box<dyn Iterator<Item = Input> + 'a>, bool);

/// Each path, with the files under it in place of a directory.
pub(crate) fn files(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut all = Vec::new();
    for path in paths {
        if path.is_dir() {
            let found = files::under(path)
                .map_err(|cause| crate::system::error::Error::file(path, cause))?;
            if found.is_empty() {
                return Err(crate::system::error::Error::file(
                    path,
                    "this directory holds no file",
                ));
            }
            all.extend(found);
        } else {
            all.push(path.clone());
        }
    }
    Ok(all)
}

impl Reader<'_> {
    pub(crate) fn read<'a>(&self, path: &'a Path) -> Inputs<'a> {
        let name = files::name(path).display().to_string();
        let numbered = move |number: usize, (label, evaluated): Item| Input {
            source: format!("{}:{number}", files::name(path).display()),
            label,
            evaluated,
        };
        let only = |(label, evaluated): Item| -> Inputs<'a> {
            (Box::new(std::iter::once(Input { source: name.clone(), label, evaluated })), false)
        };
        let without_name = |error: crate::system::error::Error| {
            let message = error.to_string();
            message.strip_prefix(&format!("{name}: ")).unwrap_or(&message).to_owned()
        };
        let is_lines = path.extension().is_some_and(|kind| kind.eq_ignore_ascii_case("jsonl"))
            && self.value.is_none();
        let of_line = move |(number, line): (usize, std::result::Result<String, String>)| match line
        {
            Ok(line) if line.trim().is_empty() => None,
            Ok(line) => {
                let (mut label, evaluated) = built_in(text::read_json_in(&line));
                label.name =
                    label.name.or_else(|| evaluated.as_ref().err().and_then(|_| name_in(&line)));
                Some(numbered(number, (label, evaluated)))
            }
            Err(cause) => Some(numbered(number, refused(cause))),
        };
        // Such a file may be of any length.
        if is_lines && path.metadata().is_ok_and(|file| file.len() > MAX_FILE_BYTES as u64) {
            return match files::lines(path) {
                Ok(lines) => (
                    Box::new(
                        (1..)
                            .zip(lines.map(|line| line.map_err(|cause| cause.to_string())))
                            .filter_map(of_line),
                    ),
                    true,
                ),
                Err(cause) => only(refused(without_name(cause))),
            };
        }
        let content = match files::read(path) {
            Ok(content) => content,
            Err(cause) => return only(refused(without_name(cause))),
        };
        let items: Vec<Input> = match &self.macaulay2 {
            _ if is_lines => (1..)
                .zip(content.lines().map(|line| Ok(line.to_owned())))
                .filter_map(of_line)
                .collect(),
            Some(macaulay2) if text::is_macaulay2(first_lines(&content, macaulay2.line)) => {
                match macaulay2.evaluate(&content, path) {
                    Ok((mut items, false)) if items.len() == 1 => return only(items.remove(0)),
                    Ok((items, _)) => {
                        (1..).zip(items).map(|(number, item)| numbered(number, item)).collect()
                    }
                    Err(cause) => return only(refused(cause)),
                }
            }
            Some(macaulay2) if macaulay2.line.is_some() => {
                return only(refused(
                    "this is not Macaulay2 code, so --line has no meaning".to_owned(),
                ));
            }
            _ => {
                let is_code = std::cell::LazyCell::new(|| {
                    text::is_macaulay2(&content) && text::foreign(&content).is_none()
                });
                let advised = |reading: std::result::Result<ReadingOf<Any>, Error>| match reading {
                    Err(error) if *is_code && might_be_answered(&error) => {
                        refused(format!("{error}\n{}", self.advice(path)))
                    }
                    reading => built_in(reading),
                };
                match text::read_all(&content, self.value) {
                    Ok(Contents::Many(readings)) => readings
                        .into_iter()
                        .map(|(number, reading)| numbered(number, advised(reading)))
                        .collect(),
                    Ok(Contents::One(reading)) => return only(advised(Ok(reading))),
                    Err(error) => return only(advised(Err(error))),
                }
            }
        };
        if items.is_empty() {
            return only(refused("the list is empty".to_owned()));
        }
        (Box::new(items.into_iter()), true)
    }

    fn advice(&self, path: &Path) -> String {
        let mut line = Line::new("decompose");
        line.path(path).word("--macaulay2");
        if let Some(value) = self.value {
            line.flag("value", value);
        }
        format!("To have Macaulay2 evaluate the file: {}", line.text())
    }
}

pub(crate) fn built_in(reading: std::result::Result<ReadingOf<Any>, Error>) -> Item {
    match reading {
        Ok(ReadingOf { case, notes, name, excerpt, advice, .. }) => (
            Label { name, line: None },
            Ok(Evaluated { case, notes, no_module: None, excerpt, advice }),
        ),
        Err(error) => refused(error.to_string()),
    }
}

/// The `name` of an object that is no case.
fn name_in(json: &str) -> Option<String> {
    Some(serde_json::from_str::<serde_json::Value>(json).ok()?["name"].as_str()?.to_owned())
}

/// Macaulay2 is no help where it is the table that is refused.
fn might_be_answered(error: &Error) -> bool {
    !matches!(
        error.cause(),
        Error::Dimension(_) | Error::Limit { what: "the width of the window", .. }
    )
}
