//! All admissible columns of a given length.

use std::ops::RangeInclusive;

use lct_algebra::{AdmissibleColumn, Case, Int, Module};

use super::partitions::Partitions;
use crate::{Draw, Generator, GeneratorError};

/// The admissible columns generated in degree 0, each as its lex-segment ideal.
#[derive(Clone, Debug)]
pub struct AllColumns {
    length: RangeInclusive<u32>,
    partitions: Partitions,
}

impl AllColumns {
    /// The columns whose entries add up to a number in `length`.
    pub fn new(length: RangeInclusive<u32>) -> Result<Self, GeneratorError> {
        Ok(Self { partitions: Partitions::new("the length", *length.end(), true)?, length })
    }
}

impl Generator for AllColumns {
    fn name(&self) -> &str {
        "columns"
    }

    fn count(&self) -> Option<Int> {
        Some(self.length.clone().map(|n| self.partitions.count(n)).sum())
    }

    fn generate(&self, draw: &mut Draw) -> Result<Case, GeneratorError> {
        // The staircase of a lex-segment ideal is a partition into distinct parts.
        let parts = self.partitions.get(self.length.clone(), draw.index().into())?;
        let mut entries = vec![0; parts.first().map_or(0, |&longest| longest as usize)];
        for (start, &part) in parts.iter().enumerate() {
            for entry in entries[start..start + part as usize].iter_mut() {
                *entry += 1;
            }
        }
        Ok(Case::from_module(Module::new(vec![AdmissibleColumn::new(0, entries)?.ideal()])?)?)
    }
}
