//! Values, and exact arithmetic on them.

use std::cmp::Ordering;
use std::fmt::{self, Display};
use std::sync::Arc;

use num_integer::Integer;

use lct_algebra::limits::{MAX_COEFFICIENT_DIGITS, Steps};
use lct_algebra::word::Number;
use lct_algebra::{Error, Int, Rational, fraction};

/// The error is boxed to keep the common result small.
pub(super) type Outcome<T = Value> = Result<T, Box<Error>>;

/// Values sort with false before true, numbers by size, and null last.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Truth(bool),
    /// An integer that fits a word.
    Small(i64),
    /// Any other number.
    Other(Box<Rational>),
    /// A thin pointer keeps every value small.
    Name(Arc<String>),
    Null,
}

impl From<Rational> for Value {
    #[inline]
    fn from(number: Rational) -> Self {
        match number.numer().to_i64().filter(|_| number.denom().is_one()) {
            Some(small) => Self::Small(small),
            None => Self::Other(Box::new(number)),
        }
    }
}

impl Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Truth(truth) => truth.fmt(f),
            Self::Small(number) => number.fmt(f),
            Self::Other(number) => number.fmt(f),
            Self::Name(name) => name.fmt(f),
            Self::Null => f.write_str("null"),
        }
    }
}

impl Ord for Value {
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Small(a), Self::Small(b)) => a.cmp(b),
            (Self::Name(a), Self::Name(b)) => a.cmp(b),
            (Self::Null, _) | (_, Self::Null) => (*self == Self::Null).cmp(&(*other == Self::Null)),
            _ => {
                let (a, b) = (self.number(), other.number());
                (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
            }
        }
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

fn too_long() -> Error {
    Error::past("the number of digits of a value", MAX_COEFFICIENT_DIGITS)
}

fn division_by_zero() -> Box<Error> {
    Box::new(Error::invalid("division by zero"))
}

impl Value {
    /// A truth value counts as 0 or 1.
    pub(super) fn number(&self) -> Rational {
        match self {
            Self::Truth(truth) => Int::from(u32::from(*truth)).into(),
            Self::Small(number) => Int::from(*number).into(),
            Self::Other(number) => (**number).clone(),
            Self::Name(_) | Self::Null => Int::ZERO.into(),
        }
    }

    /// `what` names the number in the error.
    #[inline]
    pub(super) fn integer(&self, what: &str) -> Outcome<i64> {
        match self {
            Self::Small(number) => Ok(*number),
            _ => {
                let value = lct_algebra::text::excerpt(&self.to_string());
                Err(Box::new(Error::invalid(format!(
                    "{what} must be an integer below 2^63, and is {value}"
                ))))
            }
        }
    }
}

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

impl Binary {
    #[inline]
    pub(super) fn apply(self, a: Value, b: Value, steps: &mut Steps) -> Outcome {
        if let (&Value::Small(a), &Value::Small(b)) = (&a, &b) {
            let small = match self {
                Self::Plus => a.checked_add(b),
                Self::Minus => a.checked_sub(b),
                Self::Times => a.checked_mul(b),
                Self::Quotient => a.checked_div_euclid(b),
                Self::Remainder => a.checked_rem_euclid(b),
                Self::Power => u32::try_from(b).ok().and_then(|b| a.checked_pow(b)),
                _ => None,
            };
            if let Some(value) = small.map(Value::Small).or_else(|| self.compare(a.cmp(&b))) {
                return Ok(value);
            }
        }
        self.apply_exactly(a, b, steps)
    }

    #[inline]
    fn compare(self, order: Ordering) -> Option<Value> {
        Some(Value::Truth(match self {
            Self::Equal => order.is_eq(),
            Self::Unequal => order.is_ne(),
            Self::Less => order.is_lt(),
            Self::AtMost => order.is_le(),
            Self::Greater => order.is_gt(),
            Self::AtLeast => order.is_ge(),
            _ => return None,
        }))
    }

    fn apply_exactly(self, left: Value, right: Value, steps: &mut Steps) -> Outcome {
        if left == Value::Null || right == Value::Null {
            return Ok(Value::Null);
        }
        let ((a, b), (c, d)): ((Int, Int), (Int, Int)) =
            (left.number().into(), right.number().into());
        steps.spend([&a, &b, &c, &d].map(Int::cost).iter().sum::<usize>() / 16)?;
        let (numerator, denominator) = match self {
            Self::Plus => (a * &d + c * &b, b * d),
            Self::Minus => (a * &d - c * &b, b * d),
            Self::Times => (a * c, b * d),
            Self::Over | Self::Quotient | Self::Remainder if c.is_zero() => {
                return Err(division_by_zero());
            }
            Self::Over => (a * d, b * c),
            // As in Macaulay2, the remainder is never negative, and fractions leave none.
            Self::Quotient if !(b.is_one() && d.is_one()) => (a * d, b * c),
            Self::Remainder if !(b.is_one() && d.is_one()) => (Int::ZERO, Int::ONE),
            Self::Quotient => (&a - a.mod_floor(&c.abs()), c),
            Self::Remainder => (a.mod_floor(&c.abs()), Int::ONE),
            Self::Power => return power(a, b, right.integer("an exponent")?, steps),
            Self::Binomial => {
                return binomial(&left, right.integer("the lower argument of binomial")?, steps);
            }
            Self::Max => return Ok(left.max(right)),
            Self::Min => return Ok(left.min(right)),
            _ => return Ok(self.compare(left.cmp(&right)).unwrap_or(Value::Null)),
        };
        let result = fraction(numerator, denominator);
        if [result.numer(), result.denom()]
            .iter()
            .any(|part| part.has_more_digits_than(MAX_COEFFICIENT_DIGITS))
        {
            return Err(Box::new(too_long()));
        }
        Ok(result.into())
    }
}

fn power(numerator: Int, denominator: Int, exponent: i64, steps: &mut Steps) -> Outcome {
    let base = match exponent {
        0.. => Value::from(Rational::new_raw(numerator, denominator)),
        _ if numerator.is_zero() => return Err(division_by_zero()),
        _ => Value::from(fraction(denominator, numerator)),
    };
    let (exponent, mut power) = (exponent.unsigned_abs(), Value::Small(1));
    for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
        power = Binary::Times.apply(power.clone(), power, steps)?;
        if exponent >> bit & 1 == 1 {
            power = Binary::Times.apply(power, base.clone(), steps)?;
        }
    }
    Ok(power)
}

fn binomial(top: &Value, mut count: i64, steps: &mut Steps) -> Outcome {
    if let Value::Small(top @ 0..) = *top {
        count = count.min(top - count.max(0));
    }
    let mut product = Value::Small((count >= 0).into());
    for i in 0..count {
        steps.spend(3)?;
        let factor = Binary::Minus.apply(top.clone(), Value::Small(i), steps)?;
        product = Binary::Times.apply(product, factor, steps)?;
        product = Binary::Over.apply(product, Value::Small(i + 1), steps)?;
    }
    Ok(product)
}
