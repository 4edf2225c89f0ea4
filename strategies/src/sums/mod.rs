//! A positive sum of any family of tables, or a separator, by exact linear programming.
//!
//! It knows no ray. The strategies that use it differ in their families, and `lp` is one of them.

mod frame;
mod shape;

pub(crate) use frame::{Frame, Outcome, Placed};
use lct_algebra::limits::{MAX_CANDIDATES, MAX_LP_WINDOW, MAX_MARGIN, Steps};
use lct_algebra::{DecompositionOf, Degree, Error, Scope, Separator, TableOf, TermOf};
pub(crate) use shape::{Entry, Shape, too_large};

use crate::NoAnswer;

/// The widest window with the widest margin.
pub(crate) const WIDEST: usize = MAX_LP_WINDOW + MAX_MARGIN as usize;

/// Tables whose twists are the candidates.
pub(crate) trait Family<D: Scope> {
    /// What tells the family which of its members a shape is.
    type Label;

    /// The members whose window is at most this wide.
    fn shapes(&self, width: usize) -> Result<Vec<&Shape<Self::Label>>, Error>;

    fn ray(&self, label: &Self::Label, twist: Degree) -> Result<D::Part, Error>;
}

/// Refuses a table that is wider than `widest`.
pub(crate) fn check_width<D: Scope>(
    table: &TableOf<D>,
    widest: usize,
    strategy: &str,
) -> Result<(), NoAnswer> {
    let width = table.width();
    if width > widest {
        let cause = format!(
            "the width of the window is {width}, past the limit of {widest} for {strategy}"
        );
        return Err(NoAnswer::Skipped(cause.into()));
    }
    Ok(())
}

/// Refuses so many candidates, if they are too many.
pub(crate) fn check_count(candidates: usize) -> Result<(), Error> {
    let limit = Steps::new("the number of candidates", MAX_CANDIDATES);
    if candidates as u64 > limit.left() { Err(limit.refusal()) } else { Ok(()) }
}

/// A sum with the least margin up to `most`, or else a separator for `most`.
pub(crate) fn decompose<D: Scope>(
    table: &TableOf<D>,
    family: &impl Family<D>,
    most: u32,
) -> Result<DecompositionOf<D>, NoAnswer> {
    match search(table, family, most) {
        Ok(Ok(sum)) => Ok(sum),
        Ok(Err(separator)) => Err(NoAnswer::Separated(Box::new(separator))),
        Err(limit @ Error::Limit { .. }) => Err(NoAnswer::past(&limit)),
        Err(cause) => Err(NoAnswer::Crashed(cause.to_string())),
    }
}

fn search<D: Scope>(
    table: &TableOf<D>,
    family: &impl Family<D>,
    most: u32,
) -> Result<Result<DecompositionOf<D>, Separator>, Error> {
    if table.is_zero() {
        return Ok(Ok(DecompositionOf::default()));
    }
    let solve = |margin: u32, only_possible: bool| {
        let width = table.width() + margin as usize;
        let frame = Frame::new(table, table.highest(), width);
        let shapes = family.shapes(width)?;
        let mut rays = Vec::with_capacity(shapes.len());
        for shape in shapes {
            for ray in shape.twists(width) {
                if !only_possible || frame.has_room_for(&ray) {
                    rays.push(ray);
                }
            }
        }
        Ok(match frame.solve(&rays)? {
            Outcome::Sum(coefficients) => {
                let terms = coefficients.into_iter().map(|(j, coefficient)| {
                    let Placed { shape, down } = rays[j];
                    let twist = shape.top + down as Degree - table.highest();
                    Ok(TermOf::new(coefficient, family.ray(&shape.label, twist)?))
                });
                Ok(terms.collect::<Result<_, Error>>()?)
            }
            Outcome::Separated(functional) => Err(Separator::new(margin, functional)),
        })
    };
    for margin in 0..=most {
        if let Ok(sum) = solve(margin, true)? {
            return Ok(Ok(sum));
        }
    }
    // A separator must hold on the rays too that a zero of the table rules out.
    solve(most, false)
}
