//! Plain text, for terminals.

use std::fmt::{self, Display, Formatter};

use crate::{
    AnyRay, Candidate, Candidates, DecompositionOf, Degree, Facet, Family, Inequality, OwnRay,
    Quantity, Rational, Ray, Rho, Scope, Separator, Table, TableOf, fraction,
};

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

/// `S`, `n^2(-1)`, `J_2`, `n*B_1(3)`, or a ray.
impl Display for Candidate {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if let Self::Ray(ray) = self {
            return ray.fmt(f);
        }
        let truncation = match self.truncation().unwrap_or(0) {
            0 => None,
            1 => Some("n".to_owned()),
            u => Some(format!("n^{u}")),
        };
        let module = (self.power() > 0).then(|| format!("{}_{}", self.name(), self.power()));
        let factors: Vec<String> = truncation.into_iter().chain(module).collect();
        f.write_str(&if factors.is_empty() { "S".to_owned() } else { factors.join("*") })?;
        if self.twist() != 0 {
            write!(f, "({})", self.twist())?;
        }
        Ok(())
    }
}

impl Display for AnyRay {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rho(rho) => rho.fmt(f),
            Self::Product(product) => product.fmt(f),
            Self::Own(own) => own.fmt(f),
            Self::Candidate(candidate) => candidate.fmt(f),
        }
    }
}

/// `[cubic](-1)`. The brackets keep a name from being read as part of the sum.
impl Display for OwnRay {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", self.name())?;
        if self.twist() != 0 {
            write!(f, "({})", self.twist())?;
        }
        Ok(())
    }
}

/// With commas between them.
pub fn listed(items: &[impl Display]) -> String {
    items.iter().map(ToString::to_string).collect::<Vec<_>>().join(",")
}

/// `sigma(2,1,-1,-2)`, `rho(7,3,1,-2;1)`.
impl Display for Rho {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let roots = listed(self.roots());
        if self.is_sigma() {
            write!(f, "sigma({roots})")
        } else {
            write!(f, "rho({roots};{})", self.base())
        }
    }
}

/// `h1(0)`, `L(2;1,0,-1,-5)`.
impl Display for Inequality {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let column = self.column();
        let degrees = listed(self.degrees());
        if self.is_entry() {
            write!(f, "h{column}({degrees})")
        } else {
            write!(f, "L({column};{degrees})")
        }
    }
}

impl Inequality {
    /// [`Self::written_out`] as text, such as `H(0) - h0(0)`.
    pub fn text(&self, dimension: usize) -> String {
        let terms = self.written_out(dimension);
        let named = terms.iter().map(|(weight, quantity, degree)| match quantity {
            Quantity::Hilbert => (weight, format!("H({degree})")),
            Quantity::Entry(i) => (weight, format!("h{i}({degree})")),
        });
        signed_sum(named, |size, name| format!("{size} {name}"))
    }
}

/// The sum of multiples of named things, in which a negative one is subtracted. `multiple` writes
/// a size other than 1 beside a name.
pub(super) fn signed_sum<'a>(
    terms: impl Iterator<Item = (&'a Rational, String)>,
    multiple: impl Fn(Rational, String) -> String,
) -> String {
    let mut sum = String::new();
    for (coefficient, name) in terms {
        sum += match (sum.is_empty(), coefficient.numer().is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        let size = Rational::new_raw(coefficient.numer().abs(), coefficient.denom().clone());
        sum += &if size.numer().is_one() && size.denom().is_one() {
            name
        } else {
            multiple(size, name)
        };
    }
    if sum.is_empty() { "0".to_owned() } else { sum }
}

/// `2/3 m^2 + 1/3 m^3`, or `0`.
impl<D: Scope> Display for DecompositionOf<D> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let terms = self.terms().iter().map(|term| (&term.coefficient, term.ray.to_string()));
        f.write_str(&signed_sum(terms, |size, ray| format!("{size} {ray}")))
    }
}

/// `2 a(1,0) - a(3,-3)`.
impl Display for Separator {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let weights: Vec<Rational> =
            self.functional.iter().map(|(.., weight)| weight.clone().into()).collect();
        let places = self.functional.iter().map(|(i, n, _)| format!("a({i},{n})"));
        f.write_str(&signed_sum(weights.iter().zip(places), |size, place| {
            format!("{size} {place}")
        }))
    }
}

/// `within margin 3`, or `within margin 3 and without the families B, nB`.
impl Display for Candidates {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "within margin {}", self.margin)?;
        match &self.without.names()[..] {
            [] => Ok(()),
            [only] => write!(f, " and without the family {only}"),
            names => write!(f, " and without the families {}", names.join(", ")),
        }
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
        self.cohomology().take(self.drawn_degrees()).collect()
    }
}

impl<D: Scope> TableOf<D> {
    fn drawn_degrees(&self) -> usize {
        self.rows().len() + usize::from(self.lowest() > -crate::limits::MAX_DEGREE)
    }

    /// Each degree n that is drawn, from the top down, with every hⁱ(n): the window, and one degree
    /// of the tail.
    pub fn drawn_values(&self) -> Vec<(Degree, Vec<Rational>)> {
        let values = |row: D::Entries| {
            row.as_ref().iter().map(|h| fraction(h.clone(), self.denominator().clone())).collect()
        };
        self.scaled_cohomology()
            .take(self.drawn_degrees())
            .map(|(n, row)| (n, values(row)))
            .collect()
    }

    /// The Hilbert series in Macaulay2's syntax, such as `(1 + 2*t - t^2)/(1-t)^2`.
    pub fn hilbert_series(&self) -> String {
        let numerator = self.hilbert_numerator();
        let power = |n: Degree| match n {
            0 => "1".to_owned(),
            1 => "t".to_owned(),
            ..0 => format!("t^({n})"),
            _ => format!("t^{n}"),
        };
        let sum =
            signed_sum(numerator.iter().map(|(n, value)| (value, power(*n))), |size, power| {
                if power == "1" { size.to_string() } else { format!("{size}*{power}") }
            });
        let above = if numerator.len() > 1 { format!("({sum})") } else { sum.clone() };
        match self.dimension() {
            None | Some(0) => sum,
            Some(1) => format!("{above}/(1-t)"),
            Some(d) => format!("{above}/(1-t)^{d}"),
        }
    }
}

/// As the paper draws it, with the degrees falling from left to right. A wide table is cut into
/// blocks. [`read`](super::read) reads it back.
impl<D: Scope> Display for TableOf<D> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        const LINE: usize = 70;
        let column = |(n, h): &(Degree, Vec<Rational>)| {
            std::iter::once(n.to_string()).chain(h.iter().map(Rational::to_string)).collect()
        };
        let columns: Vec<Vec<String>> = self.drawn_values().iter().map(column).collect();
        let width = 1 + columns.iter().flatten().map(String::len).max().unwrap_or(0).max(2);
        let mut labels = vec!["n".to_owned()];
        labels.extend((0..=self.last_column()).map(|i| format!("h{i}")));
        let side = labels.iter().map(String::len).max().unwrap_or(0);
        let per_block = (LINE / width).max(1);
        for (number, block) in columns.chunks(per_block).enumerate() {
            let last = (number + 1) * per_block >= columns.len();
            f.write_str(if number == 0 { "" } else { "\n" })?;
            for (i, label) in labels.iter().enumerate() {
                write!(f, "{label:>side$} |")?;
                block.iter().try_for_each(|cells| write!(f, "{:>width$}", cells[i]))?;
                writeln!(f, "{}", if last { " ..." } else { "" })?;
                if i == 0 {
                    writeln!(
                        f,
                        "{}+{}",
                        "-".repeat(side + 1),
                        "-".repeat(width * block.len() + if last { 4 } else { 0 })
                    )?;
                }
            }
        }
        Ok(())
    }
}
