//! Monomial subquotients of dimension at most three, in any number of variables.
//!
//! In one multidegree the Čech complex has a basis of sets F of inverted variables, which hold
//! the set G of negative exponents. As |F| ≤ 3, it is the cochain complex of part of a simplicial
//! complex of dimension 2, and the field matters only for the triangles. It changes only where an
//! exponent passes that of a generator, so the multidegrees are taken a box at a time; past the
//! last generator it is exact.

use std::collections::{BTreeMap, HashSet};

use smallvec::SmallVec;

use super::cech::{Differences, STEPS, Side};
use super::echelon::Echelon;
use super::field::Field;
use crate::limits::{MAX_POLYNOMIAL_DEGREE, MAX_VARIABLES, Steps};
use crate::word::Number;
use crate::{Degree, Error, Scope, Table, TableOf, Two, exactly};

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

/// (I+J)/J for monomial ideals I and J, where that has dimension at most three.
#[derive(Clone, Debug, PartialEq)]
pub struct Multigraded {
    field: Field,
    /// The sets of variables that can be inverted without killing the module, in rising order.
    faces: Vec<Set>,
    variables: usize,
    ideal: Vec<Vec<u32>>,
    relations: Vec<Vec<u32>>,
}

impl Multigraded {
    /// The module for these generators of I and of J, each given by its exponents, if it has dimension
    /// at most two. Its table does not depend on the field.
    pub fn new(
        variables: usize,
        ideal: Vec<Vec<u32>>,
        relations: Vec<Vec<u32>>,
    ) -> Result<Self, Error> {
        Self::over::<Two>(Field::RATIONALS, variables, ideal, relations)
    }

    /// Likewise over `field`, if it has dimension at most `D`.
    pub fn over<D: Scope>(
        field: Field,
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
        let (mut steps, mut all_faces) = (STEPS, Vec::new());
        for generator in &ideal {
            steps.spend(relations.len() * (variables + 20) + 10 * variables * variables)?;
            // A face is a set of variables whose inversion leaves J : generator proper.
            let supports: HashSet<Set> = relations.iter().map(|r| excess(r, generator)).collect();
            let mut faces: Vec<Set> = if supports.contains(&0) { Vec::new() } else { vec![0] };
            for _ in 0..=D::HIGHEST {
                steps.spend(faces.len() * variables * 10)?;
                faces.sort_unstable();
                all_faces.extend_from_slice(&faces);
                let larger = |&face: &Set| {
                    (0..variables).map(|i| 1 << i).filter(move |&v| v > face).map(move |v| face | v)
                };
                let is_face = |set: &Set| {
                    members(*set).all(|i| faces.binary_search(&(set ^ 1 << i)).is_ok())
                        && !supports.contains(set)
                };
                faces = faces.iter().flat_map(larger).filter(is_face).collect();
            }
            if !faces.is_empty() {
                return Err(Error::above_dimension("the module", D::HIGHEST));
            }
            all_faces.sort_unstable();
            all_faces.dedup();
        }
        Ok(Self { field, faces: all_faces, variables, ideal, relations })
    }

    /// The coefficient field.
    pub fn field(&self) -> Field {
        self.field
    }

    pub(crate) fn has_dimension_three(&self) -> bool {
        self.faces.iter().any(|face| face.count_ones() == 3)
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

    /// The local cohomology table, if the dimension is at most two.
    pub fn table(&self) -> Result<Table, Error> {
        self.table_of()
    }

    pub(super) fn table_of<D: Scope>(&self) -> Result<TableOf<D>, Error> {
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
            differences: Differences::default(),
            field: self.field,
            triangles: Vec::new(),
            steps: STEPS,
        };
        for &negative in &self.faces {
            walk.steps.spend(supports.len() + self.faces.len() / 8)?;
            walk.negative = negative;
            walk.excess = supports.iter().map(|support| support & !negative).collect();
            let holding = self.faces.iter().filter(|&face| face & negative == negative);
            walk.triangles = holding
                .map(|face| face & !negative)
                .filter(|rest| rest.count_ones() == 3)
                .collect();
            walk.boxes(0)?;
        }
        walk.differences.table()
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
    /// The faces of three variables, if no exponent is negative.
    triangles: Vec<Set>,
    field: Field,
    sides: Vec<Side>,
    differences: Differences,
    steps: Steps,
}

impl Walk<'_> {
    /// Chooses the sides of the box from variable `i` on.
    fn boxes(&mut self, i: usize) -> Result<(), Error> {
        let Some(thresholds) = self.thresholds.get(i) else { return self.add_box() };
        let variable: Set = 1 << i;
        if self.negative & variable != 0 {
            self.sides.push(Side::Below(0));
            self.boxes(i + 1)?;
            self.sides.pop();
            return Ok(());
        }
        let mut from = 0;
        for (&to, generators) in thresholds {
            self.sides.push(Side::Between(from as Degree, to as Degree));
            self.boxes(i + 1)?;
            self.sides.pop();
            from = to;
            self.steps.spend(4 + generators.len())?;
            for &g in generators.iter() {
                self.excess[g] &= !variable;
            }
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
        for (above, dimension) in self.cohomology()?.into_iter().enumerate().filter(|(_, h)| *h > 0)
        {
            self.differences.add_box(
                inverted + above,
                dimension as usize,
                &self.sides,
                &mut self.steps,
            )?;
        }
        Ok(())
    }

    /// The dimensions of the cohomology in the box, from homological degree |G| upwards.
    fn cohomology(&mut self) -> Result<[u32; 4], Error> {
        let n = self.thresholds.len();
        let room = 3 - self.negative.count_ones();
        let free = if room == 0 { 0 } else { ((1 << n) - 1) & !self.negative };
        let (ideal, relations) = self.excess.split_at(self.first_relation);
        let holds = |excess: &[Set], triangle: Set| excess.iter().any(|set| set & !triangle == 0);
        self.steps.spend(self.triangles.len() * self.excess.len() / 4)?;
        let triangles: SmallVec<[Set; 4]> = self
            .triangles
            .iter()
            .copied()
            .filter(|&set| holds(ideal, set) && !holds(relations, set))
            .collect();
        let (ideal, relations) = (Members::new(ideal, n), Members::new(relations, n));

        let origin = ideal.origin && !relations.origin;
        let vertices = ideal.vertices & !relations.vertices & free;
        let edges = |i: usize| {
            if room >= 2 && free >> i & 1 == 1 {
                ideal.edges(i) & !relations.edges(i) & free & !(1 << i)
            } else {
                0
            }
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
        let unbounded = edge_count + cocycles - vertices.count_ones();
        let mut rank = 0;
        if unbounded > 0 && !triangles.is_empty() {
            self.steps.spend(triangles.len() * (edge_count * unbounded) as usize / 16)?;
            let edges: Vec<Set> = (0..n)
                .flat_map(|i| {
                    members(edges(i)).filter(move |&j| j < i).map(move |j| 1 << i | 1 << j)
                })
                .collect();
            rank = exactly!(coboundary_rank(self.field, &edges, &triangles));
        }
        Ok([
            u32::from(origin) - coboundary,
            cocycles - coboundary,
            unbounded - rank,
            triangles.len() as u32 - rank,
        ])
    }
}

/// The rank of the coboundary from `edges`, which are in rising order, to `triangles`.
fn coboundary_rank<N: Number>(field: Field, edges: &[Set], triangles: &[Set]) -> u32 {
    let mut echelon = Echelon::new(field);
    for &triangle in triangles {
        let mut boundary = vec![N::ZERO; edges.len()];
        for (vertex, sign) in members(triangle).zip([1, -1, 1]) {
            if let Ok(edge) = edges.binary_search(&(triangle ^ 1 << vertex)) {
                boundary[edge] = N::small(sign);
            }
        }
        echelon.insert(&mut boundary, edges.len());
    }
    echelon.rank() as u32
}

/// The sets of at most two variables whose inversion puts a box into an ideal.
struct Members {
    origin: bool,
    vertices: Set,
    pairs: SmallVec<[Set; 8]>,
}

impl Members {
    fn new(excess: &[Set], variables: usize) -> Self {
        let mut this =
            Self { origin: false, vertices: 0, pairs: smallvec::smallvec![0; variables] };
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
