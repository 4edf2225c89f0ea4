//! The summary tables of a run of dimension 2.

use lct_algebra::Scope;

use super::ReportOf;
use super::sheet::Cell::{Count, Figure};
use super::sheet::{Cell, Own, Sheet, grouped, occupied, text};
use crate::statistics::{GeneratorTally, LAST_RANK, Share};

fn rank_cell(rank: u64) -> Cell {
    if rank < LAST_RANK as u64 { Count(rank) } else { Figure(format!("{rank} or more")) }
}

const NON_UNIQUE: [(&str, &str); 2] = [("cases", "cases"), ("non_unique%", "non-unique")];

impl<D: Scope> ReportOf<D> {
    pub(super) fn own_of_two(&self) -> Own {
        let share = self.statistics.total().non_unique;
        let [ranks, windows] = self.by_rank_and_by_window();
        Own {
            generators: self.generators_of_two(),
            exported: vec![self.freedom(), ranks, windows, self.cells()],
            printed: Vec::new(),
            headline: format!(
                "{} of {} tables have more than one decomposition.",
                grouped(share.0),
                grouped(share.1)
            ),
        }
    }

    fn generators_of_two(&self) -> Sheet {
        let columns = [
            ("generator", "generator"),
            ("cases", "cases"),
            ("failed", "failures"),
            ("non_unique%", "non-unique"),
            ("differ%", "answers differ"),
            ("hidden%", "hidden"),
        ];
        let row = |(name, tally): (&str, GeneratorTally)| {
            let shares = [tally.non_unique, tally.differ, tally.hidden].map(Cell::Share);
            [[text(name), Count(tally.failed.1), Count(tally.failed.0)], shares].concat()
        };
        Sheet::new("generators", &columns, self.tallies().into_iter().map(row))
    }

    pub(crate) fn freedom(&self) -> Sheet {
        let rows = occupied(&self.statistics.freedom)
            .map(|(freedom, cases)| vec![Count(freedom), Count(cases)]);
        Sheet::new("freedom", &[("freedom", "freedom"), ("cases", "cases")], rows)
    }

    pub(crate) fn by_rank_and_by_window(&self) -> [Sheet; 2] {
        let sheet = |key: &'static str, shares: &[Share], label: fn(u64) -> Cell| {
            let rows = occupied(shares)
                .map(|(place, share)| vec![label(place), Count(share.1), Cell::Share(share)]);
            Sheet::new(key, &[&[(key, key)], &NON_UNIQUE[..]].concat(), rows)
        };
        let [ranks, windows] = self.statistics.margins();
        [sheet("rank", &ranks, rank_cell), sheet("window", &windows, Count)]
    }

    fn cells(&self) -> Sheet {
        let rows = (0..).zip(&self.statistics.cells).flat_map(|(rank, cells)| {
            occupied(cells).map(move |(window, share)| {
                vec![rank_cell(rank), Count(window), Count(share.1), Cell::Share(share)]
            })
        });
        Sheet::new(
            "rank_window",
            &[[("rank", "rank"), ("window", "window")], NON_UNIQUE].concat(),
            rows,
        )
    }
}
