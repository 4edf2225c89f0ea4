//! A search through the multidegrees, one variable at a time.
//!
//! The complex changes only where an exponent passes that of a generator, so the multidegrees are
//! taken a box at a time. A branch ends as soon as every complex in it must be empty or a cone.

use std::sync::{Mutex, PoisonError};

use smallvec::SmallVec;

use super::pair::Cohomology;
use super::sets::{Set, holds_any, union};
use crate::limits::{MAX_MONOMIAL_STEPS, Steps};
use crate::module::cech::{Differences, Side};
use crate::module::crew;
use crate::module::field::Field;
use crate::{Degree, Error};

const WORK: &str = "the number of steps for this monomial module";
/// Up to this many variables, a search is too short to be worth sharing out.
const FEW_VARIABLES: usize = 6;
/// A longer one is cut into about this many branches, as long as they hold few generators.
const BRANCHES: usize = 2_000;
const GENERATORS_IN_BRANCHES: usize = 1 << 20;

/// The generators of an ideal that still matter. Each is known by its *excess*: the variables so
/// far in which it exceeds the box, and which must be inverted before it divides it.
#[derive(Clone, Default)]
struct Generators {
    /// Those that have no further variable. No excess holds another.
    complete: Vec<Set>,
    /// The others, with their numbers.
    open: Vec<(Set, u32)>,
}

/// A box whose sides are chosen for the first few variables.
#[derive(Clone, Default)]
struct Branch {
    sides: Vec<Side>,
    /// The variables so far whose exponent is not negative.
    vertices: Set,
    ideal: Generators,
    relations: Generators,
}

/// The generators of I and then of J.
struct Exponents {
    /// By variable, and then by number.
    by_variable: Vec<Vec<u32>>,
    /// For each generator, the number of variables up to its last.
    ends: Vec<usize>,
}

impl Generators {
    fn len(&self) -> usize {
        self.complete.len() + self.open.len()
    }

    fn union(&self) -> Set {
        self.open.iter().fold(union(&self.complete), |union, (excess, _)| union | excess)
    }

    /// Becomes `parent` in a box where the exponents of `variable` from `exceeding` on exceed.
    /// Multiples of the complete generators `over` it do not matter.
    fn narrow(
        &mut self,
        parent: &Self,
        exponents: &Exponents,
        variable: usize,
        exceeding: u32,
        over: &[Set],
    ) -> usize {
        let (column, bit) = (&exponents.by_variable[variable], 1 << variable);
        self.complete.clone_from(&parent.complete);
        self.open.clear();
        let mut new: SmallVec<[Set; 8]> = SmallVec::new();
        for &(mut excess, number) in &parent.open {
            if column[number as usize] >= exceeding {
                excess |= bit;
            }
            if exponents.ends[number as usize] > variable + 1 {
                self.open.push((excess, number));
            } else if !holds_any(excess, &new) {
                new.retain(|earlier| excess & !*earlier != 0);
                new.push(excess);
            }
        }
        if !new.is_empty() {
            self.remove_multiples(&new);
            self.complete.extend_from_slice(&new);
        }
        if !over.is_empty() && self.complete != [0] {
            self.remove_multiples(over);
        }
        20 + parent.len() * (2 + (new.len() + over.len()) / 4)
    }

    fn remove_multiples(&mut self, divisors: &[Set]) {
        self.complete.retain(|&excess| !holds_any(excess, divisors));
        self.open.retain(|&(excess, _)| !holds_any(excess, divisors));
    }
}

impl Branch {
    fn root(ideal: usize, exponents: &Exponents) -> Self {
        let mut root = Self::default();
        for (number, &end) in exponents.ends.iter().enumerate() {
            let own = if number < ideal { &mut root.ideal } else { &mut root.relations };
            if end == 0 {
                *own = Generators { complete: vec![0], open: Vec::new() };
            } else if own.complete.is_empty() {
                own.open.push((0, number as u32));
            }
        }
        root
    }

    fn is_empty(&self) -> bool {
        self.relations.complete == [0] || self.ideal.len() == 0
    }

    /// The sides that the next variable can have. Past its last exponent the complex is a cone.
    fn next_sides(&self, exponents: &Exponents) -> SmallVec<[Side; 8]> {
        let column = &exponents.by_variable[self.sides.len()];
        let mut ends: SmallVec<[u32; 8]> = smallvec::smallvec![0];
        for &(_, number) in self.ideal.open.iter().chain(&self.relations.open) {
            let exponent = column[number as usize];
            if exponent > 0
                && let Err(place) = ends.binary_search(&exponent)
            {
                ends.insert(place, exponent);
            }
        }
        let between =
            ends.windows(2).map(|pair| Side::Between(pair[0] as Degree, pair[1] as Degree));
        between.chain([Side::Below(0)]).collect()
    }

    /// Becomes `parent` with one more side, and says whether there can be cohomology there.
    fn narrow(
        &mut self,
        parent: &Self,
        side: Side,
        exponents: &Exponents,
        steps: &mut Steps,
    ) -> Result<bool, Error> {
        let variable = parent.sides.len();
        let (exceeding, vertex) = match side {
            Side::Below(_) => (u32::MAX, 0),
            Side::Between(_, end) => (end as u32, 1 << variable),
        };
        self.vertices = parent.vertices | vertex;
        steps.spend(self.relations.narrow(
            &parent.relations,
            exponents,
            variable,
            exceeding,
            &[],
        ))?;
        steps.spend(self.ideal.narrow(
            &parent.ideal,
            exponents,
            variable,
            exceeding,
            &self.relations.complete,
        ))?;
        // A vertex that is in no excess is the apex of a cone.
        if self.is_empty() || self.ideal.union() | self.relations.union() != self.vertices {
            return Ok(false);
        }
        self.sides.clone_from(&parent.sides);
        self.sides.push(side);
        Ok(true)
    }
}

/// What one thread has found, and remembers.
struct Walker<'a> {
    exponents: &'a Exponents,
    cohomology: Cohomology,
    differences: Differences,
    /// Branches whose memory can be used again.
    spare: Vec<Branch>,
}

impl<'a> Walker<'a> {
    fn new(field: Field, exponents: &'a Exponents) -> Self {
        Self {
            exponents,
            cohomology: Cohomology::new(field),
            differences: Differences::default(),
            spare: Vec::new(),
        }
    }

    fn walk(&mut self, branch: &Branch, steps: &mut Steps) -> Result<(), Error> {
        let Branch { sides, vertices, ideal, relations } = branch;
        if sides.len() == self.exponents.by_variable.len() {
            let negative = sides.len() - vertices.count_ones() as usize;
            for (size, dimension) in
                self.cohomology.of(*vertices, &ideal.complete, &relations.complete, steps)?
            {
                self.differences.add_box(negative + size as usize, dimension, sides, steps)?;
            }
            return Ok(());
        }
        let mut child = self.spare.pop().unwrap_or_default();
        for side in branch.next_sides(self.exponents) {
            if child.narrow(branch, side, self.exponents, steps)? {
                self.walk(&child, steps)?;
            }
        }
        self.spare.push(child);
        Ok(())
    }
}

pub(super) fn differences(
    field: Field,
    variables: usize,
    ideal: &[Vec<u32>],
    relations: &[Vec<u32>],
) -> Result<Differences, Error> {
    let monomials = ideal.iter().chain(relations);
    let exponents = Exponents {
        by_variable: (0..variables)
            .map(|i| monomials.clone().map(|monomial| monomial[i]).collect())
            .collect(),
        ends: monomials
            .map(|monomial| monomial.iter().rposition(|&e| e > 0).map_or(0, |last| last + 1))
            .collect(),
    };
    let (root, mut steps) =
        (Branch::root(ideal.len(), &exponents), Steps::new(WORK, MAX_MONOMIAL_STEPS));
    if root.is_empty() {
        return Ok(Differences::default());
    }
    if variables <= FEW_VARIABLES {
        let mut walker = Walker::new(field, &exponents);
        walker.walk(&root, &mut steps)?;
        return Ok(walker.differences);
    }
    walk_all(field, &exponents, &branches(root, &exponents, &mut steps)?)
}

/// Cuts the search into branches, of which those with the fewest generators left come first.
fn branches(root: Branch, exponents: &Exponents, steps: &mut Steps) -> Result<Vec<Branch>, Error> {
    let size = |branch: &Branch| branch.ideal.len() + branch.relations.len();
    let mut branches = vec![root];
    for _ in FEW_VARIABLES / 2..exponents.by_variable.len() {
        let sides: Vec<_> = branches.iter().map(|branch| branch.next_sides(exponents)).collect();
        let held: usize =
            branches.iter().zip(&sides).map(|(branch, sides)| size(branch) * sides.len()).sum();
        if branches.len() >= BRANCHES || held > GENERATORS_IN_BRANCHES {
            break;
        }
        let (mut children, mut child) = (Vec::new(), Branch::default());
        for (branch, sides) in branches.iter().zip(sides) {
            for side in sides {
                if child.narrow(branch, side, exponents, steps)? {
                    children.push(child.clone());
                }
            }
        }
        branches = children;
    }
    branches.sort_by_key(size);
    Ok(branches)
}

/// What the threads share.
struct Shared<'a> {
    idle: Vec<Walker<'a>>,
    done: u64,
    spent: u64,
    error: Option<Error>,
}

fn walk_all(
    field: Field,
    exponents: &Exponents,
    branches: &[Branch],
) -> Result<Differences, Error> {
    let shared = Mutex::new(Shared { idle: Vec::new(), done: 0, spent: 0, error: None });
    let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
    let total = branches.len() as u64;
    crew::share(branches.len(), &|task| {
        let (idle, allowed) = match &mut *lock() {
            Shared { error: Some(_), .. } => return,
            // No later branch is likely to be lighter, so one that takes more than its share of what
            // is left foretells the end. The floor spares a module whose light branches look heavy.
            shared => {
                let left = MAX_MONOMIAL_STEPS.saturating_sub(shared.spent);
                let is_hopeless = shared.spent > MAX_MONOMIAL_STEPS / 32
                    && shared.spent / shared.done.max(1) > left / (total - shared.done);
                (
                    shared.idle.pop(),
                    if is_hopeless {
                        0
                    } else {
                        left.min((MAX_MONOMIAL_STEPS / 16).max(8 * left / (total - shared.done)))
                    },
                )
            }
        };
        let mut walker = idle.unwrap_or_else(|| Walker::new(field, exponents));
        let mut steps = Steps::new(WORK, allowed);
        let result = walker.walk(&branches[task], &mut steps);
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
