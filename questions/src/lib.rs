//! Expressions about a case, such as `freedom <= window`, in Macaulay2's syntax.
//!
//! They are checked once, and can then do nothing but compute, within a limit on steps and on the
//! size of numbers. This serves the harness's own crates, and is no part of their stable interface.

#![doc(hidden)]

mod caveat;
mod check;
mod evaluate;
mod facts;
mod rays;
mod tree;
mod value;

pub use caveat::Caveat;
pub use check::{RunNames, Vocabulary};
pub use facts::Facts;
pub use tree::Type;
pub use value::Value;

use lct_algebra::limits::MAX_DIMENSION;
use lct_algebra::text::parser::Parser;
use lct_algebra::{Error, Scope};

#[derive(Debug)]
pub struct Expression {
    text: String,
    root: tree::Node,
    kind: Type,
    asks_for_verdicts: bool,
}

impl Expression {
    /// Reads an expression about cases of any dimension, and the answers of these strategies.
    pub fn new(text: &str, strategies: &[&str]) -> Result<Self, Error> {
        Self::with(text, &Vocabulary { strategies, dim: MAX_DIMENSION, run: None })
    }

    pub fn with(text: &str, vocabulary: &Vocabulary<'_>) -> Result<Self, Error> {
        let mut checker = check::Checker::new(text, vocabulary);
        let (root, kind) = checker.check(&Parser::only_expression(text)?)?;
        Ok(Self { text: text.to_owned(), root, kind, asks_for_verdicts: checker.asks_for_verdicts })
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn kind(&self) -> Type {
        self.kind
    }

    /// Whether it has `failed` or `holds`.
    pub fn asks_for_verdicts(&self) -> bool {
        self.asks_for_verdicts
    }

    #[inline]
    pub fn evaluate<D: Scope>(&self, facts: &dyn Facts<D>) -> Result<Value, Error> {
        evaluate::Evaluation::new(facts).value(&self.root).map_err(|error| *error)
    }

    /// The value, and why it says less than it seems to.
    #[inline]
    pub fn evaluate_with_caveat<D: Scope>(
        &self,
        facts: &dyn Facts<D>,
    ) -> Result<(Value, Option<Caveat>), Error> {
        let mut evaluation = evaluate::Evaluation::new(facts);
        let value = evaluation.value(&self.root).map_err(|error| *error)?;
        let caveat = evaluation.caveat(&value);
        Ok((value, caveat))
    }

    /// The values that the expression names or looks up, such as `window = 2, h(1,0) = 3`. Of a
    /// range, only the degree that decides it counts.
    pub fn explain<D: Scope>(&self, facts: &dyn Facts<D>) -> String {
        const MOST: usize = 20;
        let words: Vec<&str> = self.text.split(|c: char| !c.is_alphanumeric()).collect();
        let named = tree::QUANTITIES.iter().filter(|(name, _)| words.contains(name));
        let mut values: Vec<String> = named
            .filter_map(|&(name, quantity)| {
                let value =
                    evaluate::Evaluation::new(facts).value(&tree::Node::Quantity(quantity)).ok()?;
                Some(format!("{name} = {value}"))
            })
            .collect();
        for value in evaluate::Evaluation::new(facts).trace(&self.root) {
            if !values.contains(&value) && values.len() < MOST {
                values.push(value);
            }
        }
        values.join(", ")
    }
}
