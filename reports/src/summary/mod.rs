//! What a run found, and its forms other than HTML.

mod above_two;
mod export;
mod failure;
mod latex;
mod markdown;
pub(crate) mod measures;
mod members;
mod search;
mod selection;
pub(crate) mod sheet;
mod sheets;
mod sums;
mod text;
mod two;
mod verdict;

use std::collections::BTreeMap;

pub use search::{Best, Recomputed};
use sheet::grouped;

use lct_algebra::{Scope, Two};

use crate::{CaseReportOf, Error, FailureOf, Manifest, Outcome, Progress, RunFolder, Statistics};

/// The report on a run of dimension 2.
pub type Report = ReportOf<Two>;

/// What a generator, a strategy or a check of the run is.
#[derive(Clone, Debug)]
pub struct Definition {
    pub(crate) kind: &'static str,
    pub(crate) name: String,
    pub(crate) text: String,
}

impl Definition {
    /// `kind` is the heading that it stands under.
    pub fn new(kind: &'static str, name: &str, text: &str) -> Self {
        Self { kind, name: name.to_owned(), text: text.to_owned() }
    }
}

/// Everything that a report shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ReportOf<D: Scope> {
    /// What the names on the page mean.
    pub definitions: Vec<Definition>,
    /// The command that reproduces the run.
    pub command: String,
    /// The same with the strategy `products`, if the run could have had that and has not.
    pub with_products: Option<String>,
    /// The command that replays a case, but for its index.
    pub replay: String,
    /// The objects within the bounds of an enumeration whose dimension is above the run's.
    pub left_out: u64,
    /// What to add to the verdict about the bounds of an enumeration.
    pub scope: Vec<String>,
    /// The reports of the notable cases, by index.
    pub notable: BTreeMap<u64, CaseReportOf<D>>,
    /// That of a search.
    #[doc(hidden)]
    pub best: Option<Best<D>>,
    /// Its path, as a shell takes it.
    folder: String,
    pub(crate) manifest: Manifest,
    pub(crate) progress: Progress,
    pub(crate) statistics: Statistics,
    pub(crate) failures: Vec<FailureOf<D>>,
}

impl<D: Scope> ReportOf<D> {
    /// The report on `folder`, whose totals these are.
    pub fn new(
        folder: &RunFolder,
        progress: Progress,
        statistics: Statistics,
    ) -> Result<Self, Error> {
        let path = folder.path().to_string_lossy();
        Ok(Self {
            folder: shlex::try_quote(&path).unwrap_or_default().into_owned(),
            definitions: Vec::new(),
            command: String::new(),
            with_products: None,
            replay: String::new(),
            left_out: 0,
            scope: Vec::new(),
            notable: folder.notable_of()?,
            best: None,
            manifest: folder.manifest().clone(),
            progress,
            statistics,
            failures: folder.failures_of()?,
        })
    }

    /// The totals.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    pub(crate) fn has_decomposed(&self) -> bool {
        self.manifest.decomposes() && self.statistics.tested() > 0
    }

    /// Whether there are two strategies to agree or differ.
    pub(crate) fn compares(&self) -> bool {
        let tallies = self.statistics.strategies.iter().enumerate();
        tallies
            .filter(|&(s, tally)| !tally.terms.is_empty() && self.manifest.has_usual_rays(s))
            .count()
            > 1
    }

    /// Above dimension 2, which answers are compared.
    pub(crate) fn comparison_rule(&self) -> Option<&'static str> {
        (self.compares() && self.manifest.dimension_of_setting() > 2).then_some(match self.manifest.has_details() {
            true => "Two answers are compared only if they are independent: both are finite sums, and greedy did not fall back on chain.",
            false => "Only finite sums are compared, and not greedy's with chain's: this run did not record where greedy fell back on chain.",
        })
    }

    /// How many tables are zero, if any is. Those are the ones whose answers have no terms.
    pub(crate) fn zero_tables(&self) -> Option<String> {
        let tallies = self.statistics.strategies.iter();
        let zero = tallies
            .clone()
            .filter_map(|tally| tally.terms.first().copied())
            .max()
            .filter(|&zero| zero > 0)?;
        let is_all =
            tallies.clone().any(|tally| tally.statuses.first() == Some(&self.statistics.tested()));
        Some(format!(
            "{}{} of the tables {} zero.",
            if is_all { "" } else { "At least " },
            grouped(zero),
            if zero == 1 { "is" } else { "are" }
        ))
    }

    pub(crate) fn finished(&self) -> bool {
        self.progress.outcome == Outcome::Finished
    }

    /// Whether shares are exact counts, and so have no confidence intervals.
    pub(crate) fn exact(&self) -> bool {
        !self.manifest.is_sample()
    }

    /// What the shares mean, and what they do not.
    pub(crate) fn caveat(&self) -> &'static str {
        if self.manifest.family.is_some() {
            "Shares are exact counts over the list."
        } else if self.manifest.search.is_some() {
            "Shares describe the steps of the search, which are no sample."
        } else if self.exact() {
            "Shares are exact counts over the objects enumerated, not facts about \"a random module\"."
        } else {
            "Shares describe the generators' distribution, not \"a random module\"."
        }
    }

    /// The smallest saved failure of each group.
    pub(crate) fn smallest_failures(&self) -> Vec<&FailureOf<D>> {
        let groups = self
            .failures
            .chunk_by(|a, b| a.finding.is(b.finding.strategy.as_deref(), &b.finding.check));
        let size = |failure: &&FailureOf<D>| {
            failure.dossier.as_ref().map(|case_report| case_report.differences.len())
        };
        groups.filter_map(|group| group.iter().min_by_key(size)).collect()
    }
}
