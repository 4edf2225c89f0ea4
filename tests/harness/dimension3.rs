use harness::algebra::{DecompositionOf, TableOf, Three};
use serde_json::{Value, json};

use crate::support::{Sandbox, window};

const PLANE: &str = "[a..f]; R/ideal\"abc,abe,acf,ade,adf,bcd,bdf,bef,cde,cef\"";

#[test]
fn the_projective_plane_needs_a_margin_in_characteristic_2() {
    let sandbox = Sandbox::new();
    for (field, margin) in [("QQ", 0), ("ZZ/2", 1)] {
        let case =
            sandbox.decompose(&format!("R = {field}{PLANE}"), "--format json").code(0).json();
        assert_eq!(
            (&case["in_cone"], &case["margin"], case.get("separator")),
            (&json!(true), &json!(margin), Some(&Value::Null))
        );
        let terms: DecompositionOf<Three> =
            serde_json::from_str(&case["decompositions"]["lp"].to_string()).unwrap();
        assert_eq!(json!(TableOf::from_terms(terms.terms()).unwrap()), case["differences"]);
    }
    let case = sandbox.run("decompose input --margin 0 --format json").code(1).json();
    assert!(
        case["in_cone"] == true && case["margin"].is_null() && case["separator"]["margin"] == 0
    );
    for format in ["text", "latex", "m2", "csv"] {
        assert!(
            !sandbox
                .run(&format!("decompose input --margin 0 --format {format}"))
                .code(1)
                .out
                .contains("outside the cone")
        );
    }
}

#[test]
fn every_form_of_a_table_reads_back() {
    let sandbox = Sandbox::new();
    let case =
        sandbox.decompose("R = QQ[x,y,z]; ideal(x^2,y^2,x*z)", "--format json").code(0).json();
    let text = sandbox.run("decompose input").says("module (ideal(x,y))^2").out;
    let table: Vec<&str> = text.lines().filter(|line| line.contains(" |")).collect();
    let [latex, m2] = ["latex", "m2"]
        .map(|format| sandbox.run(&format!("decompose input --format {format}")).out);
    for again in [table.join("\n"), latex, m2, case.to_string()] {
        assert_eq!(
            sandbox.decompose(&again, "--format json").code(0).json()["differences"],
            case["differences"]
        );
    }
}

#[test]
fn a_plugin_sees_dimension_3_only_when_that_is_asked_for() {
    let sandbox = Sandbox::new();
    let answer =
        r#"{"terms": [{"ray": "J", "power": 0, "truncation": 0, "twist": 0, "coefficient": "1"}]}"#;
    sandbox.write("p.sh", format!("while read -r line; do touch asked; echo '{answer}'; done"));
    let plugin = "--strategy-plugin 'p=sh p.sh'";
    sandbox.decompose("R = QQ[x,y,z]; R^1", plugin).code(0).says("p did not run");
    assert!(!sandbox.path("asked").exists());
    sandbox.run(&format!("decompose input --dim 3 {plugin}")).code(0).says("lp, p S");
    sandbox.run(&format!("run --dim 3 --seed 1 --n 8 --size 2 {plugin} --out a")).code(1);
    let failure = &sandbox.failures("a")[0];
    assert_eq!((window(failure), &failure["failure"]["check"]), (0, &json!("sum")));
    sandbox.shell(failure["reproduce"].as_str().unwrap()).code(1);
}

#[test]
fn without_the_truncated_b_a_counterexample_is_found_and_shrunk() {
    let sandbox = Sandbox::new();
    let run = "run --dim 3 --seed 1 --n 1500 --generator truncated --strict";
    sandbox.run(&format!("{run} --out all")).code(0);
    sandbox.run(&format!("{run} --without nB --out fewer")).code(1).says("candidates is refuted");
    let failures = sandbox.failures("fewer");
    // The narrowest truncated B has window 5.
    assert_eq!(failures.iter().map(window).min(), Some(5));
    for failure in failures {
        assert!(failure["input"].is_string() && failure["separator"]["functional"].is_array());
        assert!(window(&failure) <= failure["origin"]["window"].as_i64().unwrap());
        sandbox.shell(failure["reproduce"].as_str().unwrap()).code(1);
        sandbox.decompose(&failure.to_string(), "").code(0).says("*B_");
    }
}

#[test]
fn the_conjecture_counts_only_modules() {
    let sandbox = Sandbox::new();
    sandbox.write("p.sh", r#"while read -r line; do echo '{"differences": [[3, 0, -1]]}'; done"#);
    let summary = sandbox
        .run("run --dim 3 --n 4 --generator-plugin 'p=sh p.sh' --strict --format json")
        .code(0)
        .json();
    assert_eq!(
        (
            &summary["tables"]["conjectures"][0]["tested"],
            &summary["tables"]["generators"][0]["decomposed"]
        ),
        (&json!(0), &json!(0))
    );
}

#[test]
fn margins_are_recorded_and_can_be_searched() {
    let sandbox = Sandbox::new();
    let summary = sandbox
        .run("run --dim 3 --seed 1 --n 1000 --conjecture 'margin == 0' --out a --format json")
        .code(0)
        .json();
    let wide = sandbox.rows("a").iter().filter(|row| row.margin() == Some(1)).count();
    assert!(
        wide > 0
            && summary["tables"]["margins"][1]["cases"] == wide
            && summary["tables"]["conjectures"][1]["refuted"] == wide
    );
    sandbox.run("find a --where 'margin == 1'").code(0).says(&format!("{wide} of 1,000"));
    assert_eq!(sandbox.run("report a --format json").json(), summary);
    sandbox.run("run --margin 2").code(2).says("need --dim 3");
    sandbox.run("enumerate complexes --dim 2 --vertices 4").code(2).says("needs --dim 3");
}

#[test]
fn the_module_in_the_findings_needs_margin_2() {
    let sandbox = Sandbox::new();
    let page = std::fs::read_to_string(crate::support::source("docs/findings.md")).unwrap();
    let module = page.split("```macaulay2\n").nth(1).unwrap().split("```").next().unwrap();
    sandbox.write("module.m2", module);
    assert_eq!(sandbox.run("decompose module.m2 --format json").code(0).json()["margin"], 2);
    sandbox.run("decompose module.m2 --margin 1").code(1).says("separator");
}
