//! Cases, in each of the formats of `decompose`, `replay` and `find`.

mod answer;
pub(super) mod csv;
mod latex;
mod macaulay2;
mod normaliz;
mod text;

use answer::Answer;
use clap::ValueEnum;
use lct_algebra::{CaseOf, Scope};
use lct_reports::{DossierOf, Kind, printable};
use serde_json::{Value, json};

use crate::judging::judge::Judge;
use crate::system::error::{Result, refuse};
use crate::system::output;

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
    Latex,
    M2,
    Csv,
    Jsonl,
    /// The polytope of all decompositions
    Normaliz,
}

/// Whether the case gives the exit status 0.
pub(super) fn held<D: Scope>(dossier: &DossierOf<D>, strict: bool) -> bool {
    dossier.separator.is_none()
        && dossier.findings.iter().all(|finding| finding.kind == Kind::Conjecture && !strict)
}

/// Prints one case, or several in a row. They can be rendered in parallel.
pub(super) struct Printer {
    format: Format,
    /// The field that tells the cases apart.
    label: &'static str,
    several: bool,
    columns: csv::Columns,
    has_begun: bool,
}

impl Printer {
    pub(super) fn new<D: Scope>(
        format: Format,
        judge: &Judge<D>,
        label: &'static str,
        several: bool,
    ) -> Result<Self> {
        if several && matches!(format, Format::Latex | Format::M2 | Format::Normaliz) {
            refuse!("this format holds one case; for several, choose text, csv, jsonl or json");
        }
        Ok(Self { format, label, several, columns: csv::Columns::default(), has_begun: false }
            .with_columns_of(judge))
    }

    /// Makes room for the answers of another judge.
    pub(super) fn with_columns_of<D: Scope>(mut self, judge: &Judge<D>) -> Self {
        self.columns.add(judge);
        self
    }

    /// `label` is the value of the field that tells the cases apart.
    pub(super) fn render<D: Scope>(
        &self,
        label: &Value,
        case: &CaseOf<D>,
        dossier: &DossierOf<D>,
    ) -> Result<String> {
        let answer = || Answer::new(case, dossier);
        Ok(match self.format {
            Format::Text if self.several => self.under_heading(label, &text::render(&answer())),
            Format::Text => printable(&text::render(&answer())),
            Format::Json if !self.several => lct_reports::readable_json(&json!(dossier)),
            Format::Json | Format::Jsonl => self.object(label, json!(dossier)),
            Format::Csv => self.columns.case(label, case, dossier),
            Format::Latex => latex::render(&answer()),
            Format::M2 => printable(&macaulay2::render(&answer())),
            Format::Normaliz => normaliz::render(case.table())?,
        })
    }

    /// What stands in the place of an input that has no answer, where the format has a place.
    pub(super) fn render_error(&self, source: &str, cause: &str) -> Option<String> {
        match self.format {
            Format::Csv => Some(self.columns.error(source, cause)),
            Format::Jsonl => Some(self.object(&source.into(), json!({"error": cause}))),
            Format::Json if self.several => {
                Some(self.object(&source.into(), json!({"error": cause})))
            }
            Format::Text if self.several => {
                Some(self.under_heading(&source.into(), &format!("error: {cause}\n")))
            }
            _ => None,
        }
    }

    fn under_heading(&self, label: &Value, text: &str) -> String {
        let heading = label.as_str().map_or_else(|| format!("Case {label}"), str::to_owned);
        printable(&format!("== {heading} ==\n{text}\n"))
    }

    fn object(&self, label: &Value, mut fields: Value) -> String {
        if let Value::Object(fields) = &mut fields {
            fields.shift_insert(0, self.label.to_owned(), label.clone());
        }
        fields.to_string() + if self.format == Format::Jsonl { "\n" } else { "" }
    }

    /// Returns whether anyone still reads.
    pub(super) fn print(&mut self, rendered: &str) -> Result<bool> {
        let before = match (self.format, std::mem::replace(&mut self.has_begun, true)) {
            (Format::Csv, false) => self.columns.header(self.label),
            (Format::Json, false) if self.several => "[\n".to_owned(),
            (Format::Json, true) => ",\n".to_owned(),
            _ => String::new(),
        };
        output::print_if_read(before + rendered)
    }

    pub(super) fn finish(mut self) -> Result<()> {
        if !self.has_begun {
            self.print("")?;
        }
        output::print(if self.several && self.format == Format::Json { "\n]\n" } else { "" })
    }
}
