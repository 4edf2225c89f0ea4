//! Reading a stored run: whether it is whole, and what there is to show of one of its cases.

use lct_algebra::{CaseOf, Scope};
use lct_reports::{
    DossierOf, Keep, Manifest, Progress, ReplyOf, Row, RunFolder, Statistics, Status,
};

use crate::driver::recall::{fits, mismatch};
use crate::judging::judge::Judge;
use crate::judging::setting::Setting;
use crate::plugins::source::Source;
use crate::system::error::{Error, Result};
use crate::system::output::note;

/// The totals of a folder that has lost nothing that they depend on.
pub(super) fn totals(folder: &RunFolder) -> Result<(Progress, Statistics)> {
    check(folder)?;
    Ok(folder.totals()?)
}

/// Refuses a folder that has lost results, and warns of one that has lost examples.
fn check(folder: &RunFolder) -> Result<()> {
    folder.check()?;
    warn_of_missing_examples(folder)
}

pub(super) fn warn_of_missing_examples(folder: &RunFolder) -> Result<()> {
    for missing in folder.missing_examples()?.iter() {
        note(format!("warning: {missing}"));
    }
    Ok(())
}

/// Checks a folder without adding up its rows, and returns the number of its cases.
pub(super) fn cases(folder: &RunFolder) -> Result<u64> {
    check(folder)?;
    Ok(match folder.manifest().keep {
        Keep::Summary => folder.statistics()?.cases(),
        _ => folder.stored_parts()?.iter().map(|part| part.cases()).sum(),
    })
}

/// One case of a run, judged again.
pub(super) struct Recalled<D: Scope> {
    pub(super) case: CaseOf<D>,
    pub(super) dossier: DossierOf<D>,
    /// Whether a plugin that did not run now had failed on it.
    pub(super) has_unseen_failure: bool,
}

/// `json` is the case, if the run stored it.
pub(super) fn case<D: Setting>(
    folder: &RunFolder,
    (source, judge): (&Source<'_, D>, &Judge<D>),
    index: u64,
    row: Option<&Row>,
    json: Option<&str>,
) -> Result<Recalled<D>> {
    let manifest = folder.manifest();
    let generator = &manifest.generators[manifest.generator_of(index)];
    let case = source.recall(index, json).map_err(|cause| {
        Error::file(folder.path(), format!("cannot replay case {index}: {cause}"))
    })?;
    let examination = judge.examine(&case);
    if row.is_some_and(|row| !fits(row, &case) || row.freedom != examination.standing.freedom) {
        return Err(mismatch(folder, index));
    }
    let mut dossier = D::certified(examination.dossier(), &case);
    drop(examination);
    dossier.notes.push(format!("This is case {index} of the run, from the generator {generator}."));
    let has_unseen_failure = add_stored_answers(&mut dossier, manifest, row);
    for (position, name) in manifest.conjectures.keys().enumerate() {
        if manifest.is_proved(name) || dossier.conjectures.contains_key(name) {
            continue;
        }
        let kind = if manifest.check_plugins.contains_key(name) { "plugin" } else { "check" };
        let verdict =
            if row.is_some() { "its verdict is the run's" } else { "the run kept no verdict" };
        dossier.conjectures.insert(name.clone(), row.and_then(|row| row.conjectures[position]));
        dossier.notes.push(format!("The {kind} {name} was not run: {verdict}."));
    }
    Ok(Recalled { case, dossier, has_unseen_failure })
}

/// Tells what the run stored of the strategies that did not run now, or that did otherwise.
/// Returns whether one that did not run had failed.
fn add_stored_answers<D: Scope>(
    dossier: &mut DossierOf<D>,
    manifest: &Manifest,
    row: Option<&Row>,
) -> bool {
    let mut failed = false;
    for (position, name) in manifest.strategies.iter().enumerate() {
        let then = row.map(|row| row.answers[position].status);
        let history = then
            .map(|status| format!("In the run, its status was {}.", status.name()))
            .unwrap_or_default();
        match dossier.strategies.get(name) {
            Some(now) if then.is_some_and(|then| then.name() != now.status) => {
                dossier
                    .notes
                    .push(format!("The status of {name} is now {}. {history}", now.status));
            }
            Some(_) => {}
            None => {
                let why = if manifest.strategy_plugins.contains_key(name) {
                    format!("give --strategy-plugin {name}=COMMAND to run it")
                } else {
                    "this program lacks it".to_owned()
                };
                let mut reply = ReplyOf::default();
                reply.status = Status::Skipped.name().to_owned();
                reply.reason = Some(format!("not run; {why}. {history}").trim_end().to_owned());
                dossier.decompositions.insert(name.clone(), None);
                dossier.strategies.insert(name.clone(), reply);
                failed |=
                    then.is_some_and(|status| !matches!(status, Status::Ok | Status::Skipped));
            }
        }
    }
    failed
}
