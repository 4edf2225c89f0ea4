//! The tokens of Macaulay2's whole language, by the rules of its own lexer.
//!
//! Nothing is refused here. The parser refuses what it does not support, and the splitting into
//! statements passes it on.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Decimal digits alone.
    Integer,
    /// Any other number, such as `1.`, `2e3` or `0x1F`.
    OtherNumber,
    /// A name or a keyword.
    Word,
    /// In double quotes.
    Text,
    /// Between `///` and `///`.
    SlashedText,
    Sign(&'static str),
    Newline,
    /// A string or comment that runs to the end of the text.
    Unclosed,
    /// A character that the language does not have.
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
    /// Its byte offset.
    pub(super) at: usize,
}

/// Longer signs come before their prefixes.
const SIGNS: [&str; 76] = [
    "<===", "===>", "<==>", "===", "=!=", "==>", "<==", "..<", "(*)", "^**", "^>=", "^<=", "_>=",
    "_<=", "->", "<-", "=>", ":=", "==", "!=", "<=", ">=", "<<", ">>", "<|", "|>", "|-", "|_",
    "||", "//", "\\\\", "**", "++", "..", ".?", "#?", "??", "@@", "^^", "^*", "_*", "^~", "_~",
    "^!", "_!", "(", ")", ",", "*", "^", "_", "+", "-", "{", "}", "[", "]", "/", "=", ";", ":",
    "|", "<", ">", "%", "\\", "&", "@", "#", ".", "?", "!", "~", "·", "⊠", "⧢",
];

/// The lexemes of a text, without its blanks and comments.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str, from: usize) -> Self {
        Self { text, at: from }
    }

    fn skip_blanks(&mut self) {
        loop {
            let rest = &self.text[self.at..];
            let code = rest.trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
            self.at += rest.len() - code.len();
            if code.starts_with("--") || (self.at == 0 && code.starts_with("#!")) {
                self.at += code.find('\n').unwrap_or(code.len());
            } else if let Some(end) = code.strip_prefix("-*").and_then(|body| body.find("*-")) {
                self.at += "-*".len() + end + "*-".len();
            } else {
                return;
            }
        }
    }
}

impl<'a> Iterator for Lexer<'a> {
    type Item = Lexeme<'a>;

    fn next(&mut self) -> Option<Lexeme<'a>> {
        self.skip_blanks();
        let (at, rest) = (self.at, &self.text[self.at..]);
        let first = rest.chars().next()?;
        let or_unclosed = |kind, length: Option<usize>| {
            length.map_or((Kind::Unclosed, rest.len()), |length| (kind, length))
        };
        let (kind, length) = match rest.as_bytes() {
            [b'\n', ..] => (Kind::Newline, 1),
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => number(rest),
            [b'"', ..] => or_unclosed(Kind::Text, quoted_length(rest)),
            [b'/', b'/', b'/', ..] => or_unclosed(Kind::SlashedText, slashed_length(rest)),
            [b'-', b'*', ..] => (Kind::Unclosed, rest.len()),
            _ if first.is_alphabetic() => (Kind::Word, span(rest, is_in_word)),
            _ if first == '−' => (Kind::Sign("-"), first.len_utf8()),
            [byte, ..] => SIGNS
                .iter()
                .find(|sign| sign.as_bytes()[0] == *byte && rest.starts_with(**sign))
                .map_or((Kind::Unknown, first.len_utf8()), |sign| (Kind::Sign(sign), sign.len())),
            [] => return None,
        };
        self.at += length;
        Some(Lexeme { kind, text: &rest[..length], at })
    }
}

fn is_in_word(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit() || c == '\'' || c == '$'
}

/// The length of the start of `text` whose characters all pass the test.
fn span(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.len() - text.trim_start_matches(belongs).len()
}

fn number(text: &str) -> (Kind, usize) {
    let digits = |from: usize| span(&text[from..], |c| c.is_ascii_digit());
    if let [b'0', b'x' | b'X' | b'o' | b'O' | b'b' | b'B', digit, ..] = text.as_bytes()
        && digit.is_ascii_hexdigit()
    {
        return (Kind::OtherNumber, 2 + span(&text[2..], |c| c.is_ascii_hexdigit()));
    }
    let whole = digits(0);
    let mut end = whole;
    if text[end..].starts_with('.') && !text[end..].starts_with("..") {
        end += 1 + digits(end + 1);
    }
    // A precision, and then an exponent.
    for marks in [&["p"][..], &["e-", "e+", "E-", "E+", "e", "E"]] {
        if let Some(mark) = marks.iter().find(|mark| text[end..].starts_with(**mark))
            && let length @ 1.. = digits(end + mark.len())
        {
            end += mark.len() + length;
        }
    }
    (if end == whole { Kind::Integer } else { Kind::OtherNumber }, end)
}

fn quoted_length(text: &str) -> Option<usize> {
    let mut is_escaped = false;
    let inside = text.bytes().skip(1).position(|byte| {
        let closes = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        closes
    })?;
    Some(inside + 2)
}

/// An odd run of three or more slashes ends the string. An even one stands for slashes in it.
fn slashed_length(text: &str) -> Option<usize> {
    let mut end = "///".len();
    loop {
        end += text[end..].find("///")?;
        let run = span(&text[end..], |c| c == '/');
        end += run;
        if run % 2 == 1 {
            return Some(end);
        }
    }
}

/// The names, numbers, strings and signs of some code.
pub fn tokens(code: &str) -> Vec<&str> {
    let lexemes = Lexer::new(code, 0).filter(|lexeme| lexeme.kind != Kind::Newline);
    lexemes.map(|lexeme| lexeme.text).collect()
}
