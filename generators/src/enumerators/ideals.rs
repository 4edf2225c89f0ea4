//! All m-primary monomial ideals of a given colength.

use std::ops::RangeInclusive;

use lct_algebra::{Case, Int, Module, Summand};

use super::partitions::{Partitions, staircase};
use crate::{Draw, Generator, GeneratorError};

/// The m-primary monomial ideals of k\[x,y\], as modules. Colength 0 gives R.
#[derive(Clone, Debug)]
pub struct AllIdeals {
    colength: RangeInclusive<u32>,
    partitions: Partitions,
}

impl AllIdeals {
    /// The ideals whose colength is in this range.
    pub fn new(colength: RangeInclusive<u32>) -> Result<Self, GeneratorError> {
        Ok(Self { partitions: Partitions::new("the colength", *colength.end(), false)?, colength })
    }
}

impl Generator for AllIdeals {
    fn name(&self) -> &str {
        "ideals"
    }

    fn count(&self) -> Option<Int> {
        Some(self.colength.clone().map(|n| self.partitions.count(n)).sum())
    }

    fn generate(&self, draw: &mut Draw) -> Result<Case, GeneratorError> {
        let ideal = staircase(&self.partitions.get(self.colength.clone(), draw.index().into())?);
        Ok(Case::from_module(Module::new(vec![Summand::ideal(ideal, 0)])?)?)
    }
}
