//! LaTeX, for math mode.

use super::plain::signed_sum;
use crate::{
    AnyRay, Candidate, DecompositionOf, Degree, Facet, Family, Rational, Ray, Scope, TableOf,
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
            Self::Candidate(candidate) => candidate.latex(),
        }
    }
}

impl<D: Scope> Latex for DecompositionOf<D> {
    fn latex(&self) -> String {
        let terms = self
            .terms()
            .iter()
            .map(|term| (&term.coefficient, format!("[{}]\n", D::widen(&term.ray).latex())));
        signed_sum(terms, |size, ray| format!("{}\\,{ray}", size.latex())).trim_end().to_owned()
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
        let columns: Vec<Vec<String>> = self.drawn_values().iter().map(column).collect();
        let printed =
            |cell: &String| cell.chars().filter(|c| c.is_ascii_digit() || *c == '-').count();
        let width = 2 + columns.iter().flatten().map(printed).max().unwrap_or(0);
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
        columns.chunks((72 / width).max(1)).map(array).collect::<Vec<_>>().join("\n\n")
    }
}
