//! Functionals that are negative on the table of no module, in any dimension.

use super::degree::Degree;
use super::dimension::Scope;
use super::table::TableOf;
use crate::limits::MAX_DIMENSION;
use crate::{Error, Int, Rational, fraction};

/// An entry hⁱ(n), or a functional L(i; j₀,…,j_c) of the Lemma in `docs/proofs.md`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inequality {
    is_entry: bool,
    column: usize,
    degrees: Vec<Degree>,
}

/// A number that a table has in each degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quantity {
    /// The Hilbert function.
    Hilbert,
    /// The entry in this column.
    Entry(usize),
}

impl Inequality {
    /// The entry of this column and degree.
    pub fn entry(column: usize, degree: Degree) -> Self {
        Self { is_entry: true, column, degrees: vec![degree] }
    }

    /// L(column; degrees), if the degrees fall strictly and the column is from 1 to their number.
    pub fn functional(column: usize, degrees: Vec<Degree>) -> Result<Self, Error> {
        if degrees.len() > MAX_DIMENSION + 1
            || !degrees.is_sorted_by(|a, b| a > b)
            || !(1..=degrees.len()).contains(&column)
        {
            return Err(Error::invalid(
                "L needs falling degrees, and a column from 1 to their number",
            ));
        }
        Ok(Self { is_entry: false, column, degrees })
    }

    /// `h` for an entry, and otherwise `L`.
    pub fn name(&self) -> &'static str {
        if self.is_entry { "h" } else { "L" }
    }

    /// Whether it is one entry.
    pub fn is_entry(&self) -> bool {
        self.is_entry
    }

    /// The column i.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The degrees, falling.
    pub fn degrees(&self) -> &[Degree] {
        &self.degrees
    }

    /// For each degree j_p: itself, (−1)ᵖ·β_p, and φ_p.
    fn brackets(&self) -> impl Iterator<Item = (Degree, Rational, usize)> {
        self.degrees.iter().enumerate().map(|(p, &degree)| {
            let others = self.degrees.iter().filter(|&&other| other != degree);
            let product = others
                .fold(Int::ONE, |product, &other| product * (Int::from(degree) - Int::from(other)));
            let phi = if p + 2 < self.column { p + 2 } else { self.column.max(p) };
            (degree, fraction(1, product), phi)
        })
    }

    /// The definition, as multiples of quantities in degrees.
    fn definition(&self) -> Vec<(Rational, Quantity, Degree)> {
        if self.is_entry {
            return vec![(Int::ONE.into(), Quantity::Entry(self.column), self.degrees[0])];
        }
        let mut terms = Vec::new();
        for (degree, weight, phi) in self.brackets() {
            terms.push((weight.clone(), Quantity::Hilbert, degree));
            terms.extend((0..phi).map(|q| (-alternating(&weight, q), Quantity::Entry(q), degree)));
        }
        terms
    }

    /// The functional on the tables of at most this dimension, as multiples of quantities in
    /// degrees. With more degrees than the dimension, it needs no Hilbert function.
    pub fn written_out(&self, dimension: usize) -> Vec<(Rational, Quantity, Degree)> {
        if self.is_entry || self.degrees.len() <= dimension {
            return self.definition();
        }
        let mut terms = Vec::new();
        for (degree, weight, phi) in self.brackets() {
            terms.extend(
                (phi..=dimension).map(|q| (alternating(&weight, q), Quantity::Entry(q), degree)),
            );
        }
        terms
    }

    /// The value on a table, straight from the definition.
    pub fn value<D: Scope>(&self, table: &TableOf<D>) -> Rational {
        let mut total = Rational::from(Int::ZERO);
        for (weight, quantity, degree) in self.definition() {
            total += weight
                * match quantity {
                    Quantity::Hilbert => table.hilbert_function(&degree.into()),
                    Quantity::Entry(column) => table.entry(column, degree.into()),
                };
        }
        total
    }
}

fn alternating(weight: &Rational, q: usize) -> Rational {
    if q.is_multiple_of(2) { weight.clone() } else { -weight }
}
