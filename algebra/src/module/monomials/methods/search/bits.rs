//! A family of sets of up to seven variables, as one bit for each set.

use super::upset::Upset;
use crate::Error;
use crate::limits::Steps;
use crate::module::monomials::homology::{Cohomology, Dimensions, matching};
use crate::module::monomials::sets::{Set, Sets, members};

const SETS: usize = 1 << Bits::VARIABLES;

/// For each set, its supersets.
static SUPERSETS: [u128; SETS] = {
    let mut table = [0; SETS];
    let mut pair = 0;
    while pair < SETS * SETS {
        let (set, other) = (pair / SETS, pair % SETS);
        table[set] |= ((set & !other == 0) as u128) << other;
        pair += 1;
    }
    table
};

/// The sets that lack a variable. Adding it to them is a shift by 2 to the power `variable`.
#[inline]
fn without(variable: usize) -> u128 {
    !SUPERSETS[1 << variable]
}

#[derive(Clone, Copy, Default)]
pub(super) struct Bits(u128);

impl Bits {
    pub(super) const VARIABLES: usize = 7;

    fn least(self) -> Sets {
        let larger =
            (0..Self::VARIABLES).fold(0, |larger, v| larger | (self.0 & without(v)) << (1 << v));
        members(self.0 & !larger).map(|set| set as Set).collect()
    }
}

impl Upset for Bits {
    fn size(&self) -> usize {
        2
    }

    fn is_empty(&self) -> bool {
        self.0 == 0
    }

    fn contains(&self, set: Set) -> bool {
        self.0 >> set & 1 == 1
    }

    fn support(&self) -> Set {
        let matters = |v: usize| (self.0 ^ self.0 >> (1 << v)) & without(v) != 0;
        (0..Self::VARIABLES).fold(0, |support, v| support | u32::from(matters(v)) << v).into()
    }

    fn insert(&mut self, set: Set) {
        self.0 |= SUPERSETS[set as usize];
    }

    fn copy(&mut self, parent: &Self) {
        *self = *parent;
    }

    fn link(&mut self, parent: &Self, variable: usize) -> usize {
        let with = parent.0 & !without(variable);
        self.0 = with | with >> (1 << variable);
        1
    }

    fn ignore(&mut self, other: &Self) {
        self.0 &= !other.0;
    }

    fn cohomology(
        pairs: &mut Cohomology,
        vertices: Set,
        ideal: &Self,
        relations: &Self,
        steps: &mut Steps,
    ) -> Result<Dimensions, Error> {
        // The subsets of the vertices are the supersets of the other variables, with those taken away.
        let others = (SETS - 1) ^ vertices as usize;
        let cells = ideal.0 & SUPERSETS[others] >> others;
        match matching::of_family([cells as u64, (cells >> 64) as u64], Self::VARIABLES) {
            Some(dimensions) => Ok(dimensions),
            None => pairs.of(vertices, &ideal.least(), &relations.least(), steps),
        }
    }
}
