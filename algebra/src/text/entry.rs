//! One number of a table, as people and spreadsheets write it.

use crate::{Error, Int, Rational, parse_rational};

/// An integer or a fraction, also as `\frac{2}{3}`, or a decimal that cannot have been rounded or
/// be a thousand.
pub(super) fn parse_entry(text: &str) -> Result<Rational, Error> {
    // A spreadsheet marks text with a leading apostrophe, and Macaulay2 prints zero as a dot.
    let text = text.trim().trim_start_matches('\'');
    if text == "." {
        return Ok(Int::ZERO.into());
    }
    if text.contains(['\\', '{']) {
        let plain = ["\\frac", "\\tfrac", "\\dfrac", " "]
            .iter()
            .fold(text.to_owned(), |text, word| text.replace(word, ""));
        let mut plain = plain.replacen("}{", "/", 1).replace(['{', '}'], "");
        if text.contains("frac") && !plain.contains('/') {
            // `\frac 12` and `\frac 1{10}` take one character for an argument without braces.
            let braced_first =
                text.split("frac").nth(1).is_some_and(|rest| rest.trim_start().starts_with('{'));
            let split = if braced_first {
                plain.len().saturating_sub(1)
            } else {
                1 + usize::from(plain.starts_with('-'))
            };
            plain.insert(plain.floor_char_boundary(split), '/');
        }
        let mixed = text.trim_start_matches('-').starts_with(|c: char| c.is_ascii_digit());
        return parse_rational(if mixed { text } else { &plain });
    }
    if let Some((whole, decimals)) = text.split_once(['.', ','])
        && decimals.len() != 3
        && !decimals.is_empty()
        && let exact @ ("" | "5" | "25" | "75") = decimals.trim_end_matches('0')
    {
        return parse_rational(&format!("{whole}{exact}/1{}", "0".repeat(exact.len())));
    }
    parse_rational(text)
}
