//! Lending threads to the computation of a large table, as this crate has none of its own.
//!
//! This serves the harness's own crates, and is no part of their stable interface.

use std::cell::RefCell;
use std::sync::Arc;

/// Some threads.
pub trait Crew {
    /// Calls `work` once on each number below `tasks`, starting them in order, on any threads.
    fn share(&self, tasks: usize, work: &(dyn Fn(usize) + Sync));
}

thread_local! {
    static CREW: RefCell<Option<Arc<dyn Crew>>> = const { RefCell::new(None) };
}

/// Has `crew` help with the tables that `work` computes on this thread.
pub fn with_crew<T>(crew: Arc<dyn Crew>, work: impl FnOnce() -> T) -> T {
    let outer = CREW.replace(Some(crew));
    let result = work();
    CREW.set(outer);
    result
}

pub(super) fn share(tasks: usize, work: &(dyn Fn(usize) + Sync)) {
    match CREW.with_borrow(Option::clone) {
        Some(crew) => crew.share(tasks, work),
        None => (0..tasks).for_each(work),
    }
}
