//! Matrices over k\[x,y,z\] graded by monomials, and their kernels.

use num_integer::Integer;

use super::echelon::Echelon;
use super::groebner::{Groebner, STEPS};
use super::multidegree::{FineColumn, Multidegree, divides};
use crate::limits::{MAX_MATRIX_SIDE, MAX_POLYNOMIAL_DEGREE, Steps};
use crate::module::field::Field;
use crate::tables::check_degree;
use crate::word::{Number, overflowed};
use crate::{Error, Int, exactly};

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
        let mut degrees = rows.iter().chain(columns.iter().map(|column| &column.0));
        let [mut least, mut most] = [degrees.next().copied().unwrap_or_default(); 2];
        for degree in degrees {
            for axis in 0..3 {
                least[axis] = least[axis].min(degree[axis]);
                most[axis] = most[axis].max(degree[axis]);
            }
        }
        for (least, most) in least.into_iter().zip(most) {
            let span = check_degree(least)?.abs_diff(check_degree(most)?);
            if span > MAX_POLYNOMIAL_DEGREE {
                return Err(Error::limit("an exponent", span, MAX_POLYNOMIAL_DEGREE));
            }
        }
        let modulus = field.modulus();
        for (degree, coefficients) in &mut columns {
            if let Some(p) = &modulus {
                for value in
                    coefficients.iter_mut().filter(|value| value.is_negative() || **value >= *p)
                {
                    *value = value.mod_floor(p);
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
        let kept = exactly!(minimal_columns(self));
        let columns = kept.into_iter().map(|j| self.columns[j].clone()).collect();
        Self { field: self.field, rows: self.rows.clone(), columns }
    }

    /// The matrix whose columns generate the kernel minimally.
    pub fn kernel(&self) -> Result<Self, Error> {
        let source = self.columns.iter().map(|column| column.0).collect();
        Self::new(self.field, source, exactly!(syzygies(self))?)
    }
}

fn minimal_columns<N: Number>(matrix: &FineMatrix) -> Vec<usize> {
    let columns: Vec<&FineColumn> = matrix.columns.iter().collect();
    let highest = columns.iter().map(|column| column.0.iter().sum()).max().unwrap_or(0);
    Groebner::<N>::new(matrix.field, matrix.rows.len())
        .up_to(highest)
        .generate(&columns, &mut Steps::endless())
        .expect("no computation is that long")
}

/// The Gröbner basis says where to look. The syzygies themselves come from elimination in the order
/// of the columns, since they are part of what a seed draws.
fn syzygies<N: Number>(matrix: &FineMatrix) -> Result<Vec<FineColumn>, Error> {
    let field = matrix.field;
    let height = matrix.rows.len();
    let width = matrix.columns.len();
    let mut image = Groebner::<N>::new(field, height);
    let mut steps = STEPS;
    image.generate(&matrix.columns.iter().collect::<Vec<_>>(), &mut steps)?;
    let mut kernel = Groebner::<N>::new(field, width);
    let mut minimal = Vec::new();
    let mut echelon = Echelon::new(field);
    let mut tracked = Vec::new();
    for degree in image.into_syzygy_degrees().into_iter().take_while(|_| !overflowed()) {
        echelon.clear();
        for (j, (_, values)) in
            matrix.columns.iter().enumerate().filter(|(_, c)| divides(c.0, degree))
        {
            tracked.clear();
            tracked.extend(values.iter().map(N::of));
            tracked.resize(height + width, N::ZERO);
            tracked[height + j] = N::ONE;
            if echelon.insert(&mut tracked, height, &mut steps)? {
                continue;
            }
            if kernel.add(
                degree,
                |vector| vector.clone_from_slice(&tracked[height..]),
                &mut steps,
            )? {
                minimal.push((degree, tracked.drain(height..).map(N::int).collect()));
            }
        }
    }
    Ok(minimal)
}
