//! The table of U/V from five Hilbert series, for submodules V ⊂ U of a free module.
//!
//! In the Čech complex C, the differential from Cⁱ(U/V) has the image (dCⁱU + Cⁱ⁺¹V)/Cⁱ⁺¹V. Here
//! dCⁱU + Cⁱ⁺¹V is the image of a matrix, in which an inverted variable has the exponent −∞. Take
//! every multigraded series as a rational function. That of a localization is then zero, since the
//! sum of tⁿ over all integers is killed by 1 − t. So the series of Hⁱ is minus those of the two
//! images beside it, plus that of U/V for i = 0.

use super::groebner::{Groebner, STEPS, order};
use super::matrix::FineMatrix;
use super::multidegree::FineColumn;
use crate::limits::Steps;
use crate::tables::zero_rows;
use crate::word::Number;
use crate::{Degree, Error, Int, TableOf, Three, exactly};

/// The sets of inverted variables, as bits, by their size.
const LOCALIZATIONS: [&[u8]; 4] = [&[0], &[1, 2, 4], &[3, 5, 6], &[7]];

/// For each differential and each summand of its source, the signs in the summands of its target.
const DIFFERENTIALS: [&[&[i32]]; 3] =
    [&[&[1, 1, 1]], &[&[1, 1, 0], &[-1, 0, 1], &[0, -1, -1]], &[&[1], &[-1], &[1]]];

/// Likewise for the relations, which stay in their own summand.
const IDENTITY: [&[i32]; 3] = [&[1], &[0, 1], &[0, 0, 1]];

/// A column of the table, and a term ±tⁿ of its series times (1−t)³.
type Term = (usize, Degree, i32);

pub(super) fn table(
    generators: &FineMatrix,
    relations: &FineMatrix,
) -> Result<TableOf<Three>, Error> {
    let terms = exactly!(numerators(generators, relations))?;
    let degrees = terms.iter().map(|&(_, degree, _)| degree);
    let Some((lowest, highest)) = degrees.clone().min().zip(degrees.max()) else {
        return Ok(TableOf::ZERO);
    };
    // Differencing i times multiplies by (−t)⁻ⁱ(1−t)ⁱ, which leaves 3 − i sums to take.
    let mut rows = zero_rows::<Three>((highest - lowest) as usize + 4, 3);
    for (i, degree, sign) in terms {
        rows[(degree - lowest) as usize + 3 - i][i] += Int::from(sign * [1, -1][i % 2]);
    }
    for i in [0, 0, 0, 1, 1, 2] {
        let mut sum = Int::ZERO;
        for row in &mut rows {
            sum += &row[i];
            row[i] = sum.clone();
        }
    }
    TableOf::from_rows(lowest - 3, rows, Int::ONE)
}

fn numerators<N: Number>(
    generators: &FineMatrix,
    relations: &FineMatrix,
) -> Result<Vec<Term>, Error> {
    let (field, height, mut steps) = (generators.field(), generators.rows().len(), STEPS);
    let all: Vec<&FineColumn> = relations.columns().iter().chain(generators.columns()).collect();
    let [mut u, mut v, mut image] =
        [height, height, 3 * height].map(|rank| Groebner::<N>::new(field, rank));
    u.generate(&all, &mut steps)?;
    v.generate(&all[..relations.columns().len()], &mut steps)?;

    let mut terms = Vec::with_capacity(256);
    let mut add = |column: usize, sign: i32, basis: &Groebner<N>| {
        terms.extend(basis.numerator().iter().map(|&(degree, own)| (column, degree, sign * own)));
    };
    // Below the depth there is no cohomology, so each image is minus the one before it.
    let first =
        if v.is_zero() { u.least_depth() } else { u.least_depth().min(v.least_depth() - 1) };
    let sign = [1, -1][first % 2];
    add(first, sign, &u);
    add(first, -sign, &v);
    for i in first..3 {
        differential(i, &u, &v, &mut image, &mut steps)?;
        add(i, -1, &image);
        add(i + 1, -1, &image);
    }
    Ok(terms)
}

/// Makes `image` the basis of dCⁱU + Cⁱ⁺¹V.
fn differential<N: Number>(
    i: usize,
    u: &Groebner<N>,
    v: &Groebner<N>,
    image: &mut Groebner<N>,
    steps: &mut Steps,
) -> Result<(), Error> {
    let mut columns = Vec::with_capacity(48);
    for (&inverted, &signs) in LOCALIZATIONS[i + 1].iter().zip(&IDENTITY) {
        v.localized(inverted, |degree, entries| columns.push((degree, entries, signs)));
    }
    for (&inverted, &signs) in LOCALIZATIONS[i].iter().zip(DIFFERENTIALS[i]) {
        u.localized(inverted, |degree, entries| columns.push((degree, entries, signs)));
    }
    columns.sort_unstable_by_key(|column| order(column.0));

    let height = u.height();
    // Without relations, two summands of a boundary fix the third.
    let summands = if i == 1 && v.is_zero() { 2 } else { LOCALIZATIONS[i + 1].len() };
    image.restart(height * summands);
    for (degree, entries, signs) in columns {
        let write = |vector: &mut [N]| {
            for (summand, &sign) in vector.chunks_mut(height).zip(signs) {
                for (row, value) in entries {
                    summand[*row] = value.times(&N::small(sign));
                }
            }
        };
        image.add(degree, write, steps)?;
    }
    image.finish(steps)
}
