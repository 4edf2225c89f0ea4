//! The short notation of `ideal"x2,xy"` and `matrix"x,y;y2,0"`, from Macaulay2's package Classic.

use super::evaluator::Evaluator;
use super::value::{Located, Value};
use crate::limits::MAX_NESTING;
use crate::{Error, Int, parse_rational};

struct Reader<'e, 'a> {
    evaluator: &'e mut Evaluator<'a>,
    rest: &'e str,
}

impl Evaluator<'_> {
    /// The rows of a string, as a list of lists.
    pub(super) fn classic_rows(&mut self, text: &str, at: usize) -> Result<Vec<Located>, Error> {
        let text: String = text.split_whitespace().collect();
        let mut reader = Reader { evaluator: self, rest: &text };
        let mut rows = Vec::new();
        while rows.is_empty() || reader.takes(';') {
            let mut entries = Vec::new();
            while entries.is_empty() || reader.takes(',') {
                entries.push(Located { at, value: reader.sum(0)? });
            }
            rows.push(Located { at, value: Value::List(entries) });
        }
        if reader.rest.is_empty() { Ok(rows) } else { Err(reader.stuck()) }
    }
}

impl<'e> Reader<'e, '_> {
    fn stuck(&self) -> Error {
        let rest = crate::error::excerpt(self.rest);
        Error::invalid(format!(
            "expected polynomials such as \"x2-3xy,y[1]2\" in this string, and cannot read on at `{rest}`"
        ))
    }

    fn takes(&mut self, sign: char) -> bool {
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn span(&mut self, belongs: fn(char) -> bool) -> &'e str {
        let (taken, rest) =
            self.rest.split_at(self.rest.len() - self.rest.trim_start_matches(belongs).len());
        self.rest = rest;
        taken
    }

    fn sum(&mut self, depth: usize) -> Result<Value, Error> {
        if depth > MAX_NESTING {
            return Err(Error::past("the depth of nesting", MAX_NESTING));
        }
        let mut sum = Value::Number(Int::ZERO.into());
        loop {
            let sign = if self.takes('-') { "-" } else { "+" };
            if sign == "+" {
                self.takes('+');
            }
            let term = self.term(depth)?;
            sum = self.evaluator.arithmetic(sum, sign, term)?;
            if !self.rest.starts_with(['+', '-']) {
                return Ok(sum);
            }
        }
    }

    fn term(&mut self, depth: usize) -> Result<Value, Error> {
        let coefficient = self.span(|c| c.is_ascii_digit() || c == '/');
        let mut product = match coefficient {
            "" => None,
            digits => Some(Value::Number(parse_rational(digits)?)),
        };
        while let Some(mut factor) = self.factor(depth)? {
            if let digits @ [_, ..] = self.span(|c| c.is_ascii_digit()).as_bytes() {
                let exponent = Value::Number(parse_rational(&String::from_utf8_lossy(digits))?);
                factor = self.evaluator.arithmetic(factor, "^", exponent)?;
            }
            product = Some(match product {
                Some(product) => self.evaluator.arithmetic(product, "*", factor)?,
                None => factor,
            });
        }
        product.ok_or_else(|| self.stuck())
    }

    /// A sum in brackets, or one letter with its subscripts.
    fn factor(&mut self, depth: usize) -> Result<Option<Value>, Error> {
        if self.takes('(') {
            let sum = self.sum(depth + 1)?;
            return if self.takes(')') { Ok(Some(sum)) } else { Err(self.stuck()) };
        }
        let Some(letter) = self.rest.chars().next().filter(char::is_ascii_alphabetic) else {
            return Ok(None);
        };
        self.takes(letter);
        let mut name = letter.to_string();
        if self.takes('[') {
            name += &match self.span(|c| c.is_ascii_digit() || c == ',') {
                several if several.contains(',') => format!("_({several})"),
                one => format!("_{one}"),
            };
            if !self.takes(']') {
                return Err(self.stuck());
            }
        }
        // Macaulay2 looks such a name up among the global ones.
        self.evaluator.check_global(&name)?;
        self.evaluator.look_up(&name).map(Some)
    }
}
