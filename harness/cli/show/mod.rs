//! One case, in each of the formats of `decompose` and `replay`.

mod latex;
mod macaulay2;
mod text;

use lct_algebra::{Case, Face, Violation};
use lct_reports::{Dossier, Kind, printable};

use super::{Held, output};
use crate::system::error::Result;

#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
    Latex,
    M2,
}

impl Format {
    pub(super) fn print(self, case: &Case, dossier: &Dossier) -> Result<()> {
        let answer = Answer { case, dossier, violation: Face::of(case.table()).err() };
        output::print(match self {
            Self::Json => lct_reports::readable_json(&serde_json::json!(dossier)),
            Self::Text => printable(&text::render(&answer)),
            Self::Latex => latex::render(&answer),
            Self::M2 => printable(&macaulay2::render(&answer)),
        })
    }
}

pub(super) fn held(dossier: &Dossier, strict: bool) -> Held {
    dossier.findings.iter().all(|finding| finding.kind == Kind::Conjecture && !strict)
}

/// What there is to say, in the words that the formats share.
struct Answer<'a> {
    case: &'a Case,
    dossier: &'a Dossier,
    violation: Option<Violation>,
}

impl Answer<'_> {
    fn freedom(&self) -> String {
        match self.dossier.freedom.unwrap_or(0) {
            0 => {
                "The table is in the cone, with freedom 0: its decomposition is unique.".to_owned()
            }
            n => format!(
                "The table is in the cone, with freedom {n}: its decompositions form a polytope of dimension {n}."
            ),
        }
    }

    fn realizability(&self) -> &'static str {
        match (&self.dossier.realization, self.case.table()) {
            (Some(_), _) => "This monomial module has the table:",
            (None, table) if !table.is_integral() => {
                "No module has this table: its entries are not all integers."
            }
            (None, table) if !table.is_realizable() => {
                "No module has this table: Algorithm 5.13 meets a column that is not admissible, or leaves one that is not monotone."
            }
            _ => "A module has this table, but none could be written down.",
        }
    }

    /// The failed checks, but for the one that the violated facet shows.
    fn findings(&self) -> impl Iterator<Item = String> {
        let findings = self
            .dossier
            .findings
            .iter()
            .filter(|finding| !(self.violation.is_some() && finding.is(None, "cone")));
        findings.map(|finding| format!("{}: {}", finding.headline(), finding.message))
    }
}
