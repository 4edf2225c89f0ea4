//! Random testing and enumeration of decompositions of graded local cohomology tables.
//!
//! A case flows one way: [`Generator`] → [`Strategy`] → [`Check`] → row → report. Add plugins to a
//! [`Registry`] and hand it to [`main`], and your program has the whole command line.
//!
//! ```no_run
//! use harness::algebra::{Case, Decomposition};
//! use harness::{NoAnswer, Registry, Strategy};
//!
//! struct Mine;
//!
//! impl Strategy for Mine {
//!     fn name(&self) -> &str {
//!         "mine"
//!     }
//!     fn decompose(&self, _: &Case) -> Result<Decomposition, NoAnswer> {
//!         Err(NoAnswer::Skipped("not written yet".into()))
//!     }
//! }
//!
//! fn main() -> std::process::ExitCode {
//!     harness::main(Registry::standard().with_strategy(Mine))
//! }
//! ```

mod certificates;
pub mod checks;
mod cli;
mod commands;
mod driver;
mod error;
mod external;
mod files;
mod judge;
mod panics;
mod registry;
mod signals;
mod source;
mod spaces;

use std::sync::{Mutex, MutexGuard, PoisonError};

pub use checks::{Check, Evidence, Kind, Verdict};
pub use cli::main;
pub use lct_algebra as algebra;
pub use lct_generators::{self as generators, Draw, Generator, GeneratorError, rand};
pub use lct_strategies::{self as strategies, NoAnswer, Strategy};
pub use registry::Registry;

/// No plugin runs under a lock, so a poisoned one guards nothing half done.
fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
