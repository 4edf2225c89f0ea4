//! Which statements of a file the flags mean.

use std::collections::BTreeSet;
use std::path::Path;

use lct_algebra::text::{Script, Statement, excerpt};

use super::names::Names;
use super::settings::Macaulay2;

pub(super) fn assigned(script: &Script, statements: &[Statement]) -> BTreeSet<String> {
    statements.iter().flat_map(|statement| Names::of(script.text(statement)).assigns).collect()
}

impl Macaulay2 {
    /// The command for the longest session below `end`, if there is one.
    pub(super) fn command_below_end(&self, script: &Script, path: &Path) -> Option<String> {
        let parts = script.sessions().iter().map(|session| {
            &session[session.partition_point(|statement| !statement.is_below_end)..]
        });
        let last = parts.max_by_key(|part| part.len())?.last()?;
        Some(self.command(path).flag("line", last.lines.1).word("--every").text())
    }

    /// What to add to a sentence that says what the file lacks.
    pub(super) fn below_end(&self, script: &Script, path: &Path) -> Option<String> {
        let command = self.command_below_end(script, path)?;
        Some(format!(" above `end`; the code below it runs only with --line, as in: {command}"))
    }

    /// The names in `--value`.
    pub(super) fn wanted_names(&self) -> BTreeSet<String> {
        self.value.as_deref().map(|value| Names::of(value).reads).unwrap_or_default()
    }

    /// At least one session, as far as it is to be run. Without `--every`, the first is the one whose
    /// text gives the value, and the others are later ones that may assign its names in a loaded file.
    pub(super) fn sessions<'s>(
        &self,
        script: &'s Script,
        path: &Path,
    ) -> Result<Vec<&'s [Statement]>, String> {
        if let Some(line) = self.line {
            return self.up_to(script, line).map(|session| vec![session]);
        }
        let sessions: Vec<&[Statement]> = script.above_end().collect();
        let names = self.wanted_names();
        let known: Vec<BTreeSet<String>> =
            sessions.iter().map(|session| &assigned(script, session) & &names).collect();
        self.check_above_end(script, &(&names - &known.iter().flatten().cloned().collect()), path)?;
        // Of equals, the last is the greatest.
        let Some(best) = (0..sessions.len()).max_by_key(|&place| known[place].len()) else {
            return Err(format!(
                "the file holds no code{}",
                self.below_end(script, path).unwrap_or_default()
            ));
        };
        if self.every {
            return Ok(sessions);
        }
        let may_assign = |place: usize| {
            let loads =
                sessions[place].iter().any(|statement| Names::of(script.text(statement)).loads());
            loads && !names.is_empty() && (place > best || known[best].is_empty())
        };
        let others =
            (0..sessions.len()).rev().filter(|&place| may_assign(place) && sessions.len() > 1);
        Ok([best].into_iter().chain(others).map(|place| sessions[place]).collect())
    }

    fn up_to<'s>(&self, script: &'s Script, line: usize) -> Result<&'s [Statement], String> {
        let session = script.sessions().iter().rfind(|session| session[0].lines.0 <= line);
        let before = session.map_or(&[][..], |session| {
            &session[..session.partition_point(|statement| statement.lines.0 <= line)]
        });
        let is_named = self.value.is_some() || self.every;
        let is_inside = session.is_some_and(|session| before.len() < session.len());
        match before.last() {
            Some(last) if last.lines.1 >= line || (is_named && is_inside) => Ok(before),
            Some(last) => Err(format!(
                "--line {line}: there is no statement on that line; the nearest before it ends on line {}",
                last.lines.1
            )),
            None => Err(format!("--line {line}: there is no statement on that line, or before it")),
        }
    }

    /// Refuses a value that needs one of `names`, if that is assigned below `end`.
    fn check_above_end(
        &self,
        script: &Script,
        names: &BTreeSet<String>,
        path: &Path,
    ) -> Result<(), String> {
        let below = script
            .sessions()
            .iter()
            .flatten()
            .rev()
            .filter(|statement| statement.is_below_end && !names.is_empty());
        for statement in below {
            if let Some(name) = Names::of(script.text(statement)).assigns.intersection(names).next()
            {
                let mut command = self.command(path);
                command.flag("line", statement.lines.1);
                return Err(format!(
                    "`{}` is assigned only below `end`, last on line {}. To run the session there: {}",
                    excerpt(name),
                    statement.lines.0,
                    command.flag("value", self.value.as_deref().unwrap_or_default()).text()
                ));
            }
        }
        Ok(())
    }
}
