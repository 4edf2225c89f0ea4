//! The extremal rays among some tables, and the proofs.

use lct_algebra::{Any, AnyRay, DecompositionOf, Separator, TableOf, TermOf};
use lct_strategies::extremal::{Position, Span};
use rayon::prelude::*;

use crate::cli::distinct::Kept;
use crate::system::error::{Error, Result, refuse};

/// So many tables are tried at once. Those that are sums then drop out, which makes the later programs smaller.
const ROUND: usize = 64;

pub(super) enum Certificate {
    /// It is negative on its table, and on no other.
    Separator(Separator),
    /// Of the extremal tables.
    Sum(DecompositionOf<Any>),
}

/// The cone of some tables, of which no two lie on one ray.
pub(super) struct Spanned<'a> {
    tables: &'a [Kept],
    span: Span<'a>,
    /// Positions in `tables`, rising.
    pub(super) extremal: Vec<usize>,
}

fn at(kept: &Kept, cause: lct_algebra::Error) -> Error {
    Error::Refused(format!("{}: {cause}", kept.source))
}

impl<'a> Spanned<'a> {
    /// Call it, and [`Self::certificates`], in a pool of threads.
    pub(super) fn new(tables: &'a [Kept]) -> Result<Self> {
        let given: Vec<&TableOf<Any>> = tables.iter().map(|kept| kept.case.table()).collect();
        let span = Span::new(&given).map_err(|(position, cause)| at(&tables[position], cause))?;
        let all: Vec<usize> = (0..tables.len()).collect();
        let mut left = all.clone();
        // The cone holds no line, so a table that is a sum of others is also a sum of the extremal ones.
        for round in all.rchunks(ROUND) {
            let is_sum = |&position: &usize| {
                span.is_sum(position, &left).map_err(|cause| at(&tables[position], cause))
            };
            let are_sums: Vec<Result<bool>> = round.par_iter().map(is_sum).collect();
            let are_sums: Vec<bool> = are_sums.into_iter().collect::<Result<_>>()?;
            left.retain(|position| round.binary_search(position).map_or(true, |k| !are_sums[k]));
        }
        Ok(Self { tables, span, extremal: left })
    }

    /// One for each table, checked from the tables alone.
    pub(super) fn certificates(&self) -> Result<Vec<Certificate>> {
        let all: Vec<usize> = (0..self.tables.len()).collect();
        let found: Vec<Result<Certificate>> =
            all.par_iter().map(|&position| self.certificate(position, &all)).collect();
        found.into_iter().collect()
    }

    /// `all` has every position.
    fn certificate(&self, position: usize, all: &[usize]) -> Result<Certificate> {
        let kept = &self.tables[position];
        let is_extremal = self.extremal.binary_search(&position).is_ok();
        let others = if is_extremal { all } else { &self.extremal };
        let found = self.span.locate(position, others).map_err(|cause| at(kept, cause))?;
        match found {
            Position::Separated(separator) if is_extremal => {
                let is_negative = |other: &Kept| {
                    separator.value_on_twist(other.case.table(), 0).numer().is_negative()
                };
                if all.iter().all(|&i| is_negative(&self.tables[i]) == (i == position)) {
                    return Ok(Certificate::Separator(separator));
                }
            }
            Position::Sum(terms) if !is_extremal => {
                let term = |(other, coefficient): (usize, _)| {
                    TermOf::new(coefficient, AnyRay::Own(self.tables[other].ray.clone()))
                };
                let sum: DecompositionOf<Any> = terms.into_iter().map(term).collect();
                if sum.terms().iter().all(|term| term.coefficient.numer().is_positive())
                    && TableOf::sum_of(sum.terms())? == *kept.case.table()
                {
                    return Ok(Certificate::Sum(sum));
                }
            }
            _ => {}
        }
        refuse!(
            "{}: the certificate failed its check, which is a fault of this program",
            kept.source
        )
    }
}
