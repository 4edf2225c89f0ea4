//! Exact arithmetic on values.

use std::cmp::Ordering;

use lct_algebra::limits::{MAX_COEFFICIENT_DIGITS, Steps};
use lct_algebra::text::excerpt;
use lct_algebra::word::Number;
use lct_algebra::{Error, Int, Rational, fraction};
use num_integer::Integer;

use crate::infinity;
use crate::value::{Outcome, Value};

fn too_long() -> Error {
    Error::past("the number of digits of a value", MAX_COEFFICIENT_DIGITS)
}

fn division_by_zero() -> Box<Error> {
    Box::new(Error::invalid("division by zero"))
}

/// What takes two values, and is null if either is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Binary {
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
    pub(crate) fn apply(self, a: Value, b: Value, steps: &mut Steps) -> Outcome {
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
        if matches!(self, Self::Equal | Self::Unequal) {
            return Ok(are_equal(&left, &right)?
                .map(|is_equal| is_equal == (self == Self::Equal))
                .into());
        }
        if left == Value::Null || right == Value::Null {
            return Ok(Value::Null);
        }
        if left.is_infinite() || right.is_infinite() {
            return Ok(match self {
                Self::Max => left.max(right),
                Self::Min => left.min(right),
                _ => self
                    .compare(left.cmp(&right))
                    .unwrap_or_else(|| infinity::limit(self, &left, &right)),
            });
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
    let exponent = exponent.unsigned_abs();
    let mut power = Value::Small(1);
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

/// `None` where a null leaves it open. A difference anywhere in two lists decides.
fn are_equal(left: &Value, right: &Value) -> Outcome<Option<bool>> {
    match (left, right) {
        (Value::Null, _) | (_, Value::Null) => Ok(None),
        (Value::List(left), Value::List(right)) if left.len() == right.len() => {
            let verdicts = left
                .iter()
                .zip(right.iter())
                .map(|(a, b)| are_equal(a, b))
                .collect::<Outcome<Vec<_>>>()?;
            Ok(if verdicts.contains(&Some(false)) {
                Some(false)
            } else {
                (!verdicts.contains(&None)).then_some(true)
            })
        }
        _ if left.kind() == right.kind() => Ok(Some(left == right)),
        _ => {
            let [left, right] = [left, right].map(|value| excerpt(&value.exact()));
            Err(Box::new(Error::invalid(format!(
                "{left} and {right} are of different types, and cannot be compared"
            ))))
        }
    }
}
