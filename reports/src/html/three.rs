//! What the page says of a run of dimension 3.

use lct_algebra::Scope;
use maud::{Markup, html};

use super::parts::table;
use super::plots;
use crate::ReportOf;

pub(super) const WORDS: [(&str, &str); 6] = [
    ("a(i,n)", "the i-th difference of hⁱ, such as a(1,n) = h¹(n) − h¹(n+1)"),
    (
        "rank",
        "the sum of the a(3,n), which for a module over S = k[x,y,z] is its rank. Its meaning changes with --dim, and that of the multiplicity does not",
    ),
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

pub(super) fn section<D: Scope>(report: &ReportOf<D>) -> Markup {
    let three = report.statistics.total().solid.unwrap_or_default();
    html! {
        h2 { "Which candidates are used?" }
        p { (report.decomposed()) " " (report.caveat()) @if let Some(zero) = report.zero_tables() { " " (zero) } }
        div.plots {
            (plots::distribution("window", &three.windows))
            @if three.margins.len() > 1 { (plots::distribution("margin", &three.margins)) }
        }
        (table(report, &report.generators_shown()))
        (table(report, &report.margins()))
        p { "A table often has other decompositions, so a family that an answer uses may not be needed." }
        (table(report, &report.families()))
    }
}
