//! A chain, drawn over its table.

use lct_algebra::{DecompositionOf, Degree, Rho, Scope, TableOf, fraction};
use maud::{Markup, html};

use super::axes::px;
use super::staircase::signed;

/// More would be a smear.
const MOST_RAYS: usize = 12;
const MOST_DEGREES: usize = 40;
const ROW: f64 = 44.0;
const LABELS: f64 = 30.0;

/// Nothing, unless the rays other than k are two or more σ that form a chain.
pub(super) fn figure<D: Scope>(
    table: &TableOf<D>,
    sum: &DecompositionOf<D>,
    floor: Option<Degree>,
) -> Markup {
    let rays: Vec<Rho> =
        sum.terms().iter().filter_map(|term| D::widen(&term.ray).rho().cloned()).collect();
    let is_chain =
        rays.iter().all(Rho::is_sigma) && rays.is_sorted_by(|a, b| a.roots().dominates(b.roots()));
    let (top, bottom) = (table.highest() + 1, floor.unwrap_or(table.lowest()) - 1);
    let degrees = (top - bottom + 1) as usize;
    if rays.len() < 2 || !is_chain || degrees > MOST_DEGREES {
        return html! {};
    }
    let entry =
        |value: &lct_algebra::Int| fraction(value.clone(), table.denominator().clone()).to_string();
    let mut columns = vec![(top, vec!["0".to_owned(); table.last_column() + 1])];
    columns.extend(
        table
            .scaled_cohomology()
            .take(degrees - 1)
            .map(|(n, row)| (n, row.as_ref().iter().map(entry).collect())),
    );
    let longest =
        columns.iter().flat_map(|(_, entries)| entries).map(String::len).max().unwrap_or(0);
    let cell = (12.0 + 7.0 * longest as f64).max(36.0);
    let (width, height) =
        (LABELS + cell * degrees as f64, ROW * (table.last_column() as f64 + 0.6));
    let x = |degree: Degree| LABELS + cell * (f64::from(top - degree.clamp(bottom, top)) + 0.5);
    let y = |column: usize| ROW * (column as f64 - 0.1);

    let shown: Vec<&Rho> = rays.iter().step_by(rays.len().div_ceil(MOST_RAYS)).collect();
    let path = |place: usize| {
        // Each ray has a lane of its own under the entries.
        let lane = 18.0 * place as f64 / shown.len() as f64;
        let roots = shown[place].roots();
        let mut path = format!("M{} {}", px(x(roots[0]) + 9.0 - lane), px(y(1) + 6.0 + lane));
        for (above, &root) in roots.iter().enumerate().skip(1) {
            path += &format!("H{}V{}", px(x(root) + 9.0 - lane), px(y(above + 1) + 6.0 + lane));
        }
        path + &format!("H{}", px(width))
    };
    html! {
        div.scroll tabindex="0" {
            svg.chain viewBox=(format!("0 0 {} {}", px(width), px(height))) width=(px(width)) height=(px(height)) role="img" aria-label="the rays of the chain, over the table" {
                @for place in 0..shown.len() { path d=(path(place)) { title { (shown[place]) } } }
                @if let Some(floor) = floor {
                    @let at = px(x(floor) + cell / 2.0);
                    line x1=(at) x2=(at) y1="0" y2=(px(height)) {}
                }
                @for i in 1..=table.last_column() { text.label x="12" y=(px(y(i))) { "h" (i) } }
                @for (n, entries) in &columns {
                    text.label x=(px(x(*n))) y="14" { (signed(n)) }
                    @for (i, entry) in entries.iter().enumerate().skip(1).filter(|(_, entry)| *entry != "0") {
                        text x=(px(x(*n))) y=(px(y(i))) { (signed(entry)) }
                    }
                }
            }
        }
        p.facts {
            "Each line is a ray of the chain. It runs under the entries that the ray adds to, and steps down at each root."
            @if floor.is_some() { " The dashes mark the floor." }
            @if shown.len() < rays.len() { " Of " (rays.len()) " rays, " (shown.len()) " are drawn." }
        }
    }
}
