//! An expression whose names have been looked up.

use super::value::{Binary, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Number,
    Truth,
    /// The name of a generator.
    Name,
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
    IsFinite,
    Multiplicity,
    Index,
    Generator,
    Failed,
}

impl Quantity {
    pub(super) fn kind(self) -> Type {
        match self {
            Self::IsIntegral | Self::HasModule | Self::IsFinite | Self::Failed => Type::Truth,
            Self::Generator => Type::Name,
            _ => Type::Number,
        }
    }

    /// Whether only a case of a stored run has it.
    pub(super) fn is_of_run(self) -> bool {
        matches!(self, Self::Index | Self::Generator | Self::Failed)
    }
}

pub(super) const QUANTITIES: [(&str, Quantity); 17] = [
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
    ("isFinite", Quantity::IsFinite),
    ("multiplicity", Quantity::Multiplicity),
    ("index", Quantity::Index),
    ("generator", Quantity::Generator),
    ("failed", Quantity::Failed),
];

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
    /// The strategy, the name of the ray, its numbers, and the most that its dimension may be.
    Coefficient(String, &'static str, Vec<Node>, usize),
    Holds(String),
    Abs(Box<Node>),
    Binary(Binary, Box<[Node; 2]>),
    /// `or` if this value decides it is true, and `and` if it is false.
    Connective(bool, Box<[Node; 2]>),
    Not(Box<Node>),
    /// The condition and the two branches.
    If(Box<[Node; 3]>),
    /// The `else` that was not written.
    Absent,
    /// The text, the ends of the range, and the body of the function.
    Fold(Fold, String, Box<[Node; 3]>),
}
