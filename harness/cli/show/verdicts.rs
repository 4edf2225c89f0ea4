//! The measures, conjectures and failed checks of a case, in the words that the formats share.

use lct_algebra::Scope;
use lct_reports::betti::BettiTable;
use lct_reports::{CaseReportOf, Finding, layout};

use crate::checking::setting::Setting;

pub(super) struct Measure {
    /// Its expression, unless it was given a name.
    pub(super) title: String,
    pub(super) equation: String,
    /// What to show in place of the equation, where there is room.
    pub(super) betti_table: Option<BettiTable>,
}

pub(super) fn measures<D: Scope>(report: &CaseReportOf<D>) -> impl Iterator<Item = Measure> {
    report.measures.iter().map(|(name, value)| {
        let statement = report.statements.get(name);
        let title = statement.filter(|_| layout::is_numbered("measure", name)).unwrap_or(name);
        let reason = report.caveats.get(name).map(|caveat| format!(", as {}", caveat.reason()));
        Measure {
            title: title.clone(),
            equation: format!(
                "{title} = {}{}",
                super::shown_value(value),
                reason.unwrap_or_default()
            ),
            betti_table: report
                .betti_tables
                .contains(name)
                .then(|| BettiTable::of_json(value))
                .flatten(),
        }
    })
}

/// The conjectures that do not fail. The check `candidates` says no more than the sentence on membership.
pub(super) fn conjectures<D: Setting>(report: &CaseReportOf<D>) -> impl Iterator<Item = String> {
    let own = report.conjectures.iter().filter(|(name, _)| !D::COUNTED.contains(&name.as_str()));
    own.filter_map(|(name, holds)| {
        let verdict = match holds {
            Some(true) if !report.has_tested(name) => {
                "is empty, as nothing in its range applies, and so was not tested"
            }
            Some(true) => "holds",
            Some(false) if report.findings.iter().any(|finding| finding.is(None, name)) => {
                return None;
            }
            Some(false) => "is false",
            None => "was not tested",
        };
        let conjecture = layout::conjecture(name, report.statements.get(name).map(String::as_str));
        if let Some(caveat) = report.caveats.get(name).filter(|_| holds.is_none()) {
            let verdict = if caveat.is_not_computed() { "was not computed" } else { verdict };
            return Some(format!("The {conjecture} {verdict} here: {}.", caveat.reason()));
        }
        Some(format!("The {conjecture} {verdict} here."))
    })
}

/// The failed checks, but for the one that the violated inequality shows.
pub(super) fn findings<D: Scope>(
    report: &CaseReportOf<D>,
) -> impl Iterator<Item = (&'static str, String)> {
    let is_shown = |finding: &&Finding| report.violated.is_some() && finding.is(None, "cone");
    let findings = report.findings.iter().filter(move |finding| !is_shown(finding));
    findings.map(|finding| {
        let names_itself = finding.statement.as_ref().is_some_and(|statement| {
            lct_reports::layout::is_numbered("conjecture", &finding.check)
                && !finding.no_sum_found
                && finding.message.starts_with(&format!("`{statement}`"))
        });
        let headline = if names_itself { String::new() } else { finding.headline() + ": " };
        (finding.word(), headline + &finding.message)
    })
}
