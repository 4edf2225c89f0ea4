//! `harness decompose`.

use std::path::PathBuf;

use lct_algebra::limits::MAX_WINDOW_3;
use lct_algebra::{CaseOf, Three, Two};
use lct_reports::DossierOf;
use lct_strategies::{LinearProgramming, ModuleProof};
use rayon::prelude::*;

use super::choices::Choices;
use super::inputs::{self, Input, Reader};
use super::{Held, show, values};
use crate::driver::thread_pool;
use crate::judging::judge::Judge;
use crate::judging::polytope;
use crate::judging::setting::Setting;
use crate::plugins::macaulay2::{Evaluated, Macaulay2};
use crate::system::error::{Error, Result, refuse};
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
  harness decompose table.csv --strategy greedy --format json
  harness decompose modules/ --format csv")]
pub(super) struct Decompose {
    /// Modules in Macaulay2's syntax, or tables as JSON, CSV, aligned text or LaTeX: files, lists or
    /// directories of them; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Have Macaulay2 execute the files, for as long as --timeout allows, if that is given
    #[arg(long, value_name = "PROGRAM", num_args = 0..=1, require_equals = true, default_missing_value = "M2")]
    macaulay2: Option<String>,
    /// What to decompose, such as 'S/I' [default: the last value of the file]
    #[arg(long, value_name = "EXPR")]
    value: Option<String>,
    /// Describe all decompositions: the range of each coefficient, and the vertices
    #[arg(long)]
    all: bool,
    #[command(flatten)]
    choices: Choices,
    /// Count a refuted conjecture as a failure
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    jobs: values::Jobs,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: show::Format,
}

/// The judge of each dimension. With `--dim 3` there is none for dimension 2.
struct Judges {
    two: Option<Judge<Two>>,
    three: Judge<Three>,
    /// What to tell about a case of dimension 3.
    left_out: Option<String>,
}

impl Decompose {
    pub(super) fn execute(self, registry: &Registry) -> Result<Held> {
        signals::watch(Response::Quit)?;
        let judges = self.judges(registry)?;
        let timeout = self.choices.externals.timeout;
        let macaulay2 = self.macaulay2.as_deref().map(|program| Macaulay2 { program, timeout });
        let reader = Reader { value: self.value.as_deref(), macaulay2 };
        let paths = inputs::files(&self.files)?;
        let mut files = paths.iter().map(|path| reader.read(path)).peekable();
        let several = paths.len() > 1
            || self.files[0].is_dir()
            || files.peek().is_some_and(|(_, is_list)| *is_list);
        let mut printer = match &judges.two {
            Some(judge) => show::Printer::new(self.format, judge, "source", several)?
                .with_columns_of(&judges.three),
            None => show::Printer::new(self.format, &judges.three, "source", several)?,
        };

        let (pool, mut inputs) =
            (thread_pool(self.jobs.count())?, files.flat_map(|(inputs, _)| inputs).peekable());
        let (mut count, mut refused, mut held) = (0, 0, true);
        while inputs.peek().is_some() {
            let page: Vec<Input> = inputs.by_ref().take(PAGE).collect();
            let answer = |Input { source, evaluated }| {
                let answer = evaluated
                    .map_err(Error::Refused)
                    .and_then(|case| self.answer(&source, case, &judges, &printer));
                (source, answer)
            };
            let answers: Vec<_> = pool.install(|| page.into_par_iter().map(answer).collect());
            for (source, answer) in answers {
                count += 1;
                let text = match answer {
                    Ok((text, holds)) => {
                        held &= holds;
                        text
                    }
                    Err(cause) => {
                        refused += 1;
                        let line = printer.render_error(&source, &cause.to_string());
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
        Ok(held)
    }

    fn judges(&self, registry: &Registry) -> Result<Judges> {
        let bounds = self.choices.bounds(None);
        let mut solid = Three::plugins(registry, bounds);
        if self.choices.dim(None) == 3 {
            return Ok(Judges {
                two: None,
                three: self.choices.judge(&mut solid, None, &[])?,
                left_out: None,
            });
        }
        let two = self.choices.judge(&mut Two::plugins(registry, bounds), None, &[])?;
        // Without --dim 3, what was chosen is for dimension 2, and must not see another.
        let mut choices = self.choices.clone();
        choices.strategy.clear();
        let externals =
            [&mut choices.externals.strategy_plugin, &mut choices.externals.check_plugin];
        let names: Vec<String> =
            externals.into_iter().flat_map(std::mem::take).map(|spec| spec.name).collect();
        let left_out = (!names.is_empty()).then(|| {
            format!(
                "Plugins see a table of dimension 3 only with --dim 3, so {} did not run.",
                names.join(", ")
            )
        });
        let absent: Vec<&str> = two.strategies.iter().map(|strategy| strategy.name()).collect();
        let three = choices.judge(&mut solid, None, &absent)?;
        Ok(Judges { two: Some(two), three, left_out })
    }

    /// The text for one case, and whether everything held.
    fn answer(
        &self,
        source: &str,
        evaluated: Evaluated,
        judges: &Judges,
        printer: &show::Printer,
    ) -> Result<(String, Held)> {
        let Evaluated { case, notes, no_module } = evaluated;
        let Some(judge) = judges.two.as_ref().filter(|_| case.table().dimension() != Some(3))
        else {
            let mut dossier = self.solid(&case, &judges.three)?;
            dossier.notes.extend(notes.into_iter().chain(judges.left_out.clone()));
            return Ok((
                printer.render(&source.into(), &case, &dossier)?,
                show::held(&dossier, self.strict),
            ));
        };
        let case = case.in_dimension()?;
        let mut dossier = Two::certified(judge.examine(&case).dossier(), &case);
        dossier.notes.splice(..0, notes);
        if let Some((reply, why)) = dossier.strategies.get_mut(ModuleProof.name()).zip(no_module) {
            reply.reason = Some(why);
        }
        if self.all {
            polytope::add_all(&mut dossier, &case);
        }
        Ok((printer.render(&source.into(), &case, &dossier)?, show::held(&dossier, self.strict)))
    }

    fn solid(&self, case: &CaseOf<Three>, judge: &Judge<Three>) -> Result<DossierOf<Three>> {
        if self.all {
            refuse!(
                "--all is for dimension at most 2; in dimension 3 the polytope would depend on the margin"
            );
        }
        if case.table().width() > MAX_WINDOW_3 {
            refuse!(
                "the width of the window is {}, past the limit of {MAX_WINDOW_3} in dimension 3",
                case.table().width()
            );
        }
        let dossier = judge.examine(case).dossier();
        match &dossier.strategies[LinearProgramming::NAME].reason {
            Some(why) if dossier.separator.is_none() && dossier.findings.is_empty() => {
                refuse!("{why}")
            }
            _ => Ok(dossier),
        }
    }
}
