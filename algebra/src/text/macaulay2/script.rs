//! From what users keep in a file, to the code that Macaulay2 would evaluate.
//!
//! This knows only where statements end, which holds for all of Macaulay2's language. What is
//! not code becomes spaces, so that lines and columns stay as they are.

use std::ops::Range;

/// The code of a file or of a pasted session, up to `end` and from the last `restart` on.
pub struct Script {
    code: String,
}

/// A statement, without the blanks, comments and semicolon around it.
struct Statement {
    text: Range<usize>,
    /// Where what follows its semicolon or line break begins.
    next: usize,
}

/// Words after which a line goes on.
const UNFINISHED: [&str; 16] = [
    "and", "or", "xor", "not", "if", "then", "else", "for", "while", "in", "from", "to", "when",
    "list", "do", "try",
];

/// The length of the string or comment at the start of `rest`, and whether it is a comment.
fn quoted(rest: &str) -> Option<(usize, bool)> {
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

fn is_word(c: char) -> bool {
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
fn statement(text: &str, from: usize) -> Option<Statement> {
    let (mut at, mut depth) = (from, 0_usize);
    let mut found: Option<Range<usize>> = None;
    while let Some(c) = text[at..].chars().next() {
        let (length, is_comment) = quoted(&text[at..]).unwrap_or((c.len_utf8(), false));
        let is_over =
            |found: &Range<usize>| c == ';' || (c == '\n' && !goes_on(&text[found.clone()]));
        if depth == 0 && found.as_ref().is_some_and(is_over) {
            return found.map(|text| Statement { text, next: at + 1 });
        }
        match c {
            '(' | '{' | '[' => depth += 1,
            ')' | '}' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        if !(is_comment || c.is_whitespace() || (c == ';' && depth == 0)) {
            found = Some(found.map_or(at, |found| found.start)..at + length);
        }
        at += length;
    }
    found.map(|text| Statement { text, next: at })
}

fn statements(text: &str, from: usize) -> impl Iterator<Item = Statement> {
    std::iter::successors(statement(text, from), |last| statement(text, last.next))
}

/// For a line that begins like `i12 : ` or `o12 = `, its number and the length of that beginning.
fn label<'a>(line: &'a str, letter: char, signs: &[&str]) -> Option<(&'a str, usize)> {
    let digits = line.trim_start().strip_prefix(letter)?.trim_start_matches(letter);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = &digits[..digits.len() - rest.len()];
    let rest = signs.iter().find_map(|sign| rest.strip_prefix(sign))?;
    let is_label = !number.is_empty() && rest.chars().next().is_none_or(char::is_whitespace);
    is_label.then_some((number, line.len() - rest.len()))
}

fn prompt(line: &str) -> Option<(&str, usize)> {
    label(line, 'i', &[" :"])
}

fn line_end(text: &str, from: usize) -> usize {
    text[from..].find('\n').map_or(text.len(), |at| from + at + 1)
}

fn blank(code: &mut String, text: &str) {
    code.extend(text.chars().map(|c| if c == '\n' { c } else { ' ' }));
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c| !is_word(c))
}

/// The inputs of a session whose first prompt is at `start`.
fn inputs(text: &str, start: usize) -> String {
    const BANNER: [&str; 5] =
        ["Macaulay2, version", "with packages:", "Type \"help\"", "+ M2", "$ M2"];
    let mut code = String::new();
    let mut in_banner = false;
    for line in text[..start].split_inclusive('\n') {
        in_banner = BANNER.iter().any(|words| line.starts_with(words))
            || (in_banner && line.starts_with(' '));
        if in_banner { blank(&mut code, line) } else { code += line }
    }
    // For each input, where its prompt stands in `code`, and its number.
    let mut prompts: Vec<(Range<usize>, &str)> = Vec::new();
    let (mut at, mut is_printed) = (start, false);
    while at < text.len() {
        let mut end = line_end(text, at);
        let line = &text[at..end];
        let is_result = label(line, 'o', &[" =", " :"]).is_some();
        is_printed &= !is_result && !line.trim().is_empty();
        // Code may be typed between or after the prompts; printed text follows its input at once.
        let is_code = !is_result && !is_printed && line.starts_with(char::is_alphabetic) && {
            let is_assignment = line.trim_start_matches(is_word).trim_start().starts_with('=');
            is_assignment || !text[at..].lines().any(|line| prompt(line).is_some())
        };
        if prompt(line).is_none() && !is_code {
            blank(&mut code, line);
            at = end;
            continue;
        }
        let (number, length) = prompt(line).unwrap_or(("", 0));
        let mut count = 0;
        let mut next = at + length;
        while let Some(found) = statement(text, next).filter(|found| found.text.start < end) {
            end = end.max(line_end(text, found.text.end));
            next = found.next;
            count += 1;
        }
        let written = code.len();
        blank(&mut code, &line[..length]);
        if count == 1 && length > 0 {
            prompts.push((written..code.len(), number));
        } else if count > 0 {
            prompts.push((written..written, ""));
        }
        code += &text[at + length..end];
        is_printed = count > 0;
        at = end;
    }
    name_results(code, &prompts)
}

/// Assigns `o3` where a later input mentions it, or means it by `oo`.
fn name_results(mut code: String, prompts: &[(Range<usize>, &str)]) -> String {
    let mut mentioned = std::collections::HashSet::new();
    let mut end = code.len();
    for (place, (prompt, number)) in prompts.iter().enumerate().rev() {
        let mut input = code[prompt.end..end].to_owned();
        if let Some((_, before)) = place
            .checked_sub(1)
            .map(|before| &prompts[before])
            .filter(|before| !before.1.is_empty())
        {
            let renamed = |piece: &str| match piece.strip_prefix("oo") {
                Some(rest) if !rest.contains(is_word) => format!("o{before}{rest}"),
                _ => piece.to_owned(),
            };
            input = input.split_inclusive(|c| !is_word(c)).map(renamed).collect();
        }
        code.replace_range(prompt.end..end, &input);
        if !number.is_empty() && mentioned.contains(&format!("o{number}")) {
            code.replace_range(prompt.clone(), &format!("o{number}:="));
        }
        mentioned.extend(words(&input).filter(|word| word.starts_with('o')).map(str::to_owned));
        end = prompt.start;
    }
    code
}

impl Script {
    /// Finds the code in a text.
    pub fn new(text: &str) -> Self {
        let is_end = |text: &str, found: &Statement| {
            let word = words(&text[found.text.clone()]).next().unwrap_or("");
            ["end", "exit", "quit"].contains(&word)
        };
        let first = statements(text, 0)
            .find(|found| is_end(text, found) || prompt(&text[found.text.start..]).is_some());
        let whole = match first.filter(|found| !is_end(text, found)) {
            Some(found) => inputs(text, found.text.start),
            None => text.to_owned(),
        };
        let (mut session, mut is_restarted) = (0..0, true);
        for found in statements(&whole, 0).take_while(|found| !is_end(&whole, found)) {
            if matches!(&whole[found.text.clone()], "restart" | "restart()") {
                is_restarted = true;
            } else if std::mem::take(&mut is_restarted) {
                session = found.text;
            } else {
                session.end = found.text.end;
            }
        }
        let mut code = String::new();
        blank(&mut code, &whole[..session.start]);
        code += &whole[session];
        Self { code }
    }

    /// The code, which ends with its last statement and no semicolon.
    pub fn code(&self) -> &str {
        &self.code
    }

    /// Whether the code holds this name just once, and so does not use what it assigns to it.
    pub fn never_uses(&self, name: &str) -> bool {
        words(&self.code).filter(|word| *word == name).count() == 1
    }
}
