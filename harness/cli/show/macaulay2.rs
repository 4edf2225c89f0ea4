//! A file for Macaulay2 to load. Its last value is a module with the table, so `decompose` reads it too.

use std::fmt::Display;

use lct_algebra::{AnyRay, Candidate, DecompositionOf, Degree, Scope};

use super::answer::{Answer, caveats};
use super::verdicts;
use crate::checking::setting::Setting;
use crate::system::macaulay2::{list, literal};

/// Only modules follow this line. They can be slow to build, so the package stops reading here.
const MODULES: &str = "-- Modules:";

fn or_null(value: Option<impl Display>) -> String {
    value.map_or_else(|| "null".to_owned(), |value| value.to_string())
}

fn triples(entries: &[(usize, Degree, impl Display)]) -> String {
    list(entries.iter().map(|(i, n, value)| format!("{{{i},{n},{value}}}")))
}

fn named<'a>(fields: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let field = |(name, value): (&str, String)| format!("\n  {} => {value}", literal(name));
    format!("hashTable {{{}}}", fields.into_iter().map(field).collect::<Vec<_>>().join(","))
}

fn by_ray(values: impl IntoIterator<Item = (AnyRay, String)>) -> String {
    format!(
        "hashTable {}",
        list(values.into_iter().map(|(ray, value)| format!("{} => {value}", ray.macaulay2_key())))
    )
}

fn terms<D: Scope>(sum: &DecompositionOf<D>) -> String {
    by_ray(sum.terms().iter().map(|term| (D::widen(&term.ray), term.coefficient.to_string())))
}

pub(super) fn render<D: Setting>(answer: &Answer<'_, D>, separators_fail: bool) -> String {
    let report = answer.report;
    // The package of earlier releases takes true beside the exit status 1 for a failed check.
    let in_cone = report
        .membership()
        .filter(|&is_inside| !(is_inside && separators_fail && report.separator.is_some()));
    let remarks = super::answer::notes(report)
        .chain(caveats(report))
        .chain(verdicts::measures(answer.report).map(|measure| measure.equation))
        .chain(verdicts::conjectures(answer.report))
        .chain(verdicts::findings(answer.report).map(|(_, finding)| finding));
    let mut lines: Vec<String> =
        remarks.map(|remark| format!("-- {}", remark.replace('\n', "\n--  "))).collect();

    let violated = answer.violation.as_ref().map(|violation| {
        let (functional, n, s) = violation.facet.parts();
        format!("hashTable {{\"functional\" => \"{functional}\", \"n\" => {n}, \"s\" => {s}, \"value\" => {}}}", violation.value)
    });
    let violated = violated.or_else(|| {
        let (inequality, value) = answer.inequality.as_ref()?;
        let name = inequality.name();
        let column = inequality.column();
        let degrees = list(inequality.degrees().iter().map(ToString::to_string));
        Some(format!("hashTable {{\"functional\" => \"{name}\", \"column\" => {column}, \"degrees\" => {degrees}, \"value\" => {value}}}"))
    });
    let answers = report
        .decompositions
        .iter()
        .map(|(name, valid)| (name.as_str(), or_null(valid.as_ref().map(terms))));
    lines.extend([
        format!("differences = {};", triples(&report.differences)),
        format!("inCone = {};", or_null(in_cone)),
        format!("violated = {};", or_null(violated)),
        // Beside the package this name is its function's, and stays so.
        format!("try freedom = {};", or_null(report.freedom)),
        format!("decompositions = {};", named(answers)),
        format!("alternative = {};", or_null(report.alternative.as_ref().map(terms))),
        format!("caseFacts = {};", named(facts(answer))),
        MODULES.to_owned(),
    ]);

    let modules = answer.modules(true);
    if !modules.is_empty() {
        lines.push(format!("S = {};", answer.ring()));
        // Above dimension 3, or far down, they are too large to build unasked.
        lines.push(
            if D::ALWAYS_HAS_DECIDER
                && modules
                    .iter()
                    .all(|module| module.ray.candidate().is_some_and(Candidate::is_written_out))
            {
                format!(
                    "caseCandidates = {};",
                    by_ray(modules.into_iter().map(|module| (module.ray, module.code)))
                )
            } else {
                format!(
                    "caseRays = {};",
                    by_ray(modules.into_iter().map(|module| (
                        module.ray,
                        format!("({}, {})", module.multiple, literal(&module.code))
                    )))
                )
            },
        );
    }
    // The module is the last line of its text.
    lines.push(
        match answer
            .case
            .plain_input()
            .as_ref()
            .and_then(|input| input.trim_end().rsplit_once('\n'))
        {
            Some((ring, module)) => format!("{ring}\ncaseModule = {module};"),
            None => "caseModule = null;".to_owned(),
        },
    );
    lines.extend(answer.realizability().map(|sentence| format!("-- {sentence}")));
    lines.extend(report.realization.iter().map(|module| module.trim_end().to_owned()));
    lines.join("\n") + "\n"
}

/// What has no name of its own, since most of these names are Macaulay2's.
fn facts<D: Setting>(answer: &Answer<'_, D>) -> Vec<(&'static str, String)> {
    let report = answer.report;
    let mut facts = vec![
        ("membership", or_null(report.membership())),
        ("findings", list(verdicts::findings(answer.report).map(|(_, finding)| literal(&finding)))),
        (
            "reasons",
            named(report.strategies.iter().filter_map(|(name, reply)| {
                Some((name.as_str(), literal(reply.reason.as_ref()?)))
            })),
        ),
        ("freedom", or_null(report.freedom)),
        ("dimension", or_null(report.dimension)),
        ("depth", or_null(report.depth)),
        ("regularity", or_null(report.regularity)),
        ("margin", or_null(report.margin)),
        ("floor", or_null(report.floor)),
        ("reference", or_null(report.reference.as_ref().map(terms))),
        (
            "separator",
            or_null(report.separator.as_ref().map(|separator| triples(&separator.functional))),
        ),
    ];
    if let Some(all) = &report.all {
        let ranges = all.ranges.as_ref().map(|ranges| {
            by_ray(ranges.iter().map(|range| {
                (
                    AnyRay::Candidate(range.ray),
                    format!("({}, {})", or_null(range.min.as_ref()), range.max),
                )
            }))
        });
        facts.extend([
            ("ranges", or_null(ranges)),
            ("shared", or_null(all.shared.as_ref().map(terms))),
            ("shortest", or_null(all.shortest.as_ref().map(terms))),
            ("shortestMet", or_null(all.shortest_met.as_ref().map(terms))),
            (
                "vertices",
                or_null(all.vertices.as_ref().map(|vertices| list(vertices.iter().map(terms)))),
            ),
        ]);
    }
    facts
}
