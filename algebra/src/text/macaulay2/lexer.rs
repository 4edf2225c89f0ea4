//! Tokens.

use winnow::Parser;
use winnow::ascii::digit1;
use winnow::combinator::{alt, delimited, repeat};
use winnow::error::EmptyError;
use winnow::token::{any, none_of, one_of, take_till, take_until, take_while};

use crate::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token<'a> {
    Number(&'a str),
    Name(&'a str),
    Text(&'a str),
    Sign(&'static str),
    Newline,
    End,
}

/// Longer signs come before their prefixes.
const SIGNS: [&str; 32] = [
    "->", "==", "!=", "<=", ">=", "<", ">", "//", "%", "**", "++", "..", "=>", ":=", "||", "+",
    "-", "*", "/", "^", "_", "=", ":", "|", ",", ";", "(", ")", "{", "}", "[", "]",
];

/// Words that act as signs.
const KEYWORDS: [&str; 7] = ["try", "and", "or", "not", "if", "then", "else"];

type Scanned<T> = Result<T, EmptyError>;

fn blanks(input: &mut &str) -> Scanned<()> {
    let space = take_while(1.., |c: char| c.is_whitespace() && c != '\n').void();
    let line_comment = ("--", take_till(0.., '\n')).void();
    let block_comment = ("-*", take_until(0.., "*-"), "*-").void();
    repeat(0.., alt((space, line_comment, block_comment))).parse_next(input)
}

fn word<'a>(input: &mut &'a str) -> Scanned<Token<'a>> {
    let name = (
        one_of(char::is_alphabetic),
        take_while(0.., |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '\''),
    );
    let character = alt((('\\', any).void(), none_of(['"']).void()));
    alt((
        digit1.map(Token::Number),
        name.take().map(|name| match KEYWORDS.iter().find(|keyword| **keyword == name) {
            Some(keyword) => Token::Sign(keyword),
            None => Token::Name(name),
        }),
        '\n'.value(Token::Newline),
        '−'.value(Token::Sign("-")),
        delimited('"', repeat::<_, _, (), _, _>(0.., character).take(), '"').map(Token::Text),
    ))
    .parse_next(input)
}

/// Takes the next token from `rest`, a tail of `text`, and returns it with its offset.
pub(super) fn next<'a>(text: &'a str, rest: &mut &'a str) -> Result<(Token<'a>, usize), Error> {
    // `blanks` accepts the empty string, so it cannot fail.
    let _ = blanks(rest);
    let at = text.len() - rest.len();
    let Some(first) = rest.chars().next() else { return Ok((Token::End, at)) };
    if rest.starts_with("-*") {
        return Err(Error::invalid("this comment is never closed with `*-`").at(text, at));
    }
    if let Some(sign) =
        SIGNS.iter().find(|sign| sign.starts_with(first) && rest.starts_with(**sign))
    {
        *rest = &rest[sign.len()..];
        return Ok((Token::Sign(sign), at));
    }
    word(rest).map(|token| (token, at)).map_err(|_| {
        let cause = match first {
            '.' if rest[1..].starts_with(char::is_alphabetic) => {
                "a part of a value, as in `C.dd`, is not supported".to_owned()
            }
            '.' => "a decimal is not exact; write a fraction".to_owned(),
            '"' => "this string is never closed".to_owned(),
            '&' => "unknown syntax `&`; a conjunction is written `and`".to_owned(),
            '!' => "unknown syntax `!`; a negation is written `not`".to_owned(),
            other => format!("unknown syntax `{}`", other.escape_debug()),
        };
        Error::Invalid(cause).at(text, at)
    })
}
