//! Splitting a file into statements, each of which should be a list of lists after its label.
//!
//! A statement ends with its list, or else with its line unless a sign such as `:=` asks for more. Comments are
//! left out. In a session, which is a file with prompts, so is whatever holds no list, and the echo of a command.

use std::cell::LazyCell;
use std::collections::HashSet;

use lct_algebra::limits::MAX_FILE_BYTES;

use super::programs::{Program, is_class_of_result, is_name_of_result};
use super::{
    Holds, OPENING, Row, Statement, Width, begins_comment, prompt, unquoted, without_comment,
};
use crate::inputs::lines::{Line, Lines, too_long};

/// Where a label stops.
enum Stop {
    List(usize),
    /// At a comment, or at the end.
    End(usize),
}

/// The length of a label such as `K # K` or `M #2`: single words with `#` between them, before `=`.
fn connected_sum(text: &str) -> Option<usize> {
    let end = text.find('=')?;
    let is_word = |word: &str| {
        word.ends_with(|c: char| c.is_alphanumeric() || ")'".contains(c))
            && word.chars().all(|c| c.is_alphanumeric() || "_^()'~.+-".contains(c))
    };
    let mut words = text[..end].trim_end_matches(':').split('#').map(str::trim).peekable();
    (words.peek()?.contains(char::is_alphabetic) && words.all(is_word)).then_some(end)
}

fn end_of_label(text: &str) -> Stop {
    let sum = LazyCell::new(|| connected_sum(text).unwrap_or(0));
    for (at, c) in unquoted(text) {
        // Lutz numbers his manifolds with `_#1`, and `K#K` is a connected sum.
        let is_in_word = || text[..at].ends_with(|c: char| c.is_alphanumeric() || "_)".contains(c));
        if begins_comment(&text[at..]) && !is_in_word() && !(c == '#' && at < *sum) {
            return Stop::End(at);
        }
        if matches!(c, '[' | '{') {
            // The first row may be on the next line.
            let after = text[at + 1..].trim_start();
            if after.is_empty() || after.starts_with(OPENING) || begins_comment(after) {
                return Stop::List(at);
            }
        }
    }
    Stop::End(text.len())
}

/// Where a list of lists begins.
pub(in crate::inputs) fn find_list(text: &str) -> Option<usize> {
    match end_of_label(text) {
        Stop::List(at) => Some(at),
        Stop::End(_) => None,
    }
}

/// Whether a line begins a statement, and so cannot go on with a list that was left open.
fn begins_statement(line: &str) -> bool {
    find_list(line).is_some_and(|at| {
        line[at + 1..].trim_start().starts_with(['[', '{']) && !line[..at].contains(OPENING)
    })
}

/// One in a comment does not count.
fn ends_in_backslash(line: &str) -> bool {
    line.ends_with('\\') && without_comment(&line[find_list(line).unwrap_or(0)..]).ends_with('\\')
}

/// How much of the text belongs to a list, in which `depth` brackets are open.
fn end_of_list(text: &str, depth: &mut usize) -> usize {
    for (at, c) in unquoted(text) {
        match c {
            '[' | '{' => *depth += 1,
            ']' | '}' => *depth -= 1,
            _ if begins_comment(&text[at..]) => return at,
            _ => {}
        }
        if *depth == 0 {
            return at + 1;
        }
    }
    text.len()
}

/// Whether what follows a list on its line makes something else of it, as `+ 1` and `).cone()` do.
fn goes_on(after: &str) -> bool {
    let next = after.trim_start_matches([')', ' ', '\t']);
    let is_negative = next.strip_prefix('-').is_some_and(|rest| rest.starts_with(char::is_numeric));
    let is_index = after.starts_with(OPENING) && find_list(after) != Some(0);
    is_index
        || (next.starts_with(['+', '-', '*', '/', '|', '^', '%', '&', '.', '_'])
            && !begins_comment(next)
            && !(is_negative && find_list(next).is_some()))
}

/// What follows the outer bracket, if the text begins a list of lists of lists, with at most a name before it.
fn inside_outer_list(text: &str) -> Option<&str> {
    let start = find_list(text)?;
    let head = text[..start].trim_end();
    let inside = text[start + 1..].trim_start();
    let is_deep = inside.strip_prefix(['[', '{'])?.trim_start().starts_with(['[', '{']);
    (is_deep && (head.is_empty() || head.ends_with('=')) && !head.contains('(')).then_some(inside)
}

/// What follows the further arguments of the constructor of a complex, such as `, is_mutable=False)`. They change
/// no facet.
fn after_arguments<'a>(statement: &str, after: &'a str) -> &'a str {
    let is_complex = || Statement::new(statement).is_ok_and(|own| own.holds == Some(Holds::Facets));
    // A line may hold very many lists, and so only the next few bytes are looked at.
    let end = after.bytes().take(200).position(|byte| byte == b')').filter(|&end| {
        let arguments = &after[..end];
        arguments.trim_start().starts_with(',')
            && arguments.contains('=')
            && find_list(arguments).is_none()
            && is_complex()
    });
    &after[end.unwrap_or(0)..]
}

pub(in crate::inputs) struct Statements {
    lines: Lines,
    /// The line that is being split, and the offset of what is left of it.
    current: Option<(Line, usize)>,
    session: Option<&'static Program>,
    /// The rows of the latest command of the session that had a list.
    typed: Option<HashSet<Row>>,
    /// Whether the statements are the items of a list, which is still open.
    is_in_list: bool,
}

impl Statements {
    pub(in crate::inputs) fn new(lines: Lines) -> Self {
        Self { lines, current: None, session: None, typed: None, is_in_list: false }
    }

    /// GAP breaks a long line with a backslash, even inside a number or a name.
    fn whole_line(&mut self) -> Option<Line> {
        let is_broken = |line: &Line| line.text.as_deref().is_ok_and(ends_in_backslash);
        let mut line = self.lines.next()?;
        let mut has_more = is_broken(&line);
        while has_more && let Some(next) = self.lines.next() {
            has_more = is_broken(&next);
            let _ = line.text.as_mut().map(String::pop);
            line.append(next, 0);
        }
        Some(line)
    }

    fn statement(&mut self) -> Option<Line> {
        let mut member: Option<Line> = None;
        let mut depth = 0;
        while let Some((line, at)) = self.current.take().or_else(|| Some((self.whole_line()?, 0))) {
            let Ok(whole) = &line.text else {
                if member.is_none() {
                    return Some(line);
                }
                self.current = Some((line, 0));
                break;
            };
            let mut text = &whole[at..];
            let program = prompt(text).filter(|_| at == 0);
            if member.is_some() && (program.is_some() || (depth > 0 && begins_statement(text))) {
                self.current = Some((line, at));
                break;
            }
            self.session = program.or(self.session);
            if let Some(session) = self.session.filter(|_| member.is_some()) {
                let mut marks = session.continuations.iter();
                text = marks.find_map(|mark| text.strip_prefix(mark)).unwrap_or(text).trim_start();
            }

            let length = if depth > 0 {
                end_of_list(text, &mut depth)
            } else {
                // These end the statement before.
                text = text.trim_start_matches([')', ';', ',', ' ', '\t']);
                if self.is_in_list
                    && let Some(rest) = text.strip_prefix([']', '}'])
                {
                    self.is_in_list = false;
                    text = rest.trim_start_matches([';', ' ']);
                }
                if member.is_none()
                    && !self.is_in_list
                    && let Some(inside) = inside_outer_list(text)
                {
                    self.is_in_list = true;
                    text = inside;
                }
                match end_of_label(text) {
                    Stop::List(start) => start + end_of_list(&text[start..], &mut depth),
                    Stop::End(_) if is_class_of_result(text) => continue,
                    Stop::End(end) => {
                        let label = text[..end].trim_end();
                        if label.is_empty() {
                            continue;
                        }
                        add(&mut member, &line, label, line.is_cut);
                        if label.ends_with(['=', '>', ':', ',', '(']) {
                            continue;
                        }
                        break;
                    }
                }
            };
            let (own, after) = text.split_at(length);
            if depth > 0 {
                add(&mut member, &line, own.trim_end(), line.is_cut);
                continue;
            }
            let begun = member.as_ref().and_then(|member| member.text.as_deref().ok());
            let after = after_arguments(begun.unwrap_or(own), after);
            if goes_on(after) {
                add(&mut member, &line, text, false);
            } else {
                add(&mut member, &line, own, false);
                let at = whole.len() - after.len();
                self.current = Some((line, at));
            }
            break;
        }
        member
    }

    /// Whether the statement only shows the list that was last typed.
    fn is_echo(&self, text: &str) -> bool {
        let is_result = Statement::new(text)
            .is_ok_and(|shown| !shown.has_prompt && shown.label.is_none_or(is_name_of_result));
        is_result && self.typed.is_some() && set_of_rows(text) == self.typed
    }
}

/// Sage shows the facets of a complex in an order of its own.
fn set_of_rows(text: &str) -> Option<HashSet<Row>> {
    Some(Statement::new(text).ok()?.rows(Width::FACET).ok()?.into_iter().collect())
}

/// Adds a part of `line` to a member.
fn add(member: &mut Option<Line>, line: &Line, part: &str, is_cut: bool) {
    let text = if part.len() < MAX_FILE_BYTES { Ok(part.to_owned()) } else { Err(too_long()) };
    let part = Line { number: line.number, text, is_cut };
    match member {
        Some(member) => member.append(part, 1),
        None => *member = Some(part),
    }
}

impl Iterator for Statements {
    type Item = Line;

    fn next(&mut self) -> Option<Line> {
        loop {
            let member = self.statement()?;
            let Some(text) = member.text.as_deref().ok().filter(|_| self.session.is_some()) else {
                return Some(member);
            };
            let is_member = find_list(text).is_some() && !self.is_echo(text);
            if is_member && prompt(text).is_some() {
                self.typed = set_of_rows(text);
            }
            if is_member || (member.is_cut && self.lines.is_strict) {
                return Some(member);
            }
        }
    }
}
