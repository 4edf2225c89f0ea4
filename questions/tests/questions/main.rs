//! Tests of the language: known values, and seeded properties against plain models.

mod expressions;
mod logic;

use quickcheck::Gen;

/// A seeded stream of small numbers.
struct Dice(Gen);

impl Dice {
    fn new(seed: u64) -> Self {
        Self(Gen::from_size_and_seed(100, seed))
    }

    fn below(&mut self, end: usize) -> usize {
        *self.0.choose(&(0..end).collect::<Vec<_>>()).unwrap()
    }
}
