//! What is kept of one case.

use std::borrow::Cow;
use std::num::NonZeroI64;

use lct_algebra::{
    Any, AnyRay, Decomposition, DecompositionOf, Degree, Description, Families, Field, Rational,
    Scope, Three,
};
use lct_questions::{Caveat, Value};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use crate::Manifest;

/// One case of a run. Plugins are named by their positions in the run's [`Manifest`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The number of the case.
    pub index: u64,
    /// The width of the window.
    pub window: u32,
    /// The sum of the last column.
    pub rank: Rational,
    /// Whether the table came with a module.
    pub has_module: bool,
    /// The dimension of the polytope of decompositions; `None` outside the cone, and above dimension 2.
    pub freedom: Option<u32>,
    /// What a case of dimension 3 adds.
    pub solid: Option<Box<RowOfThree>>,
    /// What a case of a run above dimension 2 has. Before format 4, dimension 3 has none.
    pub higher: Option<Box<RowOfAny>>,
    /// The most rays on which two valid answers differ.
    pub disagreement: u32,
    /// What failed that is no strategy's fault.
    pub fault: Option<Fault>,
    /// One for each strategy.
    pub answers: SmallVec<[Answer; 4]>,
    /// For each conjecture, whether it held; `None` where it does not apply.
    pub conjectures: SmallVec<[Option<bool>; 16]>,
    /// The case as JSON, where its generator cannot be asked again.
    pub case: Option<Box<str>>,
    /// Where terms are kept, each with the position of its strategy. They are written but not read back.
    terms: Box<[(usize, AnyRay, Rational)]>,
    /// The valid answer of each strategy, which is written like the terms.
    #[deprecated = "use `Row::keep_terms`"]
    pub decompositions: Box<[Option<Decomposition>]>,
    /// What only a run of format 4 keeps. It is `None` where there is nothing to keep.
    #[doc(hidden)]
    pub details: Option<Box<Details>>,
}

/// What few rows have, and so takes no room in the others.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Details {
    /// The strategy that ran the algorithm of `chain`, although it is not `chain`.
    pub uses_chain: Option<usize>,
    /// The positions of those of [`Manifest::separating`] that gave a separator, among all strategies.
    pub separated: SmallVec<[u8; 4]>,
    /// The positions of the user's rays that the sum of `own-rays` has, rising.
    pub used_rays: Vec<u32>,
    /// Each with the position of its conjecture.
    pub caveats: SmallVec<[(u8, Caveat); 4]>,
    /// The value of each measure, and what there is to say of it.
    pub measures: SmallVec<[(Value, Option<Caveat>); 2]>,
    /// What its list calls the case.
    pub name: Option<Box<str>>,
    /// What a member of a list was read as.
    pub kind: Option<MemberKind>,
    /// The limit that the table of a member is past. Then it has no window, rank or fingerprint.
    pub no_table: Option<Box<str>>,
    /// The row of such a member holds nothing else but its name and its JSON.
    pub left_out: Option<Box<LeftOut>>,
    /// Such a row is counted, and is not stored.
    pub passed_over: Option<PassedOver>,
}

/// Why a member is no case, though nothing is wrong with it.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum PassedOver {
    WhereIsFalse,
    WhereIsNull(Option<Caveat>),
    IdealIsNull(Option<Caveat>),
}

/// What a member of a list is, and the field that its table was computed over.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct MemberKind {
    pub name: Cow<'static, str>,
    /// A bare table has none.
    pub characteristic: Option<u64>,
}

impl MemberKind {
    #[inline]
    pub fn of(case: &Description) -> Self {
        Self { name: case.kind().into(), characteristic: case.field().map(Field::characteristic) }
    }
}

/// Why a member of a list was not tested.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LeftOut {
    /// With its file and line.
    pub cause: String,
    /// If not, it could not be read, or is past a limit.
    pub is_above_dim: bool,
}

/// What is kept of a case of dimension 3, beyond what any case has.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct RowOfThree {
    /// The least margin of a decomposition, if there is one within the run's.
    pub margin: Option<u32>,
    /// The families that the first valid answer uses.
    pub families: Families,
    /// A hash of the table up to a twist, by which distinct tables can be counted.
    pub fingerprint: i64,
    /// In place of [`Row::decompositions`].
    #[deprecated = "use `Row::keep_terms`"]
    pub decompositions: Box<[Option<DecompositionOf<Three>>]>,
}

/// The earlier name of [`RowOfThree`].
#[deprecated = "renamed to `RowOfThree`"]
pub type Solid = RowOfThree;
/// The earlier name of [`RowOfAny`].
#[deprecated = "renamed to `RowOfAny`"]
pub type Higher = RowOfAny;

/// What is kept of a case above dimension 2, beyond what any case has.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct RowOfAny {
    /// The last column that is not zero. Like the next two, it is `None` for the zero table.
    pub dimension: Option<u32>,
    /// The first. Like the next, it is `None` outside the cone.
    pub depth: Option<u32>,
    /// The largest i + n with hⁱ(n) ≠ 0.
    pub regularity: Option<Degree>,
    /// Whether the table is in the cone, where that is known.
    pub in_cone: Option<bool>,
    /// A hash of the table up to a twist, by which distinct tables can be counted.
    pub fingerprint: i64,
    /// In place of [`Row::decompositions`].
    #[deprecated = "use `Row::keep_terms`"]
    pub decompositions: Box<[Option<DecompositionOf<Any>>]>,
}

/// What is kept of one strategy's answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answer {
    /// Whether it is valid.
    pub status: Status,
    /// Valid answers with the same class are equal. Classes count from 0.
    pub class: u8,
    /// Whether a valid answer is only right from a floor up.
    pub has_floor: bool,
    /// The number of terms of a valid answer.
    pub terms: u32,
    /// The largest denominator of a valid answer, unless it is 2⁶³ or more.
    pub denominator: Option<NonZeroI64>,
}

/// How a strategy did on a case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// Its answer passed every check.
    Ok,
    /// It does not apply.
    Skipped,
    /// Its answer failed this theorem.
    Wrong(u8),
    /// It panicked, exited or broke the protocol.
    Crashed,
    /// It ran out of time.
    Timeout,
}

/// A failure of the case as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// The generator gave no case.
    Generator,
    /// A check panicked, which neither confirms nor refutes what it states.
    Crashed,
    /// This theorem failed.
    Theorem(u8),
    /// A theorem failed that has a column of its own.
    Counted(CountedCheck),
}

/// A position in [`Manifest::conjectures`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CountedCheck(pub u8);

impl CountedCheck {
    fn name(self, manifest: &Manifest) -> &str {
        manifest.conjectures.get_index(self.0.into()).map_or("", |(name, _)| name)
    }
}

impl Status {
    pub(crate) const NAMES: [&str; 5] = ["ok", "skipped", "wrong", "crashed", "timeout"];

    pub(crate) fn position(self) -> usize {
        match self {
            Self::Ok => 0,
            Self::Skipped => 1,
            Self::Wrong(_) => 2,
            Self::Crashed => 3,
            Self::Timeout => 4,
        }
    }

    /// `ok`, `skipped`, `wrong`, `crashed` or `timeout`.
    pub fn name(self) -> &'static str {
        Self::NAMES[self.position()]
    }

    /// The check that failed, if any. A crash and a timeout go by those names.
    #[inline]
    pub(crate) fn check(self, manifest: &Manifest) -> Option<&str> {
        match self {
            Self::Ok | Self::Skipped => None,
            Self::Wrong(theorem) => Some(&manifest.theorems[usize::from(theorem)]),
            Self::Crashed | Self::Timeout => Some(self.name()),
        }
    }
}

impl Fault {
    /// The name under which a generator's failure is counted.
    pub const GENERATOR: &str = "generator";

    pub(crate) fn check(self, manifest: &Manifest) -> &str {
        match self {
            Self::Generator => Self::GENERATOR,
            Self::Crashed => Status::Crashed.name(),
            Self::Theorem(theorem) => &manifest.theorems[usize::from(theorem)],
            Self::Counted(check) => check.name(manifest),
        }
    }
}

fn terms_of<'a, D: Scope>(
    answers: impl Iterator<Item = Option<&'a DecompositionOf<D>>>,
) -> impl Iterator<Item = (usize, AnyRay, &'a Rational)> {
    answers.enumerate().flat_map(|(s, answer)| {
        answer
            .into_iter()
            .flat_map(DecompositionOf::terms)
            .map(move |term| (s, D::widen(&term.ray), &term.coefficient))
    })
}

impl Answer {
    /// Whether it is valid, and adds up to the whole table.
    pub fn is_exact(&self) -> bool {
        self.status == Status::Ok && !self.has_floor
    }

    /// An answer with this status and no terms.
    #[inline]
    pub fn new(status: Status) -> Self {
        Self { status, class: 0, has_floor: false, terms: 0, denominator: None }
    }
}

impl Row {
    /// The row of a case about which nothing is known yet.
    #[inline]
    #[allow(deprecated)]
    pub fn new(index: u64) -> Self {
        Self {
            index,
            window: 0,
            rank: lct_algebra::fraction(0, 1),
            has_module: false,
            freedom: None,
            solid: None,
            higher: None,
            disagreement: 0,
            fault: None,
            answers: SmallVec::new(),
            conjectures: SmallVec::new(),
            case: None,
            decompositions: Box::default(),
            terms: Box::default(),
            details: None,
        }
    }

    /// What its list calls the case.
    pub fn name(&self) -> Option<&str> {
        self.details.as_ref()?.name.as_deref()
    }

    #[doc(hidden)]
    #[inline]
    pub fn left_out(&self) -> Option<&LeftOut> {
        self.details.as_ref()?.left_out.as_deref()
    }

    #[doc(hidden)]
    #[inline]
    pub fn passed_over(&self) -> Option<PassedOver> {
        self.details.as_ref()?.passed_over
    }

    /// In a search, the value that it looks at.
    #[doc(hidden)]
    #[inline]
    pub fn objective(&self) -> Option<&Value> {
        Some(&self.details.as_ref()?.measures.first()?.0)
    }

    /// The limit that the table is past, if it is. Then the window and the rank mean nothing.
    #[inline]
    pub fn no_table(&self) -> Option<&str> {
        self.details.as_ref()?.no_table.as_deref()
    }

    /// Whether it is the row of a case, and that got its table.
    #[doc(hidden)]
    #[inline]
    pub fn has_table(&self) -> bool {
        self.fault != Some(Fault::Generator)
            && self.left_out().is_none()
            && self.no_table().is_none()
    }

    /// Whether the strategy at this position, which is one of [`Manifest::separating`], gave a separator.
    pub fn is_separated(&self, strategy: usize) -> bool {
        let mut separated = self.details.iter().flat_map(|details| &details.separated);
        separated.any(|&position| usize::from(position) == strategy)
    }

    /// The caveat on the verdict of the conjecture at this position.
    #[doc(hidden)]
    pub fn caveat(&self, conjecture: usize) -> Option<Caveat> {
        let mut caveats = self.details.as_ref()?.caveats.iter();
        caveats.find(|(place, _)| usize::from(*place) == conjecture).map(|&(_, caveat)| caveat)
    }

    /// Whether the agreement of two strategies would be evidence: both sums are exact and of the usual rays, and neither
    /// strategy ran the other's algorithm. Before format 4 that was not recorded, and is assumed.
    pub(crate) fn can_compare(&self, a: usize, b: usize, manifest: &Manifest) -> bool {
        let uses_chain = |s: usize| match manifest.has_details() {
            true => self.details.as_ref().is_some_and(|details| details.uses_chain == Some(s)),
            false => manifest.strategies[s] == "greedy",
        };
        let shares =
            |s: usize, other: usize| uses_chain(s) && manifest.strategies[other] == "chain";
        [a, b].iter().all(|&s| self.answers[s].is_exact() && manifest.has_usual_rays(s))
            && !shares(a, b)
            && !shares(b, a)
    }

    /// Keeps the terms of the valid answer of each strategy.
    pub fn keep_terms<'a, D: Scope>(
        &mut self,
        answers: impl Iterator<Item = Option<&'a DecompositionOf<D>>>,
    ) {
        self.terms =
            terms_of(answers).map(|(s, ray, coefficient)| (s, ray, coefficient.clone())).collect();
    }

    /// Fills the `decompositions` of [`Self::solid`] or [`Self::higher`], if one is set, or else the row's own.
    #[deprecated = "use `Row::keep_terms`"]
    #[allow(deprecated)]
    pub fn keep_answers<'a, D: Scope>(
        &mut self,
        answers: impl Iterator<Item = Option<&'a DecompositionOf<D>>>,
    ) {
        match (&mut self.solid, &mut self.higher) {
            (Some(solid), _) => {
                solid.decompositions = answers.map(|answer| answer?.in_dimension()).collect()
            }
            (_, Some(higher)) => {
                higher.decompositions = answers.map(|answer| answer?.in_dimension()).collect()
            }
            _ => self.decompositions = answers.map(|answer| answer?.in_dimension()).collect(),
        }
    }

    /// Every term that is kept, with the position of its strategy.
    #[allow(deprecated)]
    pub(crate) fn terms(&self) -> impl Iterator<Item = (usize, AnyRay, &Rational)> {
        (self.terms.iter().map(|(s, ray, coefficient)| (*s, ray.clone(), coefficient)))
            .chain(terms_of(self.decompositions.iter().map(Option::as_ref)))
            .chain(
                self.solid
                    .iter()
                    .flat_map(|solid| terms_of(solid.decompositions.iter().map(Option::as_ref))),
            )
            .chain(
                self.higher
                    .iter()
                    .flat_map(|higher| terms_of(higher.decompositions.iter().map(Option::as_ref))),
            )
    }

    /// Whether some strategy gave an exact sum.
    pub fn is_finite(&self) -> bool {
        self.answers.iter().any(Answer::is_exact)
    }

    /// Above dimension 2, the hash of the table.
    pub fn fingerprint(&self) -> Option<i64> {
        self.solid
            .as_ref()
            .map(|solid| solid.fingerprint)
            .or(self.higher.as_ref().map(|higher| higher.fingerprint))
            .filter(|_| self.no_table().is_none())
    }

    /// In dimension 3, the least margin of a decomposition.
    pub fn margin(&self) -> Option<u32> {
        self.solid.as_ref()?.margin
    }

    /// Whether the generator, a strategy or a theorem failed. Conjectures do not count.
    #[inline]
    pub fn failed(&self) -> bool {
        self.fault.is_some()
            || self
                .answers
                .iter()
                .any(|answer| !matches!(answer.status, Status::Ok | Status::Skipped))
    }

    /// Whether the case refutes a conjecture.
    #[inline]
    pub fn refutes(&self) -> bool {
        self.conjectures.contains(&Some(false))
    }

    /// The number of different valid answers.
    #[inline]
    pub fn distinct(&self) -> u32 {
        let valid = self.answers.iter().filter(|answer| answer.status == Status::Ok);
        valid.map(|answer| u32::from(answer.class) + 1).max().unwrap_or(0)
    }

    /// The number of terms of the longest valid answer.
    #[inline]
    pub(crate) fn most_terms(&self) -> u32 {
        self.answers.iter().map(|answer| answer.terms).max().unwrap_or(0)
    }

    /// The rank rounded up, where that fits a machine word.
    #[inline]
    pub(crate) fn whole_rank(&self) -> Option<i64> {
        let (numerator, denominator) = (self.rank.numer(), self.rank.denom());
        if denominator.is_one() {
            return numerator.to_i64();
        }
        let rounds_up = u32::from(numerator.is_positive());
        (numerator / denominator + lct_algebra::Int::from(rounds_up)).to_i64()
    }
}
