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
