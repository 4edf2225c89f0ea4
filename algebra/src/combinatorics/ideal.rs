//! Monomial ideals in any number of variables.

use std::cmp::Reverse;

use crate::Error;
use crate::limits::{MAX_IDEAL_EXPONENTS, MAX_IDEAL_STEPS, MAX_POLYNOMIAL_DEGREE, Steps};

/// A monomial.
pub type Exponents = Vec<u32>;

/// A monomial ideal, by its minimal generators in falling lexicographic order. So equal ideals compare equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ideal {
    pub(super) variables: usize,
    pub(super) generators: Vec<Exponents>,
}

pub(super) const STEPS: Steps =
    Steps::new("the number of steps for an operation on monomial ideals", MAX_IDEAL_STEPS);

fn divides(small: &[u32], large: &[u32]) -> bool {
    small.iter().zip(large).all(|(a, b)| a <= b)
}

/// Bits of which a divisor has none that its multiple lacks: some for each variable, as its exponent passes 0, 1, 2, ….
fn signature(monomial: &[u32]) -> u128 {
    let width = (128 / monomial.len().max(1) as u32).clamp(1, 32);
    monomial.iter().fold(0, |bits, &exponent| bits << width | ((1 << exponent.min(width)) - 1))
}

pub(super) fn check_size(generators: usize, variables: usize) -> Result<(), Error> {
    if generators.checked_mul(variables.max(8)).is_none_or(|size| size > MAX_IDEAL_EXPONENTS) {
        return Err(Error::past(
            "the number of exponents in the generators of a monomial ideal",
            MAX_IDEAL_EXPONENTS,
        ));
    }
    Ok(())
}

impl Ideal {
    /// The ideal of these monomials, each of which has an exponent for every variable.
    pub fn new(variables: usize, monomials: Vec<Exponents>) -> Result<Self, Error> {
        let mut steps = STEPS;
        Self::within(variables, monomials, &mut steps)
    }

    pub(crate) fn within(
        variables: usize,
        mut monomials: Vec<Exponents>,
        steps: &mut Steps,
    ) -> Result<Self, Error> {
        let degree = |monomial: &Exponents| monomial.iter().map(|&e| u64::from(e)).sum::<u64>();
        steps.spend(monomials.len() * (40 + 4 * variables))?;
        monomials.sort_unstable_by(|a, b| b.cmp(a));
        monomials.dedup();
        if variables == 2 {
            // From the lowest power of x up, a staircase only ever steps down.
            let mut lowest = None;
            monomials.reverse();
            monomials.retain(|m| {
                lowest.is_none_or(|lowest| m[1] < lowest) && lowest.replace(m[1]) != Some(m[1])
            });
            monomials.reverse();
        }
        let mut by_degree: Vec<(u64, usize)> = monomials.iter().map(degree).zip(0..).collect();
        by_degree.sort_unstable();

        // Only a monomial of a lower degree can divide another.
        let mut kept = Vec::<(u128, usize)>::new();
        let mut is_minimal = vec![false; monomials.len()];
        for equals in by_degree.chunk_by(|a, b| a.0 == b.0) {
            let lower = kept.len();
            steps.spend(lower * equals.len())?;
            for &(degree, place) in equals {
                let monomial = &monomials[place];
                let own = signature(&monomials[place]);
                let is_divisor = |&(bits, other): &(u128, usize)| {
                    bits & !own == 0 && divides(&monomials[other], monomial)
                };
                if !kept[..lower].iter().any(is_divisor) {
                    if monomial.iter().any(|&exponent| exponent > MAX_POLYNOMIAL_DEGREE) {
                        return Err(Error::limit(
                            "the degree of a polynomial",
                            degree,
                            MAX_POLYNOMIAL_DEGREE,
                        ));
                    }
                    is_minimal[place] = true;
                    kept.push((own, place));
                }
            }
        }
        let generators = monomials
            .into_iter()
            .zip(is_minimal)
            .filter_map(|(monomial, is_minimal)| is_minimal.then_some(monomial));
        Ok(Self { variables, generators: generators.collect() })
    }

    /// The ideal of the products of these sets of variables, given as bits.
    pub fn of_sets(variables: usize, sets: impl IntoIterator<Item = u128>) -> Result<Self, Error> {
        Self::new(variables, sets.into_iter().map(|set| Self::product_of(variables, set)).collect())
    }

    /// Likewise where no set holds another.
    pub(super) fn of_least_sets(variables: usize, sets: impl IntoIterator<Item = u128>) -> Self {
        let mut sets = Vec::from_iter(sets);
        sets.sort_unstable_by_key(|set| Reverse(set.reverse_bits()));
        let generators = sets.into_iter().map(|set| Self::product_of(variables, set)).collect();
        Self { variables, generators }
    }

    /// The product of a set of variables.
    pub fn product_of(variables: usize, set: u128) -> Exponents {
        (0..variables).map(|variable| (set >> variable & 1) as u32).collect()
    }

    pub fn unit(variables: usize) -> Self {
        Self { variables, generators: vec![vec![0; variables]] }
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn generators(&self) -> &[Exponents] {
        &self.generators
    }

    pub fn into_generators(self) -> Vec<Exponents> {
        self.generators
    }

    pub fn contains(&self, monomial: &[u32]) -> bool {
        self.generators.iter().any(|generator| divides(generator, monomial))
    }

    pub fn is_squarefree(&self) -> bool {
        self.generators.iter().flatten().all(|&exponent| exponent <= 1)
    }

    /// The generators in Macaulay2's syntax, where the variables are `x_i` from the `first` index on.
    pub fn written_generators(&self, first: usize, one: &str) -> Vec<String> {
        let monomial = |exponents: &Exponents| {
            let factors = (first..).zip(exponents).filter_map(|(index, exponent)| match exponent {
                0 => None,
                1 => Some(format!("x_{index}")),
                _ => Some(format!("x_{index}^{exponent}")),
            });
            let factors: Vec<String> = factors.collect();
            if factors.is_empty() { one.to_owned() } else { factors.join("*") }
        };
        self.generators.iter().map(monomial).collect()
    }

    /// The variables in a monomial, as bits.
    pub fn support(monomial: &[u32]) -> u128 {
        monomial.iter().rev().fold(0, |set, &exponent| set << 1 | u128::from(exponent > 0))
    }
}
