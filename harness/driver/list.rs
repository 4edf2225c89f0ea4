//! The user's list as the cases of a run: what `run.json` records of it, and whether it is the list of a run
//! that is resumed.

use std::path::PathBuf;
use std::sync::Arc;

use lct_algebra::Field;
use lct_reports::{Digest, Family, Manifest, RunFolder};

use super::feed::{End, Feed};
use crate::inputs::{self, Reader};
use crate::system::error::{Error, Result, refuse};
use crate::system::threads::Pool;
use crate::system::{files, signals};

const EVERY_INDEX: std::ops::Range<u64> = 0..Manifest::MAX_CASES;

pub(crate) struct List {
    /// As they were typed.
    pub(crate) sources: Vec<PathBuf>,
    pub(crate) reader: Reader,
}

impl List {
    /// The list of a run that is resumed without `--from`.
    pub(super) fn recorded(folder: &RunFolder, family: &Family) -> Result<Self> {
        if family.checksum.is_none() || !family.macaulay2.is_empty() {
            refuse!(
                "{}: this run cannot read its list again by itself; run {}",
                folder.path().display(),
                folder.resume_command()
            );
        }
        Ok(Self {
            sources: family.sources.iter().map(PathBuf::from).collect(),
            reader: Reader { is_for_run: true, ..Reader::default() },
        })
    }

    /// Takes what was left out from the run that is resumed.
    pub(super) fn inherit(&mut self, family: &Family) -> Result<()> {
        self.reader.form = self.reader.form.take().or(family.form.clone());
        self.reader.value = self.reader.value.take().or(family.value.clone());
        self.reader.field =
            self.reader.field.or(Some(Field::of_characteristic(family.characteristic)?));
        Ok(())
    }

    /// Its files, unless one of them is a pipe.
    fn regular_files(&self) -> Result<Option<Vec<PathBuf>>> {
        let paths = inputs::files(&self.sources)?;
        for path in paths.iter().filter(|&path| path != "-") {
            path.metadata().map_err(|cause| Error::file(path, cause))?;
        }
        Ok(paths.iter().all(|path| files::is_regular(path)).then_some(paths))
    }

    pub(super) fn manifest(
        &self,
        before: Option<&RunFolder>,
        is_shard: bool,
        jobs: usize,
    ) -> Result<Manifest> {
        let (mut manifest, mut family) =
            (Manifest::new(env!("CARGO_PKG_VERSION"), 0, 1), Family::default());
        family.sources =
            self.sources.iter().map(|path| path.to_string_lossy().into_owned()).collect();
        (family.form, family.value) = (self.reader.form.clone(), self.reader.value.clone());
        family.characteristic = self.reader.field().characteristic();
        family.macaulay2 =
            self.reader.macaulay2.iter().flat_map(|macaulay2| macaulay2.flags()).collect();
        family.checksum = self.regular_files()?.map(|paths| files::checksum(&paths)).transpose()?;
        if is_shard && family.checksum.is_none() {
            refuse!(
                "--shard needs a file, as the length of a pipe is not known. Save the list, or run on its parts, such as geng's res/mod, and merge those"
            );
        }
        manifest.n = match before {
            Some(folder)
                if has_checksum(folder)
                    .zip(family.checksum.as_ref())
                    .is_some_and(|(then, now)| then != now) =>
            {
                return Err(another_list(folder));
            }
            Some(folder) => folder.manifest().n,
            None if is_shard => Some(self.whole_digest(jobs)?.members()),
            None => None,
        };
        (manifest.generators, manifest.family) = (vec![Family::GENERATOR.to_owned()], Some(family));
        Ok(manifest)
    }

    /// Whether it is known, without using the list up or running Macaulay2, that no member has a dimension above 2.
    pub(super) fn is_planar(&self, jobs: usize) -> Result<bool> {
        let Some(paths) = self.regular_files()?.filter(|_| self.reader.macaulay2.is_none()) else {
            return Ok(false);
        };
        let pool = Arc::new(Pool::new(jobs)?);
        let mut read =
            self.reader.members(&paths, &pool).filter_map(|member| member.read().1.1.ok());
        Ok(read.all(|read| read.case.table().last_column() <= 2))
    }

    fn start(&self, jobs: usize) -> Result<Feed> {
        Feed::start(self.reader.clone(), inputs::files(&self.sources)?, jobs)
    }

    fn whole_digest(&self, jobs: usize) -> Result<Digest> {
        let feed = self.start(jobs)?;
        let digest = feed.digest(&EVERY_INDEX);
        was_read(&feed).map(|()| digest)
    }

    /// The members that a run still needs. A list that is not the one of the run `before` is refused.
    pub(super) fn feed(&self, before: Option<&RunFolder>, jobs: usize) -> Result<Feed> {
        let Some(folder) = before else { return self.start(jobs) };
        let (run, is_regular) = (folder.manifest(), self.regular_files()?.is_some());
        let whole = run.family.as_ref().and_then(|family| family.digests.first());
        if let Err(damage) = folder.check() {
            // Rows are lost, and so the list must be known again by something else before any is rebuilt.
            match whole {
                _ if is_regular && has_checksum(folder).is_some() => return self.start(jobs),
                Some(whole) if is_regular && self.whole_digest(jobs)? == *whole => {
                    return self.start(jobs);
                }
                Some(_) if is_regular => return Err(another_list(folder)),
                _ if folder.statistics().is_ok() => {}
                _ => refuse!(
                    "{damage}\nThat takes the list as a file, and a run that has finished or was made from a file. Otherwise begin a new run"
                ),
            }
        }
        let (feed, stored) = (self.start(jobs)?, folder.statistics()?);
        let first = run.blocks().first().map_or(0, |block| block.start);
        let digest = feed.digest(&(first..first + stored.cases()));
        let is_longer = run.shard.is_none()
            && run.n == Some(stored.cases())
            && feed.take(&EVERY_INDEX, 1, signals::interrupted).is_some();
        was_read(&feed)?;
        if digest != stored.digest() || is_longer { Err(another_list(folder)) } else { Ok(feed) }
    }
}

/// Records the list of a run that has gone through all of it, or holds it to the one that is recorded.
pub(super) fn finish(folder: &mut RunFolder, digest: Digest) -> Result<()> {
    let run = folder.manifest();
    match run.family.as_ref().filter(|_| run.shard.is_none()).map(|family| family.digests.first()) {
        Some(None) => Ok(folder.finish_list(digest)?),
        Some(Some(recorded)) if *recorded != digest => Err(another_list(folder)),
        _ => Ok(()),
    }
}

fn has_checksum(folder: &RunFolder) -> Option<&String> {
    folder.manifest().family.as_ref()?.checksum.as_ref()
}

pub(super) fn another_list(folder: &RunFolder) -> Error {
    Error::file(
        folder.path(),
        "cannot resume with another list: this is not the one that the run began with. Give it a new --out",
    )
}

fn was_read(feed: &Feed) -> Result<()> {
    match feed.end() {
        Some(End::Broken(cause)) => Err(Error::Refused(cause)),
        _ if signals::interrupted() => refuse!("interrupted while the list was read"),
        _ => Ok(()),
    }
}
