//! Running a session a statement at a time, as its author did.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use lct_algebra::text::{Excerpt, RESULTS, Script, Statement, excerpt, tokens};
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::names::Names;
use super::offers::{self, Seen};
use super::session::{Complaint, Session};
use super::settings::Macaulay2;
use super::staleness::Staleness;
use super::tables::{self, Computed};
use crate::inputs::Label;
use crate::system::macaulay2::{list, literal};

/// More failed statements are only counted.
const MOST_NAMED: usize = 10;

/// Macaulay2 lets no one set `currentFileDirectory`, so the session gets locals in its place, and in
/// that of the functions that use it.
const LOCALS: &str = "(currentFileDirectory, currentFileName, load, needs, input, needsPackage, loadPackage, read, restart)";

/// What the driver says of the value that is asked for.
#[derive(Deserialize)]
pub(super) struct Chosen {
    pub(super) count: usize,
    pub(super) is_list: bool,
    /// Whether it is a polynomial ring or the zero ideal.
    pub(super) is_bare: bool,
}

/// What the driver says after a statement that has a value.
#[derive(Deserialize)]
struct Done {
    is_null: bool,
    /// Whether the value is the symbol `end`.
    is_end: bool,
    /// Whether it is of a kind that has a table.
    is_object: bool,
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
    /// With `--every`, each value that was assigned, with its statement and its table.
    pub(super) assigned: Vec<(Label, Option<Excerpt>, Result<Computed, String>)>,
    /// The line of the latest statement.
    pub(super) line: usize,
    macaulay2: &'a Macaulay2,
    path: &'a Path,
    /// How many values the driver holds for their tables.
    held: usize,
    seen: Vec<Seen>,
    /// The line on which each name was last assigned, or may have been.
    assignments: BTreeMap<String, usize>,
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
    /// Whether code from another file has run, whose functions may do anything.
    has_loaded: bool,
}

fn literals<'a>(names: impl IntoIterator<Item = &'a String>) -> String {
    list(names.into_iter().map(|name| literal(name)))
}

impl<'a> Worksheet<'a> {
    pub(super) fn start(
        macaulay2: &'a Macaulay2,
        script: &'a Script,
        statements: &'a [Statement],
        path: &'a Path,
    ) -> Result<Self, String> {
        let mut session = Session::start(&macaulay2.program, macaulay2.timeout)?;
        let file = std::path::absolute(path).map_err(|cause| cause.to_string())?;
        let directory = format!("{}/", file.parent().unwrap_or(&file).display()).replace("//", "/");
        session.send(&format!(
            "({LOCALS} := harness'call#\"locals\"({}, {}););",
            literal(&directory),
            literal(&file.to_string_lossy())
        ));
        session
            .ask::<IgnoredAny>("begin", &format!("{}, {}", macaulay2.seed, macaulay2.regrade))?;
        let mut own_names = super::selection::assigned(script, statements);
        own_names.retain(|name| name.starts_with('o'));
        Ok(Self {
            session,
            assigned: Vec::new(),
            line: 0,
            macaulay2,
            path,
            held: 0,
            seen: Vec::new(),
            assignments: BTreeMap::new(),
            script,
            statements,
            staleness: Staleness::default(),
            failures: Vec::new(),
            offset: 0,
            own_names,
            last: Last::Sound,
            has_loaded: false,
        })
    }

    pub(super) fn run(&mut self) -> Result<(), String> {
        for (place, statement) in self.statements.iter().enumerate() {
            let line = statement.lines.0;
            let earlier = self.statements[..place].iter().rfind(|earlier| earlier.lines.1 < line);
            let advice = earlier.map_or(String::new(), |earlier| {
                format!("\n--line {} stops before it.", earlier.lines.1)
            });
            let running = excerpt(self.script.text(statement).lines().next().unwrap_or_default());
            self.line = line;
            self.session.note_if_slow =
                Some(format!("Macaulay2 is still at line {line}: {running}{advice}"));
            let goes_on =
                self.execute(statement).map_err(|cause| format!("line {line}: {cause}{advice}"))?;
            if !goes_on && statement.lines != self.statements[self.statements.len() - 1].lines {
                return Err(format!(
                    "line {line}: the file ends itself here; choose an earlier statement with --line"
                ));
            }
        }
        self.session.note_if_slow = None;
        Ok(())
    }

    /// Whether a statement assigned the name, or a file that failed to load might have.
    pub(super) fn may_have_assigned(&self, name: &str) -> bool {
        self.assignments.contains_key(name)
    }

    pub(super) fn excerpt(&self) -> Option<Excerpt> {
        self.script.excerpt(self.statements)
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
    fn execute(&mut self, statement: &Statement) -> Result<bool, String> {
        let code = self.script.text(statement);
        let line = statement.lines.0;
        let own = &Names::of(code);
        let names = self.staleness.reach(own);
        let numbered = format!("o{}", statement.number);
        let has_results = RESULTS.iter().all(|name| !self.own_names.contains(*name));
        let mut results: Vec<String> =
            RESULTS.iter().filter(|_| has_results).map(|name| (*name).to_owned()).collect();
        results.extend(
            (statement.has_prompt || !self.own_names.contains(&numbered)).then_some(numbered),
        );

        self.has_loaded |= names.loads();
        self.session.may_exit =
            self.has_loaded || ["exit", "quit"].iter().any(|word| names.reads.contains(*word));
        let outcome = self.evaluate(code, statement.indent, &results)?;
        self.session.may_exit = false;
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
        let of_statement = outcome.as_ref().is_ok_and(|done| done.is_object).then_some(None);
        let objects = of_statement.into_iter().chain(changes.objects.iter().cloned().map(Some));
        self.seen.extend(objects.map(|name| Seen { name, line, is_sound: failure.is_none() }));
        self.assignments
            .extend(own.assigns.iter().chain(&changes.names).map(|name| (name.clone(), line)));
        if outcome.is_err() && names.loads() {
            let wanted = self.macaulay2.wanted_names();
            self.assignments.extend(wanted.into_iter().map(|name| (name, line)));
        }
        if self.macaulay2.every && outcome.is_ok() {
            self.keep(statement, own, &changes.objects)?;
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

    /// For `--every`: computes the tables of what the last statement assigned, at once, as a later
    /// statement may never end.
    fn keep(
        &mut self,
        statement: &Statement,
        own: &Names,
        changed: &[String],
    ) -> Result<(), String> {
        let refusal = self.refusal();
        let target = own.target.iter().filter(|target| !target.starts_with('('));
        let others = changed.iter().filter(|name| own.target.as_ref() != Some(name));
        let sources = target
            .map(|name| (name, "null".to_owned()))
            .chain(others.map(|name| (name, literal(name))));
        for (name, source) in sources {
            if self.session.ask("keep", &format!("{source}, {}", refusal.is_none()))? {
                let table = refusal
                    .clone()
                    .map_or_else(|| tables::table(&mut self.session, self.held), Err);
                self.held += usize::from(refusal.is_none());
                let label = Label { name: Some(name.clone()), line: Some(statement.lines.0) };
                self.assigned.push((
                    label,
                    self.script.excerpt(std::slice::from_ref(statement)),
                    table,
                ));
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

    /// Has the driver hold `--value`, or else the last value. An error says how to go on.
    pub(super) fn choose(&mut self) -> Result<Chosen, String> {
        self.hold_value().map_err(|cause| {
            let advice = match self.offers() {
                Some(offers) => {
                    format!("These commands have an answer, the likeliest first:{offers}")
                }
                None => "--value, --line or --every choose other values.".to_owned(),
            };
            let elsewhere = self.earlier_sessions().into_iter().chain(self.below_end());
            [cause, advice].into_iter().chain(elsewhere).collect::<Vec<_>>().join("\n")
        })
    }

    /// Where no flag chose this session, how to get at those before it.
    pub(super) fn earlier_sessions(&self) -> Option<String> {
        let Macaulay2 { value: None, line: None, every: false, .. } = self.macaulay2 else {
            return None;
        };
        let note = self.script.earlier_sessions()?;
        Some(format!(
            "{note} For all of them: {}",
            self.macaulay2.command(self.path).word("--every").text()
        ))
    }

    fn below_end(&self) -> Option<String> {
        let command = self
            .macaulay2
            .line
            .is_none()
            .then(|| self.macaulay2.command_below_end(self.script, self.path))??;
        Some(format!("The code below `end` runs only with --line, as in: {command}"))
    }

    /// A line for each command.
    fn offers(&mut self) -> Option<String> {
        let is_current = |name: &str, line| {
            self.assignments.get(name) == Some(&line) && !self.staleness.is_stale(name)
        };
        let commands = offers::commands(
            &mut self.session,
            &self.seen,
            is_current,
            (self.macaulay2, self.path),
        );
        (!commands.is_empty())
            .then(|| commands.iter().map(|command| format!("\n  {command}")).collect())
    }

    /// What to say under the answer for a polynomial ring or the zero ideal.
    pub(super) fn other_values(&mut self) -> Option<String> {
        let offers = self.offers().map(|offers| format!(" For the file's other modules:{offers}"));
        let ways: String =
            offers.into_iter().chain(self.below_end().map(|way| format!("\n{way}"))).collect();
        (!ways.is_empty())
            .then(|| format!("The value is just a polynomial ring or the zero ideal.{ways}"))
    }

    fn hold_value(&mut self) -> Result<Chosen, String> {
        if let Some(value) = &self.macaulay2.value {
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
            return Err(refusal + &first.unwrap_or_default());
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
    pub(super) fn notes(&mut self) -> Vec<String> {
        let mut notes = self.failures();
        let words =
            || self.statements.iter().flat_map(|statement| tokens(self.script.text(statement)));
        let has_drawn = self.session.ask("hasDrawn", "").unwrap_or(false)
            || words().any(|word| word.starts_with("random"));
        if has_drawn && words().any(|word| word == "setRandomSeed") {
            notes.push("The file draws random elements, and sets its own seed.".to_owned());
        } else if has_drawn {
            notes.push(format!(
                "The file draws random elements. Their seed is {}, and --seed changes it.",
                self.macaulay2.seed
            ));
        }
        notes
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
