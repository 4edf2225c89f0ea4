//! The program, as a user runs it. The tests in `live` and `macaulay2` need other programs, and are
//! ignored by default.

mod any_dimension;
mod batches;
mod cli;
mod conjectures;
mod damage;
mod decompose;
mod dimension3;
mod earned;
mod enumerate;
mod families;
mod faults;
mod find;
mod forms;
mod layers;
mod live;
mod macaulay2;
mod measures;
mod nauty;
mod plugins;
mod programs;
mod questions;
mod releases;
mod reports;
mod run;
mod shards;
mod signals;
mod subjects;
mod support;
mod trust;
mod verdicts;
mod worksheets;
