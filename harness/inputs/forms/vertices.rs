//! The vertices of one facet, as other systems write them.

use lct_algebra::limits::MAX_DIMENSION;
use lct_algebra::text::excerpt;
use lct_algebra::{Error, Field};
use serde_json::Value;

use super::{json_of, quoted};

pub(super) type Facet = Vec<Value>;

pub(super) const OPENING: [char; 3] = ['[', '{', '('];

pub(super) fn closing(opening: char) -> char {
    match opening {
        '[' => ']',
        '{' => '}',
        _ => ')',
    }
}

/// Each character that is not in quotes, with its offset. A prime, as in `v'`, opens nothing.
pub(super) fn unquoted(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut quote, mut previous) = (None, ' ');
    text.char_indices().filter(move |&(_, c)| {
        let was_quoted = quote.is_some();
        match quote {
            Some(own) if c == own && previous != '\\' => quote = None,
            None if c == '"' || (c == '\'' && !previous.is_alphanumeric() && previous != '\'') => {
                quote = Some(c)
            }
            _ => {}
        }
        previous = c;
        !was_quoted && quote.is_none()
    })
}

pub(super) fn without_comment(line: &str) -> &str {
    let start = unquoted(line).find(|&(at, c)| c == '#' || line[at..].starts_with("--"));
    start.map_or(line, |(at, _)| line[..at].trim_end())
}

pub(super) fn expected(what: &str, rest: &str) -> Error {
    match rest.split_whitespace().take(12).collect::<Vec<_>>().join(" ") {
        found if found.is_empty() => {
            Error::invalid(format!("expected {what}, and the list of facets ends"))
        }
        found => Error::invalid(format!("expected {what}, found `{}`", excerpt(&found))),
    }
}

/// Takes a number, a word, a quoted text, or a tuple such as Sage's `(0, 1)` and Macaulay2's `x_(1,2)`.
fn vertex(rest: &mut &str) -> Result<Value, Error> {
    let text = *rest;
    if text.starts_with(['"', '\'']) {
        let end = unquoted(text).next().map_or(text.len(), |(at, _)| at);
        let inside =
            text[1..end].strip_suffix(&text[..1]).ok_or_else(|| expected("a closing quote", ""))?;
        *rest = &text[end..];
        return Ok(inside.into());
    }
    let mut depth = 0;
    let is_end = |&(at, c): &(usize, char)| {
        let is_inside = depth > 0;
        match c {
            '(' if is_inside || at == 0 || text[..at].ends_with('_') => depth += 1,
            ')' if is_inside => depth -= 1,
            '-' if at == 0 => {}
            _ => return !is_inside && !c.is_alphanumeric() && !"_'".contains(c),
        }
        false
    };
    let end = text.char_indices().find(is_end).map_or(text.len(), |(at, _)| at);
    if !text[..end].contains(char::is_alphanumeric) || depth > 0 {
        return Err(expected(
            if text.starts_with(['[', '{']) {
                "a vertex, as each complex must be a list of its own"
            } else {
                "a vertex"
            },
            text,
        ));
    }
    *rest = &text[end..];
    Ok(text[..end]
        .parse::<i64>()
        .map_or_else(|_| text[..end].split_whitespace().collect::<String>().into(), Value::from))
}

/// Takes the vertices up to and with the bracket `end`, or all. They are parted by commas or else by spaces, and
/// `1 .. 4` is a range.
pub(super) fn facet(rest: &mut &str, end: Option<char>) -> Result<Facet, Error> {
    let (mut vertices, mut has_commas) = (Facet::new(), None);
    let after_end = |text: &'_ str| {
        end.map_or(text.is_empty().then_some(0), |end| text.starts_with(end).then_some(1))
    };
    loop {
        *rest = rest.trim_start();
        if let Some(length) = after_end(rest) {
            *rest = &rest[length..];
            return Ok(vertices);
        }
        let first = vertex(rest)?;
        if let Some((from, after)) = first.as_i64().zip(rest.trim_start().strip_prefix("..")) {
            *rest = after.trim_start();
            let to = vertex(rest)?
                .as_i64()
                .filter(|&to| from <= to)
                .ok_or_else(|| expected("the upper end of a range", after))?;
            vertices.extend((from..=to).take(MAX_DIMENSION + 1).map(Value::from));
        } else {
            vertices.push(first);
        }
        if vertices.len() > MAX_DIMENSION {
            return Err(Error::past("the number of vertices of a facet", MAX_DIMENSION));
        }
        let next = rest.trim_start();
        let is_comma = next.starts_with(',');
        if after_end(next).is_none()
            && ((!is_comma && next.len() == rest.len())
                || *has_commas.get_or_insert(is_comma) != is_comma)
        {
            return Err(expected("the next vertex or the end of the facet", next));
        }
        *rest = &next[usize::from(is_comma)..];
    }
}

pub(super) fn json_of_complex(label: Option<&str>, facets: Vec<Facet>, field: Field) -> String {
    json_of(label.map(quoted).as_deref(), "facets", &Value::from(facets).to_string(), field)
}
