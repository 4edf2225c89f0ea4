//! Matrices graded by monomials, against linear algebra in one multidegree at a time.

use std::sync::Arc;

use lct_algebra::{
    Any, Degree, Error, FineColumn, FineMatrix, FineModule, Int, Module, Multidegree, Piece,
    Summand, TableOf,
};

use crate::Dice;
use crate::cech::{field, plain_table, rank, sign};

/// The last two make products, and the prime itself, too long for a word.
const CHARACTERISTICS: [u64; 7] = [0, 0, 2, 3, 32003, (1 << 61) - 1, u64::MAX - 58];

/// No exponent is higher.
const MOST: Degree = 3;

fn random_rows(dice: &mut Dice) -> Vec<Multidegree> {
    (0..=dice.below(4)).map(|_| [(); 3].map(|()| dice.below(3) as Degree / 2)).collect()
}

fn random_matrix(dice: &mut Dice, p: u64, rows: &[Multidegree], width: usize) -> FineMatrix {
    let long = [1_i64, 1, 1 << 30, i64::MAX][dice.below(4)];
    let mut column = |_| {
        let degree = [(); 3].map(|()| dice.below(MOST as usize + 1) as Degree);
        let entry = |row: &Multidegree| match (0..3).all(|axis| row[axis] <= degree[axis]) {
            true => Int::from([0, 1, 1, -1, 2, 3, long, -long][dice.below(8)]),
            false => Int::ZERO,
        };
        (degree, rows.iter().map(entry).collect())
    };
    FineMatrix::new(field(p), rows.to_vec(), (0..width).map(&mut column).collect()).unwrap()
}

/// What spans the image in one multidegree, once the variables whose bits are given are inverted.
fn span(columns: &[FineColumn], degree: &[Degree], inverted: u32) -> Vec<Vec<Int>> {
    let divides = |own: Multidegree| (0..3).all(|v| inverted >> v & 1 == 1 || own[v] <= degree[v]);
    columns.iter().filter(|column| divides(column.0)).map(|column| column.1.clone()).collect()
}

fn cohomology(module: &FineModule, degree: &[Degree], p: u64) -> Vec<usize> {
    let relations = module.relations().columns();
    let all = [module.generators().columns(), relations].concat();
    let sets = |size: u32| (0..8_u32).filter(move |set| set.count_ones() == size);
    let dimension =
        |set: u32| rank(span(&all, degree, set), p) - rank(span(relations, degree, set), p);
    let mut dimensions: Vec<usize> = (0..4).map(|i| sets(i).map(dimension).sum()).collect();
    for i in 0..3 {
        let spread = |vector: Vec<Int>, weight: &dyn Fn(u32) -> Int| -> Vec<Int> {
            sets(i + 1).flat_map(|to| vector.iter().map(move |entry| entry * &weight(to))).collect()
        };
        let mut vectors = Vec::new();
        for set in sets(i + 1) {
            for vector in span(relations, degree, set) {
                vectors.push(spread(vector, &|to| u32::from(to == set).into()));
            }
        }
        let zeros = rank(vectors.clone(), p);
        for set in sets(i) {
            for vector in span(&all, degree, set) {
                vectors.push(spread(vector, &|to| sign(set, to)));
            }
        }
        let boundaries = rank(vectors, p) - zeros;
        dimensions[i as usize] -= boundaries;
        dimensions[i as usize + 1] -= boundaries;
    }
    dimensions
}

fn tuned_table(module: FineModule, twist: Degree) -> Result<TableOf<Any>, Error> {
    Module::new(vec![Summand::new(Piece::Fine(Arc::new(module)), twist)])?.table_of()
}

fn multidegrees() -> impl Iterator<Item = Multidegree> {
    let side = MOST + 1;
    (0..side.pow(3)).map(move |n| [n / side / side, n / side % side, n % side])
}

#[test]
fn random_subquotients_have_the_cohomology_of_the_cech_complex() {
    let (mut dice, mut nonzero) = (Dice::new(8), [0; 4]);
    for round in 0..210 {
        let (p, rows) = (CHARACTERISTICS[round % 7], random_rows(&mut dice));
        let [generators, relations] =
            [dice.below(9), dice.below(16)].map(|width| random_matrix(&mut dice, p, &rows, width));
        let module = match round % 3 {
            0 => FineModule::image(generators),
            1 => FineModule::cokernel(relations),
            _ => FineModule::new(generators, relations).unwrap(),
        };
        let table = tuned_table(module.clone(), 0).unwrap();
        let plain = plain_table(&[MOST; 3], |degree| cohomology(&module, degree, p));
        assert_eq!(table, plain, "{module:?}");
        for (i, count) in nonzero.iter_mut().enumerate() {
            *count += usize::from(table.differences().any(|(column, ..)| column == i));
        }
    }
    assert!(nonzero.iter().all(|&count| count >= 10), "{nonzero:?}");
}

#[test]
fn a_shift_of_the_multidegrees_is_a_twist() {
    let mut dice = Dice::new(9);
    for shift in [[-5, 0, 2], [-2, -2, -2], [30_000_000, -99_000_000, 1]] {
        let shifted = |degree: &Multidegree| [0, 1, 2].map(|axis| degree[axis] + shift[axis]);
        for _ in 0..20 {
            let rows = random_rows(&mut dice);
            let matrix = random_matrix(&mut dice, 0, &rows, 6);
            let columns = matrix.columns().iter().map(|(at, values)| (shifted(at), values.clone()));
            let moved =
                FineMatrix::new(field(0), rows.iter().map(shifted).collect(), columns.collect());
            assert_eq!(
                tuned_table(FineModule::cokernel(moved.unwrap()), shift.iter().sum()).unwrap(),
                tuned_table(FineModule::cokernel(matrix), 0).unwrap()
            );
        }
    }
}

#[test]
fn high_exponents_are_refused_only_if_the_window_is_wide() {
    let quotient = |degrees: &[Multidegree]| {
        let columns = degrees.iter().map(|&degree| (degree, vec![Int::ONE])).collect();
        let matrix = FineMatrix::new(field(0), vec![[0; 3]], columns).unwrap();
        tuned_table(FineModule::cokernel(matrix), 0)
    };
    assert_eq!(quotient(&[[1, 0, 0], [10_000; 3]]).unwrap(), quotient(&[[1, 0, 0]]).unwrap());
    assert!(quotient(&[[10_000; 3]]).unwrap_err().to_string().contains("2000"));
}

fn assert_minimal(matrix: &FineMatrix, p: u64) {
    for (j, (degree, _)) in matrix.columns().iter().enumerate() {
        let [all, others] = [matrix.clone(), matrix.select_columns(|other| other != j)]
            .map(|matrix| rank(span(matrix.columns(), degree, 0), p));
        assert_eq!(all, others + 1, "{matrix:?}");
    }
}

#[test]
fn trimming_keeps_the_image_and_a_kernel_is_all_that_is_killed() {
    let mut dice = Dice::new(10);
    for round in 0..140 {
        let (p, rows) = (CHARACTERISTICS[round % 7], random_rows(&mut dice));
        let matrix = random_matrix(&mut dice, p, &rows, round % 12);
        let (trimmed, kernel) = (matrix.trimmed(), matrix.kernel().unwrap());
        assert_minimal(&trimmed, p);
        assert_minimal(&kernel, p);
        assert!(trimmed.columns().iter().all(|column| matrix.columns().contains(column)));
        for (_, weights) in kernel.columns() {
            let terms = || weights.iter().zip(matrix.columns());
            let image = (0..rows.len()).map(|i| terms().map(|(w, column)| w * &column.1[i]).sum());
            assert_eq!(rank(vec![image.collect()], p), 0, "{matrix:?}");
        }
        for degree in multidegrees() {
            let dimension = |matrix: &FineMatrix| rank(span(matrix.columns(), &degree, 0), p);
            assert_eq!(dimension(&trimmed), dimension(&matrix), "{matrix:?}");
            assert_eq!(
                dimension(&kernel) + dimension(&matrix),
                span(matrix.columns(), &degree, 0).len(),
                "{matrix:?}"
            );
        }
    }
}
