//! One case through every strategy and every check.

use std::sync::Arc;

use lct_algebra::{CaseOf, DecompositionOf, Scope};
use lct_reports::{CountedCheck, Fault, Finding, Kind, Manifest, Status};
use smallvec::SmallVec;

use super::examination::Examination;
use super::setting::Setting;
use crate::plugins::checks::{Attempt, Membership, Standing, Typed};
use crate::plugins::registry::{Bounds, Plugins};
use crate::system::error::Result;
use crate::system::panics::catch;
use crate::{Check, Evidence, NoAnswer, Strategy, Verdict};

/// The strategies and checks of one command.
#[derive(Clone)]
pub(crate) struct Judge<D: Scope> {
    pub(crate) strategies: Vec<Arc<dyn Strategy<D>>>,
    pub(crate) theorems: Vec<Arc<dyn Check<D>>>,
    /// The checks that have a column of their own: the conjectures, and the theorems that once were.
    pub(crate) counted: Vec<Arc<dyn Check<D>>>,
    deciders: Vec<Arc<dyn Strategy<D>>>,
    bounds: Bounds,
}

impl<D: Setting> Judge<D> {
    pub(crate) fn new(
        strategies: Vec<Arc<dyn Strategy<D>>>,
        checks: &[Arc<dyn Check<D>>],
        plugins: &Plugins<D>,
    ) -> Self {
        let is_counted = |check: &Arc<dyn Check<D>>| {
            check.kind() == Kind::Conjecture || D::COUNTED.contains(&check.name())
        };
        let (counted, theorems) = checks.iter().cloned().partition(is_counted);
        Self {
            strategies,
            theorems,
            counted,
            deciders: plugins.deciders.clone(),
            bounds: plugins.bounds,
        }
    }

    fn decides(&self, strategy: &Arc<dyn Strategy<D>>) -> bool {
        self.deciders.iter().any(|decider| Arc::ptr_eq(decider, strategy))
    }

    /// The strategies and checks of a stored run, as far as `plugins` has them. Of its external
    /// ones only those `given` again count.
    pub(crate) fn of_run(run: &Manifest, plugins: &Plugins<D>, given: &[&str]) -> Result<Self> {
        let names: Vec<&str> = run.strategies.iter().map(String::as_str).collect();
        let at_hand = names
            .iter()
            .filter(|name| !run.strategy_plugins.contains_key(**name) || given.contains(name));
        let strategies = at_hand
            .filter_map(|name| plugins.strategies.iter().find(|strategy| strategy.name() == *name));
        let mut checks: Vec<Arc<dyn Check<D>>> = Vec::new();
        for name in run.theorems.iter().chain(run.conjectures.keys()) {
            if run.expressions.contains(name) {
                checks.push(Arc::new(Typed::new(name, &run.conjectures[name], &names)?));
            } else {
                checks.extend(plugins.checks.iter().find(|check| check.name() == name).cloned());
            }
        }
        Ok(Self::new(strategies.cloned().collect(), &checks, plugins))
    }

    /// The least that it takes to see whether `finding` comes again.
    pub(crate) fn narrowed_to(&self, finding: &Finding) -> Self {
        let mut judge = self.clone();
        if let Some(name) = &finding.strategy {
            judge.strategies.retain(|strategy| strategy.name() == name || self.decides(strategy));
        }
        if finding.strategy.is_some() || finding.check != Status::Crashed.name() {
            judge.counted.retain(|check| check.name() == finding.check);
        }
        judge
    }

    pub(crate) fn examine<'a>(&'a self, case: &'a CaseOf<D>) -> Examination<'a, D> {
        let mut examination = Examination {
            case,
            standing: D::standing(case.table()),
            bounds: self.bounds,
            record: D::record,
            attempts: SmallVec::new(),
            fault: None,
            counted: &self.counted,
            holds: SmallVec::new(),
            findings: Vec::new(),
        };
        for strategy in &self.strategies {
            let result = match &examination.standing {
                standing if standing.in_cone() == Some(false) => {
                    Err(NoAnswer::Skipped("the table is outside the cone".into()))
                }
                Standing { separator: Some(_), .. } => {
                    Err(NoAnswer::Skipped("there is no decomposition within the margin".into()))
                }
                _ => catch(|| strategy.decompose(case))
                    .unwrap_or_else(|panic| Err(NoAnswer::Crashed(panic))),
            };
            self.add_attempt(&mut examination, strategy.name(), result);
        }
        self.check_case(&mut examination);
        examination
    }

    fn add_attempt<'a>(
        &self,
        examination: &mut Examination<'a, D>,
        strategy: &'a str,
        result: std::result::Result<DecompositionOf<D>, NoAnswer>,
    ) {
        let mut blame = |status: Status, check: &str, message: String| {
            examination.findings.push(Finding::new(Kind::Theorem, check, Some(strategy), message));
            (status, 0)
        };
        let (status, class) = match &result {
            Ok(answer) => {
                let valid =
                    examination.attempts.iter().filter(|earlier| earlier.status == Status::Ok);
                if let Some(twin) = valid.clone().find(|earlier| earlier.valid() == Some(answer)) {
                    (Status::Ok, twin.class)
                } else if let Some((position, message)) =
                    self.first_broken_theorem(examination.case, answer)
                {
                    blame(
                        Status::Wrong(position),
                        self.theorems[usize::from(position)].name(),
                        message,
                    )
                } else {
                    (Status::Ok, valid.map(|earlier| earlier.class + 1).max().unwrap_or(0))
                }
            }
            Err(NoAnswer::Skipped(_) | NoAnswer::Separated(_)) => (Status::Skipped, 0),
            Err(cause) => {
                let status = if matches!(cause, NoAnswer::Timeout(_)) {
                    Status::Timeout
                } else {
                    Status::Crashed
                };
                blame(status, status.name(), cause.to_string())
            }
        };
        let attempt = Attempt { strategy, status, class, result };
        D::learn(&mut examination.standing, &attempt, examination.case.table());
        if examination.standing.margin.is_some() {
            examination.standing.membership = Membership::Inside;
        }
        examination.attempts.push(attempt);
    }

    fn first_broken_theorem(
        &self,
        case: &CaseOf<D>,
        answer: &DecompositionOf<D>,
    ) -> Option<(u8, String)> {
        (0..=u8::MAX).zip(&self.theorems).find_map(|(position, theorem)| {
            match catch(|| theorem.answer(case, answer)) {
                Ok(Verdict::Holds | Verdict::NotApplicable) => None,
                // An answer that could not be checked is not valid.
                Ok(Verdict::Fails(message) | Verdict::Undecided(message)) => {
                    Some((position, message))
                }
                Err(panic) => Some((position, format!("the check {panic}"))),
            }
        })
    }

    fn check_case(&self, examination: &mut Examination<'_, D>) {
        let Examination { case, standing, attempts, fault, findings, holds, .. } = examination;
        let evidence = Evidence { case, standing, attempts, candidates: self.bounds.candidates };
        let mut record =
            |check: &dyn Check<D>, own: Fault, verdict: std::result::Result<Verdict, String>| {
                let cause = match verdict {
                    Ok(Verdict::NotApplicable) => return None,
                    Ok(Verdict::Holds) => return Some(true),
                    Ok(Verdict::Fails(message)) => {
                        *fault = fault.or((check.kind() != Kind::Conjecture).then_some(own));
                        findings.push(Finding::new(check.kind(), check.name(), None, message));
                        return Some(false);
                    }
                    Ok(Verdict::Undecided(cause)) => format!("could not be decided: {cause}"),
                    Err(panic) => panic,
                };
                *fault = fault.or(Some(Fault::Crashed));
                let message = format!("the check {} {cause}", check.name());
                findings.push(Finding::new(Kind::Theorem, Status::Crashed.name(), None, message));
                None
            };
        for (position, theorem) in (0..=u8::MAX).zip(&self.theorems) {
            record(&**theorem, Fault::Theorem(position), catch(|| theorem.case(&evidence)));
        }
        for (position, check) in (0..=u8::MAX).zip(&self.counted) {
            holds.push(record(
                &**check,
                Fault::Counted(CountedCheck(position)),
                catch(|| weigh(&**check, &evidence)),
            ));
        }
    }
}

/// A conjecture fails if it fails on the case or on any valid answer, and holds if it holds on one.
fn weigh<D: Scope>(conjecture: &dyn Check<D>, evidence: &Evidence<'_, D>) -> Verdict {
    let mut verdict = conjecture.case(evidence);
    for (strategy, answer) in evidence.answers() {
        match (&verdict, conjecture.answer(evidence.case, answer)) {
            (Verdict::Fails(_) | Verdict::Undecided(_), _) | (_, Verdict::NotApplicable) => {}
            (_, Verdict::Fails(message)) => {
                verdict = Verdict::Fails(format!("{strategy}: {message}"))
            }
            (_, other) => verdict = other,
        }
    }
    verdict
}

#[cfg(test)]
mod tests {
    use lct_algebra::{Case, Decomposition, Two, text};
    use lct_strategies::{Greedy, ModuleProof};

    use super::*;
    use crate::Registry;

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
        let judge = Judge::<Two>::new(
            vec![Arc::new(Greedy), Arc::new(Impostor)],
            &Registry::standard().two.checks,
            &Registry::standard().two,
        );
        let case = text::read("module ideal(x^2,y^2) ++ R^{-2}").unwrap().case;
        let examination = judge.examine(&case);
        let row = examination.row(0, false);
        assert!(row.failed() && row.conjectures[..] == [Some(false), Some(true)]);
        assert_eq!(
            (examination.findings[0].kind, &*examination.findings[0].check),
            (Kind::Theorem, "greedy-equals-facet")
        );
    }
}
