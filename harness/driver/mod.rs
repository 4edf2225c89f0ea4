//! A run: the corpus, then the cases on all workers, with the failures shrunk on the side.

pub(crate) mod commands;
mod corpus;
mod failures;
mod schedule;
mod worker;

use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

pub(crate) use corpus::Corpus;
use failures::Shrinker;
use indicatif::{ProgressBar, ProgressStyle};
use lct_reports::{Outcome, Progress, Recorder, RunFolder, Statistics};
use schedule::Schedule;

use crate::driver::commands::Commands;
use crate::judging::judge::Judge;
use crate::plugins::source::Source;
use crate::system::error::{Error, Result};
use crate::system::signals;

/// How often the clock and the progress bar are looked at.
const TICK: Duration = Duration::from_millis(100);
/// The longest that a finished row waits for the disk.
const FLUSH: Duration = Duration::from_secs(2);

/// What a run is given. Only the folder's manifest and the plugins decide its rows.
pub(crate) struct Driver<'a> {
    pub(crate) folder: &'a RunFolder,
    pub(crate) source: &'a Source<'a>,
    pub(crate) judge: &'a Judge,
    pub(crate) commands: &'a Commands,
    pub(crate) corpus: &'a Corpus,
    pub(crate) jobs: usize,
    pub(crate) time: Option<Duration>,
    pub(crate) fail_fast: bool,
    pub(crate) strict: bool,
}

pub(crate) fn thread_pool(jobs: usize) -> Result<rayon::ThreadPool> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).stack_size(8 << 20).build();
    pool.map_err(|cause| Error::Refused(format!("cannot start {jobs} threads: {cause}")))
}

impl Driver<'_> {
    /// Does what the folder still lacks, or as much of that as it is allowed to.
    pub(crate) fn run(&self) -> Result<(Progress, Statistics)> {
        let start = Instant::now();
        let recorder = Recorder::new(self.folder)?;
        // What an earlier corpus showed stands until another is replayed.
        let mut progress =
            if self.corpus.is_empty() { self.folder.progress()? } else { Progress::default() };
        (progress.cases, progress.strict) = (recorder.inspect(Statistics::cases), self.strict);
        progress.outcome = Outcome::Unfinished;
        self.folder.set_progress(&progress)?;

        let (suspects, inbox) = mpsc::channel();
        let shrinker = Shrinker(self);
        shrinker.unfinished(&recorder.inspect(Statistics::clone), &suspects)?;
        progress.outcome = std::thread::scope(|scope| {
            let shrinking =
                scope.spawn(|| inbox.into_iter().try_for_each(|suspect| shrinker.save(suspect)));
            let outcome = match self.corpus.replay(self, &mut progress, &suspects) {
                Some(outcome) => Ok(outcome),
                None => self.cases(&recorder, start, &suspects),
            };
            drop(suspects);
            let saved = shrinking.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            saved.and(outcome)
        })?;

        let statistics = recorder.inspect(Statistics::clone);
        progress.cases = statistics.cases();
        Ok((progress, statistics))
    }

    fn cases(
        &self,
        recorder: &Recorder<'_>,
        start: Instant,
        suspects: &mpsc::Sender<failures::Suspect>,
    ) -> Result<Outcome> {
        let manifest = self.folder.manifest();
        let done = || recorder.inspect(Statistics::cases);
        let block =
            manifest.blocks().pop().filter(|_| manifest.merged.is_none()).unwrap_or(0..done());
        let schedule = Schedule::new(self, recorder, suspects, block.start + done()..block.end);
        let bar = progress_bar(manifest.planned(), done());

        let (working, workers) = mpsc::channel::<()>();
        thread_pool(self.jobs)?.in_place_scope(|scope| {
            for working in vec![working; self.jobs] {
                scope.spawn(|_| {
                    worker::work(self, &schedule);
                    drop(working);
                });
            }
            let mut flushed = Instant::now();
            while workers.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                schedule.tick();
                bar.set_position(done());
                if signals::interrupted()
                    || self.time.is_some_and(|budget| start.elapsed() >= budget)
                {
                    schedule.stop();
                }
                if flushed.elapsed() >= FLUSH {
                    flushed = Instant::now();
                    schedule.or_abort(recorder.flush());
                }
            }
        });
        bar.finish_and_clear();
        let failed_fast = schedule.finish()?;
        recorder.flush()?;

        Ok(match manifest.planned() {
            Some(n) if n == done() => Outcome::Finished,
            _ if failed_fast => Outcome::FailFast,
            _ if signals::interrupted() => Outcome::Interrupted,
            Some(_) => Outcome::OutOfTime,
            None => Outcome::Finished,
        })
    }
}

/// It draws only on a terminal.
fn progress_bar(planned: Option<u64>, done: u64) -> ProgressBar {
    let (bar, template) = match planned {
        Some(n) => (ProgressBar::new(n), "{wide_bar} {human_pos}/{human_len} cases, {eta} left"),
        None => (ProgressBar::no_length(), "{spinner} {human_pos} cases in {elapsed}"),
    };
    let bar = bar
        .with_style(
            ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
        )
        .with_position(done);
    bar.reset_eta();
    bar
}
