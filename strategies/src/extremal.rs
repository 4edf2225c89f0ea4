//! Which of some tables are sums of the others, without twists.

use lct_algebra::limits::{MAX_DIMENSION, MAX_LP_WINDOW};
use lct_algebra::{Any, Degree, Error, Rational, Separator, TableOf};

use crate::sums::{Frame, Outcome, Placed, Shape, WIDEST};

/// The cone that some tables span. No two may be multiples of each other.
pub struct Span<'a> {
    shapes: Vec<Shape<&'a TableOf<Any>>>,
    top: Degree,
    width: usize,
}

/// How one table lies to others.
pub enum Position {
    /// It is the sum of these, each with its coefficient.
    Sum(Vec<(usize, Rational)>),
    /// This is negative on it, and on none of the others. Its margin means nothing.
    Separated(Separator),
}

impl<'a> Span<'a> {
    /// The tables must not be zero. The error comes with the position of the table that causes it.
    pub fn new(tables: &[&'a TableOf<Any>]) -> Result<Self, (usize, Error)> {
        let top = tables.iter().map(|table| table.highest()).max().unwrap_or(0);
        let bottom = tables.iter().map(|table| table.lowest()).min().unwrap_or(0);
        let width = (top - bottom) as usize;
        let shape = |table: &&'a TableOf<Any>| {
            let own_width = (top - table.lowest()) as usize;
            if own_width > MAX_LP_WINDOW {
                let what = "the width of the window that holds all tables";
                return Err(Error::limit(what, width, MAX_LP_WINDOW));
            }
            if table.last_column() > MAX_DIMENSION {
                return Err(Error::limit("the dimension", table.last_column(), MAX_DIMENSION));
            }
            let width = width.min(MAX_LP_WINDOW);
            refuse_negative_entries(table)?;
            Shape::of_table(*table, table, width)
        };
        let shapes = tables.iter().enumerate().map(|(i, table)| shape(table).map_err(|e| (i, e)));
        Ok(Self { shapes: shapes.collect::<Result<_, _>>()?, top, width })
    }

    /// Whether the table at `position` is a sum of the `others`, among which it does not count itself.
    pub fn is_sum(&self, position: usize, others: &[usize]) -> Result<bool, Error> {
        let frame = self.frame(position);
        let possible: Vec<usize> =
            others.iter().copied().filter(|&other| frame.has_room_for(&self.ray(other))).collect();
        Ok(matches!(self.locate(position, &possible)?, Position::Sum(_)))
    }

    /// Likewise with the proof, which takes longer.
    pub fn locate(&self, position: usize, others: &[usize]) -> Result<Position, Error> {
        let others: Vec<usize> =
            others.iter().copied().filter(|&other| other != position).collect();
        let rays: Vec<_> = others.iter().map(|&other| self.ray(other)).collect();
        Ok(match self.frame(position).solve(&rays)? {
            Outcome::Sum(terms) => {
                // A shape is its table times the denominator.
                let term = |(j, value): (usize, Rational)| {
                    (others[j], value * self.shapes[others[j]].label.denominator().clone())
                };
                Position::Sum(terms.into_iter().map(term).collect())
            }
            Outcome::Separated(functional) => Position::Separated(Separator::new(0, functional)),
        })
    }

    fn frame(&self, position: usize) -> Frame<'a, Any> {
        Frame::new(self.shapes[position].label, self.top, self.width)
    }

    fn ray(&self, position: usize) -> Placed<'_, &'a TableOf<Any>> {
        let shape = &self.shapes[position];
        Placed { shape, down: (self.top - shape.top) as usize }
    }
}

/// With one the cone might hold a line, and so have no extremal ray. No zero of a table would rule out a term, either.
/// It looks as far down as any linear program does.
pub(crate) fn refuse_negative_entries(table: &TableOf<Any>) -> Result<(), Error> {
    let lowest = table.highest() - (WIDEST + 2) as Degree;
    for (degree, row) in table.scaled_cohomology().take_while(|&(degree, _)| degree >= lowest) {
        if let Some(i) = row.iter().position(|entry| entry.is_negative()) {
            return Err(Error::invalid(format!(
                "h{i}({degree}) is negative, so no module has this table"
            )));
        }
    }
    Ok(())
}
