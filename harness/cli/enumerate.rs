//! `harness enumerate`.

use std::ops::RangeInclusive;

use lct_reports::{Manifest, RunFolder, Space};

use super::Held;
use super::session::Session;
use crate::Registry;
use crate::judging::setting::{Setting, in_setting};
use crate::plugins::spaces::parse_range;
use crate::system::error::{Result, refuse};
use crate::system::output;

/// Test the strategies on every object up to a bound
#[derive(clap::Args)]
#[command(after_help = "\
Each bound is a number or a range A..B, with both ends included.

Examples:
  harness enumerate columns --length 20 --count
  harness enumerate ideals --colength 1..30
  harness enumerate modules --rank 2 --colength 2..12 --spread 3
  harness enumerate lattice --window 4 --max 2
  harness enumerate ideals --dim 3 --degree 4
  harness enumerate complexes --dim 3 --vertices 5 --characteristic 2
  harness enumerate graphs --dim 6 --vertices 7 --power 2")]
pub(super) struct Enumerate {
    /// columns, ideals, modules or lattice; with --dim 3, ideals, complexes or graphs; above it, complexes or graphs
    space: String,
    /// columns: the sum of the entries
    #[arg(long, value_name = "N", value_parser = parse_range)]
    length: Option<RangeInclusive<u32>>,
    /// ideals: the colength; modules: the sum of the colengths of the summands
    #[arg(long, value_name = "N", value_parser = parse_range)]
    colength: Option<RangeInclusive<u32>>,
    /// modules: the number of summands
    #[arg(long, value_name = "R", value_parser = parse_range)]
    rank: Option<RangeInclusive<u32>>,
    /// modules: the most by which two twists differ
    #[arg(long, value_name = "S", value_parser = parse_range)]
    spread: Option<RangeInclusive<u32>>,
    /// modules: let R itself, of colength 0, be a summand
    #[arg(long)]
    free: bool,
    /// lattice: the differences lie in the degrees 0 to D
    #[arg(long, value_name = "D", value_parser = parse_range)]
    window: Option<RangeInclusive<u32>>,
    /// lattice: the largest absolute value of a difference
    #[arg(long, value_name = "B", value_parser = parse_range)]
    max: Option<RangeInclusive<u32>>,
    /// ideals, with --dim 3: the highest degree of a generator
    #[arg(long, value_name = "D", value_parser = parse_range)]
    degree: Option<RangeInclusive<u32>>,
    /// complexes, graphs: the most vertices
    #[arg(long, value_name = "V", value_parser = parse_range)]
    vertices: Option<RangeInclusive<u32>>,
    /// graphs: the power of the edge ideal [default: 1]
    #[arg(long, value_name = "K", value_parser = parse_range)]
    power: Option<RangeInclusive<u32>>,
    /// complexes, graphs: the characteristic of the field [default: 0]
    #[arg(long, value_name = "P", value_parser = parse_range)]
    characteristic: Option<RangeInclusive<u32>>,
    /// Print only how many objects there are
    #[arg(long)]
    count: bool,
    #[command(flatten)]
    session: Session,
}

impl Enumerate {
    fn space(&self) -> Space {
        let mut space = Space::default();
        space.name.clone_from(&self.space);
        let bounds = [
            ("length", &self.length),
            ("rank", &self.rank),
            ("colength", &self.colength),
            ("spread", &self.spread),
            ("window", &self.window),
            ("max", &self.max),
            ("degree", &self.degree),
            ("vertices", &self.vertices),
            ("power", &self.power),
            ("characteristic", &self.characteristic),
        ];
        for (name, bound) in bounds {
            if let Some((from, to)) = bound.clone().map(RangeInclusive::into_inner) {
                space.bounds.insert(
                    name.to_owned(),
                    if from == to { to.to_string() } else { format!("{from}..{to}") },
                );
            }
        }
        space.bounds.extend(self.free.then(|| ("free".to_owned(), String::new())));
        space
    }

    pub(super) fn execute(self, registry: &Registry) -> Result<Held> {
        let earlier = if self.count { None } else { self.session.begin(&[], true)? };
        in_setting!(self.session.dim(earlier.as_ref())?, self.enumerate(earlier, registry))
    }

    fn enumerate<D: Setting>(
        &self,
        earlier: Option<RunFolder>,
        registry: &Registry,
    ) -> Result<Held> {
        let mut space = self.space();
        let plugins = D::plugins(
            registry,
            self.session.choices.bounds(earlier.as_ref().map(RunFolder::manifest)),
        );
        let before = earlier.as_ref().and_then(|folder| folder.manifest().space.as_ref());
        if let Some(before) =
            before.filter(|before| before.name == space.name && space.bounds.is_empty())
        {
            space = before.clone();
        }
        let count = plugins.enumerator(&space)?.count().unwrap_or_default();
        let n = count
            .to_i64()
            .and_then(|n| u64::try_from(n).ok())
            .filter(|&n| n <= Manifest::MAX_CASES);

        let mut manifest = Manifest::new(env!("CARGO_PKG_VERSION"), 0, 1);
        manifest.n = n;
        manifest.generators = vec![space.name.clone()];
        manifest.shard = self.session.shard;
        manifest.space = Some(space);
        match (manifest.planned(), self.count) {
            (Some(n), true) => output::print(format!("{n}\n")).map(|()| true),
            (None, true) if manifest.shard.is_none() => {
                output::print(format!("{count}\n")).map(|()| true)
            }
            (None, _) => {
                refuse!("the space has {count} objects, past the limit of 10^18 for a run")
            }
            (Some(_), false) => self.session.execute(manifest, earlier, plugins, registry),
        }
    }
}
