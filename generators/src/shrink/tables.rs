//! Moves on tables. They may leave the cone or fail to be smaller; the caller sorts that out.

use lct_algebra::{Degree, Face, Int, Scope, Table, TableOf, Term, fraction};

use super::halvings;
use crate::enumerators::LatticePoints;
use crate::{Draw, Generator};

/// Candidates, boldest first.
pub(super) fn smaller(table: &Table) -> impl Iterator<Item = Table> + use<> {
    bold_edits(table)
        .chain(along_rays(table.clone()))
        .chain(small_edits(table))
        .chain(narrower(table.width()))
}

fn edited<D: Scope>(
    table: &TableOf<D>,
    change: impl FnOnce(&mut Vec<D::Entries>),
) -> Option<TableOf<D>> {
    let mut rows = table.rows().to_vec();
    change(&mut rows);
    TableOf::from_rows(table.lowest(), rows, table.denominator().clone()).ok()
}

/// Drop whole columns, divide by the content, or move towards degree 0.
pub(super) fn bold_edits<D: Scope>(
    table: &TableOf<D>,
) -> impl Iterator<Item = TableOf<D>> + use<D> {
    let mut edits = vec![
        Some(TableOf::ZERO),
        edited(table, |rows| rows.iter_mut().for_each(|row| row[0] = Int::ZERO)),
        edited(table, |rows| rows.iter_mut().for_each(|row| row.as_mut()[1..].fill(Int::ZERO))),
    ];
    let content = table
        .rows()
        .iter()
        .flat_map(AsRef::as_ref)
        .fold(Int::ZERO, |content, entry| entry.gcd(&content));
    if !content.is_zero() {
        edits.push(table.scale(&fraction(table.denominator().clone(), content)).ok());
    }
    let shifts = halvings(table.highest().into()).filter_map(|step| step.to_i64());
    edits.extend(shifts.map(|step| table.twist(step as Degree).ok()));
    edits.into_iter().flatten()
}

pub(super) fn small_edits<D: Scope>(
    table: &TableOf<D>,
) -> impl Iterator<Item = TableOf<D>> + use<D> {
    // Delete a degree, and close the gap.
    let (d, whole) = (table.rows().len(), table.clone());
    let squeezed = (0..d).flat_map(move |n| {
        let merged = edited(&whole, |rows| {
            let removed = rows.remove(n);
            if let Some(neighbour) = rows.get_mut(n.saturating_sub(1)) {
                for (entry, removed) in neighbour.as_mut().iter_mut().zip(removed.as_ref()) {
                    *entry += removed;
                }
            }
        });
        [edited(&whole, |rows| drop(rows.remove(n))), merged]
    });

    // Move one difference towards 0; in column 1, also with its neighbour taking up the change.
    let whole = std::rc::Rc::new(table.clone());
    let places = (0..=table.last_column()).flat_map(move |column| (0..d).map(move |n| (column, n)));
    let nudged = places.flat_map(move |(column, n)| {
        let (whole, entry) = (whole.clone(), whole.rows()[n][column].clone());
        let fractional = &entry % whole.denominator();
        halvings(entry).chain([fractional]).filter(|step| !step.is_zero()).flat_map(move |step| {
            let passed = (column == 1 && n > 0).then(|| {
                edited(&*whole, |rows| {
                    rows[n][1] -= &step;
                    rows[n - 1][1] += &step;
                })
            });
            [edited(&*whole, |rows| rows[n][column] -= &step), passed.flatten()]
        })
    });
    squeezed.chain(nudged).flatten()
}

/// The few small integer points with a narrower window. The least failing case may have a larger
/// rank than a wider one, and then no local move leads there.
fn narrower(width: usize) -> impl Iterator<Item = Table> {
    let space =
        width.checked_sub(1).and_then(|window| LatticePoints::new(window.min(2) as u32, 2).ok());
    let cases =
        (0..).map_while(move |index| space.as_ref()?.generate(&mut Draw::new(0, index, 1)).ok());
    cases.map(|case| case.table().clone()).filter(move |table| table.width() < width)
}

/// Each ray of the table's face alone; then the table less all, half or one of each ray; then the
/// table with one of a power of m exchanged for a shorter ray.
fn along_rays(table: Table) -> impl Iterator<Item = Table> {
    let rays: Vec<_> = Face::of(&table).map(|face| face.rays().collect()).unwrap_or_default();
    let single = |coefficient: i32, ray| Term::new(fraction(coefficient, 1), ray);
    let alone =
        rays.clone().into_iter().filter_map(move |ray| Table::from_terms(&[single(1, ray)]).ok());
    let less = rays.into_iter().flat_map(move |ray| {
        let Ok(face) = Face::of(&table) else { return Vec::new() };
        let most = face.capacity(ray);
        let amounts = [most.clone()].into_iter().chain(halvings(most.to_integer()).map(Into::into));
        let mut tables: Vec<_> = amounts.map(|amount| face.subtract(&amount, ray)).collect();
        if let Some(shorter) = ray.power().checked_sub(1) {
            for twist in [ray.twist(), ray.twist() - 1] {
                let exchange = [
                    Term::new(-&most, ray),
                    Term::new(most.clone(), lct_algebra::Ray::maximal(shorter, twist)),
                ];
                let change = Table::from_terms(&exchange);
                tables.push(change.and_then(|change| {
                    Table::from_differences(table.differences().chain(change.differences()))
                }));
            }
        }
        tables
    });
    alone.chain(less.flatten())
}
