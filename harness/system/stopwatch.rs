//! Time spent waiting, without the time for which the program was stopped.

use std::time::{Duration, Instant};

/// It must be read at least once a [`Self::SLICE`]. A much longer gap is taken for Ctrl-Z or a
/// scheduler's suspension, which no plugin is to blame for.
pub(crate) struct Stopwatch {
    last: Instant,
    elapsed: Duration,
}

impl Stopwatch {
    pub(crate) const SLICE: Duration = Duration::from_millis(50);

    pub(crate) fn start() -> Self {
        Self { last: Instant::now(), elapsed: Duration::ZERO }
    }

    pub(crate) fn elapsed(&mut self) -> Duration {
        let now = Instant::now();
        self.elapsed += (now - self.last).min(2 * Self::SLICE);
        self.last = now;
        self.elapsed
    }
}
