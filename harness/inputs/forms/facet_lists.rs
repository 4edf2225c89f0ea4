//! A complex as a list of lists of vertices, as GAP, Sage, polymake and Macaulay2 write it, after its label.

use std::path::Path;

use lct_algebra::limits::MAX_FILE_BYTES;
use lct_algebra::text::excerpt;
use lct_algebra::{Error, Field};

use super::Form;
use super::vertices::{
    self, Facet, OPENING, closing, expected, json_of_complex, unquoted, without_comment,
};
use crate::inputs::lines::{Line, Lines};

pub(super) struct FacetLists;

/// What may stand just before a list, and leaves it a list of facets.
const CONSTRUCTORS: [&str; 6] = [
    "FACETS=>",
    "INPUT_FACES=>",
    "SimplicialComplex(",
    "simplicial_complex(",
    "SCFromFacets(",
    "SC(",
];
/// A file with one of these is a program, in which a list is only a step.
const WORDS_OF_PROGRAMS: &str = "QQ ZZ GF ideal monomialIdeal matrix map module comodule coker cokernel image ker kernel \
    subquotient directSum load needs loadPackage needsPackage";

/// Where a list of lists begins. Its first facet may be on the next line.
fn start_of_list(text: &str) -> Option<usize> {
    let opens_lists = |after: &str| after.is_empty() || after.starts_with(OPENING);
    unquoted(text)
        .find(|&(at, c)| matches!(c, '[' | '{') && opens_lists(text[at + 1..].trim_start()))
        .map(|(at, _)| at)
}

/// Whether a line begins a complex, and so cannot go on with a list that was left open.
fn begins_complex(line: &str) -> bool {
    start_of_list(line).is_some_and(|at| {
        line[at + 1..].trim_start().starts_with(['[', '{']) && !line[..at].contains(OPENING)
    })
}

/// The label of a complex, and the text from its list on.
fn label_and_list(text: &str) -> Result<(Option<&str>, &str), Error> {
    let (before, list) = text.split_at(
        start_of_list(text)
            .ok_or_else(|| expected("a list of facets, such as [[1,2],[2,3]]", text))?,
    );
    let mut label = ["gap>", "sage:"]
        .iter()
        .fold(before.trim(), |label, prompt| label.trim_start_matches(prompt).trim_start());
    if label.starts_with("Simplicial complex with") && label.ends_with("and facets") {
        return Ok((None, list));
    }
    for constructor in CONSTRUCTORS.into_iter().chain([" new"]) {
        let rest = label.strip_suffix(constructor).filter(|rest| {
            constructor == " new" || !rest.ends_with(|c: char| c.is_alphanumeric() || c == '_')
        });
        label = rest.map_or(label, str::trim_end);
    }
    let name = [":=", "=>", "=", ",", ":"].iter().find_map(|sign| label.strip_suffix(sign));
    // In `graph {{1,2}}` and `Graph([[1,2]])` the list is not one of facets.
    let is_call = name.is_none() && !label.is_empty() && list.starts_with('{');
    if is_call || label.matches(OPENING).count() != label.matches([']', '}', ')']).count() {
        return Err(Error::invalid(format!(
            "the list is handed to `{}`, and so may not be one of facets; write a label as `name =`",
            excerpt(label)
        )));
    }
    Ok((Some(name.unwrap_or(label).trim().trim_matches('"')).filter(|name| !name.is_empty()), list))
}

/// Reads as many facets as it can into `facets`.
fn read_list(list: &str, facets: &mut Vec<Facet>) -> Result<(), Error> {
    let (end, mut rest) = (closing(list.chars().next().unwrap_or('[')), list[1..].trim_start());
    while !rest.starts_with(end) {
        let opening = rest
            .chars()
            .next()
            .filter(|first| OPENING.contains(first))
            .ok_or_else(|| expected(&format!("a facet or `{end}`"), rest))?;
        rest = &rest[1..];
        facets.push(vertices::facet(&mut rest, Some(closing(opening)))?);
        rest = rest.trim_start();
        rest = rest.strip_prefix(',').unwrap_or(rest).trim_start();
    }
    if rest.len() == 1 { Ok(()) } else { Err(expected("the end of the complex", &rest[1..])) }
}

/// The `differences` of a table are a list of triples too.
fn may_be_differences(label: Option<&str>, facets: &[Facet]) -> bool {
    let is_odd = |entry: &serde_json::Value| {
        entry.as_i64().is_some_and(i64::is_negative) || entry.is_string()
    };
    label == Some("differences")
        || (facets
            .iter()
            .all(|triple| triple.len() == 3 && triple[0].is_i64() && triple[1].is_i64())
            && facets.iter().flatten().any(is_odd))
}

/// The line without its comment, and without the end of a statement at its start.
fn content(line: &str, is_in_list: bool) -> &str {
    let line = without_comment(line);
    let is_class = line
        .strip_prefix('o')
        .is_some_and(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()) == " : List");
    match (is_in_list, is_class) {
        (true, _) => line,
        (false, true) => "",
        (false, false) => line.trim_start_matches([')', ';', ',', ' ', '\t']),
    }
}

impl Form for FacetLists {
    fn name(&self) -> &'static str {
        "facets"
    }

    fn recognises(&self, _path: &Path, lines: &mut Lines, is_named: bool) -> bool {
        let head =
            lines.head(usize::MAX).into_iter().map(without_comment).collect::<Vec<_>>().join("\n");
        if is_named {
            return head.contains(['[', '{']);
        }
        let start: String = head.chars().filter(|c| !c.is_whitespace()).take(3).collect();
        let is_json = start.starts_with("{\"")
            || start.starts_with("[\"")
            || (start == "[{\"" && head.contains(':'));
        let mut words = head.split(|c: char| !c.is_alphanumeric() && c != '_');
        let is_program = head.contains("R^")
            || words.any(|word| {
                word.starts_with(char::is_alphabetic)
                    && WORDS_OF_PROGRAMS.split(' ').any(|known| known == word)
            });
        if is_json || is_program {
            return false;
        }
        let is_complex = |member: Line| {
            let (text, mut facets) = (member.text.ok()?, Vec::new());
            let (label, list) = label_and_list(&text).ok()?;
            let _ = read_list(list, &mut facets);
            let is_begun = list[1..].trim_start().starts_with(&list[..1]) && label.is_none();
            Some(
                (is_begun || facets.iter().any(|facet| !facet.is_empty()))
                    && !may_be_differences(label, &facets),
            )
        };
        let mut head = Lines::of_text(head);
        std::iter::from_fn(|| self.next(&mut head))
            .take(3)
            .any(|member| is_complex(member) == Some(true))
    }

    fn next(&self, lines: &mut Lines) -> Option<Line> {
        let (mut member, mut first, mut depth, mut is_cut) = (String::new(), None, 0_usize, false);
        while let Some(line) = lines.next() {
            let Ok(whole) = &line.text else {
                if first.is_none() {
                    return Some(line);
                }
                lines.put_back(line);
                break;
            };
            let text = content(whole, depth > 0);
            if depth > 0 && begins_complex(text) {
                lines.put_back(line);
                break;
            }
            if text.is_empty() {
                continue;
            }
            first.get_or_insert(line.number);
            let start = if depth > 0 { Some(0) } else { start_of_list(text) };
            let closes = |&(at, c): &(usize, char)| {
                if start.is_some_and(|start| at >= start) {
                    depth += usize::from(matches!(c, '[' | '{'));
                    depth -= usize::from(matches!(c, ']' | '}'));
                    return depth == 0;
                }
                false
            };
            let end = unquoted(text).find(closes).map(|(at, _)| at + 1);
            let (own, rest) = text.split_at(end.unwrap_or(text.len()));
            if member.len() <= MAX_FILE_BYTES {
                // GAP breaks a long line with a backslash, even inside a number.
                member.extend(own.strip_suffix('\\').map_or([own, "\n"], |own| [own, ""]));
            }
            is_cut = line.is_cut && end.is_none();
            if end.is_some() {
                lines.put_back(Line { text: Ok(rest.to_owned()), ..line });
                break;
            }
            if depth == 0 && !text.ends_with(['=', '>', ':', ',', '(']) {
                break;
            }
        }
        member.truncate(member.trim_end().len());
        let text = if member.len() >= MAX_FILE_BYTES {
            Err(Error::past("the size of one member in bytes", MAX_FILE_BYTES).to_string())
        } else {
            Ok(member)
        };
        Some(Line { number: first?, text, is_cut })
    }

    fn json(&self, text: &str, field: Field) -> Result<String, Error> {
        let ((label, list), mut facets) = (label_and_list(text)?, Vec::new());
        read_list(list, &mut facets)?;
        Ok(json_of_complex(label, facets, field))
    }

    fn name_of(&self, text: &str) -> Option<String> {
        label_and_list(text).ok()?.0.map(str::to_owned)
    }
}
