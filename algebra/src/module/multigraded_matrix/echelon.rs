//! Gaussian elimination over QQ or ZZ/p, on integers.

use super::groebner::extra_steps;
use crate::Error;
use crate::limits::Steps;
use crate::module::field::Field;
use crate::word::{Number, reduce, remove_content};

/// Independent vectors, each of which is zero where the earlier ones lead.
pub(super) struct Echelon<N> {
    modulus: Option<N>,
    rows: Vec<N>,
    leads: Vec<usize>,
}

impl<N: Number> Echelon<N> {
    pub(super) fn new(field: Field) -> Self {
        Self { modulus: field.modulus().as_ref().map(N::of), rows: Vec::new(), leads: Vec::new() }
    }

    pub(super) fn clear(&mut self) {
        self.rows.clear();
        self.leads.clear();
    }

    /// Reduces `vector`, and keeps it if that leaves any of its first `width` entries. Later
    /// entries are carried along. Over ZZ/p the entries must be below p in absolute value.
    pub(super) fn insert(
        &mut self,
        vector: &mut [N],
        width: usize,
        steps: &mut Steps,
    ) -> Result<bool, Error> {
        let length = vector.len();
        steps.spend(length + self.leads.len())?;
        for (row, &lead) in self.rows.chunks(length.max(1)).zip(&self.leads) {
            let multiple = vector[lead].clone();
            if multiple.is_zero() {
                continue;
            }
            let pivot = &row[lead];
            for (entry, other) in vector.iter_mut().zip(row) {
                *entry = entry.times(pivot).minus(&multiple.times(other));
            }
            steps.spend(vector.iter().map(|entry| 1 + 2 * extra_steps(entry)).sum())?;
            match &self.modulus {
                None => remove_content(vector, length),
                Some(p) => vector.iter_mut().for_each(|entry| reduce(entry, p)),
            }
        }
        let Some(lead) = vector[..width].iter().position(|entry| !entry.is_zero()) else {
            return Ok(false);
        };
        self.leads.push(lead);
        self.rows.extend_from_slice(vector);
        Ok(true)
    }
}
