//! Decomposing an input, which may be of any dimension.

use lct_algebra::limits::MAX_DIMENSION;
use lct_algebra::{Any, Draft, Three, Two};
use lct_questions::Vocabulary;
use lct_reports::{CaseReportOf, Kind};
use lct_strategies::{ChainAlgorithm, Lifting, LinearProgramming, ModuleProof};

use super::examine::certified;
use super::lineup::ShownDeciders;
use super::plan::Plan;
use super::setting::Setting;
use crate::inputs::{Evaluated, Label};
use crate::plugins::checks::Questions;
use crate::plugins::choices::{Choices, NO_STRATEGY};
use crate::plugins::preparation::Preparation;
use crate::system::error::{Error, Result, refuse};
use crate::{Registry, Strategy};

const WITHOUT_TABLE: &str = "`harness invariants` answers what needs no table";

/// What is done with an answer, whose type depends on its dimension.
pub(crate) trait Receiver {
    type Output;

    fn receive<D: Setting>(
        self,
        draft: &Draft<D>,
        report: &CaseReportOf<D>,
    ) -> Result<Self::Output>;
}

/// A plan for each dimension. With a `--dim` above 2, `products` or `--rays` there is just one.
pub(crate) struct Decomposer {
    two: Option<Noted<Two>>,
    three: Option<Noted<Three>>,
    any: Option<Noted<Any>>,
    preparation: Preparation,
    /// `--dim`, unless it bounds nothing.
    highest: Option<usize>,
    /// Whether it is an error that a limit leaves a table without a decomposition.
    needs_answer: bool,
    /// Whether to add the polytope of all decompositions.
    pub(crate) wants_all: bool,
    /// Whether a separator gives the exit status 1.
    pub(crate) is_restricted: bool,
}

/// A plan, and what to tell of each case that it is for.
type Noted<D> = (Plan<D>, Vec<String>);

/// The plan for the cases of one setting. If `--dim` did not choose that, it has only the named
/// strategies that exist there, and no plugins.
fn plan<D: Setting>(choices: &Choices, registry: &Registry, dimension: &str) -> Result<Noted<D>> {
    let mut plugins = D::plugins(registry, choices.bounds());
    // Those come before the dimension is known.
    let mut choices = Choices { ideal: None, measure_plugins: Vec::new(), ..choices.clone() };
    let mut notes = Vec::new();
    if choices.bounds().dim > 2 {
        D::admits(choices.bounds())?;
    } else if !dimension.is_empty() {
        let specs = choices.strategy_plugins.drain(..).chain(choices.check_plugins.drain(..));
        let externals: Vec<String> = specs.map(|spec| spec.name).collect();
        if !externals.is_empty() {
            notes.push(format!("Plugins see a table of dimension {dimension} only with --dim {dimension}, so {} did not run.", externals.join(", ")));
        }
        choices.strategies.retain(|name| !externals.contains(name));
        let is_lacking = |name: &mut String| {
            !["all", NO_STRATEGY].contains(&name.as_str())
                && plugins.strategies.iter().all(|known| known.name() != name.trim())
        };
        let lacking: Vec<String> = choices.strategies.extract_if(.., is_lacking).collect();
        if !lacking.is_empty() {
            notes.push(format!(
                "In dimension {dimension} there is no strategy {}.",
                lacking.join(", ")
            ));
        }
    }
    let mut plan = Plan::chosen(&choices, &mut plugins, shown_deciders::<D>(&choices))?;
    if choices.tries_reserve && choices.has_usual_strategies() {
        plan.strategies.add_reserve(&plugins);
    }
    Ok((plan, notes))
}

fn shown_deciders<D: Setting>(choices: &Choices) -> ShownDeciders {
    let bounds = choices.bounds();
    let is_lp_alone = !choices.strategies.is_empty()
        && choices.strategies.iter().all(|name| name.trim() == LinearProgramming::NAME);
    // The package of earlier releases asks for greedy with a margin, and expects just one answer.
    if bounds.dim == 2 && bounds.is_restricted && choices.strategies == [Lifting::NAME] {
        ShownDeciders::None
    } else if D::ALWAYS_HAS_DECIDER && !choices.is_like_run && !is_lp_alone {
        ShownDeciders::All
    } else {
        ShownDeciders::Chosen
    }
}

impl Decomposer {
    pub(crate) fn new(choices: &Choices, registry: &Registry) -> Result<Self> {
        let dim = choices.bounds().dim;
        let names_lp = choices.names(LinearProgramming::NAME);
        let mut plugins = Any::plugins(registry, choices.bounds());
        choices.start_measures(&mut plugins)?;
        let only_any = choices.needs_any_setting(registry);
        let any_dimension = if only_any { "" } else { "4 or more" };
        let mut this = Self {
            preparation: Preparation::new(choices.ideal.as_deref(), &plugins)?,
            two: (dim == 2 && !only_any).then(|| plan(choices, registry, "")).transpose()?,
            three: (dim <= 3 && !only_any).then(|| plan(choices, registry, "3")).transpose()?,
            any: (dim != 3 || only_any)
                .then(|| plan(choices, registry, any_dimension))
                .transpose()?,
            highest: choices.dim.filter(|&dim| dim < MAX_DIMENSION),
            needs_answer: !choices.is_like_run,
            wants_all: false,
            is_restricted: names_lp || only_any || choices.bounds().is_restricted,
        };
        // A conjecture may name a strategy of any dimension.
        let (strategies, _) = this.columns();
        let strategies: Vec<&str> = strategies.iter().map(String::as_str).collect();
        let vocabulary = Vocabulary {
            strategies: &strategies,
            dim: if dim > 2 { dim } else { MAX_DIMENSION },
            run: None,
        };
        let questions =
            Questions::new(&choices.conjectures, &choices.all_measures(), None, &vocabulary)?;
        this.two.iter_mut().try_for_each(|(plan, _)| plan.add_questions(&questions))?;
        this.three.iter_mut().try_for_each(|(plan, _)| plan.add_questions(&questions))?;
        this.any.iter_mut().try_for_each(|(plan, _)| plan.add_questions(&questions))?;
        Ok(this)
    }

    /// The same, but a case whose table or decomposition is past a limit is still answered.
    pub(crate) fn content_without_answer(self) -> Self {
        Self { needs_answer: false, ..self }
    }

    /// The names of the strategies that may answer, and of the checks whose verdicts are shown.
    pub(crate) fn columns(&self) -> (Vec<String>, Vec<String>) {
        let mut columns = Default::default();
        self.two.iter().for_each(|(plan, _)| plan.add_columns(&mut columns));
        self.three.iter().for_each(|(plan, _)| plan.add_columns(&mut columns));
        self.any.iter().for_each(|(plan, _)| plan.add_columns(&mut columns));
        columns
    }

    /// The input as the case that is to be answered.
    pub(crate) fn prepare(&self, input: Evaluated) -> Result<Evaluated> {
        let draft = self.preparation.apply(input.draft).map_err(Error::Refused)?;
        // The lines of its file gave another module.
        let excerpt = input.excerpt.filter(|_| draft.description().derived().is_none());
        Ok(Evaluated { draft, excerpt, ..input })
    }

    pub(crate) fn answer<R: Receiver>(
        &self,
        label: &Label,
        input: Evaluated,
        receiver: R,
    ) -> Result<R::Output> {
        self.answer_as_drafted(
            label,
            Evaluated { draft: input.draft.with_table()?, ..input },
            receiver,
        )
    }

    /// Likewise, but a table that is not at hand is computed only if a question needs it, and is not decomposed.
    pub(crate) fn answer_as_drafted<R: Receiver>(
        &self,
        label: &Label,
        input: Evaluated,
        receiver: R,
    ) -> Result<R::Output> {
        let dimension = match (&input.draft, &self.any) {
            (Draft::Tabled(case), _) => case.table().last_column(),
            (_, Some(any)) if self.highest.is_none() => {
                return self.answer_by(any, label, input, receiver);
            }
            (draft, _) => draft.dimension()?,
        };
        let highest = self.highest.unwrap_or(usize::MAX);
        match (dimension, &self.two, &self.three, &self.any) {
            (..=2, Some(two), ..) => self.answer_by(two, label, input, receiver),
            (..=3, _, Some(three), _) if dimension <= highest => {
                self.answer_by(three, label, input, receiver)
            }
            (.., Some(any)) if dimension <= highest => self.answer_by(any, label, input, receiver),
            _ => refuse!("the table has dimension {dimension}, which is above --dim {highest}"),
        }
    }

    fn answer_by<D: Setting, R: Receiver>(
        &self,
        (plan, notes): &Noted<D>,
        label: &Label,
        input: Evaluated,
        receiver: R,
    ) -> Result<R::Output> {
        let draft: Draft<D> = input.draft.in_dimension()?;
        if draft.tabled().and_then(D::planar).is_none() {
            D::admits(plan.bounds)?;
        }
        if let Draft::Untabled(case) = &draft
            && let Some(limit) = case.study.refusal_of_table()
            && (self.wants_all || (self.needs_answer && plan.names().next().is_some()))
        {
            refuse!("{limit}. {WITHOUT_TABLE}");
        }
        let mut report = certified(plan.report(&draft), &draft);
        report.notes.splice(..0, input.notes.into_iter().chain(notes.iter().cloned()));
        report.excerpt = input.excerpt;
        report.advice = input.advice;
        report.name.clone_from(&label.name);
        report.line = label.line;
        if let Some((reply, why)) = report
            .strategies
            .get_mut(ModuleProof.name())
            .filter(|reply| reply.reason.is_some())
            .zip(input.no_module)
        {
            reply.reason = Some(why);
        }
        if let Some(limit) = limit_that_left_no_answer(&report).filter(|_| self.needs_answer) {
            let notes: String = report.notes.iter().map(|note| format!("\n{note}")).collect();
            refuse!("{limit}. --strategy none shows the table alone{notes}");
        }
        if let Some(case) = draft.tabled().filter(|_| self.wants_all) {
            D::add_all(&mut report, case)?;
        }
        receiver.receive(&draft, &report)
    }
}

/// `lp` and `chain` skip a table in the cone only past a limit. Where the chain of dimension 3 does, the
/// answer is that membership is not known.
fn limit_that_left_no_answer<D: Setting>(report: &CaseReportOf<D>) -> Option<&String> {
    let is_answered = !report.distinct_answers().is_empty()
        || report.separator.is_some()
        || report.violated.is_some();
    let is_faulty = report.findings.iter().any(|finding| finding.kind == Kind::Theorem);
    let reason = |name: &str| report.strategies.get(name)?.reason.as_ref();
    let limit = match reason(ChainAlgorithm::NAME) {
        Some(_) if D::ALWAYS_HAS_DECIDER => None,
        of_chain => of_chain.or(reason(LinearProgramming::NAME)),
    };
    limit.filter(|_| !is_answered && !is_faulty)
}
