//! Exact integers and fractions.

pub(crate) mod bits;
mod int;
mod rational;
#[doc(hidden)]
pub mod word;

pub use int::Int;
pub use rational::{Rational, fraction, parse_rational};
pub(crate) use rational::{check_digits, common_denominator, parse_within};
