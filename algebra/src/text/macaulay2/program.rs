//! A whole file: its statements in turn, and then the value that is asked for.

use std::collections::HashSet;

use super::convert;
use super::evaluator::Evaluator;
use super::parser::{Expression, Form, Parser, Step};
use super::polynomial::Budget;
use super::script::{Script, Statement};
use super::value::{Located, Value};
use crate::error::excerpt;
use crate::text::reading::{Drafted, Drafts, Excerpt};
use crate::{CaseOf, Draft, Error, Field, Scope};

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

/// The results of a session so far, by the names `oo`, `ooo`, `oooo` and `o1`, `o2`, ….
struct Results<'s> {
    statements: std::slice::Iter<'s, Statement>,
    /// A name that the code assigns is its own, and no result's.
    assigned: HashSet<&'s str>,
    /// Only a name that the code has is worth the cost of a value.
    mentioned: HashSet<&'s str>,
}

impl<'s> Results<'s> {
    fn new(script: &'s Script, value: Option<&'s str>) -> Self {
        let tokens = super::tokens(script.code());
        let assigned = tokens
            .windows(2)
            .filter(|pair| matches!(pair[1], "=" | ":="))
            .map(|pair| pair[0])
            .collect();
        let all = tokens.into_iter().chain(value.into_iter().flat_map(super::tokens));
        Self {
            statements: script.above_end().last().unwrap_or_default().iter(),
            assigned,
            mentioned: all.filter(|name| name.starts_with('o')).collect(),
        }
    }

    fn record(&mut self, evaluator: &mut Evaluator<'_>, value: &Value) -> Result<(), Error> {
        let Some(statement) = self.statements.next().filter(|_| !self.mentioned.is_empty()) else {
            return Ok(());
        };
        // A statement that is passed over here moves the results on too, but its own is not known.
        let value = Some(value).filter(|value| !matches!(value, Value::Nothing));
        let shifts = [
            ("oooo", evaluator.bindings.get("ooo")),
            ("ooo", evaluator.bindings.get("oo")),
            ("oo", value),
        ];
        let is_used = |name: &&str| self.mentioned.contains(name);
        let has_own = super::RESULTS.iter().any(|name| self.assigned.contains(name));
        let mut bound: Vec<(String, Value)> = Vec::new();
        if !has_own && super::RESULTS.iter().any(is_used) {
            bound.extend(
                shifts
                    .into_iter()
                    .filter_map(|(name, value)| Some((name.to_owned(), value?.clone()))),
            );
            for name in super::RESULTS {
                evaluator.bindings.remove(name);
            }
        }
        let name = format!("o{}", statement.number);
        if statement.has_prompt && is_used(&name.as_str()) {
            bound.extend(value.map(|value| (name, value.clone())));
        }
        for (name, value) in bound {
            evaluator.budget.spend(value.weight())?;
            evaluator.bindings.insert(name, value);
            // Which value a name for a result uses is not followed.
            evaluator.unused.retain(|(name, _)| name.is_some());
        }
        Ok(())
    }
}

/// Evaluates a statement, and remembers a module or ideal until something uses it.
fn execute<'a>(
    evaluator: &mut Evaluator<'a>,
    statement: &Expression<'a>,
    results: &mut Results<'_>,
) -> Result<(), Error> {
    let value = evaluator.evaluate(statement)?.value;
    if matches!(value, Value::Module(_) | Value::Ideal(_))
        && !matches!(statement.form, Form::Name(_))
    {
        evaluator.unused.push((assignment(statement).0, statement.at));
    }
    results.record(evaluator, &value)
}

/// Executes all statements but the last, which it returns.
fn prelude<'a>(
    evaluator: &mut Evaluator<'a>,
    code: &'a str,
    results: &mut Results<'_>,
) -> Result<Expression<'a>, Error> {
    let mut parser = Parser::new(code)?;
    let nothing = || Error::invalid("the input holds no module and no table").at(code, code.len());
    let mut last = parser.statement()?.ok_or_else(nothing)?;
    while let Some(next) = parser.statement()? {
        execute(evaluator, &last, results)?;
        last = next;
    }
    Ok(last)
}

pub(in crate::text) fn read<D: Scope>(text: &str, value: Option<&str>) -> Result<Drafts<D>, Error> {
    let script = Script::new(text);
    script.check(
        value.is_none_or(|value| super::tokens(value).iter().any(|name| name.starts_with("oo"))),
        None,
    )?;
    let session = script.above_end().last().unwrap_or_default();
    let part = script.excerpt(session);
    let mut evaluator = Evaluator::new(script.code());
    let mut results = Results::new(&script, value);
    let last = prelude(&mut evaluator, script.code(), &mut results)?;
    let Some(value) = value else {
        let mut contents = contents(&mut evaluator, &last)?;
        if let Drafts::One(mut reading) = contents {
            reading.notes.extend(unused(&evaluator, script.code()));
            reading.notes.extend(
                script
                    .earlier_sessions()
                    .map(|note| format!("{note} --macaulay2 --every takes them all.")),
            );
            reading.draft.description_mut().set_source(text);
            let is_all = script.sessions().iter().map(Vec::len).sum::<usize>() == session.len();
            reading.excerpt = part.filter(|_| !is_all);
            contents = Drafts::One(reading);
        }
        return Ok(contents);
    };
    execute(&mut evaluator, &last, &mut results)?;
    evaluator.text = value;
    let mut chosen =
        Parser::only_expression(value).and_then(|chosen| contents(&mut evaluator, &chosen));
    if let Ok(Drafts::One(reading)) = &mut chosen {
        reading.excerpt = part.map(|part| Excerpt { value: Some(value.to_owned()), ..part });
    }
    chosen.map_err(|error| match error.cause() {
        Error::Dimension(_) => error.cause().clone(),
        _ => Error::invalid(format!("in the value `{}`, {error}", excerpt(value))),
    })
}

/// Refuses a text that does anything but build a module, whether or not its table can be had. It returns
/// the module's field and its number of variables.
pub(in crate::text) fn ring_of_module(text: &str) -> Result<(Field, usize), Error> {
    let mut evaluator = Evaluator::new(text);
    let last = prelude(&mut evaluator, text, &mut Results::new(&Script::new(""), None))?;
    match evaluator.evaluate(&last)?.value {
        Value::Module(sum) => Ok((sum.ring.field, sum.ring.variables.len())),
        other => Err(other.expected("a module").at(text, last.at)),
    }
}

fn is_numeric(expression: &Expression<'_>) -> bool {
    match &expression.form {
        Form::Number(_) => true,
        Form::Negated(operand) => is_numeric(operand),
        Form::List(items) | Form::Sequence(items) => items.iter().all(is_numeric),
        Form::Chain(first, steps) => {
            is_numeric(first) && steps.iter().all(|step| is_numeric(&step.operand))
        }
        _ => false,
    }
}

fn contents<'a, D: Scope>(
    evaluator: &mut Evaluator<'a>,
    last: &Expression<'a>,
) -> Result<Drafts<D>, Error> {
    let (name, expression) = assignment(last);
    // Each item of a list that is written out stands or falls alone.
    let no_module = || {
        Error::invalid(
            "the last value is a list of numbers, and not a module; for a table, give its degrees and columns as CSV",
        )
    };
    if let Form::List(items) = &expression.form {
        if !items.is_empty() && items.iter().all(is_numeric) {
            return Err(evaluator.place(no_module(), expression.at));
        }
        let mut read = |item| {
            evaluator.budget = Budget::new();
            evaluator.evaluate(item).and_then(|value| reading(evaluator, value, None))
        };
        return Ok(Drafts::Many((1..).zip(items.iter().map(&mut read)).collect()));
    }
    let name = if let Form::Name(name) = last.form { Some(name) } else { name };
    match evaluator.evaluate(last)? {
        Located { value: Value::List(items), at }
            if !items.is_empty()
                && items.iter().all(|item| matches!(item.value, Value::Number(_))) =>
        {
            Err(evaluator.place(no_module(), at))
        }
        list @ Located { value: Value::List(_), .. } => {
            let readings = list.items().into_iter().map(|item| reading(evaluator, item, None));
            Ok(Drafts::Many((1..).zip(readings).collect()))
        }
        value => reading(evaluator, value, name).map(Drafts::from),
    }
}

fn reading<D: Scope>(
    evaluator: &mut Evaluator<'_>,
    last: Located,
    name: Option<&str>,
) -> Result<Drafted<D>, Error> {
    let mut notes = Vec::new();
    let advice = other_values(evaluator, &last.value);
    let variables = last.value.ring().map_or(0, |ring| ring.variables.len());
    let field = last.value.ring().map(|ring| ring.field);
    let ideal = if let Value::Ideal(ideal) = &last.value { Some(ideal.clone()) } else { None };
    let mut case = convert::module::<D>(last.value, &mut evaluator.budget, &mut notes)
        .and_then(|module| Draft::of_module(module, field, variables));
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
    let case = case.map_err(|error| evaluator.place(error, last.at))?;
    Ok(Drafted { advice: Vec::from_iter(advice), ..Drafted::new(case, notes) })
}

/// A polynomial ring or the zero ideal is seldom what a file with other modules is about.
fn other_values(evaluator: &Evaluator<'_>, taken: &Value) -> Option<String> {
    let what = match taken {
        Value::Ring(ring) if ring.relations.is_empty() => "a polynomial ring",
        Value::Ideal(ideal) if ideal.generators.is_empty() => "the zero ideal",
        _ => return None,
    };
    let choice = |name: &String| match evaluator.bindings.get(name)? {
        Value::Ideal(ideal) if !ideal.generators.is_empty() => {
            Some(format!("`comodule {}`", excerpt(name)))
        }
        Value::Ring(ring) if !ring.relations.is_empty() => Some(format!("`{}`", excerpt(name))),
        Value::Module(_) => Some(format!("`{}`", excerpt(name))),
        _ => None,
    };
    let choices: Vec<String> = evaluator.assigned.iter().rev().filter_map(choice).take(5).collect();
    (!choices.is_empty()).then(|| {
        format!(
            "The value is just {what}. --value chooses another of the file's modules: {}.",
            choices.join(", ")
        )
    })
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
