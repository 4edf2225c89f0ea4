//! Polynomial rings and their quotients, and the brackets that declare them.

use std::rc::Rc;

use super::evaluator::Evaluator;
use super::parser::{Expression, Form, Step};
use super::polynomial::Polynomial;
use super::value::{Located, Value};
use crate::limits::MAX_VARIABLES;
use crate::{Degree, Error, Field, Rational};

/// A standard graded polynomial ring, modulo homogeneous relations.
#[derive(Debug, PartialEq)]
pub(super) struct Ring {
    pub(super) field: Field,
    pub(super) variables: Vec<String>,
    pub(super) relations: Vec<Polynomial>,
}

impl Ring {
    pub(super) fn new(field: Field, variables: Vec<String>) -> Rc<Self> {
        Rc::new(Self { field, variables, relations: Vec::new() })
    }

    pub(super) fn quotient(&self, relations: Vec<Polynomial>) -> Rc<Self> {
        let relations = [self.relations.clone(), relations].concat();
        Rc::new(Self { field: self.field, variables: self.variables.clone(), relations })
    }

    pub(super) fn variable(&self, i: usize) -> Polynomial {
        Polynomial::monomial((0..self.variables.len()).map(|j| u32::from(i == j)).collect())
    }

    pub(super) fn one(&self) -> Polynomial {
        Polynomial::monomial(smallvec::smallvec![0; self.variables.len()])
    }

    pub(super) fn constant(&self, value: Rational) -> Result<Polynomial, Error> {
        Ok(Polynomial::term(
            smallvec::smallvec![0; self.variables.len()],
            self.field.element(value)?,
        ))
    }

    pub(super) fn check_same(self: &Rc<Self>, other: &Rc<Self>) -> Result<(), Error> {
        if Rc::ptr_eq(self, other) || self == other {
            Ok(())
        } else {
            Err(Error::invalid("these values belong to different rings"))
        }
    }
}

/// A variable's name and its subscripts.
type Variable<'a> = (&'a str, Vec<Degree>);

/// The name under which a variable with subscripts is looked up.
pub(super) fn subscripted(name: &str, subscripts: &[Degree]) -> String {
    match subscripts {
        [] => name.to_owned(),
        [only] => format!("{name}_{only}"),
        _ => format!(
            "{name}_({})",
            subscripts.iter().map(Degree::to_string).collect::<Vec<_>>().join(",")
        ),
    }
}

pub(super) fn subscripts(value: Located) -> Result<Vec<Degree>, Error> {
    value.items().iter().map(|item| item.value.degree()).collect()
}

fn check_count(count: u64) -> Result<(), Error> {
    if count > MAX_VARIABLES as u64 {
        return Err(Error::limit(
            "the number of variables",
            format!("at least {count}"),
            MAX_VARIABLES,
        ));
    }
    Ok(())
}

/// The variables from `first` to `last`: by letter, or over a box of subscripts.
fn range(first: &Variable<'_>, last: &Variable<'_>) -> Result<Vec<String>, Error> {
    let letters: Vec<char> = ('a'..='z').chain('A'..='Z').collect();
    let letter = |(name, _): &Variable<'_>| letters.iter().position(|c| c.to_string() == *name);
    if let (Some(from), Some(to), [], []) = (letter(first), letter(last), &first.1[..], &last.1[..])
    {
        return Ok((from..=to).map(|i| letters[i].to_string()).collect());
    }
    if first.0 != last.0 || first.1.len() != last.1.len() {
        return Err(Error::invalid("a range of variables looks like `a..d` or `x_0..x_3`"));
    }
    let mut all = vec![Vec::new()];
    for (&from, &to) in first.1.iter().zip(&last.1) {
        check_count(all.len() as u64 * (to - from + 1).max(0) as u64)?;
        all = all
            .iter()
            .flat_map(|prefix| (from..=to).map(move |i| [&prefix[..], &[i]].concat()))
            .collect();
    }
    Ok(all.iter().map(|subscripts| subscripted(first.0, subscripts)).collect())
}

impl<'a> Evaluator<'a> {
    /// The variables that the items of `[…]` declare. Names here are symbols, whatever they are bound to.
    pub(super) fn variables(&mut self, items: &[Expression<'a>]) -> Result<Vec<String>, Error> {
        let mut names = Vec::new();
        for item in items {
            self.declare(item, &mut names).map_err(|error| self.place(error, item.at))?;
        }
        if names.is_empty() {
            return Err(Error::invalid("a ring needs at least one variable"));
        }
        Ok(names)
    }

    fn declare(&mut self, item: &Expression<'a>, names: &mut Vec<String>) -> Result<(), Error> {
        let (first, steps) = item.chain();
        let declared = match (&first.form, steps) {
            (Form::List(items) | Form::Sequence(items), []) => self.variables(items)?,
            (Form::Name(option), [Step { operator: "=>", operand, .. }]) => {
                return self.option(option, operand, names.len());
            }
            (_, [start @ .., Step { operator: "..", operand, .. }]) => {
                let (last, end) = operand.chain();
                range(&self.variable(first, start)?, &self.variable(last, end)?)?
            }
            _ => self
                .variable(first, steps)
                .map(|(name, subscripts)| vec![subscripted(name, &subscripts)])?,
        };
        check_count((names.len() + declared.len()) as u64)?;
        for name in declared {
            if names.contains(&name) {
                return Err(Error::invalid(format!(
                    "the variable `{}` is repeated",
                    crate::error::excerpt(&name)
                )));
            }
            names.push(name);
        }
        Ok(())
    }

    fn variable(
        &mut self,
        first: &Expression<'a>,
        steps: &[Step<'a>],
    ) -> Result<Variable<'a>, Error> {
        match (&first.form, steps) {
            (Form::Name(name), []) => Ok((name, Vec::new())),
            (Form::Name(name), [Step { operator: "_", operand, .. }]) => {
                Ok((name, subscripts(self.evaluate(operand)?)?))
            }
            _ => Err(Error::invalid("expected a variable such as `x`, `x_0` or `x..z`")),
        }
    }

    fn option(
        &mut self,
        name: &str,
        value: &Expression<'a>,
        variables: usize,
    ) -> Result<(), Error> {
        let standard = match name {
            // None of these changes a module's table.
            "MonomialOrder" | "MonomialSize" | "Heft" | "Weights" | "Global" | "Join" => true,
            "Degrees" => {
                let degrees = self.evaluate(value)?.items();
                degrees.len() >= variables
                    && degrees.iter().all(|degree| degree.value.degree() == Ok(1))
            }
            "DegreeRank" => self.evaluate(value)?.value.degree() == Ok(1),
            _ => {
                return Err(Error::invalid(format!(
                    "the ring option `{}` is not supported",
                    crate::error::excerpt(name)
                )));
            }
        };
        if standard {
            Ok(())
        } else {
            Err(Error::invalid("this grading is not standard: every variable must have degree 1"))
        }
    }

    /// Makes the ring's variables stand for its elements, as Macaulay2's `use` does.
    pub(super) fn use_ring(&mut self, ring: &Rc<Ring>) -> Result<(), Error> {
        self.budget.spend(4 * ring.variables.len())?;
        for (i, name) in ring.variables.iter().enumerate() {
            self.bindings.insert(name.clone(), Value::Element(ring.clone(), ring.variable(i)));
        }
        self.ring = ring.clone();
        Ok(())
    }
}
