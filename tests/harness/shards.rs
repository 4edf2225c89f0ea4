use crate::support::Sandbox;

fn sharded(sandbox: &Sandbox, command: &str, code: i32) {
    for shard in 0..3 {
        sandbox.run(&format!("{command} --shard {shard}/3 --out s{shard}"));
    }
    let whole = sandbox.run(&format!("{command} --out whole --format json")).code(code).json();
    assert_eq!(sandbox.run("merge s2 s0 s1 --out merged --format json").code(code).json(), whole);
    assert_eq!(sandbox.rows("merged"), sandbox.rows("whole"));
    assert_eq!(sandbox.read("merged/notable.json"), sandbox.read("whole/notable.json"));
}

#[test]
fn merged_shards_are_the_unsharded_run() {
    sharded(&Sandbox::new(), "run --seed 2 --n 1000 --keep terms", 0);
    sharded(&Sandbox::new(), "run --seed 2 --n 2", 0);
    sharded(&Sandbox::new(), "enumerate modules --rank 1..2 --colength 1..6 --spread 2", 0);
}

#[test]
fn a_merge_keeps_the_first_failures() {
    let sandbox = Sandbox::new();
    sharded(&sandbox, "run --seed 2 --n 60 --strategy facet-as-printed", 1);
    let moved = sandbox
        .failures("whole")
        .iter()
        .map(|failure| failure.to_string().replace("whole/", "merged/"))
        .collect::<Vec<_>>();
    assert_eq!(
        sandbox.failures("merged").iter().map(|failure| failure.to_string()).collect::<Vec<_>>(),
        moved
    );
}

#[test]
fn a_summary_run_has_the_statistics_without_the_rows() {
    let sandbox = Sandbox::new();
    sharded(&sandbox, "run --seed 2 --n 1000 --keep summary", 0);
    assert!(sandbox.list("merged/cases").is_empty());
    let full = sandbox.run("run --seed 2 --n 1000 --out full --format json").json();
    assert_eq!(sandbox.run("report merged --format json").code(0).json()["tables"], full["tables"]);
    assert_eq!(sandbox.run("replay merged 777").code(0).out, sandbox.run("replay full 777").out);
    sandbox.run("replay s0 777").code(2).says("the cases 0 to 332");
}

#[test]
fn shards_against_the_clock_merge_too() {
    let sandbox = Sandbox::new();
    for shard in 0..2 {
        sandbox.run(&format!("run --seed 2 --time 100ms --shard {shard}/2 --out s{shard}")).code(0);
    }
    sandbox.run("merge s0 s1 --out merged").code(0);
    assert_eq!(sandbox.rows("merged"), [sandbox.rows("s0"), sandbox.rows("s1")].concat());
}

#[test]
fn a_merge_names_every_shard_that_is_wrong() {
    let sandbox = Sandbox::new();
    for (shard, seed) in [(0, 1), (1, 1), (2, 2), (3, 1)] {
        sandbox.run(&format!("run --seed {seed} --n 50 --shard {shard}/5 --out s{shard}")).code(0);
    }
    std::fs::remove_file(sandbox.path("s3/progress.json")).unwrap();
    sandbox
        .run("merge s2 s0 s1 s1 s3 nowhere --out merged")
        .code(2)
        .says("shard 1/5 in s1 is repeated")
        .says("shard 2/5 in s2 has other options than s0: seed is 2, not 1")
        .says("shard 3/5 in s3 is unfinished")
        .says("shard 4/5 is missing")
        .says("nowhere: this is not a run folder");
    assert!(!sandbox.path("merged").exists());
    sandbox.run("run --shard 5/5").code(2).says("shards count from 0");
}

#[test]
fn the_time_of_a_shard_is_for_all_its_invocations() {
    let sandbox = Sandbox::new();
    let run = "run --seed 2 --time 200ms --shard 0/2 --out s --resume";
    sandbox.run(run).code(0);
    let rows = sandbox.rows("s");
    sandbox.run(run).code(0);
    assert!(!rows.is_empty() && sandbox.rows("s") == rows);

    // As a requeue leaves it, with all but a moment of an hour used.
    let mut progress = sandbox.json("s/progress.json");
    progress["outcome"] = "interrupted".into();
    progress["milliseconds"] = 3_599_900.into();
    sandbox.write("s/progress.json", progress.to_string());
    assert_eq!(
        sandbox.run("run --time 1h --out s --resume --format json").code(0).json()["outcome"],
        "finished"
    );
    assert!(sandbox.rows("s").len() > rows.len());
}

#[test]
fn conjectures_and_dimension_3_go_through_shards() {
    sharded(&Sandbox::new(), "run --seed 2 --n 300 --conjecture 'window < 20'", 0);
    sharded(&Sandbox::new(), "run --seed 2 --n 300 --dim 3 --keep terms", 0);
    sharded(&Sandbox::new(), "enumerate complexes --dim 3 --vertices 4 --keep summary", 0);
}
