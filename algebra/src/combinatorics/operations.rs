//! The operations on monomial ideals, for files and for questions. Each means what it means in Macaulay2.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::covers::{MOST_DEPTH, least_covers};
use super::ideal::{Exponents, Ideal, STEPS, check_size};
use crate::Error;
use crate::limits::{MAX_POLYNOMIAL_DEGREE, Steps};

fn combined(a: &[u32], b: &[u32], combine: impl Fn(u32, u32) -> u32) -> Exponents {
    a.iter().zip(b).map(|(&a, &b)| combine(a, b)).collect()
}

impl Ideal {
    pub fn sum(&self, other: &Self) -> Result<Self, Error> {
        Self::new(self.variables, [&self.generators[..], &other.generators].concat())
    }

    pub fn product(&self, other: &Self) -> Result<Self, Error> {
        self.times(other, &mut { STEPS })
    }

    fn times(&self, other: &Self, steps: &mut Steps) -> Result<Self, Error> {
        check_size(self.generators.len() * other.generators.len(), self.variables)?;
        if let Some(products) = self.packed_products(other, steps)? {
            return Self::within(self.variables, products, steps);
        }
        let products = self
            .generators
            .iter()
            .flat_map(|a| other.generators.iter().map(move |b| combined(a, b, |a, b| a + b)));
        Self::within(self.variables, products.collect(), steps)
    }

    /// The different products, if each fits in one integer. Most products of a power come many times, and integers
    /// are far quicker to sort.
    fn packed_products(
        &self,
        other: &Self,
        steps: &mut Steps,
    ) -> Result<Option<Vec<Exponents>>, Error> {
        let width = u32::BITS - (self.highest() + other.highest()).leading_zeros();
        if width as usize * self.variables > u128::BITS as usize {
            return Ok(None);
        }
        steps.spend(15 * self.generators.len() * other.generators.len())?;
        let pack = |monomial: &Exponents| {
            monomial.iter().fold(0, |word, &e| word << width | u128::from(e))
        };
        let factors = Vec::from_iter(other.generators.iter().map(pack));
        let mut products = Vec::with_capacity(self.generators.len() * factors.len());
        let is_square = self == other;
        for (place, own) in self.generators.iter().map(pack).enumerate() {
            let first = if is_square { place } else { 0 };
            products.extend(factors[first..].iter().map(|factor| own + factor));
        }
        products.sort_unstable_by_key(|&product| Reverse(product));
        products.dedup();
        let unpack = |word: u128| {
            let shifts = (0..self.variables as u32).rev().map(|place| place * width);
            shifts.map(|shift| (word >> shift) as u32 & ((1 << width) - 1)).collect()
        };
        Ok(Some(products.into_iter().map(unpack).collect()))
    }

    fn highest(&self) -> u32 {
        self.generators.iter().flatten().copied().max().unwrap_or(0)
    }

    pub fn power(&self, exponent: u32) -> Result<Self, Error> {
        self.power_within(exponent, &mut { STEPS })
    }

    fn power_within(&self, exponent: u32, steps: &mut Steps) -> Result<Self, Error> {
        let highest = self.highest();
        if u64::from(highest) * u64::from(exponent) > MAX_POLYNOMIAL_DEGREE.into() {
            return Err(Error::past("the degree of a polynomial", MAX_POLYNOMIAL_DEGREE));
        }
        // The zero ideal and the unit ideal are their own powers.
        match if highest == 0 { exponent.min(1) } else { exponent } {
            0 => Ok(Self::unit(self.variables)),
            factors => (1..factors).try_fold(self.clone(), |power, _| power.times(self, steps)),
        }
    }

    /// The ideal of the squarefree generators of a power.
    pub fn squarefree_power(&self, exponent: u32) -> Result<Self, Error> {
        let mut steps = STEPS;
        let squarefree = self.generators.iter().filter(|m| m.iter().all(|&exponent| exponent <= 1));
        let factors = Vec::from_iter(squarefree.map(|generator| Self::support(generator)));
        let mut products = FxHashSet::from_iter([0_u128]);
        // With more factors than variables, nothing changes any more.
        for _ in 0..exponent.min(self.variables as u32 + 1) {
            for product in std::mem::take(&mut products) {
                steps.spend(10 + 20 * factors.len())?;
                products.extend(
                    factors
                        .iter()
                        .filter(|&factor| factor & product == 0)
                        .map(|factor| factor | product),
                );
                check_size(products.len(), self.variables)?;
            }
        }
        let monomials = products.into_iter().map(|set| Self::product_of(self.variables, set));
        Self::within(self.variables, monomials.collect(), &mut steps)
    }

    pub fn intersection(&self, other: &Self) -> Result<Self, Error> {
        self.clone().meet(other, &mut { STEPS })
    }

    /// A generator that is in the other ideal stays as it is.
    fn meet(self, other: &Self, steps: &mut Steps) -> Result<Self, Error> {
        steps.spend(self.generators.len() * other.generators.len() * 4)?;
        let (mut monomials, outside): (Vec<_>, Vec<_>) =
            self.generators.into_iter().partition(|generator| other.contains(generator));
        if outside.is_empty() {
            return Ok(Self { variables: self.variables, generators: monomials });
        }
        check_size(outside.len() * other.generators.len(), self.variables)?;
        monomials.extend(
            outside
                .iter()
                .flat_map(|a| other.generators.iter().map(move |b| combined(a, b, u32::max))),
        );
        Self::within(self.variables, monomials, steps)
    }

    /// The intersection of the ideals that `part` makes of the items.
    fn meet_all<T>(
        &self,
        items: impl IntoIterator<Item = T>,
        steps: &mut Steps,
        part: impl Fn(T, &mut Steps) -> Result<Self, Error>,
    ) -> Result<Self, Error> {
        items.into_iter().try_fold(Self::unit(self.variables), |meet, item| {
            meet.meet(&part(item, steps)?, steps)
        })
    }

    /// The ideal in which `change` is made to each exponent of each generator. It is given the variable too.
    fn mapped(&self, steps: &mut Steps, change: impl Fn(usize, u32) -> u32) -> Result<Self, Error> {
        let changed = |generator: &Exponents| {
            generator.iter().enumerate().map(|(variable, &e)| change(variable, e)).collect()
        };
        Self::within(self.variables, self.generators.iter().map(changed).collect(), steps)
    }

    /// Sets the variables outside `kept` to 1.
    fn localized(&self, kept: u128, steps: &mut Steps) -> Result<Self, Error> {
        self.mapped(
            steps,
            |variable, exponent| if kept >> variable & 1 == 1 { exponent } else { 0 },
        )
    }

    /// I : J.
    pub fn colon(&self, other: &Self) -> Result<Self, Error> {
        self.colon_within(other, &mut { STEPS })
    }

    pub(super) fn colon_within(&self, other: &Self, steps: &mut Steps) -> Result<Self, Error> {
        self.meet_all(&other.generators, steps, |divisor, steps| {
            self.mapped(steps, |variable, e| e - e.min(divisor[variable]))
        })
    }

    /// I : J^∞.
    pub fn saturation(&self, other: &Self) -> Result<Self, Error> {
        self.meet_all(&other.generators, &mut { STEPS }, |divisor, steps| {
            self.localized(!Self::support(divisor), steps)
        })
    }

    /// The ideal of all the variables.
    pub fn maximal(variables: usize) -> Self {
        Self {
            variables,
            generators: (0..variables)
                .map(|variable| Self::product_of(variables, 1 << variable))
                .collect(),
        }
    }

    pub fn radical(&self) -> Result<Self, Error> {
        self.mapped(&mut { STEPS }, |_, exponent| exponent.min(1))
    }

    pub fn is_subset(&self, other: &Self) -> Result<bool, Error> {
        { STEPS }.spend(self.generators.len() * other.generators.len() * 4)?;
        Ok(self.generators.iter().all(|generator| other.contains(generator)))
    }

    /// The least common multiple of the generators.
    pub(super) fn lcm(&self) -> Exponents {
        self.generators
            .iter()
            .fold(vec![0; self.variables], |lcm, generator| combined(&lcm, generator, u32::max))
    }

    /// The ideal of the powers of single variables that have these exponents, where 0 stands for none.
    fn irreducible(exponents: &[u32]) -> Self {
        let power = |variable: usize| {
            (0..exponents.len())
                .map(|other| if other == variable { exponents[variable] } else { 0 })
                .collect()
        };
        Self {
            variables: exponents.len(),
            generators: (0..exponents.len())
                .filter(|&variable| exponents[variable] > 0)
                .map(power)
                .collect(),
        }
    }

    /// The Alexander dual, with respect to the least common multiple of the generators.
    pub fn dual(&self) -> Result<Self, Error> {
        self.dual_within(&mut { STEPS })
    }

    fn supports(&self) -> Vec<u128> {
        self.generators.iter().map(|generator| Self::support(generator)).collect()
    }

    fn dual_within(&self, steps: &mut Steps) -> Result<Self, Error> {
        if self.is_squarefree() {
            return least_covers(self.variables, &self.supports(), 1, steps);
        }
        let lcm = self.lcm();
        self.meet_all(&self.generators, steps, |generator, _| {
            Ok(Self::irreducible(&reflected(&lcm, generator)))
        })
    }

    /// The irreducible components. Each is given by the exponents of its generators, with 0 for a variable that it lacks.
    pub fn components(&self, steps: &mut Steps) -> Result<Vec<Exponents>, Error> {
        let lcm = self.lcm();
        Ok(self
            .dual_within(steps)?
            .generators
            .iter()
            .map(|generator| reflected(&lcm, generator))
            .collect())
    }

    /// The intersection of the primary components whose dimension is above each of 0, 1, 2, …, for as long as
    /// there are any.
    pub fn dimension_filtration(&self) -> Result<Vec<Self>, Error> {
        let mut steps = STEPS;
        let components = self.components(&mut steps)?;
        let dimension =
            |component: &Exponents| component.iter().filter(|&&exponent| exponent == 0).count();
        let mut meet = Self::unit(self.variables);
        let mut filtration = Vec::new();
        for own in (1..=components.iter().map(dimension).max().unwrap_or(0)).rev() {
            for component in components.iter().filter(|component| dimension(component) == own) {
                meet = meet.meet(&Self::irreducible(component), &mut steps)?;
            }
            filtration.insert(0, meet.clone());
        }
        Ok(filtration)
    }

    /// The intersection of the localized powers at all associated primes, embedded ones too.
    pub fn symbolic_power(&self, exponent: u32) -> Result<Self, Error> {
        let mut steps = STEPS;
        if self.is_squarefree() && (1..=MOST_DEPTH).contains(&(exponent as usize * self.variables))
        {
            let primes = self.dual_within(&mut steps)?.supports();
            return least_covers(self.variables, &primes, exponent as usize, &mut steps);
        }
        let primes = self.primes_within(&mut steps)?;
        steps.spend(primes.len() * primes.len())?;
        let maximal = primes
            .iter()
            .filter(|&prime| primes.iter().all(|other| prime == other || prime & !other != 0));
        self.meet_all(maximal, &mut steps, |&prime, steps| {
            self.localized(prime, steps)?.power_within(exponent, steps)
        })
    }
}

/// Miller's a∖b, which turns generators into the components of the dual, and back.
fn reflected(lcm: &[u32], monomial: &[u32]) -> Exponents {
    combined(lcm, monomial, |a, b| if b == 0 { 0 } else { a + 1 - b })
}
