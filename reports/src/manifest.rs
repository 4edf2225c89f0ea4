//! `run.json`, which says what a run is, and `progress.json`, which says how far it got.

use std::fmt::{self, Display};
use std::ops::Range;

use indexmap::IndexMap;
use lct_algebra::limits::{Factor, MAX_DIMENSION, MAX_FLOOR_MARGIN, MAX_MARGIN};
use lct_algebra::{CandidateFamily, Candidates};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::layout::{counted, grouped};
use crate::setting::{CANDIDATES, Setting};
use crate::{Aim, Family};

/// Everything that decides the rows of a run.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Manifest {
    /// The version of the folder's format.
    pub format: u32,
    /// The version of the program that began the run.
    pub version: String,
    /// The seed of the samplers.
    pub seed: u64,
    /// The size of the samplers.
    pub size: u32,
    /// The number of cases over all shards; `None` for a run against the clock.
    pub n: Option<u64>,
    /// The budget of a run against the clock, as in `--time`.
    pub time: Option<String>,
    /// What is enumerated; `None` for a sample.
    pub space: Option<Space>,
    /// The user's list, if the cases come from one. Then `n` is `None` until its length is known.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub family: Option<Family>,
    /// What is sought, if the cases are the steps of a search.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub search: Option<Aim>,
    /// `--ideal`: each case is the quotient by it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ideal: Option<String>,
    /// `--where`: only the members on which it is true are cases, and have rows.
    #[serde(default, rename = "where", skip_serializing_if = "Option::is_none")]
    pub filter: Option<String>,
    /// What is recorded of each case, by name.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub measures: IndexMap<String, Measure>,
    /// Case i comes from the generator at i modulo their number.
    pub generators: Vec<String>,
    /// The strategies, in the order of a row's answers.
    pub strategies: Vec<String>,
    /// Those of them that give a sum of a family of rays or a separator, and whose rows say which.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub separating: Vec<String>,
    /// `--rays`.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub rays: Option<crate::Rays>,
    /// The names of the theorems checked.
    pub theorems: Vec<String>,
    /// The names and statements of the conjectures tested.
    pub conjectures: IndexMap<String, String>,
    /// The commands of external generators. They are a record, never to be executed from here.
    pub generator_plugins: IndexMap<String, String>,
    /// The commands of external strategies, likewise.
    pub strategy_plugins: IndexMap<String, String>,
    /// The commands of external checks, likewise.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub check_plugins: IndexMap<String, String>,
    /// The commands of external measures, likewise.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub measure_plugins: IndexMap<String, String>,
    /// The conjectures whose statements are expressions, and so can be tested from this file alone.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub expressions: Vec<String>,
    /// The most that the dimension of a case may be. At [`MAX_DIMENSION`] it bounds only those that are decomposed.
    #[serde(default = "two", skip_serializing_if = "is_two")]
    pub dim: usize,
    /// How far below a table's window `lp` seeks candidates; from dimension 4 on, how far below it the floor lies.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub margin: Option<u32>,
    /// In dimension 3, whether the candidates are unrestricted, so that a table for which `lp` has too
    /// little margin goes on to the finite algorithm.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub any_margin: bool,
    /// In dimension 3, the families of candidates that are left out.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub without: Vec<String>,
    /// `--limit`, unless it is 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub limit: Option<String>,
    /// How much is stored of each case.
    pub keep: Keep,
    /// The part of the run that this folder holds.
    pub shard: Option<Shard>,
    /// The indices held, where shards that ran against the clock were merged.
    pub merged: Option<Vec<Range<u64>>>,
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

fn two() -> usize {
    2
}

fn is_two(dim: &usize) -> bool {
    *dim == 2
}

/// An expression whose value is recorded for each case.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measure {
    /// As it was typed.
    pub expression: String,
    /// It decides the type of the column.
    #[serde(rename = "type")]
    pub(crate) kind: lct_questions::Type,
}

impl Measure {
    #[doc(hidden)]
    pub fn new(expression: &lct_questions::Expression) -> Self {
        Self { expression: expression.text().to_owned(), kind: expression.kind() }
    }
}

/// An enumerator and its bounds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Space {
    /// The enumerator.
    pub name: String,
    /// Its flags without the dashes, and their values; a switch has an empty one.
    pub bounds: IndexMap<String, String>,
}

/// How much a run stores.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Keep {
    /// The statistics, the notable cases and the failures, but no rows.
    Summary,
    /// One row for each case.
    #[default]
    Rows,
    /// The rows, and every term of every valid decomposition.
    Terms,
}

impl Keep {
    /// `summary`, `rows` or `terms`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Summary => "summary",
            Self::Rows => "rows",
            Self::Terms => "terms",
        }
    }
}

/// One of several consecutive blocks of a run, counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub(crate) index: u32,
    pub(crate) count: u32,
}

impl Shard {
    /// The most shards that a run may have.
    pub const MAX_COUNT: u32 = 1_000_000;

    /// Shard `index` of `count`, if there is such a shard.
    pub fn new(index: u32, count: u32) -> Option<Self> {
        (index < count && count <= Self::MAX_COUNT).then_some(Self { index, count })
    }
}

impl Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl Manifest {
    /// The newest format that this crate reads. A run is written in the oldest that can hold it.
    pub const FORMAT: u32 = 5;
    /// The theorems that are listed among [`Self::conjectures`], since each has a column of its own.
    pub const PROVED: [&str; 2] = ["greedy-equals-facet", "integer-is-module"];
    /// The most cases that a run may have.
    pub const MAX_CASES: u64 = 1_000_000_000_000_000_000;
    /// The most strategies that a run may have, and the most theorems.
    pub const MAX_PLUGINS: usize = 200;

    /// A run against the clock with no plugins yet.
    pub fn new(version: &str, seed: u64, size: u32) -> Self {
        Self {
            format: 1,
            version: version.to_owned(),
            seed,
            size,
            n: None,
            time: None,
            space: None,
            family: None,
            search: None,
            ideal: None,
            filter: None,
            measure_plugins: IndexMap::new(),
            measures: IndexMap::new(),
            generators: Vec::new(),
            strategies: Vec::new(),
            separating: Vec::new(),
            rays: None,
            theorems: Vec::new(),
            conjectures: IndexMap::new(),
            generator_plugins: IndexMap::new(),
            strategy_plugins: IndexMap::new(),
            check_plugins: IndexMap::new(),
            expressions: Vec::new(),
            dim: 2,
            margin: None,
            any_margin: false,
            without: Vec::new(),
            limit: None,
            keep: Keep::Rows,
            shard: None,
            merged: None,
        }
    }

    /// A program that knows only an older format would misread the run.
    pub(crate) fn oldest_format(&self) -> u32 {
        match self.setting() {
            _ if !self.separating.is_empty() => 5,
            _ if self.limit.is_some() || self.search.is_some() || self.selects() => 5,
            _ if self.family.is_some() || !self.measures.is_empty() => 4,
            Setting::Two if self.check_plugins.is_empty() && self.expressions.is_empty() => 1,
            Setting::Two => 2,
            Setting::Three if self.strategies.iter().any(|name| name == "lp") => 2,
            _ => 3,
        }
    }

    /// The oldest format that has every column which this program fills in for the run. A program written for an
    /// earlier release fills in fewer, and so gets just [`Self::oldest_format`].
    #[doc(hidden)]
    pub fn fullest_format(&self) -> u32 {
        let has_questions = !self.expressions.is_empty() || !self.measures.is_empty();
        let for_columns = match self.dim {
            _ if self.family.is_some() || has_questions || self.may_keep_products() => 5,
            3.. => 4,
            _ => 1,
        };
        for_columns.max(self.oldest_format())
    }

    /// Whether the answers are sums of the candidates of dimension 3.
    pub(crate) fn has_candidates(&self) -> bool {
        self.setting() == Setting::Three
    }

    /// Whether the strategy at this position writes its sums in the rays of the others, so that they can be compared.
    pub(crate) fn has_usual_rays(&self, strategy: usize) -> bool {
        !self.separating.contains(&self.strategies[strategy])
    }

    /// Whether terms are kept of a strategy that may answer with a product, as any plugin can.
    pub(crate) fn may_keep_products(&self) -> bool {
        self.keep == Keep::Terms
            && self.dimension_of_setting() > 3
            && self.strategies.iter().any(|name| name != "greedy" && name != "chain")
    }

    /// Whether the rows keep [the invariants of their tables](crate::RowOfAny).
    pub(crate) fn has_invariants(&self) -> bool {
        self.setting() == Setting::Any || (self.has_candidates() && self.has_details())
    }

    /// Whether the rows keep their [details](crate::Row::details).
    pub(crate) fn has_details(&self) -> bool {
        self.format >= 4
    }

    /// Whether the rows keep [the kinds of the members](crate::MemberKind), and a member may have no table.
    #[doc(hidden)]
    pub fn has_kinds(&self) -> bool {
        self.has_members() && self.format >= 5
    }

    /// Whether the cases are drawn at random, and not enumerated, listed or searched for.
    #[doc(hidden)]
    #[inline]
    pub fn is_sample(&self) -> bool {
        self.space.is_none() && self.family.is_none() && self.search.is_none()
    }

    /// Whether something is done to each member before it is a case.
    pub(crate) fn selects(&self) -> bool {
        self.ideal.is_some() || self.filter.is_some() || !self.measure_plugins.is_empty()
    }

    /// Whether an index may have something that is no case, and is left out or passed over.
    #[inline]
    pub(crate) fn has_members(&self) -> bool {
        self.family.is_some() || self.search.is_some() || self.selects()
    }

    /// The name and the expression of each `--measure`.
    #[doc(hidden)]
    pub fn typed_measures(&self) -> impl Iterator<Item = (&String, &String)> {
        let measures = self.measures.iter().skip(usize::from(self.search.is_some()));
        measures
            .filter(|(name, _)| !self.measure_plugins.contains_key(*name))
            .map(|(name, measure)| (name, &measure.expression))
    }

    /// What a search maximizes or minimizes.
    #[doc(hidden)]
    pub fn objective(&self) -> Option<&str> {
        Some(&self.search.as_ref().and(self.measures.first())?.1.expression)
    }

    /// What its limits on steps are multiplied by.
    #[doc(hidden)]
    pub fn factor(&self) -> Factor {
        self.limit.as_ref().and_then(|text| text.parse().ok()).unwrap_or(Factor::ONE)
    }

    /// It is false under `--strategy none`.
    pub fn decomposes(&self) -> bool {
        !self.strategies.is_empty()
    }

    /// Whether this one of [`Self::conjectures`] is a theorem.
    pub fn is_proved(&self, name: &str) -> bool {
        (self.setting() == Setting::Two && Self::PROVED.contains(&name))
            || (self.any_margin && name == CANDIDATES)
    }

    /// In dimension 3, the candidates that the run was restricted to, if it was.
    pub fn restriction(&self) -> Option<Candidates> {
        (self.has_candidates() && !self.any_margin).then(|| self.candidates())
    }

    pub(crate) fn setting(&self) -> Setting {
        Setting::of(self.dimension_of_setting())
    }

    /// A dimension whose strategies and rows the run has. Products and a user's rays exist only in those
    /// of dimension 4 and above, whatever [`Self::dim`] is.
    #[doc(hidden)]
    pub fn dimension_of_setting(&self) -> usize {
        if self.separating.is_empty() { self.dim } else { self.dim.max(4) }
    }

    /// The candidates of a run of dimension 3.
    pub fn candidates(&self) -> Candidates {
        let mut candidates = Candidates::default();
        candidates.margin = self.margin.unwrap_or(candidates.margin);
        candidates.without =
            self.without.iter().filter_map(|name| CandidateFamily::named(name)).collect();
        candidates
    }

    /// The indices that the folder is to hold, in order.
    pub fn blocks(&self) -> Vec<Range<u64>> {
        let Shard { index, count } = self.shard.unwrap_or(Shard { index: 0, count: 1 });
        let total = u128::from(self.n.unwrap_or(Self::MAX_CASES));
        let edge = |i: u32| (total * u128::from(i) / u128::from(count)) as u64;
        self.merged
            .clone()
            .unwrap_or_else(|| std::iter::once(edge(index)..edge(index + 1)).collect())
    }

    /// How many cases the folder is to hold; `None` for a run against the clock.
    pub fn planned(&self) -> Option<u64> {
        self.n.map(|_| self.blocks().iter().map(|block| block.end - block.start).sum())
    }

    /// The position in [`Self::generators`] of the one that makes case `index`.
    #[inline]
    pub fn generator_of(&self, index: u64) -> usize {
        (index % self.generators.len() as u64) as usize
    }

    /// One phrase for each option that would give `other` other rows.
    pub fn differences(&self, other: &Self) -> Vec<String> {
        let fields = |manifest: &Self| {
            let mut fields = serde_json::json!(manifest);
            let stated = |(name, statement): (&String, &String)| {
                if manifest.expressions.contains(name) {
                    format!("{name}: {statement}")
                } else {
                    name.clone()
                }
            };
            fields["conjectures"] = manifest.conjectures.iter().map(stated).collect();
            fields["measures"] = manifest
                .measures
                .iter()
                .map(|(name, measure)| format!("{name}: {}", measure.expression))
                .collect();
            fields["family"] = manifest.family.is_some().into();
            if let Some(family) = &manifest.family {
                fields["characteristic"] = family.characteristic.into();
                fields["value"] = family.value.clone().into();
                fields["checksum of the list"] =
                    family.checksum.clone().filter(|_| manifest.shard.is_some()).into();
            }
            fields["search"] = manifest
                .search
                .as_ref()
                .map(|aim| format!("to {} among {}", aim.direction.name(), aim.ground()))
                .into();
            fields["ideal"] = manifest.ideal.clone().into();
            fields["where"] = manifest.filter.clone().into();
            fields["measure_plugins"] = serde_json::json!(manifest.measure_plugins);
            fields["limit"] = manifest.factor().to_string().into();
            fields["rays"] = manifest.rays.as_ref().map(crate::Rays::summary).into();
            fields["separating"] = manifest.separating.clone().into();
            fields["dim"] = manifest.dim.into();
            fields["without"] = manifest.without.clone().into();
            fields["margin"] = manifest.margin.into();
            fields["any_margin"] = manifest.any_margin.into();
            fields["check_plugins"] = serde_json::json!(manifest.check_plugins);
            fields
        };
        let (Value::Object(mine), theirs) = (fields(self), fields(other)) else {
            return Vec::new();
        };
        let deciding = mine.iter().filter(|(key, _)| {
            !["format", "version", "time", "expressions"].contains(&key.as_str())
        });
        let differing = deciding.filter(|(key, value)| theirs[key.as_str()] != **value);
        let shown = |key: &str, value: &Value| match (key, value) {
            ("n", Value::Null) => "left to --time".to_owned(),
            ("shard", Value::Object(shard)) => format!("{}/{}", shard["index"], shard["count"]),
            (_, Value::Null) => "unset".to_owned(),
            _ => value.to_string(),
        };
        differing
            .map(|(key, value)| {
                format!("{key} is {}, not {}", shown(key, &theirs[key.as_str()]), shown(key, value))
            })
            .collect()
    }

    /// Refuses what no run can be, so that nothing later has to.
    pub(crate) fn validate(&self) -> Result<(), &'static str> {
        let repeats = |names: &[String]| (1..names.len()).any(|i| names[..i].contains(&names[i]));
        let lists = [&self.generators, &self.strategies, &self.theorems];
        if self.generators.is_empty()
            || lists.iter().any(|names| names.len() > Self::MAX_PLUGINS || repeats(names))
        {
            return Err("a run needs a generator, and at most 200 distinct plugins of each kind");
        }
        if self.conjectures.len().max(self.measures.len()) > Self::MAX_PLUGINS
            || !self.expressions.iter().all(|name| self.conjectures.contains_key(name))
        {
            return Err(
                "a run has at most 200 conjectures and 200 measures, and each expression is one of the conjectures",
            );
        }
        if !self.separating.iter().all(|name| self.strategies.contains(name))
            || (self.rays.is_some() && self.separating.is_empty())
        {
            return Err("`separating` must name strategies of the run, and one if it has rays");
        }
        let widest = if self.setting() == Setting::Any { MAX_FLOOR_MARGIN } else { MAX_MARGIN };
        if !(2..=MAX_DIMENSION).contains(&self.dim)
            || self.margin.is_some_and(|margin| margin > widest)
            || self.without.iter().any(|name| CandidateFamily::named(name).is_none())
        {
            return Err("there is no such dimension, margin or family");
        }
        if self.limit.as_ref().is_some_and(|text| text.parse::<Factor>().is_err()) {
            return Err("the limit is neither a factor nor `none`");
        }
        if self.search.is_some() && (self.measures.is_empty() || self.keep != Keep::Summary) {
            return Err("a search has a measure, and keeps only its summary");
        }
        if self.shard.is_some_and(|shard| Shard::new(shard.index, shard.count).is_none()) {
            return Err("there is no such shard");
        }
        if self.n.is_some_and(|n| n > Self::MAX_CASES) {
            return Err("n is past the limit of 10^18");
        }
        let edges = self.blocks().into_iter().flat_map(|block| [block.start, block.end]);
        edges
            .chain([Self::MAX_CASES])
            .is_sorted()
            .then_some(())
            .ok_or("the merged blocks are out of order")
    }
}

/// How a run ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Outcome {
    /// It is still running, or it was killed or could not write.
    #[default]
    Unfinished,
    /// It did all its cases, or used up its time.
    Finished,
    /// A signal stopped it.
    Interrupted,
    /// `--time` stopped an enumeration.
    OutOfTime,
    /// `--fail-fast` stopped it.
    FailFast,
    /// A plugin failed on every case that it was given.
    PluginSilent,
    /// Its list broke off, as a pipe does that ends inside a line.
    BrokenList,
}

/// What depends on the clock, and so is kept apart from the rows.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Progress {
    /// How the run ended.
    pub outcome: Outcome,
    /// The cases stored when this was written.
    pub cases: u64,
    /// Whether a refuted conjecture fails the run.
    pub strict: bool,
    /// The saved failures that were replayed first.
    pub corpus_cases: u64,
    /// How many of those failed.
    pub corpus_failed: u64,
    /// How many of those refuted a conjecture.
    pub corpus_refuted: u64,
    /// The files of the corpus, or their items, that could not be replayed.
    #[serde(default, skip_serializing_if = "is_zero")]
    pub corpus_left_out: u64,
    /// The files under `failures/` when the run ended, so that a loss can be told without its rows.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failures: Option<Vec<String>>,
    /// How much of a shard's `--time` is used up, in milliseconds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub milliseconds: Option<u64>,
}

impl Progress {
    /// The sentences that say why `cases` cases are not the whole run, if they are not.
    pub fn shortfall(&self, run: &Manifest, cases: u64) -> Vec<String> {
        let why = match self.outcome {
            Outcome::Finished => None,
            Outcome::Interrupted => Some("it was interrupted"),
            Outcome::OutOfTime => Some("its time ran out"),
            Outcome::FailFast => Some("it stopped at the first failure"),
            Outcome::PluginSilent => Some("a plugin never answered, so it stopped"),
            Outcome::BrokenList => Some("its list broke off"),
            Outcome::Unfinished => Some("it is unfinished (still running, or killed)"),
        };
        let planned =
            run.planned().map(|n| format!(" after {} of {}", grouped(cases), counted(n, "case")));
        let partial =
            why.map(|why| format!("The run is partial: {why}{}.", planned.unwrap_or_default()));
        partial
            .into_iter()
            .chain(run.shard.map(|shard| format!("This is only shard {shard} of the run.")))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shards_tile_the_run() {
        for (n, count) in [(0, 3), (2, 5), (100, 7), (Manifest::MAX_CASES, 11)] {
            let mut manifest = Manifest::new("0", 1, 8);
            manifest.n = Some(n);
            let mut next = 0;
            for index in 0..count {
                manifest.shard = Shard::new(index, count);
                assert_eq!(manifest.blocks()[0].start, next);
                next = manifest.blocks()[0].end;
            }
            assert_eq!(next, n);
        }
    }
}
