//! Storage for the values of πₙ,ₛ.

use lct_algebra::word::Number;

/// A value for each pair of degrees s ≤ e, built row by row. A row that only extends the one before
/// shares its values.
pub(super) struct Triangle<N> {
    values: Vec<N>,
    row_starts: Vec<usize>,
}

impl<N: Number> Triangle<N> {
    pub(super) fn with_capacity(degrees: usize) -> Self {
        Self { values: Vec::with_capacity(8 * degrees), row_starts: Vec::with_capacity(degrees) }
    }

    pub(super) fn get(&self, s: usize, e: usize) -> &N {
        &self.values[self.row_starts[e] + s]
    }

    pub(super) fn row(&self, e: usize) -> &[N] {
        &self.values[self.row_starts[e]..][..=e]
    }

    /// Adds a row e that is row e − 1, and then `diagonal`.
    pub(super) fn repeat_row(&mut self, diagonal: N) {
        self.row_starts.push(self.row_starts.last().copied().unwrap_or(0));
        self.values.push(diagonal);
    }

    /// Adds a row e of zeros and then `diagonal`. Returns row e − 1, and row e to be filled from it.
    pub(super) fn new_row(&mut self, diagonal: N) -> (&[N], &mut [N]) {
        let e = self.row_starts.len();
        let start = self.values.len();
        self.row_starts.push(start);
        self.values.resize(start + e, N::ZERO);
        self.values.push(diagonal);
        let (previous, row) = self.values[start - e..].split_at_mut(e);
        (previous, row)
    }
}
