//! A case without its table. No strategy and no check can see it, and so only what the user typed is asked.

use lct_algebra::{Error, Untabled};
use lct_questions::{AnyCase, Memo, Undecomposed};
use lct_reports::{Answer, CaseReportOf, CountedCheck, Fault, ReplyOf, Row, RowOfAny, Status};

use super::plan::Plan;
use super::setting::Setting;
use super::verdicts::Verdicts;
use crate::Verdict;
use crate::plugins::checks::verdict_on;

pub(crate) struct Inquiry<'c, 'a, D: Setting> {
    case: &'c Untabled,
    memo: Memo,
    plan: &'a Plan<D>,
    pub(crate) verdicts: Verdicts,
}

/// Each is `None` where it is past a limit too.
struct Invariants {
    dimension: Option<usize>,
    depth: Option<usize>,
    regularity: Option<i32>,
}

impl<D: Setting> Plan<D> {
    fn facts<'a>(&self, case: &'a Untabled, memo: &'a Memo) -> Undecomposed<'a> {
        let obstacle = case.study.refusal_of_table().filter(|_| self.names().next().is_some());
        Undecomposed::with_obstacle(case, memo, obstacle)
    }

    pub(crate) fn inquire<'c>(&self, case: &'c Untabled) -> Inquiry<'c, '_, D> {
        let memo = Memo::default();
        let facts = self.facts(case, &memo);
        let mut verdicts = Verdicts::default();
        verdicts.measure(self, &facts);
        for (position, check) in (0..=u8::MAX).zip(&self.counted) {
            let judge = || {
                check.expression().map_or(Verdict::NotApplicable, |typed| verdict_on(typed, &facts))
            };
            let holds = verdicts.record(&**check, Fault::Counted(CountedCheck(position)), judge);
            verdicts.holds.push(holds);
        }
        Inquiry { case, memo, plan: self, verdicts }
    }
}

impl<D: Setting> Inquiry<'_, '_, D> {
    fn invariants(&self) -> Invariants {
        let known = self.case.knowledge();
        Invariants {
            dimension: known.dimension().ok().flatten(),
            depth: known.depth().ok().flatten(),
            regularity: known.regularity().ok().flatten(),
        }
    }

    fn why_no_table(&self) -> String {
        let refusal = self.case.study.refusal_of_table();
        refusal.map_or_else(|| "it was not asked for".to_owned(), Error::to_string)
    }

    /// What is kept of a case whose table nobody wants.
    pub(crate) fn row_of_questions(&self, index: u64) -> Row {
        let mut row = self.verdicts.row(index);
        row.has_module = true;
        row.answers.resize(self.plan.names().count(), Answer::new(Status::Skipped));
        row
    }

    /// What a run keeps of one whose table is past a limit.
    pub(crate) fn row(&self, index: u64) -> Row {
        let mut row = self.row_of_questions(index);
        row.details.get_or_insert_default().no_table = Some(self.why_no_table().into());
        if D::HIGHEST > 2 {
            let invariants = self.invariants();
            let mut own = RowOfAny::default();
            own.dimension = invariants.dimension.map(|column| column as u32);
            own.depth = invariants.depth.map(|column| column as u32);
            own.regularity = invariants.regularity;
            row.higher = Some(Box::new(own));
        }
        row
    }

    /// What is shown.
    pub(crate) fn report(&self) -> CaseReportOf<D> {
        let Invariants { dimension, depth, regularity } = self.invariants();
        let mut report = CaseReportOf::of_description(&self.case.description);
        report.no_table = Some(self.why_no_table());
        report.dimension = dimension;
        report.depth = depth;
        report.regularity = regularity;
        report.cohen_macaulay = depth.zip(dimension).map(|(depth, dimension)| depth == dimension);
        for name in self.plan.names() {
            let mut reply = ReplyOf::default();
            reply.status = Status::Skipped.name().to_owned();
            reply.reason = Some("there is no table".to_owned());
            report.decompositions.insert(name.to_owned(), None);
            report.strategies.insert(name.to_owned(), reply);
        }
        self.verdicts.add_to(&mut report, self.plan, &self.plan.facts(self.case, &self.memo));
        report
    }
}
