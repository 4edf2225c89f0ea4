//! One case through every strategy and every check.

use std::sync::Arc;

use lct_algebra::{CaseOf, DecompositionOf, Scope};
use lct_questions::{Caveat, Vocabulary};
use lct_reports::{CountedCheck, Fault, Finding, Kind, Manifest, Measure, Status};
use smallvec::SmallVec;

use super::examination::{Examination, is_listed};
use super::known::Known;
use super::setting::Setting;
use crate::plugins::checks::{Attempt, Questions, Side, Typed};
use crate::plugins::choices::Choices;
use crate::plugins::registry::{Bounds, Plugins, validate_checks, validate_names};
use crate::system::error::{Result, refuse};
use crate::system::panics::catch;
use crate::{Check, Evidence, NoAnswer, Strategy, Verdict};

/// What is done with each case of one command. Nothing later looks at a flag.
#[derive(Clone)]
pub(crate) struct Plan<D: Scope> {
    /// Those that have a column.
    pub(crate) strategies: Vec<Arc<dyn Strategy<D>>>,
    /// Those that decide membership, and so run before the others.
    deciders: Vec<Decider<D>>,
    pub(crate) theorems: Vec<Arc<dyn Check<D>>>,
    /// The checks that have a column of their own: the conjectures, and the theorems that once were.
    pub(crate) counted: Vec<Arc<dyn Check<D>>>,
    pub(crate) measures: Vec<Arc<Typed>>,
    pub(crate) bounds: Bounds,
    /// Whether the strategies and the checks of their answers are known to read nothing but the table.
    reads_only_tables: bool,
}

#[derive(Clone)]
struct Decider<D: Scope> {
    strategy: Arc<dyn Strategy<D>>,
    /// Whether it runs only where the others leave membership open.
    is_last_resort: bool,
    /// If not, its sum is only a witness, and its fault is the case's.
    is_shown: bool,
}

impl<D: Setting> Plan<D> {
    pub(crate) fn new(
        strategies: Vec<Arc<dyn Strategy<D>>>,
        checks: &[Arc<dyn Check<D>>],
        plugins: &Plugins<D>,
    ) -> Self {
        let is_counted = |check: &Arc<dyn Check<D>>| {
            check.kind() == Kind::Conjecture || D::COUNTED.contains(&check.name())
        };
        let (counted, theorems) = checks.iter().cloned().partition(is_counted);
        let reads_only_tables =
            D::STRATEGIES_READ_ONLY_TABLES && plugins.are_built_in() && !strategies.is_empty();
        let plan = Self {
            strategies,
            deciders: Vec::new(),
            theorems,
            counted,
            measures: Vec::new(),
            bounds: plugins.bounds,
            reads_only_tables,
        };
        if plan.strategies.is_empty() {
            plan
        } else {
            Self { deciders: plan.deciders_of(plugins), ..plan }
        }
    }

    /// The deciders that were chosen, and the last resort.
    fn deciders_of(&self, plugins: &Plugins<D>) -> Vec<Decider<D>> {
        let decider = |(place, strategy): (usize, &Arc<dyn Strategy<D>>)| {
            let is_shown = self.strategies.iter().any(|chosen| Arc::ptr_eq(chosen, strategy));
            let is_wanted = is_shown || place + 1 == plugins.deciders.len();
            is_wanted.then(|| Decider {
                strategy: Arc::clone(strategy),
                is_last_resort: !is_shown,
                is_shown,
            })
        };
        plugins.deciders.iter().enumerate().filter_map(decider).collect()
    }

    /// The plan for what the user chose, but for the typed questions. External plugins are started, and
    /// added to `plugins`.
    pub(crate) fn chosen(choices: &Choices, plugins: &mut Plugins<D>) -> Result<Self> {
        choices.register(plugins)?;
        let mut strategies = choices.strategies(plugins)?;
        if strategies.is_empty() {
            return Ok(Self::new(strategies, &plugins.added_checks(), plugins));
        }
        if let [first, later @ ..] = &plugins.deciders[..]
            && D::ALWAYS_HAS_DECIDER
        {
            // Only the first can keep to restricted candidates.
            let is_chosen = |decider| strategies.iter().any(|chosen| Arc::ptr_eq(chosen, decider));
            if plugins.bounds.is_restricted || is_chosen(first) || !later.iter().any(is_chosen) {
                let named = plugins
                    .strategies
                    .iter()
                    .find(|known| known.name() == first.name())
                    .unwrap_or(first);
                strategies.retain(|chosen| !Arc::ptr_eq(chosen, named));
                strategies.insert(0, Arc::clone(named));
            }
        }
        Ok(Self::new(strategies, &plugins.checks, plugins))
    }

    pub(crate) fn add_questions(
        &mut self,
        Questions { conjectures, measures }: &Questions,
    ) -> Result<()> {
        self.measures.clone_from(measures);
        validate_names("measure", measures.iter().map(|measure| measure.name.as_str()))?;
        let checks = conjectures
            .iter()
            .map(|typed| typed.name.as_str())
            .chain(self.counted.iter().map(|check| check.name()));
        if let Some(name) =
            checks.into_iter().find(|name| measures.iter().any(|measure| measure.name == *name))
        {
            refuse!("`{name}` names both a measure and a conjecture; choose another name for one");
        }
        self.counted.extend(conjectures.iter().map(|typed| Arc::clone(typed) as Arc<dyn Check<D>>));
        validate_checks(self.theorems.iter().chain(&self.counted))
    }

    /// Has the last resort answer under its own name where it runs, if that name is free.
    pub(super) fn show_last_resort(&mut self) {
        for decider in self.deciders.iter_mut().filter(|decider| decider.is_last_resort) {
            decider.is_shown =
                self.strategies.iter().all(|chosen| chosen.name() != decider.strategy.name());
        }
    }

    /// Has the decider of this name only decide.
    pub(super) fn hide_decider(&mut self, name: &str) {
        for decider in self.deciders.iter_mut().filter(|decider| decider.strategy.name() == name) {
            decider.is_shown = false;
            self.strategies.retain(|chosen| !Arc::ptr_eq(chosen, &decider.strategy));
        }
    }

    /// Adds the strategies that may answer, and the checks whose verdicts are shown with a case.
    pub(crate) fn add_columns(&self, (strategies, checks): &mut (Vec<String>, Vec<String>)) {
        let listed =
            self.counted.iter().filter(|check| is_listed(&***check)).map(|check| check.name());
        for (columns, names) in
            [(strategies, Vec::from_iter(self.names())), (checks, listed.collect())]
        {
            let new: Vec<&str> = names
                .into_iter()
                .filter(|name| !columns.iter().any(|known| known == name))
                .collect();
            columns.extend(new.into_iter().map(str::to_owned));
        }
    }

    /// The strategies that may answer.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        let further =
            self.deciders.iter().filter(|decider| decider.is_last_resort && decider.is_shown);
        self.strategies
            .iter()
            .chain(further.map(|decider| &decider.strategy))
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
        let vocabulary = Vocabulary { strategies: &names, dim: run.dim, run: None };
        let check = |name: &String| match run.expressions.contains(name) {
            // A run may hold an expression that is known by now to be a mistake. Its rows still open.
            true => Some(Arc::new(Typed::new(name, &run.conjectures[name], &vocabulary).ok()?)
                as Arc<dyn Check<D>>),
            false => plugins.checks.iter().find(|check| check.name() == name).cloned(),
        };
        let checks: Vec<_> =
            run.theorems.iter().chain(run.conjectures.keys()).filter_map(check).collect();
        let measure = |(name, measure): (&String, &Measure)| {
            Typed::measure(name, &measure.expression, &vocabulary).ok().map(Arc::new)
        };
        let mut plan = Self::new(strategies.cloned().collect(), &checks, plugins);
        if run.decomposes() {
            plan.deciders = plan.deciders_of(plugins);
        }
        Self { measures: run.measures.iter().filter_map(measure).collect(), ..plan }
    }

    /// The least that it takes to see whether `finding` comes again.
    pub(crate) fn narrowed_to(&self, finding: &Finding) -> Self {
        let mut plan = Self { measures: Vec::new(), ..self.clone() };
        if let Some(name) = &finding.strategy {
            let decides =
                |chosen| self.deciders.iter().any(|decider| Arc::ptr_eq(&decider.strategy, chosen));
            plan.strategies = self
                .strategies
                .iter()
                .filter(|chosen| chosen.name() == name || decides(chosen))
                .cloned()
                .collect();
        }
        if finding.strategy.is_some() || finding.check != Status::Crashed.name() {
            plan.counted.retain(|check| check.name() == finding.check);
        }
        plan
    }

    pub(crate) fn examine<'c, 'a>(&'a self, case: &'c CaseOf<D>) -> Examination<'c, 'a, D> {
        let mut examination = Examination::new(case, self);
        self.decompose(&mut examination);
        self.check_case(&mut examination);
        examination
    }

    /// Likewise, with the answers for a table that has come before, where those cannot differ.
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
        let mut decided: SmallVec<[_; 2]> = SmallVec::new();
        for decider in &self.deciders {
            if !decider.is_last_resort || examination.membership.in_cone().is_none() {
                decided
                    .push((decider, self.attempt(examination, &*decider.strategy, Some(decider))));
            }
        }
        for strategy in &self.strategies {
            let attempt = match decided
                .iter()
                .position(|(decider, _)| Arc::ptr_eq(&decider.strategy, strategy))
            {
                Some(place) => examination.classed(decided.remove(place).1),
                None => self.attempt(examination, &**strategy, None),
            };
            examination.attempts.push(attempt);
        }
        for (decider, attempt) in decided {
            if decider.is_shown {
                examination.attempts.push(examination.classed(attempt));
            } else if let Some(exact) = attempt.valid().filter(|answer| answer.floor().is_none()) {
                examination.witness = Some(exact.clone());
            }
        }
    }

    /// Runs a strategy, checks what it gives, and adds what that shows.
    fn attempt<'a>(
        &self,
        examination: &mut Examination<'_, 'a, D>,
        strategy: &'a dyn Strategy<D>,
        decider: Option<&Decider<D>>,
    ) -> Attempt<'a, D> {
        let (case, membership) = (examination.case, &examination.membership);
        let lacks_margin = membership.separator.is_some()
            && (self.bounds.is_restricted || membership.in_cone().is_none());
        let (result, uses_chain) = if membership.in_cone() == Some(false) {
            (Err(NoAnswer::Skipped("the table is outside the cone".into())), false)
        } else if lacks_margin && decider.is_none() {
            (Err(NoAnswer::Skipped("there is no decomposition within the margin".into())), false)
        } else {
            catch(|| strategy.decompose_and_credit(case))
                .unwrap_or_else(|panic| (Err(NoAnswer::Crashed(panic)), false))
        };
        let strategy = strategy.name();
        let (status, class) =
            self.grade(examination, &result).unwrap_or_else(|(status, check, message)| {
                examination.blame(
                    strategy,
                    decider.is_none_or(|decider| decider.is_shown),
                    status,
                    check,
                    message,
                );
                (status, 0)
            });
        match (&result, status) {
            (Ok(answer), Status::Ok) if answer.floor().is_none() => {
                examination.membership.side = Side::Inside
            }
            (Err(NoAnswer::Outside(inequality)), Status::Skipped) => {
                examination.membership.side = Side::PastInequality(inequality.clone())
            }
            _ => {}
        }
        let attempt = Attempt { strategy, status, class, uses_chain, result };
        D::learn(&mut examination.membership, &attempt, case.table());
        attempt
    }

    /// The status and the class of a result; or its status, the check that it fails, and how.
    fn grade(
        &self,
        examination: &Examination<'_, '_, D>,
        result: &std::result::Result<DecompositionOf<D>, NoAnswer>,
    ) -> std::result::Result<(Status, u8), (Status, &str, String)> {
        let broke = |status: Status, message: String| Err((status, status.name(), message));
        match result {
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

    fn check_case(&self, examination: &mut Examination<'_, '_, D>) {
        let Examination {
            case,
            membership,
            attempts,
            fault,
            findings,
            holds,
            caveats,
            memo,
            measures,
            ..
        } = examination;
        let evidence =
            Evidence { case, membership, attempts, candidates: self.bounds.candidates, memo };
        measures.extend(self.measures.iter().map(|measure| measure.expression.measure(&evidence)));
        let mut record =
            |check: &dyn Check<D>, own: Fault, verdict: std::result::Result<Verdict, String>| {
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
                        finding.statement = check.expression().map(str::to_owned);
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
        let plan = Plan::<Two>::new(
            vec![Arc::new(Greedy), Arc::new(Impostor)],
            &Registry::standard().two.checks,
            &Registry::standard().two,
        );
        let case = text::read("module ideal(x^2,y^2) ++ R^{-2}").unwrap().case;
        let examination = plan.examine(&case);
        let row = examination.row(0, false);
        assert!(row.failed() && row.conjectures[..] == [Some(false), Some(true)]);
        assert_eq!(
            (examination.findings[0].kind, &*examination.findings[0].check),
            (Kind::Theorem, "greedy-equals-facet")
        );
    }
}
