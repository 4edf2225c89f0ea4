//! The lemmas of the paper. Columns here list the degrees 0, 1, 2, … .

use lct_algebra::{
    AdmissibleColumn, Cone, Degree, Facet, Int, Module, MonotoneColumn, Ray, Summand, Table, Term,
    fraction,
};

use crate::{check, differences, table};

const LENGTH: usize = 24;
type Column = Vec<u32>;

/// An admissible column generated in degree `a`, shaped by arbitrary bytes.
fn admissible(a: usize, bytes: &[u8]) -> Column {
    let mut column: Column = vec![0; LENGTH];
    column[a] = 1;
    for (i, byte) in (1..).zip(bytes.iter().take(12)) {
        let previous = column[a + i - 1];
        let rises = previous as usize == i && byte % 5 != 0;
        column[a + i] =
            if rises { previous + 1 } else { previous.saturating_sub(u32::from(byte % 3)) };
    }
    column
}

fn as_admissible(a: usize, column: &[u32]) -> Option<AdmissibleColumn> {
    let starts = column[..a].iter().all(|&entry| entry == 0) && column[a] == 1;
    AdmissibleColumn::new(a as Degree, column[a..].to_vec()).ok().filter(|_| starts)
}

fn maximal(a: usize, under: &[u32]) -> Column {
    (0..LENGTH).map(|n| if n < a { 0 } else { under[n].min((n - a + 1) as u32) }).collect()
}

fn minus(left: &[u32], right: &[u32]) -> Column {
    left.iter().zip(right).map(|(a, b)| a.saturating_sub(*b)).collect()
}

fn table_of(summands: Vec<Summand>) -> Table {
    Module::new(summands).unwrap().table().unwrap()
}

#[test]
fn lemma_4_3_a_column_splits_with_nonnegative_coefficients() {
    fn property(bytes: Vec<u8>) {
        let column = admissible(2, &bytes);
        let k = &column[2..];
        let coefficient = |i: usize| fraction(k[i], i + 1) - fraction(k[i + 1], i + 2);
        let terms: Vec<_> =
            (0..20).map(|i| Term::new(coefficient(i), Ray::maximal(i as u32 + 1, -2))).collect();
        assert!(terms.iter().all(|term| !term.coefficient.numer().is_negative()));
        assert_eq!(
            Table::from_terms(&terms).unwrap(),
            table_of(vec![as_admissible(2, &column).unwrap().ideal()])
        );
    }
    check(500, property as fn(Vec<u8>));
}

#[test]
fn erratum_algorithm_5_1_divides_by_the_length_and_not_the_degree() {
    // R/m² has the column (1, 2) with b = 1, where h_b/b would be 2.
    let twice = Table::from_terms(&[Term::new(fraction(2, 1), Ray::maximal(2, 0))]).unwrap();
    let square = table_of(vec![AdmissibleColumn::new(0, vec![1, 2]).unwrap().ideal()]);
    assert_eq!(square, twice.scale(&fraction(1, 2)).unwrap());
}

#[test]
fn lemma_5_6_subtracting_a_rising_column() {
    fn property(bytes: Vec<u8>, start: u8, steps: Vec<bool>) {
        let u = admissible(0, &bytes);
        let (b, start) = (13, 1 + usize::from(start % 12));
        let mut v = vec![0; LENGTH];
        for n in start..=b {
            v[n] =
                (v[n - 1] + 1 + u32::from(steps.get(n - start) == Some(&true))).min(n as u32 + 1);
        }
        assert!(as_admissible(0, &minus(&u, &v)).is_some());
        let z = minus(&v, &u);
        assert!(z[..=b].windows(2).all(|pair| pair[0] == 0 || pair[0] < pair[1]));
    }
    check(1000, property as fn(Vec<u8>, u8, Vec<bool>));
}

#[test]
fn lemma_5_8_maximal_columns_leave_a_smaller_monotone_one() {
    fn property(columns: Vec<(u8, Vec<u8>)>, steps: Vec<u8>) {
        let t: Column = (0..LENGTH)
            .map(|n| steps.iter().filter(|&&step| usize::from(step % 16) >= n).count() as u32)
            .collect();
        let mut degrees: Vec<usize> =
            columns.iter().map(|column| usize::from(column.0 % 6)).collect();
        let mut p = t.clone();
        for (&a, (_, bytes)) in degrees.iter().zip(&columns) {
            p.iter_mut().zip(admissible(a, bytes)).for_each(|(sum, entry)| *sum += entry);
        }
        degrees.sort_unstable();
        for &a in degrees.iter().rev() {
            let k = maximal(a, &p);
            assert!(as_admissible(a, &k).is_some());
            p = minus(&p, &k);
        }
        assert!(p.iter().zip(&t).all(|(u, t)| u <= t));
        assert!(MonotoneColumn::new(0, p.into_iter().map(Int::from).collect()).is_ok());
    }
    check(500, property as fn(Vec<(u8, Vec<u8>)>, Vec<u8>));
}

#[test]
fn lemma_5_12_a_column_takes_an_extra_generator() {
    fn property(bytes: Vec<u8>) {
        let h = admissible(0, &bytes);
        for a in (1..LENGTH).filter(|&a| h[a] > 0) {
            let k = maximal(a, &h);
            assert!(as_admissible(a, &k).is_some() && as_admissible(0, &minus(&h, &k)).is_some());
        }
    }
    check(500, property as fn(Vec<u8>));
}

#[test]
fn lemma_6_6_the_facets_on_gamma() {
    fn property(d: u8, k: u8) {
        let d = 2 + Degree::from(d % 14);
        let k = 1 + Degree::from(k) % (d - 1);
        for &facet in Cone::new(d as usize).unwrap().facets() {
            let expected = match facet {
                Facet::Pi { s, .. } => (s - d + k).max(0),
                other => (other == Facet::Phi { s: d - 1 - k }).into(),
            };
            assert_eq!(facet.value_on_ray(Ray::maximal(k as u32, k - d - 1)), expected.into());
        }
    }
    check(200, property as fn(u8, u8));
}

#[test]
fn lemma_6_7_the_triangular_identities() {
    fn property(entries: Vec<(u8, u8, i64)>, i: u8, k: u8) {
        let entries: Vec<_> = entries
            .iter()
            .map(|&(c, n, v)| (usize::from(c % 3), Degree::from(n % 12), v))
            .collect();
        let (a, i, k) = (differences(&entries), Degree::from(i % 6), u32::from(k % 6));
        let pi = |n, s| Facet::Pi { n, s }.value(&a);
        assert_eq!(
            Facet::Phi { s: i }.value(&a) + pi(k, i + 1) * Int::from(2),
            pi(k + 1, i) + pi(k.saturating_sub(1), i + 2)
        );
    }
    check(500, property as fn(Vec<(u8, u8, i64)>, u8, u8));
}

#[test]
fn erratum_example_5_10_has_its_third_generator_in_degree_one() {
    let column = |a, entries: &[u32]| AdmissibleColumn::new(a, entries.to_vec()).unwrap().ideal();
    let lines = |entries: [i32; 5]| {
        MonotoneColumn::new(-1, entries.map(Int::from).to_vec())
            .unwrap()
            .lines()
            .collect::<Vec<_>>()
    };
    let given = |a| {
        table_of(
            [
                vec![
                    column(-2, &[1, 2, 3, 3, 2, 1]),
                    column(-2, &[1, 2, 2, 1, 1, 1]),
                    column(a, &[1, 1]),
                ],
                lines([3, 2, 1, 1, 1]),
            ]
            .concat(),
        )
    };
    let rewritten = [
        vec![column(-2, &[1, 2, 3, 3, 2]), column(-2, &[1, 2, 2, 1]), column(1, &[1, 2, 3])],
        lines([3, 2, 1, 1, 0]),
    ];
    assert_eq!(given(1), table_of(rewritten.concat()));
    assert_ne!(given(0), given(1));
}

#[test]
fn columns_that_break_their_rule_do_not_exist() {
    for entries in [vec![2], vec![1, 3], vec![1, 1, 2], vec![1, 0, 1], vec![0, 1]] {
        assert!(AdmissibleColumn::new(0, entries).is_err());
    }
    assert!(MonotoneColumn::new(0, vec![1.into(), 2.into()]).is_err());
    assert!(MonotoneColumn::new(0, vec![(-1).into()]).is_err());
}

#[test]
fn a_realization_has_the_table_and_reads_back() {
    fn property(recipe: crate::Recipe, huge: bool) {
        let point = crate::point(&recipe);
        let factor = point.denominator() * Int::from(if huge { 10_i128.pow(30) + 7 } else { 1 });
        let integral = point.scale(&factor.into()).unwrap();
        assert_eq!(point.is_realizable(), point.realization().is_some());
        assert!(point.is_integral() || !point.is_realizable());
        assert_eq!(table(&integral.realization().unwrap().to_macaulay2()), integral);
    }
    check(500, property as fn(crate::Recipe, bool));
}

#[test]
fn tables_outside_the_cone_are_not_realizable() {
    // h¹ = (1, 1, 2) under one generator, a rising h¹ under none, and a negative h⁰.
    for entries in [
        &[(2, -2, 1), (1, -1, -1), (1, 1, -1), (1, 2, 2)][..],
        &[(1, 0, -1), (1, 1, 1)],
        &[(0, 0, -1)],
    ] {
        assert!(!differences(entries).is_realizable());
    }
}
