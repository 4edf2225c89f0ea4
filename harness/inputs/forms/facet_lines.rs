//! One facet a line: `{0 1 2}` as polymake writes it, or bare. A blank line ends a complex.

use std::path::Path;

use lct_algebra::limits::MAX_FILE_BYTES;
use lct_algebra::{Error, Field};

use super::Form;
use super::vertices::{self, OPENING, closing, expected, json_of_complex, without_comment};
use crate::inputs::lines::{Line, Lines};

pub(super) struct FacetLines {
    has_brackets: bool,
}

pub(super) const IN_BRACES: FacetLines = FacetLines { has_brackets: true };
/// It looks like a table, and so must be named.
pub(super) const BARE: FacetLines = FacetLines { has_brackets: false };

/// Without polymake's heading, and its brackets around the whole.
fn content(line: &str) -> &str {
    let line = without_comment(line).trim_start_matches('<').trim_end_matches('>');
    if line == "FACETS" { "" } else { line.trim() }
}

impl FacetLines {
    fn facet(&self, line: &str) -> Result<vertices::Facet, Error> {
        let end = line.chars().next().filter(|first| OPENING.contains(first)).map(closing);
        if end.is_some() != self.has_brackets {
            return Err(expected("a facet like the others", line));
        }
        let mut rest = &line[usize::from(end.is_some())..];
        let facet = vertices::facet(&mut rest, end)?;
        if rest.is_empty() { Ok(facet) } else { Err(expected("the end of the line", rest)) }
    }
}

impl Form for FacetLines {
    fn name(&self) -> &'static str {
        "facets"
    }

    fn recognises(&self, _path: &Path, lines: &mut Lines, is_named: bool) -> bool {
        let first = lines
            .head(3)
            .into_iter()
            .map(content)
            .find(|line| !line.is_empty())
            .unwrap_or_default();
        let is_of_polymake = first.starts_with('{')
            && first.chars().all(|c| c.is_ascii_digit() || "{ }".contains(c));
        let is_flat = !first.get(1..).unwrap_or_default().contains(OPENING);
        if self.has_brackets {
            (is_named || is_of_polymake) && is_flat && self.facet(first).is_ok()
        } else {
            is_named
        }
    }

    fn next(&self, lines: &mut Lines) -> Option<Line> {
        let mut member = lines.find(|line| line.text.as_deref().map(content) != Ok(""))?;
        while let Some(line) = lines.next().filter(|line| line.text.as_deref() != Ok("")) {
            member.is_cut = line.is_cut;
            member.text = member.text.and_then(|text| match text + "\n" + &line.text? {
                text if text.len() > MAX_FILE_BYTES => {
                    Err(Error::past("the size of one member in bytes", MAX_FILE_BYTES).to_string())
                }
                text => Ok(text),
            });
        }
        Some(Line { is_cut: member.is_cut && lines.is_strict, ..member })
    }

    fn json(&self, text: &str, field: Field) -> Result<String, Error> {
        let facets =
            text.lines().map(content).filter(|line| !line.is_empty()).map(|line| self.facet(line));
        Ok(json_of_complex(None, facets.collect::<Result<_, _>>()?, field))
    }

    fn name_of(&self, _text: &str) -> Option<String> {
        None
    }
}
