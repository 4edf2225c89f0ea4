//! Having the real Macaulay2 evaluate a user's file. Only `decompose --macaulay2` does this.
//!
//! `selection` finds the statements that are meant, `worksheet` sends them to a `session` one at a
//! time, `staleness` follows what their failures spoil, and `tables` makes cases of the values.

mod names;
pub(crate) mod program;
mod selection;
mod session;
mod staleness;
pub(crate) mod syntax;
mod tables;
mod worksheet;

use std::path::Path;

use lct_algebra::text::{self, Script, Statement};
pub(crate) use selection::Wanted;
pub(crate) use tables::{Evaluated, Item, Label};
use worksheet::{Settings, Worksheet};

pub(crate) struct Macaulay2<'a> {
    pub(crate) settings: Settings<'a>,
    pub(crate) wanted: Wanted<'a>,
}

impl<'a> Macaulay2<'a> {
    pub(crate) fn new(
        program: &'a str,
        timeout: Option<std::time::Duration>,
        seed: u64,
        wanted: Wanted<'a>,
    ) -> Self {
        Self { settings: Settings { program, timeout, seed }, wanted }
    }

    /// The cases of a file, and whether they are a list.
    pub(crate) fn evaluate(&self, text: &str, path: &Path) -> Result<(Vec<Item>, bool), String> {
        let (script, wanted) = (Script::new(text), self.wanted);
        let needs_last_value =
            !wanted.every && wanted.value.is_none_or(|value| value.contains("oo"));
        script.check(needs_last_value).map_err(|error| error.to_string())?;
        let found = wanted.sessions(&script, path).and_then(|sessions| match wanted.every {
            true => self.every(&script, &sessions, path),
            false => self.one(&script, sessions[0], path),
        });
        // A worksheet may quote another system's code, so that is no cause while anything was answered.
        let is_answered =
            found.as_ref().is_ok_and(|(items, _)| items.iter().any(|(_, item)| item.is_ok()));
        match text::foreign(text).filter(|_| !is_answered) {
            Some(foreign) => match found {
                Err(cause) => Err(format!("{foreign}\nBesides, {cause}")),
                Ok(found) if found.1 => Ok(found),
                Ok(_) => Err(foreign.to_string()),
            },
            None => found,
        }
    }

    fn one(
        &self,
        script: &Script,
        statements: &[Statement],
        path: &Path,
    ) -> Result<(Vec<Item>, bool), String> {
        let mut sheet = Worksheet::run(self.settings, script, statements, path, false)?;
        let (count, is_list) = sheet.choose(self.wanted.value)?;
        let mut notes = sheet.notes()?;
        if self.wanted.value.is_none() && self.wanted.line.is_none() && !is_list {
            notes.extend(sheet.unused()?);
        }
        let cases = tables::cases(&mut sheet.session, count, &notes);
        Ok((cases.into_iter().map(|case| (Label::default(), case)).collect(), is_list))
    }

    fn every(
        &self,
        script: &Script,
        sessions: &[&[Statement]],
        path: &Path,
    ) -> Result<(Vec<Item>, bool), String> {
        let (mut items, mut failures) = (Vec::new(), String::new());
        for statements in sessions {
            let mut sheet = match Worksheet::run(self.settings, script, statements, path, true) {
                Ok(sheet) => sheet,
                Err(cause) if sessions.len() == 1 => return Err(cause),
                Err(cause) => {
                    items.push((
                        Label { name: None, line: Some(statements[0].lines.0) },
                        Err(cause),
                    ));
                    continue;
                }
            };
            let notes = sheet.notes()?;
            failures += &sheet.failures_in_brief();
            let count = sheet.assigned.iter().filter(|(_, stale)| stale.is_none()).count();
            let mut cases = tables::cases(&mut sheet.session, count, &notes).into_iter();
            items.extend(sheet.assigned.drain(..).filter_map(|(label, stale)| {
                Some((label, stale.map(Err).or_else(|| cases.next())?))
            }));
        }
        if items.is_empty() {
            let place = match self.wanted.line {
                Some(line) => format!(" in its session up to line {line}"),
                None => selection::below_end(script, path).unwrap_or_default(),
            };
            return Err(format!(
                "the file assigns no module, ideal, quotient ring, variety or sheaf{place}{failures}"
            ));
        }
        Ok((items, true))
    }
}
