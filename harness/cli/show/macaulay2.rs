//! A file for Macaulay2 to load. Its last value is the realization, so `decompose` reads it too.

use lct_algebra::Decomposition;

use super::Answer;

pub(super) fn render(answer: &Answer<'_>) -> String {
    let dossier = answer.dossier;
    let null = || "null".to_owned();
    let skipped = dossier.strategies.iter().filter(|(_, reply)| reply.status == "skipped");
    let reasons = skipped.map(|(name, reply)| {
        format!("{name} skipped: {}", reply.reason.as_deref().unwrap_or_default())
    });
    let remarks = dossier.notes.iter().cloned().chain(reasons).chain(answer.findings());
    let mut lines: Vec<String> =
        remarks.map(|remark| format!("-- {}", remark.replace('\n', "\n-- "))).collect();

    let differences: Vec<String> =
        dossier.differences.iter().map(|(i, n, value)| format!("{{{i},{n},{value}}}")).collect();
    lines.push(format!("differences = {{{}}};", differences.join(", ")));
    lines.push(format!("inCone = {};", dossier.in_cone));
    let violated = answer.violation.as_ref().map(|violation| {
        let (functional, n, s) = violation.facet.parts();
        format!("hashTable {{\"functional\" => \"{functional}\", \"n\" => {n}, \"s\" => {s}, \"value\" => {}}}", violation.value)
    });
    lines.push(format!("violated = {};", violated.unwrap_or_else(null)));
    lines.push(format!(
        "freedom = {};",
        dossier.freedom.map_or_else(null, |freedom| freedom.to_string())
    ));
    let answers = dossier.decompositions.iter().map(|(name, valid)| {
        format!(
            "\n  \"{}\" => {}",
            name.replace('\\', "\\\\").replace('"', "\\\""),
            valid.as_ref().map_or_else(null, terms)
        )
    });
    lines
        .push(format!("decompositions = hashTable {{{}}};", answers.collect::<Vec<_>>().join(",")));
    lines.push(format!("alternative = {};", dossier.alternative.as_ref().map_or_else(null, terms)));
    if dossier.in_cone {
        lines.push(format!("-- {}", answer.realizability()));
    }
    lines.extend(dossier.realization.iter().map(|module| module.trim_end().to_owned()));
    lines.join("\n") + "\n"
}

/// From `(ray, power, twist)` to the coefficient.
fn terms(sum: &Decomposition) -> String {
    let terms = sum.terms().iter().map(|term| {
        format!(
            "(\"{}\",{},{}) => {}",
            term.ray.family().name(),
            term.ray.power(),
            term.ray.twist(),
            term.coefficient
        )
    });
    format!("hashTable {{{}}}", terms.collect::<Vec<_>>().join(", "))
}
