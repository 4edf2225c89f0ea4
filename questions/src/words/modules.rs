//! The invariants of a module.

use std::sync::Arc;

use lct_algebra::{Error, Int};

use super::tables::{difference, length, place, unscaled};
use super::{Function, MODULE, MODULE_OR_IDEAL, NUMBER, Word};
use crate::caveat::Caveat;
use crate::context::Context;
use crate::facts::AnyTable;
use crate::knowledge::Knowledge;
use crate::value::{Outcome, Type, Value};

pub(super) const WORDS: &[Word] = &[
    Word {
        name: "dim",
        usage: "dim(M)",
        help: "the dimension; `dim I` is that of S/I",
        gives: Type::Number,
        takes: &[MODULE_OR_IDEAL],
        function: Function::Plain(|context, arguments| {
            context.with_module(arguments.first(), false, |_, known| Ok(known.dimension()?.into()))
        }),
        macaulay2: "dim",
    },
    Word {
        name: "depth",
        usage: "depth(M)",
        help: "the depth",
        gives: Type::Number,
        takes: &[MODULE],
        function: Function::Plain(|context, arguments| {
            context.with_module(arguments.first(), true, |_, known| Ok(known.depth()?.into()))
        }),
        macaulay2: "M -> numgens ring M - pdim prune M",
    },
    Word {
        name: "regularity",
        usage: "regularity(M)",
        help: "the Castelnuovo-Mumford regularity; `regularity I` is that of the ideal",
        gives: Type::Number,
        takes: &[MODULE_OR_IDEAL],
        function: Function::Plain(regularity),
        macaulay2: "X -> regularity prune(if instance(X, Ideal) then module X else X)",
    },
    Word {
        name: "multiplicity",
        usage: "multiplicity(M)",
        help: "the multiplicity, which is Macaulay2's `degree`",
        gives: Type::Number,
        takes: &[MODULE],
        function: Function::Plain(|context, arguments| {
            context.with_module(arguments.first(), false, |_, known| Ok(known.multiplicity()?.into()))
        }),
        macaulay2: "degree",
    },
    Word {
        name: "codim",
        usage: "codim(M)",
        help: "the number of variables less the dimension; `codim I` is that of S/I",
        gives: Type::Number,
        takes: &[MODULE_OR_IDEAL],
        function: Function::Plain(|context, arguments| {
            variables_less(context, arguments, |known| known.dimension())
        }),
        macaulay2: "X -> variablesOf(X) - dim X",
    },
    Word {
        name: "pdim",
        usage: "pdim(M)",
        help: "the projective dimension over the polynomial ring",
        gives: Type::Number,
        takes: &[MODULE],
        function: Function::Plain(|context, arguments| {
            variables_less(context, arguments, |known| known.depth())
        }),
        macaulay2: "M -> pdim prune M + variablesOf(M) - numgens ring M",
    },
    Word {
        name: "h",
        usage: "h(i,n)",
        help: "the dimension of the i-th local cohomology in degree n; of another module, h(i,n,M)",
        gives: Type::Number,
        takes: &[NUMBER, NUMBER, MODULE],
        function: Function::Plain(entry),
        macaulay2: "(i, n, M) -> hilbertFunction(-n, ext(i, M))",
    },
    Word {
        name: "aInvariant",
        usage: "aInvariant(i,M)",
        help: "the highest degree of the i-th local cohomology",
        gives: Type::Number,
        takes: &[NUMBER, MODULE],
        function: Function::Plain(|context, arguments| {
            let i = arguments[0].integer("a column")?.try_into().unwrap_or(usize::MAX);
            context.with_table(arguments.get(1), false, |context, table| {
                context.steps.spend(length(table) / 8)?;
                Ok(degrees(table)
                    .rfind(|&n| table.scaled_difference(i, n).is_some_and(|entry| !entry.is_zero()))
                    .into())
            })
        }),
        macaulay2: "(i, M) -> -min flatten degrees ext(i, M)",
    },
    Word {
        name: "hVector",
        usage: "hVector(M)",
        help: "the coefficients of the numerator of the reduced Hilbert series, from degree 0 or from a lower one",
        gives: Type::List,
        takes: &[MODULE],
        function: Function::Plain(|context, arguments| {
            context.with_table(arguments.first(), false, h_vector)
        }),
        macaulay2: "M -> (c := hashTable apply(numerator' M, (e, v) -> e#0 => v); apply(toList(min append(keys c, 0) .. max keys c), e -> if c#?e then c#e else 0))",
    },
    Word {
        name: "hDegree",
        usage: "hDegree(M)",
        help: "the degree of that numerator",
        gives: Type::Number,
        takes: &[MODULE],
        function: Function::Plain(|context, arguments| {
            context.with_table(arguments.first(), false, |_, table| {
                Ok(table.hilbert_numerator().last().map(|term| i64::from(term.0)).into())
            })
        }),
        macaulay2: "M -> max apply(numerator' M, (e, v) -> e#0)",
    },
    Word {
        name: "isCM",
        usage: "isCM(M)",
        help: "whether it is Cohen-Macaulay",
        gives: Type::Truth,
        takes: &[MODULE],
        function: Function::Plain(|context, arguments| {
            context.with_module(arguments.first(), true, |_, known| Ok(known.is_cohen_macaulay()?.into()))
        }),
        macaulay2: "M -> pdim prune M == codim M",
    },
    Word {
        name: "isSerre",
        usage: "isSerre(r,M)",
        help: "whether it is equidimensional and has Serre's property (S_r)",
        gives: Type::Truth,
        takes: &[NUMBER, MODULE],
        function: Function::Plain(|context, arguments| {
            let r = arguments[0].integer("the r of isSerre")?;
            lower_columns_all(context, arguments.get(1), |i, dual| {
                i128::from(dual) <= i128::from(i) - i128::from(r)
            })
        }),
        macaulay2: "(r, M) -> all(dim M, i -> ext(i, M) == 0 or dim ext(i, M) <= i - r)",
    },
    Word {
        name: "isUnmixed",
        usage: "isUnmixed(M)",
        help: "whether all associated primes have one dimension, which is isSerre(1)",
        gives: Type::Truth,
        takes: &[MODULE],
        function: Function::Plain(|context, arguments| {
            lower_columns_all(context, arguments.first(), |i, dual| dual < i)
        }),
        macaulay2: "M -> (
    isMonomial := isQuotientModule M and numgens M == 1 and isMonomialIdeal ideal relations M and relations M != 0;
    all(associatedPrimes(if isMonomial then monomialIdeal relations M else M), P -> dim P == dim M))",
    },
    Word {
        name: "isGeneralizedCM",
        usage: "isGeneralizedCM(M)",
        help: "whether each local cohomology below the dimension has finite length",
        gives: Type::Truth,
        takes: &[MODULE],
        function: Function::Plain(|context, arguments| {
            lower_columns_all(context, arguments.first(), |_, dual| dual == 0)
        }),
        macaulay2: "M -> all(dim M, i -> dim ext(i, M) <= 0)",
    },
    Word {
        name: "isBuchsbaum",
        usage: "isBuchsbaum(S/I)",
        help: "whether it is Buchsbaum, for a squarefree I",
        gives: Type::Truth,
        takes: &[MODULE],
        function: Function::Plain(is_buchsbaum),
        macaulay2: "M -> all(dim M, i -> ideal vars ring M * ext(i, M) == 0)",
    },
    Word {
        name: "isSequentiallyCM",
        usage: "isSequentiallyCM(S/I)",
        help: "whether it is sequentially Cohen-Macaulay",
        gives: Type::Truth,
        takes: &[MODULE],
        function: Function::Costly(is_sequentially_cohen_macaulay),
        macaulay2: "M -> all(dim M + 1, i -> (E := ext(i, M); E == 0 or (dim E == i and pdim E == codim E)))",
    },
    Word {
        name: "over",
        usage: "over(p, EXPR)",
        help: "the value over the prime field of characteristic p, for a monomial module",
        gives: Type::Unknown,
        takes: &[NUMBER, NUMBER],
        function: Function::Over,
        macaulay2: "(p, f) -> (
    usual := (S, I, M);
    S = polynomials(if p == 0 then QQ else ZZ/p, numgens S);
    moved := X -> if X == 0 then ideal 0_S else ideal apply(X_*, m -> S_(first exponents m));
    I = moved I;
    M = if M === (first usual)^1/usual#1 then S^1/I else module I;
    found := f();
    (S, I, M) = usual;
    found)",
    },
];

fn degrees(table: &dyn AnyTable) -> std::ops::RangeInclusive<i64> {
    let (lowest, highest) = table.window().unwrap_or((1, 0));
    lowest.into()..=highest.into()
}

fn regularity(context: &mut Context<'_>, arguments: &[Value]) -> Outcome {
    context.with_module(arguments.first(), true, |_, known| {
        let own = known.regularity()?.map(i64::from);
        Ok(match arguments.first() {
            Some(Value::Ideal(ideal)) if ideal.generators().is_empty() => Value::Null,
            // Only the unit ideal has the quotient zero.
            Some(Value::Ideal(_)) => own.map_or(0, |own| own + 1).into(),
            _ => own.into(),
        })
    })
}

fn variables_less(
    context: &mut Context<'_>,
    arguments: &[Value],
    column: fn(Knowledge<'_>) -> Result<Option<usize>, Error>,
) -> Outcome {
    let variables = match arguments.first() {
        Some(Value::Quotient(ideal) | Value::Ideal(ideal)) => Some(ideal.variables()),
        _ => context.description()?.variables(),
    };
    let Some(variables) = variables else { return context.lacks(Caveat::NoRing) };
    context.with_module(arguments.first(), true, |_, known| {
        Ok(column(known)?.and_then(|column| variables.checked_sub(column)).into())
    })
}

fn entry(context: &mut Context<'_>, arguments: &[Value]) -> Outcome {
    let (i, n) = place(arguments)?;
    context.with_table(arguments.get(2), false, |context, table| {
        let top = *degrees(table).end();
        let columns = table.last_column() + 1;
        if n > top || i == 0 || i >= columns {
            return Ok(difference(table, i, n));
        }
        if arguments.len() == 2 {
            if context.entries.is_empty() {
                context.entries = table.scaled_entries(length(table) + 2);
            }
            let row = usize::try_from(n.abs_diff(top))
                .ok()
                .and_then(|below| context.entries.chunks(columns).nth(below));
            if let Some(row) = row {
                return Ok(unscaled(&row[i], table.denominator()));
            }
        }
        context.steps.spend(length(table))?;
        Ok(table.entry(i, n).into())
    })
}

fn h_vector(context: &mut Context<'_>, table: &dyn AnyTable) -> Outcome {
    let terms = table.hilbert_numerator();
    let Some((first, last)) = terms.first().zip(terms.last()) else { return Ok(Value::Null) };
    let start = first.0.min(0);
    context.spend_on_items(start.abs_diff(last.0) as usize)?;
    let mut coefficients = vec![Value::Small(0); start.abs_diff(last.0) as usize + 1];
    terms
        .into_iter()
        .for_each(|(n, value)| coefficients[start.abs_diff(n) as usize] = value.into());
    Ok(coefficients.into_iter().collect())
}

/// The dimension of the dual of column i, unless that is zero. It is i less the number of times that the
/// column's differences add up to 0, each time summed once more.
fn dual_dimension(table: &dyn AnyTable, i: usize) -> Option<u32> {
    let mut series: Vec<Int> =
        degrees(table).filter_map(|n| table.scaled_difference(i, n).cloned()).collect();
    series.iter().find(|value| !value.is_zero())?;
    let has_pole = |_: &u32| {
        let mut sum = Int::ZERO;
        for value in &mut series {
            sum += &*value;
            value.clone_from(&sum);
        }
        !sum.is_zero()
    };
    Some((1..=i as u32).rev().find(has_pole).unwrap_or(0))
}

/// Whether each column below the dimension that is not zero passes the test, with the dimension of its dual.
fn lower_columns_all(
    context: &mut Context<'_>,
    module: Option<&Value>,
    test: impl Fn(u32, u32) -> bool,
) -> Outcome {
    context.with_table(module, true, |context, table| {
        context.steps.spend(length(table) * table.last_column())?;
        let passes = |i: usize| dual_dimension(table, i).is_none_or(|dual| test(i as u32, dual));
        Ok(table.dimension().map(|dimension| (0..dimension).all(passes)).into())
    })
}

fn is_buchsbaum(context: &mut Context<'_>, arguments: &[Value]) -> Outcome {
    let is_squarefree = match (arguments.first(), context.subject()?) {
        (Some(Value::Quotient(ideal)), _) => ideal.is_squarefree(),
        (_, Some(subject)) => subject.is_squarefree(),
        (_, None) => return context.lacks_subject(),
    };
    if !is_squarefree {
        return context.lacks(Caveat::NotSquarefree);
    }
    lower_columns_all(context, arguments.first(), |_, dual| dual == 0)
}

/// Each dual must be zero or Cohen–Macaulay of dimension i. The table shows its dimension, and settles most
/// cases. Otherwise the depth must be above i, modulo the components whose dimension is.
fn is_sequentially_cohen_macaulay(context: &mut Context<'_>, arguments: &[Value]) -> Outcome {
    if !matches!(arguments.first(), Some(Value::Quotient(_))) && context.subject()?.is_none() {
        return context.lacks_subject();
    }
    let is_cohen_macaulay = lower_columns_all(context, arguments.first(), |_, _| false)?;
    if is_cohen_macaulay != Value::Truth(false)
        || lower_columns_all(context, arguments.first(), |i, dual| dual == i)?
            == Value::Truth(false)
    {
        return Ok(is_cohen_macaulay);
    }
    let ideal = arguments
        .first()
        .filter(|module| **module != Value::Case)
        .cloned()
        .map_or_else(|| context.own_ideal(), Ok)?;
    let (Value::Quotient(ideal) | Value::Ideal(ideal)) = ideal else { return Ok(Value::Null) };
    for (i, part) in ideal.dimension_filtration()?.into_iter().enumerate() {
        let part = Value::Quotient(Arc::new(part));
        if context.with_module(Some(&part), false, |_, known| {
            Ok(known.depth()?.is_some_and(|depth| depth <= i).into())
        })? == Value::Truth(true)
        {
            return Ok(false.into());
        }
    }
    Ok(true.into())
}
