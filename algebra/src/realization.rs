//! Which tables belong to a module.
//!
//! By the proofs of Theorem 4.6 and Algorithm 5.13, an integer table is that of a module exactly
//! when taking its generators one at a time, highest first, meets only admissible columns and
//! leaves a monotone one. Generators that take the same column go together, so the cost does not
//! grow with the rank.

use crate::{AdmissibleColumn, Degree, Int, Module, MonotoneColumn, Summand, Table};

impl Table {
    /// Whether some finitely generated graded module has this table.
    pub fn is_realizable(&self) -> bool {
        peel_columns(self, |_, _, _| Some(())).is_some()
    }

    /// A monomial module with this table, or `None` if no module has it: a sum of twisted
    /// lex-segment ideals and of twists of R, k\[x\] and k.
    pub fn realization(&self) -> Option<Module> {
        let mut summands = Vec::new();
        let rest = peel_columns(self, |degree, entries, copies| {
            let column = AdmissibleColumn::new(degree, entries.to_vec()).ok()?;
            summands.push(column.ideal().times(copies.clone()));
            Some(())
        })?;
        summands.reverse();
        summands.extend(MonotoneColumn::new(self.lowest(), rest).ok()?.lines());
        let socles = (self.lowest()..).zip(self.rows()).filter(|(_, row)| !row[0].is_zero());
        summands.extend(socles.map(|(n, row)| Summand::field(-n).times(row[0].clone())));
        Module::new(summands).ok()
    }
}

/// Hands `(degree, column, copies)` to `take`, and returns the monotone column that is left.
fn peel_columns(
    table: &Table,
    mut take: impl FnMut(Degree, &[u32], &Int) -> Option<()>,
) -> Option<Vec<Int>> {
    let rows = table.rows();
    if !table.is_integral() || rows.iter().any(|row| row[0].is_negative() || row[2].is_negative()) {
        return None;
    }
    let mut h1: Vec<Int> = rows.iter().map(|row| row[1].clone()).collect();
    for n in (1..h1.len()).rev() {
        h1[n - 1] = &h1[n - 1] + &h1[n];
    }
    if h1.iter().any(Int::is_negative) {
        return None;
    }

    let mut column: Vec<u32> = Vec::with_capacity(rows.len());
    for (g, row) in rows.iter().enumerate().rev() {
        let mut generators = row[2].clone();
        while generators.is_positive() {
            while h1.pop_if(|top| top.is_zero()).is_some() {}
            let above = h1.get_mut(g + 2..).unwrap_or_default();
            let mut copies = generators.clone();
            column.clear();
            for (full, h) in (1..).zip(above.iter()) {
                let entry = h.to_i64().map_or(full, |h| h.min(full.into()) as u32);
                if column.last().is_some_and(|&last| last + 1 < full && entry > last) {
                    return None;
                }
                if entry > 0 && *h < &copies * Int::from(entry) {
                    copies = h / Int::from(entry);
                }
                column.push(entry);
            }
            take(table.lowest() + g as Degree + 2, &column, &copies)?;
            above.iter_mut().zip(&column).for_each(|(h, &entry)| *h -= &copies * Int::from(entry));
            generators -= copies;
        }
    }
    h1.is_sorted_by(|low, high| low >= high).then_some(h1)
}
