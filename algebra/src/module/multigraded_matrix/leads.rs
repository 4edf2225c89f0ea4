//! The leading terms in one row of a Gröbner basis, which come by rising power of x.
//!
//! So what divides a later term is settled by y and z alone, and in those two the terms that
//! matter form a staircase.

use smallvec::SmallVec;

use super::multidegree::{Multidegree, divides};
use crate::Degree;

/// The exponent of a variable that is inverted.
pub(super) const INVERTED: Degree = Degree::MIN;

/// A vector of the basis, by where its entries start and end.
pub(super) type Stored = (usize, usize);

#[derive(Clone, Copy)]
pub(super) struct Lead {
    pub(super) degree: Multidegree,
    pub(super) vector: Stored,
}

#[derive(Default)]
pub(super) struct Leads {
    all: SmallVec<[Lead; 4]>,
    /// Those that are least in y and z, by rising y and so by falling z.
    staircase: SmallVec<[Lead; 4]>,
}

impl Leads {
    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    pub(super) fn clear(&mut self) {
        self.all.clear();
        self.staircase.clear();
    }

    #[inline]
    pub(super) fn divisor(&self, [_, y, z]: Multidegree) -> Option<Stored> {
        let first = self.staircase.iter().find(|lead| lead.degree[2] <= z)?;
        (first.degree[1] <= y).then_some(first.vector)
    }

    /// Adds a term that none divides. Its least multiples that are old come from the terms that it
    /// hides, and from the next on each side. `pair` is given each multiple and its vector, by rising y.
    #[inline]
    pub(super) fn add(&mut self, new: Lead, mut pair: impl FnMut(Multidegree, Stored)) {
        let ([x, y, z], staircase) = (new.degree, &self.staircase[..]);
        let start = staircase.iter().filter(|lead| lead.degree[1] < y).count();
        let end = staircase.iter().filter(|lead| lead.degree[2] >= z).count();
        let hidden = &staircase[start..end];
        let before = start > 0 && hidden.first().is_none_or(|lead| lead.degree[1] > y);
        let after = end < staircase.len() && hidden.last().is_none_or(|lead| lead.degree[2] > z);
        for lead in &staircase[start - usize::from(before)..end + usize::from(after)] {
            pair([x, y.max(lead.degree[1]), z.max(lead.degree[2])], lead.vector);
        }
        if end == staircase.len() {
            self.staircase.truncate(start);
            self.staircase.push(new);
        } else {
            self.staircase.drain(start..end);
            self.staircase.insert(start, new);
        }
        self.all.push(new);
    }

    /// Hands `visit` terms that generate the same ideal once the variables whose bits are given are
    /// inverted. Both lists are in an order where it is enough to compare neighbours.
    #[inline]
    pub(super) fn localized(&self, inverted: u8, mut visit: impl FnMut(Lead)) {
        let is_inverted = |axis: usize| inverted >> axis & 1 == 1;
        let leads = if is_inverted(0) { &self.staircase } else { &self.all };
        let mut leads = leads.iter().map(|&Lead { degree, vector }| {
            let exponent = |axis: usize| if is_inverted(axis) { INVERTED } else { degree[axis] };
            Lead { degree: [exponent(0), exponent(1), exponent(2)], vector }
        });
        let Some(mut least) = leads.next() else { return };
        for next in leads {
            if !divides(least.degree, next.degree) {
                if !divides(next.degree, least.degree) {
                    visit(least);
                }
                least = next;
            }
        }
        visit(least);
    }
}
