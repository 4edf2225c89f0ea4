//! Computing an expression on one case.

use smallvec::SmallVec;

use super::caveat::Caveat;
use super::facts::Facts;
use super::rays;
use super::tree::{Fold, Node, Quantity};
use super::value::{Binary, Outcome, Value};
use lct_algebra::limits::{MAX_EXPRESSION_STEPS, Steps};
use lct_algebra::text::listed;
use lct_algebra::{Int, Scope, TableOf, fraction};

const STEPS: Steps = Steps::new("the number of steps for one case", MAX_EXPRESSION_STEPS);

/// The value of arithmetic on numbers alone.
pub(super) fn constant(node: &Node) -> Option<Value> {
    match node {
        Node::Constant(value) => Some(value.clone()),
        Node::Binary(operation, operands) => {
            let mut steps = STEPS;
            operation.apply(constant(&operands[0])?, constant(&operands[1])?, &mut steps).ok()
        }
        _ => None,
    }
}

pub(super) struct Evaluation<'a, D: Scope> {
    facts: &'a dyn Facts<D>,
    /// Where the result is to be explained, what has been looked up.
    trace: Option<Vec<String>>,
    variables: SmallVec<[i64; 4]>,
    steps: Steps,
    /// Whether the latest truth value came from a range in which nothing applied.
    is_empty: bool,
    has_missed_sum: bool,
    /// The entries times the denominator, from the top of the window down as far as they were needed.
    entries: Vec<D::Entries>,
}

fn optional<T: Into<i64>>(number: Option<T>) -> Value {
    number.map_or(Value::Null, |number| Value::Small(number.into()))
}

#[inline]
fn unscaled(entry: &Int, denominator: &Int) -> Value {
    match entry.to_i64().filter(|_| denominator.is_one()) {
        Some(small) => Value::Small(small),
        None => fraction(entry.clone(), denominator.clone()).into(),
    }
}

impl<'a, D: Scope> Evaluation<'a, D> {
    pub(super) fn new(facts: &'a dyn Facts<D>) -> Self {
        Self {
            facts,
            trace: None,
            variables: SmallVec::new(),
            steps: STEPS,
            is_empty: false,
            has_missed_sum: false,
            entries: Vec::new(),
        }
    }

    /// For the value of the whole expression.
    pub(super) fn caveat(&self, value: &Value) -> Option<Caveat> {
        match value {
            Value::Truth(true) if self.is_empty => Some(Caveat::Empty),
            Value::Truth(false) if self.has_missed_sum => Some(Caveat::NoSumFound),
            _ => None,
        }
    }

    /// What `node` looks up on the way to its value.
    pub(super) fn trace(mut self, node: &Node) -> Vec<String> {
        self.trace = Some(Vec::new());
        self.value(node).ok().and(self.trace).unwrap_or_default()
    }

    #[inline]
    fn noted(&mut self, value: Value, name: impl FnOnce() -> String) -> Outcome {
        if let Some(trace) = &mut self.trace {
            trace.push(format!("{} = {}", name(), lct_algebra::text::excerpt(&value.to_string())));
        }
        Ok(value)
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

    #[inline(always)]
    pub(super) fn value(&mut self, node: &Node) -> Outcome {
        match node {
            Node::Constant(Value::Small(number)) => Ok(Value::Small(*number)),
            Node::Variable(depth) => Ok(Value::Small(self.variables[*depth])),
            _ => self.compound(node),
        }
    }

    fn compound(&mut self, node: &Node) -> Outcome {
        self.steps.spend(1)?;
        self.is_empty = false;
        match node {
            Node::Constant(value) => Ok(value.clone()),
            Node::Variable(_) => self.value(node),
            Node::Quantity(quantity) => self.quantity(*quantity),
            Node::Binary(operation, operands) => {
                let (a, b) = (self.value(&operands[0])?, self.value(&operands[1])?);
                self.is_empty = false;
                operation.apply(a, b, &mut self.steps)
            }
            Node::Not(operand) => Ok(match self.value(operand)? {
                Value::Truth(truth) => Value::Truth(!truth),
                null => null,
            }),
            Node::Connective(deciding, operands) => {
                let (decided, left) = (Value::Truth(*deciding), self.value(&operands[0])?);
                if left == decided {
                    return Ok(left);
                }
                let is_left_empty = self.is_empty;
                let right = self.value(&operands[1])?;
                self.is_empty &= is_left_empty || right == decided;
                Ok(if left == Value::Null && right != decided { left } else { right })
            }
            Node::If(_) | Node::Absent => Ok(self.if_it_applies(node)?.unwrap_or(Value::Null)),
            Node::Abs(operand) => match self.value(operand)? {
                negative if negative < Value::Small(0) => {
                    Binary::Minus.apply(Value::Small(0), negative, &mut self.steps)
                }
                other => Ok(other),
            },
            Node::Fold(fold @ (Fold::All | Fold::Any), _, parts) => self.fold(*fold, parts),
            Node::Fold(fold, text, parts) => {
                let total = self.fold(*fold, parts)?;
                self.noted(total, || text.clone())
            }
            Node::Entry(place) | Node::Difference(place) => {
                let Some([i, n]) = self.integers([&place[0], &place[1]], "a column or degree")?
                else {
                    return Ok(Value::Null);
                };
                let last = self.facts.table()?.last_column();
                let is_entry = matches!(node, Node::Entry(_));
                let value = match usize::try_from(i).ok().filter(|&i| i <= last) {
                    None => Value::Small(0),
                    Some(i) if is_entry => self.entry(i, n)?,
                    Some(i) => self.difference(i, n)?,
                };
                self.noted(value, || format!("{}({i},{n})", if is_entry { 'h' } else { 'a' }))
            }
            Node::Hilbert(degree) => {
                let Some([n]) = self.integers([degree], "a degree")? else {
                    return Ok(Value::Null);
                };
                let table = self.facts.table()?;
                self.steps.spend(table.rows().len())?;
                self.noted(table.hilbert_function(&n.into()).into(), || format!("hilbert({n})"))
            }
            Node::Terms(strategy) => {
                let terms = match self.facts.size_of_answer(strategy) {
                    Some((terms, _)) => Value::Small(terms.into()),
                    None => optional(
                        self.facts.answer(strategy)?.map(|answer| answer.terms().len() as i64),
                    ),
                };
                self.noted(terms, || format!("terms(\"{strategy}\")"))
            }
            Node::Denominator(strategy) => {
                let largest = self.denominator(strategy)?;
                self.noted(largest, || format!("denominator(\"{strategy}\")"))
            }
            Node::Coefficient(strategy, name, numbers, dim) => {
                self.coefficient(strategy, name, numbers, *dim)
            }
            Node::Holds(name) => Ok(self.facts.holds(name)?.map_or(Value::Null, Value::Truth)),
        }
    }

    /// `None` if one of them is null.
    #[inline(always)]
    fn integers<const N: usize>(
        &mut self,
        nodes: [&Node; N],
        what: &str,
    ) -> Outcome<Option<[i64; N]>> {
        let mut integers = [0; N];
        for (integer, node) in integers.iter_mut().zip(nodes) {
            match self.value(node)? {
                Value::Null => return Ok(None),
                value => *integer = value.integer(what)?,
            }
        }
        Ok(Some(integers))
    }

    fn quantity(&mut self, quantity: Quantity) -> Outcome {
        let facts = self.facts;
        let column = |column: Option<usize>| optional(column.map(|i| i as i64));
        let occupied = || facts.table().map(|table| Some(table).filter(|table| !table.is_zero()));
        Ok(match quantity {
            Quantity::Window => Value::Small(facts.table()?.width() as i64),
            Quantity::Rank => facts.table()?.rank().into(),
            Quantity::Freedom => optional(facts.freedom()?),
            Quantity::Dim => column(facts.table()?.dimension()),
            // No module has such a table.
            Quantity::Depth | Quantity::Regularity if facts.is_outside()? => Value::Null,
            Quantity::Depth => column(facts.table()?.depth()),
            Quantity::Regularity => optional(facts.table()?.regularity()),
            Quantity::Lo => optional(occupied()?.map(TableOf::lowest)),
            Quantity::Hi => optional(occupied()?.map(TableOf::highest)),
            Quantity::IsIntegral => Value::Truth(facts.table()?.is_integral()),
            Quantity::HasModule => Value::Truth(facts.has_module()?),
            Quantity::Margin => optional(facts.margin()?),
            Quantity::Distinct => Value::Small(facts.distinct()?.into()),
            Quantity::IsFinite => {
                let is_finite = facts.is_finite()?;
                self.has_missed_sum |= !is_finite && !facts.is_outside()?;
                Value::Truth(is_finite)
            }
            Quantity::Multiplicity => facts.table()?.multiplicity().into(),
            Quantity::Index => optional(facts.origin().map(|(index, _)| index as i64)),
            Quantity::Generator => {
                facts.origin().map_or(Value::Null, |(_, name)| Value::Name(name.to_owned().into()))
            }
            Quantity::Failed => facts.failed()?.map_or(Value::Null, Value::Truth),
        })
    }

    fn fold(&mut self, fold: Fold, [from, to, body]: &[Node; 3]) -> Outcome {
        let Some([from, to]) = self.integers([from, to], "the end of a range")? else {
            return Ok(Value::Null);
        };
        let mut total = match fold {
            Fold::All => Value::Truth(true),
            Fold::Any => Value::Truth(false),
            Fold::Sum | Fold::Count => Value::Small(0),
        };
        let (depth, noted) = (self.variables.len(), self.trace.as_ref().map_or(0, Vec::len));
        let mut is_empty = true;
        self.variables.push(from);
        for n in from..=to {
            self.steps.spend(1)?;
            self.variables[depth] = n;
            let term = self.if_it_applies(body)?;
            is_empty &= term.is_none() || self.is_empty;
            match (fold, term) {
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
                    total = Binary::Plus.apply(total, Value::Small(1), &mut self.steps)?
                }
                (Fold::Sum, Some(term)) => {
                    total = Binary::Plus.apply(total, term, &mut self.steps)?
                }
            }
            if let Some(trace) = &mut self.trace {
                trace.truncate(noted);
            }
        }
        self.variables.pop();
        self.is_empty = is_empty;
        Ok(total)
    }

    fn difference(&self, i: usize, n: i64) -> Outcome {
        let table = self.facts.table()?;
        let place = usize::try_from(i128::from(n) - i128::from(table.lowest())).ok();
        let row = place.and_then(|place| table.rows().get(place));
        Ok(row.map_or(Value::Small(0), |row| unscaled(&row[i], table.denominator())))
    }

    fn entry(&mut self, i: usize, n: i64) -> Outcome {
        let table = self.facts.table()?;
        if n > table.highest().into() || i == 0 {
            return self.difference(i, n);
        }
        if self.entries.is_empty() {
            self.entries
                .extend(table.scaled_cohomology().take(table.rows().len() + 2).map(|(_, row)| row));
        }
        let below_top = n.abs_diff(table.highest().into());
        if let Some(row) = usize::try_from(below_top).ok().and_then(|place| self.entries.get(place))
        {
            return Ok(unscaled(&row[i], table.denominator()));
        }
        self.steps.spend(table.rows().len())?;
        Ok(table.entry(i, n).into())
    }

    fn denominator(&mut self, strategy: &str) -> Outcome {
        if let Some((_, denominator)) = self.facts.size_of_answer(strategy) {
            return Ok(Value::Small(denominator));
        }
        let Some(answer) = self.facts.answer(strategy)? else { return Ok(Value::Null) };
        self.steps.spend(answer.terms().len() / 8)?;
        let largest = answer.terms().iter().map(|term| term.coefficient.denom()).max();
        Ok(unscaled(largest.unwrap_or(&Int::ONE), &Int::ONE))
    }

    fn coefficient(&mut self, strategy: &str, name: &str, nodes: &[Node], dim: usize) -> Outcome {
        let mut numbers: SmallVec<[Option<i64>; 8]> = SmallVec::new();
        for node in nodes {
            numbers.push(self.integers([node], "the number of a ray")?.map(|[number]| number));
        }
        let (Some(ray), Some(answer)) =
            (rays::named(name, &numbers, dim)?, self.facts.answer(strategy)?)
        else {
            return Ok(Value::Null);
        };
        self.noted(rays::coefficient(answer, &ray).into(), || {
            let numbers: Vec<i64> = numbers.into_iter().flatten().collect();
            format!("coefficient(\"{strategy}\",\"{name}\",{})", listed(&numbers))
        })
    }
}
