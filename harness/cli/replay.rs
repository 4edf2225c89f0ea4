//! `harness replay`.

use std::path::PathBuf;

use lct_reports::{Dossier, Fault, Keep, Manifest, Reply, Row, RunFolder, Status};

use super::{Held, output, plugins, show};
use crate::Registry;
use crate::judging::certificates::certified;
use crate::plugins::source::Source;
use crate::system::error::{Error, Result};
use crate::system::signals::{self, Response};

/// Show one case of a run: its table, its module and each decomposition
#[derive(clap::Args)]
#[command(after_help = "\
An external strategy runs only if its command is given again.

Examples:
  harness replay runs/night 42
  harness replay runs/night 42 --format m2")]
pub(super) struct Replay {
    /// The run folder
    dir: PathBuf,
    /// The index of the case, counted from 0
    index: u64,
    #[command(flatten)]
    externals: plugins::Externals,
    /// The form of the answer
    #[arg(long, value_enum, default_value_t)]
    format: show::Format,
}

impl Replay {
    pub(super) fn execute(self, registry: Registry) -> Result<Held> {
        signals::watch(Response::Quit)?;
        let (folder, index) = (RunFolder::open(&self.dir)?, self.index);
        let manifest = folder.manifest();
        let generator = &manifest.generators[manifest.generator_of(index)];
        let (row, stored) = self.look_up(&folder)?;
        if row.as_ref().is_some_and(|row| row.fault == Some(Fault::Generator)) {
            let saved =
                folder.failures()?.into_iter().find(|failure| failure.origin.index == Some(index));
            let cause =
                saved.map(|failure| format!(": {}", failure.finding.message)).unwrap_or_default();
            output::note(format!(
                "case {index} failed: the generator {generator} gave no case{cause}"
            ));
            return Ok(false);
        }
        let case = Source::new(manifest, &registry)?.recall(index, stored.as_deref());
        let case = case.map_err(|cause| {
            Error::file(&self.dir, format!("cannot replay case {index}: {cause}"))
        })?;

        let given: Vec<&str> =
            self.externals.strategy_plugin.iter().map(|spec| spec.name.as_str()).collect();
        if let Some(name) =
            given.iter().find(|name| !manifest.strategies.iter().any(|known| known == *name))
        {
            return Err(Error::unknown(
                "strategy of this run called",
                name,
                &manifest.strategies.iter().map(String::as_str).collect::<Vec<_>>(),
            ));
        }
        let judge = crate::judging::judge::Judge::of_run(
            manifest,
            &self.externals.register(registry)?,
            &given,
        );
        let examination = judge.examine(&case);
        let mut dossier = certified(examination.dossier(), &case);
        let now = examination.into_row(index, false);
        if row.as_ref().is_some_and(|row| {
            (row.window, &row.rank, row.freedom) != (now.window, &now.rank, now.freedom)
        }) {
            return Err(Error::file(
                &self.dir,
                format!("{generator} no longer gives the case {index} that this run stored"),
            ));
        }
        dossier
            .notes
            .push(format!("This is case {index} of the run, from the generator {generator}."));
        let unseen_failure = add_stored_answers(&mut dossier, manifest, row.as_ref());
        self.format.print(&case, &dossier)?;
        Ok(show::held(&dossier, folder.progress()?.strict) && !unseen_failure)
    }

    /// The row and the JSON of the case, as far as the run stores them.
    fn look_up(&self, folder: &RunFolder) -> Result<(Option<Row>, Option<Box<str>>)> {
        if let Some(row) = folder.row(self.index)? {
            let case = row.case.clone();
            return Ok((Some(row), case));
        }
        let (manifest, statistics) = (folder.manifest(), folder.statistics()?);
        let mut held = manifest.blocks();
        held.iter_mut()
            .for_each(|block| block.end = block.end.min(block.start + statistics.cases()));
        held.retain(|block| !block.is_empty());
        if manifest.keep == Keep::Summary && held.iter().any(|block| block.contains(&self.index)) {
            return Ok((
                None,
                statistics
                    .examples()
                    .find(|example| example.index == self.index)
                    .and_then(|example| example.case.clone()),
            ));
        }
        let ranges: Vec<String> = held
            .iter()
            .take(5)
            .map(|block| format!("{} to {}", block.start, block.end - 1))
            .collect();
        let holds = if ranges.is_empty() {
            "no cases".to_owned()
        } else {
            format!("the cases {}", ranges.join(", "))
        };
        let more = if held.len() > 5 { " and so on" } else { "" };
        Err(Error::file(
            &self.dir,
            format!("there is no case {}: this run has {holds}{more}", self.index),
        ))
    }
}

/// Tells what the run stored of the strategies that did not run now, or that did otherwise.
/// Returns whether one that did not run had failed.
fn add_stored_answers(dossier: &mut Dossier, manifest: &Manifest, row: Option<&Row>) -> bool {
    let mut failed = false;
    for (position, name) in manifest.strategies.iter().enumerate() {
        let then = row.map(|row| row.answers[position].status);
        let history = then.map(|status| format!("In the run, its status was {}.", status.name()));
        match dossier.strategies.get(name) {
            Some(now) if then.is_some_and(|then| then.name() != now.status) => {
                dossier.notes.push(format!(
                    "The status of {name} is now {}. {}",
                    now.status,
                    history.unwrap_or_default()
                ));
            }
            Some(_) => {}
            None => {
                let external = manifest.strategy_plugins.contains_key(name);
                let why = if external {
                    format!("give --strategy-plugin {name}=COMMAND to run it")
                } else {
                    "this program lacks it".to_owned()
                };
                let mut reply = Reply::default();
                reply.status = Status::Skipped.name().to_owned();
                reply.reason = Some(
                    format!("not run; {why}. {}", history.unwrap_or_default())
                        .trim_end()
                        .to_owned(),
                );
                dossier.decompositions.insert(name.clone(), None);
                dossier.strategies.insert(name.clone(), reply);
                failed |=
                    then.is_some_and(|status| !matches!(status, Status::Ok | Status::Skipped));
            }
        }
    }
    failed
}
