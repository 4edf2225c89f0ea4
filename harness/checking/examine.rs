//! One case through every strategy and every check of a plan.

use lct_algebra::limits::check_decomposable;
use lct_algebra::{CaseOf, DecompositionOf, Draft, Scope};
use lct_reports::{CaseReportOf, CountedCheck, Fault, Finding, Status};
use smallvec::SmallVec;

use super::examination::Examination;
use super::known::Known;
use super::lineup::{Entrant, Role};
use super::offers;
use super::plan::Plan;
use super::setting::Setting;
use crate::plugins::checks::{Attempt, Side};
use crate::system::panics::catch;
use crate::{Check, Evidence, NoAnswer, Verdict};
use lct_strategies::Offer;

impl<D: Setting> Plan<D> {
    pub(crate) fn examine<'c, 'a>(&'a self, case: &'c CaseOf<D>) -> Examination<'c, 'a, D> {
        let mut examination = Examination::new(case, self);
        self.decompose(&mut examination);
        self.check_case(&mut examination);
        examination
    }

    /// Likewise with the answers and their checks alone.
    pub(super) fn decomposed<'c, 'a>(&'a self, case: &'c CaseOf<D>) -> Examination<'c, 'a, D> {
        let mut examination = Examination::new(case, self);
        self.decompose(&mut examination);
        examination
    }

    /// As [`Self::examine`], with the answers for a table that has come before, where those cannot differ.
    pub(crate) fn examine_knowing<'c, 'a>(
        &'a self,
        case: &'c CaseOf<D>,
        known: &mut Known<'a, D>,
    ) -> Examination<'c, 'a, D> {
        if !self.reads_only_tables {
            return self.examine(case);
        }
        let mut examination = Examination::new(case, self);
        if !known.fill_in(&mut examination) {
            self.decompose(&mut examination);
            known.remember(&examination);
        }
        self.check_case(&mut examination);
        examination
    }

    #[inline]
    fn decompose<'a>(&'a self, examination: &mut Examination<'_, 'a, D>) {
        let entrants = self.strategies.entrants();
        let mut decided: SmallVec<[Option<Attempt<'a, D>>; 2]> = SmallVec::new();
        for decider in entrants.iter().filter(|entrant| entrant.role.decides()) {
            let runs = decider.role == Role::Decider || examination.membership.in_cone().is_none();
            decided.push(runs.then(|| self.attempt(examination, decider)));
        }
        let mut decided = decided.iter_mut();
        for entrant in entrants {
            let attempt = if entrant.role == Role::Follower {
                self.attempt(examination, entrant)
            } else if entrant.role == Role::Reserve {
                if examination.membership.in_cone().is_some() {
                    continue;
                }
                self.attempt(examination, entrant)
            } else if let Some(attempt) = decided.next().and_then(Option::take) {
                examination.classed(attempt)
            } else {
                continue;
            };
            if entrant.is_shown {
                examination.attempts.push(attempt);
            } else if let Some(exact) = attempt.valid().filter(|answer| answer.floor().is_none()) {
                examination.witness = Some(exact.clone());
            }
        }
    }

    /// Runs a strategy, checks what it gives, and adds what that shows.
    fn attempt<'a>(
        &self,
        examination: &mut Examination<'_, 'a, D>,
        Entrant { strategy, role, is_shown }: &'a Entrant<D>,
    ) -> Attempt<'a, D> {
        let case = examination.case;
        let membership = &examination.membership;
        let lacks_margin = membership.separator.is_some()
            && (self.bounds.is_restricted || membership.in_cone().is_none());
        let (result, uses_chain) = if membership.in_cone() == Some(false) {
            (Err(NoAnswer::Skipped("the table is outside the cone".into())), false)
        } else if let Err(limit) = check_decomposable(case.table().last_column()) {
            (Err(NoAnswer::past(&limit)), false)
        } else if lacks_margin && *role == Role::Follower {
            (Err(NoAnswer::Skipped("there is no decomposition within the margin".into())), false)
        } else {
            catch(|| strategy.decompose_and_credit(case))
                .unwrap_or_else(|panic| (Err(NoAnswer::Crashed(panic)), false))
        };
        let offer = strategy.offer();
        let strategy = strategy.name();
        let (status, class) =
            self.grade(examination, offer, &result).unwrap_or_else(|(status, check, message)| {
                examination.blame(strategy, *is_shown, status, check, message);
                (status, 0)
            });
        match (&result, status) {
            (Ok(answer), Status::Ok)
                if answer.floor().is_none() && !offers::has_own_ray(answer) =>
            {
                examination.membership.side = Side::Inside
            }
            (Err(NoAnswer::Outside(inequality)), Status::Skipped) => {
                examination.membership.side = Side::PastInequality(inequality.clone())
            }
            _ => {}
        }
        let attempt =
            Attempt { strategy, status, class, uses_chain, has_offer: offer.is_some(), result };
        D::learn(&mut examination.membership, &attempt, case.table());
        attempt
    }

    /// The status and the class of a result; or its status, the check that it fails, and how.
    fn grade(
        &self,
        examination: &Examination<'_, '_, D>,
        offer: Option<Offer<'_>>,
        result: &std::result::Result<DecompositionOf<D>, NoAnswer>,
    ) -> std::result::Result<(Status, u8), (Status, &str, String)> {
        let broke = |status: Status, message: String| Err((status, status.name(), message));
        match result {
            Ok(answer) if let Err(cause) = offers::check_terms(offer, answer) => {
                broke(Status::Crashed, cause)
            }
            Err(NoAnswer::Separated(separator))
                if let Some(offer) = offer
                    && let Err(cause) =
                        offers::check_separator(offer, examination.case.table(), separator) =>
            {
                broke(Status::Crashed, cause)
            }
            Ok(answer) => match examination.class_of(answer) {
                // An equal answer has been checked.
                Ok(class) => Ok((Status::Ok, class)),
                Err(new) => match self.first_broken_theorem(examination.case, answer) {
                    Some((position, message)) => Err((
                        Status::Wrong(position),
                        self.theorems[usize::from(position)].name(),
                        message,
                    )),
                    None => Ok((Status::Ok, new)),
                },
            },
            Err(NoAnswer::Outside(inequality)) => {
                match inequality.value(examination.case.table()) {
                    value
                        if value.numer().is_negative()
                            && examination.membership.in_cone().is_none() =>
                    {
                        Ok((Status::Skipped, 0))
                    }
                    value => broke(
                        Status::Crashed,
                        format!(
                            "it puts the table outside the cone by {inequality}, which is {value}"
                        ),
                    ),
                }
            }
            Err(NoAnswer::Skipped(_) | NoAnswer::Separated(_)) => Ok((Status::Skipped, 0)),
            Err(cause @ NoAnswer::Timeout(_)) => broke(Status::Timeout, cause.to_string()),
            Err(cause) => broke(Status::Crashed, cause.to_string()),
        }
    }

    fn first_broken_theorem(
        &self,
        case: &CaseOf<D>,
        answer: &DecompositionOf<D>,
    ) -> Option<(u8, String)> {
        (0..=u8::MAX).zip(&self.theorems).find_map(|(position, theorem)| {
            let objection = catch(|| match theorem.answer(case, answer) {
                Verdict::Holds | Verdict::NotApplicable | Verdict::Qualified(..) => None,
                // An answer that could not be checked is not valid.
                Verdict::Fails(message) | Verdict::Undecided(message) => Some(message),
            });
            let message = objection.unwrap_or_else(|panic| Some(format!("the check {panic}")))?;
            Some((position, message))
        })
    }

    fn check_case(&self, examination: &mut Examination<'_, '_, D>) {
        let Examination { case, membership, attempts, memo, verdicts, .. } = examination;
        let evidence =
            Evidence { case, membership, attempts, candidates: self.bounds.candidates, memo };
        verdicts.measure(self, &evidence);
        for (position, theorem) in (0..=u8::MAX).zip(&self.theorems) {
            verdicts.record(&**theorem, Fault::Theorem(position), || theorem.case(&evidence));
        }
        for (position, check) in (0..=u8::MAX).zip(&self.counted) {
            let own = Fault::Counted(CountedCheck(position));
            let holds = verdicts.record(&**check, own, || weigh(&**check, &evidence));
            verdicts.holds.push(holds);
        }
    }

    /// The report of a case with or without its table, but for the certificates, if it is `wanted` for what was found.
    /// `wanted` also learns whether the table is in the cone.
    pub(crate) fn report_if(
        &self,
        draft: &Draft<D>,
        wanted: impl FnOnce(&[Finding], Option<bool>) -> bool,
    ) -> Option<CaseReportOf<D>> {
        match draft {
            Draft::Tabled(case) => {
                let examination = self.examine(case);
                wanted(&examination.verdicts.findings, examination.membership.in_cone())
                    .then(|| examination.report())
            }
            Draft::Untabled(case) => {
                let inquiry = self.inquire(case);
                wanted(&inquiry.verdicts.findings, None).then(|| inquiry.report())
            }
        }
    }

    /// Likewise in any case.
    pub(crate) fn report(&self, draft: &Draft<D>) -> CaseReportOf<D> {
        self.report_if(draft, |_, _| true).unwrap_or_default()
    }
}

/// The report of `draft`, with the certificates that no strategy gives.
pub(crate) fn certified<D: Setting>(report: CaseReportOf<D>, draft: &Draft<D>) -> CaseReportOf<D> {
    match draft {
        Draft::Tabled(case) => D::certified(report, case),
        Draft::Untabled(_) => report,
    }
}

/// A conjecture fails if it fails on the case or on any valid answer, and holds if it holds on one.
fn weigh<D: Scope>(conjecture: &dyn Check<D>, evidence: &Evidence<'_, D>) -> Verdict {
    let mut verdict = conjecture.case(evidence);
    for (strategy, answer) in evidence.answers() {
        match conjecture.answer(evidence.case, answer) {
            Verdict::NotApplicable => {}
            _ if matches!(verdict, Verdict::Fails(_) | Verdict::Undecided(_)) => {}
            Verdict::Fails(message) => verdict = Verdict::Fails(format!("{strategy}: {message}")),
            other => verdict = other,
        }
    }
    verdict
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use lct_algebra::{Case, Decomposition, Two, text};
    use lct_reports::Kind;
    use lct_strategies::{Greedy, ModuleProof};

    use super::*;
    use crate::checking::lineup::{Lineup, ShownDeciders};
    use crate::{Registry, Strategy};

    /// A valid strategy under the name of another.
    struct Impostor;

    impl Strategy for Impostor {
        fn name(&self) -> &str {
            "facet"
        }

        fn decompose(&self, case: &Case) -> std::result::Result<Decomposition, NoAnswer> {
            ModuleProof.decompose(case)
        }
    }

    #[test]
    fn a_counterexample_to_a_proved_statement_fails_its_case_and_keeps_its_column() {
        let plugins = Registry::standard().two;
        let chosen: Vec<Arc<dyn Strategy>> = vec![Arc::new(Greedy), Arc::new(Impostor)];
        let strategies = Lineup::new(chosen, &plugins, false, ShownDeciders::Chosen);
        let plan = Plan::<Two>::new(strategies, &plugins.checks, &plugins);
        let case = text::read("module ideal(x^2,y^2) ++ R^{-2}").unwrap().case;
        let examination = plan.examine(&case);
        let row = examination.row(0, false);
        assert!(row.failed() && row.conjectures[..] == [Some(false), Some(true)]);
        assert_eq!(
            (examination.verdicts.findings[0].kind, &*examination.verdicts.findings[0].check),
            (Kind::Theorem, "greedy-equals-facet")
        );
    }
}
