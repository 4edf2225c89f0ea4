//! Expressions about a case, such as `freedom <= window`, in Macaulay2's syntax.
//!
//! They are checked once, and can then do nothing but compute, within a limit on steps and on the
//! size of numbers. This serves the harness's own crates, and is no part of their stable interface.

mod check;
mod evaluate;
mod tree;
mod value;

pub use evaluate::Facts;
pub use tree::Type;
pub use value::Value;

use super::macaulay2::parser::Parser;
use crate::{Error, Scope};

#[derive(Debug)]
pub struct Expression {
    text: String,
    root: tree::Node,
    kind: Type,
}

impl Expression {
    /// Reads an expression that may speak of the answers of these strategies.
    pub fn new(text: &str, strategies: &[&str]) -> Result<Self, Error> {
        let (root, kind) =
            check::Checker::new(text, strategies).check(&Parser::only_expression(text)?)?;
        Ok(Self { text: text.to_owned(), root, kind })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn kind(&self) -> Type {
        self.kind
    }

    #[inline]
    pub fn evaluate<D: Scope>(&self, facts: &impl Facts<D>) -> Result<Value, Error> {
        evaluate::Evaluation::new(facts).value(&self.root).map_err(|error| *error)
    }

    /// The values of the quantities that the expression names, such as `freedom = 3, window = 2`.
    pub fn explain<D: Scope>(&self, facts: &impl Facts<D>) -> String {
        let words: Vec<&str> = self.text.split(|c: char| !c.is_alphanumeric()).collect();
        let named = tree::QUANTITIES.iter().filter(|(name, _)| words.contains(name));
        let values = named.filter_map(|&(name, quantity)| {
            let value =
                evaluate::Evaluation::new(facts).value(&tree::Node::Quantity(quantity)).ok()?;
            Some(format!("{name} = {value}"))
        });
        values.collect::<Vec<_>>().join(", ")
    }
}
