//! Saved failures, replayed before any new case.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use lct_algebra::{Case, text};
use lct_reports::{Fault, Finding, Group, Kind, Origin, Outcome, Progress, RunFolder};
use serde::Deserialize;

use super::Driver;
use super::failures::Suspect;
use crate::system::error::{Error, Result};
use crate::system::{files, signals};

#[derive(Default)]
pub(crate) struct Corpus {
    entries: Vec<Entry>,
}

struct Entry {
    path: PathBuf,
    case: Case,
    /// The strategy that it was saved for.
    strategy: Option<String>,
}

impl Corpus {
    /// The `.json` and `.m2` files of a directory, or the failures of a run folder.
    pub(crate) fn read(directory: &Path) -> Result<Self> {
        #[derive(Deserialize)]
        struct Saved {
            failure: Finding,
        }
        let directory = if RunFolder::exists(directory) {
            directory.join("failures")
        } else {
            directory.to_owned()
        };
        let listing = std::fs::read_dir(&directory)
            .and_then(|listing| listing.map(|entry| Ok(entry?.path())).collect());
        let mut paths: Vec<PathBuf> = listing
            .map_err(|cause| Error::file(&directory, format!("cannot read the corpus: {cause}")))?;
        paths.retain(|path| {
            path.extension().is_some_and(|kind| {
                kind.eq_ignore_ascii_case("json") || kind.eq_ignore_ascii_case("m2")
            })
        });
        paths.retain(|path| {
            !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        });
        paths.sort();

        let mut entries = Vec::new();
        for path in paths {
            let content = files::read(&path)?;
            let finding = serde_json::from_str(&content).ok().map(|saved: Saved| saved.failure);
            // A generator that failed left no case.
            if finding.as_ref().is_none_or(|finding| finding.check != Fault::GENERATOR) {
                let case = text::read(&content).map_err(|cause| Error::file(&path, cause))?.case;
                entries.push(Entry {
                    path,
                    case,
                    strategy: finding.and_then(|finding| finding.strategy),
                });
            }
        }
        Ok(Self { entries })
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// The strategies that cases were saved for.
    pub(crate) fn strategies(&self) -> std::collections::BTreeSet<&str> {
        self.entries.iter().filter_map(|entry| entry.strategy.as_deref()).collect()
    }

    /// Counts the outcomes into `progress`. Returns how the run ends, if it ends here.
    pub(super) fn replay(
        &self,
        driver: &Driver<'_>,
        progress: &mut Progress,
        suspects: &Sender<Suspect>,
    ) -> Option<Outcome> {
        let mut sent: Vec<Finding> = Vec::new();
        for Entry { path, case, .. } in &self.entries {
            let examination = driver.judge.examine(case);
            if signals::interrupted() {
                return Some(Outcome::Interrupted);
            }
            let [failed, refuted] = [Kind::Theorem, Kind::Conjecture]
                .map(|kind| examination.findings.iter().any(|f| f.kind == kind));
            progress.corpus_cases += 1;
            progress.corpus_failed += u64::from(failed);
            progress.corpus_refuted += u64::from(refuted);
            for finding in &examination.findings {
                if sent
                    .iter()
                    .filter(|other| other.is(finding.strategy.as_deref(), &finding.check))
                    .count()
                    < Group::KEPT
                {
                    let mut origin = Origin::default();
                    origin.corpus =
                        path.file_name().map(|name| name.to_string_lossy().into_owned());
                    sent.push(finding.clone());
                    let _ = suspects.send(Suspect::new(origin, finding, case, &examination));
                }
            }
            if driver.fail_fast && (failed || (driver.strict && refuted)) {
                return Some(Outcome::FailFast);
            }
        }
        None
    }
}
