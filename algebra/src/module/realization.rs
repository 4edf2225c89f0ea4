//! Which tables belong to a module.
//!
//! By the proofs of Theorem 4.6 and Algorithm 5.13, an integer table is that of a module exactly
//! when taking its generators one at a time, highest first, meets only admissible columns and
//! leaves a monotone one. Generators that take the same column go together, so the cost does not
//! grow with the rank.

use crate::word::Number;
use crate::{AdmissibleColumn, Degree, Int, Module, MonotoneColumn, Summand, Table, exactly};

impl Table {
    /// Whether some finitely generated graded module has this table.
    pub fn is_realizable(&self) -> bool {
        fn peels<N: Number>(table: &Table) -> bool {
            peel_columns::<N>(table, |_, _, _| Some(())).is_some()
        }
        exactly!(peels(self))
    }

    /// A monomial module with this table, or `None` if no module has it: a sum of twisted
    /// lex-segment ideals and of twists of R, k\[x\] and k.
    pub fn realization(&self) -> Option<Module> {
        let mut summands = Vec::new();
        let rest = peel_columns::<Int>(self, |degree, entries, copies| {
            let entries = entries.iter().map(|entry| u32::try_from(entry.to_i64()?).ok());
            let column = AdmissibleColumn::new(degree, entries.collect::<Option<_>>()?).ok()?;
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
fn peel_columns<N: Number>(
    table: &Table,
    mut take: impl FnMut(Degree, &[N], &N) -> Option<()>,
) -> Option<Vec<N>> {
    let rows = table.rows();
    if !table.is_integral() || rows.iter().any(|row| row[0].is_negative() || row[2].is_negative()) {
        return None;
    }
    let mut h1: Vec<N> = rows.iter().map(|row| N::of(&row[1])).collect();
    let mut sum = N::ZERO;
    for h in h1.iter_mut().rev() {
        sum += h;
        if sum < N::ZERO {
            return None;
        }
        h.clone_from(&sum);
    }

    let mut column: Vec<N> = Vec::with_capacity(rows.len());
    for (g, row) in rows.iter().enumerate().rev() {
        let mut generators = N::of(&row[2]);
        while generators > N::ZERO {
            while h1.pop_if(|top| top.is_zero()).is_some() {}
            let above = h1.get_mut(g + 2..).unwrap_or_default();
            let (mut copies, mut last) = (generators.clone(), N::ZERO);
            column.clear();
            for (i, h) in above.iter().enumerate() {
                let entry = h.clone().min(N::small(i + 1));
                // Once a column has fallen short of 1, 2, 3, … it may not rise.
                if last < N::small(i) && entry > last {
                    return None;
                }
                if *h < copies.times(&entry) {
                    copies = h.over(&entry);
                }
                last = entry.clone();
                column.push(entry);
            }
            take(table.lowest() + g as Degree + 2, &column, &copies)?;
            for (h, entry) in above.iter_mut().zip(&column) {
                *h -= &copies.times(entry);
            }
            generators -= &copies;
        }
    }
    h1.is_sorted_by(|low, high| low >= high).then_some(h1)
}
