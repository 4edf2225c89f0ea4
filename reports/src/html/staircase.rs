//! The staircases of a monomial module.

use lct_algebra::{Module, MonomialIdeal, Piece, Subquotient, Summand};
use maud::{Markup, html};

use super::case::signed;

const MOST_SUMMANDS: usize = 16;
/// Past this many monomials on a side, the grid would be a smear.
const MOST_GRID_LINES: u32 = 30;

pub(super) fn all(module: &Module) -> Markup {
    let pieces: Vec<_> = module
        .summands()
        .iter()
        .filter_map(|summand| {
            if let Piece::Monomial(piece) = &summand.piece { Some((piece, summand)) } else { None }
        })
        .collect();
    let corners = pieces
        .iter()
        .flat_map(|(piece, _)| [piece.ideal().lcm(), piece.relations().lcm()])
        .flatten();
    let side = corners.map(|corner| corner.x.max(corner.y)).max().unwrap_or(0).max(2) + 2;
    html! {
        @if !pieces.is_empty() {
            div.staircases { @for (piece, summand) in pieces.iter().take(MOST_SUMMANDS) { (staircase(piece, summand, side)) } }
            p.facts {
                "Shaded: the monomials of each summand, with powers of x to the right and of y upwards. Dots: its generators."
                @if pieces.len() > MOST_SUMMANDS { " The first " (MOST_SUMMANDS) " of " (pieces.len()) " are drawn." }
            }
        }
    }
}

/// The region of an ideal's monomials, as a path.
fn region(ideal: &MonomialIdeal, side: u32) -> String {
    let Some(first) = ideal.generators().first() else { return String::new() };
    let steps: String = ideal
        .generators()
        .iter()
        .map(|corner| format!("H{}V{}", corner.x, side - corner.y))
        .collect();
    format!("M{} 0{steps}H{side}V0Z", first.x)
}

fn staircase(piece: &Subquotient, summand: &Summand, side: u32) -> Markup {
    let (ideal, relations) = (piece.ideal(), piece.relations());
    let name = format!(
        "{}{}",
        if ideal.is_unit() { "R" } else { "I" },
        if relations.is_zero() { "" } else { "/J" }
    );
    let twist =
        if summand.twist == 0 { String::new() } else { format!("({})", signed(summand.twist)) };
    let lines = (0..=side).step_by(if side <= MOST_GRID_LINES { 1 } else { side as usize });
    html! {
        figure {
            svg viewBox=(format!("-0.1 -0.1 {side}.2 {side}.2")) role="img" aria-label=(format!("the staircase of {name}{twist}")) {
                path.region fill-rule="evenodd" d=(region(ideal, side) + &region(relations, side)) {}
                path.lattice d=(lines.map(|at| format!("M{at} 0V{side}M0 {at}H{side}")).collect::<String>()) {}
                @for corner in ideal.generators().iter().filter(|&&corner| !relations.contains(corner)) {
                    circle cx=(format!("{}.5", corner.x)) cy=(format!("{}.5", side - corner.y - 1)) r="0.27" {}
                }
            }
            figcaption { i { (name) } (twist) @if !summand.copies.is_one() { " × " (summand.copies) } }
        }
    }
}
