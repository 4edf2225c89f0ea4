//! Homogeneous ideals.

use std::rc::Rc;

use super::listing::Known;
use super::matrix::Column;
use super::planar;
use super::polynomial::{Budget, Exponents, Polynomial, check_polynomial_degree};
use super::ring::Ring;
use crate::combinatorics::Ideal as Monomials;
use crate::{Degree, Error};

/// A longer list of generators is not followed.
const LONGEST_LIST: usize = 1_000;
/// Nor is one of more polynomials than this made minimal, unless they are monomials.
const LONGEST_TRIMMED: usize = 60;

/// An entry of Macaulay2's matrix of generators, with the degree of its column. It may be zero.
pub(super) type Entry = (Degree, Polynomial);

/// Macaulay2's class of an ideal. Sums and products of two `MonomialIdeal`s are made minimal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Class {
    Ideal,
    MonomialIdeal,
    Either,
}

#[derive(Clone, Debug)]
pub(super) struct Ideal {
    pub(super) ring: Rc<Ring>,
    /// Homogeneous, and not zero. They generate the ideal, and are kept few.
    pub(super) generators: Vec<Polynomial>,
    /// What `gens` gives, where that is not just `generators`.
    list: Option<Rc<Vec<Entry>>>,
    pub(super) known: Known,
    pub(super) class: Class,
}

pub(super) fn entry(polynomial: Polynomial) -> Entry {
    (polynomial.degree() as Degree, polynomial)
}

impl Ideal {
    /// The ideal whose list of generators is exactly this.
    pub(super) fn new(ring: Rc<Ring>, generators: Vec<Polynomial>) -> Self {
        Self::listing(ring, generators.into_iter().map(entry).collect(), Known::Exactly)
    }

    pub(super) fn listing(ring: Rc<Ring>, list: Vec<Entry>, known: Known) -> Self {
        let generators: Vec<_> =
            list.iter().map(|(_, f)| f.clone()).filter(|f| !f.is_zero()).collect();
        let list = (generators.len() < list.len()).then(|| Rc::new(list));
        Self { ring, generators, list, known, class: Class::Ideal }
    }

    fn computed(&self, generators: Vec<Polynomial>) -> Self {
        Self { known: Known::OnlySpan, list: None, ..Self::new(self.ring.clone(), generators) }
    }

    pub(super) fn of_class(self, class: Class) -> Self {
        Self { class, ..self }
    }

    /// What `gens` gives, as far as `known` says.
    pub(super) fn list(&self) -> Vec<Entry> {
        match &self.list {
            Some(list) => list.to_vec(),
            None => self.generators.iter().cloned().map(entry).collect(),
        }
    }

    fn length(&self) -> usize {
        self.list.as_ref().map_or(self.generators.len(), |list| list.len())
    }

    pub(super) fn weight(&self) -> usize {
        1 + self.generators.iter().map(Polynomial::weight).sum::<usize>()
    }

    /// Gives the result of an operation its list. That has a budget of its own, since the ideal is
    /// still of use without it.
    fn with_list(
        mut self,
        known: Known,
        list: impl FnOnce(&mut Budget) -> Option<Vec<Entry>>,
        budget: &mut Budget,
    ) -> Self {
        if known.check_up_to_basis().is_ok()
            && let Some(list) = list(budget.for_lists())
        {
            self.list = Some(Rc::new(list));
            self.known = known;
        }
        self
    }

    /// `trim`: Macaulay2's generators are then minimal, and so unique up to a change of basis.
    /// Those of a `MonomialIdeal` are its monomials, by rising powers of the last variables.
    pub(super) fn trimmed(self, budget: &mut Budget) -> Self {
        let span = Self { class: self.class, ..self.computed(self.generators.clone()) };
        let minimal = |budget: &mut Budget| {
            Some(self.minimal_generators(budget).ok()??.into_iter().map(entry).collect())
        };
        let known =
            if self.class == Class::MonomialIdeal { Known::Exactly } else { Known::minimal() };
        span.with_list(known, minimal, budget)
    }

    fn minimal_generators(&self, budget: &mut Budget) -> Result<Option<Vec<Polynomial>>, Error> {
        let ring = &self.ring;
        let (mut candidates, mut kept) = (self.generators.clone(), ring.relations.clone());
        if let Some(monomials) = self.monomials(budget)? {
            candidates = self.of_monomials(monomials, budget)?.generators;
            candidates.sort_by(|a, b| a.terms()[0].0.iter().rev().cmp(b.terms()[0].0.iter().rev()));
            if kept.iter().all(|relation| relation.as_monomial().is_some()) {
                budget.spend(candidates.len() * kept.len())?;
                return Ok(Some(
                    candidates
                        .into_iter()
                        .filter(|f| !f.without_multiples(&kept).is_zero())
                        .collect(),
                ));
            }
        }
        if candidates.len() > LONGEST_TRIMMED {
            return Ok(None);
        }
        candidates.sort_by_key(Polynomial::degree);
        for f in candidates {
            if !planar::is_in_ideal(ring, &kept, &f, budget)? {
                kept.push(f);
            }
        }
        Ok(Some(kept.split_off(ring.relations.len())))
    }

    /// Gives the sum or product of two ideals the class and the list that Macaulay2 gives it.
    fn classified(self, left: Class, right: Class, budget: &mut Budget) -> Self {
        match (left, right) {
            (Class::Ideal, _) | (_, Class::Ideal) => Self { class: Class::Ideal, ..self },
            (Class::MonomialIdeal, Class::MonomialIdeal) => {
                Self { class: left, ..self }.trimmed(budget)
            }
            _ => Self { class: Class::Either, known: Known::OnlySpan, list: None, ..self },
        }
    }

    /// The ideal as one of monomials, if those generate it.
    pub(super) fn monomials(&self, budget: &mut Budget) -> Result<Option<Monomials>, Error> {
        budget.spend(self.weight() / 4)?;
        let exponents: Option<Vec<Vec<u32>>> =
            self.generators.iter().map(|f| Some(f.as_monomial()?.to_vec())).collect();
        exponents.map(|exponents| Monomials::new(self.ring.variables.len(), exponents)).transpose()
    }

    /// An ideal of the same ring. The work of finding it had a limit of its own, and is paid for by its size.
    pub(super) fn of_monomials(
        &self,
        ideal: Monomials,
        budget: &mut Budget,
    ) -> Result<Self, Error> {
        let count = ideal.generators().len();
        budget.spend(count + if ideal.variables() > 2 { count * count / 400 } else { 0 })?;
        check_polynomial_degree(
            ideal.generators().iter().map(|m| m.iter().sum::<u32>()).max().unwrap_or(0).into(),
        )?;
        Ok(self.computed(
            ideal
                .into_generators()
                .into_iter()
                .rev()
                .map(Exponents::from_vec)
                .map(Polynomial::monomial)
                .collect(),
        ))
    }

    /// This ideal, if monomials generate it. Macaulay2 would take the initial ideal of any other.
    pub(super) fn monomial(self, budget: &mut Budget) -> Result<Self, Error> {
        match self.monomials(budget)? {
            Some(monomials) => {
                Ok(Self { class: Class::MonomialIdeal, ..self.of_monomials(monomials, budget)? }
                    .trimmed(budget))
            }
            None => Err(Error::invalid(
                "`monomialIdeal` needs monomials; use `ideal` for other polynomials",
            )),
        }
    }

    /// The result of an operation on two monomial ideals, if both are such.
    fn by_monomials(
        &self,
        other: &Self,
        operation: fn(&Monomials, &Monomials) -> Result<Monomials, Error>,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Error> {
        let Some((left, right)) = self.monomials(budget)?.zip(other.monomials(budget)?) else {
            return Ok(None);
        };
        budget.spend(left.generators().len() * other.weight())?;
        self.of_monomials(operation(&left, &right)?, budget).map(Some)
    }

    pub(super) fn plus(mut self, other: Self, budget: &mut Budget) -> Result<Self, Error> {
        if self.list.is_some() || other.list.is_some() {
            budget.spend((self.length() + other.length()) / 8)?;
            self.list = Some(Rc::new([self.list(), other.list()].concat()));
        }
        self.generators.extend(other.generators);
        self.known = self.known.and(&other.known);
        let class = self.class;
        Ok(self.classified(class, other.class, budget))
    }

    pub(super) fn times(&self, other: &Self, budget: &mut Budget) -> Result<Self, Error> {
        let products = |budget: &mut Budget| {
            (self.length() * other.length() <= LONGEST_LIST).then_some(())?;
            let (left, right) = (self.list(), other.list());
            let pairs = left.iter().flat_map(|f| right.iter().map(move |g| (f, g)));
            pairs.map(|(f, g)| self.entry_product(f, g, budget)).collect()
        };
        let product =
            self.product(other, budget)?.with_list(self.known.and(&other.known), products, budget);
        Ok(product.classified(self.class, other.class, budget))
    }

    fn entry_product(&self, f: &Entry, g: &Entry, budget: &mut Budget) -> Option<Entry> {
        Some((f.0.checked_add(g.0)?, f.1.times(&g.1, self.ring.field, budget).ok()?))
    }

    fn product(&self, other: &Self, budget: &mut Budget) -> Result<Self, Error> {
        if let Some(product) = self.by_monomials(other, Monomials::product, budget)? {
            return Ok(product);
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

    /// Macaulay2 lists one product for each multiset of generators, in lexicographic order.
    pub(super) fn power(&self, exponent: u32, budget: &mut Budget) -> Result<Self, Error> {
        let products = |budget: &mut Budget| {
            let factors = self.list();
            let mut products = vec![(0, entry(self.ring.one()))];
            for _ in 0..exponent {
                let mut longer = Vec::new();
                for (least, product) in &products {
                    for (i, factor) in factors.iter().enumerate().skip(*least) {
                        longer.push((i, self.entry_product(product, factor, budget)?));
                    }
                    (longer.len() <= LONGEST_LIST).then_some(())?;
                }
                products = longer;
            }
            Some(products.into_iter().map(|(_, product)| product).collect())
        };
        let power = self.span_of_power(exponent, budget)?.with_list(
            self.known.and(&Known::Exactly),
            products,
            budget,
        );
        Ok(power.classified(self.class, self.class, budget))
    }

    fn span_of_power(&self, exponent: u32, budget: &mut Budget) -> Result<Self, Error> {
        let degree = self.generators.iter().map(Polynomial::degree).max().unwrap_or(0);
        check_polynomial_degree(u64::from(degree) * u64::from(exponent))?;
        if let [f, g] = &self.generators[..]
            && let Some((f, g)) = f.as_monomial().zip(g.as_monomial())
        {
            budget.spend(exponent as usize * self.weight() / 3)?;
            let mixed = |i: u32| f.iter().zip(g).map(|(a, b)| a * i + b * (exponent - i)).collect();
            return Ok(self.computed((0..=exponent).map(mixed).map(Polynomial::monomial).collect()));
        }
        budget.spend(4 * exponent as usize)?;
        (0..exponent)
            .try_fold(self.computed(vec![self.ring.one()]), |power, _| power.product(self, budget))
    }

    pub(super) fn intersect(&self, other: &Self, budget: &mut Budget) -> Result<Self, Error> {
        let lift =
            |ideal: &Self| self.computed([&ideal.generators[..], &self.ring.relations].concat());
        let (left, right) = (lift(self), lift(other));
        budget.spend(left.weight() + right.weight())?;
        if let Some(meet) = left.by_monomials(&right, Monomials::intersection, budget)? {
            return Ok(meet);
        }
        // A syzygy of both lists of generators writes one element of the intersection in two ways.
        let (field, count) = (self.ring.field, left.generators.len());
        let mut meet = Vec::new();
        let both: Vec<Column> =
            left.list().into_iter().chain(right.list()).map(Column::of_entry).collect();
        for syzygy in planar::kernel(&self.ring, &[0], &both, &[])? {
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
