//! Monomial ideals.

use std::sync::Arc;

use lct_algebra::Error;
use lct_algebra::combinatorics::Ideal;

use super::{Compute, Function, IDEAL, NUMBER, Parameter, Word};
use crate::value::{Outcome, Type, Value};

/// A word that makes an ideal.
const fn making(
    name: &'static str,
    usage: &'static str,
    help: &'static str,
    takes: &'static [Parameter],
    compute: Compute,
    macaulay2: &'static str,
) -> Word {
    Word {
        name,
        usage,
        help,
        gives: Type::Ideal,
        takes,
        function: Function::Costly(compute),
        macaulay2,
    }
}

/// A word that is quick to read off ideals.
const fn reading(gives: Type, word: Word) -> Word {
    let Function::Costly(compute) = word.function else { return word };
    Word { gives, function: Function::Plain(compute), ..word }
}

pub(super) const WORDS: &[Word] = &[
    reading(
        Type::Module,
        making(
            "/",
            "S/I",
            "the quotient",
            &[Parameter::One(&[Type::Ring]), IDEAL],
            |_, given| Ok(Value::Quotient(Arc::clone(shared(&given[1])?))),
            "($1/$2)",
        ),
    ),
    making(
        "+",
        "I + J",
        "the sum",
        &[IDEAL, IDEAL],
        |_, given| combine(given, Ideal::sum),
        "($1 + $2)",
    ),
    making(
        "*",
        "I * J",
        "the product",
        &[IDEAL, IDEAL],
        |_, given| combine(given, Ideal::product),
        "($1 * $2)",
    ),
    making(
        "^",
        "I^s",
        "the power",
        &[IDEAL, NUMBER],
        |_, given| Ok(shared(&given[0])?.power(exponent(&given[1])?)?.into()),
        "($1)^$2",
    ),
    making(
        ":",
        "I : J",
        "the quotient of ideals",
        &[IDEAL, IDEAL],
        |_, given| combine(given, Ideal::colon),
        "($1 : $2)",
    ),
    making(
        "intersect",
        "intersect(I,J,…)",
        "the intersection",
        &[IDEAL, Parameter::Several(&[Type::Ideal])],
        |_, given| combine(given, Ideal::intersection),
        "intersect",
    ),
    making(
        "saturate",
        "saturate(I,J)",
        "the saturation by J, or without J by the variables",
        &[IDEAL, Parameter::Optional(&[Type::Ideal])],
        saturate,
        "saturate",
    ),
    making(
        "radical",
        "radical I",
        "the radical",
        &[IDEAL],
        |_, given| Ok(shared(&given[0])?.radical()?.into()),
        "I -> if I == 1 then I else ideal gens radical I",
    ),
    making(
        "dual",
        "dual I",
        "the Alexander dual, with respect to the least common multiple of the generators",
        &[IDEAL],
        |_, given| Ok(shared(&given[0])?.dual()?.into()),
        "I -> if I == 0 then ideal 1_S else if I == 1 then ideal 0_S else ideal gens dual monomialIdeal I",
    ),
    making(
        "symbolicPower",
        "symbolicPower(I,s)",
        "the symbolic power, which keeps embedded primes",
        &[IDEAL, NUMBER],
        |_, given| Ok(shared(&given[0])?.symbolic_power(exponent(&given[1])?)?.into()),
        "(I, s) -> if I == 0 or I == 1 or s == 0 then I^s else ideal gens symbolicPower(I, s)",
    ),
    reading(
        Type::Truth,
        making(
            "==",
            "I == J",
            "whether they are equal",
            &[IDEAL, IDEAL],
            |_, given| Ok((given[0] == given[1]).into()),
            "($1 == $2)",
        ),
    ),
    reading(
        Type::Truth,
        making(
            "!=",
            "I != J",
            "whether they differ",
            &[IDEAL, IDEAL],
            |_, given| Ok((given[0] != given[1]).into()),
            "($1 != $2)",
        ),
    ),
    Word {
        gives: Type::Truth,
        ..making(
            "isSubset",
            "isSubset(I,J)",
            "whether I lies in J",
            &[IDEAL, IDEAL],
            |_, given| Ok(shared(&given[0])?.is_subset(shared(&given[1])?)?.into()),
            "isSubset",
        )
    },
    reading(
        Type::Truth,
        making(
            "isSquareFree",
            "isSquareFree I",
            "whether it is squarefree",
            &[IDEAL],
            |_, given| Ok(shared(&given[0])?.is_squarefree().into()),
            "I -> isSquareFree monomialIdeal I",
        ),
    ),
    reading(
        Type::Number,
        making(
            "numgens",
            "numgens I",
            "the number of minimal generators; `numgens S` is that of the variables",
            &[Parameter::One(&[Type::Ideal, Type::Ring])],
            |_, given| {
                Ok(if let Value::Ideal(ideal) = &given[0] {
                    ideal.generators().len()
                } else {
                    shared(&given[0])?.variables()
                }
                .into())
            },
            "X -> if instance(X, Ideal) then numColumns mingens X else numgens ring X",
        ),
    ),
];

fn shared(value: &Value) -> Outcome<&Arc<Ideal>> {
    match value {
        Value::Ideal(ideal) | Value::Quotient(ideal) => Ok(ideal),
        other => Err(Box::new(Error::invalid(format!("expected an ideal, found {other}")))),
    }
}

fn exponent(value: &Value) -> Outcome<u32> {
    match value.integer("the exponent of an ideal")? {
        negative @ ..0 => Err(Box::new(Error::invalid(format!(
            "the exponent of an ideal is {negative}, which is negative"
        )))),
        exponent => Ok(exponent
            .try_into()
            .map_err(|_| Error::past("the exponent of an ideal", u32::MAX))?),
    }
}

/// From left to right, over two or more ideals.
fn combine(given: &[Value], operation: fn(&Ideal, &Ideal) -> Result<Ideal, Error>) -> Outcome {
    given[1..].iter().try_fold(given[0].clone(), |left, right| {
        Ok(operation(shared(&left)?, shared(right)?)?.into())
    })
}

fn saturate(_: &mut crate::context::Context<'_>, given: &[Value]) -> Outcome {
    let ideal = shared(&given[0])?;
    if given.len() == 2 {
        combine(given, Ideal::saturation)
    } else {
        Ok(ideal.saturation(&Ideal::maximal(ideal.variables()))?.into())
    }
}
