//! Integers that cannot overflow.

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::iter::Sum;
use std::ops::{
    Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Rem, RemAssign, Sub, SubAssign,
};

use num_bigint::{BigInt, ParseBigIntError, Sign};
use num_integer::Integer;
use num_traits::{Num, One, ToPrimitive, Zero};

/// An exact integer: a machine word while the value fits one, a big integer when it does not.
///
/// The representation never shows in a result. As with Rust's own integers, `/` and `%` round
/// towards zero, and panic on a zero divisor.
#[derive(PartialEq, Eq, Hash)]
pub struct Int(Repr);

impl Clone for Int {
    #[inline]
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    /// Keeps the memory of a big integer.
    #[inline]
    fn clone_from(&mut self, source: &Self) {
        match (&mut self.0, &source.0) {
            (Big(mine), Big(theirs)) => mine.clone_from(theirs),
            _ => *self = source.clone(),
        }
    }
}

/// `Big` holds only values outside `i64`, so derived equality is equality of values.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}
use Repr::{Big, Small};

impl Int {
    /// Zero.
    pub const ZERO: Self = Self(Small(0));
    /// One.
    pub const ONE: Self = Self(Small(1));

    /// Whether this is 0.
    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self.0, Small(0))
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        matches!(self.0, Small(1))
    }

    /// Whether this is above 0.
    #[inline]
    pub fn is_positive(&self) -> bool {
        match &self.0 {
            Small(n) => *n > 0,
            Big(n) => n.sign() == Sign::Plus,
        }
    }

    /// Whether this is below 0.
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Small(n) => *n < 0,
            Big(n) => n.sign() == Sign::Minus,
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The value as a machine word, where it fits one.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Small(n) => Some(n),
            Big(_) => None,
        }
    }

    /// The number of binary digits of the absolute value.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Small(n) => u64::from(64 - n.unsigned_abs().leading_zeros()),
            Big(n) => n.bits(),
        }
    }

    /// Whether there are surely more decimal digits than this.
    pub fn has_more_digits_than(&self, digits: usize) -> bool {
        self.bits() / 10 * 3 > digits as u64
    }

    /// The greatest common divisor, which is never negative.
    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        let (Small(a), Small(b)) = (&self.0, &other.0) else {
            return self.big_gcd(other);
        };
        crate::word::gcd(a.unsigned_abs(), b.unsigned_abs()).into()
    }

    /// The least common multiple, which is never negative.
    #[inline]
    pub fn lcm(&self, other: &Self) -> Self {
        if self.is_zero() { Self::ZERO } else { (self * (other / self.gcd(other))).abs() }
    }

    /// Lehmer's form of Euclid's algorithm. The binary one of `BigInt` is far slower on long operands.
    #[cold]
    fn big_gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.abs(), other.abs());
        if a < b {
            std::mem::swap(&mut a, &mut b);
        }
        while let (Big(long), Big(short)) = (&a.0, &b.0) {
            (a, b) = match leading_steps(long, short) {
                Some([p, q, r, s]) => {
                    ((&**long * p + &**short * q).into(), (&**long * r + &**short * s).into())
                }
                None => (b.clone(), &a % &b),
            };
        }
        if b.is_zero() { a } else { b.gcd(&(a % &b)) }
    }

    /// Roughly this number over 2 to the power `bits`, to guide a search.
    pub(crate) fn over_power_of_two(&self, bits: u64) -> f64 {
        let dropped = bits.saturating_sub(60);
        (&*self.big() >> dropped).to_f64().unwrap_or(0.0) / (1_u64 << (bits - dropped)) as f64
    }

    /// The binomial coefficient, for any integer on top.
    pub(crate) fn choose(&self, k: usize) -> Self {
        (0..k).fold(Self::ONE, |product, i| product * (self - Self::from(i)) / Self::from(i + 1))
    }

    fn big(&self) -> Cow<'_, BigInt> {
        match &self.0 {
            Small(n) => Cow::Owned(BigInt::from(*n)),
            Big(n) => Cow::Borrowed(n),
        }
    }

    #[cold]
    #[inline(never)]
    fn widened(&self, other: &Self, operation: fn(&BigInt, &BigInt) -> BigInt) -> Self {
        operation(&self.big(), &other.big()).into()
    }

    /// Works in place, since allocating takes longer than arithmetic on a few words.
    #[inline(never)]
    fn update(
        &mut self,
        other: &Self,
        by_word: impl FnOnce(&mut BigInt, i64),
        by_big: impl FnOnce(&mut BigInt, &BigInt),
    ) {
        let mut value = match std::mem::replace(&mut self.0, Small(0)) {
            Small(n) => Box::new(BigInt::from(n)),
            Big(n) => n,
        };
        match &other.0 {
            Small(n) => by_word(&mut value, *n),
            Big(n) => by_big(&mut value, n),
        }
        self.0 = value.to_i64().map_or(Big(value), Small);
    }
}

/// The matrix of those steps of Euclid's algorithm on a ≥ b that their leading digits decide.
fn leading_steps(a: &BigInt, b: &BigInt) -> Option<[i64; 4]> {
    let shift = a.bits() - 61;
    let (mut x, mut y) = ((a >> shift).to_i64()?, (b >> shift).to_i64()?);
    let [mut p, mut q, mut r, mut s] = [1, 0, 0, 1];
    while y + r != 0 && y + s != 0 && (x + p) / (y + r) == (x + q) / (y + s) {
        let quotient = (x + p) / (y + r);
        (p, r) = (r, p - quotient * r);
        (q, s) = (s, q - quotient * s);
        (x, y) = (y, x - quotient * y);
    }
    (q != 0).then_some([p, q, r, s])
}

impl From<BigInt> for Int {
    fn from(n: BigInt) -> Self {
        Self(n.to_i64().map_or_else(|| Big(Box::new(n)), Small))
    }
}

macro_rules! from_primitive {
    ($($primitive:ty),*) => {$(
        impl From<$primitive> for Int {
            #[inline]
            fn from(n: $primitive) -> Self {
                n.to_i64().map_or_else(|| BigInt::from(n).into(), |n| Self(Small(n)))
            }
        }
    )*};
}
from_primitive!(i32, u32, i64, u64, usize, i128);

macro_rules! operator {
    ($name:ident, $method:ident, $checked:ident) => {
        impl $name<&Int> for &Int {
            type Output = Int;
            #[inline(always)]
            fn $method(self, other: &Int) -> Int {
                if let (Small(a), Small(b)) = (&self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    return Int(Small(result));
                }
                self.widened(other, |a, b| a.$method(b))
            }
        }
        operator!(@borrow $name, $method, Int, Int);
        operator!(@borrow $name, $method, Int, &Int);
        operator!(@borrow $name, $method, &Int, Int);
    };
    (@borrow $name:ident, $method:ident, $left:ty, $right:ty) => {
        impl $name<$right> for $left {
            type Output = Int;
            #[inline(always)]
            fn $method(self, other: $right) -> Int {
                <&Int as $name<&Int>>::$method(&self, &other)
            }
        }
    };
}
operator!(Add, add, checked_add);
operator!(Sub, sub, checked_sub);
operator!(Mul, mul, checked_mul);
operator!(Div, div, checked_div);
operator!(Rem, rem, checked_rem);

macro_rules! assignment {
    ($name:ident, $method:ident, $checked:ident) => {
        impl $name<&Int> for Int {
            #[inline(always)]
            fn $method(&mut self, other: &Int) {
                if let (Small(a), Small(b)) = (&mut self.0, &other.0)
                    && let Some(result) = a.$checked(*b)
                {
                    *a = result;
                } else {
                    self.update(other, |a, b| a.$method(b), |a, b| a.$method(b));
                }
            }
        }
        impl $name for Int {
            #[inline(always)]
            fn $method(&mut self, other: Int) {
                self.$method(&other);
            }
        }
    };
}
assignment!(AddAssign, add_assign, checked_add);
assignment!(SubAssign, sub_assign, checked_sub);
assignment!(MulAssign, mul_assign, checked_mul);
assignment!(DivAssign, div_assign, checked_div);
assignment!(RemAssign, rem_assign, checked_rem);

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        Int::ZERO - self
    }
}

impl Neg for Int {
    type Output = Self;
    #[inline]
    fn neg(self) -> Self {
        -&self
    }
}

impl<T> Sum<T> for Int
where
    Self: AddAssign<T>,
{
    fn sum<I: Iterator<Item = T>>(terms: I) -> Self {
        let mut total = Self::ZERO;
        for term in terms {
            total += term;
        }
        total
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (&self.0, &other.0) {
            (Small(a), Small(b)) => a.cmp(b),
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Small(_)) => a.sign().cmp(&Sign::NoSign),
            (Small(_), Big(b)) => Sign::NoSign.cmp(&b.sign()),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Default for Int {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Small(n) => n.fmt(f),
            Big(n) => n.fmt(f),
        }
    }
}

impl std::str::FromStr for Int {
    type Err = ParseBigIntError;

    fn from_str(text: &str) -> Result<Self, ParseBigIntError> {
        Self::from_str_radix(text, 10)
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

// What num-rational asks of the integers under a `Ratio`.

impl Zero for Int {
    fn zero() -> Self {
        Self::ZERO
    }
    fn is_zero(&self) -> bool {
        Self::is_zero(self)
    }
}

impl One for Int {
    fn one() -> Self {
        Self::ONE
    }
}

impl Num for Int {
    type FromStrRadixErr = ParseBigIntError;
    fn from_str_radix(text: &str, radix: u32) -> Result<Self, ParseBigIntError> {
        BigInt::from_str_radix(text, radix).map(Self::from)
    }
}

impl Integer for Int {
    fn div_floor(&self, other: &Self) -> Self {
        (self - self.mod_floor(other)) / other
    }
    #[inline]
    fn mod_floor(&self, other: &Self) -> Self {
        let rest = self % other;
        if rest.is_zero() || rest.is_negative() == other.is_negative() {
            rest
        } else {
            rest + other
        }
    }
    fn gcd(&self, other: &Self) -> Self {
        Self::gcd(self, other)
    }
    fn lcm(&self, other: &Self) -> Self {
        Self::lcm(self, other)
    }
    fn is_multiple_of(&self, other: &Self) -> bool {
        if other.is_zero() { self.is_zero() } else { (self % other).is_zero() }
    }
    fn is_even(&self) -> bool {
        self.is_multiple_of(&2.into())
    }
    fn is_odd(&self) -> bool {
        !self.is_even()
    }
    fn div_rem(&self, other: &Self) -> (Self, Self) {
        (self / other, self % other)
    }
}
