//! What to say about a name that is not known.

use crate::error::excerpt;

/// There is no `kind` called `name`; suggests the nearest of those that there are.
pub fn unknown(kind: &str, name: &str, known: &[&str]) -> String {
    format!(
        "there is no {kind} `{}`{} The choices are: {}",
        excerpt(name),
        suggestion(name, known),
        known.join(", ")
    )
}

/// The end of the sentence that says so.
pub fn suggestion(name: &str, known: &[&str]) -> String {
    let lower = excerpt(name).to_lowercase();
    let distances = known
        .iter()
        .map(|known| (strsim::damerau_levenshtein(&lower, &known.to_lowercase()), known));
    let near = distances.filter(|(edits, known)| {
        let is_part = (lower.len() > 2 && known.starts_with(&lower))
            || (known.len() > 2 && lower.starts_with(**known));
        *edits <= 1 + known.len() / 4 || is_part
    });
    near.min().map_or(".".to_owned(), |(_, known)| format!("; did you mean `{known}`?"))
}
