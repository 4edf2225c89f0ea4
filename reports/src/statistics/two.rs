//! The notable cases of a run of dimension 2.

use super::examples::{Least, Lists};
use crate::Row;

pub(super) const LISTS: Lists = [
    ("smallest", "The smallest non-unique cases"),
    ("hidden", "The smallest that are non-unique although all strategies agree"),
    ("freest", "The freest cases"),
    ("most_different", "Where the strategies differ most"),
];

/// For a case that is not unique.
#[inline]
pub(super) fn offer(lists: &mut [Least; 4], freedom: u32, rank: i64, row: &Row) {
    let window = row.window.into();
    let small = [window, rank, row.most_terms().into()];
    let [smallest, hidden, freest, most_different] = lists;
    smallest.offer(small, row);
    freest.offer([-i64::from(freedom), window, rank], row);
    match row.distinct() {
        0 => {}
        1 => hidden.offer(small, row),
        _ => most_different.offer([-i64::from(row.disagreement), window, rank], row),
    }
}
