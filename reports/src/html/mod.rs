//! `report.html`: one file, with no script and nothing to fetch. Maud escapes every text.

mod axes;
mod case;
mod plots;
mod staircase;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::summary::counted;
use crate::summary::sheets::{Cell, Sheet, grouped};
use crate::{Example, Failure, Kind, Report, Statistics};

pub(crate) fn page(report: &Report) -> String {
    let verdict = report.verdict();
    let cases = report.statistics.cases();
    let (mood, sign) = match (report.passed(), report.refuted() || !report.finished() || cases == 0)
    {
        (false, _) => ("failed", "✗"),
        (true, true) => ("mixed", "!"),
        (true, false) => ("passed", "✓"),
    };
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:";
                link rel="icon" href="data:,";
                title { "Decompositions of local cohomology tables: " (counted(cases, "case")) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body { main {
                header {
                    p.kicker { "Decompositions of local cohomology tables" }
                    div.verdict.(mood) {
                        h1 { span.sign aria-hidden="true" { (sign) } (verdict[0]) }
                        @for sentence in &verdict[1..] { p { (sentence) } }
                    }
                    (command(&report.command))
                }
                (failures(report, Kind::Conjecture))
                (failures(report, Kind::Theorem))
                @if cases > 0 {
                    (uniqueness(report))
                    (strategies(report))
                    @if !report.manifest.conjectures.is_empty() {
                        h2 { "Conjectures" }
                        p { "A conjecture that holds on every case is still not proved." }
                        (table(report, &report.conjectures()))
                    }
                    (notable(report))
                }
                footer { "Run by version " (report.manifest.version) ". Names and numbers of statements follow De Stefani and Smirnov, "
                    i { "Decomposition of graded local cohomology tables" } "." }
            } }
        }
    };
    page.into_string()
}

fn command(text: &str) -> Markup {
    html! { pre.command { code { (text) } } }
}

fn table(report: &Report, sheet: &Sheet) -> Markup {
    let cell = |cell: &Cell| match cell {
        Cell::Share(share) if share.1 > 0 => {
            html! { (share.percent()) small { (plots::precision(*share, report.exact())) } }
        }
        _ => html! { (cell.shown()) },
    };
    html! {
        @if !sheet.rows.is_empty() {
            div.scroll tabindex="0" { table {
                thead { tr { @for (i, (_, heading)) in sheet.columns.iter().enumerate() {
                    th.words[sheet.is_text(i)] scope="col" { (heading) }
                } } }
                tbody { @for row in &sheet.rows { tr { @for (i, value) in row.iter().enumerate() {
                    td.words[sheet.is_text(i)] { (cell(value)) }
                } } } }
            } }
        }
    }
}

fn numbers(report: &Report, title: &str, sheet: &Sheet) -> Markup {
    html! { details { summary { (title) } (table(report, sheet)) } }
}

fn uniqueness(report: &Report) -> Markup {
    let (total, exact) = (report.statistics.total(), report.exact());
    let tiles = [
        (total.non_unique, "have more than one decomposition"),
        (total.differ, "get different answers from the strategies"),
        (total.hidden, "are non-unique although all strategies agree"),
    ];
    let ([ranks, windows], [by_rank, by_window]) =
        (report.statistics.margins(), report.by_rank_and_by_window());
    html! {
        h2 { "When is the decomposition unique?" }
        p {
            "The decompositions of a table form a polytope. Its dimension is the table's " b { "freedom" }
            ", and 0 means unique. " (report.caveat())
            @if !exact { " Ranges and whiskers are 95% Wilson confidence intervals." }
        }
        div.tiles { @for (share, meaning) in tiles {
            div { strong { (share.percent()) } (meaning) small { (grouped(share.0)) " of " (counted(share.1, "table")) } }
        } }
        @if total.non_unique.1 > 0 {
            div.plots {
                (plots::heat_map(&report.statistics.cells, [&ranks, &windows], exact))
                (plots::freedom(&report.statistics.freedom))
                (plots::non_unique("rank, rounded up", &ranks, exact))
                (plots::non_unique("window", &windows, exact))
            }
        }
        (table(report, &report.generators()))
        (numbers(report, "Cases by freedom", &report.freedom()))
        (numbers(report, "Non-unique cases by rank", &by_rank))
        (numbers(report, "Non-unique cases by window", &by_window))
    }
}

fn strategies(report: &Report) -> Markup {
    let named = report
        .manifest
        .strategies
        .iter()
        .zip(&report.statistics.strategies)
        .filter(|(_, tally)| !tally.terms.is_empty());
    let terms: Vec<_> =
        named.clone().map(|(name, tally)| (name.as_str(), tally.terms.as_slice())).collect();
    let denominators: Vec<_> =
        named.map(|(name, tally)| (name.as_str(), tally.denominators.as_slice())).collect();
    let [by_terms, by_denominator] = report.distributions();
    html! {
        h2 { "How do the strategies differ?" }
        p { "Different valid answers are not failures. Agreement is the share of equal answers among the cases where both strategies gave a valid one." }
        (table(report, &report.agreement_by_generator()))
        @if !terms.is_empty() {
            div.plots {
                (plots::by_strategy("Terms in a decomposition", "terms", &terms))
                (plots::by_strategy("Largest denominator", "log₂ of the denominator, rounded down", &denominators))
            }
        }
        (table(report, &report.strategies()))
        (numbers(report, "Answers by number of terms", &by_terms))
        (numbers(report, "Answers by largest denominator", &by_denominator))
    }
}

fn failures(report: &Report, kind: Kind) -> Markup {
    let saved: Vec<&Failure> = report
        .smallest_failures()
        .into_iter()
        .filter(|failure| failure.finding.kind == kind)
        .collect();
    let groups = (kind == Kind::Theorem)
        .then(|| report.failure_groups())
        .filter(|sheet| !sheet.rows.is_empty());
    html! {
        @if !saved.is_empty() || groups.is_some() {
            h2 { (if kind == Kind::Theorem { "Failures" } else { "Counterexamples" }) }
            @if let Some(groups) = &groups { (table(report, groups)) }
        }
        @for failure in saved {
            article {
                h4 { (failure.finding.headline()) }
                pre { (failure.finding.message) }
                p.facts { "From " (failure.provenance()) "." }
                @if let Some(dossier) = &failure.dossier { (case::exhibit(dossier)) }
                (command(&failure.reproduce))
            }
        }
    }
}

fn notable(report: &Report) -> Markup {
    let facts = |example: &Example| {
        let generator = &report.manifest.generators[report.manifest.generator_of(example.index)];
        let Example { index, window, rank, freedom, .. } = example;
        format!(
            "Case {index} of {generator}: window {window}, rank {rank}, freedom {}",
            freedom.unwrap_or(0)
        )
    };
    html! {
        h2 { "Notable cases" }
        @if report.statistics.notable().next().is_none() { p { "No case of this run has more than one decomposition." } }
        @for ((_, title), list) in Statistics::LISTS.iter().zip(&report.statistics.notable).filter(|(_, list)| !list.0.is_empty()) {
            h3 { (title) }
            @for (place, example) in list.0.iter().enumerate() {
                details.case open[place == 0] {
                    summary { (facts(example)) }
                    @if let Some(dossier) = report.notable.get(&example.index) { (case::exhibit(dossier)) }
                    (command(&format!("{} {}", report.replay, example.index)))
                }
            }
        }
    }
}
