//! The summary tables of a run of dimension 3.

use lct_algebra::{CandidateFamily, Scope};

use super::ReportOf;
use super::sheet::{Cell, Own, Sheet, grouped, text};
use crate::statistics::{GeneratorTally, Share};

impl<D: Scope> ReportOf<D> {
    pub(super) fn own_of_three(&self) -> Own {
        Own {
            generators: self.generators_of_three(),
            exported: vec![self.margins(), self.families()],
            printed: vec![self.margins(), self.families()],
            headline: self.decomposed(),
        }
    }

    fn generators_of_three(&self) -> Sheet {
        let columns = [
            ("generator", "generator"),
            ("cases", "cases"),
            ("failed", "failures"),
            ("median_window", "median window"),
            ("decomposed", "decomposed"),
            ("positive_margin%", "margin > 0"),
        ];
        let row = |(name, tally): (&str, GeneratorTally)| {
            let three = tally.solid.unwrap_or_default();
            vec![
                text(name),
                Cell::Count(tally.failed.1),
                Cell::Count(tally.failed.0),
                three.median_window().map_or(Cell::Empty, Cell::Count),
                Cell::Count(three.decomposed()),
                Cell::Share(Share(three.margins.iter().skip(1).sum(), three.margins.iter().sum())),
            ]
        };
        Sheet::new("generators", &columns, self.tallies().into_iter().map(row))
    }

    pub(crate) fn margins(&self) -> Sheet {
        let margins = self.statistics.total().solid.unwrap_or_default().margins;
        let rows =
            (0..).zip(margins).map(|(margin, cases)| vec![Cell::Count(margin), Cell::Count(cases)]);
        Sheet::new("margins", &[("margin", "least margin"), ("cases", "cases")], rows)
    }

    pub(crate) fn families(&self) -> Sheet {
        let three = self.statistics.total().solid.unwrap_or_default();
        let row = |(family, &cases): (CandidateFamily, &u64)| {
            vec![
                text(family.name()),
                Cell::Count(cases),
                Cell::Share(Share(cases, three.decomposed())),
            ]
        };
        let columns = [("family", "family"), ("cases", "answers"), ("used%", "share")];
        Sheet::new(
            "families",
            &columns,
            CandidateFamily::ALL.into_iter().zip(&three.families).map(row),
        )
    }

    /// How many tables have a decomposition into which candidates.
    pub(crate) fn decomposed(&self) -> String {
        let three = self.statistics.total().solid.unwrap_or_default();
        // Without `lp`, or beside a strategy that needs more margin, the count is of all answers.
        let candidates = match three.unmeasured {
            0 if !three.margins.is_empty() || self.manifest.restriction().is_some() => {
                format!(" {}", self.manifest.candidates())
            }
            _ => String::new(),
        };
        format!(
            "{} of {} tables have a decomposition into candidates{candidates}.",
            grouped(three.decomposed()),
            grouped(three.windows.iter().sum())
        )
    }
}
