//! A whole file: its statements in turn, and then the value that is asked for.

use super::convert;
use super::evaluator::Evaluator;
use super::parser::{Expression, Form, Parser, Step};
use super::polynomial::Budget;
use super::script::Script;
use super::value::{Located, Value};
use crate::error::excerpt;
use crate::text::reading::{Contents, ReadingOf};
use crate::{CaseOf, Error, Scope};

/// The name that a statement assigns, and what it assigns; or the statement itself.
fn assignment<'e, 'a>(statement: &'e Expression<'a>) -> (Option<&'a str>, &'e Expression<'a>) {
    match statement.chain() {
        (
            Expression { form: Form::Name(name), .. },
            [Step { operator: "=" | ":=", operand, .. }],
        ) => (Some(name), operand),
        _ => (None, statement),
    }
}

/// Evaluates a statement, and remembers a module or ideal until something uses it.
fn execute<'a>(evaluator: &mut Evaluator<'a>, statement: &Expression<'a>) -> Result<(), Error> {
    if let Value::Module(_) | Value::Ideal(_) = evaluator.evaluate(statement)?.value
        && !matches!(statement.form, Form::Name(_))
    {
        evaluator.unused.push((assignment(statement).0, statement.at));
    }
    Ok(())
}

/// Executes all statements but the last, which it returns.
fn prelude<'a>(evaluator: &mut Evaluator<'a>, code: &'a str) -> Result<Expression<'a>, Error> {
    let mut parser = Parser::new(code)?;
    let nothing = || Error::invalid("the input holds no module and no table").at(code, code.len());
    let mut last = parser.statement()?.ok_or_else(nothing)?;
    while let Some(next) = parser.statement()? {
        execute(evaluator, &last)?;
        last = next;
    }
    Ok(last)
}

pub(in crate::text) fn read<D: Scope>(
    text: &str,
    value: Option<&str>,
) -> Result<Contents<D>, Error> {
    let script = Script::new(text);
    let mut evaluator = Evaluator::new(script.code());
    let last = prelude(&mut evaluator, script.code())?;
    let Some(value) = value else {
        let mut contents = contents(&mut evaluator, &last)?;
        if let Contents::One(mut reading) = contents {
            reading.notes.extend(unused(&evaluator, script.code()));
            reading.case = reading.case.with_source(text);
            contents = Contents::One(reading);
        }
        return Ok(contents);
    };
    execute(&mut evaluator, &last)?;
    evaluator.text = value;
    let chosen =
        Parser::only_expression(value).and_then(|chosen| contents(&mut evaluator, &chosen));
    chosen.map_err(|error| match error.cause() {
        Error::Dimension(_) => error.cause().clone(),
        _ => Error::invalid(format!("in the value `{}`, {error}", excerpt(value))),
    })
}

/// Refuses a text that does anything but build a module, whether or not its table can be had.
pub(in crate::text) fn check_builds_module(text: &str) -> Result<(), Error> {
    let mut evaluator = Evaluator::new(text);
    let last = prelude(&mut evaluator, text)?;
    match evaluator.evaluate(&last)?.value {
        Value::Module(_) => Ok(()),
        other => Err(other.expected("a module").at(text, last.at)),
    }
}

fn contents<'a, D: Scope>(
    evaluator: &mut Evaluator<'a>,
    last: &Expression<'a>,
) -> Result<Contents<D>, Error> {
    let (name, expression) = assignment(last);
    // Each item of a list that is written out stands or falls alone.
    if let Form::List(items) = &expression.form {
        let mut read = |item| {
            evaluator.budget = Budget::new();
            evaluator.evaluate(item).and_then(|value| reading(evaluator, value, None))
        };
        return Ok(Contents::Many((1..).zip(items.iter().map(&mut read)).collect()));
    }
    let name = if let Form::Name(name) = last.form { Some(name) } else { name };
    match evaluator.evaluate(last)? {
        list @ Located { value: Value::List(_), .. } => {
            let readings = list.items().into_iter().map(|item| reading(evaluator, item, None));
            Ok(Contents::Many((1..).zip(readings).collect()))
        }
        value => reading(evaluator, value, name).map(Contents::One),
    }
}

fn reading<D: Scope>(
    evaluator: &mut Evaluator<'_>,
    last: Located,
    name: Option<&str>,
) -> Result<ReadingOf<D>, Error> {
    let mut notes = Vec::new();
    let ideal = if let Value::Ideal(ideal) = &last.value { Some(ideal.clone()) } else { None };
    let mut case = convert::module::<D>(last.value, &mut evaluator.budget, &mut notes)
        .and_then(CaseOf::from_module);
    if let (Err(Error::Dimension(cause)), Some(ideal)) = (&mut case, ideal) {
        let quotient = convert::quotient::<D>(&ideal, &mut evaluator.budget)
            .and_then(CaseOf::<D>::from_module);
        if quotient.is_ok() {
            *cause += &match name {
                Some(name) => format!(". This is the ideal as a module; its quotient would do: add --value 'comodule {name}'"),
                None => ". This is the ideal as a module; its quotient would do: write `comodule` before it".to_owned(),
            };
        }
    }
    Ok(ReadingOf::new(case.map_err(|error| evaluator.place(error, last.at))?, notes))
}

fn unused(evaluator: &Evaluator<'_>, code: &str) -> Option<String> {
    const SHOWN: usize = 5;
    let describe = |&(name, at): &(Option<&str>, usize)| {
        let line = 1 + code[..at].matches('\n').count();
        name.map_or_else(
            || format!("the one on line {line}"),
            |name| format!("{} (line {line})", excerpt(name)),
        )
    };
    let mut names: Vec<String> = evaluator.unused.iter().take(SHOWN).map(describe).collect();
    if evaluator.unused.len() > SHOWN {
        names.push(format!("and {} more", evaluator.unused.len() - SHOWN));
    }
    (!names.is_empty()).then(|| {
        format!("Only the last value was taken. Earlier modules or ideals went unused: {}. --value chooses another.", names.join(", "))
    })
}
