//! The operations that are read only for monomial ideals of a polynomial ring.

use super::evaluator::Evaluator;
use super::ideal::{Class, Ideal};
use super::value::{Located, Value};
use crate::Error;
use crate::combinatorics::Ideal as Monomials;

/// The steps that each is charged, since a short one can be long to find.
const COST: usize = 10_000;

impl Evaluator<'_> {
    /// `name` is a function, or `:`.
    pub(super) fn on_monomials(
        &mut self,
        name: &str,
        arguments: Vec<Located>,
    ) -> Result<Value, Error> {
        self.budget.spend(COST)?;
        let Some(Value::Ideal(first)) = arguments.first().map(|first| first.value.clone()) else {
            return Err(Error::invalid(format!("`{name}` is supported only for an ideal")));
        };
        let mut monomials = |ideal: &Ideal| {
            let monomials =
                ideal.monomials(&mut self.budget)?.filter(|_| ideal.ring.relations.is_empty());
            monomials.ok_or_else(|| {
                Error::invalid(format!(
                    "`{name}` is supported only for monomial ideals of a polynomial ring"
                ))
            })
        };
        let ideal = monomials(&first)?;
        let result = match (name, &arguments[1..]) {
            ("radical", []) => ideal.radical(),
            ("dual", []) if first.class == Class::Ideal => {
                return Err(Error::invalid("as in Macaulay2, write `dual monomialIdeal I`"));
            }
            ("dual", []) => ideal.dual(),
            ("saturate", []) => ideal.saturation(&Monomials::maximal(ideal.variables())),
            ("symbolicPower", [exponent]) => ideal.symbolic_power(exponent.value.exponent()?),
            (
                "saturate" | ":",
                [Located { value: other @ (Value::Ideal(_) | Value::Element(..)), .. }],
            ) => {
                let other = monomials(&match other {
                    Value::Ideal(other) => {
                        first.ring.check_same(&other.ring).map(|()| other.clone())?
                    }
                    element => {
                        Ideal::new(first.ring.clone(), vec![element.clone().element(&first.ring)?])
                    }
                })?;
                if name == ":" { ideal.colon(&other) } else { ideal.saturation(&other) }
            }
            _ => {
                return Err(Error::invalid(format!(
                    "`{name}` is not supported with these arguments"
                )));
            }
        };
        // The class that Macaulay2 gives the others differs between its versions.
        let class = if name == "dual" { Class::MonomialIdeal } else { Class::Either };
        Ok(Value::Ideal(first.of_monomials(result?, &mut self.budget)?.of_class(class)))
    }
}
