//! The user's files, directories and pipes, as a sequence of members.

mod forms;
mod lines;
mod member;
mod whole;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use forms::{FORMS, Form};
use lct_algebra::Field;
use lines::{Line, Lines};
use member::Content;
pub(crate) use member::{Member, Place};
use rayon::prelude::*;
pub(crate) use whole::built_in;

use crate::plugins::macaulay2::Macaulay2;
use crate::system::error::{Error, Result};
use crate::system::files;
use crate::system::threads::Pool;

/// The files that are open at once.
const FILES_AT_ONCE: usize = 32;

/// How files are to be read.
#[derive(Clone, Default)]
pub(crate) struct Reader {
    /// `--as`.
    pub(crate) form: Option<String>,
    /// That of graphs and complexes.
    pub(crate) field: Option<Field>,
    pub(crate) value: Option<String>,
    pub(crate) macaulay2: Option<Macaulay2>,
    /// A run takes an empty file for an empty list, and holds a pipe to its last line break.
    pub(crate) is_for_run: bool,
}

type Members = Box<dyn Iterator<Item = Member> + Send>;

/// What `--as` takes.
pub(crate) fn names_of_forms() -> Vec<&'static str> {
    let mut names: Vec<&str> = FORMS.iter().map(|form| form.name()).collect();
    names.dedup();
    names
}

/// Each path, with the files under it in place of a directory.
pub(crate) fn files(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut all = Vec::new();
    for path in paths {
        if path.is_dir() {
            let found = files::under(path).map_err(|cause| Error::file(path, cause))?;
            if found.is_empty() {
                return Err(Error::file(path, "this directory holds no file"));
            }
            all.extend(found);
        } else {
            all.push(path.clone());
        }
    }
    Ok(all)
}

impl Reader {
    pub(crate) fn field(&self) -> Field {
        self.field.unwrap_or(Field::RATIONALS)
    }

    /// The members of these files, in order. Call it outside the pool, which helps with the files that are read whole.
    pub(crate) fn members<'a>(
        &'a self,
        paths: &'a [PathBuf],
        pool: &'a Arc<Pool>,
    ) -> impl Iterator<Item = Member> + 'a {
        let is_parallel = paths.len() > 1
            && self.macaulay2.is_none()
            && paths.iter().all(|path| files::is_regular(path));
        let open = move |paths: &[PathBuf]| -> Vec<Members> {
            match paths {
                [path] => vec![pool.lend(|| self.open(path))],
                _ => pool
                    .threads()
                    .install(|| paths.par_iter().map(|path| self.open(path)).collect()),
            }
        };
        paths.chunks(if is_parallel { FILES_AT_ONCE } else { 1 }).flat_map(open).flatten()
    }

    fn open(&self, path: &Path) -> Members {
        let file: Arc<str> = files::name(path).display().to_string().into();
        let refused = |cause: String| vec![(None, whole::refused(cause))];
        let mut items = match Lines::open(path, self.is_for_run) {
            Err(cause) => refused(cause),
            Ok(mut lines) => match self.form_of(path, &mut lines) {
                Some(form) => match self.split(form, lines, &file) {
                    Some(members) => return members,
                    None => Vec::new(),
                },
                None => match lines.whole() {
                    Ok(content) if content.trim().is_empty() && self.is_for_run => Vec::new(),
                    Ok(content) => self.read_whole(&content, path),
                    Err(cause) => refused(cause),
                },
            },
        };
        if items.is_empty() && !self.is_for_run {
            items = refused("the list is empty".to_owned());
        }
        Box::new(items.into_iter().map(move |(number, item)| Member {
            place: Place { file: Arc::clone(&file), number, is_alone: number.is_none() },
            content: Content::Read(Box::new(item)),
        }))
    }

    fn form_of(&self, path: &Path, lines: &mut Lines) -> Option<&'static dyn Form> {
        let is_code = self.value.is_some()
            || (self.macaulay2.is_some() && path.extension().is_some_and(|kind| kind == "m2"));
        let is_possible =
            |form: &&dyn Form| self.form.as_ref().map_or(!is_code, |name| name == form.name());
        FORMS
            .into_iter()
            .filter(is_possible)
            .find(|form| form.recognises(path, lines, self.form.is_some()))
    }

    /// `None` if there is no member.
    fn split(&self, form: &'static dyn Form, mut lines: Lines, file: &Arc<str>) -> Option<Members> {
        let (first, second) = (form.next(&mut lines)?, form.next(&mut lines));
        let (file, field, is_alone) =
            (Arc::clone(file), self.field(), second.is_none() && !form.is_always_list());
        let member = move |Line { number, text, is_cut }| {
            Member {
            place: Place { file: Arc::clone(&file), number: Some(number), is_alone },
            content: match (text, is_cut) {
                (Ok(text), false) => Content::Text(form, text, field),
                (Err(cause), false) => Content::Read(Box::new(whole::refused(cause))),
                (Ok(_), true) => Content::Cut("the input ends inside this line; the program that wrote it may have been stopped".to_owned()),
                (Err(cause), true) => Content::Cut(cause),
            },
        }
        };
        Some(Box::new(
            [first]
                .into_iter()
                .chain(second)
                .chain(std::iter::from_fn(move || form.next(&mut lines)))
                .map(member),
        ))
    }
}
