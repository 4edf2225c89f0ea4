//! What the page says of a run from dimension 4 on.

use lct_algebra::Scope;
use maud::{Markup, html};

use super::parts::{numbers, table};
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

pub(super) fn section<D: Scope>(report: &ReportOf<D>) -> Markup {
    let tally = report.statistics.total().higher.unwrap_or_default();
    let [dimensions, windows] =
        report.by_dimension_and_by_window().map(Sheet::without_weak_comparisons);
    let plot = |what: &str, share: fn(&Sums) -> Share| {
        html! {
            @for (by, sums) in [("dimension", tally.by_dimension()), ("window", tally.by_window())] {
                (plots::share_by(what, by, &sums.iter().map(share).collect::<Vec<_>>(), report.exact()))
            }
        }
    };
    html! {
        h2 { "How often is a sum finite?" }
        p {
            (report.finite_sums()) " " (report.caveat())
            @if !report.exact() { " Ranges and whiskers are 95% Wilson confidence intervals." }
        }
        div.plots {
            (plot("With a finite sum", |sums| sums.finite))
            @if report.compares() { (plot("With different independent sums", |sums| sums.independent_differ)) }
        }
        (table(report, &report.generators_shown()))
        @if let Some(rule) = report.comparison_rule() { p.facts { (rule) } }
        (table(report, &dimensions))
        (table(report, &report.exact_answers()))
        (numbers(report, "The same by window", &windows))
    }
}
