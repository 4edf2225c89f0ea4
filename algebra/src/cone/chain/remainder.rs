//! What is left of a table, known only at its corners.
//!
//! Every ray is ± one polynomial between its roots. So from the moment that a degree comes to lie
//! between the roots i and i + 1, the entry of column i there loses just what the Hilbert polynomial
//! loses, up to a sign. One number for each such degree keeps track of it.

use std::collections::VecDeque;

use smallvec::SmallVec;

use super::given::{Given, Taken};
use super::polynomial::Polynomial;
use crate::limits::{MAX_COEFFICIENT_DIGITS, MAX_TERMS};
use crate::{Degree, Error, Inequality, Int};

/// Why the algorithm does not go on.
pub(super) enum Stop {
    Negative(Inequality),
    Limit(Error),
}

impl From<Error> for Stop {
    fn from(limit: Error) -> Self {
        Self::Limit(limit)
    }
}

/// The degree below which no root goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Floor {
    None,
    At(Degree),
    /// The third root stands here, and tails are taken in place of σ.
    Tails(Degree),
}

/// A place at which what is left is compared with the ray.
struct Corner {
    /// The column, which is also the number of the root that this corner would move.
    column: usize,
    left: Int,
    ray: Int,
}

/// Every number here is that of [`Given`] times `unit`, so that all are integers.
#[derive(Clone)]
pub(super) struct Remainder {
    roots: SmallVec<[Degree; 6]>,
    unit: Int,
    origin: Degree,
    hilbert: Polynomial,
    /// For each root, and the degrees from just below it down: the entry less its share of `hilbert`.
    offsets: Vec<VecDeque<Int>>,
    /// The column whose root has just been lowered.
    lowered: Option<usize>,
    /// Whether the columns of the dropped roots are used up below the floor too.
    is_exact: bool,
}

/// What the value of the Hilbert polynomial is in column i.
fn signed(value: Int, i: usize) -> Int {
    if i.is_multiple_of(2) { -value } else { value }
}

impl Remainder {
    pub(super) fn new(given: &mut Given<'_>) -> Self {
        let (table, dimension) = (given.table, given.table.last_column());
        let tops = (table.lowest()..).zip(table.rows()).filter_map(|(n, row)| {
            row.iter()
                .rposition(|entry| !entry.is_zero())
                .filter(|&i| i > 0)
                .map(|i| n + i as Degree)
        });
        let regularity = tops.max().unwrap_or(0);
        let mut left = Self {
            roots: (0..dimension as Degree).map(|i| regularity - i).collect(),
            unit: Int::ONE,
            origin: table.lowest(),
            hilbert: given.polynomials[dimension].clone(),
            offsets: vec![VecDeque::new(); dimension],
            lowered: None,
            is_exact: true,
        };
        if dimension > 0 {
            left.open_last_column(given);
        }
        left
    }

    /// Once it is finished, whether nothing at all is left.
    pub(super) fn is_zero(&self) -> bool {
        self.is_exact
    }

    /// Goes on without a floor until the last root is `degree`.
    pub(super) fn descend(&mut self, given: &mut Given<'_>, degree: Degree) -> Result<(), Stop> {
        while self.roots.last().is_some_and(|&root| root > degree) {
            self.step(given, Floor::None)?;
        }
        Ok(())
    }

    /// Goes on until no root is left.
    pub(super) fn finish(&mut self, given: &mut Given<'_>, mut floor: Floor) -> Result<(), Stop> {
        given.steps.spend(self.size() * 4)?;
        if let Floor::Tails(n) = floor {
            // Unlike σ, a tail has an entry at its third root, and keeps that value all the way down.
            self.open(given, 2, n);
            while self.roots.len() == 3 {
                self.step(given, floor)?;
            }
            let at_root = self.offsets[1].back().cloned().unwrap_or_default() + self.share(2, n);
            let fall = (given.entry(2, n - 1) - given.entry(2, n)) * &self.unit;
            let offset = at_root + fall - self.share(2, n - 1);
            self.offsets[1].push_back(offset);
            floor = Floor::At(n - 1);
        }
        while !self.roots.is_empty() {
            self.step(given, floor)?;
        }
        Ok(())
    }

    fn step(&mut self, given: &mut Given<'_>, floor: Floor) -> Result<(), Stop> {
        let last = self.roots.len();
        let is_on_floor =
            matches!(floor, Floor::At(f) | Floor::Tails(f) if f == self.roots[last - 1]);
        let mut zeros: SmallVec<[Degree; 6]> = self.roots[1..].into();
        if let Floor::Tails(n) = floor {
            zeros[1] = 2 * n + 1 - zeros[0];
        }

        // The last corner at which the ratio is least.
        let mut least = self.corner(last, &zeros, is_on_floor)?;
        for i in (1..last).rev().filter(|&i| self.roots[i - 1] - 1 > self.roots[i]) {
            let corner = self.corner(i, &zeros, false)?;
            if !least.left.is_zero() && &corner.left * &least.ray < &least.left * &corner.ray {
                least = corner;
            }
        }
        given.steps.spend(4 * last * last * self.words())?;
        if !least.left.is_zero() {
            self.subtract(given, &least, &zeros, floor)?;
        }

        let (i, degree) = (least.column, self.roots[least.column - 1]);
        if i > 1 && !(i == last && matches!(floor, Floor::Tails(_))) {
            self.open(given, i - 1, degree);
        }
        if i == last && is_on_floor {
            self.drop_root(given);
        } else {
            self.roots[i - 1] -= 1;
            self.offsets[i - 1].pop_front();
            self.lowered = Some(i);
            if i == given.table.last_column() {
                self.open_last_column(given);
            }
        }
        Ok(())
    }

    fn corner(&self, column: usize, zeros: &[Degree], is_on_floor: bool) -> Result<Corner, Stop> {
        let degree = self.roots[column - 1] - 1;
        let (left, ray) = if is_on_floor {
            (self.hilbert.0[column - 1].clone(), Int::ONE)
        } else {
            let ray =
                zeros.iter().fold(Int::ONE, |product, zero| product * Int::from(degree - zero));
            (&self.offsets[column - 1][0] + self.share(column, degree), ray.abs())
        };
        if left.is_negative() {
            return Err(Stop::Negative(self.inequality(column, is_on_floor)?));
        }
        Ok(Corner { column, left, ray })
    }

    /// The functional that the proof of Theorem 1 finds negative with this corner.
    fn inequality(&self, column: usize, is_on_floor: bool) -> Result<Inequality, Error> {
        let root = self.roots[column - 1];
        if self.lowered != Some(column) {
            return Ok(Inequality::entry(column, root - 1));
        }
        let mut degrees: Vec<Degree> = self.roots[..column - 1].iter().skip(1).copied().collect();
        degrees.extend((column > 1).then_some(root + 1));
        degrees.push(root);
        degrees.extend((!is_on_floor).then_some(root - 1));
        degrees.extend(&self.roots[column..]);
        Inequality::functional(column, degrees)
    }

    /// Takes away as much of the ray as makes `corner` zero.
    fn subtract(
        &mut self,
        given: &mut Given<'_>,
        corner: &Corner,
        zeros: &[Degree],
        floor: Floor,
    ) -> Result<(), Error> {
        let common = corner.left.gcd(&corner.ray);
        let (multiple, factor) = (&corner.left / &common, &corner.ray / &common);
        if !factor.is_one() {
            given.steps.spend(self.size())?;
            let numbers = self.offsets.iter_mut().flatten().chain(&mut self.hilbert.0);
            for number in numbers.chain([&mut self.unit]) {
                *number *= &factor;
            }
            if self.unit.has_more_digits_than(MAX_COEFFICIENT_DIGITS / 2) {
                return Err(Error::past(
                    "the number of digits of a coefficient",
                    MAX_COEFFICIENT_DIGITS / 2,
                ));
            }
        }
        let ray = Polynomial::with_roots(zeros.iter().map(|zero| zero - self.origin));
        self.hilbert.add_multiple(&-&multiple, &ray);
        if given.table.last_column() > 3 && given.taken.len() == MAX_TERMS {
            return Err(Error::past("the number of terms", MAX_TERMS));
        }
        given.taken.push(Taken {
            roots: self.roots.clone(),
            is_tail: matches!(floor, Floor::Tails(_)),
            numerator: multiple,
            denominator: &self.unit * &given.scale * given.table.denominator(),
        });
        Ok(())
    }

    fn drop_root(&mut self, given: &Given<'_>) {
        self.roots.pop();
        self.offsets.pop();
        self.lowered = None;
        // Below the floor, only the terms with so many roots have anything in their last column.
        let lower = &given.polynomials[self.roots.len()];
        self.is_exact &=
            self.hilbert.0.iter().zip(&lower.0).all(|(left, own)| *left == own * &self.unit);
    }

    fn share(&self, column: usize, degree: Degree) -> Int {
        signed(self.hilbert.at(degree - self.origin), column)
    }

    /// Begins to follow an entry that no term has touched.
    fn open(&mut self, given: &mut Given<'_>, column: usize, degree: Degree) {
        let offset = given.entry(column, degree) * &self.unit - self.share(column, degree);
        self.offsets[column - 1].push_back(offset);
    }

    /// The corner of the table's last column, which every term so far has touched.
    fn open_last_column(&mut self, given: &mut Given<'_>) {
        let column = self.roots.len();
        let degree = self.roots[column - 1] - 1;
        let at_first = signed(given.polynomials[column].at(degree - self.origin), column);
        self.offsets[column - 1].push_back((given.entry(column, degree) - at_first) * &self.unit);
    }

    /// Roughly the cost of an operation on one of the numbers.
    fn words(&self) -> usize {
        2 + self.unit.bits() as usize / 64
    }

    fn size(&self) -> usize {
        self.offsets.iter().map(VecDeque::len).sum::<usize>() * self.words()
    }
}
