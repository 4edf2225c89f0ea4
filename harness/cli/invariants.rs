//! `harness invariants`.

use std::path::PathBuf;
use std::time::Duration;

use lct_algebra::Draft;
use lct_questions::AnyCase;
use lct_reports::CaseReportOf;
use serde_json::{Value, json};

use super::batch::{Batch, Input, require_all_answered};
use super::flags::{PreparationFlags, READING, SeededInputFlags};
use super::show::lines::{Format, INVARIANTS, Table};
use super::{Held, values};
use crate::Registry;
use crate::checking::decomposer::{Decomposer, Receiver};
use crate::checking::setting::Setting;
use crate::plugins::choices::{Choices, NO_STRATEGY, named};
use crate::system::error::{Error, Result};
use crate::system::{output, signals};

/// Print the dimension, depth, regularity and multiplicity of each input, on one line
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  nauty-geng -c 5 | harness invariants - --measure isCM
  harness invariants ideal.m2 --measure 'apply(1..4, s -> depth(S/I^s))'
  harness invariants surfaces.txt --characteristic 2 --format csv")]
pub(super) struct Invariants {
    /// Whatever `decompose` reads: files or directories; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A further quantity, such as isCM; `harness list` has the words. May be repeated
    #[arg(long, value_name = "[NAME:] EXPR", allow_hyphen_values = true)]
    measure: Vec<String>,
    #[command(flatten)]
    preparation: PreparationFlags,
    #[command(flatten)]
    limit: values::Limit,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Leave `differences` null in JSON Lines, so that a table is computed only where a measure needs it
    #[arg(long)]
    no_table: bool,
    #[command(flatten)]
    jobs: values::Jobs,
    #[command(flatten)]
    input: SeededInputFlags,
    /// How long Macaulay2 may take over a file, and a plugin over one answer
    #[arg(long, value_name = "TIME", value_parser = values::duration, help_heading = READING)]
    timeout: Option<Duration>,
}

impl Invariants {
    pub(super) fn execute(self, registry: &Registry) -> Result<Held> {
        signals::watch(self.input.response_to_signals())?;
        let choices = self.preparation.add_to(Choices {
            measures: named("measure", &self.measure)?,
            limit: self.limit.limit,
            timeout: self.timeout,
            ..Choices::default()
        });
        choices.take_effect();
        choices.warn();
        let measures = choices.all_measures();
        // Only the strategies can show that no module has a bare table, which then has no depth.
        let decomposing = Decomposer::new(&choices, registry)?.content_without_answer();
        let (names, _) = decomposing.columns();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        let quick = (!choices.asks_for_answers()).then(|| {
            let strategies = vec![NO_STRATEGY.to_owned()];
            let choices = Choices {
                strategies,
                measures: measures.clone(),
                measure_plugins: Vec::new(),
                ..choices
            };
            Decomposer::new(&choices, registry)
        });
        let quick = quick.transpose()?;

        let fields = Fields { wants_table: self.format == Format::Jsonl && !self.no_table };
        let answer = |Input { source, label, evaluated }| {
            let found = evaluated.map_err(Error::Refused).and_then(|input| {
                let input = decomposing.prepare(input)?;
                match quick.as_ref().filter(|_| input.draft.description().has_module()) {
                    Some(quick) if !fields.wants_table => {
                        quick.answer_as_drafted(&label, input, fields)
                    }
                    quick => quick.unwrap_or(&decomposing).answer(&label, input, fields),
                }
            });
            let mut line = json!({"source": source, "name": label.name});
            let found = found.unwrap_or_else(|cause| json!({"error": cause.to_string()}));
            found
                .as_object()
                .into_iter()
                .flatten()
                .for_each(|(key, value)| line[key] = value.clone());
            line
        };
        let batch = Batch::new(self.input.reader(self.timeout), &self.files, self.jobs.count())?;
        let mut table = Table::new(self.format, measures, &names);
        let mut count = 0;
        let mut refused = 0;
        batch.answer(batch.members(), answer, |lines| {
            count += lines.len();
            refused += lines.iter().filter(|line| line.get("error").is_some()).count();
            output::print_if_read(table.more(lines))
        })?;
        output::print(table.rest())?;
        batch.kept_to_its_field();
        require_all_answered(refused, count)?;
        Ok(true)
    }
}

/// Makes the fields of a line that come from its case.
#[derive(Clone, Copy)]
struct Fields {
    wants_table: bool,
}

impl Receiver for Fields {
    type Output = Value;

    fn receive<D: Setting>(self, case: &Draft<D>, report: &CaseReportOf<D>) -> Result<Value> {
        let known = case.knowledge();
        let no_table = report.no_table.iter().filter(|_| self.wants_table);
        let notes = no_table.map(|cause| format!("There is no table: {cause}."));
        let lacks = report.caveats.iter().filter(|(_, caveat)| caveat.is_lack());
        let notes = notes
            .chain(lacks.map(|(name, caveat)| format!("{name} is null, as {}.", caveat.reason())));
        let mut fields = json!({
            "dimension": report.dimension,
            "depth": report.depth,
            "regularity": report.regularity,
            "multiplicity": known.multiplicity().ok().map(|value| value.to_string()),
            "field": case.description().field().map(|field| field.to_string()),
            "differences": case.tabled().filter(|_| self.wants_table).map(|_| &report.differences),
            "measures": report.measures,
            "notes": notes.chain(report.notes.iter().chain(&report.advice).cloned()).collect::<Vec<_>>(),
        });
        if !report.betti_tables.is_empty() {
            fields["betti_tables"] = json!(report.betti_tables);
        }

        let uncomputed = report.caveats.iter().filter(|(_, caveat)| caveat.is_not_computed());
        if let names @ [_, ..] = &Vec::from_iter(uncomputed.map(|(name, _)| name))[..] {
            fields["measures_not_computed"] = json!(names);
        }

        let refusals = [
            known.dimension().err(),
            known.depth().err(),
            known.regularity().err(),
            known.multiplicity().err(),
        ];
        let unknown = INVARIANTS.iter().zip(&refusals).filter(|(_, refusal)| refusal.is_some());
        let unknown: Vec<&str> = unknown.map(|(key, _)| *key).collect();
        if let Some(cause) = refusals.iter().flatten().next() {
            fields["not_computed"] = json!(unknown);
            fields["error"] =
                format!("the {} could not be computed: {cause}", unknown.join(" and the ")).into();
        } else if let Some((name, caveat)) =
            report.caveats.iter().find(|(_, caveat)| caveat.is_not_computed())
        {
            fields["error"] = format!("{name} was not computed, as {}", caveat.reason()).into();
        }
        Ok(fields)
    }
}
