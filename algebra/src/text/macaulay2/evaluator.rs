//! Walking expressions: names, assignments and chains of operations.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use indexmap::IndexSet;

use super::parser::{ADJOIN, Expression, Form, Step};
use super::planar;
use super::polynomial::{Budget, Polynomial};
use super::ring::Ring;
use super::subscripts::{subscripted, subscripts};
use super::value::{Located, Value};
use crate::error::excerpt;
use crate::limits::MAX_NESTING;
use crate::{Error, Field, Int, parse_rational};

pub(super) const FUNCTIONS: [&str; 27] = [
    "saturate",
    "radical",
    "dual",
    "symbolicPower",
    "GF",
    "ideal",
    "monomialIdeal",
    "intersect",
    "module",
    "comodule",
    "matrix",
    "map",
    "coker",
    "cokernel",
    "image",
    "ker",
    "kernel",
    "subquotient",
    "directSum",
    "transpose",
    "gens",
    "generators",
    "vars",
    "ring",
    "use",
    "trim",
    "hashTable",
];

pub(super) struct Evaluator<'a> {
    pub(super) text: &'a str,
    pub(super) bindings: HashMap<String, Value>,
    /// The names assigned with `:=`, which hide the global ones from then on.
    pub(super) locals: HashSet<&'a str>,
    /// The names that the text has assigned, the latest last.
    pub(super) assigned: IndexSet<String>,
    /// The name, if any, and the offset of each module or ideal that nothing has used yet.
    pub(super) unused: Vec<(Option<&'a str>, usize)>,
    /// Whether some ring has a monomial order of its own.
    pub(super) has_other_order: bool,
    /// The ring in use, to which a matrix or ideal of plain numbers belongs.
    pub(super) ring: Rc<Ring>,
    pub(super) budget: Budget,
}

impl<'a> Evaluator<'a> {
    /// Starts with R = QQ\[x,y\].
    pub(super) fn new(text: &'a str) -> Self {
        let ring = Ring::new(Field::RATIONALS, vec!["x".to_owned(), "y".to_owned()]);
        let variable = |i| Value::Element(ring.clone(), ring.variable(i));
        let bindings = [("R", Value::Ring(ring.clone())), ("x", variable(0)), ("y", variable(1))];
        let bindings = bindings.into_iter().map(|(name, value)| (name.to_owned(), value)).collect();
        Self {
            text,
            bindings,
            locals: HashSet::new(),
            assigned: IndexSet::new(),
            unused: Vec::new(),
            has_other_order: false,
            ring,
            budget: Budget::new(),
        }
    }

    pub(super) fn place(&self, error: Error, at: usize) -> Error {
        error.at(self.text, at)
    }

    pub(super) fn evaluate(&mut self, expression: &Expression<'a>) -> Result<Located, Error> {
        let at = expression.at;
        self.value(expression)
            .map(|value| Located { at, value })
            .map_err(|error| self.place(error, at))
    }

    fn value(&mut self, expression: &Expression<'a>) -> Result<Value, Error> {
        match &expression.form {
            Form::Nothing => Ok(Value::Nothing),
            Form::Text(text) => Ok(Value::Text((*text).into())),
            Form::Not(_) | Form::If(_) => Err(Error::invalid("conditions are not supported")),
            Form::Number(digits) => match digits.parse::<i64>() {
                Ok(small) => Ok(Value::Number(Int::from(small).into())),
                Err(_) => parse_rational(digits).map(Value::Number),
            },
            Form::Name(name) => self.look_up(name),
            Form::List(items) => self.all(items).map(Value::List),
            Form::Sequence(items) => self.all(items).map(Value::Sequence),
            Form::Negated(operand) => {
                self.evaluate(operand).and_then(|operand| self.negate(operand.value))
            }
            Form::Chain(first, steps) => self.chain(first, steps),
        }
    }

    fn all(&mut self, items: &[Expression<'a>]) -> Result<Vec<Located>, Error> {
        self.budget.spend(items.len())?;
        items.iter().map(|item| self.evaluate(item)).collect()
    }

    /// The value as an element of `ring`, with the degrees that Macaulay2 sees in it.
    pub(super) fn element(&mut self, value: Value, ring: &Rc<Ring>) -> Result<Polynomial, Error> {
        planar::reduced(ring, value.element(ring)?, &mut self.budget)
    }

    pub(super) fn check_global(&self, name: &str) -> Result<(), Error> {
        if self.locals.contains(name) {
            return Err(Error::invalid(format!(
                "`{}` was assigned with `:=`, which is not supported here",
                excerpt(name)
            )));
        }
        Ok(())
    }

    pub(super) fn look_up(&mut self, name: &str) -> Result<Value, Error> {
        if let Some(value) = self.bindings.get(name) {
            self.budget.spend(value.weight())?;
            if let Value::Module(_) | Value::Ideal(_) = value
                && let Some(place) = self.unused.iter().rposition(|unused| unused.0 == Some(name))
            {
                self.unused.remove(place);
            }
            return Ok(value.clone());
        }
        match name {
            "QQ" => Ok(Value::Field(Field::RATIONALS)),
            "ZZ" => Ok(Value::Integers),
            "null" => Ok(Value::Nothing),
            "true" | "false" => Ok(Value::Inert("a truth value")),
            "RR" | "CC" => Err(Error::invalid(format!("{name} is not exact: the field must be QQ or ZZ/p, and QQ gives the same table for rational coefficients"))),
            "frac" => Err(Error::invalid("the field must be QQ or ZZ/p")),
            _ => FUNCTIONS.iter().find(|known| **known == name).map(|known| Value::Function(known)).ok_or_else(|| {
                let variables = excerpt(&self.ring.variables.join(", "));
                Error::invalid(format!(
                    "unknown name `{}`: it is not assigned, not a variable ({variables}) and not a supported function",
                    excerpt(name)
                ))
            }),
        }
    }

    fn chain(&mut self, first: &Expression<'a>, steps: &[Step<'a>]) -> Result<Value, Error> {
        let (mut value, rest) = self.head(first, steps)?;
        for step in rest {
            let result = match (step.operator, &step.operand.form) {
                (ADJOIN, Form::List(items)) => {
                    self.variables(items).and_then(|names| adjoin(&value, names)).and_then(|ring| {
                        self.use_ring(&ring)?;
                        Ok(Value::Ring(ring))
                    })
                }
                (operator, _) => {
                    let right = self.evaluate(&step.operand)?;
                    self.budget.spend(1).and_then(|()| {
                        self.operate(Located { at: first.at, value }, operator, right)
                    })
                }
            };
            let at = if step.operator == super::parser::APPLY { first.at } else { step.at };
            value = result.map_err(|error| self.place(error, at))?;
        }
        Ok(value)
    }

    /// The start of a chain, where a name may be a symbol and not a value; and the steps left.
    fn head<'s>(
        &mut self,
        first: &Expression<'a>,
        steps: &'s [Step<'a>],
    ) -> Result<(Value, &'s [Step<'a>]), Error> {
        let (Form::Name(name), [step, rest @ ..]) = (&first.form, steps) else {
            return Ok((self.evaluate(first)?.value, steps));
        };
        let value = match (*name, step.operator, &step.operand.form) {
            (_, "=" | ":=", _) => {
                let right = self.evaluate(&step.operand)?;
                if step.operator == ":=" {
                    self.locals.insert(name);
                }
                self.assign(name, right.value)?
            }
            ("Degree", "=>", _) => Value::Shift(self.evaluate(&step.operand)?.value.degree()?),
            ("monoid", ADJOIN, Form::List(items)) => Value::Monoid(self.variables(items)?),
            (_, "_", _) => {
                let right = self.evaluate(&step.operand)?;
                let variable =
                    subscripts(right.clone()).ok().map(|subscripts| subscripted(name, &subscripts));
                match variable.filter(|variable| {
                    self.bindings.contains_key(variable) || !self.is_container(name)
                }) {
                    Some(variable)
                        if self.bindings.contains_key(&variable)
                            && self.bindings.contains_key(*name) =>
                    {
                        return Err(self.place(has_own_value(name), first.at));
                    }
                    Some(variable) => self.look_up(&variable)?,
                    None => self.evaluate(first).and_then(|left| self.operate(left, "_", right))?,
                }
            }
            _ => return Ok((self.evaluate(first)?.value, steps)),
        };
        Ok((value, rest))
    }

    fn is_container(&self, name: &str) -> bool {
        matches!(self.bindings.get(name), Some(Value::Ring(_) | Value::Ideal(_)))
    }

    fn assign(&mut self, name: &str, value: Value) -> Result<Value, Error> {
        self.budget.spend(value.weight())?;
        if value.depth() > MAX_NESTING {
            return Err(Error::limit("the depth of nesting", value.depth(), MAX_NESTING));
        }
        // A ring comes into use when it is assigned to a global name.
        if let Value::Ring(ring) = &value
            && !self.locals.contains(name)
        {
            self.use_ring(ring)?;
        }
        if self.assigned.shift_remove(name) {
            self.budget.spend(self.assigned.len() / 64)?;
        }
        self.assigned.insert(name.to_owned());
        self.bindings.insert(name.to_owned(), value.clone());
        Ok(value)
    }
}

/// To Macaulay2, `x_0` is then a part of the value of `x`, and no variable.
pub(super) fn has_own_value(name: &str) -> Error {
    let name = excerpt(name);
    Error::invalid(format!(
        "`{name}` has a value of its own, so `{name}_…` is not the variable of that name; rename one of the two"
    ))
}

/// The polynomial ring over a field.
pub(super) fn adjoin(coefficients: &Value, variables: Vec<String>) -> Result<Rc<Ring>, Error> {
    match coefficients {
        Value::Field(field) => Ok(Ring::new(*field, variables)),
        Value::Integers => Err(Error::invalid(
            "the coefficients are ZZ, which is not a field; choose QQ or ZZ/p, as the table may depend on it",
        )),
        other => Err(other.expected("the field QQ or ZZ/p before the variables")),
    }
}
