//! What each thread does: generate, plan, hand in.

use std::time::{Duration, Instant};

use lct_reports::{Answer, Fault, Group, Keep, Row, Status};

use super::Driver;
use super::failures::Unshrunk;
use super::schedule::{Chunk, Schedule};
use crate::checking::setting::Setting;
use crate::system::signals;

/// Chunks grow until they take about this long, so that cheap cases share a lock and slow ones do not.
const CHUNK_TIME: Duration = Duration::from_millis(2);
const CHUNK_ROWS: u64 = 1_024;

pub(super) fn work<D: Setting>(driver: &Driver<'_, D>, schedule: &Schedule<'_, D>) {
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

    let mut length = 1;
    while let Some(indices) = schedule.claim(length) {
        let (start, mut tick) = (Instant::now(), schedule.ticks());
        let mut chunk = Chunk { rows: Vec::with_capacity(length as usize), unshrunk: Vec::new() };
        for index in indices.take_while(|_| !schedule.is_stopped()) {
            let row = driver.case(index, &mut chunk.unshrunk);
            // The signal may have hit a plugin too, so this row cannot be trusted.
            if signals::interrupted() {
                break;
            }
            let urgent = schedule.is_last(&row) || schedule.ticks() != tick;
            chunk.rows.push(row);
            if urgent {
                schedule.hand_in(std::mem::take(&mut chunk));
                tick = schedule.ticks();
            }
        }
        length = if start.elapsed() < CHUNK_TIME {
            CHUNK_ROWS.min(2 * length)
        } else {
            length.div_ceil(2)
        };
        schedule.hand_in(chunk);
    }
}

impl<D: Setting> Driver<'_, D> {
    #[inline]
    fn case(&self, index: u64, unshrunk: &mut Vec<Unshrunk<D>>) -> Row {
        let case = match self.source.generate(index) {
            Ok(case) => case,
            Err(cause) => {
                let mut row = Row::new(index);
                row.fault = Some(Fault::Generator);
                row.answers.resize(self.plan.strategies.len(), Answer::new(Status::Skipped));
                row.conjectures.resize(self.plan.counted.len(), None);
                unshrunk.push(Unshrunk::without_case(self.origin(index), cause));
                return row;
            }
        };
        let examination = self.plan.examine(&case);
        for finding in &examination.findings {
            if unshrunk.iter().filter(|failing| failing.is_like(finding)).count() < Group::KEPT {
                unshrunk.push(Unshrunk::new(self.origin(index), finding, &case, &examination));
            }
        }
        let mut row = examination.row(index, self.folder.manifest().keep == Keep::Terms);
        if self.source.is_external(index) {
            row.case = Some(serde_json::json!(case).to_string().into());
        }
        row
    }
}
