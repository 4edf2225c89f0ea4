//! Coefficient fields.

use std::fmt;

use num_integer::Integer;

use crate::{Error, Int, Rational};

/// QQ, or ZZ/p for a prime p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    characteristic: u64,
}

impl Field {
    /// QQ.
    pub const RATIONALS: Self = Self { characteristic: 0 };

    /// ZZ/p, if p is prime.
    pub fn prime(p: u64) -> Result<Self, Error> {
        if !primal_check::miller_rabin(p) {
            return Err(Error::invalid(format!("the modulus {p} is not prime")));
        }
        Ok(Self { characteristic: p })
    }

    /// QQ for 0, and otherwise ZZ/p.
    pub fn of_characteristic(p: u64) -> Result<Self, Error> {
        if p == 0 { Ok(Self::RATIONALS) } else { Self::prime(p) }
    }

    /// 0 or p.
    pub fn characteristic(self) -> u64 {
        self.characteristic
    }

    /// p, for ZZ/p.
    pub(crate) fn modulus(self) -> Option<Int> {
        (self.characteristic != 0).then(|| self.characteristic.into())
    }

    /// The element that `value` stands for: in ZZ/p, an integer from 0 to p − 1.
    pub(crate) fn element(self, value: Rational) -> Result<Rational, Error> {
        let Some(p) = self.modulus() else { return Ok(value) };
        let inverse = inverse(value.denom(), &p).ok_or_else(|| {
            Error::invalid(format!("{} is zero in {self}, and cannot divide", value.denom()))
        })?;
        Ok((value.numer() * inverse).mod_floor(&p).into())
    }
}

/// The inverse of `value` modulo `p`.
pub(super) fn inverse(value: &Int, p: &Int) -> Option<Int> {
    if value.is_one() {
        return Some(Int::ONE);
    }
    let bezout = value.mod_floor(p).extended_gcd(p);
    bezout.gcd.is_one().then(|| bezout.x.mod_floor(p))
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.characteristic {
            0 => write!(f, "QQ"),
            p => write!(f, "ZZ/{p}"),
        }
    }
}
