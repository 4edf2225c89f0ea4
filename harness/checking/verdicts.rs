//! What the checks and the measures of a plan said of one case.

use lct_algebra::{Error, Scope};
use lct_questions::{Caveat, Facts, Measurement, Type, Value};
use lct_reports::{CaseReportOf, Fault, Finding, Kind, Row, Status, layout};
use smallvec::SmallVec;

use super::plan::{Plan, is_listed};
use crate::system::panics::catch;
use crate::{Check, Verdict};

#[derive(Default)]
pub(crate) struct Verdicts {
    /// The first failure that is no strategy's.
    pub(super) fault: Option<Fault>,
    /// For each counted check, whether it holds.
    pub(super) holds: SmallVec<[Option<bool>; 16]>,
    caveats: SmallVec<[(u8, Caveat); 4]>,
    measures: SmallVec<[(Value, Option<Caveat>); 2]>,
    /// Why a measure was not computed, after its position.
    measure_errors: Vec<(usize, Error)>,
    pub(crate) findings: Vec<Finding>,
}

impl Verdicts {
    #[inline]
    pub(super) fn measure<D: Scope>(&mut self, plan: &Plan<D>, facts: &dyn Facts) {
        for (position, measure) in plan.measures.iter().enumerate() {
            let Measurement { value, caveat, error } = measure.expression.measure(facts);
            self.measures.push((value, caveat));
            if let Some(error) = error {
                if matches!(*error, Error::Disagreement(_)) {
                    self.crash(format!(
                        "the measure {} could not be computed: {error}",
                        measure.name
                    ));
                }
                self.measure_errors.push((position, *error));
            }
        }
    }

    pub(super) fn crash(&mut self, message: String) {
        self.fault = self.fault.or(Some(Fault::Crashed));
        self.findings.push(Finding::new(Kind::Theorem, Status::Crashed.name(), None, message));
    }

    /// Takes the verdict or the panic of `judge`, and returns whether it holds. `own` is the fault that it stands for.
    #[inline(always)]
    pub(super) fn record<D: Scope>(
        &mut self,
        check: &dyn Check<D>,
        own: Fault,
        judge: impl FnOnce() -> Verdict,
    ) -> Option<bool> {
        // Moving a verdict out of `catch` takes longer than most checks.
        let holds = catch(|| match judge() {
            Verdict::Holds => Some(true),
            Verdict::NotApplicable => None,
            verdict => self.record_remark(check, own, verdict),
        });
        holds.unwrap_or_else(|panic| {
            self.crash(format!("the check {} {panic}", check.name()));
            None
        })
    }

    /// Few verdicts have a caveat or a message, and the others should not pay for that.
    #[inline(never)]
    fn record_remark<D: Scope>(
        &mut self,
        check: &dyn Check<D>,
        own: Fault,
        verdict: Verdict,
    ) -> Option<bool> {
        let (verdict, caveat) = match (verdict, own) {
            (Verdict::Qualified(verdict, caveat), Fault::Counted(position)) => {
                self.caveats.push((position.0, caveat));
                (*verdict, Some(caveat))
            }
            (verdict, _) => (verdict, None),
        };
        match verdict {
            Verdict::NotApplicable | Verdict::Qualified(..) => None,
            Verdict::Holds => Some(true),
            Verdict::Fails(message) => {
                self.fault = self.fault.or((check.kind() != Kind::Conjecture).then_some(own));
                let mut finding = Finding::new(check.kind(), check.name(), None, message);
                finding.statement = check.expression().map(|typed| typed.text().to_owned());
                finding.no_sum_found = caveat == Some(Caveat::NoSumFound);
                self.findings.push(finding);
                Some(false)
            }
            Verdict::Undecided(cause) => {
                self.crash(format!("the check {} could not be decided: {cause}", check.name()));
                None
            }
        }
    }

    /// A row that holds only these.
    #[inline]
    pub(super) fn row(&self, index: u64) -> Row {
        let mut row = Row::new(index);
        row.fault = self.fault;
        row.conjectures = SmallVec::from_slice(&self.holds);
        if !self.caveats.is_empty() || !self.measures.is_empty() {
            let details = row.details.get_or_insert_default();
            details.caveats.clone_from(&self.caveats);
            details.measures.clone_from(&self.measures);
        }
        row
    }

    /// The finding of a typed conjecture gets its script for Macaulay2.
    pub(super) fn add_to<D: Scope>(
        &self,
        report: &mut CaseReportOf<D>,
        plan: &Plan<D>,
        facts: &dyn Facts,
    ) {
        let Plan { counted, measures, .. } = plan;
        for finding in &self.findings {
            let check = counted.iter().find(|check| finding.is(None, check.name()));
            let mut finding = finding.clone();
            finding.macaulay2 = check.and_then(|check| check.expression()?.recomputation(facts));
            report.findings.push(finding);
        }
        report.statements = counted
            .iter()
            .filter_map(|check| {
                Some((check.name().to_owned(), check.expression()?.text().to_owned()))
            })
            .collect();
        let named = |&(position, caveat): &(u8, Caveat)| {
            (counted[usize::from(position)].name().to_owned(), caveat)
        };
        report.caveats = self.caveats.iter().map(named).collect();
        for (measure, (value, caveat)) in measures.iter().zip(&self.measures) {
            let name = &measure.name;
            report.measures.insert(name.clone(), value.json());
            report.statements.insert(name.clone(), measure.expression.text().to_owned());
            report.caveats.extend(caveat.map(|caveat| (name.clone(), caveat)));
            if measure.expression.kind() == Type::Betti {
                report.betti_tables.push(name.clone());
            }
        }
        for (position, cause) in &self.measure_errors {
            let measure = &measures[*position];
            let is_partial = self.measures[*position].0.has_unknown();
            report.notes.push(format!(
                "The {} was not computed{}: {cause}.",
                layout::typed("measure", &measure.name, measure.expression.text()),
                if is_partial { " where it shows `?`" } else { "" }
            ));
        }
        let open = counted.iter().zip(&self.holds).filter(|(check, _)| is_listed(&***check));
        report.conjectures = open.map(|(check, holds)| (check.name().to_owned(), *holds)).collect();
    }
}
