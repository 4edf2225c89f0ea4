//! Known decompositions, and each tuned algorithm against a plain form of it.

use lct_algebra::{
    Case, Decomposition, Degree, Facet, Int, Rational, Ray, Table, Term, fraction, text,
};
use lct_strategies::{FacetAlgorithm, FacetAsPrinted, Greedy, ModuleProof, NoAnswer, Strategy};
use quickcheck::{Gen, QuickCheck, Testable};

const EXAMPLE: &str = "coker matrix{{x^3,x^2*y^2,x^4*y^2},{x^2*y,x^3*y+x*y^3,x^4*y^2+x^2*y^4},\
    {x^3+y^3,x^4,x^3*y^3},{x^3,2*x^2*y^2,x^5*y},{y^3,y^4,x^6}}";

fn check(tests: u64, property: impl Testable) {
    QuickCheck::new().rng(Gen::from_size_and_seed(10, 513)).tests(tests).quickcheck(property);
}

fn case(source: &str) -> Case {
    text::read(source).unwrap().case
}

fn answer(strategy: &dyn Strategy, source: &str) -> String {
    strategy.decompose(&case(source)).unwrap().to_string()
}

fn sum(decomposition: &Decomposition) -> Table {
    Table::from_terms(decomposition.terms()).unwrap()
}

#[test]
fn known_values() {
    for strategy in [&Greedy as &dyn Strategy, &FacetAlgorithm] {
        assert_eq!(answer(strategy, "ideal(x^2,y^2)"), "2/3 m^2 + 1/3 m^3");
        assert_eq!(answer(strategy, "module ideal(x^2,y^2) ++ R^{-2}"), "m^2 + m(-2)");
        // Every exponent is one lower than in the paper.
        let expected = "3/7 m^6(6) + 4/7 m^7(6) + 1/2 m^7(5) + 5/18 m^8(5) + 11/90 m^9(5) + 1/10 m^10(5) + 2 k[x]";
        assert_eq!(answer(strategy, EXAMPLE), expected);
    }
    assert_eq!(answer(&ModuleProof, "ideal(x^2,y^2)"), "2/3 m^2 + 1/3 m^3");
    assert_eq!(
        answer(&ModuleProof, "module ideal(x^2,y^2) ++ R^{-2}"),
        "2/3 m^2 + 1/3 m^3 + R(-2)"
    );
    assert_eq!(
        answer(&ModuleProof, "coker map(R^{3:-2},,{{y^2},{-x^2},{x^2+y^2}})"),
        "2/3 m^2 + 1/3 m^3 + R(-2)"
    );
}

#[test]
fn erratum_algorithm_6_8_is_wrong_as_printed() {
    assert_eq!(answer(&FacetAsPrinted, "R^1 ++ module ideal(x,y)"), "m");
    assert_eq!(answer(&FacetAlgorithm, "R^1 ++ module ideal(x,y)"), "R + m");
    assert_ne!(sum(&FacetAsPrinted.decompose(&case(EXAMPLE)).unwrap()), *case(EXAMPLE).table());
}

#[test]
fn the_module_strategy_skips_what_it_cannot_see() {
    for source in ["n,h1\n0,1", "QQ[a,b,c]/(a*b*c)"] {
        assert!(matches!(ModuleProof.decompose(&case(source)), Err(NoAnswer::Skipped(_))));
    }
    assert_eq!(sum(&ModuleProof.decompose(&case(EXAMPLE)).unwrap()), *case(EXAMPLE).table());
}

type Recipe = Vec<(u8, u8, u8)>;

fn point(recipe: &Recipe) -> Table {
    let term = |&(shape, twist, size): &(u8, u8, u8)| {
        let twist = Degree::from(twist % 5);
        let ray = match shape % 8 {
            6 => Ray::field(twist),
            7 => Ray::line(twist),
            power => Ray::maximal(power.into(), twist),
        };
        Term::new(fraction(1 + i32::from(size % 3), 1 + i32::from(size / 100)), ray)
    };
    Table::from_terms(&recipe.iter().map(term).collect::<Vec<_>>()).unwrap()
}

/// A table from which terms are subtracted one at a time.
struct Plain {
    rest: Table,
    terms: Vec<Term>,
}

impl Plain {
    fn entry(&self, column: usize, degree: Degree) -> Rational {
        self.rest
            .differences()
            .find(|entry| (entry.0, entry.1) == (column, degree))
            .map_or(fraction(0, 1), |entry| entry.2)
    }

    fn subtract(&mut self, coefficient: Rational, ray: Ray) {
        if !coefficient.numer().is_zero() {
            let taken = Table::from_terms(&[Term::new(-&coefficient, ray)]).unwrap();
            self.rest = Table::from_differences(self.rest.differences().chain(taken.differences()))
                .unwrap();
            self.terms.push(Term::new(coefficient, ray));
        }
    }

    fn finish(mut self, window: &Table) -> Decomposition {
        for n in window.lowest()..=window.highest() {
            self.subtract(self.entry(0, n), Ray::field(-n));
            self.subtract(self.entry(1, n), Ray::line(-n - 1));
        }
        Decomposition::new(self.terms)
    }
}

/// Algorithm 5.13 as printed: one generator at a time, on an integer table.
fn plain_greedy(table: &Table) -> Decomposition {
    let mut plain = Plain { rest: table.clone(), terms: Vec::new() };
    while let Some(a) =
        plain.rest.differences().filter(|entry| entry.0 == 2).map(|entry| entry.1 + 2).max()
    {
        let h1 = |n: Degree| Facet::Pi { n: 0, s: n }.value(&plain.rest);
        let mut k: Vec<Rational> =
            (a..=table.highest().max(a)).map(|n| h1(n).min(fraction(n - a + 1, 1))).collect();
        plain.subtract(fraction(1, 1) - &k[0], Ray::ring(-a));
        // Algorithm 5.1.
        while let Some(top) = k.pop() {
            let r = top / Int::from(k.len() + 1);
            (1..).zip(&mut k).for_each(|(i, entry)| *entry = &*entry - &r * Int::from(i));
            plain.subtract(r, Ray::maximal(k.len() as u32 + 1, -a));
        }
    }
    plain.finish(table)
}

/// Algorithm 6.8, with every facet evaluated from its definition at every step.
fn plain_facet(table: &Table, mended: bool) -> Decomposition {
    let (mut plain, lo) = (Plain { rest: table.clone(), terms: Vec::new() }, table.lowest());
    plain.subtract(plain.entry(2, table.highest()), Ray::ring(-table.highest() - 2));
    'window: for w in (1..=table.width() as Degree).rev() {
        plain.subtract(plain.entry(2, lo + w - 1), Ray::ring(-lo - w - 1));
        for k in 1.. {
            let done = plain.entry(1, lo + w).numer().is_zero();
            if k == w && !(mended && done) {
                break 'window;
            } else if done {
                continue 'window;
            }
            let mut m = plain.entry(2, lo + w - 1 - k);
            for s in w + 1 - k..=w {
                for n in 0..=(k - 2).min(w - s - 1).max(0) {
                    m = m.min(
                        Facet::Pi { n: n as u32, s: lo + s }.value(&plain.rest)
                            / Int::from(s - w + k),
                    );
                }
            }
            plain.subtract(m, Ray::maximal(k as u32, -lo - w + k - 1));
        }
    }
    plain.finish(table)
}

fn decompose(strategy: &dyn Strategy, table: &Table) -> Decomposition {
    strategy.decompose(&Case::from_table(table.clone())).unwrap()
}

/// Factors that put the entries below, across and far past the end of a machine word.
fn factor(choice: u8) -> Rational {
    let size = Int::from(
        (1_i128 << [0, 52, 57, 60, 63, 100][usize::from(choice % 6)]) + i128::from(choice / 6),
    );
    if choice < 200 { size.into() } else { fraction(1, size) }
}

#[test]
fn greedy_matches_one_generator_at_a_time() {
    fn property(recipe: Recipe) {
        let table =
            point(&recipe.iter().map(|&(shape, twist, size)| (shape, twist, size % 100)).collect());
        assert_eq!(decompose(&Greedy, &table), plain_greedy(&table));
    }
    check(300, property as fn(Recipe));
}

#[test]
fn facet_matches_its_plain_form_on_small_and_big_numbers() {
    fn property(recipe: Recipe, choice: u8) {
        let table = point(&recipe).scale(&factor(choice)).unwrap();
        assert_eq!(decompose(&FacetAlgorithm, &table), plain_facet(&table, true));
        assert_eq!(decompose(&FacetAsPrinted, &table), plain_facet(&table, false));
    }
    check(300, property as fn(Recipe, u8));
}

#[test]
fn answers_are_valid_and_commute_with_twists_and_scaling() {
    fn property(recipe: Recipe, choice: u8, twist: i16) {
        let (table, factor, twist) = (point(&recipe), factor(choice), Degree::from(twist));
        for strategy in [&Greedy as &dyn Strategy, &FacetAlgorithm] {
            let answer = decompose(strategy, &table);
            assert_eq!(sum(&answer), table);
            assert!(answer.terms().iter().all(|term| term.coefficient.numer().is_positive()));
            let moved = decompose(strategy, &table.scale(&factor).unwrap().twist(twist).unwrap());
            let shape = |term: &Term| (term.ray.family(), term.ray.power());
            assert_eq!(moved.terms().len(), answer.terms().len());
            for (new, old) in moved.terms().iter().zip(answer.terms()) {
                assert_eq!(
                    (shape(new), new.ray.twist(), &new.coefficient),
                    (shape(old), old.ray.twist() + twist, &(&old.coefficient * &factor))
                );
            }
        }
    }
    check(1000, property as fn(Recipe, u8, i16));
}
