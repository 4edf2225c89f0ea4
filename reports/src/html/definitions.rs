//! What the words and names on the page mean.

use maud::{Markup, html};

use crate::Definition;

const TABLES: [(&str, &str); 2] = [
    ("hⁱ(n)", "the dimension of the i-th local cohomology module in degree n"),
    ("window", "the top degree less the bottom one, of those where some difference is not zero"),
];

pub(super) fn section(own: &[(&str, &str)], definitions: &[Definition]) -> Markup {
    html! {
        h2 #definitions { "Definitions" }
        dl { @for (word, meaning) in [&TABLES[..1], &own[..1], &TABLES[1..], &own[1..]].concat() { dt { (word) } dd { (meaning) } } }
        @for group in definitions.chunk_by(|a, b| a.kind == b.kind) {
            h3 { (group[0].kind) }
            dl { @for definition in group { dt { (definition.name) } dd { (definition.text) } } }
        }
    }
}
