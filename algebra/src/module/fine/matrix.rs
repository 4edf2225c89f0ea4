//! Matrices over k\[x,y,z\] graded by monomials, and their kernels.

use num_integer::Integer;

use crate::limits::{MAX_MATRIX_SIDE, MAX_POLYNOMIAL_DEGREE};
use crate::module::cech::STEPS;
use crate::module::echelon::Echelon;
use crate::module::field::Field;
use crate::tables::check_degree;
use crate::{Degree, Error, Int};

/// The exponents of x, y and z.
pub type Multidegree = [Degree; 3];

pub(super) fn divides(small: Multidegree, large: Multidegree) -> bool {
    small.iter().zip(large).all(|(&small, large)| small <= large)
}

/// A multidegree, and for each row the coefficient of the one monomial that fits there.
pub type FineColumn = (Multidegree, Vec<Int>);

/// A matrix over k\[x,y,z\] whose rows and columns have multidegrees.
#[derive(Clone, Debug, PartialEq)]
pub struct FineMatrix {
    field: Field,
    rows: Vec<Multidegree>,
    columns: Vec<FineColumn>,
}

impl FineMatrix {
    /// The matrix, if each coefficient that is not zero has a row that divides its column.
    pub fn new(
        field: Field,
        rows: Vec<Multidegree>,
        mut columns: Vec<FineColumn>,
    ) -> Result<Self, Error> {
        if rows.len() > MAX_MATRIX_SIDE {
            return Err(Error::limit("the number of rows", rows.len(), MAX_MATRIX_SIDE));
        }
        let degrees = rows.iter().chain(columns.iter().map(|column| &column.0));
        for axis in 0..3 {
            let exponents = degrees.clone().map(|degree| degree[axis]);
            let (least, most) =
                (exponents.clone().min().unwrap_or(0), exponents.max().unwrap_or(0));
            let span = check_degree(least)?.abs_diff(check_degree(most)?);
            if span > MAX_POLYNOMIAL_DEGREE {
                return Err(Error::limit("an exponent", span, MAX_POLYNOMIAL_DEGREE));
            }
        }
        for (degree, coefficients) in &mut columns {
            if let Some(p) = field.modulus() {
                for value in coefficients.iter_mut() {
                    *value = value.mod_floor(&p);
                }
            }
            let fits = |(value, &row): (&Int, _)| value.is_zero() || divides(row, *degree);
            if coefficients.len() != rows.len() || !coefficients.iter().zip(&rows).all(fits) {
                return Err(Error::invalid("a column does not fit the multidegrees of the rows"));
            }
        }
        Ok(Self { field, rows, columns })
    }

    /// The coefficient field.
    pub fn field(&self) -> Field {
        self.field
    }

    /// The multidegrees of the rows.
    pub fn rows(&self) -> &[Multidegree] {
        &self.rows
    }

    /// The columns.
    pub fn columns(&self) -> &[FineColumn] {
        &self.columns
    }

    /// The identity map of the target.
    #[must_use]
    pub fn identity(&self) -> Self {
        let unit = |j: usize| (0..self.rows.len()).map(|i| u32::from(i == j).into()).collect();
        let columns = self.rows.iter().enumerate().map(|(j, &row)| (row, unit(j))).collect();
        Self { field: self.field, rows: self.rows.clone(), columns }
    }

    /// The columns for which `keep` holds.
    #[must_use]
    pub fn select_columns(&self, keep: impl Fn(usize) -> bool) -> Self {
        let kept = self.columns.iter().enumerate().filter(|&(j, _)| keep(j));
        let columns = kept.map(|(_, column)| column.clone()).collect();
        Self { field: self.field, rows: self.rows.clone(), columns }
    }

    /// A matrix with the same image, in which no column is a combination of the others.
    #[must_use]
    pub fn trimmed(&self) -> Self {
        let mut sorted = self.columns.clone();
        sorted.sort_by_key(|column| column.0);
        let mut trimmed = self.select_columns(|_| false);
        for (degree, coefficients) in sorted {
            trimmed.extend_image(degree, [coefficients]);
        }
        trimmed
    }

    /// Adds those of these columns of one multidegree that are not in the image yet.
    fn extend_image(&mut self, degree: Multidegree, columns: impl IntoIterator<Item = Vec<Int>>) {
        let (mut image, height) = (Echelon::new(self.field), self.rows.len());
        for (_, coefficients) in self.columns.iter().filter(|column| divides(column.0, degree)) {
            image.insert(&mut coefficients.clone(), height);
        }
        for coefficients in columns {
            if image.insert(&mut coefficients.clone(), height) {
                self.columns.push((degree, coefficients));
            }
        }
    }

    /// The matrix whose columns generate the kernel minimally.
    pub fn kernel(&self) -> Result<Self, Error> {
        let (height, width) = (self.rows.len(), self.columns.len());
        let source = self.columns.iter().map(|column| column.0).collect();
        let mut kernel = Self::new(self.field, source, Vec::new())?;
        let [xs, ys, zs] = exponents(&self.columns);
        let mut steps = STEPS;
        steps.spend(xs.len() * ys.len() * zs.len() * width)?;
        // A new syzygy lies in the least common multiple of the columns that it involves.
        for (&x, &y) in xs.iter().flat_map(|x| ys.iter().map(move |y| (x, y))) {
            for degree in zs.iter().map(|&z| [x, y, z]) {
                let active = self.columns.iter().enumerate().filter(|(_, c)| divides(c.0, degree));
                if !(0..3).all(|axis| active.clone().any(|(_, c)| c.0[axis] == degree[axis])) {
                    continue;
                }
                let (mut image, mut syzygies) = (Echelon::new(self.field), Vec::new());
                for (j, (_, coefficients)) in active {
                    steps.spend((height + width) * (1 + image.rank() + kernel.columns.len()))?;
                    let mut tracked = coefficients.clone();
                    tracked.extend((0..width).map(|k| Int::from(u32::from(k == j))));
                    if !image.insert(&mut tracked, height) {
                        syzygies.push(tracked.split_off(height));
                    }
                }
                if !syzygies.is_empty() {
                    kernel.extend_image(degree, syzygies);
                }
            }
        }
        Self::new(self.field, kernel.rows, kernel.columns)
    }
}

/// For each variable, the exponents that occur in the multidegrees of these columns, rising.
pub(super) fn exponents<'a>(
    columns: impl IntoIterator<Item = &'a FineColumn> + Clone,
) -> [Vec<Degree>; 3] {
    [0, 1, 2].map(|axis| {
        let mut exponents: Vec<Degree> = columns.clone().into_iter().map(|c| c.0[axis]).collect();
        exponents.sort_unstable();
        exponents.dedup();
        exponents
    })
}
