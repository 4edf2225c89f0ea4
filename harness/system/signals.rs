//! Ctrl-C and SIGTERM.

use std::sync::OnceLock;
use std::time::{Duration, Instant};

use signal_hook::consts::{SIGINT, SIGTERM, SIGXFSZ};
use signal_hook::iterator::Signals;

use crate::system::error::{Error, Result};

static FIRST: OnceLock<Instant> = OnceLock::new();

/// What a signal does.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Response {
    /// The first asks the run to stop, and a later one ends the program.
    Finish,
    /// It ends the program.
    Quit,
}

/// Handles signals from now on. However the program then ends, it takes its plugins along.
pub(crate) fn watch(response: Response) -> Result<()> {
    // With SIGXFSZ handled, a limit on file sizes is a write error like any other.
    let signals = Signals::new([SIGINT, SIGTERM, SIGXFSZ]);
    let mut signals =
        signals.map_err(|cause| Error::Refused(format!("cannot handle signals: {cause}")))?;
    std::thread::spawn(move || {
        for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
            // `timeout` and batch systems send one signal twice in a row.
            let insists = FIRST.get_or_init(Instant::now).elapsed() > Duration::from_millis(500);
            if insists || response == Response::Quit {
                super::children::kill_all();
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        }
    });
    Ok(())
}

#[inline]
pub(crate) fn interrupted() -> bool {
    FIRST.get().is_some()
}

/// After a signal, shrinking and plugins get a moment to finish. This says that it is over.
pub(crate) fn out_of_patience() -> bool {
    FIRST.get().is_some_and(|first| first.elapsed() > Duration::from_secs(2))
}
