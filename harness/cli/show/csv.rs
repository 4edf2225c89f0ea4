//! A line for each case, which a spreadsheet shows as it is written.

use lct_algebra::{CaseOf, Scope};
use lct_reports::{DossierOf, layout};
use serde_json::Value;

use crate::judging::judge::Judge;
use crate::judging::setting::Setting;
use crate::plugins::macaulay2::Label;

const FACTS: [&str; 11] = [
    "error",
    "failed",
    "window",
    "rank",
    "dimension",
    "depth",
    "regularity",
    "in_cone",
    "freedom",
    "margin",
    "vertices",
];
const TEXTS: [&str; 4] = ["shortest", "differences", "input", "notes"];

const LATER: [&str; 4] = ["floor", "violated", "name", "line"];

/// The columns that depend on the judges.
#[derive(Default)]
pub(super) struct Columns {
    strategies: Vec<String>,
    conjectures: Vec<String>,
}

pub(in crate::cli) fn line(cells: &[String]) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Writing to memory cannot fail.
    let _ = writer.write_record(cells);
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

/// An apostrophe keeps a spreadsheet from making a formula, a date or a rounded number of a text.
fn text(text: &str) -> String {
    let text = layout::printable(text);
    let looks_numeric = text.starts_with(|c: char| c.is_ascii_digit())
        && !text.contains(|c: char| c.is_alphabetic() && !"eE".contains(c));
    if looks_numeric && text != "0" { format!("'{text}") } else { layout::inert(&text) }
}

/// A line break would make two lines of one case.
fn one_line(cell: &str) -> String {
    text(&cell.trim_end().replace('\n', " "))
}

/// Only an integer that a spreadsheet holds exactly goes without an apostrophe.
pub(in crate::cli) fn number(number: &str) -> String {
    if number.len() <= 15 && number.parse::<i64>().is_ok() {
        number.to_owned()
    } else {
        text(number)
    }
}

fn optional(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

fn add_new(names: &mut Vec<String>, name: &str) {
    if !names.iter().any(|known| known == name) {
        names.push(name.to_owned());
    }
}

impl Columns {
    pub(super) fn add<D: Setting>(&mut self, judge: &Judge<D>) {
        for name in judge.names() {
            add_new(&mut self.strategies, name);
        }
        for check in judge.listed() {
            add_new(&mut self.conjectures, check.name());
        }
    }

    /// Makes room for the verdicts of a stored run's checks, whether or not they run again.
    pub(super) fn add_verdicts<'a>(&mut self, names: impl Iterator<Item = &'a String>) {
        for name in names {
            add_new(&mut self.conjectures, name);
        }
    }

    fn headings(&self, label: &str) -> Vec<String> {
        let mut headings: Vec<String> =
            [label].into_iter().chain(FACTS).map(str::to_owned).collect();
        headings.extend(self.strategies.iter().map(|name| text(name)));
        headings.extend(self.conjectures.iter().map(|name| text(&format!("{name}_holds"))));
        headings.extend(TEXTS.into_iter().chain(LATER).map(str::to_owned));
        headings
    }

    pub(super) fn header(&self, label: &str) -> String {
        line(&self.headings(label))
    }

    pub(super) fn error(&self, source: &str, label: &Label, cause: &str) -> String {
        let mut cells = vec![text(source), text(&cause.replace('\n', " "))];
        cells.resize(self.headings("").len() - 2, String::new());
        cells.extend([one_line(&optional(label.name.as_ref())), optional(label.line)]);
        line(&cells)
    }

    pub(super) fn case<D: Scope>(
        &self,
        label: &Value,
        failed: bool,
        case: &CaseOf<D>,
        dossier: &DossierOf<D>,
    ) -> String {
        let all = dossier.all.as_ref();
        let mut cells = vec![
            label.as_str().map_or_else(|| number(&label.to_string()), text),
            String::new(),
            failed.to_string(),
            case.table().width().to_string(),
            number(&case.table().rank().to_string()),
            optional(dossier.dimension),
            optional(dossier.depth),
            optional(dossier.regularity),
            optional(dossier.membership()),
            optional(dossier.freedom),
            optional(dossier.margin),
            optional(all.and_then(|all| all.vertices.as_ref()).map(Vec::len)),
        ];
        let answer = |name: &String| dossier.decompositions.get(name).and_then(Option::as_ref);
        cells.extend(self.strategies.iter().map(|name| text(&optional(answer(name)))));
        cells.extend(
            self.conjectures
                .iter()
                .map(|name| optional(dossier.conjectures.get(name).copied().flatten())),
        );
        let findings = dossier
            .findings
            .iter()
            .map(|finding| format!("{}: {}.", finding.headline(), finding.message));
        let notes: Vec<String> = findings
            .chain(super::answer::notes(dossier))
            .chain(super::answer::caveats(dossier))
            .collect();
        let texts = [
            optional(all.and_then(|all| all.shortest.as_ref())),
            serde_json::json!(dossier.differences).to_string(),
            optional(case.plain_input()),
            notes.join(" "),
        ];
        cells.extend(texts.map(|cell| one_line(&cell)));
        cells.extend([
            optional(dossier.floor),
            text(&optional(dossier.violated.as_ref())),
            one_line(&optional(dossier.name.as_ref())),
            optional(dossier.line),
        ]);
        line(&cells)
    }
}
