use crate::support::{Sandbox, signal, wait_until};

const RUN: &str = "run --seed 4 --size 3 --n 20000 --jobs 2";

#[test]
fn a_stopped_run_resumes_to_the_same_rows() {
    let sandbox = Sandbox::new();
    // The plugin holds the run at a gate, so that it is surely unfinished when the signal comes.
    sandbox.write("gate.sh", r#"while read -r line; do case $line in *'"index":5'???,*) until [ -e open ]; do sleep 0.1; done;; esac; echo '{"input": "R^1"}'; done"#);
    let run = format!(
        "{RUN} --generator admissible,monotone,columns,monomial,cone,gate --generator-plugin 'gate=sh gate.sh' --timeout 1h"
    );
    for name in ["INT", "TERM", "HUP", "QUIT", "KILL"] {
        let child = sandbox.spawn(&format!("{run} --out {name}"));
        // Finished rows reach the disk, although their part is not full.
        wait_until(|| !sandbox.list(&format!("{name}/cases")).is_empty());
        sandbox.run(&format!("{run} --out {name} --resume")).code(2).says("another process");
        signal(&child, name);
        let output = child.finish();
        if name != "KILL" {
            output.code(0).says("it was interrupted after");
            assert!(sandbox.read(&format!("{name}/report.html")).contains("interrupted"));
        }
        sandbox.run(&format!("report {name}")).code(0).says("The run is partial");
    }

    sandbox.write("open", "");
    let whole = sandbox.run(&format!("{run} --out whole")).code(0).out;
    for name in ["INT", "TERM", "HUP", "QUIT", "KILL"] {
        assert_eq!(sandbox.run(&format!("{run} --out {name} --resume")).code(0).out, whole);
        assert!(sandbox.rows(name) == sandbox.rows("whole"));
    }
}

#[test]
fn a_kill_at_full_speed_leaves_only_whole_parts() {
    let sandbox = Sandbox::new();
    for parts in [1, 2] {
        let child = sandbox.spawn("run --seed 4 --size 2 --time 1h --keep terms --out a --resume");
        wait_until(|| sandbox.list("a/cases").len() >= parts);
        signal(&child, "KILL");
        child.finish();
    }
    sandbox.run("run --time 1ms --out a --resume").code(0);
    let rows = sandbox.rows("a");
    sandbox.run(&format!("run --seed 4 --size 2 --n {} --out b", rows.len())).code(0);
    assert!(rows == sandbox.rows("b"));
    let ranges = |directory| {
        sandbox.list(directory).iter().map(|name| name[8..45].to_owned()).collect::<Vec<_>>()
    };
    assert_eq!(ranges("a/terms"), ranges("a/cases"));
}

#[test]
fn a_failed_write_is_an_error_and_the_run_resumes() {
    let sandbox = Sandbox::new();
    sandbox
        .shell(&format!("ulimit -f 16; harness {RUN} --out a"))
        .code(2)
        .says("a/cases/")
        .says("too large");
    assert!(sandbox.list("a").iter().all(|name| !name.contains(".writing")));
    sandbox.run("report a").code(0).says("The run is partial");
    sandbox.run("run --out a --resume").code(0);
    sandbox.run(&format!("{RUN} --out b")).code(0);
    assert!(sandbox.rows("a") == sandbox.rows("b"));
}

#[test]
fn resuming_saves_the_failures_that_a_kill_left_unsaved() {
    let sandbox = Sandbox::new();
    sandbox.run("run --seed 1 --n 50 --strategy facet-as-printed --out a").code(1);
    let before = sandbox.failures("a");
    std::fs::remove_file(sandbox.path(&sandbox.list("a/failures")[1])).unwrap();
    sandbox.run("run --out a --resume").code(1);
    assert_eq!(sandbox.failures("a"), before);
}
