//! The dimension and the multiplicity from the largest components alone, on exponents of any size.
//!
//! A *cover* is a set P of variables that meets every generator. If the smallest have c of the n variables, the
//! dimension is n − c. Let I(P) be I with the variables outside P set to 1. By the associativity formula (Bruns and
//! Herzog, Corollary 4.7.8), the multiplicity is
//!
//! ```text
//! Σ L(I(P)),  over the covers P with c variables,
//! ```
//!
//! where the *length* L(J) is the number of monomials outside J. For a power p of a variable,
//! L(J) = L(J + p) + L(J : p). The median exponent halves the generators that have this variable, on both sides.

use super::{Method, Trust, present};
use crate::combinatorics::Ideal;
use crate::limits::{MAX_METHOD_BYTES, Steps};
use crate::module::monomials::answer::{Answer, Request};
use crate::module::monomials::bitset::deeper;
use crate::module::monomials::cost::Cost;
use crate::module::monomials::input::{Input, Shape};
use crate::module::monomials::sets::{Set, holds_any, members};
use crate::module::monomials::size::Size;
use crate::{Error, Int};

pub(super) struct Lengths;

impl Method for Lengths {
    fn name(&self) -> &'static str {
        "lengths"
    }

    /// Where every length is 1, `series` counts the covers faster than they are listed.
    fn cost(&self, input: &Input<'_>, steps: &mut Steps) -> Option<Cost> {
        if input.request != Request::Size
            || matches!(input.shape, Shape::Graph(_) | Shape::Complex(_))
        {
            return None;
        }
        let ideal = input.ideal(steps).filter(|ideal| !ideal.is_squarefree())?;
        let pass = Cost::of(ideal.generators().len()) * ideal.variables() * 20;
        let share = Cost::SLIGHT + pass * 4;
        Some(match steps.within(share.steps(), |steps| smallest_covers(ideal, steps)) {
            Ok(covers) => pass * covers.len() * Cost::power(2, covers[0].count_ones() as usize / 2),
            Err(_) => share * Cost::power(2, ideal.variables() / 4),
        })
    }

    fn trust(&self) -> Trust {
        Trust::Likely
    }

    fn run(&self, input: &Input<'_>, steps: &mut Steps) -> Result<Answer, Error> {
        let ideal = present(input.ideal(steps))?;
        let covers = smallest_covers(ideal, steps)?;
        let dimension = ideal.variables() - covers[0].count_ones() as usize;
        let mut multiplicity = Int::ZERO;
        for cover in covers {
            multiplicity += Staircase::at(ideal, cover, steps)?.length(0, steps)?;
        }
        Ok(Answer { size: Some(Size { dimension, multiplicity }), ..Answer::default() })
    }
}

/// There is at least one, as no generator is 1.
fn smallest_covers(ideal: &Ideal, steps: &mut Steps) -> Result<Vec<Set>, Error> {
    steps.spend(ideal.generators().len() * (30 + 2 * ideal.variables()))?;
    let mut supports: Vec<Set> = ideal.generators().iter().map(|m| Ideal::support(m)).collect();
    supports.sort_unstable_by_key(|&support| (support.count_ones(), support));
    supports.dedup();
    let mut least = Vec::new();
    for support in supports {
        steps.spend(1 + least.len())?;
        if !holds_any(support, &least) {
            least.push(support);
        }
    }
    let mut covers = Vec::new();
    complete(0, least, &mut covers, steps)?;
    Ok(covers)
}

/// Adds to `chosen` until it meets the sets that are `unmet`. The `covers` are the smallest so far.
fn complete(
    chosen: Set,
    mut unmet: Vec<Set>,
    covers: &mut Vec<Set>,
    steps: &mut Steps,
) -> Result<(), Error> {
    const MOST_COVERS: usize = MAX_METHOD_BYTES / 4 / size_of::<Set>();
    loop {
        steps.spend(60 + 12 * unmet.len())?;
        // Disjoint sets need a variable each.
        let mut met = 0;
        let mut size = chosen.count_ones();
        for set in &unmet {
            if set & met == 0 {
                met |= set;
                size += 1;
            }
        }
        let best = covers.first().map_or(u32::MAX, |cover| cover.count_ones());
        if size > best {
            return Ok(());
        }
        let Some(&smallest) = unmet.iter().min_by_key(|set| set.count_ones()) else {
            if size < best {
                covers.clear();
            } else if covers.len() == MOST_COVERS {
                return Err(Error::past("the number of components of this module", MOST_COVERS));
            }
            covers.push(chosen);
            return Ok(());
        };
        let Some(variable) = members(smallest).next().map(|place| 1 << place) else {
            return Ok(());
        };
        let rest = unmet.iter().copied().filter(|set| set & variable == 0).collect();
        complete(chosen | variable, rest, covers, steps)?;
        unmet.iter_mut().for_each(|set| *set &= !variable);
    }
}

/// An ideal that holds a power of each variable.
struct Staircase {
    /// The exponents of these powers.
    sides: Vec<u32>,
    /// Those of the other generators, one after another. Each is below its side.
    corners: Vec<u32>,
}

impl Staircase {
    /// I(P).
    fn at(ideal: &Ideal, cover: Set, steps: &mut Steps) -> Result<Self, Error> {
        let width = cover.count_ones() as usize;
        steps.spend(100 + ideal.generators().len() * (10 + 4 * width))?;
        let restricted = ideal.generators().iter().flat_map(|m| members(cover).map(|v| m[v]));
        let sides = vec![u32::MAX; width];
        let monomials = Vec::from_iter(restricted);
        if width == ideal.variables() {
            Self::new(sides, &[], &monomials, steps)
        } else {
            Self::new(sides, &monomials, &[], steps)
        }
    }

    /// Only those monomials that are `doubtful` can be multiples of each other.
    fn new(
        mut sides: Vec<u32>,
        doubtful: &[u32],
        minimal: &[u32],
        steps: &mut Steps,
    ) -> Result<Self, Error> {
        let width = sides.len();
        steps.spend(150 + 6 * (doubtful.len() + minimal.len()))?;
        for monomial in doubtful.chunks_exact(width).chain(minimal.chunks_exact(width)) {
            let mut support = (0..width).filter(|&variable| monomial[variable] > 0);
            if let (Some(variable), None) = (support.next(), support.next()) {
                sides[variable] = sides[variable].min(monomial[variable]);
            }
        }
        let is_inside = |monomial: &&[u32]| monomial.iter().zip(&sides).all(|(e, side)| e < side);
        // In this order a divisor comes before its multiples.
        let mut rising = Vec::from_iter(doubtful.chunks_exact(width).filter(is_inside));
        steps.spend(10 * rising.len() * (1 + rising.len()).ilog2() as usize)?;
        rising.sort_unstable();
        let mut corners = Vec::with_capacity(width * rising.len() + minimal.len());
        for monomial in rising {
            let divides = |corner: &[u32]| {
                corner.iter().zip(monomial).fold(true, |all, (a, b)| all & (a <= b))
            };
            let divisor = corners.rchunks_exact(width).position(divides);
            steps.spend(10 + (3 + width / 2) * divisor.unwrap_or(corners.len() / width))?;
            if divisor.is_none() {
                corners.extend_from_slice(monomial);
            }
        }
        minimal.chunks_exact(width).filter(is_inside).for_each(|m| corners.extend_from_slice(m));
        Ok(Self { sides, corners })
    }

    /// The callers hold so many bytes.
    fn length(mut self, held: usize, steps: &mut Steps) -> Result<Int, Error> {
        let width = self.sides.len();
        let held = held + 4 * self.corners.capacity();
        if held > MAX_METHOD_BYTES / 2 {
            return Err(Error::past(
                "the size in bytes of the parts of this ideal",
                MAX_METHOD_BYTES,
            ));
        }
        let mut length = Int::ZERO;
        while self.corners.len() > width {
            let colon = self.split(steps)?;
            length += deeper(|| colon.length(held, steps))?;
        }
        steps.spend(30 + 4 * width * width)?;
        length += self.sides.iter().fold(Int::ONE, |volume, &side| volume * Int::from(side));
        if !self.corners.is_empty() {
            let beyond = self.sides.iter().zip(&self.corners).map(|(side, e)| Int::from(side - e));
            length -= beyond.fold(Int::ONE, |volume, side| volume * side);
        }
        Ok(length)
    }

    /// Becomes J + p, and returns J : p.
    fn split(&mut self, steps: &mut Steps) -> Result<Self, Error> {
        let width = self.sides.len();
        steps.spend(200 + 6 * self.corners.len())?;
        let exponents = |variable: usize| {
            self.corners[variable..].iter().step_by(width).copied().filter(|&e| e > 0)
        };
        let variable = (0..width).max_by_key(|&variable| exponents(variable).count()).unwrap_or(0);
        let mut own = Vec::from_iter(exponents(variable));
        let middle = own.len() / 2;
        let median = *own.select_nth_unstable(middle).1;

        let mut freed = Vec::with_capacity(self.corners.len());
        let mut lowered = Vec::with_capacity(self.corners.len());
        let mut kept = 0;
        for start in (0..self.corners.len()).step_by(width) {
            let exponent = self.corners[start + variable];
            let list = if exponent > median { &mut lowered } else { &mut freed };
            let place = list.len() + variable;
            list.extend_from_slice(&self.corners[start..start + width]);
            list[place] -= exponent.min(median);
            if exponent < median {
                self.corners.copy_within(start..start + width, kept);
                kept += width;
            }
        }
        self.corners.truncate(kept);
        let mut sides = self.sides.clone();
        sides[variable] -= median;
        self.sides[variable] = median;
        Self::new(sides, &freed, &lowered, steps)
    }
}
