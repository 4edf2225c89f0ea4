//! The strategy `lp` in dimension 3.

use lct_algebra::{Candidate, Candidates, CaseOf, TableOf, TermOf, Three, fraction};
use lct_strategies::{LinearProgramming, NoAnswer, Strategy};
use quickcheck::{Gen, QuickCheck};

fn within(margin: u32) -> LinearProgramming {
    let mut candidates = Candidates::default();
    candidates.margin = margin;
    LinearProgramming::new(candidates)
}

/// A sum of candidates in the degrees 0 to `width`.
fn point(width: u16, recipe: &[(u16, u8, u8)]) -> TableOf<Three> {
    let all: Vec<Candidate> = Candidate::untwisted(width).collect();
    let term = |&(which, place, size): &(u16, u8, u8)| {
        let candidate = all[usize::from(which) % all.len()];
        let lowest = usize::from(place) % (usize::from(width) + 2 - candidate.degrees().count());
        TermOf::new(
            fraction(1 + i32::from(size % 5), 2),
            candidate.with_twist(*candidate.degrees().start() as i32 - lowest as i32),
        )
    };
    TableOf::from_terms(&recipe.iter().map(term).collect::<Vec<_>>()).unwrap()
}

#[test]
fn a_sum_of_candidates_is_decomposed_with_the_least_margin() {
    fn property(recipe: Vec<(u16, u8, u8)>) {
        let case = CaseOf::from_table(point(8, &recipe));
        let answer = within(8).decompose(&case).unwrap();
        assert_eq!(&TableOf::from_terms(answer.terms()).unwrap(), case.table());
        let reach = answer
            .terms()
            .iter()
            .map(|term| i64::from(case.table().lowest()) - term.ray.degrees().start())
            .max();
        if let Some(margin @ 1..) = reach {
            assert!(matches!(
                within(margin as u32 - 1).decompose(&case),
                Err(NoAnswer::Separated(_))
            ));
        }
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(8, 2026))
        .tests(300)
        .quickcheck(property as fn(Vec<(u16, u8, u8)>));
}

#[test]
fn a_wide_table_gets_a_decomposition_or_a_separator() {
    let recipe: Vec<_> = (0..40_u16).map(|i| (i * 37, (i * 5) as u8, i as u8)).collect();
    let table = point(18, &recipe);
    let answer = within(3).decompose(&CaseOf::from_table(table.clone())).unwrap();
    assert_eq!(TableOf::from_terms(answer.terms()).unwrap(), table);

    let spoilt = TableOf::<Three>::from_differences(
        table.differences().chain([(1, 9, fraction(10_000, 1)), (1, 8, fraction(-10_000, 1))]),
    )
    .unwrap();
    let Err(NoAnswer::Separated(separator)) =
        within(3).decompose(&CaseOf::from_table(spoilt.clone()))
    else {
        panic!()
    };
    assert!(
        separator.value(&spoilt).numer().is_negative()
            && !separator.value(&table).numer().is_negative()
    );
}
