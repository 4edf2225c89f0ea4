//! Witnesses for the claims about one table: a second decomposition, and a module that has it.
//! Each is verified before it is shown.

use lct_algebra::{Case, Decomposition, Face, Table, Term};
use lct_reports::{CaseReport, Finding, Kind};
use lct_strategies::Greedy;

use crate::plugins::checks;
use crate::{Strategy, Verdict};

/// Holds a decomposition to every built-in theorem.
pub(super) fn check(case: &Case, answer: &Decomposition) -> Result<(), String> {
    for check in checks::standard() {
        if let Verdict::Fails(message) = check.answer(case, answer) {
            return Err(message);
        }
    }
    Ok(())
}

pub(super) fn with_witnesses(mut report: CaseReport, case: &Case) -> CaseReport {
    let Ok(face) = Face::of(case.table()) else { return report };
    if report.findings.iter().any(|finding| finding.strategy.is_some())
        && report.distinct_answers().is_empty()
    {
        report.reference = Greedy.decompose(case).ok().filter(|answer| check(case, answer).is_ok());
    }
    let mut fault = |check: &str, message: String| {
        report.findings.push(Finding::new(Kind::Theorem, check, None, message))
    };
    if face.freedom() > 0 {
        match alternative(case, &face) {
            Ok(second) => report.alternative = Some(second),
            Err(cause) => {
                fault("alternative", format!("there is no checked second decomposition: {cause}"))
            }
        }
    }
    match realization(case.table()) {
        // The table is within the limits, and a module for it need not be.
        Ok(None) if case.table().is_realizable() => {
            report.notes.push(
                "The monomial module with this table is past the limits on modules.".to_owned(),
            );
        }
        Ok(module) => report.realization = module,
        Err(cause) => {
            fault("realization", format!("there is no checked module with this table: {cause}"))
        }
    }
    report
}

/// Takes more of one ray of the face than greedy does, and decomposes the rest.
fn alternative(case: &Case, face: &Face<'_>) -> Result<Decomposition, String> {
    let greedy = |case: &Case| Greedy.decompose(case).map_err(|cause| cause.to_string());
    let first = greedy(case)?;
    let used = |ray| {
        first.terms().binary_search_by_key(&ray, |term| term.ray).map(|i| &first.terms()[i]).ok()
    };
    let unused_first = face
        .rays()
        .filter(|&ray| used(ray).is_none())
        .chain(first.terms().iter().map(|term| term.ray));
    let mut fullest = unused_first.map(|ray| Term::new(face.capacity(ray), ray));
    let term =
        fullest.find(|term| used(term.ray) != Some(term)).ok_or("greedy takes all of every ray")?;
    let rest = face.subtract(&term.coefficient, term.ray).map_err(|cause| cause.to_string())?;
    let second: Decomposition =
        greedy(&Case::from_table(rest))?.terms().iter().cloned().chain([term]).collect();
    check(case, &second)?;
    if second == first { Err("it is greedy's again".to_owned()) } else { Ok(second) }
}

/// `None` means that no module has the table, or none within the limits.
fn realization(table: &Table) -> Result<Option<String>, String> {
    let Some(module) = table.realization() else { return Ok(None) };
    let own = match module.table() {
        Err(lct_algebra::Error::Limit { .. }) => return Ok(None),
        own => own.map_err(|cause| cause.to_string())?,
    };
    if own != *table {
        return Err("the candidate has another table".to_owned());
    }
    Ok(Some(module.to_macaulay2()))
}
