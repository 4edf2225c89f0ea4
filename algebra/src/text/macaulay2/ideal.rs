//! Homogeneous ideals.

use std::rc::Rc;

use super::matrix::Matrix;
use super::operators::position;
use super::polynomial::{Budget, Exponents, Polynomial, check_polynomial_degree};
use super::ring::Ring;
use super::value::Value;
use crate::Error;

#[derive(Clone, Debug)]
pub(super) struct Ideal {
    pub(super) ring: Rc<Ring>,
    /// Homogeneous, and not zero.
    pub(super) generators: Vec<Polynomial>,
    /// Whether the generators are those that Macaulay2 has, in its order.
    pub(super) listed: bool,
}

impl Ideal {
    pub(super) fn new(ring: Rc<Ring>, mut generators: Vec<Polynomial>) -> Self {
        let count = generators.len();
        generators.retain(|generator| !generator.is_zero());
        Self { ring, listed: generators.len() == count, generators }
    }

    fn computed(&self, generators: Vec<Polynomial>) -> Self {
        Self { listed: false, ..Self::new(self.ring.clone(), generators) }
    }

    pub(super) fn weight(&self) -> usize {
        1 + self.generators.iter().map(Polynomial::weight).sum::<usize>()
    }

    /// `I_index`.
    pub(super) fn listed(&self, index: &Value) -> Result<Polynomial, Error> {
        if !self.listed {
            return Err(Error::invalid(
                "the generators of a computed ideal have no fixed order; write the polynomial out",
            ));
        }
        Ok(self.generators[position(index, self.generators.len())?].clone())
    }

    fn monomials(&self) -> Option<Vec<&Exponents>> {
        self.generators.iter().map(Polynomial::as_monomial).collect()
    }

    /// This ideal, if monomials generate it. Macaulay2 would take the initial ideal of any other.
    pub(super) fn monomial(self, budget: &mut Budget) -> Result<Self, Error> {
        match self.monomials() {
            Some(monomials) => self.minimal(monomials.into_iter().cloned().collect(), budget),
            None => Err(Error::invalid(
                "`monomialIdeal` needs monomials; use `ideal` for other polynomials",
            )),
        }
    }

    /// The ideal of these monomials, without the redundant ones.
    fn minimal(&self, mut monomials: Vec<Exponents>, budget: &mut Budget) -> Result<Self, Error> {
        check_polynomial_degree(
            monomials.iter().map(|m| m.iter().sum::<u32>()).max().unwrap_or(0).into(),
        )?;
        monomials.sort_unstable();
        monomials.dedup();
        // A divisor sorts before its multiples. In two variables it is enough to try the last one kept.
        let reach = if self.ring.variables.len() <= 2 { 1 } else { usize::MAX };
        let mut kept: Vec<Exponents> = Vec::new();
        for monomial in monomials {
            budget.spend(kept.len().min(reach) * (6 + monomial.len()) / 200)?;
            if !kept
                .iter()
                .rev()
                .take(reach)
                .any(|small| small.iter().zip(&monomial).all(|(a, b)| a <= b))
            {
                kept.push(monomial);
            }
        }
        Ok(self.computed(kept.into_iter().map(Polynomial::monomial).collect()))
    }

    /// If both ideals are monomial, the ideal of `combine` on the exponents of all pairs.
    fn pairwise(
        &self,
        other: &Self,
        combine: fn(u32, u32) -> u32,
        budget: &mut Budget,
    ) -> Option<Result<Self, Error>> {
        let (left, right) = (self.monomials()?, other.monomials()?);
        let pairs = left.iter().flat_map(|a| {
            right.iter().map(move |b| a.iter().zip(*b).map(|(&i, &j)| combine(i, j)).collect())
        });
        Some(
            budget
                .spend(left.len() * other.weight())
                .and_then(|()| self.minimal(pairs.collect(), budget)),
        )
    }

    pub(super) fn plus(mut self, other: Self) -> Self {
        self.generators.extend(other.generators);
        self.listed &= other.listed;
        self
    }

    pub(super) fn times(&self, other: &Self, budget: &mut Budget) -> Result<Self, Error> {
        if let Some(product) = self.pairwise(other, |i, j| i + j, budget) {
            return product;
        }
        let mut products = Vec::new();
        for f in &self.generators {
            for g in &other.generators {
                products.push(f.times(g, self.ring.field, budget)?);
            }
        }
        budget.spend(2 * products.iter().map(Polynomial::weight).sum::<usize>())?;
        products.sort_unstable();
        products.dedup();
        Ok(self.computed(products))
    }

    pub(super) fn power(&self, exponent: u32, budget: &mut Budget) -> Result<Self, Error> {
        let degree = self.generators.iter().map(Polynomial::degree).max().unwrap_or(0);
        check_polynomial_degree(u64::from(degree) * u64::from(exponent))?;
        if let Some([f, g]) = self.monomials().as_deref() {
            budget.spend(exponent as usize * self.weight() / 3)?;
            let mixed =
                |i: u32| f.iter().zip(*g).map(|(a, b)| a * i + b * (exponent - i)).collect();
            return Ok(self.computed((0..=exponent).map(mixed).map(Polynomial::monomial).collect()));
        }
        budget.spend(4 * exponent as usize)?;
        (0..exponent)
            .try_fold(self.computed(vec![self.ring.one()]), |power, _| power.times(self, budget))
    }

    pub(super) fn intersect(&self, other: &Self, budget: &mut Budget) -> Result<Self, Error> {
        let lift = |ideal: &Self| ideal.clone().plus(self.computed(self.ring.relations.clone()));
        let (left, right) = (lift(self), lift(other));
        budget.spend(left.weight() + right.weight())?;
        if let Some(meet) = left.pairwise(&right, u32::max, budget) {
            return meet;
        }
        // A syzygy of both lists of generators writes one element of the intersection in two ways.
        let (field, count) = (self.ring.field, left.generators.len());
        let mut meet = Vec::new();
        for syzygy in Matrix::row(left.clone().plus(right)).kernel(budget)?.columns {
            let mut element = Polynomial::default();
            for (i, factor) in syzygy.entries.iter().filter(|(i, _)| *i < count) {
                element = element.plus(
                    factor.times(&left.generators[*i], field, budget)?,
                    field,
                    budget,
                )?;
            }
            meet.push(element);
        }
        Ok(self.computed(meet))
    }
}
