//! A conjecture that the user typed as an expression.

use std::sync::Arc;

use lct_algebra::{Error, Scope};
use lct_questions::{Expression, Type, Value, Vocabulary};

use super::{Check, Evidence, Kind, Verdict};
use crate::system::error::{Result, refuse};

pub(crate) struct Typed {
    name: String,
    expression: Expression,
}

/// Reads the expression that was given as `what`, and points at a mistake in it.
pub(crate) fn parse_expression(
    what: &str,
    text: &str,
    vocabulary: &Vocabulary<'_>,
    is_condition: bool,
) -> Result<Expression> {
    match Expression::with(text, vocabulary) {
        Ok(expression) if is_condition && expression.kind() == Type::Name => {
            refuse!("{what}: column 1: this is a name; compare it, as in generator == \"monomial\"")
        }
        Ok(expression) if is_condition && expression.kind() != Type::Truth => {
            refuse!(
                "{what}: column 1: this is a number, and not true or false; compare it, as in `… > 0`"
            )
        }
        Ok(expression) => Ok(expression),
        Err(Error::At { line, column, cause, .. }) => {
            let shown = text.lines().nth(line - 1).unwrap_or_default();
            let place = if line == 1 {
                format!("column {column}")
            } else {
                format!("line {line}, column {column}")
            };
            refuse!("{what}: {place}: {cause}\n  {shown}\n  {}^", " ".repeat(column - 1))
        }
        Err(cause) => refuse!("{what}: {cause}"),
    }
}

impl Typed {
    pub(crate) fn all(
        named: &[(String, String)],
        vocabulary: &Vocabulary<'_>,
    ) -> Result<Vec<Arc<Self>>> {
        named.iter().map(|(name, text)| Self::new(name, text, vocabulary).map(Arc::new)).collect()
    }

    pub(crate) fn new(name: &str, text: &str, vocabulary: &Vocabulary<'_>) -> Result<Self> {
        let expression = parse_expression(
            &format!("the {}", lct_reports::layout::conjecture(name, None)),
            text,
            vocabulary,
            true,
        )?;
        Ok(Self { name: name.to_owned(), expression })
    }
}

impl<D: Scope> Check<D> for Typed {
    fn name(&self) -> &str {
        &self.name
    }

    fn statement(&self) -> &str {
        self.expression.text()
    }

    fn expression(&self) -> Option<&str> {
        Some(self.expression.text())
    }

    fn kind(&self) -> Kind {
        Kind::Conjecture
    }

    fn case(&self, evidence: &Evidence<'_, D>) -> Verdict {
        let text = self.expression.text();
        let (value, caveat) = match self.expression.evaluate_with_caveat(evidence) {
            Ok(found) => found,
            Err(cause) => return Verdict::Undecided(format!("{cause} in `{text}`")),
        };
        let verdict = match value {
            Value::Truth(holds) => {
                Verdict::require(holds, || match self.expression.explain(evidence) {
                    values if values.is_empty() => format!("`{text}` is false"),
                    values => format!("`{text}` is false, with {values}"),
                })
            }
            _ => Verdict::NotApplicable,
        };
        match caveat {
            Some(caveat) => Verdict::Qualified(Box::new(verdict), caveat),
            None => verdict,
        }
    }
}
