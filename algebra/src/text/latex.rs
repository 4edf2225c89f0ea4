//! LaTeX, for math mode.

use super::plain::{listed, signed_sum};
use crate::{
    AnyRay, Candidate, DecompositionOf, Degree, Facet, Family, Inequality, OwnRay, Quantity,
    Rational, Ray, Rho, Scope, TableOf,
};

/// A value that can be written in LaTeX's math mode, with `amsmath` and `amssymb`.
pub trait Latex {
    /// The source, without delimiters.
    fn latex(&self) -> String;
}

/// A superscript or subscript, in braces if it needs them.
fn group(number: impl ToString) -> String {
    let text = number.to_string();
    if text.len() == 1 { text } else { format!("{{{text}}}") }
}

impl Latex for Rational {
    fn latex(&self) -> String {
        if self.is_integer() {
            return self.to_string();
        }
        let sign = if self.numer().is_negative() { "-" } else { "" };
        format!("{sign}\\frac{{{}}}{{{}}}", self.numer().abs(), self.denom())
    }
}

impl Latex for Ray {
    fn latex(&self) -> String {
        let module = match (self.family(), self.power()) {
            (Family::Power, 1) => "\\mathfrak{m}".to_owned(),
            (Family::Power, t) => format!("\\mathfrak{{m}}^{{{t}}}"),
            (family, _) => family.name().to_owned(),
        };
        if self.twist() == 0 { module } else { format!("{module}({})", self.twist()) }
    }
}

impl Latex for Candidate {
    fn latex(&self) -> String {
        if let Self::Ray(ray) = self {
            return ray.latex();
        }
        let mut module = match self.truncation().unwrap_or(0) {
            0 => String::new(),
            1 => "\\mathfrak{n}".to_owned(),
            u => format!("\\mathfrak{{n}}^{{{u}}}"),
        };
        if self.power() > 0 {
            module += &format!("{}_{{{}}}", self.name(), self.power());
        } else if module.is_empty() {
            module.push('S');
        }
        if self.twist() == 0 { module } else { format!("{module}({})", self.twist()) }
    }
}

impl Latex for AnyRay {
    fn latex(&self) -> String {
        match self {
            Self::Rho(rho) => rho.latex(),
            Self::Product(product) => product.latex(),
            Self::Own(own) => own.latex(),
            Self::Candidate(candidate) => candidate.latex(),
        }
    }
}

impl Latex for OwnRay {
    fn latex(&self) -> String {
        let name = format!("\\text{{{}}}", super::escape::latex(self.name()));
        if self.twist() == 0 { name } else { format!("{name}({})", self.twist()) }
    }
}

impl Latex for Rho {
    fn latex(&self) -> String {
        let roots = listed(self.roots());
        if self.is_sigma() {
            format!("\\sigma({roots})")
        } else {
            format!("\\rho({roots};{})", self.base())
        }
    }
}

impl Rho {
    /// Its module, if that has a plain name. S_d is the ring in d variables, and 𝔪_d its ideal.
    pub fn latex_of_module(&self) -> Option<String> {
        let (powers, s, twist) = self.has_plain_name().then(|| self.factors())?;
        let mut module = String::new();
        for (last, exponent) in powers {
            module += &format!("\\mathfrak{{m}}_{}", group(last));
            if exponent > 1 {
                module += &format!("^{}", group(exponent));
            }
        }
        if s > 0 {
            module += &format!("B_{} \\otimes ", group(s));
        }
        module += &format!("S_{}", group(self.roots().len()));
        Some(if twist == 0 { module } else { format!("{module}({twist})") })
    }
}

impl Latex for Inequality {
    fn latex(&self) -> String {
        let column = self.column();
        let degrees = listed(self.degrees());
        if self.is_entry() {
            format!("h^{}_{{{degrees}}}", group(column))
        } else {
            format!("L({column};{degrees})")
        }
    }
}

impl Inequality {
    /// [`Self::written_out`], with a line of source for each term.
    pub fn latex_written_out(&self, dimension: usize) -> String {
        let terms = self.written_out(dimension);
        sum(terms.iter().map(|(weight, quantity, degree)| match quantity {
            Quantity::Hilbert => (weight, format!("H({degree})")),
            Quantity::Entry(i) => (weight, format!("h^{}_{{{degree}}}", group(i))),
        }))
    }
}

/// Each term has a line of source, so that a long sum can be broken between them.
fn sum<'a>(terms: impl Iterator<Item = (&'a Rational, String)>) -> String {
    let lines = terms.map(|(coefficient, name)| (coefficient, name + "\n"));
    signed_sum(lines, |size, name| format!("{}\\,{name}", size.latex())).trim_end().to_owned()
}

impl<D: Scope> TableOf<D> {
    /// The numerator of the Hilbert series, with a line of source for each term.
    pub fn latex_hilbert_numerator(&self) -> String {
        let numerator = self.hilbert_numerator();
        let power = |n: Degree| match n {
            0 => "1".to_owned(),
            1 => "t".to_owned(),
            _ => format!("t^{}", group(n)),
        };
        let terms = numerator.iter().map(|(n, value)| (value, power(*n) + "\n"));
        let multiple = |size: Rational, power: String| {
            size.latex() + power.strip_prefix('1').unwrap_or(&power)
        };
        signed_sum(terms, multiple).trim_end().to_owned()
    }
}

impl<D: Scope> Latex for DecompositionOf<D> {
    fn latex(&self) -> String {
        sum(self.terms().iter().map(|term| {
            let ray = D::widen(&term.ray);
            // Brackets make a table of a module, and a ρ is one already.
            (
                &term.coefficient,
                if ray.rho().is_some() { ray.latex() } else { format!("[{}]", ray.latex()) },
            )
        }))
    }
}

impl Latex for Facet {
    fn latex(&self) -> String {
        match (self, self.parts()) {
            (Self::Pi { .. }, (_, n, s)) => format!("\\pi_{{{n},{s}}}"),
            (_, (name, _, s)) => format!("\\{name}_{{{s}}}"),
        }
    }
}

/// One `array` for each block of degrees that fits a line, with a blank line between blocks.
impl<D: Scope> Latex for TableOf<D> {
    fn latex(&self) -> String {
        let column = |(n, h): &(Degree, Vec<Rational>)| {
            std::iter::once(n.to_string()).chain(h.iter().map(Rational::latex)).collect()
        };
        let mut columns: Vec<Vec<String>> = self.drawn_values().iter().map(column).collect();
        columns.push(vec!["\\cdots".to_owned(); self.last_column() + 2]);
        let printed =
            |cell: &String| cell.chars().filter(|c| c.is_ascii_digit() || *c == '-').count();
        let width = 2 + columns.iter().flatten().map(printed).max().unwrap_or(0);
        // The blocks are about equal, so that the dots never stand alone.
        let blocks = columns.len().div_ceil((64 / width).max(1));
        let per_block = columns.len().div_ceil(blocks);
        let array = |block: &[Vec<String>]| {
            let mut array =
                format!("\\begin{{array}}{{|c||{}}}\n\\hline\n", "c|".repeat(block.len()));
            let columns = (0..=self.last_column()).map(|i| format!("h^{}_n", group(i)));
            for (i, label) in ["n".to_owned()].into_iter().chain(columns).enumerate() {
                let cells: Vec<&str> = block.iter().map(|cells| cells[i].as_str()).collect();
                array += &format!("{label} & {} \\\\\n\\hline\n", cells.join(" & "));
            }
            array + "\\end{array}"
        };
        columns.rchunks(per_block).rev().map(array).collect::<Vec<_>>().join("\n\n")
    }
}
