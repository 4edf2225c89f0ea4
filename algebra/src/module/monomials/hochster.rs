//! Hochster's formula: the table of a Stanley–Reisner ring from the homology of the links of its faces.
//!
//! A face with f vertices whose link has reduced homology among the faces with s vertices adds
//! t⁻ᶠ/(1 − t⁻¹)ᶠ to the series of column f + s. So it adds t⁻ᶠ(1 − t⁻¹)ˢ to that of its differences.

use crate::limits::MAX_DIMENSION;
use crate::tables::zero_rows;
use crate::{Any, Degree, Error, Int, Scope, TableOf};

/// A sum of dimensions of homology, after its f and its s.
pub(super) type Count = ((u32, u32), Int);

pub(super) fn too_high() -> Error {
    Error::above_dimension("the module", MAX_DIMENSION)
}

pub(super) fn table(counts: &[Count]) -> Result<TableOf<Any>, Error> {
    let last = counts.iter().map(|((f, s), _)| (f + s) as usize).max().unwrap_or(0);
    if last > Any::HIGHEST {
        return Err(too_high());
    }
    let top = counts.iter().map(|((f, _), _)| *f as usize).min().unwrap_or(0);
    let mut rows = zero_rows::<Any>(last + 1 - top, last);
    for &((f, s), ref count) in counts {
        let (column, mut binomial) = ((f + s) as usize, 1_i64);
        for j in 0..=i64::from(s) {
            rows[last - f as usize - j as usize][column] += count * Int::from(binomial);
            binomial = -binomial * (i64::from(s) - j) / (j + 1);
        }
    }
    TableOf::from_rows(-(last as Degree), rows, Int::ONE)
}
