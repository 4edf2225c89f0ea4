//! `harness decompose`.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use lct_algebra::{CaseOf, Three};
use lct_reports::{DossierOf, Kind};
use lct_strategies::{ChainAlgorithm, LinearProgramming, ModuleProof};
use rayon::prelude::*;

use super::choices::Choices;
use super::inputs::{self, Input, Reader};
use super::judges::{Bench, Judges};
use super::show::{Printer, Strictness};
use super::{Held, show, values};
use crate::judging::polytope;
use crate::judging::setting::Setting;
use crate::plugins::macaulay2::{Evaluated, Label, Macaulay2, program};
use crate::system::crew::Pool;
use crate::system::error::{Error, Result, refuse};
use crate::system::output;
use crate::system::signals::{self, Response};
use crate::{Registry, Strategy};

/// Inputs that are answered in parallel, and printed together.
const PAGE: usize = 256;

/// Decompose the table of a module, or a table, and prove each claim
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  echo 'module ideal(x^2,y^2) ++ R^{-2}' | harness decompose - --all
  harness decompose curve.m2 --macaulay2 --value 'S/I'
  harness decompose worksheet.m2 --macaulay2 --every --format csv
  harness decompose table.csv --strategy greedy --format json
  harness decompose modules/ --format csv")]
pub(super) struct Decompose {
    /// Modules in Macaulay2's syntax, or tables as JSON, CSV, aligned text or LaTeX: files, lists or
    /// directories of them; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Have Macaulay2 execute the files, for as long as --timeout allows, if that is given
    #[arg(long, value_name = "PROGRAM", num_args = 0..=1, require_equals = true, default_missing_value = program::DEFAULT)]
    macaulay2: Option<String>,
    /// What to decompose, such as 'S/I' [default: the last value of the file]
    #[arg(long, value_name = "EXPR")]
    value: Option<String>,
    /// Run the session that holds this line up to there, below `end` too, and take its value unless --value is given
    #[arg(long, value_name = "N", requires = "macaulay2")]
    line: Option<usize>,
    /// Answer for each module, ideal, quotient ring, variety and sheaf that the file assigns
    #[arg(long, requires = "macaulay2", conflicts_with = "value")]
    every: bool,
    /// Decides the random elements that a file draws [default: 0]
    #[arg(long, value_name = "S", requires = "macaulay2")]
    seed: Option<u64>,
    /// Give every variable degree 1, if the module is homogeneous so
    #[arg(long, requires = "macaulay2")]
    regrade: bool,
    /// Describe all decompositions: the range of each coefficient, and the vertices
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    choices: Choices,
    /// Count a conjecture that is refuted, or tested on no input, as a failure
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    jobs: values::Jobs,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: show::Format,
    /// In LaTeX, give just the table and the sum, to paste into a document
    #[arg(long)]
    fragment: bool,
}

/// What became of one input.
struct Answered {
    text: String,
    held: Held,
    /// Whether it tested each conjecture.
    conjectures: Vec<(String, bool)>,
}

impl Decompose {
    pub(super) fn execute(self, registry: &Registry) -> Result<Held> {
        signals::watch(if self.every { Response::Finish } else { Response::Quit })?;
        let (judges, pool) =
            (Judges::new(&self.choices, registry)?, Arc::new(Pool::new(self.jobs.count())?));
        let timeout = self.choices.externals.timeout;
        let macaulay2 = self.macaulay2.clone().map(|program| Macaulay2 {
            program,
            timeout,
            seed: self.seed.unwrap_or(0),
            regrade: self.regrade,
            value: self.value.clone(),
            line: self.line,
            every: self.every,
        });
        let reader = Reader { value: self.value.as_deref(), macaulay2 };
        let paths = inputs::files(&self.files)?;
        let mut files = paths.iter().map(|path| pool.lend(|| reader.read(path))).peekable();
        let several = paths.len() > 1
            || self.files[0].is_dir()
            || files.peek().is_some_and(|(_, is_list)| *is_list);
        let mut printer = self.printer(&judges, several)?;

        let mut inputs = files.flat_map(|(inputs, _)| inputs);
        let (mut count, mut refused, mut held, mut tested) =
            (0, 0, true, BTreeMap::<String, bool>::new());
        loop {
            let page: Vec<Input> = pool.lend(|| inputs.by_ref().take(PAGE).collect());
            if page.is_empty() {
                break;
            }
            let answer = |Input { source, label, evaluated }| {
                let answer = evaluated
                    .map_err(Error::Refused)
                    .and_then(|case| self.answer(&source, &label, case, &judges, &printer));
                (source, label, answer)
            };
            let answers: Vec<_> =
                pool.threads().install(|| page.into_par_iter().map(answer).collect());
            for (source, label, answer) in answers {
                count += 1;
                let text = match answer {
                    Ok(answered) => {
                        held &= answered.held;
                        for (name, verdict) in answered.conjectures {
                            *tested.entry(name).or_default() |= verdict;
                        }
                        answered.text
                    }
                    Err(cause) => {
                        refused += 1;
                        let line = printer.render_error(&source, &label, &cause.to_string());
                        line.ok_or_else(|| Error::Refused(format!("{source}: {cause}")))?
                    }
                };
                printer.print(&text)?;
            }
        }
        printer.finish()?;
        if refused > 0 {
            refuse!(
                "{refused} of {count} inputs could not be answered; each has its error in its place"
            );
        }
        Ok(self.were_tested(&tested) && held)
    }

    /// Says which of the user's conjectures no input has tested. Under `--strict` those fail.
    fn were_tested(&self, tested: &BTreeMap<String, bool>) -> Held {
        let typed = self.choices.conjectures(None).into_iter().map(|(name, _)| name);
        let names =
            typed.chain(self.choices.externals.check_plugin.iter().map(|spec| spec.name.clone()));
        let untested: Vec<String> = names.filter(|name| tested.get(name) != Some(&true)).collect();
        for name in &untested {
            output::note(format!(
                "The {} was never tested: it applies to no input.",
                lct_reports::layout::conjecture(name)
            ));
        }
        untested.is_empty() || !self.strict
    }

    fn printer(&self, judges: &Judges, several: bool) -> Result<Printer> {
        let is_lp_named =
            self.choices.strategy.iter().any(|name| name.trim() == LinearProgramming::NAME);
        let separators = is_lp_named || self.choices.bounds(None).is_restricted;
        let mut printer = Printer::new(
            self.format,
            "source",
            several,
            Strictness { conjectures: self.strict, separators },
        )?;
        if self.fragment {
            printer.print_fragments()?;
        }
        judges.two.iter().for_each(|bench| printer.add_columns_of(&bench.judge));
        judges.three.iter().for_each(|bench| printer.add_columns_of(&bench.judge));
        judges.any.iter().for_each(|bench| printer.add_columns_of(&bench.judge));
        Ok(printer)
    }

    fn answer(
        &self,
        source: &str,
        label: &Label,
        evaluated: Evaluated,
        judges: &Judges,
        printer: &Printer,
    ) -> Result<Answered> {
        let (dimension, dim) = (evaluated.case.table().last_column(), self.choices.dim(None));
        if self.choices.dim == Some(2) && dimension > 2 {
            return Err(Judges::refusal(dimension, dim));
        }
        if let (..=2, Some(bench)) = (dimension, &judges.two) {
            let no_module = evaluated.no_module.clone();
            let (case, mut dossier) = judged(bench, label, evaluated)?;
            if let Some((reply, why)) =
                dossier.strategies.get_mut(ModuleProof.name()).zip(no_module)
            {
                reply.reason = Some(why);
            }
            if self.all {
                polytope::add_all(&mut dossier, &case);
            }
            return rendered(source, &case, &dossier, printer);
        }
        if self.all {
            refuse!(
                "--all is for dimension at most 2; above it the polytope would depend on the margin"
            );
        }
        match (dimension, &judges.three, &judges.any) {
            (..=3, Some(bench), _) => {
                Three::admits(bench.judge.bounds)?;
                let (case, dossier) = judged(bench, label, evaluated)?;
                rendered(source, &case, &dossier, printer)
            }
            (_, _, Some(bench)) if dim == 2 || dimension <= dim => {
                lct_algebra::Any::admits(bench.judge.bounds)?;
                let (case, dossier) = judged(bench, label, evaluated)?;
                rendered(source, &case, &dossier, printer)
            }
            _ => Err(Judges::refusal(dimension, dim)),
        }
    }
}

fn judged<D: Setting>(
    bench: &Bench<D>,
    label: &Label,
    evaluated: Evaluated,
) -> Result<(CaseOf<D>, DossierOf<D>)> {
    let case = evaluated.case.in_dimension()?;
    let mut dossier = D::certified(bench.judge.examine(&case).dossier(), &case);
    dossier.notes.splice(..0, evaluated.notes.into_iter().chain(bench.notes.iter().cloned()));
    (dossier.excerpt, dossier.advice) = (evaluated.excerpt, evaluated.advice);
    (dossier.name, dossier.line) = (label.name.clone(), label.line);

    // These two skip a table in the cone only past a limit. Where the chain of dimension 3 does, the
    // answer is that membership is not known.
    let is_answered = !dossier.distinct_answers().is_empty()
        || dossier.separator.is_some()
        || dossier.violated.is_some();
    let is_faulty = dossier.findings.iter().any(|finding| finding.kind == Kind::Theorem);
    let reason = |name: &str| dossier.strategies.get(name)?.reason.as_ref();
    let limit = match reason(ChainAlgorithm::NAME) {
        Some(_) if D::ALWAYS_HAS_DECIDER => None,
        of_chain => of_chain.or(reason(LinearProgramming::NAME)),
    };
    match limit.filter(|_| !is_answered && !is_faulty) {
        Some(limit) => refuse!("{limit}"),
        None => Ok((case, dossier)),
    }
}

fn rendered<D: Setting>(
    source: &str,
    case: &CaseOf<D>,
    dossier: &DossierOf<D>,
    printer: &Printer,
) -> Result<Answered> {
    Ok(Answered {
        text: printer.render(&source.into(), case, dossier)?,
        held: printer.strictness.held(dossier),
        conjectures: dossier
            .conjectures
            .keys()
            .map(|name| (name.clone(), dossier.has_tested(name)))
            .collect(),
    })
}
