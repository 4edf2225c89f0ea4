//! From what users keep in a file, to the statements that Macaulay2 would evaluate.
//!
//! What is not code becomes spaces, so that lines and columns stay as they are.

mod statements;
mod transcript;

use std::ops::Range;

pub use statements::{LOADS, RESULTS};
use statements::{blank, statements};
use transcript::Transcript;

use super::lexer::Lexer;
use crate::Error;
use crate::text::reading::Excerpt;

/// The code of a file or of a pasted session.
pub struct Script {
    transcript: Transcript,
    sessions: Vec<Session>,
    code: String,
}

/// The statements from one `restart` to the next.
pub type Session = Vec<Statement>;

/// One input of a session.
#[derive(Clone)]
pub struct Statement {
    text: Range<usize>,
    /// Its first line and its last, from 1.
    pub lines: (usize, usize),
    /// The characters before it on its line.
    pub indent: usize,
    /// The n of its prompt `in`, which it has even where that is not written.
    pub number: u64,
    /// Whether that is written.
    pub has_prompt: bool,
    /// Whether it stands below an `end`, where loading the file would not come.
    pub is_below_end: bool,
}

fn sessions(transcript: &Transcript) -> Vec<Session> {
    let code = &transcript.code;
    let mut sessions = vec![Session::new()];
    let mut passed = 0;
    let mut line = 1;
    let mut indent = 0;
    let mut number = 1;
    let mut is_below_end = false;
    let mut prompted = 0;
    for found in statements(code, 0) {
        for c in code[passed..found.text.start].chars() {
            (line, indent) = if c == '\n' { (line + 1, 0) } else { (line, indent + 1) };
        }
        passed = found.text.start;
        let text = &code[found.text.clone()];
        match Lexer::new(text, 0).next().map(|first| first.text) {
            Some("end") => is_below_end = true,
            Some(word @ ("exit" | "quit" | "restart")) => {
                is_below_end |= word != "restart";
                sessions.push(Session::new());
                number = 1;
            }
            _ => {
                let prompt = transcript.prompts.get(&line);
                if let Some(&written) =
                    prompt.filter(|_| std::mem::replace(&mut prompted, line) != line)
                {
                    number = written;
                }
                let lines = (line, line + text.matches('\n').count());
                let statement = Statement {
                    text: found.text,
                    lines,
                    indent,
                    number,
                    has_prompt: prompt.is_some(),
                    is_below_end,
                };
                if let Some(session) = sessions.last_mut() {
                    session.push(statement);
                }
                number = number.wrapping_add(1);
            }
        }
    }
    sessions.retain(|session| !session.is_empty());
    sessions
}

impl Script {
    /// Finds the code in a text.
    pub fn new(text: &str) -> Self {
        let transcript = Transcript::new(text);
        let mut script = Self { sessions: sessions(&transcript), transcript, code: String::new() };
        let last = script.above_end().last().unwrap_or_default();
        if let Some((first, last)) = last.first().zip(last.last()) {
            let whole = &script.transcript.code;
            let mut code = String::new();
            blank(&mut code, &whole[..first.text.start]);
            script.code = code + &whole[first.text.start..last.text.end];
        }
        script
    }

    /// Refuses a transcript that cannot be read for sure, as far as `last_line` if that is given.
    /// `needs_last_value` is false where the value is named.
    pub fn check(&self, needs_last_value: bool, last_line: Option<usize>) -> Result<(), Error> {
        let mut doubts = self
            .transcript
            .doubts
            .iter()
            .filter(|doubt| last_line.is_none_or(|last| doubt.line <= last));
        let Some(doubt) = doubts.find(|doubt| doubt.has_effect || needs_last_value) else {
            return Ok(());
        };
        let cause = "in this transcript, the line could be code or Macaulay2's output; if it is code, give it a prompt of its own, \
                     such as `i9 : `, and if not, delete it";
        Err(Error::At { line: doubt.line, column: 1, cause: Box::new(Error::invalid(cause)) })
    }

    /// The last session above `end`, which ends with its last statement and no semicolon.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// Every session that has a statement.
    pub fn sessions(&self) -> &[Session] {
        &self.sessions
    }

    /// The sessions as far as they lie above `end`.
    pub fn above_end(&self) -> impl Iterator<Item = &[Statement]> {
        let cut = self.sessions.iter().map(|session| {
            &session[..session.partition_point(|statement| !statement.is_below_end)]
        });
        cut.filter(|session| !session.is_empty())
    }

    /// What to say with the value of the last session above `end`, if an earlier one assigns anything or builds a ring.
    pub fn earlier_sessions(&self) -> Option<&'static str> {
        let mut earlier =
            self.above_end().take(self.above_end().count().saturating_sub(1)).flatten();
        let builds = |statement| {
            super::tokens(self.text(statement)).iter().any(|token| ["[", "="].contains(token))
        };
        earlier
            .any(builds)
            .then_some("Only the last session was taken, and earlier sessions may hold modules.")
    }

    /// The code from the first of some statements to the last, without empty lines.
    pub fn excerpt(&self, statements: &[Statement]) -> Option<Excerpt> {
        let (first, last) = statements.first().zip(statements.last())?;
        let code = &self.transcript.code[first.text.start..last.text.end];
        let lines: Vec<&str> =
            code.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect();
        Some(Excerpt {
            first_line: first.lines.0,
            last_line: last.lines.1,
            code: lines.join("\n"),
            value: None,
        })
    }

    /// The code of one of its statements.
    pub fn text(&self, statement: &Statement) -> &str {
        &self.transcript.code[statement.text.clone()]
    }
}
