//! A chain that is not exact, as the start of a series.

use lct_algebra::{DecompositionOf, Degree, Scope};
use lct_reports::CaseReportOf;

pub(super) struct Series<D: Scope> {
    /// The strategies that gave it.
    pub(super) names: String,
    pub(super) floor: Degree,
    /// The terms that a lower floor would keep, and those that stand in for the rest.
    pub(super) kept: DecompositionOf<D>,
    pub(super) stand_ins: DecompositionOf<D>,
}

impl<D: Scope> Series<D> {
    pub(super) fn all_of(report: &CaseReportOf<D>) -> Vec<Self> {
        let series = |(names, answer): (Vec<&str>, &DecompositionOf<D>)| {
            let floor = answer.floor()?;
            let (kept, stand_ins) = answer.terms().iter().cloned().partition(|term| {
                let ray = D::widen(&term.ray);
                ray.rho().is_none_or(|rho| {
                    Some(rho.roots().len()) == report.dimension && rho.roots().lowest() > floor
                })
            });
            Some(Self {
                names: names.join(", "),
                floor,
                kept: DecompositionOf::new(kept),
                stand_ins: DecompositionOf::new(stand_ins),
            })
        };
        report.distinct_answers().into_iter().filter_map(series).collect()
    }

    pub(super) fn claim(&self) -> String {
        format!(
            "The sum of {} is not exact. It is a chain that has the table's Hilbert polynomial, and its entries from the floor, degree {}, up.",
            self.names, self.floor
        )
    }
}

/// The exact sums, each after the names of those who gave it.
pub(super) fn exact_sums<D: Scope>(report: &CaseReportOf<D>) -> Vec<(String, &DecompositionOf<D>)> {
    let given =
        report.distinct_answers().into_iter().filter(|(_, answer)| answer.floor().is_none());
    let further = report.further_answers().map(|(name, answer)| (format!("({name})"), answer));
    given.map(|(names, answer)| (names.join(", "), answer)).chain(further).collect()
}
