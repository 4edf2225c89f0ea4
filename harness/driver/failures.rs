//! Shrinking the first failures of each group, and saving them.

use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use lct_algebra::Case;
use lct_generators::Sample;
use lct_reports::{Dossier, Failure, Fault, Finding, Kind, Origin, Statistics};
use quickcheck::Arbitrary;

use super::Driver;
use crate::judging::certificates::certified;
use crate::judging::judge::Examination;
use crate::system::error::Result;
use crate::system::signals;

/// The most candidates, and the longest time, that one failure gets.
const CANDIDATES: usize = 200_000;
const PATIENCE: Duration = Duration::from_secs(20);

/// A failure as it was first seen. It is kept so, since a flaky one may never happen again.
pub(super) struct Suspect {
    origin: Origin,
    finding: Finding,
    case: Option<(Case, Dossier)>,
}

impl Suspect {
    pub(super) fn new(
        mut origin: Origin,
        finding: &Finding,
        case: &Case,
        examination: &Examination<'_>,
    ) -> Self {
        origin.window = case.table().width();
        Self { origin, finding: finding.clone(), case: Some((case.clone(), examination.dossier())) }
    }

    pub(super) fn without_case(origin: Origin, cause: String) -> Self {
        Self {
            origin,
            finding: Finding::new(Kind::Theorem, Fault::GENERATOR, None, cause),
            case: None,
        }
    }

    /// Whether `finding` is of the same group.
    pub(super) fn is_like(&self, finding: &Finding) -> bool {
        finding.is(self.finding.strategy.as_deref(), &self.finding.check)
    }

    pub(super) fn is_among_first(&self, statistics: &Statistics) -> bool {
        let mut groups = statistics.groups().iter();
        let group = groups.find(|group| self.finding.is(group.strategy.as_deref(), &group.check));
        group.is_some_and(|group| {
            group.first().iter().any(|example| Some(example.index) == self.origin.index)
        })
    }
}

impl Driver<'_> {
    pub(super) fn origin(&self, index: u64) -> Origin {
        let (manifest, mut origin) = (self.folder.manifest(), Origin::default());
        (origin.seed, origin.size, origin.index) = (manifest.seed, manifest.size, Some(index));
        origin.generator = Some(manifest.generators[manifest.generator_of(index)].clone());
        origin
    }
}

pub(super) struct Shrinker<'a>(pub(super) &'a Driver<'a>);

impl Shrinker<'_> {
    /// Sends the failures that an earlier, stopped run counted but did not finish shrinking.
    pub(super) fn unfinished(
        &self,
        statistics: &Statistics,
        suspects: &Sender<Suspect>,
    ) -> Result<()> {
        let (driver, saved) = (self.0, self.0.folder.failures()?);
        for group in statistics.groups() {
            let of_group = |finding: &Finding| finding.is(group.strategy.as_deref(), &group.check);
            for example in group.first() {
                let same = |failure: &&Failure| {
                    of_group(&failure.finding) && failure.origin.index == Some(example.index)
                };
                if saved
                    .iter()
                    .find(same)
                    .is_some_and(|failure| failure.minimal || failure.dossier.is_none())
                {
                    continue;
                }
                let origin = driver.origin(example.index);
                let case = example.case.as_deref().map_or_else(
                    || driver.source.generate(example.index),
                    |json| driver.source.recall(example.index, Some(json)),
                );
                let suspect = match case {
                    Err(cause) => Some(Suspect::without_case(origin, cause))
                        .filter(|suspect| of_group(&suspect.finding)),
                    Ok(case) => {
                        let examination = driver.judge.examine(&case);
                        let finding = examination.findings.iter().find(|finding| of_group(finding));
                        finding.map(|finding| Suspect::new(origin, finding, &case, &examination))
                    }
                };
                suspect.into_iter().for_each(|suspect| drop(suspects.send(suspect)));
            }
        }
        Ok(())
    }

    /// Saves the failure as it is, so that a kill cannot lose it, and again once it is shrunk.
    pub(super) fn save(&self, suspect: Suspect) -> Result<()> {
        let Driver { folder, commands, .. } = self.0;
        let mut failure = Failure::new(suspect.finding, suspect.origin);
        failure.reproduce = commands.reproduce(folder, &failure);
        let Some((mut case, dossier)) = suspect.case else {
            return Ok(folder.save_failure(&failure)?);
        };
        failure.dossier = Some(certified(dossier, &case));
        folder.save_failure(&failure)?;
        self.shrink(&mut case, &mut failure);
        failure.dossier = failure.dossier.take().map(|dossier| certified(dossier, &case));
        Ok(folder.save_failure(&failure)?)
    }

    /// Moves to the first smaller case that fails in the same way, until there is none.
    fn shrink(&self, case: &mut Case, failure: &mut Failure) {
        let Finding { strategy, check, .. } = failure.finding.clone();
        let mut judge = self.0.judge.clone();
        judge
            .strategies
            .retain(|candidate| strategy.as_ref().is_none_or(|name| name == candidate.name()));
        let (start, mut candidates) = (Instant::now(), Sample(case.clone()).shrink());
        for _ in 0..CANDIDATES {
            if start.elapsed() > PATIENCE || signals::out_of_patience() {
                return;
            }
            let Some(smaller) = candidates.next() else {
                failure.minimal = true;
                return;
            };
            let examination = judge.examine(&smaller.0);
            if let Some(finding) =
                examination.findings.iter().find(|finding| finding.is(strategy.as_deref(), &check))
            {
                (failure.finding, failure.dossier) = (finding.clone(), Some(examination.dossier()));
                case.clone_from(&smaller.0);
                candidates = smaller.shrink();
            }
        }
    }
}
