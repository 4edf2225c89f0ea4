//! Admissible and monotone columns (Section 5).

use crate::module::{Corners, Monomial, MonomialIdeal, Summand};
use crate::tables::{check_degree, check_twist, check_width};
use crate::{Degree, Error, Int};

/// The Hilbert function of a cyclic k\[x,y\]-module of finite length (Notation 5.3): it rises
/// 1, 2, 3, … from its generating degree, and after it first falls short it never rises again.
///
/// The empty column is allowed. It belongs to the zero module, whose ideal is R.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AdmissibleColumn {
    degree: Degree,
    entries: Vec<u32>,
}

impl AdmissibleColumn {
    /// The column with these entries from `degree` upwards, if it is admissible.
    pub fn new(degree: Degree, mut entries: Vec<u32>) -> Result<Self, Error> {
        while entries.pop_if(|last| *last == 0).is_some() {}
        check_twist(degree)?;
        check_width(entries.len())?;
        let mut previous = 0;
        for (i, &entry) in (0..).zip(&entries) {
            let most = if previous == i { i + 1 } else { previous };
            if entry > most {
                let at = degree + i as Degree;
                return Err(Error::invalid(format!(
                    "the column is not admissible: it has {entry} in degree {at}, where at most {most} fits"
                )));
            }
            previous = entry;
        }
        Ok(Self { degree, entries })
    }

    /// The degree in which the column is generated.
    pub fn degree(&self) -> Degree {
        self.degree
    }

    /// The non-zero entries, from the generating degree upwards.
    pub fn entries(&self) -> &[u32] {
        &self.entries
    }

    /// The lex-segment ideal I such that R/I has these entries as its Hilbert function.
    pub fn lex_ideal(&self) -> MonomialIdeal {
        // In degree n the ideal holds the monomials whose exponent of x is at least the entry.
        let mut corners = Corners::new();
        for n in (0..=self.entries.len()).rev() {
            let from = self.entries.get(n).copied().unwrap_or(0);
            let full = n == 0 || self.entries[n - 1] == n as u32;
            let to = if full { n as u32 + 1 } else { self.entries[n - 1] };
            for x in from..to {
                corners.push(Monomial::new(x, n as u32 - x));
            }
        }
        MonomialIdeal::from_corners(corners)
    }

    /// The twisted lex-segment ideal whose h¹ is this column.
    pub fn ideal(&self) -> Summand {
        Summand::ideal(self.lex_ideal(), -self.degree)
    }

    /// The twisted quotient whose h⁰ is this column.
    pub fn quotient(&self) -> Summand {
        Summand::quotient(self.lex_ideal(), -self.degree)
    }
}

/// A column that never rises with the degree, and is constant far enough down (Definition 5.7):
/// the h¹ of a sum of twists of k\[x\].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MonotoneColumn {
    lowest: Degree,
    entries: Vec<Int>,
}

impl MonotoneColumn {
    /// The column with these entries from `lowest` upwards, zero above them and constant below
    /// them, if it is monotone.
    pub fn new(lowest: Degree, entries: Vec<Int>) -> Result<Self, Error> {
        check_degree(lowest)?;
        check_width(entries.len().saturating_sub(1))?;
        let column = Self { lowest, entries };
        let rise = column.drops().find(|(_, drop)| drop.is_negative());
        match rise {
            Some((n, _)) => Err(Error::invalid(format!(
                "the column is not monotone: it rises after degree {n}"
            ))),
            None => Ok(column),
        }
    }

    fn drops(&self) -> impl Iterator<Item = (Degree, Int)> + '_ {
        let above = self.entries.iter().skip(1).chain([&Int::ZERO]);
        (self.lowest..).zip(self.entries.iter().zip(above).map(|(here, above)| here - above))
    }

    /// The twists of k\[x\] whose h¹ add up to this column (Theorem 3.1).
    pub fn lines(&self) -> impl Iterator<Item = Summand> + '_ {
        let drops = self.drops().filter(|(_, drop)| !drop.is_zero());
        drops.map(|(n, drop)| Summand::line(-n - 1).times(drop))
    }
}
