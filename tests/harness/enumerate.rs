use serde_json::json;

use crate::support::Sandbox;

#[test]
fn counts() {
    let sandbox = Sandbox::new();
    for (space, count) in [
        ("columns --length 20", "64"),
        ("ideals --colength 20", "627"),
        ("ideals --colength 1..4", "11"),
        ("ideals --colength 500", "2300165032574323995027"),
        ("modules --rank 2 --colength 3 --spread 1", "6"),
        ("lattice --window 2 --max 2", "864"),
    ] {
        assert_eq!(
            sandbox.run(&format!("enumerate {space} --count")).code(0).out,
            format!("{count}\n")
        );
    }
    assert!(sandbox.list(".").is_empty());
}

#[test]
fn an_enumeration_is_a_run_with_exact_shares() {
    let sandbox = Sandbox::new();
    let summary =
        sandbox.run("enumerate lattice --window 2 --max 2 --out a --format json").code(0).json();
    assert_eq!(
        (&summary["cases"], &summary["tables"]["conjectures"][1]["held"]),
        (&json!(864), &json!(864))
    );
    assert!(summary["tables"]["generators"][0]["non_unique_low"].is_null());
    sandbox.run("replay a 863").code(0).says("from the generator lattice");
    sandbox.run("enumerate lattice --out a --resume").code(0).says("864 cases");
    sandbox
        .run("enumerate lattice --window 2 --max 1 --out a --resume")
        .code(2)
        .says("other options");
    sandbox.shell(&format!("{} --out b --jobs 1", summary["command"].as_str().unwrap())).code(0);
    assert_eq!(sandbox.rows("a"), sandbox.rows("b"));
}

#[test]
fn an_enumeration_that_runs_out_of_time_says_that_it_is_partial() {
    Sandbox::new()
        .run("enumerate ideals --colength 150 --time 100ms")
        .code(0)
        .says("partial: its time ran out");
}

#[test]
fn bad_bounds_are_refused() {
    let sandbox = Sandbox::new();
    for (arguments, cause) in [
        ("ideals", "needs --colength"),
        ("ideals --colength 3 --rank 2", "--rank does not apply"),
        ("ideal --colength 3", "did you mean `ideals`"),
        ("ideals --colength 5..3", "range is empty"),
        ("ideals --colength 4000000000", "past the limit"),
        ("ideals --colength 500", "past the limit"),
        ("lattice --window 16 --max 100", "past the limit"),
    ] {
        sandbox.run(&format!("enumerate {arguments}")).code(2).says(cause);
    }
}

#[test]
fn the_cone_of_remark_6_4() {
    let sandbox = Sandbox::new();
    let cone = sandbox.run("cone --window 4 --f-vector --format json").code(0).json();
    let with_14 = |kind: &str, other: &str| -> Vec<_> {
        cone[kind]
            .as_array()
            .unwrap()
            .iter()
            .filter(|item| item[other].as_array().unwrap().len() == 14)
            .collect()
    };
    let [facet] = with_14("facets", "rays")[..] else { panic!("expected one facet") };
    assert_eq!(
        (&facet["functional"], &facet["s"], with_14("rays", "facets").len()),
        (&json!("tau"), &json!(3), 2)
    );
    assert_eq!(
        cone["f_vector"],
        json!([
            1, 21, 185, 945, 3191, 7623, 13387, 17655, 17655, 13387, 7623, 3191, 945, 185, 21, 1
        ])
    );
    assert_eq!(
        (&cone["dimension"], &cone["symmetric"], &cone["fits_formula"]),
        (&json!(15), &json!(true), &json!(true))
    );
    sandbox.run("cone --window 0 --f-vector").code(0).says("1 3 3 1");
    sandbox.run("cone --window 15 --f-vector").code(2).says("past the limit of 14");
}

#[test]
fn the_f_vector_fits_the_closed_form() {
    let sandbox = Sandbox::new();
    for d in 0..=8 {
        let cone = sandbox.run(&format!("cone --window {d} --f-vector --format json")).code(0);
        assert_eq!(cone.json()["fits_closed_form"], true, "{d}");
    }
}
