//! The program, as a user runs it. The tests in `live` need other programs and are ignored by default.

mod cli;
mod decompose;
mod enumerate;
mod faults;
mod live;
mod plugins;
mod releases;
mod reports;
mod run;
mod shards;
mod signals;
mod support;
