//! Nothing is claimed that was not tested, nor of other cases than those meant.

use serde_json::{Value, json};

use crate::support::{Sandbox, signal, wait_until};

#[test]
fn an_if_that_does_not_apply_hides_no_counterexample() {
    let run = "enumerate ideals --colength 1..8 --strict --conjecture 'all(lo..hi, n -> if h(2,n) == 0 then h(1,n) <= 1)'";
    Sandbox::new().run(run).code(1).says("` is refuted by 51 of 66").says("h(2,0) = 0, h(1,0) = 2");
}

#[test]
fn a_ray_that_cannot_exist_is_a_mistake() {
    let sandbox = Sandbox::new();
    for (dim, ray) in [
        (2, r#""R",1,0"#),
        (2, r#""J",1,0,0"#),
        (2, r#""k",0,1,0"#),
        (4, r#""rho",1,4,3,2,1,0"#),
        (4, r#""rho",0,1"#),
        (4, r#""B",0,0,0"#),
    ] {
        sandbox
            .run(&format!("run --dim {dim} --conjecture 'coefficient(\"greedy\",{ray}) == 0'"))
            .code(2)
            .says("no such ray");
    }
    sandbox
        .run(r#"run --seed 1 --n 9 --conjecture 'coefficient("greedy","R",window,0) == 0'"#)
        .code(1)
        .says("no such ray");
    let both = r#"--strict --conjecture 'coefficient("chain","rho",3,2,1,-1) == 2 and coefficient("chain","B",1,0,-2) == 1'"#;
    for flags in ["--dim 3 --strategy chain", "--dim 4"] {
        sandbox
            .decompose("R = QQ[x,y,z]; ker vars R", &format!("{flags} {both}"))
            .code(0)
            .says("holds here");
    }
}

#[test]
fn a_conjecture_that_no_case_tests_is_not_open() {
    let sandbox = Sandbox::new();
    for (flags, reason) in [
        ("--conjecture 'if rank < 0 then true'", "condition of an `if` never held"),
        ("--dim 4 --conjecture 'freedom >= 0'", "`freedom` is null above"),
        ("--conjecture 'margin >= 0'", "`margin` is null"),
        ("--generator cone --conjecture 'terms(\"module\") >= 0'", "module gave no answer"),
    ] {
        let summary =
            sandbox.run(&format!("run --n 8 {flags} --format json")).code(0).says(reason).json();
        assert_eq!(
            summary["tables"]["conjectures"].as_array().unwrap().last().unwrap()["status"],
            "never tested"
        );
        sandbox.run(&format!("run --n 8 {flags} --strict")).code(1).says("was never tested");
    }
    sandbox.decompose("R^1", "--conjecture 'margin >= 0' --strict").code(1).says("never tested");
}

#[test]
fn a_changed_seed_is_noticed_by_every_command() {
    let sandbox = Sandbox::new();
    for (number, flags) in
        ["", "--keep summary", "--keep summary --generator monotone", "--dim 4 --size 2"]
            .iter()
            .enumerate()
    {
        sandbox.run(&format!("run --seed 1 --n 40 {flags} --out {number}")).code(0);
        let file = format!("{number}/run.json");
        sandbox.write(&file, sandbox.read(&file).replace("\"seed\": 1", "\"seed\": 2"));
        for command in [
            "find DIR --count-by window",
            "find DIR",
            "replay DIR 7",
            "report DIR",
            "run --out DIR --resume --n 50",
        ] {
            sandbox
                .run(&command.replace("DIR", &number.to_string()))
                .code(2)
                .says("no longer gives the case");
        }
    }
}

#[test]
fn a_stopped_run_says_so_and_fails_when_strict() {
    let sandbox = Sandbox::new();
    let child = sandbox.spawn("run --seed 1 --size 100 --n 1e12 --jobs 1 --strict --out a");
    wait_until(|| !sandbox.list("a/cases").is_empty());
    signal(&child, "TERM");
    child.finish().code(1).says("it was interrupted");
    sandbox
        .run("find a --where 'index < 0'")
        .code(0)
        .says("The run is partial: it was interrupted");
    sandbox.run("report a").code(1);
}

#[test]
fn a_restriction_is_named_with_the_verdict() {
    let sandbox = Sandbox::new();
    let run = "run --dim 3 --seed 1 --n 400 --generator simplicial --margin 0 --without nB --out a";
    let restriction = "within margin 0 and without the family nB";
    let text = sandbox
        .run(run)
        .code(0)
        .says(&format!("Restricted to sums {restriction}, candidates is refuted"))
        .out;
    assert!(!text.contains("conjecture candidates"));
    assert!(sandbox.read("a/report.html").contains(restriction));
    sandbox.run("find a --where 'not holds(\"candidates\")'").code(0).says(restriction);
    assert_eq!(
        sandbox.run("report a --format json").json()["tables"]["conjectures"][0]["restriction"],
        restriction
    );
}

#[test]
fn a_skipped_answer_has_its_reason_in_every_format() {
    let sandbox = Sandbox::new();
    sandbox.write("input", "R^{0,101}");
    for format in ["text", "json", "jsonl", "csv", "latex", "m2"] {
        sandbox
            .run(&format!("decompose input --strategy lp,greedy --format {format}"))
            .code(0)
            .says("past the limit of 100");
        sandbox
            .run(&format!("decompose input --strategy lp --format {format}"))
            .code(2)
            .says("past the limit of 100");
    }
}

#[test]
fn a_table_of_no_module_has_no_depth() {
    let sandbox = Sandbox::new();
    for column in [2, 3, 5] {
        let table = json!({"differences": [[column, 0, -1]]}).to_string();
        let case = sandbox.decompose(&table, "--format json").code(1).json();
        assert!(case["depth"].is_null() && case["cohen_macaulay"].is_null());
        assert!(
            !sandbox
                .run("decompose input --conjecture 'depth >= 0'")
                .says("not tested")
                .out
                .contains("Macaulay")
        );
    }
    sandbox
        .decompose("n,h2\n0,1/2", "")
        .code(0)
        .says("A module with a multiple of this table has dimension 2");
}

/// The program is large enough for floating point to choose where the search starts.
#[test]
fn lp_chooses_the_same_vertex_on_every_machine() {
    let input = "module((ideal(x,y))^3 * ideal(x^20,y^22)) ++ R^{-1,-2,-3,-5,-7,-9,-11,-13,-15,-17,-19,-21} ++ (R^1/ideal(x))**R^{-60}";
    let lp = Sandbox::new().decompose(input, "--strategy lp --format json").code(0).json()["decompositions"]["lp"].to_string();
    assert_eq!(crc32fast::hash(lp.as_bytes()), 579_652_301, "{lp}");
}

#[test]
fn a_plugin_that_answers_only_while_a_failure_is_shrunk_is_stopped() {
    let sandbox = Sandbox::new();
    sandbox.write("p.sh", r#"while read -r line; do case $line in *'[3,'*) exit 1;; *) echo '{"skip": "low"}';; esac; done"#);
    sandbox.run("run --dim 3 --seed 1 --n 300 --generator monomial --strategy-plugin 'p=sh p.sh' --out a").code(1).says("never answered");
    assert!(sandbox.rows("a").len() <= 20 + std::thread::available_parallelism().unwrap().get());
}

#[test]
fn find_selects_by_generator_index_failure_and_verdict() {
    let sandbox = Sandbox::new();
    sandbox.write("p.sh", r#"while read -r line; do case $line in *'"freedom":0'*) echo '{"holds": true}';; *) echo '{"holds": false}';; esac; done"#);
    let run =
        "run --seed 1 --n 50 --strategy all,facet-as-printed --conjecture 'typed: freedom == 0'";
    sandbox.run(&format!("{run} --check-plugin 'own=sh p.sh' --out rows")).code(1);
    sandbox.run(&format!("{run} --keep summary --out summary")).code(1);
    let rows = sandbox.rows("rows");
    let indices = |folder: &str, condition: &str| -> Vec<Value> {
        let found = sandbox
            .run(&format!("find {folder} --where '{condition}' --format jsonl"))
            .code(0)
            .json_lines();
        found.iter().map(|case| case["index"].clone()).collect()
    };
    let expected = |test: fn(&lct_reports::Row) -> bool| -> Vec<Value> {
        rows.iter().filter(|row| test(row)).map(|row| row.index.into()).collect()
    };
    for folder in ["rows", "summary"] {
        assert_eq!(indices(folder, r#"generator == "cone" and index < 12"#), [4, 9]);
        assert_eq!(indices(folder, "failed"), expected(|row| row.failed()));
        assert_eq!(indices(folder, r#"not holds("typed")"#), expected(|row| row.freedom > Some(0)));
    }
    assert_eq!(indices("rows", r#"not holds("own")"#), expected(|row| row.freedom > Some(0)));
    sandbox
        .run("find rows --limit 1 --format csv")
        .says("typed_holds,own_holds")
        .says("false,false");
    sandbox.run("find rows --limit 1 --format jsonl").says(r#""own":false"#);
    sandbox.run("find rows --count-by generator --format csv").code(0).says("cone,10");
    sandbox.run(r#"find rows --where 'generator == "cnoe"'"#).code(2).says("did you mean `cone`");
}

#[test]
fn a_counterexample_shows_what_was_compared() {
    let sandbox = Sandbox::new();
    let conjecture = r#"--conjecture 'terms("lp") + sum(0..1, n -> h(3,-3-n)) <= window'"#;
    sandbox
        .decompose("R = QQ[x,y,z]; R^1", conjecture)
        .code(0)
        .says(r#"window = 0, terms("lp") = 1, sum(0..1, n -> h(3,-3-n)) = 4"#);
}

#[test]
fn a_batch_keeps_names() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "a.jsonl",
        "{\"name\": \"=ring\", \"input\": \"R^1\"}\n{\"name\": \"bad\", \"input\": \"?\"}\n",
    );
    let lines = sandbox.run("decompose a.jsonl --format jsonl").code(2).json_lines();
    assert_eq!((&lines[0]["name"], &lines[1]["name"]), (&json!("=ring"), &json!("bad")));
    sandbox.run("decompose a.jsonl --format csv").says(",'=ring,").says(",bad,");
    sandbox.run("decompose a.jsonl").says("== a.jsonl:1: =ring ==");
}

#[test]
fn the_report_tells_ideals_apart_and_keeps_a_flag_whole() {
    let sandbox = Sandbox::new();
    sandbox.run("run --seed 1 --n 200 --out a").code(0);
    let page = sandbox.read("a/report.html");
    assert!(page.contains("I₂") && page.contains("<span>--seed 1 </span>"));
}

#[test]
fn all_decompositions_past_the_limit_give_the_shortest_that_was_met() {
    let sandbox = Sandbox::new();
    let module = "module ideal(x^8,y^8) ++ R^{-1} ++ R^{-3} ++ R^{-5} ++ R^{-8}";
    let answer = sandbox.decompose(module, "--all --format json").code(0).json();
    assert!(answer["vertices"].is_null() && answer["shortest"].is_null());
    let terms = |sum: &serde_json::Value| sum.as_array().unwrap().len();
    assert!(terms(&answer["shortest_met"]) <= terms(&answer["decompositions"]["greedy"]));
}

#[test]
fn the_nightly_fuzz_uses_the_program_on_the_path() {
    let sandbox = Sandbox::new();
    sandbox.write("bin/cargo", "#!/bin/sh\nexit 99\n");
    sandbox
        .shell("chmod +x bin/cargo; unset HARNESS; PATH=$PWD/bin:$PATH \"$SOURCE\"/scripts/nightly.sh 1 night --dim 4")
        .code(0)
        .says("Dimension 4, size 16");
}
