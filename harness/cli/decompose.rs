//! `harness decompose`.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use lct_algebra::CaseOf;
use lct_reports::{CaseReportOf, layout};
use rayon::prelude::*;

use super::flags::ChoiceFlags;
use super::show::{Printer, Strictness};
use super::{Held, show, values};
use crate::Registry;
use crate::checking::decomposer::{Decomposer, Receiver};
use crate::checking::setting::Setting;
use crate::inputs::{self, Input, Reader};
use crate::plugins::choices::Choices;
use crate::plugins::macaulay2::{Macaulay2, program};
use crate::system::error::{Error, Result, refuse};
use crate::system::output;
use crate::system::signals::{self, Response};
use crate::system::threads::Pool;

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
    choices: ChoiceFlags,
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
        let choices = self.choices.choices();
        let (mut decomposer, pool) =
            (Decomposer::new(&choices, registry)?, Arc::new(Pool::new(self.jobs.count())?));
        decomposer.wants_all = self.all;
        let timeout = choices.timeout;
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
        let strictness =
            Strictness { conjectures: self.strict, separators: decomposer.is_restricted };
        let mut printer =
            Printer::new(self.format, "source", several, strictness, decomposer.columns())?;
        if self.fragment {
            printer.print_fragments()?;
        }

        let mut inputs = files.flat_map(|(inputs, _)| inputs);
        let (mut count, mut refused, mut held, mut tested) =
            (0, 0, true, BTreeMap::<String, bool>::new());
        loop {
            let page: Vec<Input> = pool.lend(|| inputs.by_ref().take(PAGE).collect());
            if page.is_empty() {
                break;
            }
            let answer = |Input { source, label, evaluated }| {
                let answer = evaluated.map_err(Error::Refused).and_then(|case| {
                    decomposer.answer(
                        &label,
                        case,
                        Rendering { source: &source, printer: &printer },
                    )
                });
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
        Ok((were_tested(&choices, &tested) || !self.strict) && held)
    }
}

/// Says which of the user's conjectures no input has tested.
fn were_tested(choices: &Choices, tested: &BTreeMap<String, bool>) -> bool {
    let typed = choices.conjectures.iter().map(|(name, text)| (name, Some(text.as_str())));
    let all = typed.chain(choices.check_plugins.iter().map(|spec| (&spec.name, None)));
    let untested: Vec<_> = all.filter(|(name, _)| tested.get(*name) != Some(&true)).collect();
    for (name, text) in &untested {
        output::note(format!(
            "The {} was never tested: it applies to no input.",
            layout::conjecture(name, *text)
        ));
    }
    untested.is_empty()
}

struct Rendering<'a> {
    source: &'a str,
    printer: &'a Printer,
}

impl Receiver for Rendering<'_> {
    type Output = Answered;

    fn receive<D: Setting>(self, case: &CaseOf<D>, report: &CaseReportOf<D>) -> Result<Answered> {
        Ok(Answered {
            text: self.printer.render(&self.source.into(), case, report)?,
            held: self.printer.strictness.held(report),
            conjectures: report
                .conjectures
                .keys()
                .map(|name| (name.clone(), report.has_tested(name)))
                .collect(),
        })
    }
}
