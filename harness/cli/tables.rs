//! `harness tables`, which the package for Macaulay2 keeps running, as starting a program takes longer than a table.

use std::io::{self, BufRead};

use lct_algebra::{Any, text};
use rayon::prelude::*;
use serde_json::value::RawValue;

use super::Held;
use crate::system::error::{Error, Result};
use crate::system::output;

/// For each line with a JSON array of cases, print a list in Macaulay2's syntax with the differences of each, or null
#[derive(clap::Args)]
#[command(hide = true)]
pub(super) struct Tables {}

fn differences(case: &RawValue) -> String {
    let Ok(reading) = text::read_json_in::<Any>(case.get()) else { return "null".to_owned() };
    let triples: Vec<String> = reading
        .case
        .table()
        .differences()
        .map(|(i, n, value)| format!("(({i},{n}),{value})"))
        .collect();
    format!("{{{}}}", triples.join(","))
}

impl Tables {
    pub(super) fn execute(self) -> Result<Held> {
        let pool = crate::system::threads::thread_pool(0)?;
        for line in io::stdin().lock().lines() {
            let line = line.map_err(|cause| Error::file("standard input".as_ref(), cause))?;
            let cases: Vec<&RawValue> = serde_json::from_str(&line)
                .map_err(|cause| Error::file("standard input".as_ref(), cause))?;
            let answers: Vec<String> =
                pool.install(|| cases.par_iter().map(|case| differences(case)).collect());
            output::print(format!("{{{}}}\n", answers.join(",")))?;
        }
        Ok(true)
    }
}
