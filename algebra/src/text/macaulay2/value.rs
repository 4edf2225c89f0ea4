//! The values of expressions.

use std::rc::Rc;

use super::ideal::Ideal;
use super::matrix::Matrix;
use super::module::Sum;
use super::polynomial::{Polynomial, number_weight};
use super::ring::Ring;
use crate::tables::check_twist;
use crate::{Degree, Error, Field, Int, Rational};

#[derive(Clone, Debug)]
pub(super) enum Value {
    Nothing,
    /// A value that no module can be built from, such as an option; the text says what it is.
    Inert(&'static str),
    /// A string, with its escapes as they are.
    Text(Rc<str>),
    Number(Rational),
    Integers,
    Field(Field),
    Monoid(Vec<String>),
    Ring(Rc<Ring>),
    Element(Rc<Ring>, Polynomial),
    Ideal(Ideal),
    Matrix(Matrix),
    Module(Sum),
    List(Vec<Located>),
    Sequence(Vec<Located>),
    /// `Degree => d`.
    Shift(Degree),
    Function(&'static str),
}

/// A value, and the byte offset of the expression that gave it.
#[derive(Clone, Debug)]
pub(super) struct Located {
    pub(super) at: usize,
    pub(super) value: Value,
}

impl Value {
    /// What the value is, for messages.
    pub(super) fn kind(&self) -> &'static str {
        match self {
            Self::Nothing => "nothing",
            Self::Inert(kind) => kind,
            Self::Text(_) => "a string",
            Self::Number(_) => "a number",
            Self::Integers => "ZZ",
            Self::Field(_) => "a field",
            Self::Monoid(_) => "a monoid",
            Self::Ring(_) => "a ring",
            Self::Element(..) => "a polynomial",
            Self::Ideal(_) => "an ideal",
            Self::Matrix(_) => "a matrix",
            Self::Module(_) => "a module",
            Self::List(_) => "a list",
            Self::Sequence(_) => "a sequence",
            Self::Shift(_) => "an option",
            Self::Function(_) => "a function",
        }
    }

    pub(super) fn expected(&self, wanted: &str) -> Error {
        Error::invalid(format!("expected {wanted}, found {}", self.kind()))
    }

    /// What a copy costs.
    pub(super) fn weight(&self) -> usize {
        match self {
            Self::Number(value) => number_weight(value),
            Self::Element(_, polynomial) => polynomial.weight(),
            Self::Ideal(ideal) => ideal.weight(),
            Self::Matrix(matrix) => matrix.weight(),
            Self::Module(module) => module.weight(),
            Self::Monoid(names) => 1 + names.len(),
            Self::List(items) | Self::Sequence(items) => {
                1 + items.iter().map(|item| 2 + item.value.weight()).sum::<usize>()
            }
            _ => 1,
        }
    }

    /// How deep lists nest in the value.
    pub(super) fn depth(&self) -> usize {
        match self {
            Self::List(items) | Self::Sequence(items) => {
                1 + items.iter().map(|item| item.value.depth()).max().unwrap_or(0)
            }
            _ => 0,
        }
    }

    /// The ring of the value, or of the first item in it that has one.
    pub(super) fn ring(&self) -> Option<&Rc<Ring>> {
        match self {
            Self::Ring(ring) | Self::Element(ring, _) => Some(ring),
            Self::Ideal(Ideal { ring, .. })
            | Self::Matrix(Matrix { ring, .. })
            | Self::Module(Sum { ring, .. }) => Some(ring),
            Self::List(items) | Self::Sequence(items) => {
                items.iter().find_map(|item| item.value.ring())
            }
            _ => None,
        }
    }

    pub(super) fn integer(&self) -> Result<Int, Error> {
        match self {
            Self::Number(value) if value.is_integer() => Ok(value.numer().clone()),
            Self::Number(_) => Err(Error::invalid("expected an integer, found a fraction")),
            other => Err(other.expected("an integer")),
        }
    }

    pub(super) fn count(&self) -> Result<Int, Error> {
        Some(self.integer()?)
            .filter(|n| !n.is_negative())
            .ok_or_else(|| Error::invalid("this number must not be negative"))
    }

    /// A count that is small enough to loop over.
    pub(super) fn exponent(&self) -> Result<u32, Error> {
        let count = self.count()?;
        let narrow = count.to_i64().and_then(|n| u32::try_from(n).ok());
        narrow.ok_or_else(|| Error::limit("an exponent or count", count, u32::MAX))
    }

    /// `d` or `{d}`.
    pub(super) fn degree(&self) -> Result<Degree, Error> {
        match self {
            Self::List(items) => match items.as_slice() {
                [only] => check_twist(only.value.integer()?),
                _ => Err(Error::invalid(
                    "this is a multidegree; only the standard grading is supported",
                )),
            },
            other => check_twist(other.integer()?),
        }
    }

    /// The value as an element of `ring`.
    pub(super) fn element(self, ring: &Rc<Ring>) -> Result<Polynomial, Error> {
        match self {
            Self::Number(value) => ring.constant(value),
            Self::Element(own, polynomial) => ring.check_same(&own).map(|()| polynomial),
            other => Err(other.expected("a polynomial")),
        }
    }
}

impl Located {
    /// The items of a list or sequence, with inner sequences spliced in; any other value alone.
    pub(super) fn items(self) -> Vec<Self> {
        let (Value::List(items) | Value::Sequence(items)) = self.value else { return vec![self] };
        let spliced = |item: Self| {
            if matches!(item.value, Value::Sequence(_)) { item.items() } else { vec![item] }
        };
        items.into_iter().flat_map(spliced).collect()
    }
}
