//! The rays, the inequalities and the chain of any dimension.

use lct_algebra::{
    Any, AnyRay, Chain, DecompositionOf, Degree, Inequality, Int, Quantity, Rational, Rho, Roots,
    TableOf, TermOf, Three, fraction,
};
use serde_json::{Value, json};

use crate::{Dice, read_any};

type Table = TableOf<Any>;

fn table(differences: &Value) -> Table {
    read_any(&json!({"differences": differences}).to_string()).table().clone()
}

fn rho(roots: &[Degree], base: usize) -> AnyRay {
    AnyRay::Rho(Rho::new(Roots::new(roots.iter().copied()).unwrap(), base).unwrap())
}

fn ray_table(ray: AnyRay) -> Table {
    Table::sum_of(&[TermOf::new(fraction(1, 1), ray)]).unwrap()
}

fn sum(chain: Chain) -> DecompositionOf<Any> {
    let Chain::Sum(sum) = chain else { panic!("{chain:?}") };
    sum
}

fn at_floor(table: &Table, floor: Degree) -> DecompositionOf<Any> {
    sum(Chain::of(table, (table.lowest() - floor) as u32).unwrap())
}

fn random_roots(dice: &mut Dice, count: usize) -> Vec<Degree> {
    let mut root = dice.below(5) as Degree;
    let mut next = |_| {
        root -= 1 + [0, 0, 1, 2][dice.below(4)];
        root
    };
    (0..count).map(&mut next).collect()
}

/// A positive sum of rays; with `noise`, one difference is then changed.
fn random_table(dice: &mut Dice, dimension: usize, noise: bool) -> Table {
    let term = |dice: &mut Dice, count: usize| {
        TermOf::new(
            fraction(1 + dice.below(3), 1 + dice.below(2)),
            rho(&random_roots(dice, count), 1 + dice.below(count)),
        )
    };
    let mut terms = vec![term(dice, dimension)];
    for _ in 0..dice.below(4) {
        let count = 1 + dice.below(dimension);
        terms.push(term(dice, count));
    }
    let table = Table::sum_of(&terms).unwrap();
    let (column, degree) =
        (1 + dice.below(dimension - 1), table.lowest() + dice.below(table.width() + 1) as Degree);
    let change = [
        (column, degree, fraction(i32::from(noise), 1)),
        (column, degree - 1, fraction(-i32::from(noise), 1)),
    ];
    Table::from_differences(table.differences().chain(change)).unwrap()
}

#[test]
fn tables_and_chains_are_those_of_the_reference() {
    let mut native = 0;
    for line in include_str!("../data/any-dimension.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let expected = table(&case["differences"]);
        if ["monomial", "simplicial"].contains(&case["family"].as_str().unwrap()) {
            let own = read_any(case["input"].as_str().unwrap());
            assert_eq!(own.table(), &expected, "{line}");
            assert_eq!(read_any(&own.plain_input().unwrap()).table(), &expected, "{line}");
            native += 1;
        }
        let chain = at_floor(&expected, expected.lowest() - 3);
        assert_eq!(json!(chain.floor()), case["floor"]);
        let terms = chain.terms().iter().filter_map(|term| Some(json!({"roots": term.ray.rho()?.roots()[..], "coefficient": term.coefficient.to_string()})));
        assert_eq!(terms.collect::<Value>(), case["chain"], "{line}");
        assert_eq!(
            chain.floor().is_none(),
            Table::sum_of(chain.terms()).unwrap() == expected,
            "{line}"
        );
        assert_eq!(read_any(&expected.to_string()).table(), &expected);
    }
    assert_eq!(native, 72);
}

#[test]
fn known_chains() {
    let plane = "R = ZZ/2[a..f]; R/ideal\"abc,abe,acf,ade,adf,bcd,bdf,bef,cde,cef\"";
    for (source, floor, expected) in [
        (
            "R = QQ[a..h]; R/intersect(ideal(a..d), ideal(e..h))",
            -7,
            "sigma(1,-1,-2,-3) + sigma(0,-1,-2,-3)",
        ),
        (
            plane,
            -5,
            "sigma(3,2,1) + 3 sigma(2,1,0) + 2 sigma(2,1,-1) + 3 sigma(1,0,-1) + sigma(0,-1,-2)",
        ),
        ("R = QQ[x,y,z]; ideal(x,y)", -3, "2/3 sigma(1,0,-2) + 1/3 sigma(1,0,-3) + 1/3 sigma(1,0)"),
        (
            "R = QQ[a..d]; intersect(ideal(a,b), ideal(c,d))",
            -4,
            "2/5 sigma(2,1,-1,-3) + 3/5 sigma(2,1,-1,-4) + 4/5 sigma(2,1,-1)",
        ),
    ] {
        assert_eq!(at_floor(read_any(source).table(), floor).to_string(), expected);
    }
}

#[test]
fn sigma_has_the_entries_of_its_definition() {
    let mut dice = Dice::new(1);
    for count in (1..=7).cycle().take(100) {
        let roots = random_roots(&mut dice, count);
        let table = ray_table(rho(&roots, count));
        for (i, j) in (0..=count).flat_map(|i| (-30..8).map(move |j| (i, j))) {
            let is_between = i > 0 && j < roots[i - 1] && roots.get(i).is_none_or(|&next| next < j);
            let p = (1..count).fold(fraction(1, 1), |p, k| p * fraction((j - roots[k]).abs(), k));
            assert_eq!(
                table.entry(i, j.into()),
                if is_between { p } else { fraction(0, 1) },
                "{roots:?}"
            );
        }
    }
}

#[test]
fn a_ray_has_one_name_and_is_the_table_of_its_ideal() {
    let mut dice = Dice::new(2);
    for count in (1..=5).cycle().take(60) {
        let roots = random_roots(&mut dice, count);
        let rays: Vec<AnyRay> = (1..=count + 1).map(|base| rho(&roots, base)).collect();
        for pair in rays.windows(2) {
            assert_eq!(
                pair[0] == pair[1],
                ray_table(pair[0].clone()) == ray_table(pair[1].clone()),
                "{roots:?}"
            );
        }
        let (multiple, code) = rays[0].to_macaulay2(5);
        assert!(multiple.is_one());
        assert_eq!(
            read_any(&format!("S = QQ[x_1..x_5]; {code}")).table(),
            &ray_table(rays[0].clone()),
            "{code}"
        );
        for ray in rays.into_iter().filter(|_| count <= 3) {
            let candidates =
                DecompositionOf::<Any>::new(vec![TermOf::new(fraction(1, 1), ray.clone())])
                    .in_dimension::<Three>()
                    .unwrap();
            assert_eq!(
                TableOf::from_terms(candidates.terms()).unwrap().in_dimension(),
                Ok(ray_table(ray))
            );
        }
    }
    assert_eq!(rho(&[7, 3, 1, -2], 2).to_string(), "rho(7,3,1,-2;1)");
}

/// Theorem 1 word for word, on whole tables. `None` at a negative coefficient.
fn plain_chain(table: &Table, floor: Degree) -> Option<Vec<TermOf<Any>>> {
    let (mut left, mut terms) = (table.clone(), Vec::new());
    let top = table.regularity().unwrap();
    let mut z: Vec<Degree> = (0..table.last_column() as Degree).map(|i| top - i).collect();
    // The difference of order e − 1 of the Hilbert polynomial, far above the window.
    let leading = |table: &Table, e: usize| -> Rational {
        let hilbert = |j: Degree| Inequality::functional(1, vec![j]).unwrap().value(table);
        let mut values: Vec<Rational> = (0..e as Degree).map(|k| hilbert(100 + k)).collect();
        while values.len() > 1 {
            values = values.windows(2).map(|pair| &pair[1] - &pair[0]).collect();
        }
        values.remove(0)
    };
    while !z.is_empty() {
        let (e, ray) = (z.len(), rho(&z, z.len()));
        let sigma = ray_table(ray.clone());
        let ratio = |i: usize| match z[i - 1] {
            root if i == e && root == floor => leading(&left, e) / leading(&sigma, e),
            root => left.entry(i, (root - 1).into()) / sigma.entry(i, (root - 1).into()),
        };
        let corners = (1..=e).rev().filter(|&i| i == e || z[i - 1] - 1 > z[i]);
        let (i, c) = corners.map(|i| (i, ratio(i))).min_by(|a, b| a.1.cmp(&b.1)).unwrap();
        if c.numer().is_negative() {
            return None;
        }
        left = Table::from_differences(
            left.differences().chain(sigma.scale(&-&c).unwrap().differences()),
        )
        .unwrap();
        terms.extend((!c.numer().is_zero()).then(|| TermOf::new(c, ray)));
        if i == e && z[e - 1] == floor {
            z.pop();
        } else {
            z[i - 1] -= 1;
        }
    }
    Some(terms)
}

#[test]
fn the_chain_is_its_plain_form_or_a_negative_inequality() {
    let (mut dice, mut outside) = (Dice::new(3), 0);
    for round in 0..300 {
        let (table, margin) =
            (random_table(&mut dice, 2 + round % 5, round % 2 == 1), dice.below(3) as u32);
        match Chain::of(&table, margin).unwrap() {
            Chain::Sum(sum) => {
                assert_eq!(
                    Some(sum.terms()),
                    plain_chain(&table, table.lowest() - margin as Degree).as_deref()
                );
                assert_eq!(sum.floor().is_none(), Table::sum_of(sum.terms()).unwrap() == table);
            }
            Chain::Outside(inequality) => {
                let value = inequality.value(&table);
                assert!(round % 2 == 1 && value.numer().is_negative(), "{inequality}");
                let written = inequality.written_out(table.last_column()).into_iter().map(
                    |(weight, quantity, degree)| match quantity {
                        Quantity::Entry(i) => weight * table.entry(i, degree.into()),
                        _ => {
                            weight * Inequality::functional(1, vec![degree]).unwrap().value(&table)
                        }
                    },
                );
                assert_eq!(written.sum::<Rational>(), value);
                outside += usize::from(!inequality.is_entry());
            }
        }
    }
    assert!(outside > 20);
}

/// The factors make a word overflow late, early, and before the first step.
#[test]
fn a_multiple_of_a_table_has_that_multiple_of_its_chain() {
    let mut dice = Dice::new(11);
    for round in 0..120 {
        let table = random_table(&mut dice, 3 + round % 3, round % 2 == 1);
        for bits in [40, 48, 52, 56, 60, 64] {
            let factor = fraction((1_i128 << bits) - 1, 1);
            let expected = match Chain::best(&table, 2).unwrap() {
                Chain::Sum(sum) => {
                    let term = |term: &TermOf<Any>| {
                        TermOf::new(&term.coefficient * &factor, term.ray.clone())
                    };
                    let terms = DecompositionOf::new(sum.terms().iter().map(term).collect());
                    Chain::Sum(sum.floor().into_iter().fold(terms, DecompositionOf::with_floor))
                }
                outside => outside,
            };
            assert_eq!(Chain::best(&table.scale(&factor).unwrap(), 2).unwrap(), expected);
        }
    }
}

#[test]
fn no_inequality_is_negative_on_a_module() {
    let mut dice = Dice::new(4);
    for line in include_str!("../data/any-dimension.jsonl").lines() {
        let table = table(&serde_json::from_str::<Value>(line).unwrap()["differences"]);
        for count in 1..=9 {
            let inequality = Inequality::functional(
                1 + dice.below(count),
                random_roots(&mut dice, count).iter().map(|j| j + 3).collect(),
            )
            .unwrap();
            assert!(!inequality.value(&table).numer().is_negative(), "{inequality} {line}");
        }
    }
}

#[test]
fn the_finite_algorithm_decides_dimension_3() {
    let (mut dice, mut outside) = (Dice::new(5), 0);
    for round in 0..600 {
        let table = random_table(&mut dice, 3, round % 2 == 1);
        match Chain::finite(&table).unwrap() {
            Chain::Sum(sum) => {
                assert!(
                    sum.floor().is_none()
                        && sum.terms().iter().all(|term| term.coefficient.numer().is_positive())
                );
                assert_eq!(Table::sum_of(sum.terms()).unwrap(), table);
            }
            Chain::Outside(inequality) => {
                assert!(round % 2 == 1 && inequality.value(&table).numer().is_negative());
                outside += 1;
            }
        }
    }
    assert!((50..300).contains(&outside));
}

#[test]
fn no_margin_is_enough_for_the_finite_algorithm() {
    let t = |m: i64| {
        table(&json!([
            [3, -3, (m + 2) * (m + 3)],
            [2, 0, 2 * m * (m + 2)],
            [2, -1, -m * (m + 5)],
            [2, -2, -m * (m - 1)]
        ]))
    };
    assert_eq!(
        sum(Chain::finite(&t(2)).unwrap()).to_string(),
        "10 sigma(2,1,-2) + 4 sigma(2,1,-3) + 6 rho(0,-1,-4;1)"
    );
    let far = sum(Chain::finite(&t(100)).unwrap());
    assert_eq!(far.terms().last(), Some(&TermOf::new(Int::from(6).into(), rho(&[0, -1, -102], 1))));
    assert!(
        Chain::finite(&t(1_000_000)).unwrap_err().to_string().contains("past the limit of 2000")
    );
}

#[test]
fn an_entry_that_is_negative_only_far_down_is_found() {
    let table = table(&json!([[5, 0, 1], [2, 0, 1000], [2, -1, -1001]]));
    let Ok(Chain::Outside(entry)) = Chain::of(&table, 3) else { panic!() };
    assert!(
        entry.is_entry() && entry.degrees()[0] < -1000 && entry.value(&table).numer().is_negative()
    );
}
