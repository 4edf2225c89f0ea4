//! Where statements end, by the rules of Macaulay2's parser.

use std::ops::Range;

use crate::text::macaulay2::lexer::{Kind, Lexeme, Lexer};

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

/// Words that stand between two expressions.
const INFIX_WORDS: [&str; 12] =
    ["and", "or", "xor", "then", "else", "in", "from", "to", "when", "list", "do", "of"];
/// Words that need an expression after them. `return`, `throw` and the like can do without.
const PREFIX_WORDS: [&str; 12] = [
    "not",
    "if",
    "for",
    "while",
    "try",
    "new",
    "time",
    "timing",
    "elapsedTime",
    "elapsedTiming",
    "shield",
    "catch",
];
/// Words that take the next token as a name, whatever it is.
const QUOTING_WORDS: [&str; 5] = ["symbol", "global", "local", "threadVariable", "threadLocal"];
/// Signs that need nothing after them.
const FINAL_SIGNS: [&str; 14] =
    [")", "}", "]", "|>", ",", "!", "~", "(*)", "^*", "_*", "^~", "_~", "^!", "_!"];
const BRACKETS: [(&str, &str); 4] = [("(", ")"), ("{", "}"), ("[", "]"), ("<|", "|>")];

/// The part of an `if`, a loop or a `try` that is being read.
#[derive(Clone, Copy, PartialEq)]
enum Clause {
    /// After `if`. Lines do not count until `then`.
    Condition,
    /// After `for` or `while`. Lines do not count until `do` or `list`.
    LoopHead,
    Tried,
    Then,
    List,
}

/// What the statement so far still waits for.
#[derive(Default)]
struct Pending {
    brackets: Vec<&'static str>,
    /// Those outside all brackets, the innermost last.
    clauses: Vec<Clause>,
    needs_operand: bool,
    is_quoting: bool,
    /// After a bracket that closes no other, Macaulay2 gives up at the end of the line.
    is_broken: bool,
}

impl Pending {
    fn take(&mut self, lexeme: Lexeme<'_>) {
        self.needs_operand = false;
        if std::mem::take(&mut self.is_quoting) {
            return;
        }
        match lexeme.kind {
            Kind::Sign(sign) => {
                self.needs_operand = !FINAL_SIGNS.contains(&sign);
                if let Some((_, close)) = BRACKETS.iter().find(|pair| pair.0 == sign) {
                    self.brackets.push(close);
                } else if BRACKETS.iter().any(|pair| pair.1 == sign) {
                    self.is_broken |= self.brackets.pop() != Some(sign);
                }
            }
            Kind::Word => {
                let word = &lexeme.text;
                self.is_quoting = QUOTING_WORDS.contains(word);
                if self.brackets.is_empty() {
                    self.needs_operand = self.is_quoting
                        || INFIX_WORDS.contains(word)
                        || PREFIX_WORDS.contains(word);
                    self.follow_clauses(word);
                }
            }
            _ => {}
        }
    }

    fn follow_clauses(&mut self, word: &str) {
        use Clause::{Condition, List, LoopHead, Then, Tried};
        let (ended, begun): (&[Clause], _) = match word {
            "if" => (&[], Some(Condition)),
            "for" | "while" => (&[], Some(LoopHead)),
            "try" => (&[], Some(Tried)),
            "then" => (&[Condition, Tried], Some(Then)),
            "else" => (&[Then, Tried], None),
            "list" => (&[LoopHead], Some(List)),
            "do" => (&[LoopHead, List], None),
            _ => return,
        };
        if let Some(place) = self.clauses.iter().rposition(|clause| ended.contains(clause)) {
            self.clauses.truncate(place);
        }
        self.clauses.extend(begun);
    }

    /// Whether a line break ends the statement, where `later` has what follows it.
    fn ends_at_line_break(&self, later: &Lexer<'_>) -> bool {
        if self.is_broken {
            return true;
        }
        if !self.brackets.is_empty() || self.needs_operand {
            return false;
        }
        let is_in_head = self
            .clauses
            .iter()
            .any(|clause| matches!(clause, Clause::Condition | Clause::LoopHead));
        // Any other line is a syntax error to Macaulay2, which must not swallow the rest of the file.
        let continues = |next: Lexeme<'_>| match next.kind {
            Kind::Sign(sign) => !["(", "{"].contains(&sign),
            _ => INFIX_WORDS.contains(&next.text),
        };
        !(is_in_head
            && later.clone().find(|next| next.kind != Kind::Newline).is_some_and(continues))
    }

    fn ends_at_semicolon(&self) -> bool {
        self.brackets.is_empty() && !self.is_broken && !self.is_quoting
    }
}

/// The first statement from offset `from` on.
pub(super) fn statement(text: &str, from: usize) -> Option<Statement> {
    let (mut lexer, mut pending) = (Lexer::new(text, from), Pending::default());
    let mut found: Option<Range<usize>> = None;
    while let Some(lexeme) = lexer.next() {
        let end = lexeme.at + lexeme.text.len();
        let is_over = match lexeme.kind {
            Kind::Newline => found.is_some() && pending.ends_at_line_break(&lexer),
            Kind::Sign(";") if pending.ends_at_semicolon() => found.is_some(),
            _ => {
                pending.take(lexeme);
                found = Some(found.map_or(lexeme.at, |found| found.start)..end);
                false
            }
        };
        if is_over {
            return found.map(|text| Statement { text, next: end });
        }
    }
    found.map(|range| Statement { text: range, next: text.len() })
}

pub(super) fn statements(text: &str, from: usize) -> impl Iterator<Item = Statement> {
    std::iter::successors(statement(text, from), |last| statement(text, last.next))
}

/// Keeps the lines and columns of `text`, and nothing else.
pub(super) fn blank(code: &mut String, text: &str) {
    code.extend(text.chars().map(|c| if c == '\n' { c } else { ' ' }));
}
