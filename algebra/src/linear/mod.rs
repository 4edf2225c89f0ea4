//! Exact linear programming over { x ≥ 0 : Ax = b }, for integer A and b.
//!
//! Floating point only guesses where a large program should start. Whatever the simplex method finds, a point or a certificate, is
//! verified against A and b before it is returned.
//!
//! This serves the harness's own crates, and is no part of their stable interface.

mod guide;
mod program;
mod simplex;
mod vertices;

pub use program::{Point, Program};
use simplex::Basis;

use crate::word::{Number, Word, unless_overflow};
use crate::{Error, Int, Rational, fraction};

/// Up to this many columns, exact arithmetic on words alone is the quicker way.
const UNGUIDED_COLUMNS: usize = 1_000;

pub enum Feasibility {
    /// A vertex of the set of solutions.
    Solution(Point),
    /// A functional on the rows that is negative on b and on no column (Farkas).
    Infeasible(Vec<Int>),
}

impl Feasibility {
    fn obstacle<N: Number>(multipliers: Vec<N>) -> Self {
        Self::Infeasible(multipliers.into_iter().map(|y| -y.int()).collect())
    }
}

impl<N: Number> Basis<'_, N> {
    fn finish(mut self) -> Result<Feasibility, Error> {
        Ok(match self.make_feasible()? {
            Some(multipliers) => Feasibility::obstacle(multipliers),
            None => Feasibility::Solution(self.point()),
        })
    }
}

impl Program {
    pub fn solve(&self) -> Result<Feasibility, Error> {
        let unguided = || unless_overflow(|| Basis::<Word>::new(self).finish());
        let found = match (self.columns() <= UNGUIDED_COLUMNS).then(unguided).flatten() {
            Some(found) => found?,
            None => self.solve_from_guesses()?,
        };
        match &found {
            Feasibility::Solution(point) => self.verify_point(point)?,
            Feasibility::Infeasible(functional) => self.verify_farkas(functional)?,
        }
        Ok(found)
    }

    /// An exact pivot on long numbers costs as much as a whole guess, so it is the last resort.
    fn solve_from_guesses(&self) -> Result<Feasibility, Error> {
        let mut basis = Basis::<Int>::new(self);
        for nudge in guide::NUDGES {
            basis = Basis::new(self);
            if let Some(multipliers) = basis.adopt(&guide::guess(self, nudge))? {
                return Ok(Feasibility::obstacle(multipliers));
            }
            if basis.is_feasible() {
                break;
            }
        }
        basis.finish()
    }

    /// The least value of each variable. There must be a solution.
    pub fn minima(&self) -> Result<Vec<Rational>, Error> {
        let mut basis = Basis::<Int>::at_vertex(self)?;
        let mut minima: Vec<Option<Rational>> = vec![None; self.columns()];
        for j in 0..self.columns() {
            if minima[j].is_some() {
                continue;
            }
            let bound = basis.minimize(j)?;
            let point = basis.point();
            self.verify_point(&point)?;
            // Every variable that is zero here has its minimum too.
            let mut values = vec![fraction(0, 1); self.columns()];
            for (k, value) in point {
                values[k] = value;
            }
            if let Some(functional) = bound {
                self.verify_bound(&functional, j, &values[j])?;
            }
            for (k, value) in values.into_iter().enumerate() {
                if k == j || value.numer().is_zero() {
                    minima[k] = Some(value);
                }
            }
        }
        Ok(minima.into_iter().flatten().collect())
    }
}
