//! Verdicts, reports and stored runs name the kinds and the fields that were really used.

use serde_json::{Value, json};

use crate::support::{PLANE, Sandbox};

const UNUSED: &str = "--characteristic 2 was not used";

/// The projective plane as facets, and as a module over QQ, where alone it is Cohen–Macaulay.
fn with_planes() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("plane.txt", PLANE);
    let module = &sandbox.run("decompose plane.txt --format json").json()["input"];
    sandbox.write("module.jsonl", format!("{}\n", json!({"input": module})));
    sandbox
}

fn members(sandbox: &Sandbox, folder: &str) -> Value {
    sandbox.run(&format!("report {folder} --format json")).json()["members"].clone()
}

#[test]
fn a_characteristic_that_was_not_used_is_told_and_fails_a_strict_run() {
    for keep in ["rows", "summary"] {
        let sandbox = with_planes();
        let run = format!(
            "run --characteristic 2 --strategy none --keep {keep} --conjecture 'depth >= 2'"
        );
        sandbox
            .run(&format!("{run} --from plane.txt --strict --out used"))
            .code(0)
            .says("The cases: 1 complex over ZZ/2.");
        sandbox.run(&format!("{run} --from module.jsonl")).code(0).says(UNUSED);
        for command in [
            &format!("{run} --from module.jsonl --strict --out unused"),
            "report unused",
            "run --resume --out unused",
        ] {
            sandbox.run(command).code(1).says(UNUSED).says("The cases: 1 module over QQ.");
        }
        assert!(sandbox.read("unused/report.html").contains(UNUSED));
        sandbox
            .run("merge used unused --out both")
            .code(1)
            .says("was not used on 1 of 2 cases")
            .says("The cases: 1 complex over ZZ/2, 1 module over QQ.");
        assert!(!sandbox.run("replay both 0").code(0).out.contains(UNUSED));
        sandbox.run("replay both 1").code(1).says(UNUSED).says("this module is over QQ");
    }
}

#[test]
fn decompose_and_invariants_tell_it_in_every_format() {
    let sandbox = with_planes();
    sandbox.shell("harness decompose plane.txt --format jsonl > own.jsonl").code(0);
    for file in ["module.jsonl", "own.jsonl"] {
        for format in ["text", "csv", "jsonl"] {
            let flags = format!("{file} --characteristic 2 --format {format}");
            sandbox.run(&format!("invariants {flags}")).code(0).says(UNUSED);
            sandbox.run(&format!("decompose {flags} --strategy none")).code(0).says(UNUSED);
            sandbox.run(&format!("decompose {flags} --strategy none --strict")).code(1);
        }
    }
    sandbox.run("decompose plane.txt --characteristic 2 --strict").code(0);
    let lines = sandbox
        .run("invariants plane.txt module.jsonl --characteristic 2 --format jsonl")
        .json_lines();
    let found: Vec<Value> =
        lines.iter().map(|line| json!([line["field"], line["depth"]])).collect();
    assert_eq!(json!(found), json!([["ZZ/2", 2], ["QQ", 3]]));
}

#[test]
fn a_summary_counts_the_members_by_kind_and_field() {
    let sandbox = Sandbox::new();
    let largest = 18_446_744_073_709_551_557_u64;
    let lines = [
        json!({"graph6": "Bw"}),
        json!({"facets": [[1, 2], [3]], "characteristic": largest}),
        json!({"facets": [[1, 2]], "characteristic": largest}),
        json!({"input": "R = ZZ/3[x,y]; module ideal(x^2,y)"}),
        json!({"differences": [[0, 0, "1"]]}),
    ];
    sandbox.write("list", lines.iter().map(|line| format!("{line}\n")).collect::<String>());
    let run = "run --from list --strict --measure 'member_kind: dim'";
    sandbox.run(&format!("{run} --out a")).code(0).says("2 complexes over ZZ/");
    assert_eq!(
        members(&sandbox, "a"),
        json!([
            {"kind": "complex", "characteristic": largest, "cases": 2},
            {"kind": "graph", "characteristic": 0, "cases": 1},
            {"kind": "module", "characteristic": 3, "cases": 1},
            {"kind": "table", "characteristic": null, "cases": 1},
        ])
    );
    sandbox
        .run(&format!("{run} --characteristic 0"))
        .code(1)
        .says("--characteristic 0 was not used on 4 of 5 cases");
}

#[test]
fn a_folder_that_recorded_no_fields_claims_none_and_merges_with_one_that_does() {
    let sandbox = Sandbox::new();
    sandbox.shell("cp -R \"$SOURCE\"/tests/data/format-4/* .").code(0);
    assert_eq!(members(&sandbox, "list"), json!([]));
    let command = sandbox.run("report list --format json").json()["command"].clone();
    let command = command.as_str().unwrap().replace("members.jsonl", "graph.g6");
    sandbox.shell(&format!("echo Bw > graph.g6; {command} --out new")).code(0);
    for (order, merged) in [("list new", "after"), ("new list", "before")] {
        sandbox
            .run(&format!("merge {order} --out {merged}"))
            .says("The cases: 1 graph over QQ. The kind and field of 4 cases were not recorded.");
        assert_eq!(sandbox.rows(merged).len(), 6);
    }
    sandbox
        .shell("sed -i 's/\"characteristic\": 0/\"characteristic\": 2/' counted/run.json; harness report counted")
        .says("--characteristic 2 may not have been used");
}

#[test]
fn find_says_what_a_line_of_graph6_or_facets_cannot_hold() {
    let sandbox = with_planes();
    sandbox.run("run --from plane.txt --characteristic 2 --strategy none --out two").code(0);
    let found = sandbox.run("find two --format facets").code(0);
    assert!(found.out.ends_with("]]\n") && found.err.contains("--characteristic 2"));
    sandbox
        .shell("harness find two --format members | harness invariants - --measure isCM")
        .says("false");
    sandbox.run("enumerate graphs --vertices 3 --power 2 --characteristic 3 --out squares").code(0);
    sandbox
        .run("find squares --format graph6")
        .says("characteristic 3 of 3 cases")
        .says("edge_ideal_power 2 of 3 cases");
    sandbox.run("run --from plane.txt --strategy none --out zero").code(0);
    assert!(!sandbox.run("find zero --format facets").err.contains("warning"));
}

#[test]
fn a_field_that_is_spelt_is_used_and_stored() {
    let sandbox = Sandbox::new();
    let fields = ["ZZ/2", "GF(4)", "F_2", "QQ", "topology"];
    let line = |field: &str| format!("{{\"facets\": {PLANE}, \"field\": \"{field}\"}}\n");
    sandbox.write("list", fields.map(line).concat());
    for (p, depths) in [(0, json!([2, 2, 2, 3, 3])), (2, json!([2, 2, 2, 3, 2]))] {
        sandbox
            .run(&format!("run --from list --characteristic {p} --strategy none --out {p}"))
            .code(0);
        for command in [format!("invariants list --characteristic {p}"), format!("find {p}")] {
            let lines = sandbox.run(&format!("{command} --format jsonl")).json_lines();
            assert_eq!(
                lines.iter().map(|line| line["depth"].clone()).collect::<Value>(),
                depths,
                "{command}"
            );
        }
        assert_eq!(sandbox.run(&format!("replay {p} 0 --format json")).json()["depth"], 2);
    }
}

#[test]
fn a_field_that_conflicts_is_refused_but_replays_as_it_ran() {
    for (text, cause, characteristic) in [
        (r#"{"graph6":"Bg","field":"ZZ/2","characteristic":3}"#, "`characteristic` is 3", 3),
        (r#"{"input":"R = QQ[x,y]; R^1","field":"ZZ/2"}"#, "`input` is over QQ", 0),
    ] {
        Sandbox::new().decompose(text, "").code(2).says("`field` has characteristic 2").says(cause);
        assert_eq!(stored_characteristic(text), characteristic);
    }
    assert_eq!(stored_characteristic(r#"{"graph6":"Bg","field":"ZZ/2"}"#), 0);
}

fn stored_characteristic(json: &str) -> u64 {
    let case = harness::algebra::text::draft_stored_json::<harness::algebra::Any>(json).unwrap();
    case.description().field().unwrap().characteristic()
}
