//! Monomial ideals and subquotients of k\[x,y\], and their tables.

use smallvec::SmallVec;

use super::euler::Euler;

use crate::limits::MAX_POLYNOMIAL_DEGREE;
use crate::{Degree, Error, Int, Scope, TableOf};

/// A monomial in x and y.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Monomial {
    /// The exponent of x.
    pub x: u32,
    /// The exponent of y.
    pub y: u32,
}

impl Monomial {
    /// The monomial with these exponents.
    pub const fn new(x: u32, y: u32) -> Self {
        Self { x, y }
    }

    /// The total degree.
    pub fn degree(self) -> u64 {
        u64::from(self.x) + u64::from(self.y)
    }
}

pub(crate) type Corners = SmallVec<[Monomial; 8]>;

/// A monomial ideal of k\[x,y\], held as the corners of its staircase.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MonomialIdeal(Corners);

impl MonomialIdeal {
    /// The ideal that these monomials generate.
    pub fn new(generators: impl IntoIterator<Item = Monomial>) -> Self {
        let mut corners: Corners = generators.into_iter().collect();
        corners.sort_unstable_by_key(|m| u64::from(m.x) << 32 | u64::from(m.y));
        corners.dedup_by(|next, kept| next.y >= kept.y);
        Self(corners)
    }

    /// `corners` must already rise in x and fall in y.
    pub(crate) fn from_corners(corners: Corners) -> Self {
        debug_assert!(corners.is_sorted_by(|a, b| a.x < b.x && a.y > b.y));
        Self(corners)
    }

    /// The zero ideal.
    #[inline]
    pub fn zero() -> Self {
        Self(Corners::new())
    }

    /// The whole ring.
    #[inline]
    pub fn unit() -> Self {
        Self(Corners::from_slice(&[Monomial::new(0, 0)]))
    }

    /// The minimal generators, rising in x and falling in y.
    #[inline]
    pub fn generators(&self) -> &[Monomial] {
        &self.0
    }

    /// Whether this is the zero ideal.
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether this is the whole ring.
    #[inline]
    pub fn is_unit(&self) -> bool {
        self.generators() == [Monomial::new(0, 0)]
    }

    /// Whether the ideal holds this monomial.
    pub fn contains(&self, monomial: Monomial) -> bool {
        self.0.iter().any(|corner| corner.x <= monomial.x && corner.y <= monomial.y)
    }

    /// The greatest common divisor of the generators, which generates the saturation.
    #[inline]
    pub fn gcd(&self) -> Option<Monomial> {
        Some(Monomial::new(self.0.first()?.x, self.0.last()?.y))
    }

    /// The least common multiple of the generators.
    #[inline]
    pub fn lcm(&self) -> Option<Monomial> {
        Some(Monomial::new(self.0.last()?.x, self.0.first()?.y))
    }

    /// Hands `term` the numerator of the Hilbert series of the part of the ideal that `divisor`
    /// divides: +1 at each outer corner of the staircase, −1 at each inner one.
    #[inline]
    fn numerator(&self, divisor: Monomial, mut term: impl FnMut(Degree, bool)) {
        // A corner that the divisor makes redundant cancels against its own inner corner.
        let mut height = None;
        for corner in &self.0 {
            let (x, y) = (corner.x.max(divisor.x), corner.y.max(divisor.y));
            term((x + y) as Degree, true);
            if let Some(above) = height.replace(y) {
                term((x + above) as Degree, false);
            }
        }
    }
}

/// I/J, for monomial ideals J ⊆ I of k\[x,y\].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Subquotient {
    ideal: MonomialIdeal,
    relations: MonomialIdeal,
}

impl Subquotient {
    /// (I+J)/J, which is what Macaulay2 means by `I/J`.
    #[inline]
    pub fn new(mut ideal: MonomialIdeal, relations: MonomialIdeal) -> Self {
        if !relations.is_zero() && !ideal.is_unit() {
            ideal = MonomialIdeal::new(ideal.0.iter().chain(&relations.0).copied());
        }
        Self { ideal, relations }
    }

    /// I, which holds J.
    pub fn ideal(&self) -> &MonomialIdeal {
        &self.ideal
    }

    /// J.
    pub fn relations(&self) -> &MonomialIdeal {
        &self.relations
    }

    pub(super) fn check_degrees(&self) -> Result<(), Error> {
        let exponent = |ideal: &MonomialIdeal| ideal.lcm().map_or(0, |lcm| lcm.x.max(lcm.y));
        let most = exponent(&self.ideal).max(exponent(&self.relations));
        if most > MAX_POLYNOMIAL_DEGREE {
            return Err(Error::limit("an exponent", most, MAX_POLYNOMIAL_DEGREE));
        }
        Ok(())
    }
}

/// The table of a direct sum, given as each subquotient with its twist and its number of copies.
pub(super) fn table<'a, D: Scope>(
    pieces: impl Iterator<Item = (&'a Subquotient, Degree, &'a Int)> + Clone,
) -> Result<TableOf<D>, Error> {
    let pieces = pieces.filter(|(piece, ..)| piece.ideal != piece.relations);
    let (mut lowest, mut highest) = (Degree::MAX, Degree::MIN);
    for (piece, twist, _) in pieces.clone() {
        let corners =
            [piece.ideal.gcd(), piece.ideal.lcm(), piece.relations.lcm()].map(|m| m.unwrap_or(ONE));
        let top = corners[1].x.max(corners[2].x) + corners[1].y.max(corners[2].y);
        lowest = lowest.min(corners[0].degree() as Degree - twist);
        highest = highest.max(top as Degree - twist);
    }
    if lowest > highest {
        return Ok(TableOf::ZERO);
    }

    let mut euler = Euler::new(lowest, highest)?;
    for (Subquotient { ideal, relations }, twist, copies) in pieces {
        let negative = -copies;
        let signed = |plus: bool| if plus { copies } else { &negative };
        ideal.numerator(ONE, |n, plus| euler.saturated_part(n - twist, signed(plus)));
        if let Some(saturation) = relations.gcd() {
            // H⁰ is (I ∩ Jˢᵃᵗ)/J, and M/H⁰ is I/(I ∩ Jˢᵃᵗ).
            ideal.numerator(saturation, |n, plus| {
                euler.finite_part(n - twist, signed(plus));
                euler.saturated_part(n - twist, signed(!plus));
            });
            relations.numerator(ONE, |n, plus| euler.finite_part(n - twist, signed(!plus)));
        } else if let Some(saturation) = ideal.gcd() {
            euler.free_part(saturation.degree() as Degree - twist, copies);
        }
    }
    euler.table()
}

const ONE: Monomial = Monomial::new(0, 0);
