//! What tells tables apart, up to a twist.

use lct_algebra::{Int, Scope, TableOf};
use lct_reports::StableHash;

/// A hash of the differences as text. It is stored, so it must never change.
pub(crate) fn fingerprint<D: Scope>(table: &TableOf<D>) -> i64 {
    let entries = table.rows().iter().flat_map(AsRef::as_ref).chain([table.denominator()]);
    entries.fold(StableHash::EMPTY, with_entry).value().cast_signed()
}

/// A comma follows each entry, and a zero has no digit.
#[inline]
fn with_entry(hash: StableHash, entry: &Int) -> StableHash {
    let digit = |value: i64| b'0' + value.unsigned_abs() as u8;
    match entry.to_i64() {
        Some(0) => hash.then(b","),
        Some(value @ 1..=9) => hash.then(&[digit(value), b',']),
        Some(value @ -9..=-1) => hash.then(&[b'-', digit(value), b',']),
        Some(value) => hash.then(itoa::Buffer::new().format(value).as_bytes()).then(b","),
        None => hash.then(entry.to_string().as_bytes()).then(b","),
    }
}

#[cfg(test)]
mod tests {
    use lct_algebra::Table;

    use super::*;

    #[test]
    fn it_is_the_hash_of_the_text_for_entries_of_any_length() {
        let rows = [[0, 9, -9], [10, -10, 0], [i64::MIN.into(), -1, 1_i128 << 64]];
        let rows = rows.map(|row| row.map(Int::from)).to_vec();
        let table = Table::from_rows(-4, rows, 7.into()).unwrap();
        let text = ",9,-9,10,-10,,-9223372036854775808,-1,18446744073709551616,7,";
        assert_eq!(fingerprint(&table), lct_reports::stable_hash(text).cast_signed());
    }
}
