//! What is left of a table, known only at its corners.
//!
//! Every ray is ± one polynomial between its roots. So from the moment that a degree comes to lie
//! between the roots i and i + 1, the entry of column i there loses just what the Hilbert polynomial
//! loses, up to a sign. One number for each such degree keeps track of it.

use smallvec::SmallVec;

use super::given::{Given, Taken};
use super::polynomial::{add_multiple, add_root, share};
use crate::limits::{MAX_COEFFICIENT_DIGITS, MAX_TERMS};
use crate::word::{Number, overflowed};
use crate::{Degree, Error, Inequality};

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
struct Corner<N> {
    /// The column, which is also the number of the root that this corner would move.
    column: usize,
    left: N,
    ray: N,
}

/// Every number here is that of [`Given`] times `unit`, so that all are integers.
#[derive(Clone)]
pub(super) struct Remainder<N> {
    roots: Vec<Degree>,
    unit: N,
    origin: Degree,
    hilbert: Vec<N>,
    /// By the distance below `top`: the entry of the column in which that degree now lies, less its
    /// share of `hilbert`. At a root it is zero.
    offsets: Vec<N>,
    top: Degree,
    /// The column whose root has just been lowered.
    lowered: Option<usize>,
    /// Whether the columns of the dropped roots are used up below the floor too.
    is_exact: bool,
}

impl<N: Number> Remainder<N> {
    pub(super) fn new(given: &Given<'_, N>) -> Self {
        let table = given.table;
        let mut left = Self {
            roots: (0..table.dimension as Degree).map(|i| table.regularity - i).collect(),
            unit: N::ONE,
            origin: table.lowest,
            hilbert: given.polynomial(table.dimension).to_vec(),
            offsets: Vec::with_capacity(table.rows.len() + table.dimension + 4),
            top: table.regularity,
            lowered: None,
            is_exact: true,
        };
        left.offsets.resize(table.dimension, N::ZERO);
        if table.dimension > 0 {
            left.open_last_column(given);
        }
        left
    }

    /// Once it is finished, whether nothing at all is left.
    pub(super) fn is_zero(&self) -> bool {
        self.is_exact
    }

    /// Goes on without a floor until the last root is `degree`.
    pub(super) fn descend(&mut self, given: &mut Given<'_, N>, degree: Degree) -> Result<(), Stop> {
        while self.roots.last().is_some_and(|&root| root > degree) {
            self.step(given, Floor::None)?;
        }
        Ok(())
    }

    /// Goes on until no root is left.
    pub(super) fn finish(
        &mut self,
        given: &mut Given<'_, N>,
        mut floor: Floor,
    ) -> Result<(), Stop> {
        given.steps.spend(self.size() * 4)?;
        if let Floor::Tails(n) = floor {
            // Unlike σ, a tail has an entry at its third root, and keeps that value all the way down.
            self.open(given, 2, n);
            while self.roots.len() == 3 {
                self.step(given, floor)?;
            }
            let fall = given.entry(2, n - 1).minus(&given.entry(2, n)).times(&self.unit);
            let offset = self.entry(2, n).plus(&fall).minus(&self.share(2, n - 1));
            *self.offset(n - 1) = offset;
            floor = Floor::At(n - 1);
        }
        while !self.roots.is_empty() {
            self.step(given, floor)?;
        }
        Ok(())
    }

    fn step(&mut self, given: &mut Given<'_, N>, floor: Floor) -> Result<(), Stop> {
        if overflowed() {
            // Nobody sees this: the work is done again on long integers.
            return Err(Error::past("a word", i64::MAX).into());
        }
        let last = self.roots.len();
        let is_on_floor =
            matches!(floor, Floor::At(f) | Floor::Tails(f) if f == self.roots[last - 1]);
        let of_tail;
        let zeros = match floor {
            Floor::Tails(n) => {
                of_tail = [self.roots[1], 2 * n + 1 - self.roots[1]];
                &of_tail
            }
            _ => &self.roots[1..],
        };

        // The last corner at which the ratio is least.
        let mut least = self.corner(last, zeros, is_on_floor)?;
        for i in (1..last).rev().filter(|&i| self.roots[i - 1] - 1 > self.roots[i]) {
            let corner = self.corner(i, zeros, false)?;
            if corner.left.times(&least.ray) < least.left.times(&corner.ray) {
                least = corner;
            }
        }
        given.steps.spend(4 * last * last * self.words())?;
        if !least.left.is_zero() {
            given.ray.clear();
            given.ray.push(N::ONE);
            for zero in zeros {
                add_root(&mut given.ray, zero - self.origin);
            }
            self.subtract(given, &least, floor)?;
        }

        let (i, degree) = (least.column, self.roots[least.column - 1]);
        if i > 1 && !(i == last && matches!(floor, Floor::Tails(_))) {
            self.open(given, i - 1, degree);
        }
        if i == last && is_on_floor {
            self.drop_root(given);
        } else {
            self.roots[i - 1] -= 1;
            *self.offset(degree - 1) = N::ZERO;
            self.lowered = Some(i);
            if i == given.table.dimension {
                self.open_last_column(given);
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn corner(
        &self,
        column: usize,
        zeros: &[Degree],
        is_on_floor: bool,
    ) -> Result<Corner<N>, Stop> {
        let degree = self.roots[column - 1] - 1;
        let (left, ray) = if is_on_floor {
            (self.hilbert[column - 1].clone(), N::ONE)
        } else {
            let ray = zeros
                .iter()
                .fold(N::ONE, |product, zero| product.times(&N::small(degree.abs_diff(*zero))));
            (self.entry(column, degree), ray)
        };
        if left < N::ZERO {
            return Err(Stop::Negative(self.inequality(column, is_on_floor)?));
        }
        Ok(Corner { column, left, ray })
    }

    /// The functional that the proof of Theorem 1 finds negative with this corner.
    #[cold]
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
        given: &mut Given<'_, N>,
        corner: &Corner<N>,
        floor: Floor,
    ) -> Result<(), Error> {
        let common = corner.left.gcd(&corner.ray);
        let multiple = corner.left.over(&common);
        if common != corner.ray {
            given.steps.spend(self.size())?;
            let factor = corner.ray.over(&common);
            for numbers in
                [&mut self.offsets[(self.top - self.roots[0]) as usize..], &mut self.hilbert]
            {
                numbers.iter_mut().for_each(|number| *number *= &factor);
            }
            self.unit *= &factor;
            if self.unit.clone().int().has_more_digits_than(MAX_COEFFICIENT_DIGITS / 2) {
                return Err(Error::past(
                    "the number of digits of a coefficient",
                    MAX_COEFFICIENT_DIGITS / 2,
                ));
            }
        }
        add_multiple(&mut self.hilbert, &N::ZERO.minus(&multiple), &given.ray);
        if given.table.dimension > 3 && given.taken.len() == MAX_TERMS {
            return Err(Error::past("the number of terms", MAX_TERMS));
        }
        given.taken.push(Taken {
            roots: SmallVec::from_slice(&self.roots),
            is_tail: matches!(floor, Floor::Tails(_)),
            numerator: multiple.int(),
            denominator: self.unit.times(&given.scale).int(),
        });
        Ok(())
    }

    fn drop_root(&mut self, given: &Given<'_, N>) {
        self.roots.pop();
        self.lowered = None;
        // Below the floor, only the terms with so many roots have anything in their last column.
        let lower = given.polynomial(self.roots.len());
        self.is_exact &=
            self.hilbert.iter().zip(lower).all(|(left, own)| *left == own.times(&self.unit));
    }

    fn offset(&mut self, degree: Degree) -> &mut N {
        &mut self.offsets[(self.top - degree) as usize]
    }

    #[inline]
    fn share(&self, column: usize, degree: Degree) -> N {
        share(&self.hilbert, column, degree - self.origin)
    }

    /// What is left of an entry that is followed.
    #[inline]
    fn entry(&self, column: usize, degree: Degree) -> N {
        self.share(column, degree).plus(&self.offsets[(self.top - degree) as usize])
    }

    /// Begins to follow an entry that no term has touched.
    #[inline]
    fn open(&mut self, given: &Given<'_, N>, column: usize, degree: Degree) {
        *self.offset(degree) =
            given.entry(column, degree).times(&self.unit).minus(&self.share(column, degree));
    }

    /// The corner of the table's last column, which every term so far has touched.
    fn open_last_column(&mut self, given: &Given<'_, N>) {
        let column = self.roots.len();
        let degree = self.roots[column - 1] - 1;
        let at_first = share(given.polynomial(column), column, degree - self.origin);
        self.offsets.push(given.entry(column, degree).minus(&at_first).times(&self.unit));
    }

    /// Roughly the cost of an operation on one of the numbers.
    fn words(&self) -> usize {
        2 + self.unit.words()
    }

    fn size(&self) -> usize {
        self.roots.first().map_or(0, |first| self.offsets.len() - (self.top - first) as usize)
            * self.words()
    }
}
