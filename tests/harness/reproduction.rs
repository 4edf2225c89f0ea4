//! What is printed with a counterexample is about that very case, and null is not taken for false.

use serde_json::{Value, json};

use crate::support::{PLANE, Sandbox};

#[test]
fn the_printed_command_refutes_the_conjecture_in_every_setting() {
    let sandbox = Sandbox::new();
    sandbox.write("graphs", "Bw\nDhc\n");
    // Outside the cone, which only dimension 2 knows without a strategy.
    sandbox.write(
        "table",
        r#"{"differences": [[2, 0, "1"], [2, -3, "1"], [1, 5, "-1"], [1, 6, "1"]]}"#,
    );
    sandbox.write("plane", PLANE);
    let mut runs = vec![
        "--from table --strategy none --conjecture 'depth > 5'".to_owned(),
        "--from plane --characteristic 2 --dim 3 --margin 0 --strategy greedy --conjecture isFinite"
            .to_owned(),
    ];
    for dim in ["", "--dim 2", "--dim 3", "--dim 5"] {
        for (strategy, conjecture) in [("none", "depth > dim"), ("all", "distinct > 5")] {
            runs.push(format!(
                "--from graphs {dim} --strategy {strategy} --conjecture '{conjecture}'"
            ));
        }
    }
    for (number, run) in runs.iter().enumerate() {
        sandbox.run(&format!("run {run} --out r{number}"));
        let mut failures = sandbox.failures(&format!("r{number}"));
        failures.retain(|failure| failure["failure"]["check"] == "conjecture-1");
        assert!(!failures.is_empty(), "{run}");
        for failure in failures {
            let command = failure["reproduce"].as_str().unwrap();
            let again = sandbox.shell(&format!("{command} --format json")).code(1).json();
            let findings = again["findings"].as_array().unwrap();
            assert!(findings.contains(&failure["failure"]), "{run}\n{again}");
        }
    }
}

#[test]
fn the_script_and_the_saved_case_of_a_shrunk_graph_are_its_own() {
    let sandbox = Sandbox::new();
    sandbox
        .shell("echo Dhc | harness run --from - --strategy none --conjecture 'pdim > 3' --out a")
        .says("with 1 vertex")
        .says("It has pdim = 0.")
        .says("M2 --script a/macaulay2/conjecture-1.0.shrunk.m2");
    sandbox
        .run("decompose a/failures/conjecture-1.0.json --measure pdim")
        .says("R = QQ[x_1..x_1]; R^1 Table")
        .says("pdim = 0");
    sandbox
        .decompose("R = ZZ/2[x_1..x_1]; R^1/ideal(x_1^3)", "--measure pdim")
        .code(0)
        .says("pdim = 1");
    let moved = json!({"input": "R = QQ[x,y];\nmodule ideal(x,y)\n", "ring_variables": 4, "differences": [[1, 0, 1], [2, -2, 1]]});
    sandbox
        .decompose(&moved.to_string(), "--measure pdim")
        .says("The case and its pdim are over 4 variables")
        .says("pdim = 3");
}

#[test]
fn a_shrunk_quotient_keeps_its_ring_and_its_field() {
    let sandbox = Sandbox::new();
    sandbox.write("ideal.m2", "R = ZZ/2[a..e]; R^1/ideal(a^2, a*b)");
    sandbox
        .run("run --from ideal.m2 --strategy none --conjecture 'pdim > 2' --out a")
        .says("pdim = 0")
        .says("module: R = ZZ/2[x_1..x_1]; R^1 ");
    let command = sandbox.failures("a")[0]["reproduce"].as_str().unwrap().to_owned();
    sandbox.shell(&command).code(1).says("R = ZZ/2[x_1..x_1];").says("pdim = 0");
}

#[test]
fn advice_keeps_the_command_and_its_questions() {
    let sandbox = Sandbox::new();
    sandbox.write("curve.m2", "S = QQ[a..d]; S/monomialCurveIdeal(S, {1,3,4})");
    sandbox
        .run("invariants curve.m2 --measure 'h(1,1)' --limit=2 --jobs 1")
        .code(2)
        .says("invariants curve.m2 --measure 'h(1,1)' --limit=2 --macaulay2");
}

#[test]
fn a_line_of_invariants_was_computed_over_its_field() {
    let script = "echo Bw | harness invariants - --characteristic 2 --format jsonl | harness run --from - --strict --characteristic";
    Sandbox::new().shell(&format!("{script} 2")).code(0);
    Sandbox::new().shell(&format!("{script} 3")).code(1).says("was not used");
}

#[test]
fn distinct_is_null_where_no_strategy_ran() {
    let sandbox = Sandbox::new();
    sandbox.write("graph", "Bw\n");
    let question = "graph --strategy none --conjecture 'distinct > 0'";
    sandbox
        .run(&format!("run --from {question} --out a"))
        .says("never tested: `distinct` is null under --strategy none");
    let answer = sandbox.run(&format!("decompose {question} --format json")).json();
    assert_eq!(answer["conjectures"], json!({"conjecture-1": Value::Null}));
    sandbox
        .run("find a --where 'distinct == 0'")
        .says("0 of 1 cases match")
        .says("null, and not false, on 1 case: the run had --strategy none");
    let line = sandbox.run("invariants graph --measure distinct --format jsonl").json();
    assert_eq!(line["measures"]["measure-1"], "1");
}

#[test]
fn find_says_on_how_many_cases_the_condition_was_null() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "list",
        "{\"graph6\": \"Cr\"}\n{\"input\": \"R^1/ideal(x*y)\"}\n{\"input\": \"R^1\"}\n",
    );
    sandbox.run("run --from list --out a").code(0);
    for format in ["", "--format jsonl", "--count-by dim"] {
        sandbox
            .run(&format!("find a --where 'isChordal G' {format}"))
            .says("0 of 3 cases match")
            .says("null, and not false, on 2 cases: `G` was missing");
    }
    assert!(!sandbox.run("find a --where 'dim > 5'").out.contains("null"));
}
