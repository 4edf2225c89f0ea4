//! A search through the multidegrees, one variable at a time.
//!
//! The complex changes only where an exponent passes that of a generator, so the multidegrees are
//! taken a box at a time. A branch ends as soon as every complex in it must be empty or a cone.

use std::iter::successors;
use std::sync::{Mutex, PoisonError};

use super::bits::Bits;
use super::boxes::{Differences, Side};
use super::branch::{Branch, Exponents};
use super::pair::Cohomology;
use super::upset::{Least, Upset};
use crate::Error;
use crate::limits::{MAX_MONOMIAL_STEPS, Steps};
use crate::module::executor;
use crate::module::field::Field;

pub(super) const WORK: &str = "the number of steps for this monomial module";
/// Up to this many boxes, a search is too short to be worth sharing out.
pub(super) const FEW_BOXES: u64 = 1 << 12;
/// A longer one is cut into about this many branches, as long as they hold few generators.
const BRANCHES: usize = 2_000;
const GENERATORS_IN_BRANCHES: usize = 1 << 20;
/// A branch keeps at least so many variables, so that it is worth a task.
const VARIABLES_LEFT: usize = 3;

/// What one thread has found, and remembers.
struct Walker<'a, U> {
    exponents: &'a Exponents,
    cohomology: Cohomology,
    differences: Differences,
    /// For each variable. Those of the present branch come first.
    sides: Vec<Side>,
    /// The branches below the present one, whose memory is used again and again.
    lower: Vec<Branch<U>>,
}

impl<'a, U: Upset> Walker<'a, U> {
    fn new(field: Field, exponents: &'a Exponents) -> Self {
        Self {
            exponents,
            cohomology: Cohomology::new(field),
            differences: Differences::default(),
            sides: vec![Side::NEGATIVE; exponents.variables()],
            lower: vec![Branch::default(); exponents.variables()],
        }
    }

    fn search(&mut self, (sides, branch): &Task<U>, steps: &mut Steps) -> Result<(), Error> {
        self.sides[..sides.len()].copy_from_slice(sides);
        let mut lower = std::mem::take(&mut self.lower);
        let result = self.walk(branch, &mut lower[branch.depth..], steps);
        self.lower = lower;
        result
    }

    fn walk(
        &mut self,
        branch: &Branch<U>,
        lower: &mut [Branch<U>],
        steps: &mut Steps,
    ) -> Result<(), Error> {
        let [child, lower @ ..] = lower else { return self.add_box(branch, steps) };
        let mut next = Some(Side::NEGATIVE);
        while let Some(side) = next {
            if child.narrow(branch, side, self.exponents, steps)? {
                self.sides[branch.depth] = side;
                self.walk(child, lower, steps)?;
            }
            next = branch.side_after(side, self.exponents);
        }
        Ok(())
    }

    fn add_box(&mut self, branch: &Branch<U>, steps: &mut Steps) -> Result<(), Error> {
        let Branch { depth, vertices, ideal, relations } = branch;
        let negative = depth - vertices.count_ones() as usize;
        let dimensions = U::cohomology(
            &mut self.cohomology,
            *vertices,
            &ideal.complete,
            &relations.complete,
            steps,
        )?;
        for (size, dimension) in &dimensions {
            self.differences.add_box(negative + *size as usize, dimension, &self.sides, steps)?;
        }
        Ok(())
    }
}

/// A branch, with the sides that lead to it.
type Task<U> = (Vec<Side>, Branch<U>);

pub(super) fn differences(field: Field, exponents: &Exponents) -> Result<Differences, Error> {
    if exponents.variables() <= Bits::VARIABLES {
        search::<Bits>(field, exponents)
    } else {
        search::<Least>(field, exponents)
    }
}

fn search<U: Upset>(field: Field, exponents: &Exponents) -> Result<Differences, Error> {
    let mut steps = Steps::new(WORK, MAX_MONOMIAL_STEPS);
    let root = (Vec::new(), Branch::<U>::root(exponents, &mut steps)?);
    if exponents.boxes() <= FEW_BOXES {
        let mut walker = Walker::new(field, exponents);
        walker.search(&root, &mut steps)?;
        return Ok(walker.differences);
    }
    walk_all(field, exponents, &tasks(root, exponents, &mut steps)?)
}

/// Cuts the search into branches, of which those with the fewest generators left come first.
fn tasks<U: Upset>(
    root: Task<U>,
    exponents: &Exponents,
    steps: &mut Steps,
) -> Result<Vec<Task<U>>, Error> {
    let mut tasks = vec![root];
    for _ in VARIABLES_LEFT..exponents.variables() {
        let sides = |branch| {
            successors(Some(Side::NEGATIVE), move |&side| {
                Branch::<U>::side_after(branch, side, exponents)
            })
        };
        let held =
            || tasks.iter().map(|(_, branch)| branch.size() * sides(branch).count()).sum::<usize>();
        if tasks.len() >= BRANCHES || held() > GENERATORS_IN_BRANCHES {
            break;
        }
        let (mut children, mut child) = (Vec::new(), Branch::default());
        for (earlier, branch) in &tasks {
            for side in sides(branch) {
                if child.narrow(branch, side, exponents, steps)? {
                    children.push(([earlier, &[side][..]].concat(), child.clone()));
                }
            }
        }
        tasks = children;
    }
    tasks.sort_by_key(|(_, branch)| branch.size());
    Ok(tasks)
}

/// What the threads share.
struct Shared<'a, U> {
    idle: Vec<Walker<'a, U>>,
    done: u64,
    spent: u64,
    error: Option<Error>,
}

impl<U> Shared<'_, U> {
    /// The steps that the next of so many tasks may take. No later one is likely to be lighter, so
    /// one that takes more than its share of what is left foretells the end. The floors spare a module
    /// whose light branches look heavy.
    fn allowance(&self, tasks: u64) -> u64 {
        let left = MAX_MONOMIAL_STEPS - self.spent.min(MAX_MONOMIAL_STEPS);
        let share = left / (tasks - self.done);
        if self.spent > MAX_MONOMIAL_STEPS / 32 && self.spent / self.done.max(1) > share {
            return 0;
        }
        left.min((MAX_MONOMIAL_STEPS / 16).max(8 * share))
    }
}

fn walk_all<U: Upset>(
    field: Field,
    exponents: &Exponents,
    tasks: &[Task<U>],
) -> Result<Differences, Error> {
    let shared = Mutex::new(Shared { idle: Vec::new(), done: 0, spent: 0, error: None });
    let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
    executor::share(tasks.len(), &|task| {
        let (idle, allowed) = match &mut *lock() {
            Shared { error: Some(_), .. } => return,
            shared => (shared.idle.pop(), shared.allowance(tasks.len() as u64)),
        };
        let mut walker = idle.unwrap_or_else(|| Walker::new(field, exponents));
        let mut steps = Steps::new(WORK, allowed);
        let result = walker.search(&tasks[task], &mut steps);
        let mut shared = lock();
        shared.idle.push(walker);
        shared.done += 1;
        shared.spent += steps.spent();
        match result {
            Ok(()) => {}
            Err(Error::Limit { what: WORK, .. }) => {
                shared.error = Some(Error::past(WORK, MAX_MONOMIAL_STEPS))
            }
            Err(error) => shared.error = Some(error),
        }
    });
    let Shared { idle, error, .. } = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
    let mut differences = Differences::default();
    for walker in &idle {
        differences.absorb(&walker.differences);
    }
    error.map_or(Ok(differences), Err)
}
