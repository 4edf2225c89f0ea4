//! Running a session a statement at a time, as its author did.

use std::collections::BTreeSet;
use std::path::Path;
use std::time::Duration;

use lct_algebra::text::{RESULTS, Script, Statement, excerpt, tokens};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::names::Names;
use super::session::{Complaint, Session};
use super::staleness::Staleness;
use super::syntax::{list, literal};
use super::tables::Label;

/// More failed statements are only counted.
const MOST_NAMED: usize = 10;

/// Macaulay2 lets no one set `currentFileDirectory`, so the session gets locals in its place, and in
/// that of the functions that use it.
const LOCALS: &str = "(currentFileDirectory, currentFileName, load, needs, input, needsPackage, loadPackage, read, restart)";

#[derive(Clone, Copy)]
pub(crate) struct Settings<'a> {
    pub(super) program: &'a str,
    pub(super) timeout: Option<Duration>,
    pub(super) seed: u64,
}

/// What the driver says after a statement that has a value.
#[derive(Deserialize)]
struct Done {
    is_null: bool,
    /// Whether the value is the symbol `end`.
    is_end: bool,
}

/// What it says after any.
#[derive(Deserialize)]
struct Changes {
    names: Vec<String>,
    variables: BTreeSet<String>,
    /// The names whose values are of a kind that has a table.
    objects: Vec<String>,
}

/// The last value.
enum Last {
    Sound,
    Failed(usize),
    /// It is made from this name, which that failure spoilt.
    Stale(String, usize),
}

pub(super) struct Worksheet<'a> {
    pub(super) session: Session,
    /// With `--every`, each value that was assigned, with why it is refused if it is stale. The
    /// driver holds the others.
    pub(super) assigned: Vec<(Label, Option<String>)>,
    script: &'a Script,
    statements: &'a [Statement],
    staleness: Staleness,
    /// The line of each failed statement, and its place and message.
    failures: Vec<(usize, String)>,
    /// The line of the session's input at which the latest code stands.
    offset: usize,
    /// The names of results that the file assigns itself, and which so stay its own.
    own_names: BTreeSet<String>,
    last: Last,
    seed: u64,
}

fn literals<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    list(names.into_iter().map(|name| literal(name)))
}

impl<'a> Worksheet<'a> {
    pub(super) fn run(
        settings: Settings<'_>,
        script: &'a Script,
        statements: &'a [Statement],
        path: &Path,
        every: bool,
    ) -> Result<Self, String> {
        let mut session = Session::start(settings.program, settings.timeout)?;
        let file = std::path::absolute(path).map_err(|cause| cause.to_string())?;
        let directory = format!("{}/", file.parent().unwrap_or(&file).display()).replace("//", "/");
        session.send(&format!(
            "({LOCALS} := harness'call#\"locals\"({}, {}););",
            literal(&directory),
            literal(&file.to_string_lossy())
        ));
        session.ask::<IgnoredAny>("begin", &settings.seed.to_string())?;
        let all_names: Vec<Names> =
            statements.iter().map(|statement| Names::of(script.text(statement))).collect();
        let mut sheet = Self {
            session,
            assigned: Vec::new(),
            script,
            statements,
            staleness: Staleness::default(),
            failures: Vec::new(),
            offset: 0,
            own_names: all_names
                .iter()
                .flat_map(|names| {
                    names.assigns.iter().filter(|name| name.starts_with('o')).cloned()
                })
                .collect(),
            last: Last::Sound,
            seed: settings.seed,
        };
        for (statement, names) in statements.iter().zip(&all_names) {
            let goes_on = sheet.execute(statement, names, every).map_err(|cause| {
                format!(
                    "line {}: {cause}\n--line stops at an earlier statement.",
                    statement.lines.0
                )
            })?;
            if !goes_on && statement.lines != statements[statements.len() - 1].lines {
                return Err(format!(
                    "line {}: the file ends itself here; choose an earlier statement with --line",
                    statement.lines.0
                ));
            }
        }
        Ok(sheet)
    }

    /// Evaluates code, and gives its value these names too. Code that does not parse is never sent
    /// as it is, since it could swallow what follows.
    fn evaluate(
        &mut self,
        code: &str,
        indent: usize,
        results: &[String],
    ) -> Result<Result<Done, Complaint>, String> {
        let parsed = self.session.call::<IgnoredAny>("parse", &literal(code))?;
        self.offset = self.session.sent + 2;
        if let Err(complaint) = parsed {
            return Ok(Err(Complaint { place: None, ..complaint }));
        }
        let value = format!("(harness'call#\"restore\"();\n{:indent$}{code}\n)", "");
        Ok(self.session.call("done", &format!("{}, {value}", literals(results)))?)
    }

    /// Returns whether the file goes on.
    fn execute(&mut self, statement: &Statement, own: &Names, every: bool) -> Result<bool, String> {
        let (code, line) = (self.script.text(statement), statement.lines.0);
        let names = self.staleness.reach(own);
        let numbered = format!("o{}", statement.number);
        let has_results = RESULTS.iter().all(|name| !self.own_names.contains(*name));
        let mut results: Vec<String> =
            RESULTS.iter().filter(|_| has_results).map(|name| (*name).to_owned()).collect();
        results.extend(
            (statement.has_prompt || !self.own_names.contains(&numbered)).then_some(numbered),
        );

        let outcome = self.evaluate(code, statement.indent, &results)?;
        self.last = match (&outcome, self.staleness.cause(&names)) {
            (Err(complaint), _) => {
                let place = self.place(statement, complaint).unwrap_or(format!("line {line}"));
                self.failures
                    .push((line, format!("{place}: Macaulay2 says: {}", complaint.message)));
                Last::Failed(self.failures.len() - 1)
            }
            (_, Some((name, failure))) => Last::Stale(name.to_owned(), failure),
            _ => Last::Sound,
        };
        let failure = self.failure();
        let changes: Changes = match failure {
            None => self.session.ask("changes", "{}, {}, {}, false")?,
            Some(_) => {
                let rings = &names.rings | &names.assigns;
                let is_blind = outcome.is_err() && names.loads();
                self.session.ask(
                    "changes",
                    &format!(
                        "{}, {}, {}, {is_blind}",
                        literals(&names.reads),
                        literals(&rings),
                        literals(&names.declared)
                    ),
                )?
            }
        };
        if every && outcome.is_ok() {
            self.keep(line, own, &changes.objects)?;
        }
        let numbered = results.pop().filter(|name| !RESULTS.contains(&name.as_str()));
        match failure {
            Some(failure) => {
                self.staleness.spoil(
                    names.assigns.into_iter().chain(changes.names).chain(numbered),
                    changes.variables,
                    failure,
                );
            }
            None => self.staleness.renew(own, &[changes.names, Vec::from_iter(numbered)].concat()),
        }
        match &outcome {
            _ if !has_results => {}
            Ok(done) if done.is_null => self.staleness.repeat_result(),
            Ok(_) => self.staleness.push_result(failure),
            // What the author meant by the results after a failure is anyone's guess.
            Err(_) => RESULTS.iter().for_each(|_| self.staleness.push_result(failure)),
        }
        Ok(!outcome.is_ok_and(|done| done.is_end))
    }

    fn failure(&self) -> Option<usize> {
        match self.last {
            Last::Sound => None,
            Last::Failed(failure) | Last::Stale(_, failure) => Some(failure),
        }
    }

    /// Why the last value is not taken.
    fn refusal(&self) -> Option<String> {
        match &self.last {
            Last::Sound => None,
            Last::Failed(failure) => Some(self.failures[*failure].1.clone()),
            Last::Stale(name, failure) => {
                let (line, message) = &self.failures[*failure];
                Some(format!(
                    "`{}` may be stale, as it depends on a statement that failed; mend that, or stop before line {line} with --line. {message}",
                    excerpt(name)
                ))
            }
        }
    }

    /// For `--every`: has the driver hold what the last statement assigned.
    fn keep(&mut self, line: usize, own: &Names, changed: &[String]) -> Result<(), String> {
        let refusal = self.refusal();
        let target = own.target.iter().filter(|target| !target.starts_with('('));
        let others = changed.iter().filter(|name| own.target.as_ref() != Some(name));
        let sources = target
            .map(|name| (name, "null".to_owned()))
            .chain(others.map(|name| (name, literal(name))));
        for (name, source) in sources {
            if self.session.ask("keep", &format!("{source}, {}", refusal.is_none()))? {
                self.assigned
                    .push((Label { name: Some(name.clone()), line: Some(line) }, refusal.clone()));
            }
        }
        Ok(())
    }

    /// The place of an error in the file.
    fn place(&self, statement: &Statement, complaint: &Complaint) -> Option<String> {
        let (sent, column) = complaint.place?;

        let line = statement.lines.0 + sent.checked_sub(self.offset)?;
        (line <= statement.lines.1).then(|| format!("line {line}, column {}", column + 1))
    }

    /// Has the driver hold `value`, or else the last value. Returns how many items that has, and
    /// whether it is a list.
    pub(super) fn choose(&mut self, value: Option<&str>) -> Result<(usize, bool), String> {
        if let Some(value) = value {
            let names = self.staleness.reach(&Names::of(value));
            self.last = self
                .staleness
                .cause(&names)
                .map_or(Last::Sound, |(name, failure)| Last::Stale(name.to_owned(), failure));
            if self.failure().is_none()
                && let Err(complaint) = self.evaluate(value, 0, &[])?
            {
                let column = complaint
                    .place
                    .map(|(_, column)| format!(", column {}", column + 1))
                    .unwrap_or_default();
                return Err(format!(
                    "in --value{column}: Macaulay2 says: {}{}",
                    complaint.message,
                    self.failures_in_brief()
                ));
            }
        }
        if let Some(refusal) = self.refusal() {
            let is_first = self.failure() == Some(0);
            let first = self
                .failures
                .first()
                .filter(|_| !is_first)
                .map(|(_, message)| format!("\nThe first failure: {message}"));
            return Err(format!(
                "{refusal}{}\n--value, --line or --every choose other values.",
                first.unwrap_or_default()
            ));
        }
        match self.session.ask("choose", "")? {
            Ok(chosen) => Ok(chosen),
            Err::<_, String>(why) => Err(why + &self.failures_in_brief()),
        }
    }

    fn failures(&self) -> Vec<String> {
        let named =
            self.failures.iter().take(MOST_NAMED).map(|(_, message)| {
                format!("A statement failed at {}", message.replace("\n  ", "; "))
            });
        let rest: Vec<String> =
            self.failures.iter().skip(MOST_NAMED).map(|(line, _)| line.to_string()).collect();
        named
            .chain(
                (!rest.is_empty())
                    .then(|| format!("More failed at the lines {}.", rest.join(", "))),
            )
            .collect()
    }

    /// What to add to an error.
    pub(super) fn failures_in_brief(&self) -> String {
        self.failures().iter().take(3).map(|failure| format!("\n{failure}")).collect()
    }

    /// What each answer of this session should say.
    pub(super) fn notes(&mut self) -> Result<Vec<String>, String> {
        let mut notes = self.failures();
        let words =
            || self.statements.iter().flat_map(|statement| tokens(self.script.text(statement)));
        let has_drawn =
            self.session.ask("hasDrawn", "")? || words().any(|word| word.starts_with("random"));
        if has_drawn && words().any(|word| word == "setRandomSeed") {
            notes.push("The file draws random elements, and sets its own seed.".to_owned());
        } else if has_drawn {
            notes.push(format!(
                "The file draws random elements. Their seed is {}, and --seed changes it.",
                self.seed
            ));
        }
        Ok(notes)
    }

    /// The note on the modules and ideals that nothing used.
    pub(super) fn unused(&mut self) -> Result<Option<String>, String> {
        let mut names: Vec<String> = self.session.ask("others", "")?;
        let read: BTreeSet<String> = self
            .statements
            .iter()
            .flat_map(|statement| Names::of(self.script.text(statement)).reads)
            .collect();
        names.retain(|name| !read.contains(name));
        let names = (!names.is_empty()).then(|| excerpt(&names.join(", ")));
        Ok(names.map(|names| format!("Only the last value was taken. Earlier modules or ideals went unused: {names}. --value chooses another.")))
    }
}
