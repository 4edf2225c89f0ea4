//! Random testing and enumeration of decompositions of graded local cohomology tables.
//!
//! [`decompose`] takes a module or a table from text to a checked answer.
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

mod answer;
mod checking;
mod cli;
mod driver;
mod inputs;
mod plugins;
mod system;

pub use answer::{Answer, Error, decompose};
pub use cli::main;
pub use lct_algebra as algebra;
pub use lct_generators::{self as generators, Draw, Generator, GeneratorError, rand};
pub use lct_strategies::{self as strategies, NoAnswer, Strategy};
pub use plugins::checks::{self, Check, Evidence, Kind, Verdict};
pub use plugins::registry::Registry;
