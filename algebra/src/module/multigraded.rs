//! Monomial subquotients of dimension at most two, in any number of variables.
//!
//! In one multidegree the Čech complex has a basis of sets F of inverted variables, which hold
//! the set G of negative exponents. As |F| ≤ 2, it is the cochain complex of part of a graph, and
//! the field plays no role. It changes only where an exponent passes that of a generator, so the
//! multidegrees are taken a box at a time; past the last generator it is exact.

use std::collections::{BTreeMap, HashSet};

use crate::limits::{MAX_CECH_STEPS, MAX_POLYNOMIAL_DEGREE, MAX_VARIABLES, Steps};
use crate::{Degree, Error, Int, Table};

/// A set of variables.
type Set = u128;

fn members(set: Set) -> impl Iterator<Item = usize> {
    let rest = std::iter::successors(Some(set), |set| set.checked_sub(1).map(|less| set & less));
    rest.take_while(|&set| set != 0).map(|set| set.trailing_zeros() as usize)
}

/// The variables in which `monomial` exceeds `bound`.
fn excess(monomial: &[u32], bound: &[u32]) -> Set {
    monomial.iter().zip(bound).enumerate().filter(|(_, (a, b))| a > b).map(|(i, _)| 1 << i).sum()
}

const STEPS: Steps = Steps::new("the number of steps for this monomial module", MAX_CECH_STEPS);

/// (I+J)/J for monomial ideals I and J, where that has dimension at most two.
#[derive(Clone, Debug, PartialEq)]
pub struct Multigraded {
    variables: usize,
    ideal: Vec<Vec<u32>>,
    relations: Vec<Vec<u32>>,
}

impl Multigraded {
    /// The module for these generators of I and of J, each given by its exponents.
    pub fn new(
        variables: usize,
        ideal: Vec<Vec<u32>>,
        relations: Vec<Vec<u32>>,
    ) -> Result<Self, Error> {
        if !(3..=MAX_VARIABLES).contains(&variables) {
            return Err(Error::invalid(format!(
                "a multigraded module has 3 to {MAX_VARIABLES} variables"
            )));
        }
        for monomial in ideal.iter().chain(&relations) {
            if monomial.len() != variables {
                return Err(Error::invalid("a monomial needs one exponent for each variable"));
            }
            if let Some(large) = monomial.iter().find(|&&e| e > MAX_POLYNOMIAL_DEGREE) {
                return Err(Error::limit("an exponent", large, MAX_POLYNOMIAL_DEGREE));
            }
        }
        let mut steps = STEPS;
        for generator in &ideal {
            steps.spend(relations.len() * (variables + 20) + 10 * variables * variables)?;
            // The module has dimension 3 if J : generator stays proper when three variables are inverted.
            let supports: HashSet<Set> = relations.iter().map(|r| excess(r, generator)).collect();
            let mut faces: Vec<Set> = if supports.contains(&0) { Vec::new() } else { vec![0] };
            for _ in 0..3 {
                steps.spend(faces.len() * variables * 10)?;
                let known: HashSet<Set> = faces.iter().copied().collect();
                let larger = |&face: &Set| {
                    (0..variables).map(|i| 1 << i).filter(move |&v| v > face).map(move |v| face | v)
                };
                let is_face = |set: &Set| {
                    !supports.contains(set)
                        && members(*set).all(|i| known.contains(&(set ^ 1 << i)))
                };
                faces = faces.iter().flat_map(larger).filter(is_face).collect();
            }
            if !faces.is_empty() {
                return Err(Error::invalid(
                    "the module has dimension above 2, where the cone is not known",
                ));
            }
        }
        Ok(Self { variables, ideal, relations })
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables
    }

    /// The generators of I.
    pub fn ideal(&self) -> &[Vec<u32>] {
        &self.ideal
    }

    /// The generators of J.
    pub fn relations(&self) -> &[Vec<u32>] {
        &self.relations
    }

    /// The local cohomology table.
    pub fn table(&self) -> Result<Table, Error> {
        let n = self.variables;
        let monomials: Vec<&Vec<u32>> = self.ideal.iter().chain(&self.relations).collect();
        let mut steps = vec![BTreeMap::<u32, Vec<usize>>::new(); n];
        for (index, monomial) in monomials.iter().enumerate() {
            for (i, &exponent) in monomial.iter().enumerate().filter(|(_, e)| **e > 0) {
                steps[i].entry(exponent).or_default().push(index);
            }
        }
        let supports: Vec<Set> =
            monomials.iter().map(|monomial| excess(monomial, &vec![0; n])).collect();
        let mut walk = Walk {
            thresholds: &steps,
            first_relation: self.ideal.len(),
            negative: 0,
            excess: Vec::new(),
            sides: Vec::new(),
            differences: BTreeMap::new(),
            steps: STEPS,
        };
        let pairs = (0..n).flat_map(|i| (0..=i).map(move |j| 1 << i | 1 << j));
        for negative in std::iter::once(0).chain(pairs) {
            walk.steps.spend(supports.len())?;
            walk.negative = negative;
            walk.excess = supports.iter().map(|support| support & !negative).collect();
            if !walk.excess[walk.first_relation..].contains(&0) {
                walk.boxes(0)?;
            }
        }
        Table::from_differences(
            walk.differences.into_iter().map(|((i, n), value)| (i, n, value.into())),
        )
    }
}

/// A search through the boxes of multidegrees with one set of negative exponents.
struct Walk<'a> {
    /// For each variable, the generators of I and J by their positive exponent of it.
    thresholds: &'a [BTreeMap<u32, Vec<usize>>],
    first_relation: usize,
    negative: Set,
    /// For each generator, the variables that must be inverted before it divides the box.
    excess: Vec<Set>,
    sides: Vec<std::ops::Range<u32>>,
    differences: BTreeMap<(usize, Degree), Int>,
    steps: Steps,
}

impl Walk<'_> {
    /// Chooses the sides of the box from variable `i` on.
    fn boxes(&mut self, i: usize) -> Result<(), Error> {
        let Some(thresholds) = self.thresholds.get(i) else { return self.add_box() };
        let variable: Set = 1 << i;
        if self.negative & variable != 0 {
            return self.boxes(i + 1);
        }
        let mut from = 0;
        for (&to, generators) in thresholds {
            self.sides.push(from..to);
            self.boxes(i + 1)?;
            self.sides.pop();
            from = to;
            self.steps.spend(4 + generators.len())?;
            generators.iter().for_each(|&g| self.excess[g] &= !variable);
            if generators.iter().any(|&g| g >= self.first_relation && self.excess[g] == 0) {
                break;
            }
        }
        thresholds
            .range(..=from)
            .flat_map(|(_, passed)| passed)
            .for_each(|&g| self.excess[g] |= variable);
        Ok(())
    }

    fn add_box(&mut self) -> Result<(), Error> {
        self.steps.spend(self.excess.len() + 20 * self.thresholds.len())?;
        let inverted = self.negative.count_ones() as usize;
        for (above, dimension) in self.cohomology().into_iter().enumerate().filter(|(_, h)| *h > 0)
        {
            // Each negative exponent gives t⁻¹/(1 − t⁻¹), and column i is differenced i times.
            let mut lowest = -((inverted + above) as Degree);
            let mut series = vec![Int::from(dimension)];
            for _ in 0..above {
                series = times_t_power_less_one(&series, 1);
            }
            for side in &self.sides {
                lowest += side.start as Degree;
                if side.len() > 1 {
                    self.steps.spend(40 * (series.len() + side.len()))?;
                    series = times_t_power_less_one(&series, side.len());
                    series.pop();
                    let mut sum = Int::ZERO;
                    for value in &mut series {
                        sum -= &*value;
                        *value = sum.clone();
                    }
                }
            }
            for (degree, value) in (lowest..).zip(series) {
                *self.differences.entry((inverted + above, degree)).or_default() += value;
            }
        }
        Ok(())
    }

    /// The dimensions of the cohomology in the box, from homological degree |G| upwards.
    fn cohomology(&self) -> [u32; 3] {
        let n = self.thresholds.len();
        let room = 2 - self.negative.count_ones();
        let free = if room == 0 { 0 } else { ((1 << n) - 1) & !self.negative };
        let (ideal, relations) = self.excess.split_at(self.first_relation);
        let (ideal, relations) = (Members::new(ideal, n), Members::new(relations, n));

        let origin = ideal.origin && !relations.origin;
        let vertices = ideal.vertices & !relations.vertices & free;
        let edges = |i: usize| {
            if room == 2 { ideal.edges(i) & !relations.edges(i) & free & !(1 << i) } else { 0 }
        };
        // A cocycle on the vertices is constant on each component, and zero on one with an edge
        // that leads to a missing vertex.
        let (mut cocycles, mut unseen) = (0, vertices);
        while unseen != 0 {
            let mut component: Set = 1 << unseen.trailing_zeros();
            while let Some(i) = members(component & unseen).next() {
                unseen &= !(1 << i);
                component |= edges(i);
            }
            cocycles += u32::from(component & !vertices == 0);
        }
        let edge_count = (0..n).map(|i| edges(i).count_ones()).sum::<u32>() / 2;
        let coboundary = u32::from(origin && vertices != 0);
        [
            u32::from(origin) - coboundary,
            cocycles - coboundary,
            edge_count + cocycles - vertices.count_ones(),
        ]
    }
}

fn times_t_power_less_one(series: &[Int], power: usize) -> Vec<Int> {
    let mut product = [&vec![Int::ZERO; power], series].concat();
    product.iter_mut().zip(series).for_each(|(value, low)| *value -= low);
    product
}

/// The sets of at most two variables whose inversion puts a box into an ideal.
struct Members {
    origin: bool,
    vertices: Set,
    pairs: Vec<Set>,
}

impl Members {
    fn new(excess: &[Set], variables: usize) -> Self {
        let mut this = Self { origin: false, vertices: 0, pairs: vec![0; variables] };
        for &set in excess {
            match set.count_ones() {
                0 => (this.origin, this.vertices) = (true, Set::MAX),
                1 => this.vertices |= set,
                2 => members(set).for_each(|i| this.pairs[i] |= set),
                _ => {}
            }
        }
        this
    }

    fn edges(&self, i: usize) -> Set {
        if self.vertices >> i & 1 == 1 { Set::MAX } else { self.vertices | self.pairs[i] }
    }
}
