//! LaTeX, for math mode.

use crate::{Decomposition, Degree, Facet, Family, Rational, Ray, Table, Term};

/// A value that can be written in LaTeX's math mode, with `amsmath` and `amssymb`.
pub trait Latex {
    /// The source, without delimiters.
    fn latex(&self) -> String;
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

impl Latex for Decomposition {
    fn latex(&self) -> String {
        let term = |term: &Term| match term.coefficient.latex().as_str() {
            "1" => format!("[{}]", term.ray.latex()),
            coefficient => format!("{coefficient}\\,[{}]", term.ray.latex()),
        };
        let terms: Vec<String> = self.terms().iter().map(term).collect();
        if terms.is_empty() { "0".to_owned() } else { terms.join("\n + ") }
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
impl Latex for Table {
    fn latex(&self) -> String {
        let column = |(n, h): &(Degree, [Rational; 3])| {
            [n.to_string(), h[0].latex(), h[1].latex(), h[2].latex()]
        };
        let columns: Vec<[String; 4]> = self.drawn().iter().map(column).collect();
        let printed =
            |cell: &String| cell.chars().filter(|c| c.is_ascii_digit() || *c == '-').count();
        let width = 2 + columns.iter().flatten().map(printed).max().unwrap_or(0);
        let array = |block: &[[String; 4]]| {
            let mut array =
                format!("\\begin{{array}}{{|c||{}}}\n\\hline\n", "c|".repeat(block.len()));
            for (i, label) in ["n", "h^0_n", "h^1_n", "h^2_n"].iter().enumerate() {
                let cells: Vec<&str> = block.iter().map(|cells| cells[i].as_str()).collect();
                array += &format!("{label} & {} \\\\\n\\hline\n", cells.join(" & "));
            }
            array + "\\end{array}"
        };
        columns.chunks((72 / width).max(1)).map(array).collect::<Vec<_>>().join("\n\n")
    }
}
