//! Fitting text to a terminal or a spreadsheet. This is no part of the stable interface.

pub(crate) use lct_algebra::text::escape::ascii;
pub use lct_algebra::text::escape::latex;

/// The width of a terminal.
pub const WIDTH: usize = 80;

/// `1,234,567`.
pub(crate) fn grouped(count: u64) -> String {
    let digits = count.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// `1 case`, `1,000 cases`.
pub fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}

/// The graph6 of a large graph would push the numbers off the screen. It loses its middle, as names often differ
/// only at their ends.
pub fn short_name(name: &str) -> String {
    const KEPT: usize = 16;
    let shown = |c: char| if c.is_control() { char::REPLACEMENT_CHARACTER } else { c };
    let characters: Vec<char> = name.chars().map(shown).collect();
    if characters.len() <= 2 * KEPT + 1 {
        return String::from_iter(characters);
    }
    characters[..KEPT].iter().chain(&['…']).chain(&characters[characters.len() - KEPT..]).collect()
}

/// What to call a conjecture: its statement, if it was typed, and its name, unless that is just a number.
pub fn conjecture(name: &str, statement: Option<&str>) -> String {
    match statement {
        Some(statement) => typed("conjecture", name, statement),
        None if name.starts_with("conjecture") => format!("statement {name}"),
        None => format!("conjecture {name}"),
    }
}

/// Whether this is a name such as `measure-2`, which the user did not choose.
pub fn is_numbered(kind: &str, name: &str) -> bool {
    name.strip_prefix(kind)
        .and_then(|rest| rest.strip_prefix('-'))
        .is_some_and(|number| number.parse::<u8>().is_ok())
}

/// What to call a typed conjecture or measure.
pub fn typed(kind: &str, name: &str, expression: &str) -> String {
    if is_numbered(kind, name) {
        format!("{kind} `{expression}`")
    } else {
        format!("{kind} {name} (`{expression}`)")
    }
}

/// `text` without the control characters that could drive a terminal. Lines and tabs stay.
pub fn printable(text: &str) -> String {
    let shown = |c: char| if c.is_control() && !matches!(c, '\n' | '\t') { '\u{fffd}' } else { c };
    text.chars().filter(|&c| c != '\r').map(shown).collect()
}

/// Fills lines of `width` with the pieces of `line` between the offsets where it `may_break`.
/// `joint` goes between the lines.
fn fill(line: &str, width: usize, joint: &str, mut may_break: impl FnMut(usize) -> bool) -> String {
    let (before, after) = joint.split_once('\n').unwrap_or_default();
    let breaks = line.char_indices().map(|(at, _)| at).filter(|&at| may_break(at) && at > 0);
    let mut filled = String::new();
    let mut start = 0;
    let mut used = 0;
    for end in breaks.chain([line.len()]) {
        let piece = &line[start..end];
        if start > 0 && used + piece.trim_end().chars().count() + before.len() > width {
            filled.truncate(filled.trim_end().len());
            filled += joint;
            used = after.len();
        }
        filled += piece;
        used += piece.chars().count();
        start = end;
    }
    filled
}

fn each_line(text: &str, wrap: impl Fn(&str) -> String) -> String {
    text.split('\n').map(wrap).collect::<Vec<_>>().join("\n")
}

/// Breaks between words.
pub fn prose(text: &str, width: usize) -> String {
    each_line(text, |line| {
        fill(line, width, "\n", |at| line[..at].ends_with(' ') && !line[at..].starts_with(' '))
    })
}

/// Breaks before a term of a sum.
pub fn sum(text: &str, width: usize) -> String {
    fill(text, width, "\n", |at| {
        text[..at].ends_with(' ') && ["+ ", "- "].iter().any(|sign| text[at..].starts_with(sign))
    })
}

/// Breaks Macaulay2 code after a comma or a plus, where a statement goes on.
pub fn code(text: &str, width: usize) -> String {
    each_line(text, |line| {
        let is_plain = !["--", "\"", "///"].iter().any(|sign| line.contains(sign));
        let summands = fill(line, width, "\n", |at| is_plain && line[..at].ends_with("++ "));
        let factors = each_line(&summands, |line| {
            let has_factors = is_plain && line.contains("x_1..");
            fill(line, width, "\n", |at| has_factors && line[..at].ends_with(" * "))
        });
        each_line(&factors, |line| {
            let may_break = |at: usize| {
                !line[at..].starts_with([' ', '+']) && line[..at].trim_end().ends_with([',', '+'])
            };
            fill(line, width, "\n  ", |at| is_plain && may_break(at))
        })
    })
}

/// A shell command in the pieces between which it may be broken. A flag stays with its value.
pub(crate) fn command_pieces(text: &str) -> Vec<&str> {
    let mut pieces = Vec::new();
    let mut start = 0;
    let mut is_quoted = false;
    let first_flag = text.find(" --").map_or(text.len(), |space| space + 1);
    for (at, _) in text.char_indices() {
        let (before, rest) = text.split_at(at);
        is_quoted ^= before.ends_with('\'') && (is_quoted || !before.ends_with("\\'"));
        if !is_quoted && before.ends_with(' ') && (rest.starts_with("--") || at < first_flag) {
            pieces.push(&text[start..at]);
            start = at;
        }
    }
    pieces.push(&text[start..]);
    pieces
}

/// Breaks a shell command between words, with backslashes.
pub fn command(text: &str, width: usize) -> String {
    let starts: Vec<usize> = command_pieces(text)
        .iter()
        .scan(0, |end, piece| {
            *end += piece.len();
            Some(*end)
        })
        .collect();
    fill(text, width, " \\\n  ", |at| starts.binary_search(&at).is_ok())
}

/// Every line two spaces further in, and ended.
pub fn indented(text: &str) -> String {
    text.trim_end().lines().map(|line| format!("  {line}").trim_end().to_owned() + "\n").collect()
}

/// Two columns, the first padded. `wrap` fits the second to the width that is left.
pub fn columns(rows: &[(String, String)], wrap: fn(&str, usize) -> String) -> String {
    let width = rows.iter().map(|row| row.0.chars().count()).max().unwrap_or(0);
    let line = |(left, right): &(String, String)| {
        let right = wrap(right, WIDTH.saturating_sub(width + 4).max(WIDTH / 2));
        let right = right.replace('\n', &format!("\n  {:width$}  ", ""));
        format!("  {left:width$}  {right}").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// An apostrophe keeps a spreadsheet from running a text as a formula.
pub fn inert(text: &str) -> String {
    let is_formula =
        text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    if is_formula { format!("'{text}") } else { text.to_owned() }
}

/// The pieces of a sentence, each with whether it is code, which stands between backticks.
pub(crate) fn pieces_of_code(text: &str) -> Vec<(&str, bool)> {
    if !text.matches('`').count().is_multiple_of(2) {
        return vec![(text, false)];
    }
    text.split('`').zip([false, true].into_iter().cycle()).collect()
}
