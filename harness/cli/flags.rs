//! The flags that several commands share, and the plain data that they stand for.

use std::path::PathBuf;
use std::time::Duration;

use lct_algebra::CandidateFamily;
use lct_algebra::limits::{MAX_DIMENSION, MAX_FLOOR_MARGIN};
use lct_reports::{Keep, Shard};

use super::{Held, values};
use crate::Registry;
use crate::driver::report::Format;
use crate::driver::request::{Cases, Request};
use crate::plugins::choices::{Choices, named};
use crate::plugins::external::Spec;
use crate::system::error::Result;
use crate::system::output;
use crate::system::signals::{self, Response};

/// The flags that bring in external strategies and checks.
#[derive(clap::Args)]
pub(super) struct Externals {
    /// A program to use as a strategy; it speaks JSON lines. May be repeated
    #[arg(long, value_name = "NAME=COMMAND")]
    pub(super) strategy_plugin: Vec<Spec>,
    /// A program that states a conjecture; it speaks JSON lines. May be repeated
    #[arg(long, value_name = "NAME=COMMAND")]
    pub(super) check_plugin: Vec<Spec>,
    /// How long an external plugin may take over one answer, its start included [default: 10s]
    #[arg(long, value_name = "TIME", value_parser = values::duration)]
    pub(super) timeout: Option<Duration>,
}

/// The flags that say how cases are checked.
#[derive(clap::Args)]
pub(super) struct ChoiceFlags {
    /// `all` is greedy, module and facet; in dimension 3 lp, which runs unless chain is named; above it greedy and chain; and the plugins given [default: all]
    #[arg(long, value_name = "all|A,B", value_delimiter = ',')]
    pub(super) strategy: Vec<String>,
    /// A statement to test on every case, such as 'freedom <= window'. May be repeated
    #[arg(long, value_name = "[NAME:] EXPR", allow_hyphen_values = true)]
    conjecture: Vec<String>,
    #[command(flatten)]
    pub(super) externals: Externals,
    /// The highest dimension of a case, up to 12 in a run. Every case is decomposed into the rays of that dimension, and plugins see it so
    #[arg(long, value_name = "D", value_parser = clap::value_parser!(u8).range(2..=MAX_DIMENSION as i64))]
    pub(super) dim: Option<u8>,
    /// How many degrees below a table's window the candidates of lp may reach, at most 12; from dimension 4 on, where the floor of chain lies [default: 3]
    #[arg(long, value_name = "M", value_parser = clap::value_parser!(u32).range(0..=i64::from(MAX_FLOOR_MARGIN)))]
    margin: Option<u32>,
    /// In dimension 3, leave these families out of the candidates: S, n, J, nJ, B, nB, k, k[x], R, m
    #[arg(long, value_name = "A,B", value_delimiter = ',', value_parser = values::family)]
    without: Vec<CandidateFamily>,
}

#[derive(clap::Args)]
pub(super) struct RunFlags {
    /// Stop after this long, such as 10m or 8h; a shard counts its earlier invocations too
    #[arg(long, value_parser = values::duration)]
    time: Option<Duration>,
    #[command(flatten)]
    pub(super) choices: ChoiceFlags,
    #[command(flatten)]
    jobs: values::Jobs,
    /// The run folder, which must be new or empty [default: a new one under runs/]
    #[arg(long, short, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Go on with the run in --out and rebuild what it has lost, or begin it if there is none; options left out stay as they were
    #[arg(long, requires = "out")]
    resume: bool,
    /// Do only block I of N, counted from 0; `merge` joins them
    #[arg(long, value_name = "I/N", value_parser = values::shard)]
    pub(super) shard: Option<Shard>,
    /// Store only the statistics and notable cases, a row for each case, or each term too [default: rows]
    #[arg(long, value_name = "WHAT", value_parser = values::keep())]
    keep: Option<Keep>,
    /// First replay the saved failures in this directory or run folder
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Stop at the first failure
    #[arg(long)]
    fail_fast: bool,
    /// Fail if a conjecture is refuted or never tested, or if a signal stops the run
    #[arg(long)]
    strict: bool,
    /// The form of the summary
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

impl Externals {
    pub(super) fn choices(self) -> Choices {
        let Self { strategy_plugin, check_plugin, timeout } = self;
        Choices {
            strategy_plugins: strategy_plugin,
            check_plugins: check_plugin,
            timeout,
            ..Choices::default()
        }
    }
}

impl ChoiceFlags {
    pub(super) fn choices(self) -> Choices {
        let Self { strategy, conjecture, externals, dim, margin, without } = self;
        let conjectures = named("conjecture", &conjecture);
        Choices {
            strategies: strategy,
            conjectures,
            dim: dim.map(usize::from),
            margin,
            without,
            ..externals.choices()
        }
    }
}

impl RunFlags {
    pub(super) fn request(self, cases: Cases) -> Request {
        let Self {
            time,
            choices,
            jobs,
            out,
            resume,
            shard,
            keep,
            corpus,
            fail_fast,
            strict,
            format,
        } = self;
        let (choices, jobs) = (choices.choices(), jobs.count());
        Request {
            cases,
            choices,
            time,
            jobs,
            out,
            resume,
            shard,
            keep,
            corpus,
            fail_fast,
            strict,
            format,
        }
    }

    pub(super) fn run(self, cases: Cases, registry: &Registry) -> Result<Held> {
        signals::watch(Response::Finish)?;
        let ended = self.request(cases).run(registry)?;
        output::print(ended.summary)?;
        output::note(format!(
            "Done in {:.2} s. Report: {}",
            ended.time.as_secs_f64(),
            ended.page.display()
        ));
        if !ended.is_finished {
            output::note("To go on, repeat the command with --resume and this folder as --out.");
        }
        Ok(ended.has_passed)
    }
}
