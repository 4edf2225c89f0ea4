//! All integer points of the cone in a box.
//!
//! Column 2 is free. Given it, column 1 is chosen from the top degree down, and the facets bound
//! each a(1,e) from below in terms of h¹(e+1) alone. Zero always meets that bound, so no choice
//! is a dead end and no point outside the cone is ever formed.

use std::cell::RefCell;

use lct_algebra::{Case, Int, Table};

use super::{check_bound, locate, past_the_end};
use crate::{Draw, Generator, GeneratorError};

/// The integer points of the cone on \[0, d\] with column 0 zero and bounded differences.
#[derive(Clone, Debug)]
pub struct LatticePoints {
    window: u32,
    max: u32,
    /// How many points come before each choice of a(2,0), …, a(2,d−2), and how many there are.
    starts: Vec<Int>,
}

/// The ways to choose column 1 for one column 2.
struct Completions {
    /// The window, the bound and the number of column 2.
    key: (u32, u32, usize),
    column: Vec<i64>,
    /// `ways[e][h]` is the least a(1,e) when h¹(e+1) = h, and the number of ways to choose a(1,0..=e).
    ways: Vec<Vec<(i64, Int)>>,
}

thread_local! {
    /// Consecutive points nearly always share their column 2.
    static LAST: RefCell<Option<Completions>> = const { RefCell::new(None) };
}

impl Completions {
    fn new(key: (u32, u32, usize)) -> Self {
        let (d, max) = (key.0 as usize, i64::from(key.1));
        let digit = |i: usize| {
            if i + 2 <= d { key.2 as i64 / (max + 1).pow(i as u32) % (max + 1) } else { 0 }
        };
        let mut this = Self { key, column: (0..=d).map(digit).collect(), ways: Vec::new() };
        for e in 0..=d {
            let ways = (0..=(d - e) as i64 * max).map(|h| {
                let least = if e == d { 0 } else { this.least_entry(e, h).max(-max) };
                (least, (least..=max).map(|entry| this.below(e, h + entry)).sum())
            });
            this.ways.push(ways.collect());
        }
        this
    }

    /// The least a(1,e) that τ and every π allow, for e < d and h¹(e+1) = h.
    fn least_entry(&self, e: usize, h: i64) -> i64 {
        let (mut generators, mut rest, mut least) = (0, h, -h);
        for (n, a2) in (1..).zip(self.column[..e].iter().rev()) {
            generators += a2;
            rest += generators;
            least = least.max(-(rest / (n + 1)));
        }
        least.max(-generators)
    }

    /// The number of ways to choose column 1 below degree e, when h¹(e) = h.
    fn below(&self, e: usize, h: i64) -> Int {
        e.checked_sub(1).map_or(Int::ONE, |next| self.ways[next][h as usize].1.clone())
    }
}

impl LatticePoints {
    /// The points on \[0, `window`\] whose differences are at most `max` in absolute value.
    pub fn new(window: u32, max: u32) -> Result<Self, GeneratorError> {
        check_bound("the window", window.into(), 16)?;
        check_bound("the largest difference", max.into(), 100)?;
        let columns = u64::from(max + 1).checked_pow(window.saturating_sub(1));
        let work = columns
            .and_then(|columns| columns.checked_mul(u64::from((window + 1) * (max + 1)).pow(2)));
        let work = work.ok_or_else(|| {
            GeneratorError::Other("the box is far past the limit on its size".to_owned())
        })?;
        check_bound("(max + 1)^(window + 1) (window + 1)^2", work, 100_000_000)?;

        let mut starts = vec![Int::ZERO];
        for number in 0..columns.unwrap_or(0) as usize {
            let points = Completions::new((window, max, number)).below(window as usize + 1, 0);
            starts.push(&starts[number] + points * Self::free_choices(window, max));
        }
        Ok(Self { window, max, starts })
    }

    /// No facet but φ involves a(2,d−1) or a(2,d).
    fn free_choices(window: u32, max: u32) -> Int {
        (max + 1).pow(window.min(1) + 1).into()
    }

    fn point(&self, completions: &Completions, mut index: Int) -> Result<Case, GeneratorError> {
        let (d, radix) = (self.window as usize, Int::from(self.max + 1));
        let mut rows: Vec<[Int; 3]> =
            completions.column.iter().map(|&a2| [Int::ZERO, Int::ZERO, a2.into()]).collect();
        for row in &mut rows[d.saturating_sub(1)..] {
            row[2] = &index % &radix;
            index /= &radix;
        }
        let mut h = 0;
        for e in (0..=d).rev() {
            let entries = completions.ways[e][h as usize].0..=self.max.into();
            let entry =
                locate(&mut index, entries.map(|entry| (entry, completions.below(e, h + entry))))?;
            rows[e][1] = entry.into();
            h += entry;
        }
        Ok(Case::from_table(Table::from_rows(0, rows, Int::ONE)?))
    }
}

impl Generator for LatticePoints {
    fn name(&self) -> &str {
        "lattice"
    }

    fn count(&self) -> Option<Int> {
        self.starts.last().cloned()
    }

    fn generate(&self, draw: &mut Draw) -> Result<Case, GeneratorError> {
        let index = Int::from(draw.index());
        let next = self.starts.partition_point(|start| *start <= index);
        if next == self.starts.len() {
            return Err(past_the_end());
        }
        let key = (self.window, self.max, next - 1);
        LAST.with_borrow_mut(|last| {
            last.take_if(|completions| completions.key != key);
            self.point(
                last.get_or_insert_with(|| Completions::new(key)),
                index - &self.starts[next - 1],
            )
        })
    }
}
