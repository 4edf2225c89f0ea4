//! What each operator means for each kind of operand.

use std::rc::Rc;

use super::evaluator::{Evaluator, adjoin};
use super::ideal::{Class, Ideal};
use super::module::Sum;
use super::parser::APPLY;
use super::planar;
use super::polynomial::Polynomial;
use super::ring::{Quotient, Ring};
use super::value::{Located, Value};
use crate::limits::MAX_NESTING;
use crate::{Error, Field, Int, Rational};

impl Evaluator<'_> {
    pub(super) fn negate(&mut self, value: Value) -> Result<Value, Error> {
        let minus_one = Value::Number(Int::from(-1).into());
        match value {
            Value::Number(number) => Ok(Value::Number(-number)),
            Value::Element(..) => self.arithmetic(minus_one, "*", value),
            other => Err(other.expected("a number or a polynomial after `-`")),
        }
    }

    pub(super) fn operate(
        &mut self,
        left: Located,
        operator: &str,
        right: Located,
    ) -> Result<Value, Error> {
        use Value::{Element, Function, Ideal, List, Matrix, Module, Number, Ring, Sequence};
        let ring = left.value.ring().or(right.value.ring()).unwrap_or(&self.ring).clone();
        if let (Some(other), false) = (right.value.ring(), matches!(operator, APPLY | "=>")) {
            ring.check_same(other)?;
        }
        let (left_at, at) = (left.at, right.at);
        let located = |at, value| Located { at, value };
        Ok(match (left.value, operator, right.value) {
            (Function(name), APPLY, value) => self.call(name, located(at, value))?,
            (field @ Value::Field(_), APPLY, Value::Monoid(names)) => Ring(adjoin(&field, names)?),
            (Element(_, first), "..", Element(_, last)) => Sequence(
                self.variables_between(&ring, &first, &last)?
                    .into_iter()
                    .map(|value| located(at, value))
                    .collect(),
            ),
            (Value::Integers, "/", modulus @ Number(_)) => {
                Value::Field(prime_field(&modulus.integer()?)?)
            }
            (_, "=>", _) => Value::Inert("an option"),
            (count @ Number(_), ":", value) => {
                let count = count.exponent()? as usize;
                self.budget.spend(count * (2 + value.weight()))?;
                Sequence(vec![located(at, value); count])
            }
            (ideal @ Ideal(_), ":", value) => {
                self.on_monomials(":", vec![located(left_at, ideal), located(at, value)])?
            }
            (from @ Number(_), "..", to @ Number(_)) => {
                let range = from.degree()?..=to.degree()?;
                self.budget.spend(3 * range.size_hint().0)?;
                Sequence(range.map(|n| located(at, Number(Int::from(n).into()))).collect())
            }

            (value @ (Number(_) | Element(..)), "_", Ring(_)) => {
                Element(ring.clone(), value.element(&ring)?)
            }
            (Ring(_), "_", index @ Number(_)) => {
                Element(ring.clone(), ring.variable(position(&index, ring.variables.len())?))
            }
            (Ideal(ideal), "_", index @ Number(_)) => {
                ideal.known.check_exact()?;
                let mut list = ideal.list();
                Element(ring, list.swap_remove(position(&index, list.len())?).1)
            }
            (
                a @ (Number(_) | Element(..)),
                "+" | "-" | "*" | "/" | "^",
                b @ (Number(_) | Element(..)),
            ) => self.arithmetic(a, operator, b)?,

            (Ideal(ideal), "^", exponent @ Number(_)) => {
                Ideal(ideal.power(exponent.exponent()?, &mut self.budget)?)
            }
            (factor @ (Element(..) | Number(_)), "*", Ideal(ideal))
                if ideal.class != Class::Ideal =>
            {
                Ideal(self.times_monomial_ideal(located(left_at, factor), &ideal)?)
            }
            (a @ Ideal(_), "+" | "*", b @ (Ideal(_) | Element(..) | Number(_)))
            | (a @ (Element(..) | Number(_)), "+" | "*", b @ Ideal(_)) => {
                let (a, b) =
                    (self.ideal(located(left_at, a), &ring)?, self.ideal(located(at, b), &ring)?);
                Ideal(if operator == "+" {
                    a.plus(b, &mut self.budget)?
                } else {
                    a.times(&b, &mut self.budget)?
                })
            }
            (Matrix(a), "|", Matrix(b)) => Matrix(a.beside(b, at)?),
            (Matrix(a), "||", Matrix(b)) => Matrix(a.above(b, at)?),

            (Ring(_), "^", rank @ Number(_)) => {
                Module(Sum::free(&ring, [0]).copies(&rank.count()?, &mut self.budget)?)
            }
            (Ring(_), "^", twists @ List(_)) => {
                let twists = located(at, twists).items();
                let twists = twists
                    .iter()
                    .map(|twist| twist.value.degree().map_err(|error| self.place(error, twist.at)));
                Module(Sum::free(&ring, twists.collect::<Result<Vec<_>, _>>()?))
            }
            (Ring(_), "/", value @ (Ideal(_) | Element(..) | List(_) | Sequence(_))) => {
                self.budget.spend(
                    ring.relations.iter().map(Polynomial::weight).sum::<usize>()
                        + ring.variables.len(),
                )?;
                let ideal = self.ideal(located(at, value), &ring)?;
                Ring(self.quotient_ring(ideal)?)
            }
            (Module(module), "^", count @ Number(_)) => {
                Module(module.power(&count.count()?, &mut self.budget)?)
            }
            (Module(a), "++", Module(b)) => Module(a.direct_sum(b)),
            (Module(a), "**", Module(b)) => Module(a.tensor(&b, &mut self.budget)?),
            (Module(a), "+", Module(b)) => Module(a.plus(&b, &mut self.budget)?),
            (Module(a), "/", Module(b)) => Module(a.modulo(&b, &mut self.budget)?),
            (Ideal(a), "/", Ideal(b)) => {
                Module(Sum::of_ideal(a).modulo(&Sum::of_ideal(b), &mut self.budget)?)
            }
            (Module(module), "/", value @ (Ideal(_) | Element(..) | List(_) | Sequence(_))) => {
                let ideal = self.ideal(located(at, value), &ring)?;
                Module(module.modulo_ideal(&ideal, &mut self.budget)?)
            }
            (value @ (Ideal(_) | Element(..)), "*", Module(module)) => {
                let ideal = self.ideal(located(left_at, value), &ring)?;
                Module(module.times_ideal(&ideal, &mut self.budget)?)
            }
            (left, _, right) => return Err(unsupported(&left, operator, &right)),
        })
    }

    /// Macaulay2 makes a `MonomialIdeal` of this product, and so keeps only the leading terms.
    fn times_monomial_ideal(&mut self, factor: Located, ideal: &Ideal) -> Result<Ideal, Error> {
        let mut factor = self.ideal(factor, &ideal.ring)?;
        if factor.generators.iter().any(|f| f.as_monomial().is_none()) {
            if self.has_other_order || ideal.class == Class::Either {
                return Err(Error::invalid(
                    "Macaulay2 may keep only the leading terms of this product; write `ideal` for `monomialIdeal`",
                ));
            }
            factor = Ideal::new(
                ideal.ring.clone(),
                factor.generators.iter().map(Polynomial::leading_monomial).collect(),
            );
        }
        factor.class = ideal.class;
        factor.times(ideal, &mut self.budget)
    }

    /// `R/I`, which for the zero ideal is R itself.
    fn quotient_ring(&mut self, ideal: Ideal) -> Result<Rc<Ring>, Error> {
        let mut relations = Vec::new();
        for generator in &ideal.generators {
            relations.push(planar::reduced(&ideal.ring, generator.clone(), &mut self.budget)?);
        }
        relations.retain(|relation| !relation.is_zero());
        if relations.is_empty() {
            return Ok(ideal.ring);
        }
        if ideal.ring.depth() >= 10 * MAX_NESTING {
            return Err(Error::past("the number of quotients in a row", 10 * MAX_NESTING));
        }
        Ok(Ring::quotient(
            Quotient { generators: ideal.list(), ambient: ideal.ring, known: ideal.known },
            relations,
        ))
    }

    pub(super) fn arithmetic(
        &mut self,
        left: Value,
        operator: &str,
        right: Value,
    ) -> Result<Value, Error> {
        // Numbers are the constants of a ring without variables.
        let ring = left.ring().or(right.ring()).cloned();
        let within = ring.clone().unwrap_or_else(|| Ring::new(Field::RATIONALS, Vec::new()));
        let (field, budget) = (within.field, &mut self.budget);
        let left = left.element(&within)?;
        let result = match operator {
            "^" => left.power(right.exponent()?, within.variables.len(), field, budget)?,
            "*" => left.times(&right.element(&within)?, field, budget)?,
            "/" => left.times(&reciprocal(&right.element(&within)?, &within)?, field, budget)?,
            "+" => left.plus(right.element(&within)?, field, budget)?,
            _ => {
                let negated = right.element(&within)?.times(
                    &within.constant(Int::from(-1).into())?,
                    field,
                    budget,
                )?;
                left.plus(negated, field, budget)?
            }
        };
        Ok(match ring {
            Some(ring) => Value::Element(ring, result),
            None => Value::Number(
                result.terms().first().map_or(Int::ZERO.into(), |term| term.1.clone()),
            ),
        })
    }
}

pub(super) fn prime_field(modulus: &Int) -> Result<Field, Error> {
    match modulus.to_i64() {
        Some(p) => Field::prime(p.unsigned_abs()),
        None => Err(Error::limit("the modulus", modulus, i64::MAX)),
    }
}

/// A subscript into so many things.
fn position(index: &Value, count: usize) -> Result<usize, Error> {
    let index = index.exponent()? as usize;
    if index < count {
        Ok(index)
    } else {
        Err(Error::invalid(format!("the subscript {index} is not below {count}")))
    }
}

fn reciprocal(divisor: &Polynomial, ring: &Rc<Ring>) -> Result<Polynomial, Error> {
    match divisor.terms() {
        [] => Err(Error::invalid(format!("division by zero in {}", ring.field))),
        [(_, value)] if divisor.degree() == 0 => ring.constant(Rational::recip(value)),
        _ => Err(Error::invalid("a polynomial can be divided only by a number")),
    }
}

fn unsupported(left: &Value, operator: &str, right: &Value) -> Error {
    let hint = match (left, operator, right) {
        (Value::Number(_) | Value::Element(..), APPLY, _) => "; write a product with `*`",
        (Value::Sequence(_), "^", _) => "; as in Macaulay2, write `(ideal(x,y))^2`",
        (Value::Ideal(_), "++" | "**", _) | (_, "++" | "**", Value::Ideal(_)) => {
            "; write `module I` for the ideal"
        }
        (Value::Ring(_), "++" | "**", _) | (_, "++" | "**", Value::Ring(_)) => {
            "; write `R^1` for the ring, and `R^1/I` for a quotient"
        }
        _ => "",
    };
    let operator =
        if operator == APPLY { "followed by".to_owned() } else { format!("`{operator}`") };
    Error::invalid(format!("{} {operator} {} is not supported{hint}", left.kind(), right.kind()))
}
