//! Computing an expression on one case.

use smallvec::SmallVec;

use super::tree::{Binary, Fold, Node, Quantity};
use super::value::{Outcome, Value};
use crate::limits::{MAX_EXPRESSION_STEPS, Steps};
use crate::{AnyRay, Candidate, DecompositionOf, Error, Int, Scope, TableOf, fraction};

/// What an expression can ask of a case. Nothing is asked that it does not need. `None` is what the
/// case does not have, and an error is what cannot be known.
pub trait Facts<D: Scope> {
    fn table(&self) -> Result<&TableOf<D>, Error>;
    fn has_module(&self) -> Result<bool, Error>;
    fn freedom(&self) -> Result<Option<u32>, Error>;
    fn margin(&self) -> Result<Option<u32>, Error>;
    /// The number of different valid answers.
    fn distinct(&self) -> Result<u32, Error>;
    /// The valid answer of a strategy.
    fn answer(&self, strategy: &str) -> Result<Option<&DecompositionOf<D>>, Error>;

    /// Its number of terms and its largest denominator, if they are known without it.
    fn size_of_answer(&self, _strategy: &str) -> Option<(u32, i64)> {
        None
    }
}

pub(super) struct Evaluation<'a, D: Scope, F> {
    facts: &'a F,
    variables: SmallVec<[i64; 4]>,
    steps: Steps,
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

impl<'a, D: Scope, F: Facts<D>> Evaluation<'a, D, F> {
    pub(super) fn new(facts: &'a F) -> Self {
        let steps = Steps::new("the number of steps for one case", MAX_EXPRESSION_STEPS);
        Self { facts, variables: SmallVec::new(), steps, entries: Vec::new() }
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
        match node {
            Node::Constant(value) => Ok(value.clone()),
            Node::Variable(_) => self.value(node),
            Node::Quantity(quantity) => self.quantity(*quantity),
            Node::Binary(operation, operands) => {
                let (a, b) = (self.value(&operands[0])?, self.value(&operands[1])?);
                operation.apply(a, b, &mut self.steps)
            }
            Node::If(parts) => match self.value(&parts[0])? {
                Value::Truth(truth) => self.value(&parts[if truth { 1 } else { 2 }]),
                _ => Ok(Value::Null),
            },
            Node::Abs(operand) => match self.value(operand)? {
                negative if negative < Value::Small(0) => {
                    Binary::Minus.apply(Value::Small(0), negative, &mut self.steps)
                }
                other => Ok(other),
            },
            Node::Fold(fold, parts) => self.fold(*fold, parts),
            Node::Entry(place) | Node::Difference(place) => {
                let Some([i, n]) = self.integers([&place[0], &place[1]], "a column or degree")?
                else {
                    return Ok(Value::Null);
                };
                let last = self.facts.table()?.last_column();
                match usize::try_from(i).ok().filter(|&i| i <= last) {
                    None => Ok(Value::Small(0)),
                    Some(i) if matches!(node, Node::Entry(_)) => self.entry(i, n),
                    Some(i) => self.difference(i, n),
                }
            }
            Node::Hilbert(degree) => {
                let Some([n]) = self.integers([degree], "a degree")? else {
                    return Ok(Value::Null);
                };
                let table = self.facts.table()?;
                self.steps.spend(table.rows().len())?;
                Ok(table.hilbert_function(&n.into()).into())
            }
            Node::Terms(strategy) => Ok(match self.facts.size_of_answer(strategy) {
                Some((terms, _)) => Value::Small(terms.into()),
                None => {
                    optional(self.facts.answer(strategy)?.map(|answer| answer.terms().len() as i64))
                }
            }),
            Node::Denominator(strategy) => self.denominator(strategy),
            Node::Coefficient(strategy, name, numbers) => self.coefficient(strategy, name, numbers),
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

    fn quantity(&self, quantity: Quantity) -> Outcome {
        let facts = self.facts;
        let column = |column: Option<usize>| optional(column.map(|i| i as i64));
        let occupied = || facts.table().map(|table| Some(table).filter(|table| !table.is_zero()));
        Ok(match quantity {
            Quantity::Window => Value::Small(facts.table()?.width() as i64),
            Quantity::Rank => facts.table()?.rank().into(),
            Quantity::Freedom => optional(facts.freedom()?),
            Quantity::Dim => column(facts.table()?.dimension()),
            Quantity::Depth => column(facts.table()?.depth()),
            Quantity::Regularity => optional(facts.table()?.regularity()),
            Quantity::Lo => optional(occupied()?.map(TableOf::lowest)),
            Quantity::Hi => optional(occupied()?.map(TableOf::highest)),
            Quantity::IsIntegral => Value::Truth(facts.table()?.is_integral()),
            Quantity::HasModule => Value::Truth(facts.has_module()?),
            Quantity::Margin => optional(facts.margin()?),
            Quantity::Distinct => Value::Small(facts.distinct()?.into()),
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
        let depth = self.variables.len();
        self.variables.push(from);
        for n in from..=to {
            self.steps.spend(1)?;
            self.variables[depth] = n;
            match (fold, self.value(body)?) {
                (Fold::All, Value::Truth(true))
                | (Fold::Any | Fold::Count, Value::Truth(false)) => {}
                (Fold::All | Fold::Any, last) | (_, last @ Value::Null) => {
                    total = last;
                    break;
                }
                (Fold::Count, _) => {
                    total = Binary::Plus.apply(total, Value::Small(1), &mut self.steps)?
                }
                (Fold::Sum, term) => total = Binary::Plus.apply(total, term, &mut self.steps)?,
            }
        }
        self.variables.pop();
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
        // Further down, hⁱ(n) is the sum of a(i,j) · C(j − n + i − 1, i − 1).
        self.steps.spend(table.rows().len())?;
        let term = |(j, row): (i32, &D::Entries)| {
            &row[i] * (Int::from(j) - Int::from(n) + Int::from(i - 1)).choose(i - 1)
        };
        Ok(unscaled(&(table.lowest()..).zip(table.rows()).map(term).sum(), table.denominator()))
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

    /// A ray that does not exist has the coefficient 0, so that ranges need no care.
    fn coefficient(&mut self, strategy: &str, name: &str, numbers: &[Node; 3]) -> Outcome {
        let numbers = self.integers(numbers.each_ref(), "a power, truncation or twist")?;
        let (Some([power, truncation, twist]), Some(answer)) =
            (numbers, self.facts.answer(strategy)?)
        else {
            return Ok(Value::Null);
        };
        let name = if name == "m" && power == 0 { "R" } else { name };
        let find = || {
            let candidate = Candidate::named(
                name,
                power.try_into().ok()?,
                truncation.try_into().ok()?,
                twist.try_into().ok()?,
            );
            let ray = D::narrow(AnyRay::Candidate(candidate.ok()?))?;
            let place = answer.terms().binary_search_by(|term| term.ray.cmp(&ray)).ok()?;
            Some(answer.terms()[place].coefficient.clone().into())
        };
        Ok(find().unwrap_or(Value::Small(0)))
    }
}
