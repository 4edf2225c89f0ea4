//! Exhaustive generators.
//!
//! Each builds its i-th object directly from tables of counts. So memory does not grow with the
//! number of objects, and any index can be replayed or handed to a shard. The order is part of the
//! format of stored runs and must never change.

mod columns;
mod complexes;
mod graphs;
mod higher_complexes;
mod ideals;
mod ideals_3;
mod lattice;
mod modules;
mod partitions;

pub use columns::AllColumns;
pub use complexes::AllComplexes;
pub use graphs::AllGraphs;
pub use higher_complexes::AllHigherComplexes;
pub use ideals::AllIdeals;
pub use ideals_3::AllIdealsOfThree;
pub use lattice::LatticePoints;
use lct_algebra::Int;
pub use modules::AllModules;

use crate::GeneratorError;

/// The earlier name of [`AllIdealsOfThree`].
#[deprecated = "renamed to `AllIdealsOfThree`"]
pub type AllSolidIdeals = AllIdealsOfThree;

/// The number of complexes of any dimension on 3 to so many numbered vertices, all of which are
/// faces (OEIS A006126).
fn all_complexes(vertices: u32) -> u64 {
    const COMPLEXES: [u64; 8] = [1, 1, 2, 9, 114, 6_894, 7_785_062, 2_414_627_396_434];
    COMPLEXES[..=vertices as usize].iter().skip(3).sum()
}

fn check_bound(name: &str, value: u64, most: u64) -> Result<(), GeneratorError> {
    if value > most {
        return Err(GeneratorError::Other(format!("{name} is {value}, past the limit of {most}")));
    }
    Ok(())
}

/// Finds the block that holds `index`, among consecutive blocks of the given sizes, and leaves in
/// `index` the position within that block.
fn locate<T>(
    index: &mut Int,
    blocks: impl IntoIterator<Item = (T, Int)>,
) -> Result<T, GeneratorError> {
    for (block, size) in blocks {
        if *index < size {
            return Ok(block);
        }
        *index -= size;
    }
    Err(past_the_end())
}

fn past_the_end() -> GeneratorError {
    GeneratorError::Other("the index is past the last object".to_owned())
}
