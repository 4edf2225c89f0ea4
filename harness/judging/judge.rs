//! One case through every strategy and every check.

use std::num::NonZeroI64;
use std::sync::Arc;

use lct_algebra::{Case, Decomposition, Face, Int, Violation};
use lct_reports::{Answer, Dossier, Fault, Finding, Kind, Manifest, Reply, Row, Status};
use smallvec::SmallVec;

use crate::plugins::checks::Attempt;
use crate::system::panics::catch;
use crate::{Check, Evidence, NoAnswer, Registry, Strategy, Verdict};

/// The strategies and checks of one command.
#[derive(Clone)]
pub(crate) struct Judge {
    pub(crate) strategies: Vec<Arc<dyn Strategy>>,
    pub(crate) theorems: Vec<Arc<dyn Check>>,
    pub(crate) conjectures: Vec<Arc<dyn Check>>,
}

/// All that was found out about a case.
pub(crate) struct Examination<'a> {
    case: &'a Case,
    freedom: Result<u32, Violation>,
    pub(crate) attempts: SmallVec<[Attempt<'a>; 4]>,
    /// The first failure that is no strategy's.
    fault: Option<Fault>,
    conjectures: SmallVec<[Option<bool>; 16]>,
    pub(crate) findings: Vec<Finding>,
}

impl Judge {
    pub(crate) fn new(strategies: Vec<Arc<dyn Strategy>>, checks: &[Arc<dyn Check>]) -> Self {
        let (conjectures, theorems) =
            checks.iter().cloned().partition(|check| check.kind() == Kind::Conjecture);
        Self { strategies, theorems, conjectures }
    }

    /// The strategies and checks of a stored run. Of its external ones only those `given` again count.
    pub(crate) fn of_run(run: &Manifest, registry: &Registry, given: &[&str]) -> Self {
        let names = run.strategies.iter().filter(|name| {
            !run.strategy_plugins.contains_key(*name) || given.contains(&name.as_str())
        });
        let strategies = names
            .filter_map(|name| registry.strategies.iter().find(|strategy| strategy.name() == name));
        Self::new(strategies.cloned().collect(), &registry.checks_of(run))
    }

    pub(crate) fn examine<'a>(&'a self, case: &'a Case) -> Examination<'a> {
        let mut examination = Examination {
            case,
            freedom: Face::of(case.table()).map(|face| face.freedom()),
            attempts: SmallVec::new(),
            fault: None,
            conjectures: SmallVec::new(),
            findings: Vec::new(),
        };
        for strategy in &self.strategies {
            let result = match examination.freedom {
                Ok(_) => catch(|| strategy.decompose(case))
                    .unwrap_or_else(|panic| Err(NoAnswer::Crashed(panic))),
                Err(_) => Err(NoAnswer::Skipped("the table is outside the cone".into())),
            };
            examination.add_attempt(strategy.name(), result, &self.theorems);
        }
        examination.check_case(self);
        examination
    }
}

impl<'a> Examination<'a> {
    fn add_attempt(
        &mut self,
        strategy: &'a str,
        result: Result<Decomposition, NoAnswer>,
        theorems: &[Arc<dyn Check>],
    ) {
        let mut class = 0;
        let status = match &result {
            Ok(answer) => {
                let mut valid = self.attempts.iter().filter(|earlier| earlier.status == Status::Ok);
                let classes = valid.clone().map(|earlier| earlier.class + 1).max().unwrap_or(0);
                let twin =
                    valid.find(|earlier| earlier.valid() == Some(answer)).map(|twin| twin.class);
                class = twin.unwrap_or(classes);
                if twin.is_some() {
                    Status::Ok
                } else {
                    self.check_answer(strategy, answer, theorems)
                }
            }
            Err(NoAnswer::Skipped(_)) => Status::Skipped,
            Err(cause) => {
                let status = if matches!(cause, NoAnswer::Timeout(_)) {
                    Status::Timeout
                } else {
                    Status::Crashed
                };
                self.findings.push(Finding::new(
                    Kind::Theorem,
                    status.name(),
                    Some(strategy),
                    cause.to_string(),
                ));
                status
            }
        };
        let class = if status == Status::Ok { class } else { 0 };
        self.attempts.push(Attempt { strategy, status, class, result });
    }

    fn check_answer(
        &mut self,
        strategy: &str,
        answer: &Decomposition,
        theorems: &[Arc<dyn Check>],
    ) -> Status {
        for (position, theorem) in (0..=u8::MAX).zip(theorems) {
            let message = match catch(|| theorem.answer(self.case, answer)) {
                Ok(Verdict::Fails(message)) => message,
                // An answer that could not be checked is not valid.
                Err(panic) => format!("the check {panic}"),
                Ok(_) => continue,
            };
            self.findings.push(Finding::new(
                Kind::Theorem,
                theorem.name(),
                Some(strategy),
                message,
            ));
            return Status::Wrong(position);
        }
        Status::Ok
    }

    fn check_case(&mut self, judge: &Judge) {
        let evidence = Evidence {
            case: self.case,
            freedom: self.freedom.as_ref().copied(),
            attempts: &self.attempts,
        };
        let mut record = |check: &dyn Check,
                          fault: Option<Fault>,
                          verdict: Result<Verdict, String>| {
            let (fault, finding, holds) = match verdict {
                Ok(Verdict::NotApplicable) => return None,
                Ok(Verdict::Holds) => return Some(true),
                Ok(Verdict::Fails(message)) => {
                    (fault, Finding::new(check.kind(), check.name(), None, message), Some(false))
                }
                Err(panic) => {
                    let message = format!("the check {} {panic}", check.name());
                    (
                        Some(Fault::Crashed),
                        Finding::new(Kind::Theorem, Status::Crashed.name(), None, message),
                        None,
                    )
                }
            };
            self.fault = self.fault.or(fault);
            self.findings.push(finding);
            holds
        };
        for (position, theorem) in (0..=u8::MAX).zip(&judge.theorems) {
            record(&**theorem, Some(Fault::Theorem(position)), catch(|| theorem.case(&evidence)));
        }
        for conjecture in &judge.conjectures {
            self.conjectures.push(record(
                &**conjecture,
                None,
                catch(|| weigh(&**conjecture, &evidence)),
            ));
        }
    }

    /// What a run keeps.
    pub(crate) fn into_row(self, index: u64, keep_terms: bool) -> Row {
        let mut row = Row::new(index);
        let table = self.case.table();
        (row.window, row.rank, row.has_module) =
            (table.width() as u32, table.rank(), self.case.module().is_some());
        (row.freedom, row.fault, row.conjectures) =
            (self.freedom.ok(), self.fault, self.conjectures);
        let mut distinct: SmallVec<[(&Decomposition, Answer); 4]> = SmallVec::new();
        for attempt in &self.attempts {
            let mut answer = Answer::new(attempt.status);
            if let Some(valid) = attempt.valid() {
                if usize::from(attempt.class) == distinct.len() {
                    let largest = valid.terms().iter().map(|term| term.coefficient.denom()).max();
                    (answer.class, answer.terms) = (attempt.class, valid.terms().len() as u32);
                    answer.denominator =
                        largest.map_or(Some(1), Int::to_i64).and_then(NonZeroI64::new);
                    let distances = distinct.iter().map(|(other, _)| valid.distance(other) as u32);
                    row.disagreement = distances.fold(row.disagreement, u32::max);
                    distinct.push((valid, answer));
                }
                answer = distinct[usize::from(attempt.class)].1;
            }
            row.answers.push(answer);
        }
        if keep_terms {
            row.decompositions =
                self.attempts.iter().map(|attempt| attempt.valid().cloned()).collect();
        }
        row
    }

    /// What is shown, but for the certificates.
    pub(crate) fn dossier(&self) -> Dossier {
        let mut dossier = Dossier::new(self.case);
        (dossier.in_cone, dossier.freedom) =
            (self.freedom.is_ok(), self.freedom.as_ref().ok().copied());
        dossier.violated =
            self.freedom.as_ref().err().map(|violation| serde_json::json!(violation));
        dossier.findings.clone_from(&self.findings);
        for attempt in &self.attempts {
            let mut reply = Reply::default();
            attempt.status.name().clone_into(&mut reply.status);
            let finding = self
                .findings
                .iter()
                .find(|finding| finding.strategy.as_deref() == Some(attempt.strategy));
            reply.reason = attempt
                .result
                .as_ref()
                .err()
                .map(NoAnswer::to_string)
                .or(finding.map(|f| f.message.clone()));
            reply.rejected = attempt
                .result
                .as_ref()
                .ok()
                .filter(|answer| attempt.valid().is_none() && reads_back(answer))
                .cloned();
            dossier.decompositions.insert(attempt.strategy.to_owned(), attempt.valid().cloned());
            dossier.strategies.insert(attempt.strategy.to_owned(), reply);
        }
        dossier
    }
}

/// A wrong answer may hold a number that no reader takes, and must not spoil the file that quotes it.
fn reads_back(answer: &Decomposition) -> bool {
    serde_json::from_str::<Decomposition>(&serde_json::json!(answer).to_string()).is_ok()
}

/// A conjecture fails if it fails on the case or on any valid answer, and holds if it holds on one.
fn weigh(conjecture: &dyn Check, evidence: &Evidence<'_>) -> Verdict {
    let mut verdict = conjecture.case(evidence);
    for (strategy, answer) in evidence.answers() {
        match (&verdict, conjecture.answer(evidence.case, answer)) {
            (Verdict::Fails(_), _) | (_, Verdict::NotApplicable) => {}
            (_, Verdict::Fails(message)) => {
                verdict = Verdict::Fails(format!("{strategy}: {message}"))
            }
            (_, Verdict::Holds) => verdict = Verdict::Holds,
        }
    }
    verdict
}
