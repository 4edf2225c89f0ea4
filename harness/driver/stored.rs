//! A case of a stored run, as an expression sees it. What its row does not say is worked out again,
//! and only when it is asked for.

use std::cell::OnceCell;
use std::collections::BTreeMap;
use std::sync::OnceLock;

use lct_algebra::{CaseOf, DecompositionOf, Draft, Error};
use lct_questions::{AnyAnswer, AnyCase, Facts, Memo, Value};
use lct_reports::{Keep, Manifest, Row, RunFolder, Status, StoredPart};
use smallvec::SmallVec;

use super::recall;
use crate::checking::plan::Plan;
use crate::checking::setting::Setting;
use crate::plugins::preparation::restore_fields;
use crate::plugins::source::Source;
use crate::system::panics::catch;

/// What all cases of a run share.
pub(super) struct Run<'a, D: Setting> {
    pub(super) folder: &'a RunFolder,
    pub(super) manifest: &'a Manifest,
    pub(super) source: &'a Source<'a, D>,
    /// The strategies that this program has.
    pub(super) plan: &'a Plan<D>,
}

type Answers<D> = BTreeMap<u64, DecompositionOf<D>>;

/// The stored terms of one part, for each strategy.
pub(super) struct Terms<'a, D: Setting> {
    part: &'a StoredPart<'a>,
    answers: Vec<OnceLock<Result<Answers<D>, Error>>>,
}

impl<'a, D: Setting> Terms<'a, D> {
    pub(super) fn new(part: &'a StoredPart<'a>, manifest: &Manifest) -> Self {
        Self { part, answers: vec![OnceLock::new(); manifest.strategies.len()] }
    }
}

pub(super) struct Stored<'a, D: Setting> {
    run: &'a Run<'a, D>,
    index: u64,
    memo: Memo,
    row: Option<(&'a Row, Option<&'a Terms<'a, D>>)>,
    case: OnceCell<Result<Draft<D>, Error>>,
    /// Where there is no row: a new one, whose answers are those of `run.plan`.
    new_row: OnceCell<Row>,
    answers: SmallVec<[OnceCell<Option<DecompositionOf<D>>>; 4]>,
}

/// The value in `cell`, which `make` supplies the first time.
fn cached<T>(
    cell: &OnceCell<Result<T, Error>>,
    make: impl FnOnce() -> Result<T, Error>,
) -> Result<&T, Error> {
    cell.get_or_init(make).as_ref().map_err(Error::clone)
}

fn no_table() -> Error {
    Error::past("the table", "the run")
}

impl<'a, D: Setting> Stored<'a, D> {
    pub(super) fn new(
        run: &'a Run<'a, D>,
        index: u64,
        row: Option<(&'a Row, Option<&'a Terms<'a, D>>)>,
    ) -> Self {
        let answers = run.manifest.strategies.iter().map(|_| OnceCell::new()).collect();
        Self {
            run,
            index,
            memo: Memo::default(),
            row,
            case: OnceCell::new(),
            new_row: OnceCell::new(),
            answers,
        }
    }

    /// A table that the run did not get is not tried again, unless a word needs it.
    fn draft(&self) -> Result<&Draft<D>, Error> {
        let row = self.row.map(|(row, _)| row);
        let stored = row.and_then(|row| row.case.as_deref());
        cached(&self.case, || {
            let Run { source, manifest, .. } = self.run;
            let draft = match self.lacks_table() {
                true => source.recall_as_drafted(self.index, stored),
                false => source.recall(self.index, stored),
            };
            let mut draft = draft.map_err(Error::Invalid)?;
            restore_fields(&mut draft, manifest, row);
            match row.zip(draft.tabled()) {
                Some((row, case)) if !recall::fits(row, case) => {
                    Err(Error::Invalid(recall::mismatch(self.run.folder, self.index).to_string()))
                }
                _ => Ok(draft),
            }
        })
    }

    fn lacks_table(&self) -> bool {
        self.row.is_some_and(|(row, _)| row.no_table().is_some())
    }

    fn case(&self) -> Result<&CaseOf<D>, Error> {
        self.draft()?.tabled().ok_or_else(no_table)
    }

    /// What the strategies would have said of a case without a table is not known.
    fn require_answers(&self) -> Result<(), Error> {
        if self.lacks_table() && self.run.manifest.decomposes() { Err(no_table()) } else { Ok(()) }
    }

    fn position(&self, strategy: &str) -> Option<usize> {
        self.run.manifest.strategies.iter().position(|name| name == strategy)
    }

    /// The stored row, or else that of judging the case again.
    fn row(&self) -> Result<&Row, Error> {
        if let Some(row) = self.row.map(|(row, _)| row).or(self.new_row.get()) {
            return Ok(row);
        }
        let examination = self.run.plan.examine(self.case()?);
        let row = examination.row(self.index, false);
        for attempt in examination.attempts.iter() {
            if let Some(s) = self.position(attempt.strategy) {
                self.answers[s].get_or_init(|| attempt.valid().cloned());
            }
        }
        Ok(self.new_row.get_or_init(|| row))
    }

    /// The row, if it has what every strategy of the run did.
    fn whole_row(&self) -> Result<&Row, Error> {
        let is_lacking = |name: &&String| self.run.plan.names().all(|own| own != *name);
        match self.run.manifest.strategies.iter().filter(|_| self.row.is_none()).find(is_lacking) {
            Some(plugin) => Err(self.not_stored(plugin)),
            None => self.row(),
        }
    }

    /// Where the verdict of a conjecture stands in [`Self::row`].
    fn verdict(&self, name: &str) -> Result<usize, Error> {
        let place = match self.row {
            Some(_) => self.run.manifest.conjectures.get_index_of(name),
            None => self.run.plan.counted.iter().position(|check| check.name() == name),
        };
        place.ok_or_else(|| Error::Invalid(format!("the check {name} is not run again, and this run kept none of its verdicts; --keep rows would store them")))
    }

    fn not_stored(&self, strategy: &str) -> Error {
        let kept = match self.run.manifest.keep {
            Keep::Summary => "this run kept none of its answers",
            _ => {
                "this run kept only the number of terms and the largest denominator of its answers"
            }
        };
        Error::Invalid(format!(
            "the plugin {strategy} is not run again, and {kept}; --keep terms would store them"
        ))
    }
}

impl<D: Setting> Facts for Stored<'_, D> {
    fn case(&self) -> Result<&dyn AnyCase, Error> {
        Ok(self.draft()?)
    }

    fn memo(&self) -> &Memo {
        &self.memo
    }

    fn has_module(&self) -> Result<bool, Error> {
        self.row.map_or_else(|| Ok(self.case()?.has_module()), |(row, _)| Ok(row.has_module))
    }

    fn freedom(&self) -> Result<Option<u32>, Error> {
        self.row.map_or_else(
            || Ok(D::membership(self.case()?.table()).freedom),
            |(row, _)| Ok(row.freedom),
        )
    }

    fn margin(&self) -> Result<Option<u32>, Error> {
        Ok(self.row()?.margin())
    }

    fn distinct(&self) -> Result<u32, Error> {
        self.require_answers()?;
        Ok(self.whole_row()?.distinct())
    }

    fn is_finite(&self) -> Result<Option<bool>, Error> {
        self.require_answers()?;
        Ok(Some(self.whole_row()?.is_finite()).filter(|_| self.run.manifest.decomposes()))
    }

    fn is_outside(&self) -> Result<bool, Error> {
        // Only a bare table without a valid answer can be.
        if self.has_module()? || self.row.is_some_and(|(row, _)| row.distinct() > 0) {
            return Ok(false);
        }
        Ok(self.run.plan.examine(self.case()?).membership.in_cone() == Some(false))
    }

    fn measured(&self, place: usize) -> Option<&Value> {
        self.row?.0.details.as_ref()?.measures.get(place).map(|(value, _)| value)
    }

    fn origin(&self) -> Option<(u64, &str)> {
        let manifest = self.run.manifest;
        Some((self.index, &manifest.generators[manifest.generator_of(self.index)]))
    }

    fn failed(&self) -> Result<Option<bool>, Error> {
        for name in self.run.manifest.conjectures.keys() {
            self.verdict(name)?;
        }
        Ok(Some(self.whole_row()?.failed()))
    }

    fn holds(&self, conjecture: &str) -> Result<Option<bool>, Error> {
        let place = self.verdict(conjecture)?;
        Ok(self.whole_row()?.conjectures[place])
    }

    fn answer(&self, strategy: &str) -> Result<Option<&dyn AnyAnswer>, Error> {
        self.require_answers()?;
        let Some(s) = self.position(strategy) else { return Ok(None) };
        let own = self.run.plan.strategies.shown().find(|own| own.name() == strategy);
        match (self.row, own) {
            _ if self.answers[s].get().is_some() => {}
            (Some((row, _)), _) if row.answers[s].status != Status::Ok => return Ok(None),
            // The run has checked this answer.
            (Some(_), Some(own)) => {
                let case = self.case()?;
                let answer = catch(|| own.decompose(case)).map_err(Error::Invalid)?;
                self.answers[s].get_or_init(|| answer.ok());
            }
            (Some((_, Some(terms))), None) if self.run.manifest.keep == Keep::Terms => {
                let read = || {
                    terms.part.answers(strategy).map_err(|cause| Error::Invalid(cause.to_string()))
                };
                let stored = terms.answers[s].get_or_init(read).as_ref().map_err(Error::clone)?;
                self.answers[s]
                    .get_or_init(|| Some(stored.get(&self.index).cloned().unwrap_or_default()));
            }
            (None, Some(_)) => drop(self.row()?),
            (_, None) => return Err(self.not_stored(strategy)),
        }
        Ok(self.answers[s].get().and_then(Option::as_ref).map(|answer| answer as &dyn AnyAnswer))
    }

    fn has_sum(&self, strategy: &str) -> Result<Option<bool>, Error> {
        self.require_answers()?;
        let Some(s) = self.position(strategy) else { return Ok(None) };
        let is_at_hand = self.run.plan.names().any(|own| own == strategy);
        match self.row {
            Some((row, _)) if row.answers[s].is_exact() => Ok(Some(true)),
            Some((row, _)) if row.is_separated(s) => Ok(Some(false)),
            // The rows of dimension 3 do not tell a separator of `lp` from a limit.
            Some(_) if !(D::ALWAYS_HAS_DECIDER && is_at_hand) => Ok(None),
            _ if is_at_hand => self.run.plan.examine(self.case()?).evidence().has_sum(strategy),
            _ => Err(self.not_stored(strategy)),
        }
    }

    fn size_of_answer(&self, strategy: &str) -> Option<(u32, i64)> {
        let answer = self.row?.0.answers[self.position(strategy)?];
        Some((answer.terms, answer.denominator.filter(|_| answer.status == Status::Ok)?.get()))
    }
}
