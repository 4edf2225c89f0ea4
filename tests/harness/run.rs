use serde_json::json;

use crate::support::Sandbox;

#[test]
fn the_main_job_passes_and_leaves_a_run_folder() {
    let sandbox = Sandbox::new();
    let output = sandbox
        .run("run --strategy all --n 1000")
        .code(0)
        .says("1,000 cases, 0 failures")
        .says("greedy = module");
    let [folder] = &sandbox.list("runs")[..] else { panic!("expected one folder") };
    let run = sandbox.json(&format!("{folder}/run.json"));
    assert_eq!(run["format"], 1);
    assert_eq!(run["generators"], json!(["admissible", "monotone", "columns", "monomial", "cone"]));
    output.says(&format!("Seed {}.", run["seed"]));
    assert!(sandbox.read(&format!("{folder}/report.html")).contains("0 failures"));
    assert!(sandbox.rows(folder).iter().map(|row| row.index).eq(0..1000));

    sandbox.run("run --n 1").code(0);
    assert_eq!(sandbox.list("runs").len(), 2);
}

#[test]
fn rows_do_not_depend_on_the_number_of_jobs() {
    let sandbox = Sandbox::new();
    for jobs in [1, 2, 5] {
        sandbox
            .run(&format!(
                "run --seed 3 --n 9000 --size 4 --generator all --jobs {jobs} --out {jobs}"
            ))
            .code(0);
    }
    assert_eq!(sandbox.rows("1").len(), 9000);
    assert!(sandbox.rows("1") == sandbox.rows("2") && sandbox.rows("1") == sandbox.rows("5"));
}

#[test]
fn the_printed_command_reproduces_a_run_against_the_clock() {
    let sandbox = Sandbox::new();
    let summary = sandbox
        .run("run --time 200ms --size 3 --generator cone,monomial --out a --format json")
        .code(0)
        .json();
    assert_eq!(summary["outcome"], "finished");
    sandbox.shell(&format!("{} --out b", summary["command"].as_str().unwrap())).code(0);
    assert_eq!(sandbox.rows("a"), sandbox.rows("b"));
}

#[test]
fn replay_shows_what_the_row_stores() {
    let sandbox = Sandbox::new();
    sandbox.run("run --seed 5 --n 14 --generator all --out a").code(0);
    for row in sandbox.rows("a") {
        let case = sandbox.run(&format!("replay a {} --format json", row.index)).code(0).json();
        assert_eq!(
            (case["freedom"].as_u64(), case["input"].is_string()),
            (row.freedom.map(u64::from), row.has_module)
        );
        assert_eq!(
            case["decompositions"]["facet"].as_array().unwrap().len(),
            row.answers[2].terms as usize
        );
        let again = sandbox.decompose(&case.to_string(), "--format json").code(0).json();
        assert_eq!(again["differences"], case["differences"]);
        assert_eq!(again["decompositions"]["greedy"], case["decompositions"]["greedy"]);
    }
    sandbox.run("replay a 0").code(0).says("h1 |").says("Module:").says("greedy");
    sandbox.run("replay a 14").code(2).says("this run has the cases 0 to 13");
}

#[test]
fn nothing_is_overwritten() {
    let sandbox = Sandbox::new();
    sandbox.run("run --seed 1 --n 10 --out a").code(0);
    let before = (sandbox.read("a/run.json"), sandbox.rows("a"));
    sandbox.run("run --seed 2 --n 10 --out a").code(2).says("holds a run already");
    for other in [
        "--seed 2",
        "--n 9",
        "--dim 3",
        "--conjecture true",
        "--size 3",
        "--strategy greedy",
        "--generator cone",
        "--keep terms",
        "--shard 0/2",
        "--time 1s",
    ] {
        sandbox
            .run(&format!("run --out a --resume {other}"))
            .code(2)
            .says("cannot resume with other options");
    }
    sandbox.run("run --out a --resume").code(0).says("10 cases");
    assert_eq!((sandbox.read("a/run.json"), sandbox.rows("a")), before);

    sandbox.write("mine/thesis.tex", "x");
    sandbox.run("run --n 1 --out mine --resume").code(2).says("not empty");
    assert_eq!(sandbox.list("mine"), ["mine/thesis.tex"]);
}

#[test]
fn other_crates_get_the_whole_command_line() {
    let sandbox = Sandbox::example("strategy");
    sandbox.run("list").code(0).says("lines *");
    let summary =
        sandbox.run("run --seed 1 --n 50 --generator monotone --format json").code(0).json();
    assert_eq!(
        (
            &summary["tables"]["strategies"][3]["strategy"],
            &summary["tables"]["strategies"][3]["ok"]
        ),
        (&json!("lines"), &json!(50))
    );

    let sandbox = Sandbox::example("generator");
    sandbox
        .run("run --seed 1 --n 50 --generator intersections --out a")
        .code(0)
        .says("50 cases, 0 failures");
    sandbox.run("replay a 7").code(0).says("rank 2");
    sandbox.shell("harness replay a 7").code(2).says("no generator `intersections`");
    sandbox.shell("harness report a").code(0).says("50 cases");
}

#[test]
fn a_larger_n_extends_a_run_that_is_not_sharded() {
    let sandbox = Sandbox::new();
    for keep in ["terms", "summary"] {
        sandbox.run(&format!("run --seed 1 --n 200 --keep {keep} --out {keep}")).code(0);
        let longer =
            sandbox.run(&format!("run --n 500 --out {keep} --resume --format json")).code(0).json();
        assert_eq!(
            longer,
            sandbox.run(&format!("run --seed 1 --n 500 --keep {keep} --format json")).json()
        );
    }
    sandbox.run("run --seed 1 --n 10 --shard 0/2 --out shard").code(0);
    sandbox.run("run --n 20 --out shard --resume").code(2).says("no --shard can grow");
}

#[test]
fn a_refused_resume_says_what_would_do() {
    let sandbox = Sandbox::new();
    sandbox.run("run --n 20 --out a").code(0);
    sandbox.run("run --time 1s --out a --resume").code(2).says("n is 20, not left to --time");
    sandbox.run("enumerate ideals --colength 3 --out b").code(0);
    sandbox.run("run --out b --resume").code(2).says("`harness enumerate ideals --out b --resume`");
    sandbox.run("enumerate ideals --out a --resume").code(2).says("`harness run --out a --resume`");
}

#[test]
fn lp_is_chosen_by_name_and_a_plugin_may_still_have_that_name() {
    let sandbox = Sandbox::new();
    sandbox.run("run --seed 1 --n 500 --generator all --strategy all,lp --out a").code(0);
    assert!(sandbox.rows("a").iter().all(|row| row.answers[3].status.name() == "ok"));
    sandbox.write("p.sh", r#"while read -r line; do echo '{"skip": "mine"}'; done"#);
    sandbox.decompose("R^1", "--strategy-plugin 'lp=sh p.sh'").code(0).says("skipped: mine");
}
