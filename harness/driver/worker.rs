//! What each thread does: generate, examine, hand in.

use std::time::{Duration, Instant};

use lct_algebra::{Any, CaseOf, Description, Draft, Error, Untabled};
use lct_generators::search::{Ground, Tactics, WALK, Walk};
use lct_reports::{
    Answer, CaseReportOf, Fault, Finding, Group, Keep, LeftOut, MemberKind, PassedOver, Row, Score,
    Status,
};

use super::Driver;
use super::failures::Unshrunk;
use super::schedule::Schedule;
use crate::checking::Known;
use crate::checking::selection::Rejection;
use crate::checking::setting::Setting;
use crate::inputs::{Lingering, Member};
use crate::system::signals;

/// Chunks grow until they take about this long, so that cheap cases share a lock and slow ones do not.
const CHUNK_TIME: Duration = Duration::from_millis(2);
/// The allocator serves longer lists of rows from fresh pages, which the kernel must clear.
const CHUNK_ROWS: u64 = 256;

pub(super) fn work<D: Setting>(
    driver: &Driver<'_, D>,
    schedule: &Schedule<'_, D>,
    number: usize,
    lingering: &Lingering,
) {
    // However a worker ends, the others must not wait for its rows.
    struct StopOnPanic<'a, D: Setting>(&'a Schedule<'a, D>);
    impl<D: Setting> Drop for StopOnPanic<'_, D> {
        fn drop(&mut self) {
            if std::thread::panicking() {
                self.0.stop();
            }
        }
    }
    let _guard = StopOnPanic(schedule);

    let mut worker = Worker {
        driver,
        schedule,
        number,
        lingering,
        wants_tables: driver.ground.is_none() || driver.plan.needs_tables(),
        known: Known::default(),
        unshrunk: Vec::new(),
        settled: Vec::new(),
    };
    schedule.halt.heed(|| worker.work());
}

struct Worker<'a, D: Setting> {
    driver: &'a Driver<'a, D>,
    schedule: &'a Schedule<'a, D>,
    number: usize,
    lingering: &'a Lingering,
    /// A row describes its table, but a search keeps no rows.
    wants_tables: bool,
    known: Known<'a, D>,
    /// The failures of the case that is under way.
    unshrunk: Vec<Unshrunk<D>>,
    /// A failure of each group of which the run needs no more.
    settled: Vec<Finding>,
}

impl<D: Setting> Worker<'_, D> {
    fn work(&mut self) {
        let Self { driver, schedule, number, lingering, .. } = *self;
        let mut length = 1;
        while let Some((indices, members)) = schedule.claim(length) {
            let mut members = members.into_iter();
            let mut walk = driver.ground.map(|ground| self.walk_to(ground, indices.start));
            let start = Instant::now();
            schedule.finished(number).rows.reserve(length as usize);
            for index in indices.take_while(|_| !schedule.is_stopped()) {
                let row = match (members.next(), &mut walk) {
                    (Some(member), _) => lingering
                        .during(number, member, |member, name| self.member(index, member, name)),
                    (None, Some(walk)) => self.step(index, walk),
                    (None, None) if driver.plan.selects() => self.selected(index),
                    (None, None) => self.generated(index),
                };
                // The case was cut short, or the signal has hit a plugin too.
                if schedule.halt.is_pulled() || signals::interrupted() {
                    break;
                }
                let is_last = schedule.is_last(&row);
                let mut finished = schedule.finished(number);
                finished.rows.push(row);
                finished.unshrunk.append(&mut self.unshrunk);
                drop(finished);
                if is_last {
                    schedule.collect_from(number);
                }
            }
            length = if start.elapsed() < CHUNK_TIME {
                CHUNK_ROWS.min(2 * length)
            } else {
                length.div_ceil(2)
            };
            schedule.collect_from(number);
        }
    }

    #[inline]
    fn generated(&mut self, index: u64) -> Row {
        let case = match self.driver.source.generate(index) {
            Ok(case) => case,
            Err(cause) => return self.without_case(index, cause),
        };
        let mut row = self.examined(index, &case);
        if self.driver.source.is_external(index) {
            row.case = Some(serde_json::json!(case).to_string().into());
        }
        row
    }

    /// Likewise where what the generator gives is yet to become a case.
    fn selected(&mut self, index: u64) -> Row {
        let member = match self.driver.source.member(index) {
            Ok(member) => member,
            Err(cause) => return self.without_case(index, cause),
        };
        let stored = member.tabled().filter(|_| self.driver.source.is_external(index));
        let json = stored.map(|case| serde_json::json!(case).to_string().into());
        let mut row = self.judged(index, Ok(member), || format!("object {index}"));
        row.case = json;
        row
    }

    fn without_case(&mut self, index: u64, cause: String) -> Row {
        let mut row = blank(self.driver, index);
        row.fault = Some(Fault::Generator);
        self.unshrunk.push(Unshrunk::without_case(self.driver.origin(index), cause));
        row
    }

    fn member(&mut self, index: u64, member: Member, name: Option<String>) -> Row {
        let json = member.json();
        let (place, draft) = member.draft(json.as_deref());
        let mut row = self.judged(index, draft, || place.exactly());
        row.case = json.map(String::into_boxed_str);
        if let Some(name) = name {
            row.details.get_or_insert_default().name = Some(name.into());
        }
        row
    }

    /// The walk of a search that is about to take this step. One that was stopped before takes its steps again.
    fn walk_to<'g>(&mut self, ground: &'g Ground, index: u64) -> Walk<'g, Score> {
        let mut walk =
            Walk::new(ground, Tactics::BEST, self.driver.folder.manifest().seed, index / WALK);
        let schedule = self.schedule;
        for earlier in (index - index % WALK..index).take_while(|_| !schedule.is_stopped()) {
            self.step(earlier, &mut walk);
            self.unshrunk.clear();
        }
        walk
    }

    fn step(&mut self, index: u64, walk: &mut Walk<'_, Score>) -> Row {
        let aim = self.driver.folder.manifest().search.as_ref();
        walk.step(|subject| {
            let member = Untabled::new(subject);
            let json = json_without_table(&member.description);
            let mut row =
                self.judged(index, Ok(Draft::Untabled(member)), || format!("step {index}"));
            row.case = Some(json.into());
            (aim.zip(row.objective()).and_then(|(aim, value)| aim.score(value)), row)
        })
    }

    /// The row of a member, which may turn out to be no case. `place` says where it is from.
    #[inline]
    fn judged(
        &mut self,
        index: u64,
        read: Result<Draft<Any>, String>,
        place: impl Fn() -> String,
    ) -> Row {
        let is_search = self.driver.ground.is_some();
        let selected = read.map_err(|cause| Rejection::Failed(None, cause));
        let admitted = match selected.and_then(|member| self.driver.plan.select(member)) {
            Ok(case) => self.admitted(case),
            // A search goes where it goes, and so a hard step is nobody's mistake.
            Err(Rejection::Failed(Some(reason), _)) if is_search => {
                return passed_over(index, reason);
            }
            Err(Rejection::PassedOver(reason)) => return passed_over(index, reason),
            Err(Rejection::Failed(_, cause)) => Err(LeftOut { cause, is_above_dim: false }),
        };
        match admitted {
            Ok(draft) => {
                let mut row = match &draft {
                    Draft::Tabled(case) => self.examined(index, case),
                    Draft::Untabled(case) => self.inquired(index, case),
                };
                row.details.get_or_insert_default().kind =
                    Some(MemberKind::of(draft.description()));
                row
            }
            Err(LeftOut { cause, is_above_dim }) => {
                let mut row = blank(self.driver, index);
                let cause = format!("{}: {cause}", place());
                row.details.get_or_insert_default().left_out =
                    Some(Box::new(LeftOut { cause, is_above_dim }));
                row
            }
        }
    }

    #[inline]
    fn examined(&mut self, index: u64, case: &CaseOf<D>) -> Row {
        let manifest = self.driver.folder.manifest();
        // Few of the tables of a sample come twice.
        let examination = if manifest.is_sample() {
            self.driver.plan.examine(case)
        } else {
            self.driver.plan.examine_knowing(case, &mut self.known)
        };
        self.keep_failures(index, &examination.verdicts.findings, || {
            (Draft::Tabled(case.clone()), examination.report())
        });
        examination.row(index, manifest.keep == Keep::Terms)
    }

    fn inquired(&mut self, index: u64, case: &Untabled) -> Row {
        let inquiry = self.driver.plan.inquire(case);
        self.keep_failures(index, &inquiry.verdicts.findings, || {
            (Draft::Untabled(case.clone()), inquiry.report())
        });
        if self.wants_tables { inquiry.row(index) } else { inquiry.row_of_questions(index) }
    }

    /// A case with its table, or else without it if that is past a limit or is not wanted.
    fn admitted(&self, draft: Draft<Any>) -> Result<Draft<D>, LeftOut> {
        let failed = |cause: Error| LeftOut { cause: cause.to_string(), is_above_dim: false };
        let draft = if self.wants_tables { draft.with_table().map_err(failed)? } else { draft };
        let bounds = self.driver.plan.bounds;
        let dimension =
            if bounds.admits(usize::MAX) { 0 } else { draft.dimension().map_err(failed)? };
        if !bounds.admits(dimension) {
            let cause =
                format!("its dimension is {dimension}, which is above --dim {}", bounds.dim);
            return Err(LeftOut { cause, is_above_dim: true });
        }
        // The rows of an older format have no place for such a member.
        if self.driver.folder.manifest().has_kinds() {
            draft.in_dimension().map_err(failed)
        } else {
            draft.into_case().and_then(CaseOf::in_dimension).map(Draft::Tabled).map_err(failed)
        }
    }

    #[inline]
    fn keep_failures(
        &mut self,
        index: u64,
        findings: &[Finding],
        judged: impl Fn() -> (Draft<D>, CaseReportOf<D>),
    ) {
        for finding in findings {
            if self.needs(finding) {
                let (case, report) = judged();
                self.unshrunk.push(Unshrunk::new(self.driver.origin(index), finding, case, report));
            }
        }
    }

    /// Whether the failure may be one of the first few of its group, which alone are worth their report.
    fn needs(&mut self, finding: &Finding) -> bool {
        let is_like = |other: &Finding| other.is(finding.strategy.as_deref(), &finding.check);
        let in_chunk = || {
            self.schedule
                .finished(self.number)
                .unshrunk
                .iter()
                .filter(|failing| failing.is_like(finding))
                .count()
        };
        if self.settled.iter().any(is_like) || in_chunk() >= Group::KEPT {
            return false;
        }
        let is_needed = self.schedule.may_need(finding);
        if !is_needed {
            self.settled.push(finding.clone());
        }
        is_needed
    }
}

/// The row of an index that has no case.
fn blank<D: Setting>(driver: &Driver<'_, D>, index: u64) -> Row {
    let mut row = Row::new(index);
    row.answers.resize(driver.plan.names().count(), Answer::new(Status::Skipped));
    row.conjectures.resize(driver.plan.counted.len(), None);
    row
}

fn passed_over(index: u64, reason: PassedOver) -> Row {
    let mut row = Row::new(index);
    row.details.get_or_insert_default().passed_over = Some(reason);
    row
}

/// All that it takes to read a step again.
fn json_without_table(step: &Description) -> String {
    let mut fields = step.subject_fields();
    if step.kind() == "module" {
        fields.insert("input".to_owned(), step.input().into());
    }
    serde_json::Value::from(fields).to_string()
}
