//! Having the real Macaulay2 evaluate a user's file. That is done only under `--macaulay2`.
//!
//! `selection` finds the statements that are meant, `worksheet` sends them to a `session` one at a
//! time, `staleness` follows what their failures spoil, and `tables` makes cases of the values.

mod names;
mod offers;
pub(crate) mod program;
mod selection;
mod session;
mod settings;
mod staleness;
mod tables;
mod worksheet;

use std::path::Path;

use lct_algebra::text::{self, Script, Statement};
pub(crate) use settings::Macaulay2;
use worksheet::Worksheet;

use super::{Evaluated, Item, Label};
use crate::system::signals;

/// The text up to `--line`, since nothing after that may refuse it.
pub(crate) fn first_lines(text: &str, last: Option<usize>) -> &str {
    &text[..text.split_inclusive('\n').take(last.unwrap_or(usize::MAX)).map(str::len).sum()]
}

impl Macaulay2 {
    /// The cases of a file, and whether they are a list.
    pub(crate) fn evaluate(&self, text: &str, path: &Path) -> Result<(Vec<Item>, bool), String> {
        let script = Script::new(text);
        let value = self.value.as_deref();
        let needs_last_value = !self.every && value.is_none_or(|value| value.contains("oo"));
        script.check(needs_last_value, self.line).map_err(|error| error.to_string())?;
        let found = self.sessions(&script, path).and_then(|sessions| match self.every {
            true => self.every(&script, &sessions, path),
            false => self.one(self.run_for_value(&script, &sessions, path)?),
        });

        // A worksheet may quote another system's code, so that is no cause while anything was answered.
        let is_answered =
            found.as_ref().is_ok_and(|(items, _)| items.iter().any(|(_, item)| item.is_ok()));
        match text::foreign(first_lines(text, self.line)).filter(|_| !is_answered) {
            Some(foreign) => match found {
                Err(cause) => Err(format!("{foreign}\nBesides, {cause}")),
                Ok(found) if found.1 => Ok(found),
                Ok(_) => Err(foreign.to_string()),
            },
            None => found,
        }
    }

    /// Runs the first session, unless one of the others turns out to assign as many of the wanted names.
    fn run_for_value<'a>(
        &'a self,
        script: &'a Script,
        sessions: &[&'a [Statement]],
        path: &'a Path,
    ) -> Result<Worksheet<'a>, String> {
        let run = |statements| {
            let mut sheet = Worksheet::start(self, script, statements, path)?;
            sheet.run().map(|()| sheet)
        };
        let names = self.wanted_names();
        let in_first = selection::assigned(script, sessions[0]).intersection(&names).count();
        for &statements in &sessions[1..] {
            let sheet = run(statements)?;
            if names.iter().filter(|name| sheet.may_have_assigned(name)).count() >= in_first.max(1)
            {
                return Ok(sheet);
            }
        }
        run(sessions[0])
    }

    fn one(&self, mut sheet: Worksheet<'_>) -> Result<(Vec<Item>, bool), String> {
        let chosen = sheet.choose()?;
        let mut notes = sheet.notes();
        notes.extend(sheet.earlier_sessions());
        let is_last_value = self.value.is_none() && self.line.is_none();
        let advice = chosen.is_bare.then(|| sheet.other_values()).flatten();
        if is_last_value && !chosen.is_list && advice.is_none() {
            notes.extend(sheet.unused()?);
        }
        let mut excerpt = sheet.excerpt();
        if let Some(excerpt) = &mut excerpt {
            excerpt.value.clone_from(&self.value);
        }

        // A normalization that does not end takes the session with it, so all tables come first.
        let tables: Vec<_> =
            (0..chosen.count).map(|place| tables::table(&mut sheet.session, place)).collect();
        let item = |table: Result<tables::Computed, String>| {
            let case =
                table.and_then(|table| table.case(&mut sheet.session, &notes, self.wants_plane));
            let excerpt = excerpt.clone();
            let advice = Vec::from_iter(advice.clone());
            (Label::default(), case.map(|case| Evaluated { excerpt, advice, ..case }))
        };
        Ok((tables.into_iter().map(item).collect(), chosen.is_list))
    }

    fn every(
        &self,
        script: &Script,
        sessions: &[&[Statement]],
        path: &Path,
    ) -> Result<(Vec<Item>, bool), String> {
        let mut items = Vec::new();
        let mut failures = String::new();
        for statements in sessions.iter().take_while(|_| !signals::interrupted()) {
            let mut sheet = Worksheet::start(self, script, statements, path)?;
            let stop = sheet.run().err();
            let notes = sheet.notes();
            failures += &sheet.failures_in_brief();
            for (label, excerpt, table) in std::mem::take(&mut sheet.assigned) {
                let case = table
                    .and_then(|table| table.case(&mut sheet.session, &notes, self.wants_plane));
                items.push((label, case.map(|case| Evaluated { excerpt, ..case })));
            }
            match stop {
                Some(cause) if items.is_empty() && sessions.len() == 1 => return Err(cause),
                Some(cause) => {
                    items.push((Label { name: None, line: Some(sheet.line) }, Err(cause)))
                }
                None => {}
            }
        }
        if items.is_empty() {
            let place = match self.line {
                Some(line) => format!(" in its session up to line {line}"),
                None => self.below_end(script, path).unwrap_or_default(),
            };
            return Err(format!(
                "the file assigns no module, ideal, quotient ring, variety or sheaf{place}{failures}"
            ));
        }
        Ok((items, true))
    }
}
