//! What the page says of a run of dimension 2.

use lct_algebra::Scope;
use maud::{Markup, html};

use super::figure::Figure;
use super::parts::{numbers, side_by_side, table};
use super::plots;
use crate::ReportOf;
use crate::layout::counted;
use crate::summary::sheet::grouped;

pub(super) fn figures<D: Scope>(report: &ReportOf<D>) -> Vec<Figure> {
    let (statistics, exact) = (&report.statistics, report.exact());
    let [ranks, windows] = statistics.margins();
    if statistics.total().non_unique.0 == 0 {
        return Vec::new();
    }
    vec![
        plots::heat_map(&statistics.cells, [&ranks, &windows], exact),
        plots::distribution("freedom", &statistics.freedom),
        plots::share_by("Non-unique", "rank, rounded up", &ranks, exact),
        plots::share_by("Non-unique", "window", &windows, exact),
    ]
}

pub(super) fn section<D: Scope>(report: &ReportOf<D>) -> Markup {
    let (total, exact) = (report.statistics.total(), report.exact());
    let tiles = [
        (total.non_unique, "have more than one decomposition"),
        (total.differ, "get different answers from the strategies"),
        (total.hidden, "are non-unique although all strategies agree"),
    ];
    let tiles = if report.compares() && total.non_unique.0 > 0 { &tiles[..] } else { &tiles[..1] };
    let [by_rank, by_window] = report.by_rank_and_by_window();
    html! {
        h2 { "When is the decomposition unique?" }
        p {
            "The decompositions of a table form a polytope. Its dimension is the table's " b { "freedom" }
            ", and 0 means unique. " (report.caveat())
            @if let Some(zero) = report.zero_tables() { " " (zero) }
            @if !exact { " Ranges and whiskers are 95% Wilson confidence intervals." }
        }
        div.tiles { @for (share, meaning) in tiles {
            div { strong { (share.percent()) } (meaning) small { (grouped(share.0)) " of " (counted(share.1, "table")) } }
        } }
        (side_by_side(figures(report)))
        (table(report, &report.generators_shown()))
        @if report.compares() {
            p.facts { "“Hidden” counts the non-unique tables on which the strategies that answered gave one answer." }
        }
        @if total.non_unique.0 > 0 {
            (numbers(report, "Cases by freedom", &report.freedom()))
            (numbers(report, "Non-unique cases by rank", &by_rank))
            (numbers(report, "Non-unique cases by window", &by_window))
        }
    }
}
