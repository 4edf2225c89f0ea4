//! The products of one dimension whose windows, and those of all their factors, are at most so wide.
//!
//! The truncations are those of depth 1, and are made last, since two in a row are one.

use std::collections::hash_map::Entry as Slot;
use std::sync::{Arc, OnceLock};

use lct_algebra::limits::{MAX_DIMENSION, MAX_PRODUCT_STEPS, Steps};
use lct_algebra::word::{Word, unless_overflow};
use lct_algebra::{Candidate, Degree, Error, Ray};
use rustc_hash::FxHashMap;

use super::Recipe;
use super::arithmetic::{Grid, Sheaf};
use crate::sums::{self, Shape, WIDEST};

type Listed = Shape<Arc<Recipe>>;

/// They are listed once. Dimension 0 has k.
pub(super) fn shapes(dimension: usize, width: usize) -> Result<&'static [Listed], Error> {
    type Cell = OnceLock<Result<Vec<Listed>, Error>>;
    static LISTS: [OnceLock<Vec<Cell>>; MAX_DIMENSION + 1] =
        [const { OnceLock::new() }; MAX_DIMENSION + 1];
    if dimension > MAX_DIMENSION || width > WIDEST {
        return Err(Error::invalid("no products are listed for such a dimension or window"));
    }
    let by_width = LISTS[dimension].get_or_init(|| (0..=WIDEST).map(|_| Cell::new()).collect());
    let listed = by_width[width].get_or_init(|| match dimension {
        ..=2 => planar(dimension, width),
        _ => unless_overflow(|| higher(dimension, width)).unwrap_or(Err(sums::too_large())),
    });
    listed.as_deref().map_err(Error::clone)
}

fn planar(dimension: usize, width: usize) -> Result<Vec<Listed>, Error> {
    let rays = match dimension {
        0 => vec![Ray::field(0)],
        1 => vec![Ray::line(0)],
        _ => (0..width.max(1) as u32).map(|power| Ray::maximal(power, 0)).collect(),
    };
    let shape = |ray| Shape::of_candidate(Arc::new(Recipe::Ray(ray)), Candidate::Ray(ray), width);
    rays.into_iter().map(shape).collect()
}

fn higher(dimension: usize, width: usize) -> Result<Vec<Listed>, Error> {
    let lower: Vec<&[Listed]> =
        (0..dimension).map(|lower| shapes(lower, width)).collect::<Result<_, _>>()?;
    let candidates = lower.iter().copied().flatten().map(|shape| shape.twists(width).len()).sum();
    let mut list = List { width, candidates, shapes: Vec::new(), positions: FxHashMap::default() };
    check_steps(&lower, width)?;

    // Factors of about equal dimension come first, as they give the shortest names.
    for d in (1..=dimension / 2).rev() {
        for a in lower[d] {
            for b in lower[dimension - d].iter().filter(|b| a.width + b.width <= width) {
                list.add(Grid::tensor(a, b), || Recipe::Tensor(a.label.clone(), b.label.clone()))?;
            }
        }
    }
    let sheaf = |shape| Sheaf::new(shape, width, dimension);
    for d in 2..=dimension.div_ceil(2) {
        let firsts: Vec<Sheaf> = of_depth_2(lower[d]).map(sheaf).collect();
        for b in of_depth_2(lower[dimension + 1 - d]) {
            let second = sheaf(b);
            for (a, first) in of_depth_2(lower[d]).zip(&firsts) {
                for twist in first.twists_of(&second) {
                    let recipe = || Recipe::Segre(a.label.clone(), b.label.clone(), twist);
                    list.add(Grid::segre(first, &second, twist), recipe)?;
                }
            }
        }
    }
    for position in 0..list.shapes.len() {
        let whole = &list.shapes[position];
        let label = whole.label.clone();
        let truncations: Vec<(Degree, Grid)> =
            Sheaf::new(whole, width, dimension).truncations(whole, width).collect();
        for (degree, grid) in truncations {
            list.add(grid, || Recipe::Truncation(label.clone(), degree))?;
        }
    }
    Ok(list.shapes)
}

fn of_depth_2(shapes: &[Listed]) -> impl Iterator<Item = &Listed> {
    shapes.iter().filter(|shape| shape.entries.iter().all(|entry| entry.column > 1))
}

/// Nearly all the work is in the Segre products, and is known beforehand. So a refusal is quick.
fn check_steps(lower: &[&[Listed]], width: usize) -> Result<(), Error> {
    let dimension = lower.len();
    let factors = |d: usize| of_depth_2(lower[d]).count() as u128;
    let pairs: u128 =
        (2..=dimension.div_ceil(2)).map(|d| factors(d) * factors(dimension + 1 - d)).sum();
    let steps_of_pair = (width + dimension).pow(2) * dimension.pow(2);
    let limit = Steps::new("the number of steps to list the products", MAX_PRODUCT_STEPS);
    if pairs * steps_of_pair as u128 > limit.left().into() { Err(limit.refusal()) } else { Ok(()) }
}

/// One product for each ray, up to a twist.
struct List {
    width: usize,
    /// The twists that fit the width, with those of the lower dimensions.
    candidates: usize,
    shapes: Vec<Listed>,
    /// By the differences without their common factor: the position in `shapes`, and that factor.
    positions: FxHashMap<Vec<Word>, (usize, Word)>,
}

impl List {
    /// Of two modules on one ray it keeps the smaller, and else the first.
    fn add(&mut self, grid: Grid, recipe: impl FnOnce() -> Recipe) -> Result<(), Error> {
        let Some(grid) = grid.trimmed().filter(|grid| grid.width() <= self.width) else {
            return Ok(());
        };
        let (primitive, factor) = grid.primitive();
        let shape = || Shape::new(Arc::new(recipe()), grid.top, grid.entries()?, self.width);
        match self.positions.entry(primitive) {
            Slot::Occupied(mut slot) => {
                let (position, least) = slot.get_mut();
                if factor < *least {
                    *least = factor;
                    self.shapes[*position] = shape()?;
                }
                Ok(())
            }
            Slot::Vacant(slot) => {
                slot.insert((self.shapes.len(), factor));
                self.shapes.push(shape()?);
                self.candidates += self.width - grid.width() + 1;
                sums::check_count(self.candidates)
            }
        }
    }
}
