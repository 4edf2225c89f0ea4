//! Moves on modules.

use std::sync::Arc;

use lct_algebra::{Degree, Int, Module, Monomial, MonomialIdeal, Piece, Summand};

use super::{halvings, multigraded};

/// A count of what it takes to describe the module, apart from its twists.
pub(super) fn complexity(module: &Module) -> usize {
    let staircase = |ideal: &MonomialIdeal| {
        ideal.generators().iter().map(|m| 1 + m.degree() as usize).sum::<usize>()
    };
    let size = |summand: &Summand| match &summand.piece {
        Piece::Monomial(piece) => staircase(piece.ideal()) + staircase(piece.relations()),
        Piece::Presented(matrix) => {
            100 * matrix.generator_degrees().len() * (1 + matrix.relation_count())
        }
        Piece::Multigraded(piece) => multigraded::monomial_complexity(piece),
        Piece::Fine(piece) => multigraded::fine_complexity(piece),
        _ => 0,
    };
    module.summands().iter().map(|summand| 1 + size(summand)).sum()
}

/// Candidates, boldest first. `top` is the highest degree of the module's window.
pub(super) fn smaller(module: &Module, top: Degree) -> impl Iterator<Item = Module> + use<> {
    let summands = module.summands().to_vec();
    let count = summands.len();

    let whole = summands.clone();
    let shifted =
        steps(top).map(move |step| whole.iter().map(|summand| twisted(summand, step)).collect());

    let whole = summands.clone();
    let runs = steps(count as Degree).flat_map(move |run| {
        (0..count).step_by(run as usize).map(move |at| at..count.min(at + run as usize))
    });
    let fewer = runs.map(move |run| [&whole[..run.start], &whole[run.end..]].concat());

    let changed = (0..count).flat_map(move |i| {
        let others = summands.clone();
        let twists: Vec<Degree> = summands.iter().map(|other| other.twist).collect();
        simpler(&summands[i], &twists).into_iter().map(move |summand| {
            let mut sum = others.clone();
            sum[i] = summand;
            sum
        })
    });
    fewer.chain(shifted).chain(changed).filter_map(|summands| Module::new(summands).ok())
}

fn steps(distance: Degree) -> impl Iterator<Item = Degree> {
    halvings(distance.into()).filter_map(|step| step.to_i64()).map(|step| step as Degree)
}

fn twisted(summand: &Summand, by: Degree) -> Summand {
    Summand::new(summand.piece.clone(), summand.twist + by).times(summand.copies.clone())
}

/// Replacements for one summand of a sum with these twists.
fn simpler(summand: &Summand, twists: &[Degree]) -> Vec<Summand> {
    let copies = &summand.copies;
    let mut all: Vec<Summand> =
        halvings(copies - Int::ONE).map(|step| summand.clone().times(copies - step)).collect();
    let extremes = [twists.iter().min(), twists.iter().max()].into_iter().flatten();
    let moves = extremes.flat_map(|extreme| steps(extreme - summand.twist)).chain([1, -1]);
    all.extend(moves.map(|step| twisted(summand, step)));

    let pieces: Vec<Piece> = match &summand.piece {
        Piece::Monomial(piece) => {
            let (ideal, relations) = (piece.ideal(), piece.relations());
            let above = simpler_ideals(ideal).map(|ideal| (ideal, relations.clone()));
            let below = simpler_ideals(relations).map(|relations| (ideal.clone(), relations));
            above
                .chain(below)
                .map(|(ideal, relations)| Summand::subquotient(ideal, relations, 0).piece)
                .collect()
        }
        Piece::Presented(matrix) => {
            let rows =
                (0..matrix.generator_degrees().len()).map(|gone| matrix.select_rows(|i| i != gone));
            let columns =
                (0..matrix.relation_count()).map(|gone| matrix.select_columns(|j| j != gone));
            rows.chain(columns).map(|matrix| Piece::Presented(Arc::new(matrix))).collect()
        }
        Piece::Multigraded(piece) => multigraded::simpler_monomial(piece)
            .into_iter()
            .map(|piece| Piece::Multigraded(Arc::new(piece)))
            .collect(),
        Piece::Fine(piece) => multigraded::simpler_fine(piece)
            .into_iter()
            .map(|piece| Piece::Fine(Arc::new(piece)))
            .collect(),
        _ => Vec::new(),
    };
    all.extend(
        pieces.into_iter().map(|piece| Summand::new(piece, summand.twist).times(copies.clone())),
    );
    all
}

fn simpler_ideals(ideal: &MonomialIdeal) -> impl Iterator<Item = MonomialIdeal> + '_ {
    let corners = ideal.generators();
    let each =
        |change: fn(Monomial) -> Monomial| MonomialIdeal::new(corners.iter().copied().map(change));
    let halved = |m: Monomial| Monomial::new(m.x.div_ceil(2), m.y.div_ceil(2));
    let [left, down] = [
        |m: Monomial| Monomial::new(m.x.saturating_sub(1), m.y),
        |m: Monomial| Monomial::new(m.x, m.y.saturating_sub(1)),
    ];
    let one = (0..corners.len()).flat_map(move |i| {
        let others = [&corners[..i], &corners[i + 1..]].concat();
        [None, Some(left(corners[i])), Some(down(corners[i]))]
            .map(|new| MonomialIdeal::new(others.iter().copied().chain(new)))
    });
    [MonomialIdeal::unit(), each(halved), each(left), each(down)].into_iter().chain(one)
}
