//! For a terminal.

use lct_algebra::Decomposition;

use super::Answer;
use crate::cli::output::columns;

/// Sums are broken into lines of about this length.
const LINE: usize = 80;
/// A longer input is not echoed in full.
const INPUT_LINES: usize = 40;

pub(super) fn render(answer: &Answer<'_>) -> String {
    let (dossier, table) = (answer.dossier, answer.case.table());
    let mut blocks: Vec<String> = dossier
        .input
        .iter()
        .map(|input| format!("Module:\n{}", indented(input, INPUT_LINES)))
        .collect();
    blocks.push(format!(
        "Table, of window {} and rank {}:\n{}",
        table.width(),
        table.rank(),
        indented(&table.to_string(), usize::MAX)
    ));
    blocks.push(dossier.notes.iter().map(|note| format!("{note}\n")).collect());
    if let Some(violation) = &answer.violation {
        blocks.push(format!(
            "The table is outside the cone: the facet {} has the value {} on it, and is negative on no ray.\n\
             So it has no decomposition, and no module has it.\n",
            violation.facet, violation.value
        ));
    } else {
        let mut rows = Vec::new();
        for (name, reply) in &dossier.strategies {
            let shown = match (
                dossier.decompositions.get(name).and_then(Option::as_ref),
                &reply.rejected,
                reply.status.as_str(),
            ) {
                (Some(valid), ..) => wrapped(valid),
                (None, Some(rejected), _) => format!("WRONG: {}", wrapped(rejected)),
                (None, None, "skipped") => {
                    format!("skipped: {}", reply.reason.as_deref().unwrap_or_default())
                }
                (None, None, status) => status.to_uppercase(),
            };
            rows.push((name.clone(), shown));
        }
        rows.extend(
            dossier.alternative.iter().map(|second| ("(another)".to_owned(), wrapped(second))),
        );
        blocks.push(format!("{}\n{}", answer.freedom(), columns(&rows)));
        blocks.push(format!(
            "{}\n{}",
            answer.realizability(),
            indented(dossier.realization.as_deref().unwrap_or_default(), usize::MAX)
        ));
    }
    blocks.extend(
        answer.findings().map(|finding| format!("FAILED: {}\n", finding.replace('\n', "\n  "))),
    );
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n")
}

fn indented(text: &str, most: usize) -> String {
    let line = |line: &str| format!("  {line}").trim_end().to_owned() + "\n";
    let lines: Vec<&str> = text.trim_end().lines().collect();
    let rest = (lines.len() > most).then(|| format!("  [and {} more lines]\n", lines.len() - most));
    lines.into_iter().take(most).map(line).chain(rest).collect()
}

fn wrapped(sum: &Decomposition) -> String {
    let mut lines: Vec<String> = Vec::new();
    for term in sum.to_string().split(" + ") {
        match lines.last_mut() {
            Some(line) if line.len() + term.len() < LINE => *line += &format!(" + {term}"),
            Some(_) => lines.push(format!("+ {term}")),
            None => lines.push(term.to_owned()),
        }
    }
    lines.join("\n")
}
