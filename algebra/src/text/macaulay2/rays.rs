//! Rays, as the modules that Macaulay2 builds.

use crate::tables::factorial;
use crate::{AnyRay, Candidate, Degree, Family, Int, Rho};

/// A wider matrix of a B is written as a rule, and not entry by entry.
const WIDEST_MATRIX: usize = 60;

fn power(variables: &str, exponent: usize) -> String {
    match exponent {
        1 => format!("ideal({variables})"),
        _ => format!("(ideal({variables}))^{exponent}"),
    }
}

/// Bₛ in the first three variables of S, which have these names.
fn bundle(s: usize, variables: [&str; 3]) -> String {
    if s > WIDEST_MATRIX {
        return format!(
            "coker matrix table({}, {s}, (i,j) -> if j <= i and i <= j+2 then S_(i-j) else 0_S)",
            s + 2
        );
    }
    let entry =
        |i: usize, j: usize| *i.checked_sub(j).and_then(|k| variables.get(k)).unwrap_or(&"0");
    let row = |i| format!("{{{}}}", (0..s).map(|j| entry(i, j)).collect::<Vec<_>>().join(","));
    format!("coker matrix{{{}}}", (0..s + 2).map(row).collect::<Vec<_>>().join(", "))
}

fn twisted(module: String, twist: Degree) -> String {
    if twist == 0 { module } else { format!("({module}) ** S^{{{twist}}}") }
}

impl Candidate {
    /// Whether [`Self::to_macaulay2`] lists every entry of its matrix, and so is quick to evaluate.
    #[doc(hidden)]
    pub fn is_written_out(self) -> bool {
        !matches!(self, Self::B { power, .. } if usize::from(power) > WIDEST_MATRIX)
    }

    /// The module, as an expression over `S = QQ[x,y,z]`.
    pub fn to_macaulay2(self) -> String {
        let s = self.power() as usize;
        let module = match self {
            Self::J { power: 0, .. } => "S^1".to_owned(),
            Self::J { .. } => format!("module {}", power("x,y", s)),
            Self::B { .. } => bundle(s, ["x", "y", "z"]),
            Self::Ray(ray) => match ray.family() {
                Family::Field => "S^1/ideal(x,y,z)".to_owned(),
                Family::Line => "S^1/ideal(y,z)".to_owned(),
                Family::Ring => "S^1/ideal(z)".to_owned(),
                Family::Power => format!("{} * (S^1/ideal(z))", power("x,y", s)),
            },
        };
        let truncated = match self.truncation() {
            Some(u @ 1..) => format!("{} * {module}", power("x,y,z", u as usize)),
            _ => module,
        };
        twisted(truncated, self.twist())
    }
}

impl Rho {
    /// Whether its module is an ideal, or an ideal times a B.
    pub fn has_plain_name(&self) -> bool {
        self.is_ideal() || self.base() == 3
    }

    /// The multiplicity of its module, whose table is so many times this ray.
    pub fn multiplicity_of_module(&self) -> Int {
        if self.is_ideal() { Int::ONE } else { factorial(self.base() - 1) }
    }

    /// With a plain name: the powers of the ideals of the first so many variables; the s of its B,
    /// or 0; and its twist.
    pub(in crate::text) fn factors(&self) -> (Vec<(usize, usize)>, usize, Degree) {
        let roots = self.roots();
        let d = self.roots().len();
        let gaps = roots.windows(2).map(|pair| (pair[0] - pair[1] - 1) as usize);
        let mut powers: Vec<(usize, usize)> = (2..=d).rev().zip(gaps).collect();
        let s = powers.pop_if(|_| !self.is_ideal()).map_or(0, |(_, s)| s);
        powers.retain(|&(_, exponent)| exponent > 0);
        (powers, s, -(roots.lowest() + (d + s) as Degree - 1))
    }

    /// Its module over `S = QQ[x_1..x_n]`. One without a plain name needs the package.
    fn to_macaulay2(&self, n: usize) -> String {
        if !self.has_plain_name() {
            return format!("candidateModule(S, {})", AnyRay::Rho(self.clone()).macaulay2_key());
        }
        let (powers, s, twist) = self.factors();
        let mut factors: Vec<String> = powers
            .iter()
            .map(|&(last, exponent)| power(&format!("x_1..x_{last}"), exponent))
            .collect();
        let free = if s == 0 { "S^1".to_owned() } else { bundle(s, ["x_1", "x_2", "x_3"]) };
        factors.push(match (self.roots().len() + 1, s) {
            (first, _) if first > n => free,
            (first, 0) => format!("(S^1/ideal(x_{first}..x_{n}))"),
            (first, _) => format!("(({free})/ideal(x_{first}..x_{n}))"),
        });
        match &factors[..] {
            [only] if only == "S^1" && twist != 0 => format!("S^{{{twist}}}"),
            _ => twisted(factors.join(" * "), twist),
        }
    }
}

impl AnyRay {
    /// Whether the plain name of its module has a B.
    #[doc(hidden)]
    pub fn has_bundle(&self) -> bool {
        match self {
            Self::Candidate(candidate) => matches!(candidate, Candidate::B { .. }),
            Self::Rho(rho) => rho.has_plain_name() && rho.factors().1 > 0,
            Self::Product(_) | Self::Own(_) => false,
        }
    }

    /// Its key in the package: `("rho", base, z1, z2, …)`, `(ray, power, twist)`, or for J and B
    /// `(ray, power, truncation, twist)`. That of a product nests those of its factors, and that of a
    /// ray of the user's is `("own", name, twist)`.
    pub fn macaulay2_key(&self) -> String {
        let numbers: Vec<i64> = match self {
            Self::Product(product) => return product.macaulay2_key(),
            Self::Own(own) => {
                let name = crate::text::escape::macaulay2(own.name());
                return format!("(\"{}\",{name},{})", self.name(), own.twist());
            }
            Self::Rho(rho) => [rho.base() as i64]
                .into_iter()
                .chain(rho.roots().iter().map(|&root| root.into()))
                .collect(),
            Self::Candidate(ray) => [
                Some(ray.power().into()),
                ray.truncation().map(i64::from),
                Some(ray.twist().into()),
            ]
            .into_iter()
            .flatten()
            .collect(),
        };
        format!("(\"{}\",{})", self.name(), crate::text::plain::listed(&numbers))
    }

    /// A module over `S = QQ[x_1..x_n]` whose table is a multiple of the ray, with that multiple.
    /// The dimension must be at most n. A ray of the user's is only a table, and gives `null`.
    pub fn to_macaulay2(&self, n: usize) -> (Int, String) {
        match self {
            Self::Product(_) => {
                return (Int::ONE, format!("candidateModule(S, {})", self.macaulay2_key()));
            }
            Self::Own(_) => return (Int::ONE, "null".to_owned()),
            Self::Rho(_) | Self::Candidate(_) => {}
        }
        let other = self.rewritten();
        match self.rho().or(other.as_ref().and_then(Self::rho)) {
            Some(rho) => (rho.multiplicity_of_module() / self.multiplicity(), rho.to_macaulay2(n)),
            None => (
                Int::ONE,
                twisted("coker vars S".to_owned(), self.candidate().map_or(0, Candidate::twist)),
            ),
        }
    }
}
