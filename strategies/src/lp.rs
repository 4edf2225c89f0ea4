//! Linear programming, from nothing but the definition of the rays.

use std::sync::OnceLock;

use lct_algebra::limits::{MAX_LP_WINDOW, MAX_MARGIN, MAX_WINDOW_3};
use lct_algebra::linear::{Feasibility, Program};
use lct_algebra::{
    Atom, Candidate, Candidates, CaseOf, DecompositionOf, Degree, Dimension, Error, Int, Separator,
    TableOf, TermOf, Three, fraction,
};

use crate::{NoAnswer, Strategy};

/// Solves for the coefficients of all rays at once. In dimension 3 it gives a decomposition into
/// candidates with the least margin, or a separator.
#[derive(Clone, Copy, Debug, Default)]
pub struct LinearProgramming {
    candidates: Candidates,
}

impl LinearProgramming {
    /// The strategy's name.
    pub const NAME: &str = "lp";

    /// The strategy that uses these candidates in dimension 3, up to the limit on margins.
    pub fn new(mut candidates: Candidates) -> Self {
        candidates.margin = candidates.margin.min(MAX_MARGIN);
        Self { candidates }
    }
}

impl<D: Dimension> Strategy<D> for LinearProgramming {
    fn name(&self) -> &str {
        Self::NAME
    }

    fn description(&self) -> &str {
        "exact linear programming over all rays, or candidates, of the window"
    }

    fn in_all(&self) -> bool {
        D::DIM == 3
    }

    fn decompose(&self, case: &CaseOf<D>) -> Result<DecompositionOf<D>, NoAnswer> {
        let table = case.table();
        // Both ends of a ray of dimension 2 are positive, so nothing cancels below the window there.
        let (widest, most) =
            if D::DIM == 3 { (MAX_WINDOW_3, self.candidates.margin) } else { (MAX_LP_WINDOW, 0) };
        if table.width() > widest {
            let cause = format!(
                "the width of the window is {}, past the limit of {widest} for lp",
                table.width()
            );
            return Err(NoAnswer::Skipped(cause.into()));
        }
        let frame = |margin: u32| Frame {
            table,
            degrees: table.rows().len() + margin as usize,
            candidates: self.candidates,
        };
        for margin in 0..=most {
            if let Ok(found) = frame(margin).solve(Rays::Possible)? {
                return Ok(found);
            }
        }
        // A separator must hold on the rays too that a zero of the table rules out.
        frame(most)
            .solve(Rays::All)?
            .map_err(|functional| NoAnswer::Separated(Box::new(Separator::new(most, functional))))
    }
}

/// For each column, bit k says whether the cohomology is non-zero k degrees below the window's top.
type Support = [u128; 4];

/// Degrees past the first `known` count as non-zero.
fn support<D: Dimension>(table: &TableOf<D>, known: usize) -> Support {
    let mut support = [u128::MAX; 4];
    for (k, (_, row)) in table.scaled_cohomology().take(known).enumerate() {
        for (bits, entry) in support.iter_mut().zip(row.as_ref()) {
            *bits &= !(u128::from(entry.is_zero()) << k);
        }
    }
    support
}

/// A ray up to twists.
struct Shape {
    untwisted: Candidate,
    top: Degree,
    /// Each difference, by its place: four times its distance from the top, plus its column.
    entries: Vec<(usize, i64)>,
    support: Support,
}

impl Shape {
    fn new(untwisted: Candidate) -> Result<Self, Error> {
        let table = TableOf::<Three>::from_terms(&[TermOf::new(Int::ONE.into(), untwisted)])?;
        let (top, mut entries) = (table.highest(), Vec::new());
        untwisted.for_each_run(|run| {
            entries.extend(
                run.degrees.map(|n| (4 * (i64::from(top) - n) as usize + run.column, run.value)),
            );
        });
        Ok(Self { untwisted, top, entries, support: support(&table, u128::BITS as usize) })
    }

    /// The shapes of exactly this width, which are worked out once.
    fn of_width<D: Dimension>(width: usize) -> &'static [Self] {
        static SHAPES: [[OnceLock<Vec<Shape>>; MAX_LP_WINDOW + 1]; 2] =
            [const { [const { OnceLock::new() }; MAX_LP_WINDOW + 1] }; 2];
        SHAPES[D::DIM - 2][width].get_or_init(|| {
            let all = Candidate::untwisted(width as u16)
                .filter(|&ray| D::Ray::from_candidate(ray).is_some());
            all.filter(|ray| ray.degrees().count() == width + 1).flat_map(Self::new).collect()
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Rays {
    All,
    /// No ray has negative cohomology, so one that is non-zero where the table is zero cannot occur.
    Possible,
}

type Functional = Vec<(usize, Degree, Int)>;

/// A table, and the number of degrees from its top down in which rays are sought.
struct Frame<'a, D: Dimension> {
    table: &'a TableOf<D>,
    degrees: usize,
    candidates: Candidates,
}

impl<D: Dimension> Frame<'_, D> {
    /// Each ray as its shape, and the distance of its top from the table's.
    fn rays(&self, which: Rays) -> Vec<(&'static Shape, usize)> {
        let room = support(self.table, if which == Rays::All { 0 } else { self.degrees + 2 });
        let mut rays = Vec::new();
        for width in 0..self.degrees {
            for shape in Shape::of_width::<D>(width) {
                let fits =
                    |&down: &usize| (0..=D::DIM).all(|i| shape.support[i] << down & !room[i] == 0);
                if !self.candidates.without.contains(shape.untwisted.family()) {
                    rays.extend((0..self.degrees - width).filter(fits).map(|down| (shape, down)));
                }
            }
        }
        rays
    }

    /// A decomposition, or a functional that is negative on the table and on none of the rays.
    fn solve(&self, which: Rays) -> Result<Result<DecompositionOf<D>, Functional>, NoAnswer> {
        let (table, rays) = (self.table, self.rays(which));
        let entry = |place: usize| {
            let row = table.rows().iter().rev().nth(place / 4);
            row.and_then(|row| row.as_ref().get(place % 4)).unwrap_or(&Int::ZERO)
        };
        // There is an equation for each place where the table or a ray is not zero.
        let mut is_used: Vec<bool> =
            (0..4 * self.degrees).map(|place| !entry(place).is_zero()).collect();
        for (shape, down) in &rays {
            for (place, _) in shape.entries.iter() {
                is_used[4 * down + place] = true;
            }
        }
        let places: Vec<usize> = (0..is_used.len()).filter(|&place| is_used[place]).collect();
        let mut equation_at = vec![0; is_used.len()];
        for (equation, &place) in places.iter().enumerate() {
            equation_at[place] = equation;
        }

        let mut program = Program::new(places.iter().map(|&place| entry(place).clone()).collect());
        for (shape, down) in &rays {
            program.add_column(
                shape.entries.iter().map(|&(place, value)| (equation_at[4 * down + place], value)),
            );
        }
        match program.solve() {
            Ok(Feasibility::Solution(point)) => {
                let terms = point.into_iter().filter_map(|(j, value)| {
                    let (shape, down) = rays[j];
                    let ray =
                        shape.untwisted.with_twist(shape.top + down as Degree - table.highest());
                    let coefficient =
                        fraction(value.numer().clone(), value.denom() * table.denominator());
                    Some(TermOf::new(coefficient, D::Ray::from_candidate(ray)?))
                });
                Ok(Ok(terms.collect()))
            }
            Ok(Feasibility::Infeasible(weights)) => {
                let placed = |(place, weight): (usize, Int)| {
                    (place % 4, table.highest() - (place / 4) as Degree, weight)
                };
                Ok(Err(places.into_iter().zip(weights).map(placed).collect()))
            }
            Err(limit @ Error::Limit { .. }) => Err(NoAnswer::Skipped(limit.to_string().into())),
            Err(cause) => Err(NoAnswer::Crashed(cause.to_string())),
        }
    }
}
