//! Graded matrices over k\[x,y\], and the modules that they present.

mod groebner;
mod series;
mod vector;

use groebner::Groebner;
use num_integer::Integer;
pub use series::HilbertSeries;
pub(crate) use vector::Vector;
use vector::{Columns, trim};

use super::euler::Euler;
use super::field::Field;
use crate::limits::{MAX_MATRIX_DEGREES, MAX_MATRIX_SIDE};
use crate::tables::check_degree;
use crate::{Degree, Error, Int, Table};

/// A homogeneous matrix over k\[x,y\], standing for its cokernel.
#[derive(Clone, Debug, PartialEq)]
pub struct Presentation {
    field: Field,
    target: Vec<Degree>,
    pub(crate) columns: Vec<Vector>,
}

impl Presentation {
    /// The module with generators in these degrees and these `(degree, entries)` as relations.
    ///
    /// A relation has one entry for each generator. An entry of degree e lists the coefficients of
    /// yᵉ, xyᵉ⁻¹, …, xᵉ, and may stop early.
    pub fn new(
        field: Field,
        generator_degrees: Vec<Degree>,
        relations: Vec<(Degree, Vec<Vec<Int>>)>,
    ) -> Result<Self, Error> {
        let side = generator_degrees.len().max(relations.len());
        if side > MAX_MATRIX_SIDE {
            return Err(Error::limit("the side of a matrix", side, MAX_MATRIX_SIDE));
        }
        let degrees =
            generator_degrees.iter().copied().chain(relations.iter().map(|relation| relation.0));
        let (lowest, highest) = (degrees.clone().min().unwrap_or(0), degrees.max().unwrap_or(0));
        let span = check_degree(lowest)?.abs_diff(check_degree(highest)?);
        if span > MAX_MATRIX_DEGREES {
            return Err(Error::limit(
                "the range of degrees in a matrix that is not monomial",
                span,
                MAX_MATRIX_DEGREES,
            ));
        }

        let mut columns = Vec::new();
        for (degree, mut entries) in relations {
            if entries.len() != generator_degrees.len() {
                return Err(Error::invalid("a relation needs one entry for each generator"));
            }
            for (entry, generator) in entries.iter_mut().zip(&generator_degrees) {
                if let Some(p) = field.modulus() {
                    for value in entry.iter_mut() {
                        *value = value.mod_floor(&p);
                    }
                }
                trim(entry);
                if entry.len() as i64 > i64::from(degree - generator + 1).max(0) {
                    return Err(Error::invalid(
                        "an entry has more coefficients than its degree allows",
                    ));
                }
            }
            columns.push(Vector { degree, entries });
        }
        Ok(Self { field, target: generator_degrees, columns })
    }

    /// The coefficient field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The degrees of the generators, one for each row.
    pub fn generator_degrees(&self) -> &[Degree] {
        &self.target
    }

    /// The number of relations, one for each column.
    pub fn relation_count(&self) -> usize {
        self.columns.len()
    }

    fn borrowed(&self) -> Columns<'_> {
        Columns { field: self.field, target: &self.target, vectors: &self.columns }
    }

    fn source(&self) -> impl Iterator<Item = Degree> + '_ {
        self.columns.iter().map(|column| column.degree)
    }

    fn with_columns(&self, columns: Vec<Vector>) -> Self {
        Self { field: self.field, target: self.target.clone(), columns }
    }

    /// The dual map.
    #[must_use]
    pub fn transpose(&self) -> Self {
        let column = |(row, degree): (usize, &Degree)| Vector {
            degree: -degree,
            entries: self.columns.iter().map(|column| column.entries[row].clone()).collect(),
        };
        let columns = self.target.iter().enumerate().map(column).collect();
        Self { field: self.field, target: self.source().map(|degree| -degree).collect(), columns }
    }

    /// The matrix whose columns are a basis of the kernel, in rising degrees.
    #[must_use]
    pub fn kernel(&self) -> Self {
        self.kernel_from(Groebner::new(self.borrowed(), true))
    }

    /// [`Self::kernel`], within the limit on work.
    pub(crate) fn limited_kernel(&self) -> Result<Self, Error> {
        Ok(self.kernel_from(Groebner::limited(self.borrowed(), true)?))
    }

    fn kernel_from(&self, groebner: Groebner<'_>) -> Self {
        Self { field: self.field, target: self.source().collect(), columns: groebner.kernel }
    }

    /// The rows for which `keep` holds: the quotient of the module by its other generators.
    #[must_use]
    pub fn select_rows(&self, keep: impl Fn(usize) -> bool) -> Self {
        let rows: Vec<usize> = (0..self.target.len()).filter(|&row| keep(row)).collect();
        let column = |column: &Vector| Vector {
            degree: column.degree,
            entries: rows.iter().map(|&row| column.entries[row].clone()).collect(),
        };
        let target = rows.iter().map(|&row| self.target[row]).collect();
        Self { field: self.field, target, columns: self.columns.iter().map(column).collect() }
    }

    /// The first `count` rows, and the other rows of those vectors of the image that vanish in the
    /// first. These present a quotient of the module and its kernel. Zero columns are left out.
    #[must_use]
    pub fn split_rows(&self, count: usize) -> (Self, Self) {
        let mut quotient = self.select_rows(|row| row < count);
        let (first, others) = self.target.split_at(quotient.target.len());
        let columns = Groebner::new(Columns { target: first, ..self.borrowed() }, false).kernel;
        let mut kernel = Self { field: self.field, target: others.to_vec(), columns };
        for part in [&mut quotient, &mut kernel] {
            part.columns.retain(|column| column.entries.iter().any(|entry| !entry.is_empty()));
        }
        (quotient, kernel)
    }

    /// The columns for which `keep` holds.
    #[must_use]
    pub fn select_columns(&self, keep: impl Fn(usize) -> bool) -> Self {
        self.with_columns(
            (0..self.columns.len()).filter(|&j| keep(j)).map(|j| self.columns[j].clone()).collect(),
        )
    }

    fn kernel_degrees(&self) -> Result<Vec<Degree>, Error> {
        Ok(Groebner::limited(self.borrowed(), false)?.kernel_degrees())
    }

    /// [`Self::hilbert_series`], within the limit on work.
    pub(crate) fn limited_series(&self) -> Result<HilbertSeries, Error> {
        Ok(self.series_from(self.kernel_degrees()?))
    }

    fn series_from(&self, kernel_degrees: impl IntoIterator<Item = Degree>) -> HilbertSeries {
        HilbertSeries::free(self.target.iter().copied().chain(kernel_degrees))
            - &HilbertSeries::free(self.source())
    }

    /// The Hilbert series of the cokernel.
    pub fn hilbert_series(&self) -> HilbertSeries {
        self.series_from(Groebner::new(self.borrowed(), false).kernel_degrees())
    }

    /// The Hilbert series of the cokernel M and of M/H⁰(M), by saturating the column space U as
    /// (U : x^∞) ∩ (U : y^∞). This is not the route that [`Self::table`] takes.
    pub fn series_and_saturated_series(&self) -> (HilbertSeries, HilbertSeries) {
        let groebner = Groebner::new(self.borrowed(), false);
        let series = self.series_from(groebner.kernel_degrees());
        if groebner.basis().all(|(level, vector)| level == vector.degree) {
            // y divides no leading term, so it is regular on M.
            return (series.clone(), series);
        }
        let by_y = self.without_y(&groebner);
        let swapped = self.swap_variables();
        let by_x = swapped.without_y(&Groebner::new(swapped.borrowed(), false)).swap_variables();
        let sum = self.with_columns([by_x.columns.clone(), by_y.columns.clone()].concat());
        (series, by_x.hilbert_series() + &by_y.hilbert_series() - &sum.hilbert_series())
    }

    /// U : y^∞, from a reverse lexicographic basis of U.
    fn without_y(&self, groebner: &Groebner<'_>) -> Self {
        let divide = |(degree, vector): (Degree, &Vector)| Vector {
            degree,
            entries: vector.entries.clone(),
        };
        self.with_columns(groebner.basis().map(divide).collect())
    }

    fn swap_variables(&self) -> Self {
        let mut swapped = self.clone();
        for column in &mut swapped.columns {
            for (entry, generator) in column.entries.iter_mut().zip(&self.target) {
                if !entry.is_empty() {
                    entry.resize((column.degree - generator + 1) as usize, Int::ZERO);
                    entry.reverse();
                    trim(entry);
                }
            }
        }
        swapped
    }

    /// The table of the cokernel M, by local duality: H⁰ is dual to Ext²(M,R), H² to Hom(M,R).
    pub fn table(&self) -> Result<Table, Error> {
        let syzygies = self.kernel_degrees()?;
        let rank = self.target.len() + syzygies.len() - self.columns.len();
        let series = self.series_from(syzygies.iter().copied());
        let finite: Vec<(Degree, Int)> = if syzygies.is_empty() {
            Vec::new()
        } else if series.finite_function().is_some() {
            series.numerator().map(|(n, value)| (n, value.clone())).collect()
        } else {
            let ext2 = self.limited_kernel()?.transpose().limited_series()?;
            ext2.numerator().map(|(n, value)| (-n, value.clone())).collect()
        };
        let dual = if rank == 0 { Vec::new() } else { self.transpose().kernel_degrees()? };

        let degrees = series.numerator().map(|term| term.0).chain(finite.iter().map(|term| term.0));
        let degrees: Vec<Degree> = degrees.chain(dual.iter().map(|n| -n)).collect();
        let (Some(&lowest), Some(&highest)) = (degrees.iter().min(), degrees.iter().max()) else {
            return Ok(Table::ZERO);
        };
        let mut euler = Euler::new(lowest, highest)?;
        for (n, value) in series.numerator() {
            euler.saturated_part(n, value);
        }
        for (n, value) in &finite {
            euler.finite_part(*n, value);
            euler.saturated_part(*n, &-value);
        }
        for n in dual.iter() {
            euler.free_part(-n, &Int::ONE);
        }
        euler.table()
    }
}
