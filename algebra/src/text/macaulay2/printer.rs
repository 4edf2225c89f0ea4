//! Writing modules so that both Macaulay2 and [`read`](crate::text::read) read them back.

use crate::{
    CaseOf, Degree, Description, FineMatrix, FineModule, Int, Module, Monomial, MonomialIdeal,
    Piece, Presentation, Scope, Summand,
};

impl<D: Scope> CaseOf<D> {
    /// The module as text that declares its ring and holds nothing else, for another program to load.
    pub fn plain_input(&self) -> Option<String> {
        self.description().plain_input()
    }

    /// The module in Macaulay2's syntax: the very text that it was read from, if it was read.
    pub fn input(&self) -> Option<String> {
        self.description().input()
    }
}

#[doc(hidden)]
impl Description {
    pub fn plain_input(&self) -> Option<String> {
        self.module().map(Module::to_macaulay2).or_else(|| self.input())
    }

    pub fn input(&self) -> Option<String> {
        if let Some(source) = self.source() {
            return Some(source.to_owned());
        }
        let module = self.module()?;
        let (held, _) = module.ring();
        // A monomial module in two variables holds no field, and here nothing else would name it.
        Some(match self.field().filter(|&own| own != held && !self.needs_only_subject_fields()) {
            Some(own) => module.to_macaulay2().replacen(&format!("{held}["), &format!("{own}["), 1),
            None => module.to_macaulay2(),
        })
    }
}

impl Module {
    /// A line that declares the ring R, and a line with the module.
    pub fn to_macaulay2(&self) -> String {
        let (field, count) = self.ring();
        let is_of_dimension_3 = |summand: &Summand| match &summand.piece {
            Piece::Multigraded(piece) => piece.has_dimension_above(2) == Ok(true),
            piece => matches!(piece, Piece::Fine(_)),
        };
        let names = match count {
            3 if self.summands().iter().any(is_of_dimension_3) => {
                ["x", "y", "z"].map(String::from).to_vec()
            }
            _ => variable_names(count),
        };
        let summands: Vec<String> = self.summands().iter().map(|s| summand(s, &names)).collect();
        let sum = if summands.is_empty() { "R^0".to_owned() } else { summands.join(" ++ ") };
        format!("R = {field}[{}];\n{sum}\n", names.join(","))
    }
}

fn variable_names(count: usize) -> Vec<String> {
    match count {
        2 => vec!["x".to_owned(), "y".to_owned()],
        ..=26 => ('a'..='z').take(count).map(String::from).collect(),
        _ => (0..count).map(|i| format!("x_{i}")).collect(),
    }
}

fn summand(Summand { piece, twist, copies }: &Summand, names: &[String]) -> String {
    let untwisted = match piece {
        Piece::Monomial(piece) => {
            let unless = |trivial: bool, ideal| (!trivial).then(|| staircase(ideal, names));
            let (ideal, relations) = (piece.ideal(), piece.relations());
            subquotient(unless(ideal.is_unit(), ideal), unless(relations.is_zero(), relations))
        }
        Piece::Multigraded(piece) => {
            let list = |monomials: &[Vec<u32>]| {
                ideal(monomials.iter().map(|m| monomial(m, names)).collect())
            };
            let unit = piece.is_quotient();
            let relations = Some(piece.relations()).filter(|relations| !relations.is_empty());
            subquotient((!unit).then(|| list(piece.ideal())), relations.map(list))
        }
        Piece::Presented(matrix) => cokernel(matrix, names),
        Piece::Fine(module) => fine(module, names),
    };
    let twisted = match (untwisted.as_str(), twist) {
        (_, 0) => untwisted,
        ("R^1", _) => format!("R^{{{twist}}}"),
        _ => format!("({untwisted}) ** R^{{{twist}}}"),
    };
    match twisted.as_str() {
        _ if copies.is_one() => twisted,
        "R^1" => format!("R^{copies}"),
        _ => format!("({twisted})^{copies}"),
    }
}

/// `None` stands for the unit ideal above and the zero ideal below.
fn subquotient(ideal: Option<String>, relations: Option<String>) -> String {
    match (ideal, relations) {
        (None, None) => "R^1".to_owned(),
        (Some(ideal), None) => format!("module {ideal}"),
        (None, Some(relations)) => format!("R^1/{relations}"),
        (Some(ideal), Some(relations)) => format!("{ideal}/{relations}"),
    }
}

fn monomial(exponents: &[u32], names: &[String]) -> String {
    let factor = |(&exponent, name): (&u32, &String)| {
        if exponent == 1 { name.clone() } else { format!("{name}^{exponent}") }
    };
    let factors: Vec<String> =
        exponents.iter().zip(names).filter(|(e, _)| **e > 0).map(factor).collect();
    if factors.is_empty() { "1_R".to_owned() } else { factors.join("*") }
}

fn ideal(generators: Vec<String>) -> String {
    if generators.is_empty() {
        "ideal(0_R)".to_owned()
    } else {
        format!("ideal({})", generators.join(","))
    }
}

/// A long run of generators in one degree is written as a multiple of a power of (x,y).
fn staircase(staircase: &MonomialIdeal, names: &[String]) -> String {
    let mut parts = Vec::new();
    let mut single = Vec::new();
    let adjacent = |a: &Monomial, b: &Monomial| a.x + 1 == b.x && a.y == b.y + 1;
    for run in staircase.generators().chunk_by(adjacent).rev() {
        let power = run.len() - 1;
        let factor = [run[0].x, run[run.len() - 1].y];
        match (power, factor) {
            (..4, _) => single.extend(run.iter().rev().map(|m| monomial(&[m.x, m.y], names))),
            (_, [0, 0]) => parts.push(format!("(ideal(x,y))^{power}")),
            _ => parts.push(format!("{}*(ideal(x,y))^{power}", monomial(&factor, names))),
        }
    }
    if parts.is_empty() {
        return ideal(single);
    }
    if !single.is_empty() {
        parts.push(ideal(single));
    }
    format!("({})", parts.join(" + "))
}

fn free(degrees: &[Degree]) -> String {
    if degrees.is_empty() {
        return "R^0".to_owned();
    }
    format!(
        "R^{{{}}}",
        degrees.iter().map(|degree| (-degree).to_string()).collect::<Vec<_>>().join(",")
    )
}

/// The matrix whose entry in row i and column j is `entry(i, j)`.
fn map(target: &[Degree], source: &[Degree], entry: impl Fn(usize, usize) -> String) -> String {
    let row = |i| {
        format!("{{{}}}", (0..source.len()).map(|j| entry(i, j)).collect::<Vec<_>>().join(", "))
    };
    let rows: Vec<String> = (0..target.len()).map(row).collect();
    format!("map({}, {}, {{{}}})", free(target), free(source), rows.join(", "))
}

fn cokernel(matrix: &Presentation, names: &[String]) -> String {
    let target = matrix.generator_degrees();
    let source: Vec<Degree> = matrix.columns.iter().map(|column| column.degree).collect();
    if target.is_empty() || source.is_empty() {
        return free(target);
    }
    let entry =
        |i: usize, j: usize| form(&matrix.columns[j].entries[i], source[j] - target[i], names);
    format!("coker {}", map(target, &source, entry))
}

fn fine(module: &FineModule, names: &[String]) -> String {
    let (generators, relations) = (module.generators(), module.relations());
    let target: Vec<Degree> = generators.rows().iter().map(|row| row.iter().sum()).collect();
    let written = |matrix: &FineMatrix| {
        let source: Vec<Degree> =
            matrix.columns().iter().map(|column| column.0.iter().sum()).collect();
        map(&target, &source, |i, j| {
            let (degree, coefficients) = &matrix.columns()[j];
            let exponents = [0, 1, 2].map(|axis| degree[axis].abs_diff(matrix.rows()[i][axis]));
            match &coefficients[i] {
                value if value.is_zero() || exponents == [0; 3] => value.to_string(),
                value if value.is_one() => monomial(&exponents, names),
                value if (-value).is_one() => format!("-{}", monomial(&exponents, names)),
                value => format!("{value}*{}", monomial(&exponents, names)),
            }
        })
    };
    match (*generators == generators.identity(), relations.columns().is_empty()) {
        _ if target.is_empty() || generators.columns().is_empty() => free(&[]),
        (true, true) => free(&target),
        (true, false) => format!("coker {}", written(relations)),
        (false, true) => format!("image {}", written(generators)),
        (false, false) => format!("subquotient({}, {})", written(generators), written(relations)),
    }
}

fn form(coefficients: &[Int], degree: Degree, names: &[String]) -> String {
    let mut text = String::new();
    for (x, value) in coefficients.iter().enumerate().rev().filter(|(_, value)| !value.is_zero()) {
        text += if value.is_negative() {
            "-"
        } else if text.is_empty() {
            ""
        } else {
            "+"
        };
        let monomial = monomial(&[x as u32, degree as u32 - x as u32], names);
        text += &match value.abs() {
            size if degree == 0 => size.to_string(),
            size if size.is_one() => monomial,
            size => format!("{size}*{monomial}"),
        };
    }
    if text.is_empty() { "0".to_owned() } else { text }
}
