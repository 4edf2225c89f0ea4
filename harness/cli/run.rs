//! `harness run`.

use std::hash::{BuildHasher, RandomState};

use lct_reports::{Manifest, RunFolder};

use super::session::{Session, recorded};
use super::{Held, choices, values};
use crate::judging::setting::{Setting, in_setting};
use crate::plugins::external::Spec;
use crate::system::error::Result;
use crate::system::output;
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
    session: Session,
}

impl Run {
    pub(super) fn execute(self, registry: &Registry) -> Result<Held> {
        let earlier = self.session.begin(&self.generator_plugin, false)?;
        in_setting!(self.session.dim(earlier.as_ref())?, self.sample(earlier, registry))
    }

    fn sample<D: Setting>(&self, earlier: Option<RunFolder>, registry: &Registry) -> Result<Held> {
        let before = earlier.as_ref().map(|folder| folder.manifest());
        let mut plugins = D::plugins(registry, self.session.choices.bounds(before));
        for spec in &self.generator_plugin {
            let generator = self.session.choices.externals.start(spec, &mut plugins)?;
            plugins.generators.push(generator);
        }
        plugins.validate()?;

        // Small enough to retype, and for any JSON reader to hold exactly.
        let fresh = || RandomState::new().hash_one(()) >> 32;
        let seed = self.seed.or(before.map(|run| run.seed)).unwrap_or_else(fresh);
        if self.session.shard.is_some() && self.seed.is_none() && before.is_none() {
            output::note(format!(
                "note: shards merge only if they share a seed; give the others --seed {seed}"
            ));
        }
        let size = self.size.or(before.map(|run| run.size)).unwrap_or(8);
        let mut manifest = Manifest::new(env!("CARGO_PKG_VERSION"), seed, size);
        (manifest.n, manifest.time) = match (self.n, self.session.time, before) {
            (None, None, Some(run)) => (run.n, run.time.clone()),
            (None, Some(time), _) => (None, Some(humantime::format_duration(time).to_string())),
            (n, ..) => (Some(n.unwrap_or(10_000)), None),
        };
        let names = before
            .filter(|_| self.generator.is_empty())
            .map_or(&self.generator, |run| &run.generators);
        manifest.generators = choices::generators(names, &self.generator_plugin, &plugins)?;
        manifest.generator_plugins = recorded(&self.generator_plugin).collect();
        self.session.execute(manifest, earlier, plugins, registry)
    }
}
