//! One case, as the paper would show it.

use lct_algebra::{Decomposition, Family, Ray, Table};
use maud::{Markup, html};

use super::staircase;
use crate::Dossier;

/// Characters across one block of a table, so that it fits a printed page.
const LINE: usize = 100;

/// With the minus sign of print.
pub(super) fn signed(number: impl ToString) -> String {
    number.to_string().replace('-', "−")
}

pub(super) fn exhibit(dossier: &Dossier) -> Markup {
    let answers = dossier.strategies.iter().map(|(name, reply)| {
        let valid = dossier.decompositions.get(name).and_then(Option::as_ref);
        (name, reply, valid.or(reply.rejected.as_ref()))
    });
    let first = dossier.decompositions.values().flatten().next();
    html! {
        @match dossier.case() {
            Ok(case) => {
                (table(case.table()))
                @if let Some(module) = case.module() { (staircase::all(module)) }
            }
            Err(error) => p { "The case cannot be shown: " (error) }
        }
        @if let Some(input) = &dossier.input { pre { code { (input.trim_end()) } } }
        div.answers {
            @for (name, reply, terms) in answers {
                div {
                    h5 { (name) @if reply.status != "ok" { ": " (reply.status) } }
                    @if let Some(terms) = terms { (sum(terms, first)) }
                    @if let Some(reason) = &reply.reason { p.facts { (reason) } }
                }
            }
            @if let Some(terms) = &dossier.alternative { div { h5 { "another decomposition" } (sum(terms, first)) } }
        }
    }
}

fn table(table: &Table) -> Markup {
    let columns = table.drawn();
    let widths = columns
        .iter()
        .flat_map(|(n, h)| h.iter().map(|h| h.to_string().len()).chain([n.to_string().len()]));
    let blocks = columns.len().div_ceil((LINE / (widths.max().unwrap_or(0) + 1)).max(1)).max(1);
    html! {
        @for (number, block) in columns.chunks(columns.len().div_ceil(blocks).max(1)).enumerate() {
            @let dots = html! { @if number + 1 == blocks { td { "⋯" } } };
            div.scroll tabindex="0" { table.cohomology {
                tr { th scope="row" { i { "n" } } @for (n, _) in block { th scope="col" { (signed(n)) } } (dots) }
                @for i in 0..3 {
                    tr { th scope="row" { i { "h" } sup { (i) } } @for (_, h) in block { td.zero[h[i].numer().is_zero()] { (signed(&h[i])) } } (dots) }
                }
            } }
        }
    }
}

/// Terms that the first valid answer lacks are marked.
fn sum(terms: &Decomposition, first: Option<&Decomposition>) -> Markup {
    html! {
        p.sum {
            @if terms.terms().is_empty() { "0" }
            @for (place, term) in terms.terms().iter().enumerate() {
                @if place > 0 { " + " }
                @let coefficient = signed(&term.coefficient);
                span.differs[first.is_some_and(|first| !first.terms().contains(term))] {
                    @if coefficient != "1" { (coefficient) "\u{2009}" }
                    (ray(term.ray))
                }
            }
        }
    }
}

fn ray(ray: Ray) -> Markup {
    html! {
        i { (ray.family().name()) }
        @if ray.family() == Family::Power && ray.power() > 1 { sup { (ray.power()) } }
        @if ray.twist() != 0 { "(" (signed(ray.twist())) ")" }
    }
}
