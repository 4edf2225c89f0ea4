//! No verdict says more than was tested.

use harness::Generator;
use harness::algebra::{Any, Field};
use harness::generators::enumerators::{AllGraphs, AllHigherComplexes};

use crate::support::Sandbox;

#[test]
fn an_enumeration_counts_what_it_leaves_out() {
    let sandbox = Sandbox::new();
    let output = sandbox.run("enumerate graphs --dim 3 --vertices 7..7 --format json").code(0);
    let summary = output.says("Left out: 258 of 1,043 objects").says("every value up to 7").json();
    assert_eq!((&summary["cases"], &summary["left_out"]), (&785.into(), &258.into()));
    sandbox
        .run("enumerate complexes --dim 3 --vertices 4")
        .code(0)
        .says("Left out: 1 of 123 objects");
    for vertices in 0..=6 {
        let graphs = AllGraphs::new(vertices + 1, 1, 8, Field::RATIONALS).unwrap();
        assert_eq!(Generator::<Any>::left_out(&graphs), 0);
        assert_eq!(AllHigherComplexes::new(vertices, 8, Field::RATIONALS).unwrap().left_out(), 0);
    }
}

#[test]
fn only_independent_finite_sums_are_compared() {
    let sandbox = Sandbox::new();
    let summary = sandbox.run("run --dim 5 --n 2000 --seed 1 --out a --format json").code(0).json();
    let rows = sandbox.rows("a");
    let exact = rows.iter().filter(|row| row.answers.iter().all(|answer| answer.is_exact()));
    let (shared, own): (Vec<_>, Vec<_>) = exact
        .partition(|row| row.details.as_ref().is_some_and(|details| details.uses_chain.is_some()));
    assert!(!shared.is_empty());
    let all = summary["tables"]["agreement"].as_array().unwrap().last().unwrap();
    assert_eq!(all["independent_agree_of"], own.len());
    assert!(all["agree_of"].as_u64().unwrap() > (own.len() + shared.len()) as u64);
    let text = sandbox
        .run("report a")
        .says("compared only if they are independent")
        .says("% of 2,000")
        .out;
    assert!(!text.contains("answers differ"));
}

#[test]
fn an_empty_statement_is_not_tested() {
    let sandbox = Sandbox::new();
    let run = |statement: &str| {
        sandbox.run(&format!("run --n 50 --seed 1 --strict --conjecture '{statement}'"))
    };
    run("all(0..3, n -> if dim > 9 then false)").code(1).says("never tested: it was empty");
    run("not any(0..1, i -> any(0..3, n -> if dim > 9 then true))").code(1).says("never tested");
    run("all(0..3, n -> if dim > 1 then true)").code(0).says("was empty on");
    assert!(!run("window >= 0 and all(1..0, n -> false)").code(0).out.contains("empty"));
    let answer =
        sandbox.decompose("R^1", "--conjecture 'e: all(1..0, n -> false)' --strict --format json");
    assert_eq!(answer.code(1).json()["conjectures"]["e"], true);
}

#[test]
fn a_search_that_finds_nothing_refutes_nothing() {
    let output =
        Sandbox::new().run("run --dim 5 --generator rays --n 200 --seed 1 --conjecture isFinite");
    let text = output.code(0).says("no finite sum was found there").out;
    assert!(!text.contains("refuted") && !text.contains("counterexample"), "{text}");
}

#[test]
fn conjectures_are_refuted_and_checks_fail() {
    let sandbox = Sandbox::new();
    assert!(
        !sandbox
            .decompose("R^1", "--conjecture 'depth == 0'")
            .code(0)
            .says("REFUTED:")
            .out
            .contains("FAILED")
    );
    sandbox.write("corpus/a.m2", "R^1");
    sandbox.write("corpus/b.m2", "QQ[x,y,z]");
    let output = sandbox.run("run --n 0 --corpus corpus --conjecture 'depth == 0'").code(0);
    assert!(
        !output
            .says("No check failed")
            .says("Left out of the corpus: 1 input")
            .out
            .contains("passed")
    );
}

#[test]
fn an_answer_says_what_is_known_and_over_which_ring() {
    let sandbox = Sandbox::new();
    let curve = "R = QQ[a..e]; R/ideal(a,b,c^2)";
    sandbox.decompose(curve, "").says("over R = k[x,y]");
    sandbox.decompose(curve, "--format latex").says("R = k[x,y]");
    sandbox.decompose(curve, "--format latex --fragment").says("R = k[x,y]");
    sandbox.decompose("QQ[a..d]", "--dim 2").code(2).says("above --dim 2");
    let ideal = "R = QQ[a..d]; ideal(a^2,b^2)";
    sandbox.decompose(ideal, "--strategy chain").says("in the cone, as it is that of a module");
    assert!(
        sandbox.run("decompose input --strategy chain --format json").json()["in_cone"].is_null()
    );
    sandbox.run("run --n 10").says("proved by us, unrefereed");
    sandbox.run("list").says("Theorem 3.1 of the paper");

    let greedy = sandbox
        .decompose("R = QQ[x,y,z]; ideal(x^2,y^2)", "--strategy greedy --margin 3 --format json");
    assert!(greedy.json()["decompositions"].as_object().unwrap().keys().eq(["greedy"]));
}
