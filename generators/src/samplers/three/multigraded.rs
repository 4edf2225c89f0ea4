//! Cokernels, images and syzygies of matrices over k\[x,y,z\] that are graded by monomials.

use std::sync::Arc;

use lct_algebra::{
    CaseOf, Degree, Error, Field, FineMatrix, FineModule, Int, Module, Multidegree, Piece, Summand,
    Three,
};
use rand::Rng;

use super::reach;
use crate::{Draw, Generator, GeneratorError};

/// One such module over QQ, ZZ/2, ZZ/3 or ZZ/32003.
pub(super) struct Matrices;

impl Generator<Three> for Matrices {
    fn name(&self) -> &str {
        "multigraded"
    }

    fn description(&self) -> &str {
        "cokernels with torsion, images and syzygies of matrices graded by monomials"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<CaseOf<Three>, GeneratorError> {
        Ok(case(module(draw, reach(draw) + 1)?)?)
    }
}

pub(super) fn case(module: FineModule) -> Result<CaseOf<Three>, Error> {
    CaseOf::from_module(Module::new(vec![Summand::new(Piece::Fine(Arc::new(module)), 0)])?)
}

/// A module whose matrix has no exponent above `most`.
pub(super) fn module(draw: &mut Draw, most: Degree) -> Result<FineModule, Error> {
    let field = match draw.random_range(0..6_u32) {
        0 => Field::prime(2)?,
        1 => Field::prime(3)?,
        2 => Field::prime(32003)?,
        _ => Field::RATIONALS,
    };
    let height = draw.random_range(1..=2 + most as u32 / 2);
    let excess = draw.random_range(1..=3);
    Ok(match draw.random_range(0..4_u32) {
        0 => FineModule::image(matrix(draw, field, most, height, height + excess)?),
        1 => FineModule::image(
            matrix(draw, field, most, height.div_ceil(2), height + 1 + excess)?.kernel()?,
        ),
        2 => FineModule::cokernel(matrix(draw, field, most, height + excess, height)?),
        _ => {
            // Relations that leave a rank, but of which only multiples hold, make torsion.
            let few = matrix(draw, field, most - 1, height + excess, height)?;
            let mut columns = Vec::new();
            for (degree, coefficients) in few.columns() {
                for _ in 0..draw.random_range(1..=3) {
                    columns
                        .push((degree.map(|e| e + draw.random_range(0..=1)), coefficients.clone()));
                }
            }
            FineModule::cokernel(FineMatrix::new(field, few.rows().to_vec(), columns)?)
        }
    })
}

fn matrix(
    draw: &mut Draw,
    field: Field,
    most: Degree,
    height: u32,
    width: u32,
) -> Result<FineMatrix, Error> {
    let rows: Vec<Multidegree> =
        (0..height).map(|_| [(); 3].map(|()| draw.random_range(0..=most / 2))).collect();
    let mut columns = Vec::new();
    for _ in 0..width {
        // A multiple of two rows, and perhaps of more.
        let [first, second] = [(); 2].map(|()| rows[draw.random_range(0..height) as usize]);
        let degree = [0, 1, 2].map(|axis| {
            let least = first[axis].max(second[axis]);
            if draw.random_ratio(1, 3) { least } else { draw.random_range(least..=most) }
        });
        let fits =
            |row: &Multidegree| (0..3).all(|axis| row[axis] <= degree[axis]) && *row != degree;
        columns.push((
            degree,
            rows.iter().map(|row| if fits(row) { coefficient(draw) } else { Int::ZERO }).collect(),
        ));
    }
    FineMatrix::new(field, rows, columns)
}

pub(super) fn coefficient(draw: &mut Draw) -> Int {
    [1, 1, 1, -1, -1, 2, 3, 0][draw.random_range(0..8_u32) as usize].into()
}
