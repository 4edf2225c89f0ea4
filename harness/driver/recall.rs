//! Reading a stored run: whether it is whole, and its cases made again and held to what it stored.

use std::path::Path;

use lct_algebra::{CaseOf, Draft, Scope};
use lct_reports::{CaseReportOf, Family, Keep, Manifest, ReplyOf, Row, RunFolder, Status};

use crate::checking::lineup::Lineup;
use crate::checking::plan::Plan;
use crate::checking::setting::Setting;
use crate::checking::{certified, unused_characteristic};
use crate::plugins::preparation::restore_fields;
use crate::plugins::registry::Plugins;
use crate::plugins::source::Source;
use crate::system::error::{Error, Result};
use crate::system::output::note;

/// How many of the first rows are held against their cases when a run is opened.
const SAMPLE: usize = 8;

/// A stored run, whose cases are from now on computed within its own limits.
pub(crate) fn open(path: &Path) -> Result<RunFolder> {
    let folder = RunFolder::open(path)?;
    folder.manifest().factor().set();
    Ok(folder)
}

/// Why a case is not taken.
pub(crate) fn mismatch(folder: &RunFolder, index: u64) -> Error {
    let manifest = folder.manifest();
    let generator = &manifest.generators[manifest.generator_of(index)];
    let cause = format!(
        "{generator} no longer gives the case {index} that this run stored; if run.json was changed, restore it"
    );
    Error::file(folder.path(), cause)
}

pub(crate) fn passed_over(folder: &RunFolder, index: u64) -> Error {
    Error::file(
        folder.path(),
        format!("there is no case {index}: --where or --ideal passed over that member"),
    )
}

/// Whether `row` could be that of `case`, by what it says of the table.
pub(crate) fn fits<D: Setting>(row: &Row, case: &CaseOf<D>) -> bool {
    let table = case.table();
    (row.window as usize, row.has_module) == (table.width(), case.has_module())
        && row.rank == table.rank()
        && row.fingerprint().is_none_or(|stored| stored == crate::checking::fingerprint(table))
}

/// Refuses a run whose manifest no longer gives its cases, as far as a sample of them shows.
pub(crate) fn verify<D: Setting>(folder: &RunFolder, plugins: &Plugins<D>) -> Result<()> {
    // What cannot be read is damage, and what cannot be made is for the command to report.
    let Ok(source) = Source::new(folder.manifest(), plugins) else { return Ok(()) };
    let hold = |index: u64, is_same: &dyn Fn(&CaseOf<D>) -> bool| match source.recall(index, None) {
        Ok(Draft::Tabled(case)) if !is_same(&case) => Err(mismatch(folder, index)),
        _ => Ok(()),
    };
    for (index, report) in folder.notable_of::<D>().unwrap_or_default() {
        hold(index, &|case| CaseReportOf::new(case).differences == report.differences)?;
    }
    if folder.manifest().keep == Keep::Summary {
        let bare = Plan::new(Lineup::default(), &[], plugins);
        let statistics = folder.statistics().unwrap_or_default();
        return statistics.examples().try_for_each(|example| {
            hold(example.index, &|case| example.fits(&bare.examine(case).row(example.index, false)))
        });
    }
    let rows = folder.first_rows().unwrap_or_default();
    let made = rows.iter().filter(|row| row.has_table());
    made.take(SAMPLE).try_for_each(|row| hold(row.index, &|case| fits(row, case)))
}

/// Refuses a folder that has lost results, and warns of one that has lost examples.
pub(super) fn check(folder: &RunFolder) -> Result<()> {
    folder.check()?;
    warn_of_missing_examples(folder)
}

pub(crate) fn warn_of_missing_examples(folder: &RunFolder) -> Result<()> {
    for missing in folder.missing_examples()?.iter() {
        note(format!("warning: {missing}"));
    }
    Ok(())
}

/// Checks a folder without adding up its rows, and returns the number of its cases.
pub(crate) fn cases(folder: &RunFolder) -> Result<u64> {
    check(folder)?;
    Ok(match folder.manifest().keep {
        Keep::Summary => folder.statistics()?.cases(),
        _ => folder.stored_parts()?.iter().map(|part| part.cases()).sum(),
    })
}

/// One case of a run, judged again.
pub(crate) struct Recalled<D: Scope> {
    pub(crate) case: Draft<D>,
    pub(crate) report: CaseReportOf<D>,
    /// Whether a plugin that did not run now had failed on it.
    pub(crate) has_unseen_failure: bool,
    /// Whether it is not over the field of the run's `--characteristic`.
    pub(crate) has_other_field: bool,
}

/// `json` is the case, if the run stored it.
pub(crate) fn case<D: Setting>(
    folder: &RunFolder,
    (source, plan): (&Source<'_, D>, &Plan<D>),
    index: u64,
    row: Option<&Row>,
    json: Option<&str>,
) -> Result<Recalled<D>> {
    let manifest = folder.manifest();
    let generator = &manifest.generators[manifest.generator_of(index)];
    let mut case = source.recall(index, json).map_err(|cause| {
        Error::file(folder.path(), format!("cannot replay case {index}: {cause}"))
    })?;
    restore_fields(&mut case, manifest, row);
    if row.is_none()
        && json.is_none()
        && plan.selects()
        && plan.select_again(case.clone()).is_none()
    {
        return Err(passed_over(folder, index));
    }
    let mut report = certified(plan.report(&case), &case);
    if let Some((row, case)) = row.filter(|row| row.no_table().is_none()).zip(case.tabled())
        && (!fits(row, case) || row.freedom != report.freedom)
    {
        return Err(mismatch(folder, index));
    }
    report.name = row.and_then(Row::name).map(str::to_owned).or(report.name);
    report.notes.push(match (&manifest.family, &manifest.search) {
        (Some(_), _) => format!("This is case {index} of the run."),
        (_, Some(_)) => format!("This is step {index} of the search."),
        _ => format!("This is case {index} of the run, from the generator {generator}."),
    });
    for name in manifest.measure_plugins.keys() {
        let value = if row.is_some() { "its value is the run's" } else { "the run kept no value" };
        report.notes.push(format!("The plugin {name} was not run: {value}."));
    }
    let asked = manifest.family.as_ref().and_then(Family::asked_characteristic);
    let unused = unused_characteristic(asked, case.description());
    let has_other_field = unused.is_some();
    report.notes.extend(unused);
    let has_unseen_failure = add_stored_answers(&mut report, manifest, row);
    for (position, name) in manifest.conjectures.keys().enumerate() {
        if manifest.is_proved(name) || report.conjectures.contains_key(name) {
            continue;
        }
        let kind = if manifest.check_plugins.contains_key(name) { "plugin" } else { "check" };
        let verdict =
            if row.is_some() { "its verdict is the run's" } else { "the run kept no verdict" };
        report.conjectures.insert(name.clone(), row.and_then(|row| row.conjectures[position]));
        report.notes.push(format!("The {kind} {name} was not run: {verdict}."));
    }
    Ok(Recalled { case, report, has_unseen_failure, has_other_field })
}

/// Tells what the run stored of the strategies that did not run now, or that did otherwise.
/// Returns whether one that did not run had failed.
fn add_stored_answers<D: Scope>(
    report: &mut CaseReportOf<D>,
    manifest: &Manifest,
    row: Option<&Row>,
) -> bool {
    let mut failed = false;
    for (position, name) in manifest.strategies.iter().enumerate() {
        let then = row.map(|row| row.answers[position].status);
        let history = then
            .map(|status| format!("In the run, its status was {}.", status.name()))
            .unwrap_or_default();
        match report.strategies.get(name) {
            Some(now) if then.is_some_and(|then| then.name() != now.status) => {
                report.notes.push(format!("The status of {name} is now {}. {history}", now.status));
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
                report.decompositions.insert(name.clone(), None);
                report.strategies.insert(name.clone(), reply);
                failed |=
                    then.is_some_and(|status| !matches!(status, Status::Ok | Status::Skipped));
            }
        }
    }
    failed
}
