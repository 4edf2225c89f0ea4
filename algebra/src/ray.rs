//! The extremal rays of the cone (Theorem 4.6).

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use crate::{Degree, Int};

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
    /// The column: 0, 1 or 2.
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

    /// The definition of the ray: hands each run of its non-zero differences to `visit`.
    #[inline]
    pub fn for_each_run(self, mut visit: impl FnMut(Run)) {
        let (a, t) = (-i64::from(self.twist), i64::from(self.power));
        let mut run = |column, from, to, value| visit(Run { column, degrees: from..=to, value });
        match self.family {
            Family::Field => run(0, a, a, 1),
            Family::Line => run(1, a - 1, a - 1, 1),
            Family::Ring => run(2, a - 2, a - 2, 1),
            Family::Power => {
                run(2, a - 2, a - 2, 1);
                run(1, a - 1, a + t - 2, -1);
                run(1, a + t - 1, a + t - 1, t);
            }
        }
    }

    /// The window of the ray.
    #[inline]
    pub fn degrees(self) -> RangeInclusive<i64> {
        let a = -i64::from(self.twist);
        match self.family {
            Family::Field => a..=a,
            Family::Line => a - 1..=a - 1,
            Family::Ring => a - 2..=a - 2,
            Family::Power => a - 2..=a + i64::from(self.power) - 1,
        }
    }

    /// Adds a multiple of the ray to `rows`, which start at `lowest` and must hold its window.
    pub(crate) fn add_to(self, rows: &mut [[Int; 3]], lowest: Degree, multiple: &Int) {
        self.for_each_run(|run| {
            let value = multiple * Int::from(run.value);
            for degree in run.degrees {
                rows[(degree - i64::from(lowest)) as usize][run.column] += &value;
            }
        });
    }

    /// R and the powers of m by generating degree and then by power; then k\[x\]; then k.
    #[inline]
    fn key(self) -> (Family, std::cmp::Reverse<Degree>, u32) {
        (self.family.max(Family::Power), std::cmp::Reverse(self.twist), self.power)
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
