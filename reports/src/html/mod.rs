//! `report.html`: one file, with no script and nothing to fetch. Maud escapes every text.

mod above_two;
mod axes;
mod case;
mod chain;
mod definitions;
mod figure;
mod graph;
mod layout;
mod measures;
mod parts;
mod plots;
mod search;
mod staircase;
mod two;

use std::path::PathBuf;

use figure::Figure;
use lct_algebra::Scope;
use maud::{DOCTYPE, Markup, PreEscaped, html};
use parts::{command, numbers, sentence, side_by_side, table};

use crate::layout::counted;
use crate::setting::Setting;
use crate::statistics::StrategyTally;
use crate::{Best, CaseReportOf, Error, Example, Kind, ReportOf, RunFolder, Statistics};

/// The cases that the page has shown, so that none is shown twice.
struct Shown<'a, D: Scope>(Vec<&'a CaseReportOf<D>>);

impl<'a, D: Scope> Shown<'a, D> {
    /// Whether the case is new. It is then taken to be shown.
    fn admits(&mut self, case_report: &'a CaseReportOf<D>) -> bool {
        let is_new = !self.0.iter().any(|shown| {
            shown.differences == case_report.differences && shown.input == case_report.input
        });
        self.0.push(case_report);
        is_new
    }
}

impl<D: Scope> ReportOf<D> {
    /// Writes `report.html`, and the script for the best case of a search, and returns the path of the page.
    pub fn write_html(&self, folder: &RunFolder) -> Result<PathBuf, Error> {
        if let Some(script) = self.best.as_ref().and_then(|best| best.script.as_ref()) {
            folder.write_script(Best::<D>::SCRIPT, script)?;
        }
        folder.write("report.html", page(self).as_bytes())
    }
}

/// Those of the page, in its order.
fn figures<D: Scope>(report: &ReportOf<D>) -> Vec<Figure> {
    let mut figures: Vec<Figure> =
        report.measures().filter_map(|measure| measures::figure(&measure)).collect();
    if report.has_decomposed() {
        figures.extend(match report.manifest.setting() {
            Setting::Two => two::figures(report),
            Setting::Three => above_two::figures_of_three(report),
            Setting::Any => above_two::figures(report),
        });
        figures.extend(figures_of_strategies(report));
    }
    figures
}

fn page<D: Scope>(report: &ReportOf<D>) -> String {
    let verdict = report.verdict();
    let cases = report.statistics.tested();
    let topic = if report.manifest.decomposes() {
        "Decompositions of local cohomology tables"
    } else {
        "Local cohomology tables"
    };
    let (mood, sign) =
        match (report.passed(), report.is_in_doubt() || !report.finished() || cases == 0) {
            (false, _) => ("failed", "✗"),
            (true, true) => ("mixed", "!"),
            (true, false) => ("passed", "✓"),
        };
    let mut shown = Shown(Vec::new());
    let statements = report.statements();
    let own_section: fn(&ReportOf<D>) -> Markup = match report.manifest.setting() {
        Setting::Two => two::section,
        Setting::Three => above_two::section_of_three,
        Setting::Any => above_two::section,
    };
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:";
                link rel="icon" href="data:,";
                title { (topic) ": " (counted(cases, "case")) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body { main {
                header {
                    p.kicker { (topic) }
                    div.verdict.(mood) {
                        h1 { span.sign aria-hidden="true" { (sign) } (sentence(&verdict[0])) }
                        @for further in &verdict[1..] { p { (sentence(further)) } }
                    }
                    (command(&report.command))
                    @if let Some(list) = report.needed_list() { p.facts { (list) } }
                    p.facts { "The words and names on this page are " a href="#definitions" { "defined at its end" } "." }
                }
                (search::section(report))
                (failures(report, Kind::Conjecture, &mut shown))
                (failures(report, Kind::Theorem, &mut shown))
                @if cases > 0 {
                    (measures::section(report))
                        @if report.has_decomposed() { (own_section(report)) (strategies(report)) }
                    @if !statements.rows.is_empty() {
                        h2 { "Statements tested" }
                        p { "A counterexample to one that is proved fails the run. One that is not refuted here is not proved, however often it holds." }
                        (table(report, &statements))
                    }
                    (notable(report, &mut shown))
                }
                (definitions::section(&report.manifest, &report.definitions))
                footer { "Run by version " (report.manifest.version) ". Names and numbers of statements follow De Stefani and Smirnov, "
                    i { "Decomposition of graded local cohomology tables" } "." }
            } }
        }
    };
    page.into_string()
}

fn figures_of_strategies<D: Scope>(report: &ReportOf<D>) -> Vec<Figure> {
    let tallies = report.statistics.compared.as_deref().unwrap_or_default();
    let series = |counts: fn(&StrategyTally) -> &[u64]| -> Vec<(&str, &[u64])> {
        report
            .manifest
            .strategies
            .iter()
            .map(String::as_str)
            .zip(tallies.iter().map(counts))
            .collect()
    };
    let mut figures = Vec::new();
    if tallies.iter().any(|tally| !tally.terms.is_empty()) {
        figures.push(plots::by_strategy(
            "Terms in a decomposition",
            "terms",
            &series(|tally| &tally.terms),
        ));
    }
    if tallies.iter().any(|tally| tally.denominators.len() > 1) {
        figures.push(plots::by_strategy(
            "Largest denominator",
            "log₂ of the denominator, rounded down",
            &series(|tally| &tally.denominators),
        ));
    }
    figures
}

fn strategies<D: Scope>(report: &ReportOf<D>) -> Markup {
    let statuses = report.strategies().without(&[
        "mean_terms",
        "most_terms",
        "integral%",
        "largest_denominator",
    ]);
    let tallies = report.statistics.compared.as_deref().unwrap_or_default();
    let common = tallies.first().and_then(|tally| tally.statuses.first().copied()).unwrap_or(0);
    let [by_terms, by_denominator] = report.distributions(tallies);
    html! {
        h2 { (if report.compares() { "How do the strategies differ?" } else { "The answers" }) }
        (table(report, &statuses))
        @if report.compares() {
            p { "Different valid answers are not failures. " (report.comparison_rule().unwrap_or("Agreement is the share of equal answers among the cases where both strategies gave a valid one.")) }
            (table(report, &report.agreement_by_generator()))
        }
        @if common > 0 {
            @if report.compares() { p { "What follows is about the " (counted(common, "case")) " on which every strategy gave a valid answer." } }
            (side_by_side(figures_of_strategies(report)))
            (table(report, &report.compared()))
            (numbers(report, "Answers by number of terms", &by_terms))
            (numbers(report, "Answers by largest denominator", &by_denominator))
        } @else if report.compares() {
            p { "No case is on record on which every strategy gave a valid answer, so the lengths of their answers are not compared." }
        }
    }
}

fn failures<'a, D: Scope>(report: &'a ReportOf<D>, kind: Kind, shown: &mut Shown<'a, D>) -> Markup {
    let mut saved = report.smallest_failures();
    saved.retain(|failure| failure.finding.kind == kind);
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
                // A failure begins with the name of a strategy, which keeps its case.
                h4.capital[kind != Kind::Theorem] { (sentence(&failure.finding.headline())) }
                p.facts { "This is " (failure.source()) "." }
                @if let Some(found) = failure.as_found() {
                    (graph::figure(&failure.origin.subject))
                    @let told = failure.origin.message.as_ref().and_then(|message| failure.told(message));
                    pre { (found.trim_end()) @if let Some(told) = told { "\n" (told) } }
                }
                @if let Some(shrinking) = failure.shrinking() { p.facts { (shrinking) ":" } }
                @if let Some(case_report) = &failure.dossier {
                    @if shown.admits(case_report) { (case::exhibit(case_report, true)) } @else { (case::again(case_report)) }
                }
                @if let Some(told) = failure.told(&failure.finding.message) { pre { (told) } }
                (command(&failure.reproduce))
                @for (name, script) in failure.scripts() {
                    details { summary { "To compute these again in Macaulay2: " (name) } pre { (script) } }
                }
            }
        }
    }
}

fn notable<'a, D: Scope>(report: &'a ReportOf<D>, shown: &mut Shown<'a, D>) -> Markup {
    let facts = |example: &Example| {
        let generator = &report.manifest.generators[report.manifest.generator_of(example.index)];
        let Example { index, window, rank, freedom, .. } = example;
        let margin = report
            .notable
            .get(index)
            .and_then(|case_report| case_report.margin)
            .map(|margin| format!(", margin {margin}"));
        let last =
            freedom.map(|freedom| format!(", freedom {freedom}")).or(margin).unwrap_or_default();
        let label = if example.name.is_some() {
            example.label()
        } else {
            format!("Case {index} of {generator}")
        };
        format!("{label}: window {window}, rank {rank}{last}")
    };
    let mut lists = Vec::new();
    for ((key, title), list) in
        Statistics::lists(&report.manifest).into_iter().zip(&report.statistics.notable)
    {
        if key != "hidden" || report.compares() {
            let is_new = |example: &&Example| {
                report
                    .notable
                    .get(&example.index)
                    .is_none_or(|case_report| shown.admits(case_report))
            };
            lists.push((title, list.0.iter().filter(is_new).collect::<Vec<_>>()));
        }
    }
    lists.retain(|(_, examples)| !examples.is_empty());
    html! {
        @if !lists.is_empty() {
            h2 { "Notable cases" }
            p.facts { "A case that belongs to several lists stands in the first." }
        }
        @for (title, examples) in lists {
            h3 { (title) }
            @for (place, example) in examples.into_iter().enumerate() {
                details.case open[place == 0] {
                    summary { (facts(example)) }
                    @if let Some(case_report) = report.notable.get(&example.index) { (case::exhibit(case_report, false)) }
                    (command(&format!("{} {}", report.replay, example.index)))
                }
            }
        }
    }
}
