//! The chain of Theorem 1, which up to dimension 3 is a finite sum.

use lct_algebra::{Any, Candidates, CaseOf, Chain, DecompositionOf, Scope};

use crate::{NoAnswer, Strategy};

/// Takes the rays of the one chain that the table has, or finds an inequality that it violates.
#[derive(Clone, Copy, Debug)]
pub struct ChainAlgorithm {
    margin: u32,
}

impl ChainAlgorithm {
    /// The strategy's name.
    pub const NAME: &str = "chain";

    /// The strategy whose floor, from dimension 4 on, is so many degrees below the window.
    pub fn new(margin: u32) -> Self {
        Self { margin }
    }
}

impl Default for ChainAlgorithm {
    fn default() -> Self {
        Self::new(Candidates::default().margin)
    }
}

impl<D: Scope> Strategy<D> for ChainAlgorithm {
    fn name(&self) -> &str {
        Self::NAME
    }

    fn description(&self) -> &str {
        "the one sum along a chain of rays; up to dimension 3, the finite algorithm"
    }

    fn in_all(&self) -> bool {
        D::HIGHEST == Any::HIGHEST
    }

    fn decompose(&self, case: &CaseOf<D>) -> Result<DecompositionOf<D>, NoAnswer> {
        match Chain::best(case.table(), self.margin) {
            Ok(Chain::Sum(sum)) => Ok(sum),
            Ok(Chain::Outside(inequality)) => Err(NoAnswer::Outside(Box::new(inequality))),
            Err(limit) => Err(NoAnswer::past(&limit)),
        }
    }
}
