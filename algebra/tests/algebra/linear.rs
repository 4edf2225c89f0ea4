//! Linear programming, and the polytope of decompositions.

use lct_algebra::linear::{Feasibility, Program};
use lct_algebra::{Face, Int, Polytope, Table, fraction};
use quickcheck::TestResult;

use crate::{Recipe, check, point};

fn program(rows: &[&[i64]], target: &[i64]) -> Program {
    let mut program = Program::new(target.iter().map(|&b| b.into()).collect());
    for j in 0..rows[0].len() {
        program.add_column(rows.iter().map(|row| row[j]).enumerate().filter(|entry| entry.1 != 0));
    }
    program
}

/// On Beale's program the textbook rule returns to its first basis after six pivots. Here its
/// objective, plus 5, is the last variable, and the rows are scaled to integers.
#[test]
fn beales_program_does_not_cycle() {
    let rows: [&[i64]; 4] = [
        &[4, 0, 0, 1, -32, -4, 36, 0],
        &[0, 2, 0, 1, -24, -1, 6, 0],
        &[0, 0, 1, 0, 0, 1, 0, 0],
        &[0, 0, 0, 3, -80, 2, -24, 4],
    ];
    assert_eq!(program(&rows, &[0, 0, 1, 20]).minima().unwrap()[7], fraction(15, 4));
}

/// Whichever answer comes is verified, so all that can go wrong is an error or no end.
#[test]
fn degenerate_programs_end_with_a_solution_or_a_certificate() {
    let (mut state, mut solvable) = (1_u64, 0);
    let mut next = |end: u64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 33) % end
    };
    for round in 0..3_000 {
        // A few are large enough to be guided, and a few overflow a word.
        let (height, width) = if round % 500 == 0 { (12, 1_200) } else { (6, 10) };
        let scale = Int::from(if round % 7 == 0 { i128::MAX } else { 1 });
        let mut program = Program::new(
            (0..height)
                .map(|_| Int::from(next(8) as i64 / 5 - next(8) as i64 / 7) * &scale)
                .collect(),
        );
        for _ in 0..width {
            program.add_column(
                (0..height)
                    .map(|row| (row, next(5) as i64 - 2))
                    .filter(|entry| entry.1 != 0)
                    .collect::<Vec<_>>(),
            );
        }
        solvable += u32::from(matches!(program.solve().unwrap(), Feasibility::Solution(_)));
    }
    assert!((500..2_500).contains(&solvable), "{solvable}");
}

#[test]
fn the_vertices_attain_the_ranges_and_add_up() {
    fn property(recipe: Recipe) -> TestResult {
        let table = point(&recipe.into_iter().take(7).collect());
        let polytope = Polytope::of(&table).unwrap();
        let freedom = Face::of(&table).unwrap().freedom() as usize;
        if freedom > 9 {
            return TestResult::discard();
        }
        let vertices = polytope.vertices().unwrap();
        assert!(vertices.len() > freedom && (vertices.len() == 1) == (freedom == 0));
        assert!(vertices.iter().all(|vertex| Table::from_terms(vertex.terms()).unwrap() == table));
        for ((ray, least), most) in
            polytope.rays().iter().zip(polytope.minima().unwrap()).zip(polytope.maxima().unwrap())
        {
            let values = vertices.iter().map(|vertex| {
                vertex
                    .terms()
                    .iter()
                    .find(|term| term.ray == *ray)
                    .map_or(fraction(0, 1), |term| term.coefficient.clone())
            });
            assert_eq!((values.clone().min(), values.max()), (Some(least), Some(most)));
        }
        TestResult::passed()
    }
    check(150, property as fn(Recipe) -> TestResult);
}
