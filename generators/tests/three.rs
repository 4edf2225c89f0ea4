//! The generators of dimension 3.

use std::collections::HashSet;

use lct_algebra::limits::MAX_WINDOW_3;
use lct_algebra::text::{self, Contents};
use lct_algebra::{Field, Three};
use lct_generators::enumerators::{AllComplexes, AllIdealsOfThree};
use lct_generators::{Draw, Generator, Shrink, samplers};

#[test]
fn samples_are_wide_but_within_the_limit_and_read_back() {
    for generator in samplers::three::standard() {
        let case = |index, size| generator.generate(&mut Draw::new(1, index, size)).unwrap();
        assert!(
            (0..400).filter(|&index| case(index, 8).table().width() >= 6).count() > 200,
            "{}",
            generator.name()
        );
        for (index, size) in (0..30).zip([1, 8, 300].into_iter().cycle()) {
            let case = case(index, size);
            let Ok(Contents::One(again)) = text::read_all::<Three>(&case.input().unwrap(), None)
            else {
                panic!("{case:?}")
            };
            assert!(again.case.table() == case.table() && case.table().width() <= MAX_WINDOW_3);
        }
    }
}

#[test]
fn shrinking_keeps_a_module_and_ends_small() {
    for generator in samplers::three::standard() {
        let mut case = generator.generate(&mut Draw::new(1, 0, 8)).unwrap();
        while let Some(smaller) =
            Three::smaller(&case).find(|smaller| smaller.table().dimension() == Some(3))
        {
            case = smaller;
        }
        assert!(case.module().is_some() && case.table().width() == 0, "{:?}", case.input());
    }
}

fn distinct(space: &dyn Generator<Three>) -> usize {
    let count = space.count().unwrap().to_i64().unwrap() as u64;
    let all: HashSet<_> = (0..count)
        .map(|index| space.generate(&mut Draw::new(0, index, 1)).unwrap().input())
        .collect();
    assert_eq!(all.len() as u64, count);
    assert!(space.generate(&mut Draw::new(0, count, 1)).is_err());
    all.len()
}

#[test]
fn the_spaces_have_as_many_objects_as_a_plain_search_finds() {
    // The non-empty antichains among the monomials of degree at most 2.
    let monomials: Vec<[u32; 3]> =
        (0..27).map(|n| [n / 9, n / 3 % 3, n % 3]).filter(|m| m.iter().sum::<u32>() <= 2).collect();
    let pairs = |count: usize| {
        (0..count).flat_map(move |a| (0..count).filter(move |&b| a != b).map(move |b| (a, b)))
    };
    let divides = |a: usize, b: usize| (0..3).all(|i| monomials[a][i] <= monomials[b][i]);
    let antichains = (1..1_u32 << 10)
        .filter(|set| !pairs(10).any(|(a, b)| set >> a & set >> b & 1 == 1 && divides(a, b)));
    assert_eq!(distinct(&AllIdealsOfThree::new(2).unwrap()), antichains.count());

    // The sets of edges and triangles that are closed under taking sides.
    let complexes = |n: u32| {
        let faces: Vec<u32> =
            (0..1_u32 << n).filter(|face| (2..=3).contains(&face.count_ones())).collect();
        let lacks_side = |set: u32| {
            pairs(faces.len())
                .any(|(a, b)| faces[a] & !faces[b] == 0 && set >> b & !(set >> a) & 1 == 1)
        };
        (0..1_u32 << faces.len()).filter(|&set| !lacks_side(set)).count()
    };
    assert_eq!(
        distinct(&AllComplexes::new(4, Field::RATIONALS).unwrap()),
        complexes(3) + complexes(4)
    );
}
