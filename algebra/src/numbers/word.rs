//! Running an algorithm on machine words, and again on [`Int`] if one of them overflowed.
//!
//! A [`Word`] is several times faster than an `Int`. An operation whose result does not fit notes
//! that and yields 1; [`exactly!`](crate::exactly) then throws the whole result away. So an
//! algorithm must end, without a panic, whatever values its numbers take.
//!
//! This serves the harness's own crates, and is no part of their stable interface.

use std::cell::Cell;
use std::ops::{AddAssign, MulAssign, SubAssign};

use super::bits::members;
use crate::{Int, Rational, fraction};

/// What the algorithms need of an integer.
pub trait Number:
    Clone
    + Default
    + Ord
    + for<'a> AddAssign<&'a Self>
    + for<'a> SubAssign<&'a Self>
    + for<'a> MulAssign<&'a Self>
{
    const ZERO: Self;
    const ONE: Self;
    fn of(value: &Int) -> Self;
    fn small(value: impl TryInto<i64> + Into<Int>) -> Self;
    fn int(self) -> Int;
    /// How many words it has besides the first.
    fn words(&self) -> usize;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    /// Rounds towards zero.
    fn over(&self, other: &Self) -> Self;
    fn gcd(&self, other: &Self) -> Self;
    /// In lowest terms, for a positive `denominator`.
    fn fraction(self, denominator: Self) -> Rational;

    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    /// Roughly what an operation on this number costs, in operations on words.
    #[inline]
    fn cost(&self) -> usize {
        match self.words() {
            0 => 1,
            words => 16 + words * words,
        }
    }
}

/// Evaluates `function::<Word>(…)`, or `function::<Int>(…)` if that overflowed.
#[doc(hidden)]
#[macro_export]
macro_rules! exactly {
    ($function:ident($($argument:expr),*)) => {
        $crate::word::unless_overflow(|| $function::<$crate::word::Word>($($argument),*))
            .unwrap_or_else(|| $function::<$crate::Int>($($argument),*))
    };
    ($function:ident::<_, $other:tt>($($argument:expr),*)) => {
        $crate::word::unless_overflow(|| $function::<$crate::word::Word, $other>($($argument),*))
            .unwrap_or_else(|| $function::<$crate::Int, $other>($($argument),*))
    };
}

thread_local! {
    static OVERFLOWED: Cell<bool> = const { Cell::new(false) };
}

#[inline]
pub fn unless_overflow<T>(work: impl FnOnce() -> T) -> Option<T> {
    let outer = OVERFLOWED.replace(false);
    let result = work();
    (!OVERFLOWED.replace(outer)).then_some(result)
}

/// Whether the work under way will be thrown away, so that a long loop may as well end.
#[inline]
pub fn overflowed() -> bool {
    OVERFLOWED.get()
}

/// Divides `values` by the greatest common divisor of the first `leading` of them.
#[inline]
pub fn remove_content<N: Number>(values: &mut [N], leading: usize) {
    let mut content = N::ZERO;
    for chunk in values[..leading].chunks(CHUNK) {
        for place in members(support(chunk).into()) {
            content = chunk[place].gcd(&content);
            if content == N::ONE {
                return;
            }
        }
    }
    for chunk in values.chunks_mut(CHUNK) {
        for place in members(support(chunk).into()) {
            chunk[place] = chunk[place].over(&content);
        }
    }
}

/// The most values that have a [`support`].
pub(crate) const CHUNK: usize = u64::BITS as usize;

/// A bit for each value that is not zero. Unlike a filter, it takes no branch that a processor often guesses wrong.
#[inline]
pub(crate) fn support<N: Number>(chunk: &[N]) -> u64 {
    debug_assert!(chunk.len() <= CHUNK);
    chunk.iter().rev().fold(0, |bits, value| bits << 1 | u64::from(!value.is_zero()))
}

/// Brings `value` below p in absolute value. Dividing is slow, so one that is there already stays.
#[inline]
pub(crate) fn reduce<N: Number>(value: &mut N, p: &N) {
    if *value >= *p || *value <= N::ZERO.minus(p) {
        *value = value.minus(&value.over(p).times(p));
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Word(i64);

impl Word {
    #[inline(always)]
    fn checked(value: Option<i64>) -> Self {
        #[cold]
        #[inline(never)]
        fn overflow() -> i64 {
            OVERFLOWED.set(true);
            1
        }
        Self(value.unwrap_or_else(overflow))
    }
}

macro_rules! arithmetic {
    ($($method:ident: $operator:tt $checked:ident),*) => {
        impl Number for Word {
            const ZERO: Self = Self(0);
            const ONE: Self = Self(1);
            $(#[inline(always)]
            fn $method(&self, other: &Self) -> Self {
                Self::checked(self.0.$checked(other.0))
            })*
            #[inline(always)]
            fn of(value: &Int) -> Self {
                Self::checked(value.to_i64())
            }
            #[inline(always)]
            fn small(value: impl TryInto<i64>) -> Self {
                Self::checked(value.try_into().ok())
            }
            #[inline(always)]
            fn int(self) -> Int {
                self.0.into()
            }
            #[inline(always)]
            fn words(&self) -> usize {
                0
            }
            #[inline(always)]
            fn gcd(&self, other: &Self) -> Self {
                Self::small(gcd(self.0.unsigned_abs(), other.0.unsigned_abs()))
            }
            #[inline(always)]
            fn fraction(self, denominator: Self) -> Rational {
                if denominator.0 == 1 {
                    return Rational::new_raw(self.int(), Int::ONE);
                }
                let common = self.gcd(&denominator);
                Rational::new_raw(self.over(&common).int(), denominator.over(&common).int())
            }
        }

        impl Number for Int {
            const ZERO: Self = Self::ZERO;
            const ONE: Self = Self::ONE;
            $(fn $method(&self, other: &Self) -> Self {
                self $operator other
            })*
            fn of(value: &Int) -> Self {
                value.clone()
            }
            fn small(value: impl Into<Int>) -> Self {
                value.into()
            }
            fn int(self) -> Int {
                self
            }
            fn words(&self) -> usize {
                self.bits() as usize / 64
            }
            fn gcd(&self, other: &Self) -> Self {
                Self::gcd(self, other)
            }
            fn fraction(self, denominator: Self) -> Rational {
                fraction(self, denominator)
            }
        }
    };
}
arithmetic!(plus: + checked_add, minus: - checked_sub, times: * checked_mul, over: / checked_div);

macro_rules! assignment {
    ($($name:ident $method:ident $plain:ident),*) => {$(
        impl $name<&Self> for Word {
            #[inline(always)]
            fn $method(&mut self, other: &Self) {
                *self = self.$plain(other);
            }
        }
    )*};
}
assignment!(AddAssign add_assign plus, SubAssign sub_assign minus, MulAssign mul_assign times);

/// `SMALL_GCD[b][a]` is the gcd of a < b.
static SMALL_GCD: [[u8; 256]; 256] = {
    let mut table = [[0; 256]; 256];
    let mut b = 1;
    while b < 256 {
        table[b][0] = b as u8;
        let mut a = 1;
        while a < b {
            table[b][a] = table[a][b % a];
            a += 1;
        }
        b += 1;
    }
    table
};

/// Euclid's algorithm. Most denominators are small, and the table spares them its unpredictable loop.
#[inline(always)]
pub(crate) fn gcd(mut a: u64, mut b: u64) -> u64 {
    while b > 255 {
        (a, b) = (b, a % b);
    }
    if b == 0 { a } else { SMALL_GCD[b as usize][(a % b) as usize].into() }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_content_is_removed_on_both_sides_of_the_end_of_a_chunk() {
        for length in [3, CHUNK, CHUNK + 1, 3 * CHUNK + 5] {
            for odd_place in 0..length - 1 {
                let mut primitive: Vec<Word> =
                    [2, 4, 0, -8].map(Word).into_iter().cycle().take(length).collect();
                primitive[odd_place] = Word(-3);
                let mut values: Vec<Word> =
                    primitive.iter().map(|value| value.times(&Word(10))).collect();
                remove_content(&mut values, length - 1);
                assert_eq!(values, primitive);
            }
        }
    }
}
