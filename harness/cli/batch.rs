//! Answering the members of files in parallel, and in order.

use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;

use crate::inputs::{self, Member, Reader};
use crate::plugins::macaulay2::{Evaluated, Label};
use crate::system::error::{Result, refuse};
use crate::system::threads::Pool;

/// The most members, and bytes of them, that are answered in parallel and printed together.
const PAGE: usize = 512;
const PAGE_BYTES: usize = 16 << 20;

/// One case of a file, or why there is none.
pub(super) struct Input {
    /// Its file, with its number if that holds several.
    pub(super) source: String,
    pub(super) label: Label,
    pub(super) evaluated: std::result::Result<Evaluated, String>,
}

pub(super) struct Batch {
    reader: Reader,
    paths: Vec<PathBuf>,
    has_directory: bool,
    pool: Arc<Pool>,
}

/// Ends a command of whose `count` inputs some were `refused`.
pub(super) fn require_all_answered(refused: usize, count: usize) -> Result<()> {
    if refused > 0 {
        refuse!(
            "{refused} of {count} inputs could not be answered; each has its error in its place"
        );
    }
    Ok(())
}

impl Batch {
    pub(super) fn new(reader: Reader, sources: &[PathBuf], jobs: usize) -> Result<Self> {
        Ok(Self {
            reader,
            paths: inputs::files(sources)?,
            has_directory: sources.iter().any(|path| path.is_dir()),
            pool: Arc::new(Pool::new(jobs)?),
        })
    }

    /// The members a page at a time, and whether they count as several.
    pub(super) fn pages(&self) -> (impl Iterator<Item = Vec<Member>>, bool) {
        let mut members = self.reader.members(&self.paths, &self.pool).peekable();
        let several = self.paths.len() > 1
            || self.has_directory
            || members.peek().is_some_and(|member| member.place.is_in_list());
        let page = move || {
            let (mut page, mut bytes) = (Vec::new(), 0);
            while page.len() < PAGE
                && bytes < PAGE_BYTES
                && let Some(member) = members.next()
            {
                bytes += member.bytes();
                page.push(member);
            }
            (!page.is_empty()).then_some(page)
        };
        (std::iter::from_fn(page), several)
    }

    pub(super) fn answer<T: Send>(
        &self,
        mut page: Vec<Member>,
        answer: impl Fn(Input) -> T + Sync,
    ) -> Vec<T> {
        let read = |member: Member| {
            let (place, (label, evaluated)) = member.read();
            Input { source: place.source(), label, evaluated }
        };
        // All threads help with the table of a member that is alone.
        if page.len() == 1 {
            let input = self.pool.lend(|| read(page.remove(0)));
            return vec![self.pool.threads().install(|| answer(input))];
        }
        self.pool
            .threads()
            .install(|| page.into_par_iter().map(|member| answer(read(member))).collect())
    }
}
