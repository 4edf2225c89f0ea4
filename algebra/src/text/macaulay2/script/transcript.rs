//! Telling the code of a pasted session from what Macaulay2 printed.

use std::collections::{BTreeMap, HashSet};

use super::statements::{LOADS, RESULTS, blank, statement, statements};
use crate::text::macaulay2::tokens;

/// A line that may be code or output, where that could change the answer.
pub(super) struct Doubt {
    pub(super) line: usize,
    /// Whether it could change more than the last value.
    pub(super) has_effect: bool,
}

/// A text with all but its code blanked.
#[derive(Default)]
pub(super) struct Transcript {
    pub(super) code: String,
    /// By line, the numbers of the prompts.
    pub(super) prompts: BTreeMap<usize, u64>,
    pub(super) doubts: Vec<Doubt>,
}

/// What a line of a session is.
enum Line {
    Prompt {
        number: u64,
        length: usize,
    },
    Code,
    /// `o3 = …` or `o3 : …`, with its sign.
    Result(char),
    Error,
    /// Other output, prose, a comment, or nothing.
    Ignored,
    Doubtful {
        has_effect: bool,
    },
}

/// For a line that begins like `i12 : ` or `o12 = `, its number and the length of that beginning.
fn label(line: &str, letter: char, sign: &str) -> Option<(u64, usize)> {
    let digits = line.trim_start().strip_prefix(letter)?.trim_start_matches(letter);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let number = digits[..digits.len() - rest.len()].parse().ok()?;
    let rest = rest.strip_prefix(sign)?;
    rest.chars().next().is_none_or(char::is_whitespace).then_some((number, line.len() - rest.len()))
}

const PROMPT_SIGN: &str = " :";

fn prompt(line: &str) -> Option<(u64, usize)> {
    label(line, 'i', PROMPT_SIGN)
}

fn result(line: &str) -> Option<(u64, char)> {
    label(line, 'o', " =")
        .map(|(number, _)| (number, '='))
        .or_else(|| label(line, 'o', " :").map(|(number, _)| (number, ':')))
}

fn line_end(text: &str, from: usize) -> usize {
    text[from..].find('\n').map_or(text.len(), |at| from + at + 1)
}

fn has_any(tokens: &[&str], wanted: &[&str]) -> bool {
    tokens.iter().any(|token| wanted.contains(token))
}

/// Whether it would do more than have a value, if it were code.
fn has_effect(line: &str) -> bool {
    let tokens = tokens(line);
    has_any(&tokens, &["=", ":=", "<-"])
        || tokens.first().is_some_and(|first| {
            LOADS.contains(first)
                || [
                    "use",
                    "restart",
                    "end",
                    "clearAll",
                    "needsPackage",
                    "loadPackage",
                    "setRandomSeed",
                ]
                .contains(first)
        })
        || matches!(tokens[..], ["QQ", "[", ..] | ["ZZ", "/", _, "[", ..])
}

fn is_prose(line: &str) -> bool {
    let is_plain = |word: &&str| {
        word.trim_end_matches([',', '.', ':', '!', '?']).chars().all(char::is_alphabetic)
    };
    let words: Vec<&str> = line.split_whitespace().collect();
    words.len() >= 2
        && words.iter().all(is_plain)
        && line.trim_end().ends_with([':', '.', '?', '!'])
}

/// What is known of the input that the lines under way follow.
#[derive(Default)]
struct Input {
    number: Option<u64>,
    /// Whether it ends in a semicolon, and so has no `=` result.
    is_silenced: bool,
    prints: bool,
    /// The signs of its results so far.
    results: Vec<char>,
    /// Whether no empty line has come since it, or since its last result.
    is_adjacent: bool,
    has_failed: bool,
}

struct Reader<'a> {
    text: &'a str,
    /// The tokens of the code so far.
    names: HashSet<&'a str>,
    input: Input,
    /// The last line with a prompt begins here.
    last_prompt: usize,
}

impl<'a> Reader<'a> {
    fn classify(&self, at: usize) -> Line {
        let (line, rest) = self.text[at..].split_at(line_end(self.text, at) - at);
        let input = &self.input;
        if let Some((number, length)) = prompt(line) {
            let is_due = input.number.is_none_or(|last| last.checked_add(1) == Some(number));
            return match tokens(line).first().is_some_and(|name| self.names.contains(name))
                && !is_due
            {
                true => Line::Doubtful { has_effect: true },
                false => Line::Prompt { number, length },
            };
        }
        if let Some((number, sign)) = result(line) {
            let is_due = input.number == Some(number)
                && !input.results.contains(&sign)
                && !input.results.contains(&':');
            return match is_due && !(sign == '=' && input.is_silenced) {
                true => Line::Result(sign),
                false if sign == ':' && !self.names.contains(tokens(line)[0]) => Line::Ignored,
                false => Line::Doubtful { has_effect: true },
            };
        }
        if line.contains("error:")
            && line.trim_start().split(' ').next().is_some_and(|place| place.ends_with(':'))
        {
            return Line::Error;
        }
        if tokens(line).is_empty() || (input.has_failed && input.is_adjacent) {
            return Line::Ignored;
        }
        let next_label =
            || rest.lines().find(|line| prompt(line).is_some() || result(line).is_some());
        let is_before_result = || {
            next_label().and_then(result).is_some_and(|(number, _)| Some(number) == input.number)
        };
        // Macaulay2 sets all of a result off by the width of its label.
        let is_in_result = !input.results.is_empty()
            && line.starts_with("     ")
            && (input.is_adjacent || !has_effect(line));
        let is_result_due = input.results.is_empty() && !(input.is_silenced && has_effect(line));
        if is_in_result || ((is_result_due || line.starts_with(' ')) && is_before_result()) {
            return Line::Ignored;
        }
        let could_be_output = input.is_adjacent || input.prints;
        let feeds_next =
            || !input.prints && next_label().is_some_and(|line| has_any(&tokens(line), &RESULTS));
        match (could_be_output, has_effect(line)) {
            (false, false) if is_prose(line) => Line::Ignored,
            (false, _) => Line::Code,
            (true, true) => Line::Doubtful { has_effect: true },
            (true, false) if at > self.last_prompt => Line::Doubtful { has_effect: false },
            (true, false)
                if feeds_next()
                    || (!input.prints && input.results.is_empty() && line.contains('(')) =>
            {
                Line::Doubtful { has_effect: true }
            }
            (true, false) => Line::Ignored,
        }
    }

    /// Takes in the statements that begin on the line of `from`, and returns where their last line ends.
    fn take_input(&mut self, from: usize, number: Option<u64>) -> usize {
        let (mut end, mut next, mut count) = (line_end(self.text, from), from, 0);
        while let Some(found) = statement(self.text, next).filter(|found| found.text.start < end) {
            end = end.max(line_end(self.text, found.text.end));
            (next, count) = (found.next, count + 1);
        }
        let tokens = tokens(&self.text[from..end]);
        let is_typed = number.is_some() && count > 0;
        self.input = Input {
            number: number.and_then(|number| number.checked_add(count.max(1) - 1)),
            is_silenced: tokens.last() == Some(&";"),
            prints: is_typed && has_any(&tokens, &["print", "<<", "printerr"]),
            is_adjacent: is_typed,
            ..Input::default()
        };
        self.names.extend(tokens);
        end
    }
}

/// Where the first prompt is. `i1 : i2` is an ideal quotient if the code before it has an `i1`.
fn first_prompt<'a>(text: &'a str, names: &mut HashSet<&'a str>) -> Option<usize> {
    // Most texts are no transcripts, and need not be cut into tokens to see that.
    if !text.contains(PROMPT_SIGN) {
        return None;
    }
    for found in statements(text, 0) {
        let own = tokens(&text[found.text.clone()]);
        if own.first().is_some_and(|word| ["end", "exit", "quit"].contains(word)) {
            return None;
        }
        if own == ["restart"] {
            names.clear();
        }
        if prompt(&text[found.text.start..]).is_some() && !names.contains(own[0]) {
            return Some(found.text.start);
        }
        names.extend(own);
    }
    None
}

impl Transcript {
    pub(super) fn new(text: &str) -> Self {
        let mut names = HashSet::new();
        let Some(start) = first_prompt(text, &mut names) else {
            return Self { code: text.to_owned(), ..Self::default() };
        };
        let mut this = Self::default();
        this.take_preamble(&text[..start]);
        let mut number = 1 + text[..start].matches('\n').count();
        let labels =
            text[start..].lines().filter(|line| prompt(line).is_some() || result(line).is_some());
        // Another file may have assigned it.
        if labels.count() == 1 && LOADS.iter().any(|word| names.contains(word)) {
            this.doubts.push(Doubt { line: number, has_effect: true });
        }
        let last = text.split_inclusive('\n').rfind(|line| prompt(line).is_some());
        let last_prompt =
            last.map_or(start, |line| line.as_ptr() as usize - text.as_ptr() as usize);
        let (mut reader, mut at) =
            (Reader { text, names, input: Input::default(), last_prompt }, start);
        while at < text.len() {
            let mut end = line_end(text, at);
            let mut code = end;
            match reader.classify(at) {
                Line::Prompt { number: own, length } => {
                    this.prompts.insert(number, own);
                    code = at + length;
                    end = reader.take_input(code, Some(own));
                }
                Line::Code => {
                    code = at;
                    end = reader.take_input(code, None);
                }
                Line::Result(sign) => {
                    reader.input.results.push(sign);
                    (reader.input.is_adjacent, reader.input.prints) = (true, false);
                }
                Line::Error => (reader.input.has_failed, reader.input.is_adjacent) = (true, true),
                Line::Ignored => reader.input.is_adjacent &= !text[at..end].trim().is_empty(),
                Line::Doubtful { has_effect } => {
                    this.doubts.push(Doubt { line: number, has_effect })
                }
            }
            blank(&mut this.code, &text[at..code]);
            this.code += &text[code..end];
            number += text[at..end].matches('\n').count();
            at = end;
        }
        this
    }

    /// What stands before the first prompt is code, but for Macaulay2's banner.
    fn take_preamble(&mut self, text: &str) {
        const BANNER: [&str; 5] =
            ["Macaulay2, version", "with packages:", "Type \"help\"", "+ M2", "$ M2"];
        let mut in_banner = false;
        for line in text.split_inclusive('\n') {
            in_banner = BANNER.iter().any(|words| line.starts_with(words))
                || (in_banner && line.starts_with(' '));
            if in_banner { blank(&mut self.code, line) } else { self.code += line }
        }
    }
}
