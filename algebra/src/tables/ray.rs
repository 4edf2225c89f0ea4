//! The extremal rays of the cone (Theorem 4.6).

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use super::degree::Degree;

/// The four kinds of extremal ray, in the order in which decompositions list them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Family {
    /// The ring R = k\[x,y\].
    Ring,
    /// A power mᵗ of the maximal ideal, t ≥ 1.
    Power,
    /// The line k\[x\].
    Line,
    /// The residue field k.
    Field,
}

impl Family {
    /// The name in JSON and in Parquet: `R`, `m`, `k[x]` or `k`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ring => "R",
            Self::Power => "m",
            Self::Line => "k[x]",
            Self::Field => "k",
        }
    }
}

/// The table of k(t), k\[x\](t), R(t) or a power of m twisted by t.
///
/// Twists are the usual ones: `Ray::ring(-a)` is generated in degree a.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ray {
    family: Family,
    power: u32,
    twist: Degree,
}

/// Equal differences in consecutive degrees of one column.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Run {
    /// The column.
    pub column: usize,
    /// The degrees, as wide integers so that no twist or power can overflow them.
    pub degrees: RangeInclusive<i64>,
    /// The difference in each of them.
    pub value: i64,
}

impl Ray {
    /// k(twist).
    pub fn field(twist: Degree) -> Self {
        Self { family: Family::Field, power: 0, twist }
    }

    /// k\[x\](twist).
    pub fn line(twist: Degree) -> Self {
        Self { family: Family::Line, power: 0, twist }
    }

    /// R(twist).
    pub fn ring(twist: Degree) -> Self {
        Self::maximal(0, twist)
    }

    /// The maximal ideal to this power, twisted; m⁰ is R.
    pub fn maximal(power: u32, twist: Degree) -> Self {
        Self { family: if power == 0 { Family::Ring } else { Family::Power }, power, twist }
    }

    /// Which of the four kinds this is.
    pub fn family(self) -> Family {
        self.family
    }

    /// The power of m; 0 for the other families.
    pub fn power(self) -> u32 {
        self.power
    }

    /// The twist t of M(t).
    pub fn twist(self) -> Degree {
        self.twist
    }

    /// The same module with another twist.
    pub(crate) fn with_twist(self, twist: Degree) -> Self {
        Self { twist, ..self }
    }

    /// The definition of the ray: hands each run of its non-zero differences to `visit`.
    #[inline(always)]
    pub fn for_each_run(self, mut visit: impl FnMut(Run)) {
        let (a, t) = (-i64::from(self.twist), i64::from(self.power));
        let run = |column, from, to, value| Run { column, degrees: from..=to, value };
        // The lowest difference is a 1 in the column of the dimension: k has 0, k[x] has 1, the rest 2.
        let (column, lowest) = (self.dimension(), a - self.dimension() as i64);
        visit(run(column, lowest, lowest, 1));
        if self.family == Family::Power {
            visit(run(1, a - 1, a + t - 2, -1));
            visit(run(1, a + t - 1, a + t - 1, t));
        }
    }

    #[inline]
    pub(super) fn dimension(self) -> usize {
        match self.family {
            Family::Field => 0,
            Family::Line => 1,
            Family::Ring | Family::Power => 2,
        }
    }

    /// The window of the ray.
    #[inline]
    pub fn degrees(self) -> RangeInclusive<i64> {
        let lowest = -i64::from(self.twist) - self.dimension() as i64;
        lowest..=lowest + i64::from(self.power) + i64::from(self.family == Family::Power)
    }

    /// R and the powers of m by generating degree and then by power; then k\[x\]; then k.
    #[inline]
    fn key(self) -> u128 {
        let degree = (i64::from(Degree::MAX) - i64::from(self.twist)) as u128;
        ((2 - self.dimension()) as u128) << 64 | degree << 32 | u128::from(self.power)
    }
}

impl Ord for Ray {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.key().cmp(&other.key())
    }
}

impl PartialOrd for Ray {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
