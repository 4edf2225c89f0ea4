//! Other ideals of a graph, and other fields.

use serde_json::{Value, json};

use crate::support::{PLANE, Sandbox, with_graphs};

fn measured(input: &str, expressions: &[&str]) -> Value {
    let sandbox = Sandbox::new();
    sandbox.write("input", input);
    let flags: String = expressions.iter().map(|text| format!(" --measure '{text}'")).collect();
    let line = sandbox.run(&format!("invariants input --format jsonl{flags}")).code(0).json();
    line["measures"].as_object().unwrap().values().cloned().collect()
}

#[test]
fn over_changes_the_field_of_any_monomial_module() {
    let both =
        ["(over(0, depth), over(2, depth), depth)", "apply(2..3, p -> over(p, regularity I))"];
    assert_eq!(measured(PLANE, &both), json!([["3", "2", "3"], ["4", "3"]]));
    let ideal =
        "S = ZZ/2[a..f]; ideal(a*b*c,a*b*e,a*c*f,a*d*e,a*d*f,b*c*d,b*d*f,b*e*f,c*d*e,c*e*f)";
    assert_eq!(measured(ideal, &both), json!([["4", "3", "3"], ["4", "3"]]));
    assert_eq!(measured("Dhc\n", &["over(2, over(3, girth G + depth))"]), json!(["7"]));
    assert_eq!(measured("R^2", &["over(5, pdim)"]), json!(["0"]));
    let sandbox = Sandbox::new();
    sandbox
        .decompose("R^1/ideal(x+y)", "--conjecture 'over(2, depth) == 1'")
        .says("given by monomials");
    sandbox
        .decompose(PLANE, "--conjecture 'over(2, isCM) == isCM'")
        .says("with isCM = true, over(2,isCM) = false");
}

#[test]
fn ideals_of_two_rings_are_not_mixed() {
    let sandbox = Sandbox::new();
    sandbox.write("path", "Bg\n");
    let initial = "initialBinomialEdgeIdeal G";
    for mixed in [
        format!("depth(S/{initial})"),
        format!("numgens(I + {initial})"),
        format!("I == {initial}"),
    ] {
        sandbox
            .run(&format!("invariants path --measure '{mixed}'"))
            .code(2)
            .says("one ring has 3 variables");
    }
    let own =
        sandbox.run(&format!("invariants path --measure 'pdim comodule {initial}' --format csv"));
    assert!(own.out.ends_with(",2,\n") && own.err.is_empty(), "{}", own.out);
    sandbox
        .run(&format!("invariants path --measure 'bettiTable comodule {initial}'"))
        .code(0)
        .says("Their Betti numbers, powers, primes and `isSequentiallyCM` may differ");
}

#[test]
fn the_zero_ideal_and_the_unit_ideal_have_their_values() {
    let words = [
        "ass I",
        "bigHeight I",
        "vNumber I",
        "fVector I",
        "integralClosure I == I",
        "numgens squarefreePower(I,10^9)",
    ];
    assert_eq!(
        measured("S = QQ[a,b,c]; S^1", &words),
        json!([[[]], "0", "0", ["1", "3", "3", "1"], true, "0"])
    );
    assert_eq!(
        measured("S = QQ[a,b,c]; S^1/ideal 1_S", &words),
        json!([[], null, null, null, true, "1"])
    );
}

#[test]
fn find_knows_the_measures_by_name() {
    let sandbox = Sandbox::new();
    sandbox.write("graphs", "Bw\nDhc\nCs\n");
    let measures =
        "--measure 'square: sum(2..2, s -> depth(S/I^s))' --measure 'girth G' --measure 'depth: 7'";
    for keep in ["rows", "terms"] {
        sandbox.run(&format!("run --from graphs {measures} --keep {keep} --out {keep}")).code(0);
        for (condition, count) in [
            ("square > 0", 2),
            ("any(5..5, n -> square == n - 3)", 1),
            ("measure(\"measure-2\") > 3", 2),
            ("depth < measure(\"depth\")", 3),
        ] {
            sandbox
                .run(&format!("find {keep} --where '{condition}'"))
                .code(0)
                .says(&format!("{count} of 3 cases"));
        }
    }
    sandbox.run("find rows --where 'sqare > 0'").code(2).says("did you mean `square`");
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_resolves_binomial_edge_ideals_to_the_same_invariants() {
    let sandbox = with_graphs();
    let quotient = "comodule initialBinomialEdgeIdeal G";
    let invariants = format!(
        "(pdim {quotient}, regularity {quotient}, dim {quotient}, multiplicity {quotient})"
    );
    let flags = format!("--measure '(#vertices G, edges G, {invariants})' --characteristic 101");
    let lines =
        sandbox.run(&format!("invariants graphs {flags} --format jsonl")).code(0).json_lines();
    let listed: Value = lines.iter().map(|line| line["measures"]["measure-1"].clone()).collect();
    let listed = listed.to_string().replace('[', "{").replace(']', "}").replace('"', "");
    sandbox.write(
        "check.m2",
        format!(
            "print number({listed}, case -> (n := case#0; T := ZZ/101[Variables => 2 * n];
                 J := ideal apply(case#1, e -> T_(e#0) * T_(n + e#1) - T_(e#1) * T_(n + e#0)); B := betti res J;
                 {{pdim B, regularity B, dim J, degree J}} == case#2))"
        ),
    );
    assert_eq!(sandbox.shell("M2 --script check.m2").code(0).out, "155\n");
}
