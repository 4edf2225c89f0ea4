//! Threads, and their loan to the computation of one large table.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::ProgressBar;
use lct_algebra::{Executor, with_executor};

use super::error::{Error, Result};
use super::output::table_bar;

/// How long a table takes before its progress is shown, and how often that is drawn.
const TICK: Duration = Duration::from_millis(500);

pub(crate) fn thread_pool(jobs: usize) -> Result<rayon::ThreadPool> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs).stack_size(8 << 20).build();
    pool.map_err(|cause| Error::Refused(format!("cannot start {jobs} threads: {cause}")))
}

pub(crate) struct Pool(rayon::ThreadPool);

impl Pool {
    pub(crate) fn new(jobs: usize) -> Result<Self> {
        thread_pool(jobs).map(Self)
    }

    pub(crate) fn threads(&self) -> &rayon::ThreadPool {
        &self.0
    }

    /// Helps with the tables that `work` computes. Call it outside the pool.
    pub(crate) fn lend<T>(self: &Arc<Self>, work: impl FnOnce() -> T) -> T {
        with_executor(self.clone(), work)
    }
}

impl Executor for Pool {
    fn share(&self, tasks: usize, work: &(dyn Fn(usize) + Sync)) {
        let (next, (working, workers)) = (AtomicUsize::new(0), mpsc::channel::<()>());
        let mut bar: Option<ProgressBar> = None;
        self.0.in_place_scope(|scope| {
            for working in vec![working; self.0.current_num_threads()] {
                scope.spawn(|_| {
                    std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
                        .take_while(|&task| task < tasks)
                        .for_each(work);
                    drop(working);
                });
            }
            while workers.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                bar.get_or_insert_with(|| table_bar(tasks as u64))
                    .set_position(next.load(Relaxed).min(tasks - 1) as u64);
            }
        });
        if let Some(bar) = bar {
            bar.finish_and_clear();
        }
    }
}
