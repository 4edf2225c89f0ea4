//! The randomness of one case.

use rand::{RngCore, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// All that a case may depend on: its index, the size, and a random stream of its own.
///
/// The stream is ChaCha8, keyed by the seed and numbered by the index, so case i costs nothing to
/// reach and is the same on every machine. Draw from it with the methods of [`rand::Rng`].
#[derive(Clone, Debug)]
pub struct Draw {
    index: u64,
    size: u32,
    dimension: usize,
    stream: ChaCha8Rng,
}

impl Draw {
    /// The largest size at which every built-in sampler stays within the limit on windows.
    pub const MAX_SIZE: u32 = 300;

    /// The highest dimension of a run.
    pub const MAX_DIMENSION: usize = 12;

    /// The draw for case `index` of the run with this seed. The size is held within 1 to [`Self::MAX_SIZE`].
    #[inline]
    pub fn new(seed: u64, index: u64, size: u32) -> Self {
        let mut key = [0; 32];
        key[..8].copy_from_slice(&seed.to_le_bytes());
        let mut stream = ChaCha8Rng::from_seed(key);
        stream.set_stream(index);
        Self { index, size: size.clamp(1, Self::MAX_SIZE), dimension: 4, stream }
    }

    /// The same draw in a run with this `--dim`, which is held within 4 to [`Self::MAX_DIMENSION`].
    #[inline]
    #[must_use]
    pub fn with_dimension(mut self, dimension: usize) -> Self {
        self.dimension = dimension.clamp(4, Self::MAX_DIMENSION);
        self
    }

    /// For a generator of any dimension, the most that the dimension of the case may be.
    pub fn dimension(&self) -> usize {
        self.dimension
    }

    /// The number of the case in its run.
    pub fn index(&self) -> u64 {
        self.index
    }

    /// How large the case should be.
    pub fn size(&self) -> u32 {
        self.size
    }
}

impl RngCore for Draw {
    #[inline]
    fn next_u32(&mut self) -> u32 {
        self.stream.next_u32()
    }

    #[inline]
    fn next_u64(&mut self) -> u64 {
        self.stream.next_u64()
    }

    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        self.stream.fill_bytes(bytes);
    }
}
