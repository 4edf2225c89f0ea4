//! Expressions, with Macaulay2's precedences.

use super::lexer::{self, Token};
use crate::Error;
use crate::limits::MAX_NESTING;

/// Writing a function before its argument.
pub(super) const APPLY: &str = " ";
/// Writing variables in square brackets after a field.
pub(super) const ADJOIN: &str = "[";

#[derive(Debug)]
pub(super) struct Expression<'a> {
    pub(super) at: usize,
    pub(super) form: Form<'a>,
}

#[derive(Debug)]
pub(super) enum Form<'a> {
    /// What stands between two commas with nothing between them.
    Nothing,
    Number(&'a str),
    Name(&'a str),
    Text,
    Sequence(Vec<Expression<'a>>),
    List(Vec<Expression<'a>>),
    Negated(Box<Expression<'a>>),
    /// Operations applied from left to right. Kept flat, so that a long sum is not a deep tree.
    Chain(Box<Expression<'a>>, Vec<Step<'a>>),
}

#[derive(Debug)]
pub(super) struct Step<'a> {
    pub(super) at: usize,
    pub(super) operator: &'static str,
    pub(super) operand: Expression<'a>,
}

impl<'a> Expression<'a> {
    /// The first operand and the steps after it; any expression is a chain of no steps.
    pub(super) fn chain(&self) -> (&Self, &[Step<'a>]) {
        match &self.form {
            Form::Chain(first, steps) => (first, steps),
            _ => (self, &[]),
        }
    }
}

const SUM: u8 = 50;

/// How tightly an operator holds its left and its right operand.
fn strength(operator: &str) -> Option<(u8, u8)> {
    Some(match operator {
        "=" | ":=" | "=>" => (14, 13),
        "||" => (24, 24),
        ":" => (40, 39),
        "|" => (42, 42),
        ".." => (48, 48),
        "+" | "-" | "++" => (SUM, SUM),
        "**" => (54, 54),
        ADJOIN => (56, 56),
        "*" | "/" => (58, 58),
        APPLY => (62, 61),
        "^" | "_" => (70, 70),
        _ => return None,
    })
}

pub(super) struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    token: Token<'a>,
    at: usize,
    brackets: usize,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a str) -> Result<Self, Error> {
        let mut parser = Self { text, rest: text, token: Token::End, at: 0, brackets: 0, depth: 0 };
        parser.advance()?;
        Ok(parser)
    }

    /// A line ends a statement only outside brackets.
    fn advance(&mut self) -> Result<(), Error> {
        loop {
            (self.token, self.at) = lexer::next(self.text, &mut self.rest)?;
            if self.token != Token::Newline || self.brackets == 0 {
                return Ok(());
            }
        }
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let found = match self.token {
            Token::Number(word) | Token::Name(word) | Token::Text(word) | Token::Sign(word) => {
                format!("`{}`", crate::error::excerpt(word))
            }
            Token::Newline => "the end of the line".to_owned(),
            Token::End => "the end of the input".to_owned(),
        };
        Error::invalid(format!("expected {wanted}, found {found}")).at(self.text, self.at)
    }

    pub(super) fn statement(&mut self) -> Result<Option<Expression<'a>>, Error> {
        while matches!(self.token, Token::Newline | Token::Sign(";")) {
            self.advance()?;
        }
        if matches!(self.token, Token::End | Token::Name("end")) {
            return Ok(None);
        }
        let statement = self.expression(0)?;
        match self.token {
            Token::Newline | Token::Sign(";") | Token::End => Ok(Some(statement)),
            Token::Sign(",") => {
                Err(self
                    .unexpected("Macaulay2 code, or a table with the headings degree, h0, h1, h2"))
            }
            _ => Err(self.unexpected("the end of the statement")),
        }
    }

    fn expression(&mut self, floor: u8) -> Result<Expression<'a>, Error> {
        // A bracket and the operator before it each take one level.
        if self.brackets > MAX_NESTING || self.depth > 3 * MAX_NESTING {
            return Err(Error::past("the depth of nesting", MAX_NESTING).at(self.text, self.at));
        }
        self.depth += 1;
        let first = self.operand(floor)?;
        let mut steps = Vec::new();
        loop {
            let (at, operator) = match self.token {
                Token::Number(_) | Token::Name(_) | Token::Text(_) | Token::Sign("(" | "{") => {
                    (self.at, APPLY)
                }
                Token::Sign(sign) => (self.at, sign),
                Token::Newline | Token::End => break,
            };
            let Some((_, right)) = strength(operator).filter(|(left, _)| *left > floor) else {
                break;
            };
            let operand = match operator {
                ADJOIN => Expression { at, form: Form::List(self.items("]")?) },
                APPLY => self.expression(right)?,
                _ => self.advance().and_then(|()| self.expression(right))?,
            };
            steps.push(Step { at, operator, operand });
        }
        self.depth -= 1;
        Ok(if steps.is_empty() {
            first
        } else {
            Expression { at: first.at, form: Form::Chain(Box::new(first), steps) }
        })
    }

    fn operand(&mut self, floor: u8) -> Result<Expression<'a>, Error> {
        while self.token == Token::Newline {
            self.advance()?;
        }
        let at = self.at;
        let form = match self.token {
            Token::Number(digits) => self.advance().map(|()| Form::Number(digits))?,
            Token::Name(name) => self.advance().map(|()| Form::Name(name))?,
            Token::Text(_) => self.advance().map(|()| Form::Text)?,
            Token::Sign(sign @ ("-" | "+")) => {
                self.advance()?;
                let operand = self.expression(floor.max(SUM))?;
                if sign == "+" { operand.form } else { Form::Negated(Box::new(operand)) }
            }
            Token::Sign("{") => Form::List(self.items("}")?),
            Token::Sign("(") => match <[_; 1]>::try_from(self.items(")")?) {
                Ok([only]) => only.form,
                Err(items) => Form::Sequence(items),
            },
            _ => return Err(self.unexpected("a value")),
        };
        Ok(Expression { at, form })
    }

    /// The items between the current bracket and `close`.
    fn items(&mut self, close: &'static str) -> Result<Vec<Expression<'a>>, Error> {
        let open = self.at;
        self.brackets += 1;
        self.advance()?;
        let mut items = Vec::new();
        while !(items.is_empty() && self.token == Token::Sign(close)) {
            let empty = self.token == Token::Sign(",") || self.token == Token::Sign(close);
            items.push(if empty {
                Expression { at: self.at, form: Form::Nothing }
            } else {
                self.expression(0)?
            });
            match self.token {
                Token::Sign(",") => self.advance()?,
                Token::Sign(sign) if sign == close => break,
                Token::End => {
                    return Err(Error::invalid(format!(
                        "this bracket is never closed with `{close}`"
                    ))
                    .at(self.text, open));
                }
                _ => return Err(self.unexpected(&format!("`,` or `{close}`"))),
            }
        }
        self.brackets -= 1;
        self.advance()?;
        Ok(items)
    }
}
