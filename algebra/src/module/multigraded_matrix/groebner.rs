//! Buchberger's algorithm for matrices graded by monomials, with the Hilbert series of the image.
//!
//! A vector leads in its first row that is not zero. Multidegrees are taken in lexicographic order,
//! and in each the pairs come before the columns.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::leads::{INVERTED, Lead, Leads, Stored};
use super::multidegree::{FineColumn, Multidegree};
use crate::limits::{MAX_CECH_STEPS, Steps};
use crate::module::field::Field;
use crate::word::{Number, overflowed, reduce, remove_content};
use crate::{Degree, Error};

pub(super) const STEPS: Steps = Steps::new("the number of steps for this matrix", MAX_CECH_STEPS);

/// A number that sorts as the multidegree does, but without branches.
#[inline]
pub(super) fn order([x, y, z]: Multidegree) -> i128 {
    (i128::from(x) << 64) + (i128::from(y) << 32) + i128::from(z)
}

/// Roughly the steps that a product took beyond those of a word.
#[inline]
pub(super) fn extra_steps<N: Number>(product: &N) -> usize {
    match product.words() {
        0 => 0,
        words => 24 + words + words * words / 256,
    }
}

pub(super) struct Groebner<N> {
    modulus: Option<N>,
    rows: Vec<Leads>,
    /// The rows and values that are not zero, of one vector after another.
    entries: Vec<(usize, N)>,
    pairs: BinaryHeap<Reverse<(Multidegree, Stored, Stored)>>,
    /// The vector that is being reduced. At other times it is zero.
    vector: Vec<N>,
    numerator: Vec<(Degree, i32)>,
    syzygies: Vec<Multidegree>,
    /// The most pairs that one leading term has made.
    most_pairs: usize,
    /// Pairs of a higher total degree are left out.
    highest: Degree,
}

impl<N: Number> Groebner<N> {
    /// The basis of zero, in a free module of this rank.
    pub(super) fn new(field: Field, height: usize) -> Self {
        Self {
            modulus: field.modulus().as_ref().map(N::of),
            rows: std::iter::repeat_with(Leads::default).take(height).collect(),
            entries: Vec::with_capacity(64),
            pairs: BinaryHeap::with_capacity(16),
            vector: vec![N::ZERO; height],
            numerator: Vec::with_capacity(128),
            syzygies: Vec::with_capacity(64),
            most_pairs: 0,
            highest: Degree::MAX,
        }
    }

    /// The same, to be completed only up to this total degree.
    pub(super) fn up_to(self, highest: Degree) -> Self {
        Self { highest, ..self }
    }

    /// Becomes the basis of zero again, in a rank no higher than at first.
    pub(super) fn restart(&mut self, height: usize) {
        self.rows.truncate(height);
        self.rows.iter_mut().for_each(Leads::clear);
        self.vector.truncate(height);
        self.entries.clear();
        self.numerator.clear();
        self.syzygies.clear();
        self.most_pairs = 0;
    }

    /// Adds all the columns and finishes. It gives the numbers of some that generate minimally.
    pub(super) fn generate(
        &mut self,
        columns: &[&FineColumn],
        steps: &mut Steps,
    ) -> Result<Vec<usize>, Error> {
        let mut sorted: Vec<i128> =
            columns.iter().zip(0..).map(|(column, j)| (order(column.0) << 32) + j).collect();
        sorted.sort_unstable();
        let (mut minimal, modulus) = (Vec::with_capacity(sorted.len()), self.modulus.clone());
        for j in sorted.into_iter().map(|key| key as u32 as usize) {
            let (degree, values) = columns[j];
            let write = |vector: &mut [N]| {
                for (entry, value) in vector.iter_mut().zip(values) {
                    *entry = N::of(value);
                    // With −1 for p − 1, products seldom need dividing.
                    if let Some(p) = &modulus
                        && *entry > p.minus(entry)
                    {
                        *entry -= p;
                    }
                }
            };
            if self.add(*degree, write, steps)? {
                minimal.push(j);
            }
        }
        self.finish(steps)?;
        Ok(minimal)
    }

    /// Adds the column that `write` puts into a vector of zeros, and says whether it is outside the
    /// image so far. Its multidegree must not come before an earlier one. Over ZZ/p its entries must
    /// be below p in absolute value.
    pub(super) fn add(
        &mut self,
        degree: Multidegree,
        write: impl FnOnce(&mut [N]),
        steps: &mut Steps,
    ) -> Result<bool, Error> {
        self.reduce_pairs(degree, steps)?;
        write(&mut self.vector);
        self.settle(degree, 0, steps)
    }

    /// Ends the algorithm, after the last column.
    pub(super) fn finish(&mut self, steps: &mut Steps) -> Result<(), Error> {
        self.reduce_pairs([Degree::MAX; 3], steps)
    }

    pub(super) fn height(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn is_zero(&self) -> bool {
        self.entries.is_empty()
    }

    /// A lower bound on the depth of the image. Mapping cones resolve its leading terms, one term at a
    /// time. A term with one pair needs length 1, and with a staircase of them length 2.
    pub(super) fn least_depth(&self) -> usize {
        3 - self.most_pairs.min(2)
    }

    /// The terms ±tⁿ of the Hilbert series times (1−t)³, less those with a variable inverted.
    pub(super) fn numerator(&self) -> &[(Degree, i32)] {
        &self.numerator
    }

    /// Where a column or a pair reduced to zero. By Schreyer's theorem the kernel is generated there.
    pub(super) fn into_syzygy_degrees(mut self) -> Vec<Multidegree> {
        self.syzygies.sort_unstable();
        self.syzygies.dedup();
        self.syzygies
    }

    /// Hands `visit` generators of the localization at the variables whose bits are given.
    pub(super) fn localized<'a>(
        &'a self,
        inverted: u8,
        mut visit: impl FnMut(Multidegree, &'a [(usize, N)]),
    ) {
        for leads in &self.rows {
            leads.localized(inverted, |Lead { degree, vector: (start, end) }| {
                visit(degree, &self.entries[start..end])
            });
        }
    }

    #[inline]
    fn reduce_pairs(&mut self, last: Multidegree, steps: &mut Steps) -> Result<(), Error> {
        while let Some(&Reverse((degree, (start, end), other))) = self.pairs.peek()
            && order(degree) <= order(last)
        {
            self.pairs.pop();
            for (row, value) in &self.entries[start..end] {
                self.vector[*row].clone_from(value);
            }
            self.eliminate(other, steps)?;
            self.settle(degree, self.entries[start].0 + 1, steps)?;
        }
        Ok(())
    }

    /// Reduces the vector, which is zero before the row `first`, and keeps what is left. Reducing
    /// past its leading row makes its entries minors of the matrix, which bounds their length.
    fn settle(
        &mut self,
        degree: Multidegree,
        first: usize,
        steps: &mut Steps,
    ) -> Result<bool, Error> {
        if overflowed() {
            return Ok(false);
        }
        steps.spend(50 + self.vector.len())?;
        let mut lead = None;
        for row in first..self.vector.len() {
            if !self.vector[row].is_zero() {
                match self.rows[row].divisor(degree) {
                    Some(divisor) => self.eliminate(divisor, steps)?,
                    None => lead = lead.or(Some(row)),
                }
            }
        }
        match lead {
            Some(row) => {
                steps.spend(self.rows[row].len())?;
                let vector = self.store(row);
                self.add_lead(row, Lead { degree, vector });
            }
            None => self.syzygies.push(degree),
        }
        Ok(lead.is_some())
    }

    /// Clears the entry of the vector in which a vector of the basis leads.
    fn eliminate(&mut self, (start, end): Stored, steps: &mut Steps) -> Result<(), Error> {
        let (lead, pivot) = &self.entries[start];
        let mut multiple = std::mem::take(&mut self.vector[*lead]);
        let mut work = 5 + end - start;
        let mut shorten = |entry: &mut N| {
            work += extra_steps(entry);
            self.modulus.iter().for_each(|p| reduce(entry, p));
        };
        if *pivot != N::ONE {
            steps.spend(self.vector.len() + 16 * extra_steps(pivot))?;
            let common = pivot.gcd(&multiple);
            let factor = pivot.over(&common);
            multiple = multiple.over(&common);
            for entry in &mut self.vector {
                *entry *= &factor;
                shorten(entry);
            }
        }
        for (row, value) in &self.entries[start + 1..end] {
            self.vector[*row] -= &multiple.times(value);
            shorten(&mut self.vector[*row]);
        }
        steps.spend(work)
    }

    /// Moves the vector into the basis, with no common factor and a positive leading entry.
    fn store(&mut self, lead: usize) -> Stored {
        let (vector, start) = (&mut self.vector[lead..], self.entries.len());
        remove_content(vector, vector.len());
        let sign = N::small(if vector[0] < N::ZERO { -1 } else { 1 });
        for (row, entry) in (lead..).zip(vector).filter(|(_, entry)| !entry.is_zero()) {
            self.entries.push((row, std::mem::take(entry).times(&sign)));
        }
        (start, self.entries.len())
    }

    /// The series gains the multiples of the term, less those under the staircase of its pairs.
    fn add_lead(&mut self, row: usize, lead: Lead) {
        let mut count = |[x, y, z]: Multidegree, sign: i32| {
            if x.min(y).min(z) != INVERTED {
                self.numerator.push((x + y + z, sign));
            }
        };
        count(lead.degree, 1);
        let entries = |(start, end): Stored| &self.entries[start..end];
        let (mut previous_z, mut pairs) = (None, 0);
        self.rows[row].add(lead, |degree, other| {
            pairs += 1;
            count(degree, -1);
            if let Some(z) = previous_z.replace(degree[2]) {
                count([degree[0], degree[1], z], 1);
            }
            if entries(other) == entries(lead.vector) {
                self.syzygies.push(degree);
            } else if degree.into_iter().map(i64::from).sum::<i64>() <= self.highest.into() {
                self.pairs.push(Reverse((degree, other, lead.vector)));
            }
        });
        self.most_pairs = self.most_pairs.max(pairs);
    }
}
