//! Moves on modules in three or more variables.

use std::collections::BTreeSet;

use lct_algebra::{Any, Degree, FineColumn, FineMatrix, FineModule, Int, Multidegree, Multigraded};

pub(super) fn monomial_complexity(piece: &Multigraded) -> usize {
    let monomials = piece.ideal().iter().chain(piece.relations());
    100 * piece.variables() + monomials.map(|m| 10 + m.iter().sum::<u32>() as usize).sum::<usize>()
}

/// Set a variable to zero, drop a monomial, or lower exponents.
pub(super) fn simpler_monomial(piece: &Multigraded) -> Vec<Multigraded> {
    let n = piece.variables();
    let mut simpler = Vec::new();
    // `change` gets each monomial with its number, and says whether to keep it.
    let mut add = |variables: usize, change: &dyn Fn(usize, &mut Vec<u32>) -> bool| {
        let changed = |monomials: &[Vec<u32>], first: usize| {
            let kept = (first..)
                .zip(monomials.to_vec())
                .filter_map(|(number, mut m)| change(number, &mut m).then_some(m));
            crate::monomials::minimal(kept.collect())
        };
        let (ideal, relations) =
            (changed(piece.ideal(), 0), changed(piece.relations(), piece.ideal().len()));
        simpler.extend(Multigraded::over::<Any>(piece.field(), variables, ideal, relations));
    };
    let monomials: Vec<&Vec<u32>> = piece.ideal().iter().chain(piece.relations()).collect();
    for gone in 0..n {
        add(n - 1, &|_, m| m.remove(gone) == 0);
    }
    // Each move builds a module, so a large one in many variables first loses some of those.
    if n > 10 {
        return simpler;
    }
    for variable in 0..n {
        for from in
            monomials.iter().map(|m| m[variable]).filter(|&e| e > 0).collect::<BTreeSet<_>>()
        {
            add(n, &|_, m| {
                m[variable] -= u32::from(m[variable] >= from);
                true
            });
        }
    }
    for (chosen, monomial) in monomials.iter().enumerate().take(100) {
        add(n, &|number, _| number != chosen);
        for variable in (0..n).filter(|&variable| monomial[variable] > 0) {
            add(n, &|number, m| {
                m[variable] -= u32::from(number == chosen);
                true
            });
        }
    }
    simpler
}

/// The parts of a module, to be changed at will.
#[derive(Clone)]
struct Parts {
    rows: Vec<Multidegree>,
    /// The generators, and the relations.
    matrices: [Vec<FineColumn>; 2],
}

impl Parts {
    fn of(piece: &FineModule) -> Self {
        let matrices =
            [piece.generators(), piece.relations()].map(|matrix| matrix.columns().to_vec());
        Self { rows: piece.generators().rows().to_vec(), matrices }
    }

    fn degrees(&mut self) -> impl Iterator<Item = &mut Multidegree> {
        self.rows.iter_mut().chain(self.matrices.iter_mut().flatten().map(|column| &mut column.0))
    }

    /// Divides by the unit vector of row i, so that the row can go.
    fn remove_row(&mut self, i: usize) {
        self.rows.remove(i);
        for columns in &mut self.matrices {
            for column in columns.iter_mut() {
                column.1.remove(i);
            }
            columns.retain(|column| !column.1.iter().all(Int::is_zero));
        }
    }
}

pub(super) fn fine_complexity(piece: &FineModule) -> usize {
    let Parts { rows, matrices } = Parts::of(piece);
    let entries = |(degree, coefficients): &FineColumn| {
        let used = coefficients.iter().zip(&rows).filter(|(value, _)| !value.is_zero());
        let size = |(value, row): (&Int, &Multidegree)| {
            value.bits() as usize
                + (0..3).map(|axis| degree[axis].abs_diff(row[axis]) as usize).sum::<usize>()
        };
        10 + used.map(size).sum::<usize>()
    };
    100 * rows.len() + matrices.iter().flatten().map(entries).sum::<usize>()
}

/// Take the whole free module, drop a row or a column, lower exponents, or simplify a coefficient.
pub(super) fn simpler_fine(piece: &FineModule) -> Vec<FineModule> {
    let (whole, mut simpler) =
        (Parts::of(piece), vec![FineModule::cokernel(piece.relations().clone())]);
    let mut add = |change: &dyn Fn(&mut Parts)| {
        let mut parts = whole.clone();
        change(&mut parts);
        let matrix =
            |columns| FineMatrix::new(piece.generators().field(), parts.rows.clone(), columns);
        if let [Ok(generators), Ok(relations)] = parts.matrices.map(matrix) {
            simpler.extend(FineModule::new(generators.trimmed(), relations.trimmed()));
        }
    };
    for i in 0..whole.rows.len() {
        add(&|parts| parts.remove_row(i));
    }
    for axis in 0..3 {
        for from in whole.clone().degrees().map(|degree| degree[axis]).collect::<BTreeSet<_>>() {
            add(&|parts| {
                parts
                    .degrees()
                    .for_each(|degree| degree[axis] -= Degree::from(degree[axis] >= from))
            });
        }
    }
    let columns =
        (0..2).flat_map(|side| (0..whole.matrices[side].len().min(100)).map(move |j| (side, j)));
    for (side, j) in columns {
        add(&|parts| drop(parts.matrices[side].remove(j)));
        for axis in 0..3 {
            add(&|parts| parts.matrices[side][j].0[axis] -= 1);
        }
        for (i, value) in whole.matrices[side][j].1.iter().enumerate() {
            for plain in
                [Int::ZERO, Int::ONE].into_iter().filter(|plain| plain.bits() < value.bits())
            {
                add(&|parts| parts.matrices[side][j].1[i] = plain.clone());
            }
        }
    }
    simpler
}
