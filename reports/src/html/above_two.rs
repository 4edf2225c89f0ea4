//! What the page says of a run above dimension 2, and then what dimension 3 says instead.

use lct_algebra::Scope;
use maud::{Markup, html};

use super::figure::Figure;
use super::parts::{numbers, side_by_side, table};
use super::plots;
use crate::ReportOf;
use crate::statistics::{Share, Sums};
use crate::summary::sheet::Sheet;

pub(super) const WORDS: [(&str, &str); 7] = [
    ("a(i,n)", "the i-th difference of hⁱ, such as a(1,n) = h¹(n) − h¹(n+1)"),
    (
        "rank",
        "here the multiplicity: the sum of the differences of the last column that is not zero. With --dim 2 or 3 it is that of column 2 or 3",
    ),
    (
        "σ(z)",
        "for roots z₁ > z₂ > … > zₑ, the table with hⁱ(j) = |(j − z₂)⋯(j − zₑ)|/(e − 1)! between the roots i and i + 1",
    ),
    (
        "ρ(z; e)",
        "σ of the last e roots; then for each further root, with a variable added and truncated at that root",
    ),
    ("chain", "a sum of rays σ of which any two can be compared root by root"),
    (
        "floor",
        "a chain that is not exact is right only from this degree up, and in its Hilbert polynomial",
    ),
    (
        "finite sum",
        "an exact one, which shows that the table is in the cone. Where none was found, there may still be one",
    ),
];

pub(super) fn figures<D: Scope>(report: &ReportOf<D>) -> Vec<Figure> {
    let tally = report.statistics.total().higher.unwrap_or_default();
    let plots = |what: &str, share: fn(&Sums) -> Share| {
        [("dimension", tally.by_dimension()), ("window", tally.by_window())].map(|(by, sums)| {
            plots::share_by(what, by, &sums.iter().map(share).collect::<Vec<_>>(), report.exact())
        })
    };
    let compared = report
        .compares()
        .then(|| plots("With different independent sums", |sums| sums.independent_differ));
    plots("With a finite sum", |sums| sums.finite)
        .into_iter()
        .chain(compared.into_iter().flatten())
        .collect()
}

pub(super) fn section<D: Scope>(report: &ReportOf<D>) -> Markup {
    let [dimensions, windows] =
        report.by_dimension_and_by_window().map(Sheet::without_weak_comparisons);
    html! {
        h2 { "How often is a sum finite?" }
        p {
            (report.finite_sums()) " " (report.caveat())
            @if !report.exact() { " Ranges and whiskers are 95% Wilson confidence intervals." }
        }
        (side_by_side(figures(report)))
        (table(report, &report.generators_shown()))
        @if let Some(rule) = report.comparison_rule() { p.facts { (rule) } }
        (table(report, &dimensions))
        (table(report, &report.exact_answers()))
        (numbers(report, "The same by window", &windows))
    }
}

pub(super) const WORDS_OF_THREE: [(&str, &str); 6] = [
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

pub(super) fn figures_of_three<D: Scope>(report: &ReportOf<D>) -> Vec<Figure> {
    let three = report.statistics.total().solid.unwrap_or_default();
    let margins = (three.margins.len() > 1).then(|| plots::distribution("margin", &three.margins));
    [plots::distribution("window", &three.windows)].into_iter().chain(margins).collect()
}

pub(super) fn section_of_three<D: Scope>(report: &ReportOf<D>) -> Markup {
    html! {
        h2 { "Which candidates are used?" }
        p { (report.decomposed()) " " (report.caveat()) @if let Some(zero) = report.zero_tables() { " " (zero) } }
        (side_by_side(figures_of_three(report)))
        (table(report, &report.generators_shown()))
        (table(report, &report.margins()))
        p { "A table often has other decompositions, so a family that an answer uses may not be needed." }
        (table(report, &report.families()))
    }
}
