//! For a terminal.

use lct_algebra::Scope;
use lct_reports::AllDecompositions;
use lct_reports::layout::{self, WIDTH, indented};

use super::answer::Answer;

/// A longer input is not echoed in full.
const INPUT_LINES: usize = 40;
/// More vertices are left to the other formats.
const VERTICES: usize = 20;

fn paragraph(text: &str) -> String {
    layout::prose(text, WIDTH) + "\n"
}

fn code(text: &str) -> String {
    indented(&layout::code(text, WIDTH - 2))
}

fn sum(text: &str) -> String {
    indented(&layout::sum(text, WIDTH - 2))
}

pub(super) fn render<D: Scope>(answer: &Answer<'_, D>) -> String {
    let (dossier, table) = (answer.dossier, answer.case.table());
    let mut blocks: Vec<String> =
        dossier.input.iter().map(|input| format!("Module:\n{}", beginning(&code(input)))).collect();
    blocks.push(format!(
        "Table, of window {} and rank {}:\n{}",
        table.width(),
        table.rank(),
        indented(&table.to_string())
    ));
    if let Some(invariants) = answer.invariants() {
        blocks.push(format!(
            "{invariants}\n{}\n",
            layout::sum(&format!("Hilbert series: {}", table.hilbert_series()), WIDTH)
        ));
    }
    blocks.push(dossier.notes.iter().map(|note| paragraph(note)).collect());
    if let Some(violation) = &answer.violation {
        blocks.push(paragraph(&format!(
            "The table is outside the cone: the facet {} has the value {} on it, and is negative on no ray.\n\
             So it has no decomposition, and no module has it.",
            violation.facet, violation.value
        )));
    } else {
        blocks.push(
            paragraph(&answer.standing())
                + &answer.separator().map_or_else(|| answers(answer), |separator| sum(&separator)),
        );
    }
    let candidates: Vec<_> =
        answer.candidates().into_iter().map(|ray| (ray.to_string(), ray.to_macaulay2())).collect();
    if !candidates.is_empty() {
        blocks.push(format!(
            "In Macaulay2, over S = QQ[x,y,z]:\n{}",
            layout::columns(&candidates, layout::code)
        ));
    }
    blocks.extend(dossier.all.iter().flat_map(all));
    if let Some(sentence) = answer.realizability() {
        blocks.push(format!(
            "{sentence}\n{}",
            code(dossier.realization.as_deref().unwrap_or_default())
        ));
    }
    blocks.push(answer.conjectures().map(|sentence| paragraph(&sentence)).collect());
    let findings: Vec<String> = answer.findings().collect();
    blocks.extend(findings.iter().map(|finding| {
        layout::prose(&format!("FAILED: {finding}"), WIDTH - 2).replace('\n', "\n  ") + "\n"
    }));
    if findings.iter().any(|finding| finding.contains("a(")) {
        blocks.push(paragraph(&dossier.differences_text()));
    }
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n")
}

fn beginning(text: &str) -> String {
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    match lines.split_at_checked(INPUT_LINES) {
        Some((shown, rest @ [_, ..])) => {
            format!("{}  [and {} more lines]\n", shown.concat(), rest.len())
        }
        _ => text.to_owned(),
    }
}

/// Each different answer once, and what became of the strategies that gave none.
fn answers<D: Scope>(answer: &Answer<'_, D>) -> String {
    let mut rows = answer.dossier.answer_rows();
    for (name, reply) in &answer.dossier.strategies {
        rows.push((
            name.clone(),
            match (&reply.rejected, reply.status.as_str()) {
                (_, "ok") => continue,
                (Some(rejected), _) => format!("WRONG: {rejected}"),
                (None, "skipped") => {
                    format!("skipped: {}", reply.reason.as_deref().unwrap_or_default())
                }
                (None, status) => status.to_uppercase(),
            },
        ));
    }
    layout::columns(&rows, |text, width| {
        if text.starts_with("skipped") {
            layout::prose(text, width)
        } else {
            layout::sum(text, width)
        }
    })
}

fn all(all: &AllDecompositions) -> Vec<String> {
    let mut blocks = Vec::new();
    if let Some(ranges) = &all.ranges {
        let rows: Vec<_> = ranges
            .iter()
            .map(|range| match &range.min {
                Some(min) if *min == range.max => (range.ray.to_string(), min.clone()),
                Some(min) => (range.ray.to_string(), format!("from {min} to {}", range.max)),
                None => (range.ray.to_string(), format!("at most {}", range.max)),
            })
            .collect();
        blocks.push(format!(
            "The rays that can occur ({}), and their coefficients:\n{}",
            rows.len(),
            layout::columns(&rows, layout::prose)
        ));
    }
    blocks.extend(all.shared.iter().map(|shared| match shared.terms() {
        [] => "No ray is in every decomposition.\n".to_owned(),
        _ => format!("Every decomposition holds at least:\n{}", sum(&shared.to_string())),
    }));
    if let Some((vertices, shortest)) = all.vertices.as_ref().zip(all.shortest.as_ref()) {
        let rows: Vec<_> = (1..)
            .zip(vertices)
            .take(VERTICES)
            .map(|(number, vertex)| (format!("{number}."), vertex.to_string()))
            .collect();
        blocks.push(match vertices.len() {
            1 => "The polytope has 1 vertex.\n".to_owned(),
            count @ ..=VERTICES => format!(
                "The polytope has {count} vertices:\n{}",
                layout::columns(&rows, layout::sum)
            ),
            count => format!("The polytope has {count} vertices; --format json lists them.\n"),
        });
        blocks.push(format!(
            "A shortest decomposition, of length {}:\n{}",
            shortest.terms().len(),
            sum(&shortest.to_string())
        ));
    }
    blocks
}
