//! Holding a case that is made again to what the run stored of it.

use lct_algebra::CaseOf;
use lct_reports::{DossierOf, Fault, Keep, Row, RunFolder};

use crate::judging::judge::Judge;
use crate::judging::setting::Setting;
use crate::plugins::registry::Plugins;
use crate::plugins::source::Source;
use crate::system::error::{Error, Result};

/// How many of the first rows are held against their cases when a run is opened.
const SAMPLE: usize = 8;

/// Why a case is not taken.
pub(crate) fn mismatch(folder: &RunFolder, index: u64) -> Error {
    let manifest = folder.manifest();
    let generator = &manifest.generators[manifest.generator_of(index)];
    let cause = format!(
        "{generator} no longer gives the case {index} that this run stored; if run.json was changed, restore it"
    );
    Error::file(folder.path(), cause)
}

/// Whether `row` could be that of `case`, by what it says of the table.
pub(crate) fn fits<D: Setting>(row: &Row, case: &CaseOf<D>) -> bool {
    let table = case.table();
    (row.window as usize, row.has_module) == (table.width(), case.has_module())
        && row.rank == table.rank()
        && row.fingerprint().is_none_or(|stored| stored == crate::judging::fingerprint(table))
}

/// Refuses a run whose manifest no longer gives its cases, as far as a sample of them shows.
pub(crate) fn verify<D: Setting>(folder: &RunFolder, plugins: &Plugins<D>) -> Result<()> {
    // What cannot be read is damage, and what cannot be made is for the command to report.
    let Ok(source) = Source::new(folder.manifest(), plugins) else { return Ok(()) };
    let hold = |index: u64, is_same: &dyn Fn(&CaseOf<D>) -> bool| match source.recall(index, None) {
        Ok(case) if !is_same(&case) => Err(mismatch(folder, index)),
        _ => Ok(()),
    };
    for (index, dossier) in folder.notable_of::<D>().unwrap_or_default() {
        hold(index, &|case| DossierOf::new(case).differences == dossier.differences)?;
    }
    if folder.manifest().keep == Keep::Summary {
        let bare = Judge::new(Vec::new(), &[], plugins);
        let statistics = folder.statistics().unwrap_or_default();
        return statistics.examples().try_for_each(|example| {
            hold(example.index, &|case| example.fits(&bare.examine(case).row(example.index, false)))
        });
    }
    let rows = folder.first_rows().unwrap_or_default();
    let made = rows.iter().filter(|row| row.fault != Some(Fault::Generator));
    made.take(SAMPLE).try_for_each(|row| hold(row.index, &|case| fits(row, case)))
}
