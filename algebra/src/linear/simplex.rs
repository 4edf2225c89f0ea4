//! The revised simplex method on integers, with the lexicographic rule.
//!
//! It cannot cycle. When a descent begins, write each row as its right side followed by its values
//! on the columns that are basic then. These vectors are independent, and lexicographically
//! positive. The pivot row is the one whose vector, over its pivot, is least; that keeps them all
//! positive, and takes a positive multiple of one from the objective's vector. So the objective's
//! vector, which the basis determines, falls at every pivot, and no basis comes twice.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::guide::Guess;
use super::program::{Point, Program};
use crate::Error;
use crate::limits::{MAX_LP_STEPS, Steps};
use crate::numbers::bits::members;
use crate::word::{CHUNK, Number, overflowed, remove_content, support};

/// A combination of the equations: its multipliers, and last its right side. Any positive multiple
/// of it serves as well, so it needs no denominator.
pub(super) type Row<N> = Vec<N>;

/// The column of a basic variable.
#[derive(Clone, Copy)]
enum Origin {
    Column(usize),
    Negated(usize),
    Unit(usize),
    NegatedUnit(usize),
}

pub(super) struct Basis<'a, N> {
    pub(super) program: &'a Program,
    /// Row i is positive on the column of its own variable, and zero on the other basic ones.
    pub(super) rows: Vec<Row<N>>,
    /// The variable of each row; `None` for an artificial one, whose column is 0 on the other rows.
    pub(super) variables: Vec<Option<usize>>,
    /// For a row whose variable became artificial, the column whose negative that has.
    negated: Vec<Option<usize>>,
    pub(super) steps: Steps,
}

impl<'a, N: Number> Basis<'a, N> {
    /// Starts from the columns with one entry, where their sign allows, and artificial ones elsewhere.
    pub(super) fn new(program: &'a Program) -> Self {
        let m = program.target.len();
        let rows: Vec<Row<N>> = (0..m)
            .map(|i| {
                let mut row = vec![N::ZERO; m + 1];
                row[i] = N::small(if program.target[i].is_negative() { -1 } else { 1 });
                row[m] = N::of(&program.target[i].abs());
                row
            })
            .collect();
        let mut variables = vec![None; m];
        for j in 0..program.columns() {
            if let &[(i, _)] = program.column(j)
                && program.pair(&rows[i], j) > N::ZERO
            {
                variables[i] = Some(j);
            }
        }
        let steps = Steps::new("the number of steps of linear programming", MAX_LP_STEPS);
        Self { program, rows, variables, negated: vec![None; m], steps }
    }

    /// Moves to as much of the guess as is a basis. Returns multipliers that show that there is no
    /// solution, if the guess has such.
    pub(super) fn adopt(&mut self, guess: &Guess) -> Result<Option<Vec<N>>, Error> {
        let m = self.rows.len();
        for &(i, _) in guess.artificial.iter() {
            self.variables[i] = None;
        }
        let mut columns = guess.columns.clone();
        // Short columns first, while the numbers are small.
        columns.sort_by_key(|&j| self.program.column(j).len());
        let can_leave = |i: usize, own: Option<usize>| {
            guess.artificial.iter().all(|kept| kept.0 != i)
                && own.is_none_or(|j| !columns.contains(&j))
        };
        self.bring_in(columns.iter().copied(), can_leave)?;

        // The guess's own objective: the sum of its artificial variables.
        let mut objective = vec![N::ZERO; m + 1];
        let mut scale = N::ONE;
        for &(i, sign) in &guess.artificial {
            let own = self.rows[i][i].times(&N::small(sign));
            let multiple = if own > N::ZERO { scale.clone() } else { N::ZERO.minus(&scale) };
            let own = own.clone().max(N::ZERO.minus(&own));
            for (sum, value) in objective.iter_mut().zip(&self.rows[i]) {
                *sum = sum.times(&own).plus(&value.times(&multiple));
            }
            scale *= &own;
        }
        remove_content(&mut objective, m);
        if objective[m] > N::ZERO && self.entering(&objective, None)?.is_none() {
            objective.pop();
            return Ok(Some(objective));
        }

        // Where a variable has come out negative, an artificial one takes its place.
        for i in 0..m {
            if *self.right_side(i) < N::ZERO {
                for value in self.rows[i].iter_mut() {
                    *value = N::ZERO.minus(value);
                }
                self.negated[i] = self.variables[i].take();
            }
        }
        Ok(None)
    }

    /// Whether the artificial variables are all zero.
    pub(super) fn is_feasible(&self) -> bool {
        (0..self.rows.len()).all(|i| self.variables[i].is_some() || self.right_side(i).is_zero())
    }

    /// Pivots each column into a row i whose variable `can_leave(i, variable)`, whatever that does to the signs.
    pub(super) fn bring_in(
        &mut self,
        columns: impl Iterator<Item = usize>,
        can_leave: impl Fn(usize, Option<usize>) -> bool,
    ) -> Result<(), Error> {
        for j in columns {
            if !self.variables.contains(&Some(j)) && !overflowed() {
                let column = self.column(j);
                if let Some(i) = (0..column.len())
                    .find(|&i| !column[i].is_zero() && can_leave(i, self.variables[i]))
                {
                    self.pivot(i, j, column)?;
                }
            }
        }
        Ok(())
    }

    /// A feasible basis whose artificial variables stand only for redundant equations.
    pub(super) fn at_vertex(program: &'a Program) -> Result<Self, Error> {
        let mut basis = Self::new(program);
        if basis.make_feasible()?.is_some() {
            return Err(Error::invalid("the linear program has no solution"));
        }
        basis.bring_in(0..program.columns(), |_, own| own.is_none())?;
        Ok(basis)
    }

    pub(super) fn right_side(&self, i: usize) -> &N {
        &self.rows[i][self.rows.len()]
    }

    /// The value of each row on column j.
    pub(super) fn column(&self, j: usize) -> Vec<N> {
        self.rows.iter().map(|row| self.program.pair(row, j)).collect()
    }

    pub(super) fn point(&self) -> Point {
        let mut point = Point::new();
        for (i, variable) in self.variables.iter().enumerate() {
            if let Some(j) = variable.filter(|_| !self.right_side(i).is_zero()) {
                let scale = self.program.pair(&self.rows[i], j);
                point.push((j, self.right_side(i).clone().fraction(scale)));
            }
        }
        point.sort_unstable_by_key(|&(j, _)| j);
        point
    }

    /// Makes the artificial variables zero, or returns multipliers that show that this cannot be.
    pub(super) fn make_feasible(&mut self) -> Result<Option<Vec<N>>, Error> {
        let mut objective = vec![N::ZERO; self.rows.len() + 1];
        for (row, _) in self.rows.iter().zip(&self.variables).filter(|(_, own)| own.is_none()) {
            for (sum, value) in objective.iter_mut().zip(row) {
                *sum += value;
            }
        }
        self.descend(objective, None)
    }

    /// Makes variable j zero, or as small as the multipliers that it returns show that it can be.
    pub(super) fn minimize(&mut self, j: usize) -> Result<Option<Vec<N>>, Error> {
        match self.variables.iter().position(|&own| own == Some(j)) {
            Some(i) => self.descend(self.rows[i].clone(), Some(j)),
            None => Ok(None),
        }
    }

    /// Lowers the right side of `objective` to zero, or returns its multipliers once it is positive
    /// on no column but `own`.
    fn descend(
        &mut self,
        mut objective: Row<N>,
        own: Option<usize>,
    ) -> Result<Option<Vec<N>>, Error> {
        let m = self.rows.len();
        let first: Vec<Origin> = (0..m).map(|i| self.origin(i)).collect();
        while !objective[m].is_zero() && !overflowed() {
            let Some((j, rate)) = self.entering(&objective, own)? else {
                objective.pop();
                return Ok(Some(objective));
            };
            let column = self.column(j);
            let leaving = (0..m)
                .filter(|&i| column[i] > N::ZERO)
                .min_by(|&a, &b| self.compare(a, b, &column, &first));
            // The objective is never negative, so only an overflow can leave no row.
            let Some(i) = leaving else { break };
            PivotRow::new(&self.rows[i], &column[i]).eliminate(&mut objective, &rate);
            self.pivot(i, j, column)?;
        }
        Ok(None)
    }

    /// The column on which the objective is greatest for its length, if it is positive on any.
    fn entering(
        &mut self,
        objective: &[N],
        own: Option<usize>,
    ) -> Result<Option<(usize, N)>, Error> {
        let program = self.program;
        self.steps.spend(program.columns() * (1 + self.rows.len() / 4) * weight(objective))?;
        let mut best = None;
        let (mut best_rate, mut best_length) = (N::ZERO, N::ONE);
        for j in (0..program.columns()).filter(|&j| Some(j) != own) {
            let rate = program.pair(objective, j);
            if rate > N::ZERO {
                let length = N::small(program.lengths[j]);
                if rate.times(&best_length) > best_rate.times(&length) {
                    (best_rate, best_length) = (rate, length);
                    best = Some(j);
                }
            }
        }
        Ok(best.map(|j| (j, best_rate)))
    }

    fn origin(&self, i: usize) -> Origin {
        match (self.variables[i], self.negated[i]) {
            (Some(j), _) => Origin::Column(j),
            (None, Some(j)) => Origin::Negated(j),
            (None, None) if self.rows[i][i] > N::ZERO => Origin::Unit(i),
            (None, None) => Origin::NegatedUnit(i),
        }
    }

    /// The lexicographic order of two rows over their entries in `column`.
    fn compare(&self, a: usize, b: usize, column: &[N], first: &[Origin]) -> Ordering {
        let order = |x: &N, y: &N| x.times(&column[b]).cmp(&y.times(&column[a]));
        let value = |i: usize, k: usize| match first[k] {
            Origin::Column(j) => self.program.pair(&self.rows[i], j),
            Origin::Negated(j) => N::ZERO.minus(&self.program.pair(&self.rows[i], j)),
            Origin::Unit(equation) => self.rows[i][equation].clone(),
            Origin::NegatedUnit(equation) => N::ZERO.minus(&self.rows[i][equation]),
        };
        order(self.right_side(a), self.right_side(b)).then_with(|| {
            let mut orders = (0..first.len()).map(|k| order(&value(a, k), &value(b, k)));
            orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
        })
    }

    /// Makes j the variable of row i. `column` is [`Self::column`] of j.
    fn pivot(&mut self, i: usize, j: usize, mut column: Vec<N>) -> Result<(), Error> {
        let mut row = std::mem::take(&mut self.rows[i]);
        let mut pivot = std::mem::take(&mut column[i]);
        if pivot < N::ZERO {
            for value in row.iter_mut().chain([&mut pivot]) {
                *value = N::ZERO.minus(value);
            }
        }
        let cost = 4 * row.len() * weight(&row);
        let pivot_row = PivotRow::new(&row, &pivot);
        for (other, value) in
            self.rows.iter_mut().zip(&column).filter(|(_, value)| !value.is_zero())
        {
            self.steps.spend(cost)?;
            pivot_row.eliminate(other, value);
        }
        self.rows[i] = row;
        self.variables[i] = Some(j);
        Ok(())
    }
}

/// What arithmetic on the multipliers of a row costs, in operations on words.
fn weight<N: Number>(row: &[N]) -> usize {
    row[..row.len() - 1].iter().map(N::cost).max().unwrap_or(1)
}

/// The row by which the others are made zero on some column.
struct PivotRow<'r, N> {
    entries: &'r [N],
    /// Of each chunk of `entries`.
    supports: SmallVec<[u64; 2]>,
    /// Its value on that column, which is positive.
    pivot: &'r N,
}

impl<'r, N: Number> PivotRow<'r, N> {
    fn new(entries: &'r [N], pivot: &'r N) -> Self {
        let supports = entries.chunks(CHUNK).map(support).collect();
        Self { entries, supports, pivot }
    }

    /// Makes `row` zero on the column, where it is `value`.
    #[inline]
    fn eliminate(&self, row: &mut [N], value: &N) {
        let mut multiple = value.clone();
        if *self.pivot != N::ONE {
            let common = value.gcd(self.pivot);
            let scale = self.pivot.over(&common);
            multiple = value.over(&common);
            if scale != N::ONE {
                for entry in row.iter_mut() {
                    *entry *= &scale;
                }
            }
        }
        for (chunk, &support) in self.supports.iter().enumerate() {
            for place in members(support.into()).map(|place| chunk * CHUNK + place) {
                row[place] -= &multiple.times(&self.entries[place]);
            }
        }
        // The right side is a combination of the multipliers, so what divides them divides it.
        remove_content(row, row.len() - 1);
    }
}
