//! A file for Macaulay2 to load. Its last value is a module with the table, so `decompose` reads it too.

use std::fmt::Display;

use lct_algebra::{Candidate, DecompositionOf, Degree, Scope};

use super::answer::Answer;

/// Only modules follow this line. They can be slow to build, so the package stops reading here.
const MODULES: &str = "-- Modules:";

fn or_null(value: Option<impl Display>) -> String {
    value.map_or_else(|| "null".to_owned(), |value| value.to_string())
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    format!("{{{}}}", items.into_iter().collect::<Vec<_>>().join(", "))
}

fn triples(entries: &[(usize, Degree, impl Display)]) -> String {
    list(entries.iter().map(|(i, n, value)| format!("{{{i},{n},{value}}}")))
}

fn named<'a>(fields: impl IntoIterator<Item = (&'a str, String)>) -> String {
    let field = |(name, value): (&str, String)| {
        format!("\n  \"{}\" => {value}", name.replace('\\', "\\\\").replace('"', "\\\""))
    };
    format!("hashTable {{{}}}", fields.into_iter().map(field).collect::<Vec<_>>().join(","))
}

/// `(ray, power, twist)`, or for J and B `(ray, power, truncation, twist)`.
fn key(ray: Candidate) -> String {
    let truncation =
        ray.truncation().map(|truncation| format!("{truncation},")).unwrap_or_default();
    format!("(\"{}\",{},{truncation}{})", ray.name(), ray.power(), ray.twist())
}

fn by_ray(values: impl IntoIterator<Item = (Candidate, String)>) -> String {
    format!(
        "hashTable {}",
        list(values.into_iter().map(|(ray, value)| format!("{} => {value}", key(ray))))
    )
}

fn terms<D: Scope>(sum: &DecompositionOf<D>) -> String {
    by_ray(
        sum.terms().iter().filter_map(|term| {
            Some((D::widen(&term.ray).candidate()?, term.coefficient.to_string()))
        }),
    )
}

pub(super) fn render<D: Scope>(answer: &Answer<'_, D>) -> String {
    let dossier = answer.dossier;
    let skipped = dossier.strategies.iter().filter(|(_, reply)| reply.status == "skipped");
    let reasons = skipped.map(|(name, reply)| {
        format!("{name} skipped: {}", reply.reason.as_deref().unwrap_or_default())
    });
    let remarks = dossier
        .notes
        .iter()
        .cloned()
        .chain(reasons)
        .chain(answer.conjectures())
        .chain(answer.findings());
    let mut lines: Vec<String> =
        remarks.map(|remark| format!("-- {}", remark.replace('\n', "\n--  "))).collect();

    let violated = answer.violation.as_ref().map(|violation| {
        let (functional, n, s) = violation.facet.parts();
        format!("hashTable {{\"functional\" => \"{functional}\", \"n\" => {n}, \"s\" => {s}, \"value\" => {}}}", violation.value)
    });
    let answers = dossier
        .decompositions
        .iter()
        .map(|(name, valid)| (name.as_str(), or_null(valid.as_ref().map(terms))));
    lines.extend([
        format!("differences = {};", triples(&dossier.differences)),
        format!(
            "inCone = {};",
            or_null((dossier.in_cone || dossier.violated.is_some()).then_some(dossier.in_cone))
        ),
        format!("violated = {};", or_null(violated)),
        // Beside the package this name is its function's, and stays so.
        format!("try freedom = {};", or_null(dossier.freedom)),
        format!("decompositions = {};", named(answers)),
        format!("alternative = {};", or_null(dossier.alternative.as_ref().map(terms))),
        format!("caseFacts = {};", named(facts(answer))),
        MODULES.to_owned(),
    ]);

    let candidates = answer.candidates();
    if !candidates.is_empty() {
        lines.push("S = QQ[x,y,z];".to_owned());
        lines.push(format!(
            "caseCandidates = {};",
            by_ray(candidates.into_iter().map(|ray| (ray, ray.to_macaulay2())))
        ));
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
    lines.extend(dossier.realization.iter().map(|module| module.trim_end().to_owned()));
    lines.join("\n") + "\n"
}

/// What has no name of its own, since most of these names are Macaulay2's.
fn facts<D: Scope>(answer: &Answer<'_, D>) -> Vec<(&'static str, String)> {
    let dossier = answer.dossier;
    let mut facts = vec![
        ("freedom", or_null(dossier.freedom)),
        ("dimension", or_null(dossier.dimension)),
        ("depth", or_null(dossier.depth)),
        ("regularity", or_null(dossier.regularity)),
        ("margin", or_null(dossier.margin)),
        (
            "separator",
            or_null(dossier.separator.as_ref().map(|separator| triples(&separator.functional))),
        ),
    ];
    if let Some(all) = &dossier.all {
        let ranges = all.ranges.as_ref().map(|ranges| {
            by_ray(ranges.iter().map(|range| {
                (range.ray, format!("({}, {})", or_null(range.min.as_ref()), range.max))
            }))
        });
        facts.extend([
            ("ranges", or_null(ranges)),
            ("shared", or_null(all.shared.as_ref().map(terms))),
            ("shortest", or_null(all.shortest.as_ref().map(terms))),
            (
                "vertices",
                or_null(all.vertices.as_ref().map(|vertices| list(vertices.iter().map(terms)))),
            ),
        ]);
    }
    facts
}
