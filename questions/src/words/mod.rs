//! The words of the language. Each has one entry, in the file of its group.

mod answers;
mod betti;
mod graphs;
mod ideals;
mod modules;
mod numbers;
mod tables;

pub(crate) use tables::least_column_of_rank;

use crate::context::Context;
use crate::value::{Outcome, Type, Value};

/// Each group under its heading.
pub static GROUPS: [(&str, &[Word]); 8] = [
    ("The case and its table", tables::WORDS),
    ("Modules; M is the case's, if it is left out", modules::WORDS),
    ("Betti numbers, of a quotient M by a monomial ideal", betti::WORDS),
    ("Monomial ideals", ideals::WORDS),
    ("Graphs", graphs::WORDS),
    ("Decompositions", answers::WORDS),
    ("In `find`", answers::OF_RUN),
    ("Numbers and ranges", numbers::WORDS),
];

#[derive(Debug)]
pub struct Word {
    pub name: &'static str,
    /// How it is written.
    pub usage: &'static str,
    pub help: &'static str,
    pub gives: Type,
    pub(crate) takes: &'static [Parameter],
    pub(crate) function: Function,
    /// A function in Macaulay2 that computes it without this program; an expression for a name, and a
    /// pattern with `$1` and `$2` for an operator. It is empty where there is none.
    pub(crate) macaulay2: &'static str,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Parameter {
    /// Of one of these types. A mistake is told against the first.
    One(&'static [Type]),
    /// Likewise for the last, which may be left out.
    Optional(&'static [Type]),
    /// Likewise for all the rest, of which there is at least one.
    Several(&'static [Type]),
    /// Of the same type as the argument before it.
    Alike,
    Name(Quoted),
}

/// What a string names.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Quoted {
    Strategy,
    Ray,
    Generator,
    Conjecture,
    Measure,
    Anything,
}

/// It gets arguments of the types that its word takes, none of which is null.
type Compute = fn(&mut Context<'_>, &[Value]) -> Outcome;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Function {
    Plain(Compute),
    /// Its value is remembered for the case.
    Costly(Compute),
    /// Arithmetic, which an explanation does not mention.
    Silent(Compute),
    Fold(Fold),
    /// It evaluates its second argument on another case.
    Over,
    /// It stands for the expression of a measure.
    Measure,
}

/// What is done with the values of a function over a range.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fold {
    All,
    Any,
    Sum,
    Count,
    Apply,
}

const NUMBER: Parameter = Parameter::One(&[Type::Number]);
const IDEAL: Parameter = Parameter::One(&[Type::Ideal]);
const MODULE: Parameter = Parameter::Optional(&[Type::Module]);
/// Macaulay2 has these words for an ideal too.
const MODULE_OR_IDEAL: Parameter = Parameter::Optional(&[Type::Module, Type::Ideal]);

pub(crate) fn all() -> impl Iterator<Item = &'static Word> {
    GROUPS.iter().flat_map(|group| group.1)
}

pub(crate) fn named(name: &str) -> Option<&'static Word> {
    all().find(|word| word.name == name)
}

impl Parameter {
    pub(crate) fn accepts(self, kind: Type) -> bool {
        matches!(self, Self::One(kinds) if kinds.contains(&kind))
    }
}

impl Word {
    /// A word without arguments, and without code for Macaulay2.
    const fn bare(name: &'static str, gives: Type, help: &'static str, compute: Compute) -> Self {
        Self {
            name,
            usage: name,
            help,
            gives,
            takes: &[],
            function: Function::Plain(compute),
            macaulay2: "",
        }
    }

    pub(crate) fn is_operator(&self) -> bool {
        !self.name.starts_with(char::is_alphabetic)
    }

    /// Whether an explanation shows its value.
    pub(crate) fn is_quantity(&self) -> bool {
        self.gives.is_printable() && !matches!(self.function, Function::Silent(_))
    }

    pub(crate) fn is_of_answers(&self) -> bool {
        answers::WORDS.iter().any(|word| word.name == self.name)
    }

    /// Whether an ideal and its initial ideal may differ in it, though their quotients have the same table.
    pub(crate) fn looks_past_the_table(&self) -> bool {
        let mut words = betti::WORDS.iter().chain(ideals::WORDS);
        let is_alike = ["comodule", "/", "extremalBetti"].contains(&self.name);
        self.name == "isSequentiallyCM" || (!is_alike && words.any(|word| word.name == self.name))
    }

    pub(crate) fn may_read_the_module(&self) -> bool {
        let mut on_arguments = graphs::WORDS.iter().chain(ideals::WORDS).chain(numbers::WORDS);
        !["G", "field"].contains(&self.name) && on_arguments.all(|word| word.name != self.name)
    }

    pub(crate) fn is_of_run(&self) -> bool {
        answers::OF_RUN.iter().any(|word| word.name == self.name)
    }

    /// Whether so many arguments leave its module to be the case's.
    pub(crate) fn takes_the_case(&self, arguments: usize) -> bool {
        matches!(self.takes.get(arguments), Some(Parameter::Optional([Type::Module, ..])))
    }

    /// The parameter of each of so many arguments, if it takes that many.
    pub(crate) fn parameters(
        &self,
        arguments: usize,
    ) -> Option<impl Iterator<Item = Parameter> + use<>> {
        let takes = self.takes;
        let count = self.takes.len();
        let fits = match takes.last() {
            Some(Parameter::Optional(_)) => arguments == count || arguments + 1 == count,
            Some(Parameter::Several(_)) => arguments >= count,
            _ => arguments == count,
        };
        fits.then(|| takes.iter().chain(takes.last().into_iter().cycle()).copied())
    }
}

/// The argument of a word that takes a name in quotes.
fn name_in(argument: &Value) -> &str {
    if let Value::Name(name) = argument { name } else { "" }
}
