//! Plain text, for terminals.

use std::fmt::{self, Display, Formatter};

use crate::{Decomposition, Degree, Facet, Family, Rational, Ray, Table};

/// `m^2(-1)`, `R`, `k[x](3)`.
impl Display for Ray {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(self.family().name())?;
        if self.family() == Family::Power && self.power() > 1 {
            write!(f, "^{}", self.power())?;
        }
        if self.twist() != 0 {
            write!(f, "({})", self.twist())?;
        }
        Ok(())
    }
}

/// `2/3 m^2 + 1/3 m^3`, or `0`.
impl Display for Decomposition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.terms().is_empty() {
            return f.write_str("0");
        }
        for (i, term) in self.terms().iter().enumerate() {
            f.write_str(if i == 0 { "" } else { " + " })?;
            if !(term.coefficient.is_integer() && term.coefficient.numer().is_one()) {
                write!(f, "{} ", term.coefficient)?;
            }
            write!(f, "{}", term.ray)?;
        }
        Ok(())
    }
}

/// `tau(3)`, `pi(0,3)`.
impl Display for Facet {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (self, self.parts()) {
            (Self::Pi { .. }, (name, n, s)) => write!(f, "{name}({n},{s})"),
            (_, (name, _, s)) => write!(f, "{name}({s})"),
        }
    }
}

impl Table {
    /// The part of [`Self::cohomology`] that is drawn: the window, and one degree of the tail.
    pub fn drawn(&self) -> Vec<(Degree, [Rational; 3])> {
        let tail = usize::from(self.lowest() > -crate::limits::MAX_DEGREE);
        self.cohomology().take(self.rows().len() + tail).collect()
    }
}

/// As the paper draws it, with the degrees falling from left to right. A wide table is cut into
/// blocks. [`read`](super::read) reads it back.
impl Display for Table {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        const LINE: usize = 88;
        let column = |(n, [h0, h1, h2]): &(Degree, [Rational; 3])| {
            [n.to_string(), h0.to_string(), h1.to_string(), h2.to_string()]
        };
        let columns: Vec<[String; 4]> = self.drawn().iter().map(column).collect();
        let width = 1 + columns.iter().flatten().map(String::len).max().unwrap_or(0).max(2);
        let per_block = (LINE / width).max(1);
        for (number, block) in columns.chunks(per_block).enumerate() {
            let last = (number + 1) * per_block >= columns.len();
            f.write_str(if number == 0 { "" } else { "\n" })?;
            for (i, label) in [" n", "h0", "h1", "h2"].iter().enumerate() {
                write!(f, "{label} |")?;
                block.iter().try_for_each(|cells| write!(f, "{:>width$}", cells[i]))?;
                writeln!(f, "{}", if last { " ..." } else { "" })?;
                if i == 0 {
                    writeln!(
                        f,
                        "---+{}",
                        "-".repeat(width * block.len() + if last { 4 } else { 0 })
                    )?;
                }
            }
        }
        Ok(())
    }
}
