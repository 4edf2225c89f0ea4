//! The staircases of a monomial module.

use lct_algebra::{Module, MonomialIdeal, Piece, Subquotient, Summand};
use maud::{Markup, html};

/// With the minus sign of print.
pub(super) fn signed(number: impl ToString) -> String {
    number.to_string().replace('-', "−")
}

/// The different ideals among `ideals`, in order.
fn distinct<'a>(ideals: impl Iterator<Item = &'a MonomialIdeal>) -> Vec<&'a MonomialIdeal> {
    let mut distinct = Vec::new();
    for ideal in ideals {
        if !distinct.contains(&ideal) {
            distinct.push(ideal);
        }
    }
    distinct
}

/// The letter, with a number if several ideals have it.
fn label(letter: char, ideal: &MonomialIdeal, among: &[&MonomialIdeal]) -> String {
    let place = among.iter().position(|known| *known == ideal).filter(|_| among.len() > 1);
    let digits = place.map(|place| (place + 1).to_string()).unwrap_or_default();
    let lowered =
        digits.chars().filter_map(|digit| char::from_u32(u32::from('₀') + digit.to_digit(10)?));
    std::iter::once(letter).chain(lowered).collect()
}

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
    let drawn = pieces.iter().take(MOST_SUMMANDS).map(|(piece, _)| piece);
    let ideals =
        distinct(drawn.clone().map(|piece| piece.ideal()).filter(|ideal| !ideal.is_unit()));
    let relations = distinct(drawn.map(|piece| piece.relations()).filter(|ideal| !ideal.is_zero()));
    let name = |piece: &Subquotient| {
        let above = if piece.ideal().is_unit() {
            "R".to_owned()
        } else {
            label('I', piece.ideal(), &ideals)
        };
        if piece.relations().is_zero() {
            above
        } else {
            format!("{above}/{}", label('J', piece.relations(), &relations))
        }
    };
    html! {
        @if !pieces.is_empty() {
            div.staircases { @for (piece, summand) in pieces.iter().take(MOST_SUMMANDS) { (staircase(&name(piece), piece, summand, side)) } }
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

fn staircase(name: &str, piece: &Subquotient, summand: &Summand, side: u32) -> Markup {
    let (ideal, relations) = (piece.ideal(), piece.relations());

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
