//! Where statements end, and the tokens in them. This holds for all of Macaulay2's language.

use std::ops::Range;

/// The names of a session's latest results, the newest first.
pub const RESULTS: [&str; 3] = ["oo", "ooo", "oooo"];

/// The functions that run code which the statement does not show.
pub const LOADS: [&str; 4] = ["load", "needs", "input", "value"];

/// A statement, without the blanks, comments and semicolon around it.
pub(super) struct Statement {
    pub(super) text: Range<usize>,
    /// Where what follows its semicolon or line break begins.
    pub(super) next: usize,
}

/// Words after which a line goes on.
const UNFINISHED: [&str; 24] = [
    "and",
    "or",
    "xor",
    "not",
    "if",
    "then",
    "else",
    "for",
    "while",
    "in",
    "from",
    "to",
    "when",
    "list",
    "do",
    "try",
    "new",
    "of",
    "time",
    "timing",
    "elapsedTime",
    "elapsedTiming",
    "throw",
    "catch",
];

/// The length of the string or comment at the start of `rest`, and whether it is a comment.
pub(super) fn quoted(rest: &str) -> Option<(usize, bool)> {
    let until = |open: usize, close: &str| {
        rest[open..].find(close).map_or(rest.len(), |at| open + at + close.len())
    };
    match rest.as_bytes() {
        [b'-', b'-', ..] => Some((rest.find('\n').unwrap_or(rest.len()), true)),
        // One that is never closed stays in the code, for the reader to refuse.
        [b'-', b'*', ..] => Some((until(2, "*-"), rest[2..].contains("*-"))),
        [b'/', b'/', b'/', ..] => Some((until(3, "///"), false)),
        [b'"', inside @ ..] => {
            let mut escaped = false;
            let end = inside.iter().position(|&byte| {
                let closes = byte == b'"' && !escaped;
                escaped = byte == b'\\' && !escaped;
                closes
            });
            Some((end.map_or(rest.len(), |end| end + 2), false))
        }
        _ => None,
    }
}

pub(super) fn is_word(c: char) -> bool {
    c.is_alphanumeric() || c == '\''
}

fn goes_on(code: &str) -> bool {
    let word = &code[code.trim_end_matches(is_word).len()..];
    let is_postfix = ["_*", "^*"].iter().any(|sign| code.ends_with(sign));
    UNFINISHED.contains(&word)
        || (code.ends_with(|c| "+-*/^_=<>|&,:.%@#\\".contains(c))
            && !is_postfix
            && !code.ends_with("///"))
}

/// The first statement from offset `from` on.
pub(super) fn statement(text: &str, from: usize) -> Option<Statement> {
    // After a bracket that closes no other, Macaulay2 gives up at the end of the line.
    let (mut at, mut open, mut is_broken) = (from, Vec::new(), false);
    let mut found: Option<Range<usize>> = None;
    while let Some(c) = text[at..].chars().next() {
        let (length, is_comment) = quoted(&text[at..]).unwrap_or((c.len_utf8(), false));
        let is_over =
            |found: &Range<usize>| c == ';' || (c == '\n' && !goes_on(&text[found.clone()]));
        if if is_broken {
            c == '\n'
        } else {
            open.is_empty() && found.as_ref().is_some_and(is_over)
        } {
            return found.map(|text| Statement { text, next: at + 1 });
        }
        match c {
            '(' => open.push(')'),
            '{' => open.push('}'),
            '[' => open.push(']'),
            ')' | '}' | ']' => is_broken |= open.pop() != Some(c),
            _ => {}
        }
        if !(is_comment || c.is_whitespace() || (c == ';' && open.is_empty())) {
            found = Some(found.map_or(at, |found| found.start)..at + length);
        }
        at += length;
    }
    found.map(|text| Statement { text, next: at })
}

pub(super) fn statements(text: &str, from: usize) -> impl Iterator<Item = Statement> {
    std::iter::successors(statement(text, from), |last| statement(text, last.next))
}

/// The names, numbers, strings and signs of some code.
pub fn tokens(code: &str) -> Vec<&str> {
    const SIGNS: [&str; 17] = [
        "<===", "===>", "<==>", "===", "=!=", "==>", "<==", "==", "!=", "<=", ">=", "=>", "->",
        "<-", ":=", "..", "<<",
    ];
    let (mut tokens, mut rest) = (Vec::new(), code.trim_start());
    while let Some(c) = rest.chars().next() {
        let (length, is_comment) = quoted(rest).unwrap_or_else(|| {
            let length = if c.is_ascii_digit() {
                rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len())
            } else if is_word(c) {
                rest.find(|c| !is_word(c)).unwrap_or(rest.len())
            } else {
                let sign = SIGNS.iter().find(|sign| rest.starts_with(**sign));
                sign.map_or(c.len_utf8(), |sign| sign.len())
            };
            (length, false)
        });
        if !is_comment {
            tokens.push(&rest[..length]);
        }
        rest = rest[length..].trim_start();
    }
    tokens
}

/// Keeps the lines and columns of `text`, and nothing else.
pub(super) fn blank(code: &mut String, text: &str) {
    code.extend(text.chars().map(|c| if c == '\n' { c } else { ' ' }));
}
