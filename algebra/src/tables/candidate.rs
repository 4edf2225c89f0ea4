//! The modules into whose tables every table of dimension 3 decomposes, by Theorem 2.
//!
//! S is k\[x,y,z\] and n = (x,y,z). `docs/any-dimension.md` describes them.

use std::ops::RangeInclusive;

use super::degree::Degree;
use super::ray::{Family, Ray, Run};

/// The table of one candidate. They are not all extremal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Candidate {
    /// nᵘ·(x,y)ˢ, twisted, where s is the power and u the truncation.
    J { power: u16, truncation: u16, twist: Degree },
    /// nᵘ·Bₛ, twisted, for s ≥ 1. Bₛ is the cokernel of S(−1)ˢ → Sˢ⁺², whose column i has x, y
    /// and z in the rows i, i+1 and i+2.
    B { power: u16, truncation: u16, twist: Degree },
    /// A ray of dimension at most 2.
    Ray(Ray),
}

impl Candidate {
    /// The name in JSON and in Parquet: `J`, `B`, or that of the ray's family.
    pub fn name(self) -> &'static str {
        match self {
            Self::J { .. } => "J",
            Self::B { .. } => "B",
            Self::Ray(ray) => ray.family().name(),
        }
    }

    /// The s of J or B, or the power of m.
    pub fn power(self) -> u32 {
        match self {
            Self::J { power, .. } | Self::B { power, .. } => power.into(),
            Self::Ray(ray) => ray.power(),
        }
    }

    /// The u of J or B; a ray of lower dimension has none.
    pub fn truncation(self) -> Option<u32> {
        match self {
            Self::J { truncation, .. } | Self::B { truncation, .. } => Some(truncation.into()),
            Self::Ray(_) => None,
        }
    }

    /// The twist t of M(t).
    pub fn twist(self) -> Degree {
        match self {
            Self::J { twist, .. } | Self::B { twist, .. } => twist,
            Self::Ray(ray) => ray.twist(),
        }
    }

    /// The same module with another twist.
    #[must_use]
    pub fn with_twist(self, twist: Degree) -> Self {
        match self {
            Self::J { power, truncation, .. } => Self::J { power, truncation, twist },
            Self::B { power, truncation, .. } => Self::B { power, truncation, twist },
            Self::Ray(ray) => Self::Ray(ray.with_twist(twist)),
        }
    }

    /// The family under which its use is counted.
    pub fn family(self) -> CandidateFamily {
        match self {
            Self::J { power: 0, truncation: 0, .. } => CandidateFamily::S,
            Self::J { power: 0, .. } => CandidateFamily::TruncatedS,
            Self::J { truncation: 0, .. } => CandidateFamily::J,
            Self::J { .. } => CandidateFamily::TruncatedJ,
            Self::B { truncation: 0, .. } => CandidateFamily::B,
            Self::B { .. } => CandidateFamily::TruncatedB,
            Self::Ray(ray) => CandidateFamily::Lower(ray.family()),
        }
    }

    /// The definition of the candidate: hands each run of its non-zero differences to `visit`.
    #[inline]
    pub fn for_each_run(self, mut visit: impl FnMut(Run)) {
        let (s, u) = (i64::from(self.power()), i64::from(self.truncation().unwrap_or(0)));
        let twist = i64::from(self.twist());
        let mut run = |column, from: i64, to: i64, value| {
            if from <= to && value != 0 {
                visit(Run { column, degrees: from - twist..=to - twist, value });
            }
        };
        // The first degree and the Hilbert function of the module before its truncation.
        let (first, hilbert): (i64, fn(i64, i64) -> i64) = match self {
            Self::Ray(ray) => return ray.for_each_run(visit),
            Self::J { .. } => {
                run(3, -3, -3, 1);
                run(2, -2, s - 3, -1);
                run(2, s - 2, s - 2, s);
                (s, |s, j| ((j + 2) * (j + 1) - (s + 1) * s) / 2)
            }
            Self::B { .. } => {
                run(3, -s - 4, -s - 4, -s);
                run(3, -s - 3, -s - 3, s + 2);
                run(2, -s - 3, -s - 3, s);
                run(2, -s - 2, -3, -2);
                run(2, -2, -2, s);
                (0, |s, j| (j + 1) * (j + s + 2))
            }
        };
        // What the truncation removes is H¹.
        let h1 = |j: i64| if (first..first + u).contains(&j) { hilbert(s, j) } else { 0 };
        for j in first - 1..first + u {
            run(1, j, j, h1(j) - h1(j + 1));
        }
    }

    /// The window of the candidate.
    pub fn degrees(self) -> RangeInclusive<i64> {
        let (s, u) = (i64::from(self.power()), i64::from(self.truncation().unwrap_or(0)));
        let (lowest, highest) = match self {
            Self::Ray(ray) => return ray.degrees(),
            Self::J { power: 0, truncation: 0, .. } => (-3, -3),
            Self::J { truncation: 0, .. } => (-3, s - 2),
            Self::J { .. } => (-3, s + u - 1),
            Self::B { truncation: 0, .. } => (-s - 4, -2),
            Self::B { .. } => (-s - 4, u - 1),
        };
        lowest - i64::from(self.twist())..=highest - i64::from(self.twist())
    }

    /// Every candidate without a twist whose window is at most this wide.
    pub fn untwisted(width: u16) -> impl Iterator<Item = Self> {
        let powers = (0..=u32::from(width)).map(|power| Ray::maximal(power, 0));
        let rays = [Ray::field(0), Ray::line(0)].into_iter().chain(powers).map(Self::Ray);
        let pairs = (0..=width).flat_map(move |s| (0..=width - s).map(move |u| (s, u)));
        let j = pairs.clone().map(|(power, truncation)| Self::J { power, truncation, twist: 0 });
        let b = pairs.filter(|&(power, _)| power > 0).map(|(power, truncation)| Self::B {
            power,
            truncation,
            twist: 0,
        });
        rays.chain(j).chain(b).filter(move |candidate| {
            candidate.degrees().end() - candidate.degrees().start() <= width.into()
        })
    }
}

/// The candidates, sorted into families whose use can be counted or forbidden.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CandidateFamily {
    /// A family of rays of dimension at most 2.
    Lower(Family),
    /// The ring S.
    S,
    /// nᵘ for u ≥ 1.
    TruncatedS,
    /// (x,y)ˢ for s ≥ 1.
    J,
    /// nᵘ·(x,y)ˢ for s, u ≥ 1.
    TruncatedJ,
    /// Bₛ.
    B,
    /// nᵘ·Bₛ for u ≥ 1.
    TruncatedB,
}

impl CandidateFamily {
    /// All families.
    pub const ALL: [Self; 10] = [
        Self::Lower(Family::Field),
        Self::Lower(Family::Line),
        Self::Lower(Family::Ring),
        Self::Lower(Family::Power),
        Self::S,
        Self::TruncatedS,
        Self::J,
        Self::TruncatedJ,
        Self::B,
        Self::TruncatedB,
    ];

    /// `k`, `k[x]`, `R`, `m`, `S`, `n`, `J`, `nJ`, `B` or `nB`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Lower(family) => family.name(),
            Self::S => "S",
            Self::TruncatedS => "n",
            Self::J => "J",
            Self::TruncatedJ => "nJ",
            Self::B => "B",
            Self::TruncatedB => "nB",
        }
    }

    /// The family of this name.
    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|family| family.name() == name)
    }

    fn bit(self) -> u16 {
        Self::ALL.iter().position(|&family| family == self).map_or(0, |place| 1 << place)
    }
}

/// A set of families.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Families(u16);

impl Families {
    /// Whether the set holds `family`.
    #[inline]
    pub fn contains(self, family: CandidateFamily) -> bool {
        self.0 != 0 && self.0 & family.bit() != 0
    }

    /// The names of the families, in the order of [`CandidateFamily::ALL`].
    pub fn names(self) -> Vec<&'static str> {
        let held = CandidateFamily::ALL.into_iter().filter(|&family| self.contains(family));
        held.map(CandidateFamily::name).collect()
    }
}

impl FromIterator<CandidateFamily> for Families {
    fn from_iter<I: IntoIterator<Item = CandidateFamily>>(families: I) -> Self {
        Self(families.into_iter().fold(0, |bits, family| bits | family.bit()))
    }
}

/// Which candidates a decomposition may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidates {
    /// How many degrees below the table's window they may reach.
    pub margin: u32,
    /// The families that are left out.
    pub without: Families,
}

/// Every family, within margin 3.
impl Default for Candidates {
    fn default() -> Self {
        Self { margin: 3, without: Families::default() }
    }
}
