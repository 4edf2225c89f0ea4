//! What the words and names on the page mean.

use lct_algebra::Dimension;
use maud::{Markup, html};

use crate::Definition;

const TABLES: [(&str, &str); 2] = [
    ("hⁱ(n)", "the dimension of the i-th local cohomology module in degree n"),
    ("window", "the top degree less the bottom one, of those where some difference is not zero"),
];

const PLANE: [(&str, &str); 4] = [
    (
        "a(i,n)",
        "the differences: a(0,n) = h⁰(n), a(1,n) = h¹(n) − h¹(n+1), a(2,n) = h²(n) − 2h²(n+1) + h²(n+2)",
    ),
    ("rank", "the sum of the a(2,n), which for a module over k[x,y] is its rank"),
    ("rays", "the tables of the twists of k, k[x], R = k[x,y] and the powers of m = (x,y)"),
    ("freedom", "the dimension of the polytope of all decompositions into rays; 0 means unique"),
];

const SPACE: [(&str, &str); 6] = [
    ("a(i,n)", "the i-th difference of hⁱ, such as a(1,n) = h¹(n) − h¹(n+1)"),
    ("rank", "the sum of the a(3,n), which for a module over S = k[x,y,z] is its rank"),
    (
        "candidates",
        "the twists of k, k[x], R = k[x,y] and the powers of m = (x,y) over R; and of S, Jₛ = (x,y)ˢ and the rank 2 \
         modules Bₛ, each times a power of n = (x,y,z)",
    ),
    (
        "families",
        "S, J and B are not multiplied by n; n, nJ and nB are their multiples by n or a higher power",
    ),
    (
        "margin",
        "the least number of degrees below the window that a decomposition into candidates needs",
    ),
    (
        "separator",
        "a functional that is negative on the table and on no candidate within a margin. It shows that there is no \
         decomposition within that margin, and no more",
    ),
];

pub(super) fn section<D: Dimension>(definitions: &[Definition]) -> Markup {
    let own: &[(&str, &str)] = if D::DIM == 3 { &SPACE } else { &PLANE };
    html! {
        h2 #definitions { "Definitions" }
        dl { @for (word, meaning) in [&TABLES[..1], &own[..1], &TABLES[1..], &own[1..]].concat() { dt { (word) } dd { (meaning) } } }
        @for group in definitions.chunk_by(|a, b| a.kind == b.kind) {
            h3 { (group[0].kind) }
            dl { @for definition in group { dt { (definition.name) } dd { (definition.text) } } }
        }
    }
}
