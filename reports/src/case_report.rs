//! The JSON of one case, which `decompose` and `replay` print and `failures/` holds.

use indexmap::IndexMap;
use lct_algebra::{
    Candidate, CaseOf, DecompositionOf, Degree, Description, Fields, SUBJECT_KEYS, Scope,
    Separator, TableOf, Two, text,
};
use lct_questions::Caveat;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::own_ring::{stored_description, stored_over_own_ring};
use crate::setting::{CANDIDATES, Setting};

/// The report of a case of dimension at most 2.
pub type CaseReport = CaseReportOf<Two>;
/// The earlier name of [`CaseReport`].
#[deprecated = "renamed to `CaseReport`"]
pub type Dossier = CaseReport;
/// The earlier name of [`CaseReportOf`].
#[deprecated = "renamed to `CaseReportOf`"]
pub type DossierOf<D> = CaseReportOf<D>;
/// How one strategy did on such a case.
pub type Reply = ReplyOf<Two>;
/// A saved failure on such a case.
pub type Failure = FailureOf<Two>;

/// All that is known about one case. Whatever it presents as a result has been checked.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(bound = "", remote = "Self")]
#[non_exhaustive]
pub struct CaseReportOf<D: Scope> {
    /// What its file calls the case.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// The line at which its file assigns it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    /// The part of its file that gave it, unless `input` is all of that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub excerpt: Option<text::Excerpt>,
    /// `graph6` for a graph or `facets` for a complex, and what else gives it back.
    #[serde(flatten, deserialize_with = "read_subject")]
    pub subject: Fields,
    /// The further fields of the case's own JSON.
    #[serde(default, skip_serializing_if = "Fields::is_empty")]
    pub fields: Fields,
    /// The non-zero differences, as `(column, degree, value)`. Without a table they are written as null.
    #[serde(deserialize_with = "null_as_default")]
    pub differences: Vec<(usize, Degree, String)>,
    /// The limit that the table is past, if it is.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub no_table: Option<String>,
    /// The module in Macaulay2's syntax.
    pub input: Option<String>,
    /// `macaulay2`, where the table is Macaulay2's, of a module that this program cannot compute with.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub table_from: Option<String>,
    /// The last column that is not zero. Like the next three, it is `None` for the zero table.
    pub dimension: Option<usize>,
    /// The first column that is not zero. Like the next two, it is `None` outside the cone.
    pub depth: Option<usize>,
    /// The largest i + n with hⁱ(n) ≠ 0.
    pub regularity: Option<Degree>,
    /// Whether the depth is the dimension.
    pub cohen_macaulay: Option<bool>,
    /// The Hilbert series, in Macaulay2's syntax.
    pub hilbert_series: Option<String>,
    /// Whether the table is known to be in the cone. It is written as [`Self::membership`].
    #[serde(deserialize_with = "null_as_default")]
    pub in_cone: bool,
    /// In dimension 3, the least margin of a decomposition.
    #[serde(skip_serializing_if = "is_two::<D, _>")]
    pub margin: Option<u32>,
    /// The proof that there is no decomposition within a margin: that of `lp` in dimension 3, or else of `own-rays`
    /// or `products`, if that was chosen.
    #[serde(skip_serializing_if = "is_two::<D, _>")]
    pub separator: Option<Separator>,
    /// From dimension 4 on, the floor of `chain`, unless its sum is exact.
    #[serde(skip_serializing_if = "has_no_floors::<D, _>")]
    pub floor: Option<Degree>,
    /// Outside the cone, a facet or an inequality that is negative on the table.
    pub violated: Option<serde_json::Value>,
    /// Inside the cone, the dimension of the polytope of decompositions.
    pub freedom: Option<u32>,
    /// Each strategy's answer, if it gave a valid one.
    pub decompositions: IndexMap<String, Option<DecompositionOf<D>>>,
    /// Where the freedom is positive, a decomposition that differs from greedy's.
    pub alternative: Option<DecompositionOf<D>>,
    /// A valid decomposition, where a strategy failed and none gave one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reference: Option<DecompositionOf<D>>,
    /// The polytope of all decompositions, where it was asked for. It is not read back.
    #[serde(flatten, skip_deserializing)]
    pub all: Option<AllDecompositions>,
    /// A monomial module with this table, if any module has it.
    pub realization: Option<String>,
    /// How each strategy did.
    pub strategies: IndexMap<String, ReplyOf<D>>,
    /// The strategy that fell back on the algorithm of `chain`, if one did.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub uses_chain: Option<String>,
    /// The conjectures and measures that were typed, by name. They are not stored.
    #[serde(skip)]
    pub statements: IndexMap<String, String>,
    /// For each open conjecture, whether it holds; `None` where it does not apply.
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub conjectures: IndexMap<String, Option<bool>>,
    /// The value of each measure: true, false, null, a number or a text as a string, or an array of values.
    #[serde(default, skip_serializing_if = "Fields::is_empty")]
    pub measures: Fields,
    /// The names of the measures that are Betti tables.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub betti_tables: Vec<String>,
    /// Why some of those verdicts and values are missing, or say less than they seem to.
    #[doc(hidden)]
    #[serde(default, skip_serializing_if = "IndexMap::is_empty")]
    pub caveats: IndexMap<String, Caveat>,
    /// The checks that failed.
    pub findings: Vec<Finding>,
    /// What had to be assumed or left out.
    pub notes: Vec<String>,
    /// What else the user may have meant.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub advice: Vec<String>,
}

fn is_two<D: Scope, T>(_: &T) -> bool {
    Setting::of(D::HIGHEST) == Setting::Two
}

fn has_no_floors<D: Scope, T>(_: &T) -> bool {
    Setting::of(D::HIGHEST) != Setting::Any
}

impl<D: Scope> Serialize for CaseReportOf<D> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = Self::serialize(self, serde_json::value::Serializer)
            .map_err(serde::ser::Error::custom)?;
        fields["in_cone"] = self.membership().into();
        if self.no_table.is_some() {
            fields["differences"] = serde_json::Value::Null;
        }
        fields.serialize(serializer)
    }
}

impl<'de, D: Scope> Deserialize<'de> for CaseReportOf<D> {
    fn deserialize<S: Deserializer<'de>>(deserializer: S) -> Result<Self, S::Error> {
        Self::deserialize(deserializer)
    }
}

fn read_subject<'de, S: Deserializer<'de>>(deserializer: S) -> Result<Fields, S::Error> {
    let mut fields = Fields::deserialize(deserializer)?;
    fields.retain(|key, _| SUBJECT_KEYS.contains(&key.as_str()));
    Ok(fields)
}

fn null_as_default<'de, S: Deserializer<'de>, T: Deserialize<'de> + Default>(
    deserializer: S,
) -> Result<T, S::Error> {
    Option::deserialize(deserializer).map(Option::unwrap_or_default)
}

/// What `--all` finds. Each part is `None` where it is past a limit.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct AllDecompositions {
    /// Each ray that some decomposition uses.
    pub ranges: Option<Vec<CoefficientRange>>,
    /// What every decomposition holds: each ray with its least coefficient, where that is positive.
    pub shared: Option<DecompositionOf<Two>>,
    /// A vertex with the fewest terms. No decomposition has fewer.
    pub shortest: Option<DecompositionOf<Two>>,
    /// Where not all vertices were found, the shortest decomposition that was met. There may be a shorter.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shortest_met: Option<DecompositionOf<Two>>,
    /// The vertices, shortest first.
    pub vertices: Option<Vec<DecompositionOf<Two>>>,
}

/// The coefficients that a ray has in the decompositions of a table.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CoefficientRange {
    /// The ray.
    #[serde(flatten)]
    pub ray: Candidate,
    /// The least, unless finding it is past a limit.
    pub min: Option<String>,
    /// The greatest.
    pub max: String,
}

impl CoefficientRange {
    /// The range with these ends.
    pub fn new(ray: Candidate, min: Option<String>, max: String) -> Self {
        Self { ray, min, max }
    }
}

/// How one strategy did.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(bound = "")]
#[non_exhaustive]
pub struct ReplyOf<D: Scope> {
    /// The name of its [`Status`](crate::Status).
    pub status: String,
    /// Why there is no valid answer.
    pub reason: Option<String>,
    /// The answer that failed a check.
    pub rejected: Option<DecompositionOf<D>>,
    /// The floor of a valid answer that is not exact.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub floor: Option<Degree>,
    /// Of `products` or `own-rays`, the proof that there is no sum of its rays within a margin.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub separator: Option<Separator>,
}

/// What it means when a check fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Kind {
    /// A failure is a counterexample. It is counted, and fails the run only under `--strict`.
    Conjecture,
    /// A failure is a fault in a program, and fails the run.
    Theorem,
}

/// One check that failed on one case.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Finding {
    /// The kind of the check.
    pub kind: Kind,
    /// Its name; or `crashed`, `timeout` or `generator`.
    pub check: String,
    /// The strategy at fault, if one is.
    pub strategy: Option<String>,
    /// What went wrong.
    pub message: String,
    /// The conjecture, if it was typed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub statement: Option<String>,
    /// Whether the statement is false only as no finite sum was found, which refutes nothing.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub no_sum_found: bool,
    /// A script with which Macaulay2 computes the quantities in the message by itself.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub macaulay2: Option<String>,
}

impl Finding {
    /// A failure of `check`.
    pub fn new(kind: Kind, check: &str, strategy: Option<&str>, message: String) -> Self {
        Self {
            kind,
            check: check.to_owned(),
            strategy: strategy.map(str::to_owned),
            message,
            statement: None,
            no_sum_found: false,
            macaulay2: None,
        }
    }

    /// Whether this is a failure of that strategy at that check.
    pub fn is(&self, strategy: Option<&str>, check: &str) -> bool {
        self.check == check && self.strategy.as_deref() == strategy
    }

    /// `failed` for a check, `refuted` for a conjecture, or `unconfirmed` where a search found nothing.
    pub fn word(&self) -> &'static str {
        match self.kind {
            Kind::Theorem => "failed",
            Kind::Conjecture if self.no_sum_found => "unconfirmed",
            Kind::Conjecture => "refuted",
        }
    }

    /// Who failed what, without the message.
    pub fn headline(&self) -> String {
        match (&self.strategy, self.check.as_str(), self.kind) {
            (_, CANDIDATES, Kind::Conjecture) => {
                format!("counterexample to {CANDIDATES}, as it was restricted")
            }
            (_, check, Kind::Conjecture) if self.no_sum_found => {
                format!(
                    "no finite sum was found to confirm the {}",
                    crate::layout::conjecture(check, self.statement.as_deref())
                )
            }
            (_, check, Kind::Conjecture) => {
                format!(
                    "counterexample to the {}",
                    crate::layout::conjecture(check, self.statement.as_deref())
                )
            }
            (Some(strategy), "crashed", _) => format!("{strategy} crashed"),
            (Some(strategy), "timeout", _) => format!("{strategy} ran out of time"),
            (Some(strategy), check, _) => format!("{strategy} fails the check {check}"),
            (None, crate::Fault::GENERATOR, _) => "the generator gave no case".to_owned(),
            (None, "crashed", _) => "a check crashed, or could not be decided".to_owned(),
            (None, check, _) => format!("the check {check} fails"),
        }
    }
}

/// Where a saved failure came from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Origin {
    /// The seed of the run.
    pub seed: u64,
    /// The size of the run.
    pub size: u32,
    /// The index of the case, unless it is from a corpus.
    pub index: Option<u64>,
    /// Its generator, likewise.
    pub generator: Option<String>,
    /// Its file, if it is from a corpus.
    pub corpus: Option<String>,
    /// Its window before shrinking.
    pub window: usize,
    /// Whether it had no table before shrinking, and so no window.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub no_table: bool,
    /// Its module before shrinking, if that is short.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub input: Option<String>,
    /// Its name in its family.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// Its [graph or complex](CaseReportOf::subject) before shrinking.
    #[serde(flatten, deserialize_with = "read_subject")]
    pub subject: Fields,
    /// That in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
    /// What went wrong before shrinking.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    /// The [script](Finding::macaulay2) for that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub macaulay2: Option<String>,
}

/// A file under `failures/`: the fields of the report, and these.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(bound = "")]
#[non_exhaustive]
pub struct FailureOf<D: Scope> {
    /// What failed.
    #[serde(rename = "failure")]
    pub finding: Finding,
    /// The case before shrinking.
    pub origin: Origin,
    /// Whether shrinking went on until no smaller candidate failed.
    pub minimal: bool,
    /// A command that shows the failure again.
    pub reproduce: String,
    /// The shrunk case; `None` where the generator gave none.
    #[serde(skip)]
    pub dossier: Option<CaseReportOf<D>>,
}

impl<D: Scope> FailureOf<D> {
    /// A failure with no case yet.
    pub fn new(finding: Finding, origin: Origin) -> Self {
        Self { finding, origin, minimal: false, reproduce: String::new(), dossier: None }
    }

    /// The name of its file, which is the same for the same check on the same case.
    pub fn file_name(&self) -> String {
        let place = self.origin.index.map(|index| index.to_string());
        let place = place.unwrap_or_else(|| {
            format!("corpus {}", self.origin.corpus.as_deref().unwrap_or_default())
        });
        let words = [self.finding.strategy.as_deref(), Some(&self.finding.check), Some(&place)];
        words.into_iter().flatten().map(file_word).collect::<Vec<_>>().join(".") + ".json"
    }

    /// The scripts for Macaulay2, each with its path in the run folder: for the case as it was found, and
    /// for what shrinking made of it.
    pub(crate) fn scripts(&self) -> Vec<(String, &str)> {
        let found = self.origin.macaulay2.as_deref();
        let shrunk = self.finding.macaulay2.as_deref();
        let name = self.file_name();
        let named = |ending: &str, script| {
            (format!("macaulay2/{}{ending}", name.trim_end_matches(".json")), script)
        };
        let shrunk = shrunk
            .filter(|&shrunk| Some(shrunk) != found)
            .map(|script| named(".shrunk.m2", script));
        found.map(|script| named(".m2", script)).into_iter().chain(shrunk).collect()
    }

    /// The path of the script for the case that is saved, which is the shrunk one.
    pub(crate) fn script_of_saved_case(&self) -> Option<String> {
        let script = self.finding.macaulay2.as_deref()?;
        self.scripts().into_iter().find(|(_, own)| *own == script).map(|(path, _)| path)
    }
}

/// The value of a user's JSON text. One with a number that would be rounded stays text.
fn as_written(json: &str) -> serde_json::Value {
    let is_exact = |number: &str| {
        number.parse::<i64>().is_ok() || number.bytes().filter(u8::is_ascii_digit).count() <= 15
    };
    let is_safe = json.starts_with('"')
        || json.split(|c: char| !c.is_ascii_digit() && c != '.').all(is_exact);
    serde_json::from_str(json).ok().filter(|_| is_safe).unwrap_or_else(|| json.into())
}

/// `word` if it is safe in a file name, and otherwise a likeness of it that no other word shares.
fn file_word(word: &str) -> String {
    let safe = |c: &char| c.is_ascii_lowercase() || c.is_ascii_digit() || matches!(c, '-' | '_');
    let kept: String = word.trim_start_matches('-').chars().filter(safe).take(40).collect();
    if kept == word { kept } else { format!("{kept}_{:08x}", crc32fast::hash(word.as_bytes())) }
}

impl<D: Scope> CaseReportOf<D> {
    /// A report that holds only the case, and what can be read off its table.
    pub fn new(case: &CaseOf<D>) -> Self {
        let table = case.table();
        Self {
            differences: table
                .differences()
                .map(|(i, n, value)| (i, n, value.to_string()))
                .collect(),
            table_from: case.table_from().map(str::to_owned),
            dimension: table.dimension(),
            depth: table.depth(),
            regularity: table.regularity(),
            cohen_macaulay: table.depth().map(|depth| Some(depth) == table.dimension()),
            hilbert_series: Some(table.hilbert_series()),
            ..Self::of_description(case.description())
        }
    }

    /// A report that holds only what the case is.
    #[doc(hidden)]
    pub fn of_description(case: &Description) -> Self {
        let field = |(key, json): &(String, String)| (key.clone(), as_written(json));
        Self {
            name: case.name().map(str::to_owned),
            subject: case.subject_fields(),
            fields: case.further_fields().iter().map(field).collect(),
            input: case.input(),
            ..Self::default()
        }
    }

    /// Whether the table is in the cone; `None` where that is not known.
    pub fn membership(&self) -> Option<bool> {
        (self.in_cone || self.violated.is_some()).then_some(self.in_cone)
    }

    /// Whether a conjecture applied to the case, and was not empty there.
    pub fn has_tested(&self, conjecture: &str) -> bool {
        self.conjectures.get(conjecture).is_some_and(Option::is_some)
            && self.caveats.get(conjecture) != Some(&Caveat::Empty)
    }

    /// The floor of a strategy's valid answer, unless that is exact.
    pub fn floor_of(&self, strategy: &str) -> Option<Degree> {
        self.strategies.get(strategy)?.floor
    }

    /// The case, read back. A module past the limits of the reader gives its bare table.
    pub fn case(&self) -> Result<CaseOf<D>, lct_algebra::Error> {
        let read = |input: Option<&str>| {
            let differences = self.no_table.is_none().then_some(&self.differences);
            let mut fields = serde_json::json!({"differences": differences, "input": input, "table_from": self.table_from});
            self.subject.iter().for_each(|(key, value)| fields[key] = value.clone());
            text::draft_stored_json(&fields.to_string())?.into_case()
        };
        read(self.input.as_deref()).or_else(|_| read(None))
    }

    /// The table as it is stored, unlike that of [`Self::case`], which is computed again.
    pub(crate) fn table(&self) -> Option<TableOf<D>> {
        let entry = |(i, n, value): &(usize, Degree, String)| Some((*i, *n, value.parse().ok()?));
        let entries: Vec<_> = self.differences.iter().map(entry).collect::<Option<_>>()?;
        TableOf::from_differences(entries).ok().filter(|_| self.no_table.is_none())
    }

    /// What the case is, unless it is a table that nothing here can be computed from.
    pub(crate) fn description(&self) -> Option<Description> {
        self.table_from
            .is_none()
            .then(|| stored_description(self.input.as_deref(), &self.subject))?
    }

    /// The graph or the complex, in words.
    pub(crate) fn subject_in_words(&self) -> Option<String> {
        (!self.subject.is_empty()).then(|| self.description()?.subject()?.description())?
    }

    /// The module, as it is shown to a reader.
    pub(crate) fn shown_input(&self) -> Option<String> {
        Some(stored_over_own_ring(self.input.as_ref()?, &self.subject))
    }

    /// The different valid answers, each with the strategies that gave it.
    pub fn distinct_answers(&self) -> Vec<(Vec<&str>, &DecompositionOf<D>)> {
        let mut distinct: Vec<(Vec<&str>, &DecompositionOf<D>)> = Vec::new();
        for (name, answer) in &self.decompositions {
            let Some(answer) = answer else { continue };
            match distinct.iter_mut().find(|(_, earlier)| *earlier == answer) {
                Some((names, _)) => names.push(name),
                None => distinct.push((vec![name], answer)),
            }
        }
        distinct
    }

    /// The valid decompositions that no strategy gave, each with what to call it.
    pub fn further_answers(&self) -> impl Iterator<Item = (&'static str, &DecompositionOf<D>)> {
        let further = [("valid", &self.reference), ("another", &self.alternative)];
        let given = further.into_iter().filter_map(|(name, answer)| Some((name, answer.as_ref()?)));
        given.filter(|(_, answer)| {
            !self.decompositions.values().flatten().any(|valid| valid == *answer)
        })
    }
}
