//! Exact fractions.

use num_rational::Ratio;
use num_traits::Num;

use crate::limits::MAX_DIGITS;
use crate::{Error, Int};

/// An exact fraction in lowest terms.
pub type Rational = Ratio<Int>;

/// `numerator / denominator` in lowest terms. Panics if the denominator is zero.
#[inline]
pub fn fraction(numerator: impl Into<Int>, denominator: impl Into<Int>) -> Rational {
    let (numerator, denominator) = (numerator.into(), denominator.into());
    if denominator.is_one() {
        return Ratio::new_raw(numerator, denominator);
    }
    if let (Some(n), Some(d @ 1..)) = (numerator.to_i64(), denominator.to_i64()) {
        // It divides the denominator, so it fits.
        let common = crate::word::gcd(n.unsigned_abs(), d as u64) as i64;
        return Ratio::new_raw((n / common).into(), (d / common).into());
    }
    big_fraction(numerator, denominator)
}

#[cold]
fn big_fraction(numerator: Int, denominator: Int) -> Rational {
    if !denominator.is_positive() {
        return Ratio::new(numerator, denominator);
    }
    let common = numerator.gcd(&denominator);
    Ratio::new_raw(numerator / &common, denominator / common)
}

/// Reads `7`, `-7` or `-7/2`, with either minus sign. Decimals are refused: they may be rounded.
pub fn parse_rational(text: &str) -> Result<Rational, Error> {
    parse_within(text, MAX_DIGITS)
}

pub(crate) fn parse_within(text: &str, most_digits: usize) -> Result<Rational, Error> {
    let integer = |part: &str| {
        let part = part.trim().replace(['−', '–'], "-");
        let digits = part.strip_prefix(['-', '+']).unwrap_or(&part);
        if digits.len() > most_digits {
            return Err(Error::limit("the number of digits", digits.len(), most_digits));
        }
        let plain = digits.bytes().all(|byte| byte.is_ascii_digit());
        let value = Int::from_str_radix(&part, 10).ok().filter(|_| plain);
        value.ok_or_else(|| {
            let text = crate::error::excerpt(text);
            Error::invalid(format!("`{text}` is not an integer or a fraction such as 2/3"))
        })
    };
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    let (numerator, denominator) = (integer(numerator)?, integer(denominator)?);
    if denominator.is_zero() {
        return Err(Error::invalid("a fraction has the denominator 0"));
    }
    Ok(fraction(numerator, denominator))
}

/// The least common denominator of `values`, refused once it passes the limit on digits.
pub(crate) fn common_denominator<'a>(
    values: impl IntoIterator<Item = &'a Rational>,
) -> Result<Int, Error> {
    let mut common = Int::ONE;
    for value in values {
        if !(&common % value.denom()).is_zero() {
            common = common.lcm(value.denom());
            check_digits("the number of digits of the common denominator", common.bits())?;
        }
    }
    Ok(common)
}

/// Refuses a number of so many binary digits if it surely has too many decimal ones.
pub(crate) fn check_digits(what: &'static str, bits: u64) -> Result<(), Error> {
    let digits = bits / 10 * 3;
    if digits > MAX_DIGITS as u64 {
        return Err(Error::limit(what, format!("about {digits}"), MAX_DIGITS));
    }
    Ok(())
}
