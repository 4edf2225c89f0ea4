//! Modules as Macaulay2 holds them: subquotients of free modules, here kept as direct sums.

use std::rc::Rc;

use super::ideal::Ideal;
use super::listing::Known;
use super::matrix::{Column, Matrix, check_rows};
use super::polynomial::{Budget, number_weight};
use super::ring::Ring;
use crate::limits::MAX_MATRIX_SIDE;
use crate::numbers::check_digits;
use crate::tables::check_twist;
use crate::{Degree, Error, Int};

/// (generators + relations)/relations, inside the free module with generators in `degrees`.
#[derive(Clone, Debug, Default)]
pub(super) struct Body {
    pub(super) degrees: Vec<Degree>,
    /// `None` for the whole free module.
    pub(super) generators: Option<Vec<Column>>,
    pub(super) relations: Vec<Column>,
}

#[derive(Clone, Debug)]
pub(super) struct Block {
    pub(super) body: Rc<Body>,
    pub(super) twist: Degree,
    pub(super) copies: Int,
}

/// A direct sum. Copies are counted and not made, so a huge rank costs nothing.
#[derive(Clone, Debug)]
pub(super) struct Sum {
    pub(super) ring: Rc<Ring>,
    pub(super) blocks: Vec<Block>,
    /// How the coordinates of the ambient free module are related to Macaulay2's.
    known: Known,
}

impl Body {
    pub(super) fn weight(&self) -> usize {
        1 + self.degrees.len()
            + self
                .generators
                .iter()
                .flatten()
                .chain(&self.relations)
                .map(Column::weight)
                .sum::<usize>()
    }

    fn is_free(&self) -> bool {
        self.generators.is_none() && self.relations.is_empty()
    }

    /// The generators, which for the whole free module are the unit vectors.
    pub(super) fn spanning(&self, ring: &Ring) -> Vec<Column> {
        let unit = |(i, &degree)| Column { degree, entries: vec![(i, ring.one())] };
        self.generators
            .clone()
            .unwrap_or_else(|| self.degrees.iter().enumerate().map(unit).collect())
    }

    /// Generators of the ideal times this module.
    pub(super) fn multiples(
        &self,
        ideal: &Ideal,
        budget: &mut Budget,
    ) -> Result<Vec<Column>, Error> {
        budget.spend(self.weight())?;
        let mut multiples = Vec::new();
        for column in self.spanning(&ideal.ring) {
            budget.spend(ideal.generators.len())?;
            for f in &ideal.generators {
                let entries = column
                    .entries
                    .iter()
                    .map(|(i, entry)| Ok((*i, entry.times(f, ideal.ring.field, budget)?)));
                let entries = entries.collect::<Result<_, Error>>()?;
                multiples.push(Column {
                    degree: check_twist(column.degree + f.degree() as Degree)?,
                    entries,
                });
            }
        }
        Ok(multiples)
    }
}

impl Sum {
    fn single(ring: &Rc<Ring>, body: Body) -> Self {
        Self {
            ring: ring.clone(),
            blocks: vec![Block { body: Rc::new(body), twist: 0, copies: Int::ONE }],
            known: Known::Exactly,
        }
    }

    /// `R^{twists}`.
    pub(super) fn free(ring: &Rc<Ring>, twists: impl IntoIterator<Item = Degree>) -> Self {
        let body = Rc::new(Body { degrees: vec![0], ..Body::default() });
        let blocks =
            twists.into_iter().map(|twist| Block { body: body.clone(), twist, copies: Int::ONE });
        Self { ring: ring.clone(), blocks: blocks.collect(), known: Known::Exactly }
    }

    pub(super) fn of_ideal(ideal: Ideal) -> Self {
        let generators =
            ideal.generators.into_iter().map(super::ideal::entry).map(Column::of_entry).collect();
        Self::single(
            &ideal.ring,
            Body { degrees: vec![0], generators: Some(generators), relations: Vec::new() },
        )
    }

    pub(super) fn subquotient(
        generators: Option<Matrix>,
        relations: Matrix,
    ) -> Result<Self, Error> {
        check_rows(relations.target.len())?;
        let known = relations.known_rows;
        known.check_same(generators.as_ref().map_or(&known, |matrix| &matrix.known_rows))?;
        if let Some(generators) = &generators {
            relations.ring.check_same(&generators.ring)?;
            if generators.target != relations.target {
                return Err(Error::invalid(
                    "the generators and the relations must lie in the same free module",
                ));
            }
        }
        let generators = generators.map(|matrix| matrix.columns);
        let body = Body { degrees: relations.target, generators, relations: relations.columns };
        Ok(Self { known, ..Self::single(&relations.ring, body) })
    }

    pub(super) fn weight(&self) -> usize {
        1 + self
            .blocks
            .iter()
            .map(|block| number_weight(&block.copies.clone().into()))
            .sum::<usize>()
    }

    /// `M ++ N`.
    pub(super) fn direct_sum(mut self, other: Self) -> Self {
        self.blocks.extend(other.blocks);
        self.known = self.known.and(&other.known);
        self
    }

    /// `M^count`. Macaulay2's `M^0` lies in the ambient module of M.
    pub(super) fn power(self, count: &Int, budget: &mut Budget) -> Result<Self, Error> {
        if count.is_zero() {
            let zero = Ideal::new(self.ring.clone(), Vec::new());
            return self.times_ideal(&zero, budget);
        }
        self.copies(count, budget)
    }

    pub(super) fn copies(mut self, count: &Int, budget: &mut Budget) -> Result<Self, Error> {
        budget.spend(self.weight() * number_weight(&count.clone().into()))?;
        if !count.is_one() && (self.blocks.len() > 1 || !self.known.is_exact()) {
            self.known = self.known.and(&Known::up_to_basis());
        }
        self.blocks.retain(|_| !count.is_zero());
        for block in &mut self.blocks {
            block.copies *= count;
            check_digits("the number of digits of a rank", block.copies.bits())?;
        }
        Ok(self)
    }

    fn is_free(&self) -> bool {
        self.blocks.iter().all(|block| block.body.is_free())
    }

    /// `M ** N`, where one of the two is free.
    pub(super) fn tensor(&self, other: &Self, budget: &mut Budget) -> Result<Self, Error> {
        let (module, free) = if other.is_free() { (self, other) } else { (other, self) };
        if !free.is_free() {
            return Err(Error::invalid("`**` needs a free module on one side, such as R^{1}"));
        }
        let mut product =
            Self { ring: self.ring.clone(), blocks: Vec::new(), known: Known::Exactly };
        let mut rank = Int::ZERO;
        for Block { body, twist, copies } in &free.blocks {
            for degree in &body.degrees {
                let mut twisted = module.clone().copies(copies, budget)?;
                for block in &mut twisted.blocks {
                    block.twist = check_twist(block.twist + twist - degree)?;
                }
                product = product.direct_sum(twisted);
                rank += copies;
            }
        }
        product.known = match free.known {
            Known::Exactly if rank.is_one() => module.known.clone(),
            _ => module.known.and(&free.known).and(&Known::up_to_basis()),
        };
        Ok(product)
    }

    fn map_bodies(
        mut self,
        mut change: impl FnMut(&mut Body) -> Result<(), Error>,
    ) -> Result<Self, Error> {
        self.blocks.iter_mut().try_for_each(|block| change(Rc::make_mut(&mut block.body)))?;
        Ok(self)
    }

    /// `M/I`, which is M/IM.
    pub(super) fn modulo_ideal(self, ideal: &Ideal, budget: &mut Budget) -> Result<Self, Error> {
        self.map_bodies(|body| {
            body.multiples(ideal, budget).map(|multiples| body.relations.extend(multiples))
        })
    }

    /// `I*M`.
    pub(super) fn times_ideal(self, ideal: &Ideal, budget: &mut Budget) -> Result<Self, Error> {
        self.map_bodies(|body| {
            body.multiples(ideal, budget).map(|multiples| body.generators = Some(multiples))
        })
    }

    /// The ambient module modulo this one.
    pub(super) fn comodule(self, budget: &mut Budget) -> Result<Self, Error> {
        self.known.check_up_to_basis()?;
        let ring = self.ring.clone();
        self.map_bodies(|body| {
            budget.spend(body.weight())?;
            body.relations.extend(body.spanning(&ring));
            body.generators = None;
            Ok(())
        })
    }

    /// `M/N`.
    pub(super) fn modulo(&self, other: &Self, budget: &mut Budget) -> Result<Self, Error> {
        let (mut body, columns) = self.with_submodule(other, budget)?;
        body.relations.extend(columns);
        Ok(Self { known: self.known_with(other)?, ..Self::single(&self.ring, body) })
    }

    /// `M + N`.
    pub(super) fn plus(&self, other: &Self, budget: &mut Budget) -> Result<Self, Error> {
        let (mut body, columns) = self.with_submodule(other, budget)?;
        body.generators = Some([body.spanning(&self.ring), columns].concat());
        Ok(Self { known: self.known_with(other)?, ..Self::single(&self.ring, body) })
    }

    /// The coordinates that two modules in one ambient module share. All of it is the same in any.
    fn known_with(&self, other: &Self) -> Result<Known, Error> {
        self.known.check_up_to_basis()?;
        other.known.check_up_to_basis()?;
        if self.is_free() {
            return Ok(other.known.clone());
        }
        if !other.is_free() {
            self.known.check_same(&other.known)?;
        }
        Ok(self.known.clone())
    }

    /// This module in one piece, and the generators of another with the same ambient module.
    fn with_submodule(
        &self,
        other: &Self,
        budget: &mut Budget,
    ) -> Result<(Body, Vec<Column>), Error> {
        let (mine, theirs) = (self.joined(budget)?, other.joined(budget)?);
        if mine.degrees != theirs.degrees || mine.relations != theirs.relations {
            return Err(Error::invalid("the two modules must lie in the same ambient module"));
        }
        Ok((mine, theirs.spanning(&self.ring)))
    }

    pub(super) fn free_degrees(&self, budget: &mut Budget) -> Result<Vec<Degree>, Error> {
        if !self.is_free() {
            return Err(Error::invalid("`map` is supported only between free modules"));
        }
        self.known.check_exact()?;
        // A source may have more generators than a target: one for each generator of a large ideal.
        Ok(self.joined_within(100 * MAX_MATRIX_SIDE, budget)?.degrees)
    }

    fn joined(&self, budget: &mut Budget) -> Result<Body, Error> {
        self.joined_within(MAX_MATRIX_SIDE, budget)
    }

    /// The whole sum as one subquotient, if it has at most so many rows.
    fn joined_within(&self, most: usize, budget: &mut Budget) -> Result<Body, Error> {
        let rows: Int = self
            .blocks
            .iter()
            .map(|block| &block.copies * Int::from(block.body.degrees.len()))
            .sum();
        if rows > most.into() {
            return Err(Error::limit("the rank of a free module in a matrix", rows, most));
        }
        let whole = self.blocks.iter().all(|block| block.body.generators.is_none());
        let mut joined = Body { generators: (!whole).then(Vec::new), ..Body::default() };
        for Block { body, twist, copies } in
            self.blocks.iter().filter(|block| !block.body.degrees.is_empty())
        {
            for _ in 0..copies.to_i64().unwrap_or(0) {
                budget.spend(body.weight())?;
                let offset = joined.degrees.len();
                let moved = |mut column: Column| {
                    for (row, _) in column.entries.iter_mut() {
                        *row += offset;
                    }
                    Column { degree: column.degree - twist, ..column }
                };
                if let Some(generators) = &mut joined.generators {
                    generators.extend(body.spanning(&self.ring).into_iter().map(moved));
                }
                joined.relations.extend(body.relations.iter().cloned().map(moved));
                for degree in &body.degrees {
                    joined.degrees.push(check_twist(degree - twist)?);
                }
            }
        }
        Ok(joined)
    }
}
