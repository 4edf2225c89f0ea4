//! The names that a statement reads and assigns, as far as its text shows.

use std::collections::BTreeSet;

use lct_algebra::text::{LOADS, tokens};

/// What ends the left side of an assignment, when that is read backwards.
const BOUNDARIES: [&str; 16] = [
    ";",
    ",",
    "=",
    ":=",
    "<-",
    "->",
    "=>",
    "do",
    "list",
    "then",
    "else",
    "try",
    "time",
    "elapsedTime",
    "timing",
    "elapsedTiming",
];

/// Functions that make a ring with the variables of another.
const RING_MAKERS: [&str; 10] = [
    "newRing",
    "tensor",
    "flattenRing",
    "frac",
    "ambient",
    "trim",
    "prune",
    "minimalPresentation",
    "toField",
    "symmetricAlgebra",
];

#[derive(Clone, Default)]
pub(super) struct Names {
    pub(super) reads: BTreeSet<String>,
    /// Those of them that stand only between square brackets, where a ring declares its variables.
    pub(super) declared: BTreeSet<String>,
    /// Those that it may assign, or assign a part of.
    pub(super) assigns: BTreeSet<String>,
    /// The left side, if the statement as a whole is an assignment.
    pub(super) target: Option<String>,
    /// The names of that side, if they get new values whatever they had.
    pub(super) replaces: Vec<String>,
    /// The names of the rings that it may build on, or put into use.
    pub(super) rings: BTreeSet<String>,
    pub(super) has_function: bool,
}

fn is_name(token: &str) -> bool {
    token.starts_with(char::is_alphabetic)
}

fn nesting(token: &str) -> i32 {
    i32::from(matches!(token, "(" | "{" | "[")) - i32::from(matches!(token, ")" | "}" | "]"))
}

/// The names in a range such as `a..e`.
fn letters_between(first: &str, last: &str) -> Vec<String> {
    let letters: Vec<String> = ('a'..='z').chain('A'..='Z').map(String::from).collect();
    let [first, last] = [first, last].map(|end| letters.iter().position(|letter| letter == end));
    first.zip(last).and_then(|(first, last)| letters.get(first..=last)).unwrap_or_default().to_vec()
}

/// Where the left side of the assignment at `end` begins.
fn start_of_side(tokens: &[&str], end: usize) -> usize {
    let mut depth = 0;
    let boundary = tokens[..end].iter().rposition(|token| {
        depth -= nesting(token);
        depth < 0 || (depth == 0 && BOUNDARIES.contains(token))
    });
    boundary.map_or(0, |place| place + 1)
}

impl Names {
    pub(super) fn of(text: &str) -> Self {
        let tokens = tokens(text);
        let mut names = Self { has_function: tokens.contains(&"->"), ..Self::default() };
        let mut is_read = vec![true; tokens.len()];
        let mut depth = 0;
        for (end, &token) in tokens.iter().enumerate() {
            depth += nesting(token);
            // Inside brackets, `:=` makes a local of a loop or a function.
            if !(matches!(token, "=" | "<-") || (token == ":=" && depth == 0)) {
                continue;
            }
            let start = start_of_side(&tokens, end);
            let side = &tokens[start..end];
            let is_whole =
                side.iter().all(|token| is_name(token) || matches!(*token, "(" | ")" | ","))
                    && (side.len() == 1 || side.first() == Some(&"("));
            let assigned = side
                .iter()
                .filter(|token| is_name(token) && !matches!(**token, "symbol" | "global"));
            let assigned: Vec<String> = assigned
                .take(if is_whole { usize::MAX } else { 1 })
                .map(|name| (*name).to_owned())
                .collect();
            is_read[start..end].fill(!is_whole || token == "<-");
            if tokens[..start].iter().all(|word| ["time", "elapsedTime"].contains(word))
                && names.target.is_none()
            {
                names.target = Some(side.concat());
                names.replaces = if is_whole { assigned.clone() } else { Vec::new() };
            }
            names.assigns.extend(assigned);
        }
        names.add_reads(&tokens, &is_read);
        names
    }

    fn add_reads(&mut self, tokens: &[&str], is_read: &[bool]) {
        let mut brackets = 0;
        let mut outside = BTreeSet::new();
        let mut is_in_ring_maker = false;
        for (place, &token) in tokens.iter().enumerate().filter(|(place, _)| is_read[*place]) {
            brackets += i32::from(token == "[") - i32::from(token == "]");
            if token.starts_with('"')
                && tokens[..place]
                    .iter()
                    .rev()
                    .take(2)
                    .any(|word| ["value", "ideal", "matrix", "poly"].contains(word))
            {
                // Such a string is code, in which a letter may be a variable of its own.
                let words = token.split(|c: char| !c.is_alphanumeric()).map(str::to_owned);
                let is_classic = !tokens[..place].iter().rev().take(2).any(|word| *word == "value");
                outside.extend(
                    words
                        .chain(token.chars().filter(|_| is_classic).map(String::from))
                        .filter(|word| is_name(word)),
                );
            } else if is_name(token) {
                if brackets > 0 { &mut self.declared } else { &mut outside }
                    .insert(token.to_owned());
                if matches!(tokens.get(place + 1), Some(&("/" | "[" | "**")))
                    || tokens[..place].last() == Some(&"**")
                    || is_in_ring_maker
                {
                    self.rings.insert(token.to_owned());
                }
                is_in_ring_maker |= token == "use" || RING_MAKERS.contains(&token);
            } else if let (1.., [.., first], ["..", last, ..]) =
                (brackets, &tokens[..place], &tokens[place..])
            {
                self.declared.extend(letters_between(first, last));
            }
        }
        self.reads = &self.declared | &outside;
        self.declared = &self.declared - &outside;
    }

    /// Whether it runs code that is not in the file.
    pub(super) fn loads(&self) -> bool {
        LOADS.iter().any(|word| self.reads.contains(*word))
    }
}
