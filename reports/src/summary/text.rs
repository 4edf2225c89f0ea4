//! The summary for a terminal.

use super::sheets::Sheet;
use super::{Report, sheets::grouped};
use crate::{Failure, Kind};

/// `text` without the control characters that could drive a terminal. Lines and tabs stay.
pub fn printable(text: &str) -> String {
    let shown = |c: char| if c.is_control() && !matches!(c, '\n' | '\t') { '\u{fffd}' } else { c };
    text.chars().filter(|&c| c != '\r').map(shown).collect()
}

impl Sheet {
    fn text(&self) -> String {
        let mut lines =
            vec![self.columns.iter().map(|column| column.1.clone()).collect::<Vec<_>>()];
        lines.extend(self.rows.iter().map(|row| row.iter().map(|cell| cell.shown()).collect()));
        let width = |column: usize| {
            lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0)
        };
        let line = |cells: &Vec<String>| {
            let padded = cells.iter().enumerate().map(|(column, cell)| {
                match (self.is_text(column), width(column)) {
                    (true, width) => format!("{cell:<width$}"),
                    (false, width) => format!("{cell:>width$}"),
                }
            });
            padded.collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
        };
        if self.rows.is_empty() { String::new() } else { lines.iter().map(line).collect() }
    }
}

impl Failure {
    pub(super) fn text(&self) -> String {
        let mut lines = vec![self.finding.message.clone(), format!("from {}", self.provenance())];
        let input = self.dossier.as_ref().and_then(|dossier| dossier.input.as_deref());
        lines.extend(input.map(|input| format!("module: {}", input.trim().replace('\n', " "))));
        lines.push(self.reproduce.clone());
        format!("{}:\n  {}\n", self.finding.headline(), lines.join("\n").replace('\n', "\n  "))
    }
}

impl Report {
    /// The summary as plain text: counterexamples, the verdict, failures, and then the statistics.
    pub fn text(&self) -> String {
        let failures = |kind: Kind| {
            self.smallest_failures()
                .into_iter()
                .filter(move |f| f.finding.kind == kind)
                .map(Failure::text)
        };
        let mut blocks: Vec<String> = failures(Kind::Conjecture).collect();
        blocks.push(self.verdict().join("\n") + "\n");
        blocks.push(self.failure_groups().text());
        blocks.extend(failures(Kind::Theorem));
        if self.statistics.cases() > 0 {
            blocks.extend(
                [self.generators(), self.agreement_by_generator(), self.conjectures()]
                    .iter()
                    .map(Sheet::text),
            );
            let share = self.statistics.total().non_unique;
            let count = format!(
                "{} of {} tables have more than one decomposition.",
                grouped(share.0),
                grouped(share.1)
            );
            blocks.push(format!("{count}\n{}\n", self.caveat()));
        }
        blocks.push(format!("Reproduce: {}\n", self.command));
        blocks.retain(|block| !block.is_empty());
        printable(&blocks.join("\n"))
    }
}
