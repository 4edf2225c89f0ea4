//! The JSON of one case, which `decompose` and `replay` print and `failures/` holds.

use indexmap::IndexMap;
use lct_algebra::{Case, Decomposition, Degree, text};
use serde::{Deserialize, Serialize};

/// All that is known about one case. Whatever it presents as a result has been checked.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Dossier {
    /// The non-zero differences, as `(column, degree, value)`.
    pub differences: Vec<(usize, Degree, String)>,
    /// The module in Macaulay2's syntax.
    pub input: Option<String>,
    /// Whether the table is in the cone.
    pub in_cone: bool,
    /// Outside the cone, a facet that is negative on the table.
    pub violated: Option<serde_json::Value>,
    /// Inside the cone, the dimension of the polytope of decompositions.
    pub freedom: Option<u32>,
    /// Each strategy's answer, if it gave a valid one.
    pub decompositions: IndexMap<String, Option<Decomposition>>,
    /// Where the freedom is positive, a decomposition that differs from greedy's.
    pub alternative: Option<Decomposition>,
    /// A monomial module with this table, if any module has it.
    pub realization: Option<String>,
    /// How each strategy did.
    pub strategies: IndexMap<String, Reply>,
    /// The checks that failed.
    pub findings: Vec<Finding>,
    /// What had to be assumed or left out.
    pub notes: Vec<String>,
}

/// How one strategy did.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reply {
    /// The name of its [`Status`](crate::Status).
    pub status: String,
    /// Why there is no valid answer.
    pub reason: Option<String>,
    /// The answer that failed a check.
    pub rejected: Option<Decomposition>,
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
}

impl Finding {
    /// A failure of `check`.
    pub fn new(kind: Kind, check: &str, strategy: Option<&str>, message: String) -> Self {
        Self { kind, check: check.to_owned(), strategy: strategy.map(str::to_owned), message }
    }

    /// Whether this is a failure of that strategy at that check.
    pub fn is(&self, strategy: Option<&str>, check: &str) -> bool {
        self.check == check && self.strategy.as_deref() == strategy
    }

    /// Who failed what, without the message.
    pub fn headline(&self) -> String {
        match (&self.strategy, self.check.as_str(), self.kind) {
            (_, check, Kind::Conjecture) => format!("counterexample to the conjecture {check}"),
            (Some(strategy), "crashed", _) => format!("{strategy} crashed"),
            (Some(strategy), "timeout", _) => format!("{strategy} ran out of time"),
            (Some(strategy), check, _) => format!("{strategy} fails the check {check}"),
            (None, crate::Fault::GENERATOR, _) => "the generator gave no case".to_owned(),
            (None, "crashed", _) => "a check crashed".to_owned(),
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
}

/// A file under `failures/`: the fields of the dossier, and these.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Failure {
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
    pub dossier: Option<Dossier>,
}

impl Failure {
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
}

/// `word` if it is safe in a file name, and otherwise a likeness of it that no other word shares.
fn file_word(word: &str) -> String {
    let safe = |c: &char| c.is_ascii_lowercase() || c.is_ascii_digit() || matches!(c, '-' | '_');
    let kept: String = word.trim_start_matches('-').chars().filter(safe).take(40).collect();
    if kept == word { kept } else { format!("{kept}_{:08x}", crc32fast::hash(word.as_bytes())) }
}

impl Dossier {
    /// A dossier that holds only the case.
    pub fn new(case: &Case) -> Self {
        let differences = case.table().differences().map(|(i, n, value)| (i, n, value.to_string()));
        Self { differences: differences.collect(), input: case.input(), ..Self::default() }
    }

    /// The case, read back. A module past the limits of the reader gives its bare table.
    pub fn case(&self) -> Result<Case, lct_algebra::Error> {
        let read = |input: Option<&str>| {
            text::read_json(
                &serde_json::json!({"differences": self.differences, "input": input}).to_string(),
            )
        };
        Ok(read(self.input.as_deref()).or_else(|_| read(None))?.case)
    }
}
