//! The modules N + M≥t, for a submodule N of M: the kernels of the maps from M to its truncated
//! quotients. They differ from M in H¹ alone, which is where the conjecture is tightest.

use lct_algebra::{CaseOf, Degree, FineColumn, FineMatrix, FineModule, Int, Three};
use rand::Rng;

use super::multigraded::{case, coefficient, module};
use super::reach;
use crate::{Draw, Generator, GeneratorError};

/// M is a module of the generator `multigraded`, with smaller exponents.
pub(super) struct Truncations;

impl Generator<Three> for Truncations {
    fn name(&self) -> &str {
        "truncated"
    }

    fn description(&self) -> &str {
        "a submodule of such a module, plus all of it from some degree on"
    }

    fn by_default(&self) -> bool {
        true
    }

    fn generate(&self, draw: &mut Draw) -> Result<CaseOf<Three>, GeneratorError> {
        let most = 2 * reach(draw) / 3 + 1;
        let whole = module(draw, most)?;
        let generators = whole.generators().columns();
        let total = |column: &FineColumn| column.0.iter().sum::<Degree>();
        let cut = generators.iter().map(total).min().unwrap_or(0) + draw.random_range(3..=most + 2);

        let mut columns = Vec::with_capacity(16 * generators.len());
        for column in generators {
            let (missing, [x, y, z]) = ((cut - total(column)).max(0), column.0);
            for (i, j) in (0..=missing).flat_map(|i| (0..=missing - i).map(move |j| (i, j))) {
                columns.push(([x + i, y + j, z + missing - i - j], column.1.clone()));
            }
            if missing > 0 {
                columns.extend(
                    (0..draw.random_range(0..=2))
                        .map(|_| element(draw, generators, column, missing)),
                );
            }
        }
        let matrix = FineMatrix::new(
            whole.generators().field(),
            whole.generators().rows().to_vec(),
            columns,
        )?;
        Ok(case(FineModule::new(matrix.trimmed(), whole.relations().clone())?)?)
    }
}

/// A random element in a multidegree that is less than `below` degrees above that of `start`.
fn element(
    draw: &mut Draw,
    generators: &[FineColumn],
    start: &FineColumn,
    below: Degree,
) -> FineColumn {
    let (mut degree, mut sum) = (start.0, vec![Int::ZERO; start.1.len()]);
    for _ in 0..draw.random_range(0..below) {
        degree[draw.random_range(0..3_u32) as usize] += 1;
    }
    for (_, coefficients) in
        generators.iter().filter(|other| (0..3).all(|axis| other.0[axis] <= degree[axis]))
    {
        let multiple = coefficient(draw);
        for (total, value) in sum.iter_mut().zip(coefficients) {
            *total += &multiple * value;
        }
    }
    (degree, sum)
}
