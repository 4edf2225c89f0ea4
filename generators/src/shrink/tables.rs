//! Moves on tables. They may leave the cone or fail to be smaller; the caller sorts that out.

use lct_algebra::{Degree, Face, Int, Table, Term, fraction};

use super::halvings;
use crate::enumerators::LatticePoints;
use crate::{Draw, Generator};

type Rows = Vec<[Int; 3]>;

/// Candidates, boldest first.
pub(super) fn smaller(table: &Table) -> impl Iterator<Item = Table> + use<> {
    let (d, whole) = (table.rows().len(), table.clone());
    let edit = move |change: &dyn Fn(&mut Rows)| {
        let mut rows = whole.rows().to_vec();
        change(&mut rows);
        Table::from_rows(whole.lowest(), rows, whole.denominator().clone()).ok()
    };

    let mut first =
        vec![Some(Table::ZERO), edit(&|rows| rows.iter_mut().for_each(|row| row[0] = Int::ZERO))];
    first.push(edit(&|rows| rows.iter_mut().for_each(|row| row[1..].fill(Int::ZERO))));
    let content =
        table.rows().as_flattened().iter().fold(Int::ZERO, |content, entry| entry.gcd(&content));
    if !content.is_zero() {
        first.push(table.scale(&fraction(table.denominator().clone(), content)).ok());
    }
    let shifts = halvings(table.highest().into()).filter_map(|step| step.to_i64());
    first.extend(shifts.map(|step| table.twist(step as Degree).ok()));

    // Delete a degree, and close the gap.
    let squeeze = edit.clone();
    let squeezed = (0..d).flat_map(move |n| {
        let merged = squeeze(&|rows| {
            let removed = rows.remove(n);
            let neighbour = rows.get_mut(n.saturating_sub(1)).into_iter().flatten();
            neighbour.zip(removed).for_each(|(entry, more)| *entry += more);
        });
        [squeeze(&|rows| drop(rows.remove(n))), merged]
    });

    // Move one difference towards 0; in column 1, also with its neighbour taking up the change.
    let (entries, unit) = (table.rows().to_vec(), table.denominator().clone());
    let places = (0..3).flat_map(move |column| (0..d).map(move |n| (column, n)));
    let nudged = places.flat_map(move |(column, n)| {
        let (edit, entry) = (edit.clone(), entries[n][column].clone());
        let fractional = &entry % &unit;
        halvings(entry).chain([fractional]).filter(|step| !step.is_zero()).flat_map(move |step| {
            let passed = (column == 1 && n > 0).then(|| {
                edit(&|rows| {
                    rows[n][1] -= &step;
                    rows[n - 1][1] += &step;
                })
            });
            [edit(&|rows| rows[n][column] -= &step), passed.flatten()]
        })
    });

    first
        .into_iter()
        .flatten()
        .chain(along_rays(table.clone()))
        .chain(squeezed.chain(nudged).flatten())
        .chain(narrower(table.width()))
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
