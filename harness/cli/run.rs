//! `harness run`.

use super::flags::RunFlags;
use super::{Held, values};
use crate::driver::request::{Cases, Sample};
use crate::plugins::external::Spec;
use crate::system::error::Result;
use crate::{Draw, Registry};

/// Test the strategies on random cases, and write a run folder
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  harness run --strategy all --n 100000
  harness run --generator all --time 8h --out runs/night
  harness run --out runs/night --resume
  harness run --conjecture 'freedom <= window'
  harness run --dim 5 --n 100000
  harness run --strategy-plugin 'mine=python3 mine.py' --n 1000")]
pub(super) struct Run {
    /// How many cases, such as 100000 or 1e9; with --resume, more than before extend the run [default: 10000]
    #[arg(long, short, value_parser = values::count, conflicts_with = "time")]
    n: Option<u64>,
    /// Decides the cases [default: a new one, which is printed]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// How large the cases are, from 1 to 300 [default: 8]
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..=i64::from(Draw::MAX_SIZE)))]
    size: Option<u32>,
    /// They take turns [default: the plugins given, or admissible,monotone,columns,monomial,cone; with --dim 3 or more, all]
    #[arg(long, value_name = "all|A,B", value_delimiter = ',')]
    generator: Vec<String>,
    /// A program to use as a generator; it speaks JSON lines. May be repeated
    #[arg(long, value_name = "NAME=COMMAND")]
    generator_plugin: Vec<Spec>,
    #[command(flatten)]
    flags: RunFlags,
}

impl Run {
    pub(super) fn execute(self, registry: &Registry) -> Result<Held> {
        let Self { n, seed, size, generator, generator_plugin, flags } = self;
        flags.run(
            Cases::Sample(Sample {
                n,
                seed,
                size,
                generators: generator,
                plugins: generator_plugin,
            }),
            registry,
        )
    }
}
