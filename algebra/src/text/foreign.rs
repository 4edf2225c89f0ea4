//! Telling what a text is that could not be read.

use super::macaulay2::tokens;
use crate::Error;

/// The system that a line is written for, by what Macaulay2's language does not have.
fn system(line: &str) -> Option<&'static str> {
    let line = line.trim_start();
    if line.starts_with("sage:") {
        return Some("Sage");
    }
    let prompts = [
        ("gap>", "GAP"),
        ("polytope >", "polymake"),
        ("topaz >", "polymake"),
        ("_application ", "polymake"),
        ("p edge ", "DIMACS"),
        (">>> ", "Python"),
    ];
    if let Some((_, system)) = prompts.iter().find(|(prompt, _)| line.starts_with(prompt)) {
        return Some(system);
    }
    if line.starts_with('$') && line.contains("new ") {
        return Some("polymake");
    }
    let tokens = tokens(line);
    let has = |wanted: &[&str]| tokens.windows(wanted.len()).any(|found| found == wanted);
    match tokens[..] {
        ["ring" | "qring", _, "=", ..] => Some("Singular"),
        ["LIB", library, ..] if library.starts_with('"') => Some("Singular"),
        ["LoadPackage", "(", ..]
        | [_, ":=", "SCFromFacets" | "SC" | "SimplicialComplex", "(", ..] => Some("GAP"),
        ["import", "networkx" | "sage", ..] | ["from", "sage" | "networkx", ..] => Some("Python"),
        [_, "=", "graphs" | "simplicial", "." | "_", ..]
        | [_, "=", "Graph" | "SimplicialComplex", "(", ..] => Some("Sage"),
        ["julia", ">", ..] | ["using", "Oscar", ..] => Some("Oscar"),
        [_, ".", "<", ..] | [_, "=", "PolynomialRing", "(", ..] => Some("Sage"),
        [_, "<", ..] if has(&[">", ":="]) => Some("Magma"),
        _ if has(&[":", ":="]) => Some("CoCoA"),
        [_, ",", ..]
            if has(&["_", "ring", "("])
                || has(&["=", "PolynomialRing", "("])
                || has(&["=", "QQ", "["]) =>
        {
            Some("Oscar")
        }
        _ => None,
    }
}

/// The i of a row of `cohomologyTable`, such as `2: 6 3 1 . .`.
fn row(line: &str) -> Option<u32> {
    let (label, entries) =
        line.split_once(" = ").map_or(line, |(_, result)| result).split_once(':')?;
    let is_entry = |entry: &str| entry == "." || entry.bytes().all(|byte| byte.is_ascii_digit());
    (entries.split_whitespace().count() > 1 && entries.split_whitespace().all(is_entry))
        .then(|| label.trim().parse().ok())?
}

/// Why the text was refused, if it is of a kind that is known.
pub fn foreign(text: &str) -> Option<Error> {
    let lines: Vec<&str> = text.lines().collect();
    let placed = |place: usize, cause: String| Error::At {
        line: place + 1,
        column: 1,
        cause: Box::new(Error::Invalid(cause)),
    };
    // The rows of a Betti table rise.
    if let Some(place) =
        lines.windows(2).position(|pair| row(pair[0]) == Some(1) && row(pair[1]) == Some(0))
    {
        let cause = "this looks like a cohomologyTable, of a sheaf. It lacks columns 0 and 1 of a local cohomology table, which depend \
                     on the module; give the module, or the sheaf, with --macaulay2";
        return Some(placed(place, cause.to_owned()));
    }
    let (place, system) =
        lines.iter().enumerate().find_map(|(place, line)| Some((place, system(line)?)))?;
    Some(placed(
        place,
        format!(
            "this looks like {system} code, and only Macaulay2's is read; write the ring and the module as in \
         `S = QQ[x,y,z]; S^1/ideal(x*y, z^2)`, or give the table as CSV, a graph as graph6, or a complex as its list of facets"
        ),
    ))
}
