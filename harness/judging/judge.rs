//! One case through every strategy and every check.

use std::sync::Arc;

use lct_algebra::text::expression::{Caveat, Vocabulary};
use lct_algebra::{CaseOf, DecompositionOf, Scope};
use lct_reports::{CountedCheck, Fault, Finding, Kind, Manifest, Status};
use smallvec::SmallVec;

use super::examination::{Examination, is_listed};
use super::setting::Setting;
use crate::plugins::checks::{Attempt, Membership, Typed};
use crate::plugins::registry::{Bounds, Plugins};
use crate::system::panics::catch;
use crate::{Check, Evidence, NoAnswer, Strategy, Verdict};

/// The strategies and checks of one command.
#[derive(Clone)]
pub(crate) struct Judge<D: Scope> {
    pub(crate) strategies: Vec<Arc<dyn Strategy<D>>>,
    pub(crate) theorems: Vec<Arc<dyn Check<D>>>,
    /// The checks that have a column of their own: the conjectures, and the theorems that once were.
    pub(crate) counted: Vec<Arc<dyn Check<D>>>,
    /// The positions of the strategies in the order in which they run: first those that decide membership.
    order: Vec<usize>,
    deciders: usize,
    /// The last word on membership, unless it is among the strategies.
    fallback: Option<Arc<dyn Strategy<D>>>,
    /// Whether that joins the strategies on the cases where it runs.
    pub(crate) shows_fallback: bool,
    pub(crate) bounds: Bounds,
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
        let position = |decider: &Arc<dyn Strategy<D>>| {
            strategies.iter().position(|chosen| Arc::ptr_eq(chosen, decider))
        };
        let mut order: Vec<usize> = plugins.deciders.iter().filter_map(position).collect();
        let deciders = order.len();
        order.extend((0..strategies.len()).filter(|&place| !plugins.decides(&strategies[place])));
        let fallback = plugins.deciders.last().filter(|last| position(last).is_none()).cloned();
        Self {
            strategies,
            theorems,
            counted,
            order,
            deciders,
            fallback,
            shows_fallback: false,
            bounds: plugins.bounds,
        }
    }

    /// The checks whose verdicts are shown with a case.
    pub(crate) fn listed(&self) -> impl Iterator<Item = &Arc<dyn Check<D>>> {
        self.counted.iter().filter(|check| is_listed(&***check))
    }

    /// The strategies that may answer.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        self.strategies
            .iter()
            .chain(self.fallback.iter().filter(|_| self.shows_fallback))
            .map(|strategy| strategy.name())
    }

    /// The strategies and checks of a stored run, as far as `plugins` has them. Of its external
    /// ones only those `given` again count.
    pub(crate) fn of_run(run: &Manifest, plugins: &Plugins<D>, given: &[&str]) -> Self {
        let names: Vec<&str> = run.strategies.iter().map(String::as_str).collect();
        let at_hand = names
            .iter()
            .filter(|name| !run.strategy_plugins.contains_key(**name) || given.contains(name));
        let strategies = at_hand
            .filter_map(|name| plugins.strategies.iter().find(|strategy| strategy.name() == *name));
        let mut checks: Vec<Arc<dyn Check<D>>> = Vec::new();
        for name in run.theorems.iter().chain(run.conjectures.keys()) {
            if run.expressions.contains(name) {
                // A run may hold an expression that is known by now to be a mistake. Its rows still open.
                let vocabulary = Vocabulary { strategies: &names, dim: run.dim, run: None };
                if let Ok(typed) = Typed::new(name, &run.conjectures[name], &vocabulary) {
                    checks.push(Arc::new(typed));
                }
            } else {
                checks.extend(plugins.checks.iter().find(|check| check.name() == name).cloned());
            }
        }
        Self::new(strategies.cloned().collect(), &checks, plugins)
    }

    /// The least that it takes to see whether `finding` comes again.
    pub(crate) fn narrowed_to(&self, finding: &Finding) -> Self {
        let mut judge = self.clone();
        if let Some(name) = &finding.strategy {
            let others = judge.order.split_off(self.deciders);
            judge
                .order
                .extend(others.into_iter().filter(|&place| self.strategies[place].name() == name));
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
            witness: None,
            fault: None,
            counted: &self.counted,
            holds: SmallVec::new(),
            caveats: SmallVec::new(),
            findings: Vec::new(),
        };
        let (deciders, others) = self.order.split_at(self.deciders);
        for &place in deciders {
            self.attempt(&mut examination, &*self.strategies[place], true);
        }
        if let Some(fallback) =
            self.fallback.as_ref().filter(|_| examination.standing.in_cone().is_none())
        {
            self.attempt(&mut examination, &**fallback, true);
            if !self.shows_fallback {
                Self::hide_last_attempt(&mut examination);
            }
        }
        for &place in others {
            self.attempt(&mut examination, &*self.strategies[place], false);
        }
        if !self.order.is_sorted() || self.shows_fallback {
            self.restore_order(&mut examination.attempts);
        }
        self.check_case(&mut examination);
        examination
    }

    /// Runs a strategy, checks what it gives, and adds what that shows.
    fn attempt<'a>(
        &self,
        examination: &mut Examination<'a, D>,
        strategy: &'a dyn Strategy<D>,
        decides: bool,
    ) {
        let (case, standing) = (examination.case, &examination.standing);
        let lacks_margin = standing.separator.is_some()
            && (self.bounds.is_restricted || standing.in_cone().is_none());
        let (result, uses_chain) = if standing.in_cone() == Some(false) {
            (Err(NoAnswer::Skipped("the table is outside the cone".into())), false)
        } else if lacks_margin && !decides {
            (Err(NoAnswer::Skipped("there is no decomposition within the margin".into())), false)
        } else {
            catch(|| strategy.decompose_and_credit(case))
                .unwrap_or_else(|panic| (Err(NoAnswer::Crashed(panic)), false))
        };
        let strategy = strategy.name();
        let (status, class) = self.grade(examination, strategy, &result);
        match (&result, status) {
            (Ok(answer), Status::Ok) if answer.floor().is_none() => {
                examination.standing.membership = Membership::Inside
            }
            (Err(NoAnswer::Outside(inequality)), Status::Skipped) => {
                examination.standing.membership = Membership::PastInequality(inequality.clone())
            }
            _ => {}
        }
        let attempt = Attempt { strategy, status, class, uses_chain, result };
        D::learn(&mut examination.standing, &attempt, case.table());
        examination.attempts.push(attempt);
    }

    /// The status and the class of a result. What is wrong with it goes into the findings.
    fn grade(
        &self,
        examination: &mut Examination<'_, D>,
        strategy: &str,
        result: &Result<DecompositionOf<D>, NoAnswer>,
    ) -> (Status, u8) {
        let mut blame = |status: Status, check: &str, message: String| {
            examination.findings.push(Finding::new(Kind::Theorem, check, Some(strategy), message));
            (status, 0)
        };
        match result {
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
            Err(NoAnswer::Outside(inequality)) => {
                match inequality.value(examination.case.table()) {
                    value
                        if value.numer().is_negative()
                            && examination.standing.in_cone().is_none() =>
                    {
                        (Status::Skipped, 0)
                    }
                    value => {
                        let message = format!(
                            "it puts the table outside the cone by {inequality}, which is {value}"
                        );
                        blame(Status::Crashed, Status::Crashed.name(), message)
                    }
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
        }
    }

    /// A strategy that was not chosen has no column. So its sum is a witness, and its fault the case's.
    fn hide_last_attempt(examination: &mut Examination<'_, D>) {
        let Some(attempt) = examination.attempts.pop() else { return };
        examination.witness = attempt.valid().filter(|answer| answer.floor().is_none()).cloned();
        examination.fault = match attempt.status {
            Status::Ok | Status::Skipped => return,
            Status::Wrong(theorem) => Some(Fault::Theorem(theorem)),
            _ => Some(Fault::Crashed),
        };
        if let Some(finding) = examination.findings.last_mut() {
            finding.strategy = None;
            finding.message = format!("{}: {}", attempt.strategy, finding.message);
        }
    }

    /// Puts attempts into the order of the strategies, with the classes numbered as they come there.
    fn restore_order(&self, attempts: &mut [Attempt<'_, D>]) {
        attempts.sort_by_key(|attempt| self.names().position(|name| name == attempt.strategy));
        let mut classes: SmallVec<[u8; 8]> = SmallVec::new();
        for attempt in attempts.iter_mut().filter(|attempt| attempt.status == Status::Ok) {
            if !classes.contains(&attempt.class) {
                classes.push(attempt.class);
            }
            attempt.class =
                classes.iter().take_while(|&&class| class != attempt.class).count() as u8;
        }
    }

    fn first_broken_theorem(
        &self,
        case: &CaseOf<D>,
        answer: &DecompositionOf<D>,
    ) -> Option<(u8, String)> {
        (0..=u8::MAX).zip(&self.theorems).find_map(|(position, theorem)| {
            match catch(|| theorem.answer(case, answer)) {
                Ok(Verdict::Holds | Verdict::NotApplicable | Verdict::Qualified(..)) => None,
                // An answer that could not be checked is not valid.
                Ok(Verdict::Fails(message) | Verdict::Undecided(message)) => {
                    Some((position, message))
                }
                Err(panic) => Some((position, format!("the check {panic}"))),
            }
        })
    }

    fn check_case(&self, examination: &mut Examination<'_, D>) {
        let Examination { case, standing, attempts, fault, findings, holds, caveats, .. } =
            examination;
        let evidence = Evidence { case, standing, attempts, candidates: self.bounds.candidates };
        let mut record = |check: &dyn Check<D>, own: Fault, verdict: Result<Verdict, String>| {
            let (verdict, caveat) = match (verdict, own) {
                (Ok(Verdict::Qualified(verdict, caveat)), Fault::Counted(position)) => {
                    caveats.push((position.0, caveat));
                    (Ok(*verdict), Some(caveat))
                }
                (verdict, _) => (verdict, None),
            };
            let cause = match verdict {
                Ok(Verdict::NotApplicable | Verdict::Qualified(..)) => return None,
                Ok(Verdict::Holds) => return Some(true),
                Ok(Verdict::Fails(message)) => {
                    *fault = fault.or((check.kind() != Kind::Conjecture).then_some(own));
                    let mut finding = Finding::new(check.kind(), check.name(), None, message);
                    finding.no_sum_found = caveat == Some(Caveat::NoSumFound);
                    findings.push(finding);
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
