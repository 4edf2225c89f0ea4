//! What the samplers cover, the enumerators against brute force, and the promises of shrinking.

use std::collections::{BTreeSet, HashSet};

use lct_algebra::{Case, Face, Int, Piece, Table, fraction};
use lct_generators::enumerators::{AllColumns, AllIdeals, AllModules, LatticePoints};
use lct_generators::{Draw, Generator, Sample, samplers};
use quickcheck::{Arbitrary, Gen, QuickCheck};

fn sample(generator: &dyn Generator, size: u32, count: u64) -> Vec<Case> {
    (0..count).map(|index| generator.generate(&mut Draw::new(1, index, size)).unwrap()).collect()
}

fn all(generator: &dyn Generator) -> Vec<Case> {
    let count = generator.count().unwrap().to_i64().unwrap() as u64;
    assert!(generator.generate(&mut Draw::new(0, count, 1)).is_err());
    sample(generator, 1, count)
}

fn median_window(cases: &[Case]) -> usize {
    let mut windows: Vec<usize> = cases.iter().map(|case| case.table().width()).collect();
    windows.sort_unstable();
    windows[windows.len() / 2]
}

#[test]
fn the_default_samplers_cover_the_edge_cases() {
    for sampler in samplers::standard().iter().filter(|sampler| sampler.by_default()) {
        let (cases, name) = (sample(sampler.as_ref(), 8, 2000), sampler.name());
        let any = |wanted: &dyn Fn(&Table) -> bool| cases.iter().any(|case| wanted(case.table()));
        assert!(median_window(&cases) >= 10, "{name}: {}", median_window(&cases));
        assert!(
            any(&|table| table.lowest() < 0) && any(&|table| table.rank() == fraction(0, 1)),
            "{name}"
        );
        assert!(any(&Table::is_zero) || name == "columns", "{name}");
        assert_eq!(any(&|table| table.rank() >= fraction(6, 1)), name != "monotone", "{name}");
        assert_eq!(
            any(&|table| table.rows().iter().any(|row| row[2] > Int::ONE)),
            name != "monotone"
        );
        assert!(cases.iter().all(|case| case.module().is_some() == (name != "cone")));
    }
}

#[test]
fn every_sampler_scales_and_stays_in_the_cone() {
    for sampler in samplers::standard() {
        let weight = |size| {
            let cases = sample(sampler.as_ref(), size, 60);
            assert!(cases.iter().all(|case| Face::of(case.table()).is_ok()));
            cases
                .iter()
                .flat_map(|case| case.table().rows().as_flattened())
                .map(Int::abs)
                .sum::<Int>()
        };
        assert!(weight(1) < weight(6) && weight(6) < weight(20), "{}", sampler.name());
        if sampler.by_default() {
            assert!(median_window(&sample(sampler.as_ref(), Draw::MAX_SIZE, 9)) > 300);
        }
    }
}

#[test]
fn columns_and_ideals_are_counted_by_partitions() {
    let columns = all(&AllColumns::new(20..=20).unwrap());
    assert_eq!(columns.iter().map(Case::table).collect::<HashSet<_>>().len(), 64);
    let ideals = all(&AllIdeals::new(20..=20).unwrap());
    assert_eq!(ideals.iter().map(Case::input).collect::<HashSet<_>>().len(), 627);
    // Macaulay's theorem: the Hilbert functions of the ideals are the admissible columns.
    assert_eq!(
        ideals.iter().map(Case::table).collect::<HashSet<_>>(),
        columns.iter().map(Case::table).collect()
    );
    for case in &columns {
        let h1 = case.table().cohomology().take(30).map(|(_, h)| h[1].to_integer());
        assert_eq!(h1.sum::<Int>(), 20.into());
    }
    assert_eq!(AllIdeals::new(1..=30).unwrap().count(), Some(28628.into()));
    assert_eq!(
        AllIdeals::new(1000..=1000).unwrap().count().unwrap().to_string(),
        "24061467864032622473692149727991"
    );
}

/// A sum as a sorted list of (degree, staircase).
fn multiset(case: &Case) -> Vec<(i32, String)> {
    let summands = case.module().unwrap().summands().iter();
    let mut list: Vec<_> = summands
        .map(|s| {
            (
                -s.twist,
                if let Piece::Monomial(p) = &s.piece { format!("{p:?}") } else { unreachable!() },
            )
        })
        .collect();
    list.sort();
    list
}

#[test]
fn modules_match_brute_force() {
    for (rank, colength, spread, free) in
        [(1, 5, 2, false), (2, 6, 2, false), (3, 6, 1, false), (3, 4, 2, true), (4, 3, 0, true)]
    {
        let mut sums = vec![(0, Vec::new())];
        for _ in 0..rank {
            let mut longer = Vec::new();
            for n in u32::from(!free)..=colength {
                for ideal in all(&AllIdeals::new(n..=n).unwrap()) {
                    for ((total, sum), a) in sums
                        .iter()
                        .filter(|sum| sum.0 + n <= colength)
                        .flat_map(|sum| (0..=spread).map(move |a| (sum, a)))
                    {
                        longer.push((
                            total + n,
                            [sum.clone(), vec![(a, multiset(&ideal).remove(0).1)]].concat(),
                        ));
                    }
                }
            }
            sums = longer;
        }
        let normalized = sums.into_iter().filter(|sum| sum.0 == colength).map(|(_, mut sum)| {
            sum.sort();
            let least = sum[0].0;
            sum.into_iter().map(|(a, ideal)| (a - least, ideal)).collect::<Vec<_>>()
        });
        let expected: BTreeSet<_> = normalized.collect();
        let found =
            all(&AllModules::new(rank..=rank, colength..=colength, spread as u32, free).unwrap());
        assert_eq!(found.len(), expected.len());
        assert_eq!(found.iter().map(multiset).collect::<BTreeSet<_>>(), expected);
    }
}

#[test]
fn lattice_points_match_a_filtered_box() {
    assert_eq!(LatticePoints::new(2, 2).unwrap().count(), Some(864.into()));
    for (d, max) in [(0, 3), (1, 2), (2, 0), (2, 3), (3, 2), (4, 1), (5, 1)] {
        let mut rows = vec![Vec::new()];
        for _ in 0..=d {
            let choices =
                || (-max..=max).flat_map(|a1| (0..=max).map(move |a2| [0, a1, a2].map(Int::from)));
            rows = rows
                .iter()
                .flat_map(|below| choices().map(move |row| [below.clone(), vec![row]].concat()))
                .collect();
        }
        let tables = rows.into_iter().map(|rows| Table::from_rows(0, rows, Int::ONE).unwrap());
        let expected: HashSet<Table> = tables.filter(|table| Face::of(table).is_ok()).collect();
        let found = all(&LatticePoints::new(d, max as u32).unwrap());
        assert_eq!(found.len(), expected.len());
        assert_eq!(found.iter().map(|case| case.table().clone()).collect::<HashSet<_>>(), expected);
    }
}

#[test]
fn shrinking_keeps_cases_valid_and_never_widens_them() {
    fn property(sample: Sample) {
        for Sample(smaller) in sample.shrink().take(300) {
            assert!(Face::of(smaller.table()).is_ok() && smaller != sample.0);
            assert!(smaller.table().width() <= sample.0.table().width());
            assert_eq!(smaller.module().is_some(), sample.0.module().is_some());
        }
    }
    QuickCheck::new()
        .rng(Gen::from_size_and_seed(6, 4))
        .tests(60)
        .quickcheck(property as fn(Sample));
}
