//! Computing an expression on one case.

use lct_algebra::Error;
use smallvec::SmallVec;

use crate::arithmetic::Binary;
use crate::caveat::Caveat;
use crate::context::{Context, STEPS};
use crate::explain::Quantity;
use crate::facts::Facts;
use crate::tree::Node;
use crate::value::{Outcome, Value};
use crate::words::{Fold, Function, Word};
use crate::{other_field, script};

/// The value of arithmetic on numbers alone.
pub(crate) fn constant(node: &Node) -> Option<Value> {
    match node {
        Node::Constant(value) => Some(value.clone()),
        Node::Binary(operation, operands) => {
            operation.apply(constant(&operands[0])?, constant(&operands[1])?, &mut { STEPS }).ok()
        }
        _ => None,
    }
}

pub(crate) struct Evaluation<'a> {
    context: Context<'a>,
    /// Where the result is to be explained, what has been looked up.
    pub(crate) trace: Option<Vec<Quantity>>,
    variables: SmallVec<[i64; 4]>,
    /// Whether the latest truth value came from a range in which nothing applied.
    is_empty: bool,
}

impl<'a> Evaluation<'a> {
    pub(crate) fn new(facts: &'a dyn Facts, dim: usize) -> Self {
        Self {
            context: Context::new(facts, dim),
            trace: None,
            variables: SmallVec::new(),
            is_empty: false,
        }
    }

    /// The first limit that an entry of a list has passed.
    pub(crate) fn passed_limit(self) -> Option<Error> {
        self.context.passed_limit.map(|cause| *cause)
    }

    /// For the value of the whole expression.
    pub(crate) fn caveat(&self, value: &Value) -> Option<Caveat> {
        match value {
            Value::List(_) if value.has_unknown() => Some(Caveat::PastLimit),
            Value::Truth(true) if self.is_empty => Some(Caveat::Empty),
            Value::Truth(false) if self.context.has_missed_sum => Some(Caveat::NoSumFound),
            _ => self.context.lack.filter(|_| value.has_null()),
        }
    }

    /// `None` for an `if` without `else` that does not apply.
    fn if_it_applies(&mut self, node: &Node) -> Outcome<Option<Value>> {
        match node {
            Node::Absent => Ok(None),
            Node::If(parts) => match self.value(&parts[0])? {
                Value::Truth(truth) => self.if_it_applies(&parts[if truth { 1 } else { 2 }]),
                _ => Ok(Some(Value::Null)),
            },
            _ => self.value(node).map(Some),
        }
    }

    /// Likewise for an entry of a list, which alone is lost if it passes a limit.
    fn entry(&mut self, node: &Node) -> Outcome<Option<Value>> {
        let depth = self.variables.len();
        match self.if_it_applies(node) {
            Err(cause) if cause.is_past_limit() => {
                self.variables.truncate(depth);
                self.context.passed_limit.get_or_insert(cause);
                Ok(Some(Value::PastLimit))
            }
            entry => entry,
        }
    }

    #[inline(always)]
    pub(crate) fn value(&mut self, node: &Node) -> Outcome {
        match node {
            Node::Constant(Value::Small(number)) => Ok(Value::Small(*number)),
            Node::Variable(depth) => Ok(Value::Small(self.variables[*depth])),
            _ => self.compound(node),
        }
    }

    fn compound(&mut self, node: &Node) -> Outcome {
        self.context.steps.spend(1)?;
        self.is_empty = false;
        match node {
            Node::Constant(value) => Ok(value.clone()),
            Node::Variable(_) => self.value(node),
            Node::Call(word, arguments) => self.call(word, arguments),
            Node::Binary(operation, operands) => {
                let left = self.value(&operands[0])?;
                let right = self.value(&operands[1])?;
                self.is_empty = false;
                self.context.apply(
                    *operation,
                    self.context.known(left)?,
                    self.context.known(right)?,
                )
            }
            Node::Not(operand) => Ok(match self.value(operand)? {
                Value::Truth(truth) => Value::Truth(!truth),
                null => null,
            }),
            Node::Connective(deciding, operands) => {
                let decided = Value::Truth(*deciding);
                let left = self.value(&operands[0])?;
                if left == decided {
                    return Ok(left);
                }
                let is_left_empty = self.is_empty;
                let right = self.value(&operands[1])?;
                self.is_empty &= is_left_empty || right == decided;
                Ok(if left == Value::Null && right != decided { left } else { right })
            }
            Node::If(_) | Node::Absent => Ok(self.if_it_applies(node)?.unwrap_or(Value::Null)),
            Node::List(items) => {
                items.iter().map(|item| Ok(self.entry(item)?.unwrap_or(Value::Null))).collect()
            }
            Node::Expected(kind, field) => match self.value(field)? {
                value if value == Value::Null || value.kind() == *kind => Ok(value),
                value => Err(Box::new(Error::invalid(format!(
                    "expected {} in the field, found {}",
                    kind.noun(),
                    lct_algebra::text::excerpt(&value.exact())
                )))),
            },
            Node::Over(parts) => self.over(&parts[0], &parts[1]),
            Node::Measure(place, expression) => match self.context.facts.measured(*place) {
                // A stored null has lost its reason, and may stand for infinity.
                Some(value) if !value.has_null() && !value.has_unknown() => Ok(value.clone()),
                _ => {
                    let outer = std::mem::take(&mut self.variables);
                    let value = self.value(expression);
                    self.variables = outer;
                    value
                }
            },
            Node::Fold(fold, text, parts) => {
                let total = self.fold(*fold, parts)?;
                // Otherwise the trace has what was looked up for the values that count.
                let is_quantity = match fold {
                    Fold::Sum | Fold::Count => true,
                    Fold::All => total == Value::Truth(true),
                    Fold::Any => total == Value::Truth(false),
                    Fold::Apply => false,
                };
                if let Some(trace) = self.trace.as_mut().filter(|_| is_quantity) {
                    trace.push(Quantity {
                        label: text.clone(),
                        code: script::translated(node, &self.variables, self.variables.len()),
                        value: total.clone(),
                        is_told: matches!(fold, Fold::Sum | Fold::Count),
                    });
                }
                Ok(total)
            }
        }
    }

    fn over(&mut self, characteristic: &Node, body: &Node) -> Outcome {
        let characteristic = self.value(characteristic)?;
        if characteristic == Value::Null {
            return Ok(Value::Null);
        }
        let field = other_field::field_of(&characteristic)?;
        let found = other_field::with_facts(self.context.facts, field, |facts| {
            let mut inner = Evaluation::new(facts, self.context.dim);
            inner.context.steps = self.context.steps.clone();
            inner.variables = self.variables.clone();
            inner.trace = self.trace.as_ref().map(|_| Vec::new());
            let value = inner.value(body);

            self.context.steps = inner.context.steps;
            self.context.lack = self.context.lack.or(inner.context.lack);
            self.context.passed_limit =
                self.context.passed_limit.take().or(inner.context.passed_limit);
            self.is_empty = inner.is_empty;
            if let Some((trace, own)) = self.trace.as_mut().zip(inner.trace) {
                trace.extend(own.into_iter().map(|quantity| quantity.over(&characteristic)));
            }
            value
        })?;
        found.unwrap_or_else(|| self.context.lacks(Caveat::NotMonomial))
    }

    /// A word is null if one of its arguments is. Only arithmetic takes an infinite one.
    fn call(&mut self, word: &'static Word, nodes: &[Node]) -> Outcome {
        let mut arguments: SmallVec<[Value; 3]> = SmallVec::new();
        for node in nodes {
            match self.value(node)? {
                Value::Null => return Ok(Value::Null),
                value if value.is_infinite() && !matches!(word.function, Function::Silent(_)) => {
                    return self.context.lacks(Caveat::NotFinite);
                }
                value => arguments.push(self.context.known(value)?),
            }
        }
        self.is_empty = false;
        let value = match word.function {
            Function::Plain(compute) | Function::Silent(compute) => {
                compute(&mut self.context, &arguments)?
            }
            Function::Costly(compute) => {
                self.context.once(word.name, &arguments, |context| compute(context, &arguments))?
            }
            Function::Fold(_) | Function::Over | Function::Measure => Value::Null,
        };
        if word.is_quantity() && self.trace.is_some() {
            let quantity = self.quantity(word, nodes, value.clone());
            self.trace.get_or_insert_default().push(quantity);
        }
        Ok(value)
    }

    fn fold(&mut self, fold: Fold, [from, to, body]: &[Node; 3]) -> Outcome {
        let mut ends = [0; 2];
        for (end, node) in ends.iter_mut().zip([from, to]) {
            match self.value(node)? {
                Value::Null => return Ok(Value::Null),
                value if value.is_infinite() => return self.context.lacks(Caveat::NotFinite),
                value => *end = value.integer("the end of a range")?,
            }
        }
        let mut total = match fold {
            Fold::All => Value::Truth(true),
            Fold::Any => Value::Truth(false),
            Fold::Sum | Fold::Count | Fold::Apply => Value::Small(0),
        };
        let depth = self.variables.len();
        let noted = self.trace.as_ref().map_or(0, Vec::len);
        let mut is_empty = true;
        let mut items = Vec::new();
        self.variables.push(0);
        for n in ends[0]..=ends[1] {
            self.context.steps.spend(1)?;
            self.variables[depth] = n;
            let term =
                if fold == Fold::Apply { self.entry(body) } else { self.if_it_applies(body) }?;
            is_empty &= term.is_none() || self.is_empty;
            match (fold, term) {
                (Fold::Apply, term) => {
                    self.context.spend_on_items(1)?;
                    items.push(term.unwrap_or(Value::Null));
                    continue;
                }
                (_, None)
                | (Fold::All, Some(Value::Truth(true)))
                | (Fold::Any | Fold::Count, Some(Value::Truth(false))) => {}
                // A later value may still decide `all` or `any`.
                (_, Some(Value::Null)) => total = Value::Null,
                (Fold::All | Fold::Any, Some(deciding)) => {
                    total = deciding;
                    break;
                }
                (Fold::Count, _) => {
                    total = Binary::Plus.apply(total, Value::Small(1), &mut self.context.steps)?
                }
                (Fold::Sum, Some(term)) => total = self.context.apply(Binary::Plus, total, term)?,
            }
            if let Some(trace) = &mut self.trace {
                trace.truncate(noted);
            }
        }
        self.variables.pop();
        self.is_empty = is_empty;
        Ok(if fold == Fold::Apply { items.into_iter().collect() } else { total })
    }
}
