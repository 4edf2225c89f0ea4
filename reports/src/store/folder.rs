//! The files of a run.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::files::{LOCK, Staged, TEMPORARY, files_in, lock, read_json};
use super::parts::{self, Part};
use crate::error::At;
use crate::{Dossier, Error, Failure, Fault, Keep, Manifest, Progress, Row, Statistics};

pub(super) const CASES: &str = "cases";
pub(super) const TERMS: &str = "terms";
pub(super) const SUMMARY: &str = "summary.json";
const MANIFEST: &str = "run.json";
const PROGRESS: &str = "progress.json";
const NOTABLE: &str = "notable.json";
const FAILURES: &str = "failures";

/// The folder of one run.
#[derive(Debug)]
pub struct RunFolder {
    path: PathBuf,
    manifest: Manifest,
    /// The system releases the lock when the process ends, however it ends.
    _lock: Option<File>,
}

impl RunFolder {
    /// Whether `path` holds a run.
    pub fn exists(path: &Path) -> bool {
        path.join(MANIFEST).exists()
    }

    /// Begins a run in a new or empty folder, and locks it.
    pub fn create(path: &Path, manifest: Manifest) -> Result<Self, Error> {
        manifest.validate().at(path)?;
        fs::create_dir_all(path).at(path)?;
        let refuse_unless_empty = || {
            let mut names = fs::read_dir(path).at(path)?.flatten().map(|entry| entry.file_name());
            if Self::exists(path) {
                Err(Error::file(
                    path,
                    "this folder holds a run already; add --resume, or choose another --out",
                ))
            } else if names
                .all(|name| name == LOCK || name.to_string_lossy().starts_with(TEMPORARY))
            {
                Ok(())
            } else {
                Err(Error::file(path, "this folder is not empty; choose another --out"))
            }
        };
        // The first look leaves no lock file in a stranger's folder; the second settles a race.
        refuse_unless_empty()?;
        let folder = Self { _lock: Some(lock(path)?), path: path.to_owned(), manifest };
        refuse_unless_empty()?;
        folder.write_json(MANIFEST, &folder.manifest)?;
        folder.prepare()?;
        Ok(folder)
    }

    /// Opens a run for reading. It may still be running.
    pub fn open(path: &Path) -> Result<Self, Error> {
        #[derive(Deserialize)]
        #[serde(expecting = "an object with `format`")]
        struct Version {
            format: u64,
        }
        let file = path.join(MANIFEST);
        let missing =
            || Error::file(path, format!("this is not a run folder: it has no {MANIFEST}"));
        let Version { format } = read_json(&file)?.ok_or_else(missing)?;
        if !(1..=Manifest::FORMAT.into()).contains(&format) {
            let advice = if format == 0 {
                "there is no such format"
            } else {
                "a newer release wrote it, so upgrade"
            };
            return Err(Error::file(
                &file,
                format!("this run has format {format}, and this program reads format 1; {advice}"),
            ));
        }
        let manifest: Manifest = read_json(&file)?.ok_or_else(missing)?;
        manifest.validate().at(&file)?;
        Ok(Self { path: path.to_owned(), manifest, _lock: None })
    }

    /// Locks an open run in order to go on with it, and clears away what a kill left half done.
    pub fn resume(self) -> Result<Self, Error> {
        let folder = Self { _lock: Some(lock(&self.path)?), ..self };
        for entry in fs::read_dir(&folder.path).at(&folder.path)?.flatten() {
            if entry.file_name().to_string_lossy().starts_with(TEMPORARY) {
                fs::remove_file(entry.path()).at(&entry.path())?;
            }
        }
        folder.prepare()?;
        // Terms are stored just before their rows, so some may have none.
        let end = folder.parts()?.last().map_or(0, |part| part.indices.end);
        for part in
            parts::list(&folder.path.join(TERMS))?.iter().filter(|part| part.indices.start >= end)
        {
            fs::remove_file(&part.path).at(&part.path)?;
        }
        Ok(folder)
    }

    fn prepare(&self) -> Result<(), Error> {
        let terms = (self.manifest.keep == Keep::Terms).then_some(TERMS);
        let mut directories =
            [CASES, FAILURES].into_iter().chain(terms).map(|name| self.path.join(name));
        directories.try_for_each(|directory| fs::create_dir_all(&directory).at(&directory))
    }

    /// Where the folder is.
    pub fn path(&self) -> &Path {
        &self.path
    }

    /// What the run is.
    pub fn manifest(&self) -> &Manifest {
        &self.manifest
    }

    /// How far the run got.
    pub fn progress(&self) -> Result<Progress, Error> {
        Ok(read_json(&self.path.join(PROGRESS))?.unwrap_or_default())
    }

    /// Records how far the run got.
    pub fn set_progress(&self, progress: &Progress) -> Result<(), Error> {
        self.write_json(PROGRESS, progress)
    }

    /// The parts of `cases/`, if they follow one another from the first case on.
    pub(super) fn parts(&self) -> Result<Vec<Part>, Error> {
        let parts = parts::list(&self.path.join(CASES))?;
        let mut blocks = self.manifest.blocks().into_iter().filter(|block| !block.is_empty());
        let mut rest = 0..0;
        for Part { path, indices, .. } in &parts {
            if rest.is_empty() {
                rest = blocks.next().unwrap_or(rest);
            }
            if indices.start < rest.start || indices.end > rest.end {
                return Err(Error::file(
                    path,
                    "this part repeats cases, or belongs to another run",
                ));
            }
            if indices.start > rest.start {
                let gap = format!(
                    "cases {} to {} are missing before this part",
                    rest.start,
                    indices.start - 1
                );
                return Err(Error::file(
                    path,
                    format!(
                        "{gap}; remove it and the later parts, and `--resume` computes them again"
                    ),
                ));
            }
            rest.start = indices.end;
        }
        Ok(parts)
    }

    /// Hands every stored row to `visit`, in order, with one part in memory at a time.
    pub fn for_each_row(&self, mut visit: impl FnMut(&Row)) -> Result<(), Error> {
        self.parts()?.iter().try_for_each(|part| {
            part.rows(&self.manifest).map(|rows| rows.iter().for_each(&mut visit))
        })
    }

    /// The stored row of one case.
    pub fn row(&self, index: u64) -> Result<Option<Row>, Error> {
        let parts = parts::list(&self.path.join(CASES))?;
        let Some(part) = parts.iter().find(|part| part.indices.contains(&index)) else {
            return Ok(None);
        };
        Ok(part.rows(&self.manifest)?.into_iter().find(|row| row.index == index))
    }

    /// The statistics of what is stored.
    pub fn statistics(&self) -> Result<Statistics, Error> {
        let mut statistics = Statistics::new(&self.manifest);
        if self.manifest.keep == Keep::Summary {
            let path = self.path.join(SUMMARY);
            let stored: Statistics = read_json(&path)?.unwrap_or(statistics);
            return stored
                .fits(&self.manifest)
                .then_some(stored)
                .ok_or("this file is damaged, or from another run")
                .at(&path);
        }
        self.for_each_row(|row| statistics.add(row, &self.manifest))?;
        Ok(statistics)
    }

    /// [`Self::progress`] and [`Self::statistics`], if all that the first counts is still there.
    pub fn totals(&self) -> Result<(Progress, Statistics), Error> {
        let (progress, statistics) = (self.progress()?, self.statistics()?);
        if statistics.cases() < progress.cases {
            let lost = format!(
                "the run stored {} cases, but only {} are left",
                progress.cases,
                statistics.cases()
            );
            return Err(Error::file(
                &self.path.join(CASES),
                format!("{lost}; `--resume` computes the rest again"),
            ));
        }
        Ok((progress, statistics))
    }

    /// Where a failure is saved.
    pub fn failure_path(&self, failure: &Failure) -> PathBuf {
        self.path.join(FAILURES).join(failure.file_name())
    }

    /// Saves a failure.
    pub fn save_failure(&self, failure: &Failure) -> Result<(), Error> {
        #[derive(Serialize)]
        struct Both<'a> {
            #[serde(flatten)]
            dossier: &'a Option<Dossier>,
            #[serde(flatten)]
            failure: &'a Failure,
        }
        self.write_json(
            Path::new(FAILURES).join(failure.file_name()),
            &Both { dossier: &failure.dossier, failure },
        )
    }

    /// The saved failures: counterexamples first, and then by strategy, check and index.
    pub fn failures(&self) -> Result<Vec<Failure>, Error> {
        let mut failures = Vec::new();
        for path in files_in(&self.path.join(FAILURES), "json")? {
            let Some(mut failure) = read_json::<Failure>(&path)? else { continue };
            if failure.finding.check != Fault::GENERATOR {
                failure.dossier = read_json(&path)?;
            }
            failures.push(failure);
        }
        failures.sort_by_cached_key(|f| {
            (f.finding.kind, f.finding.strategy.clone(), f.finding.check.clone(), f.origin.index)
        });
        Ok(failures)
    }

    /// The dossiers of the notable cases, by index. They keep the answers of external strategies.
    pub fn notable(&self) -> Result<BTreeMap<u64, Dossier>, Error> {
        Ok(read_json(&self.path.join(NOTABLE))?.unwrap_or_default())
    }

    /// Replaces the dossiers of the notable cases.
    pub fn set_notable(&self, dossiers: &BTreeMap<u64, Dossier>) -> Result<(), Error> {
        self.write_json(NOTABLE, dossiers)
    }

    pub(super) fn write_json(
        &self,
        name: impl AsRef<Path>,
        value: &impl Serialize,
    ) -> Result<(), Error> {
        let text = crate::readable_json(&serde_json::to_value(value).at(&self.path.join(&name))?);
        self.write(name, text.as_bytes()).map(drop)
    }

    /// Writes a file of the folder, and returns its path.
    pub(crate) fn write(&self, name: impl AsRef<Path>, bytes: &[u8]) -> Result<PathBuf, Error> {
        self.stage(name, bytes)?.publish()
    }

    /// Writes a file that no reader sees yet.
    pub(super) fn stage(&self, name: impl AsRef<Path>, bytes: &[u8]) -> Result<Staged, Error> {
        Staged::new(&self.path, self.path.join(name), bytes)
    }
}
