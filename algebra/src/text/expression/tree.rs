//! An expression whose names have been looked up.

use super::value::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Number,
    Truth,
}

/// What a case has without arguments.
#[derive(Clone, Copy, Debug)]
pub(super) enum Quantity {
    Window,
    Rank,
    Freedom,
    Dim,
    Depth,
    Regularity,
    Lo,
    Hi,
    IsIntegral,
    HasModule,
    Margin,
    Distinct,
}

pub(super) const QUANTITIES: [(&str, Quantity); 12] = [
    ("window", Quantity::Window),
    ("rank", Quantity::Rank),
    ("freedom", Quantity::Freedom),
    ("dim", Quantity::Dim),
    ("depth", Quantity::Depth),
    ("regularity", Quantity::Regularity),
    ("lo", Quantity::Lo),
    ("hi", Quantity::Hi),
    ("isIntegral", Quantity::IsIntegral),
    ("hasModule", Quantity::HasModule),
    ("margin", Quantity::Margin),
    ("distinct", Quantity::Distinct),
];

/// What takes two values, and is null if either is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Binary {
    Plus,
    Minus,
    Times,
    Over,
    Quotient,
    Remainder,
    Power,
    Max,
    Min,
    Binomial,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// What is done with the values of a function over a range.
#[derive(Clone, Copy, Debug)]
pub(super) enum Fold {
    All,
    Any,
    Sum,
    Count,
}

#[derive(Debug)]
pub(super) enum Node {
    Constant(Value),
    /// The variable of a function, counted from the outermost.
    Variable(usize),
    Quantity(Quantity),
    /// `h(i,n)`.
    Entry(Box<[Node; 2]>),
    /// `a(i,n)`.
    Difference(Box<[Node; 2]>),
    Hilbert(Box<Node>),
    Terms(String),
    Denominator(String),
    /// The strategy, the name of the ray, and its power, truncation and twist.
    Coefficient(String, &'static str, Box<[Node; 3]>),
    Abs(Box<Node>),
    Binary(Binary, Box<[Node; 2]>),
    /// The condition and the two branches. `and`, `or` and `not` are written with it.
    If(Box<[Node; 3]>),
    /// The ends of the range, and the body of the function.
    Fold(Fold, Box<[Node; 3]>),
}
