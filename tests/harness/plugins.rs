//! External plugins, written in the shell so that nothing has to be installed.

use serde_json::json;

use crate::support::{Sandbox, assert_all_gone, signal, wait_until};

/// A plugin that logs its process, and does `action` on each line that is not of the zero table.
fn plugin(action: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    let on_zero = r#"*'"differences":[]'*) echo '{"terms": []}'"#;
    sandbox.write("my plugin.sh", format!("echo $$ >> pids\nwhile read -r line; do case $line in {on_zero};; *) {action};; esac; done"));
    sandbox
}

const MINE: &str = r#"--strategy-plugin 'mine=sh "my plugin.sh"'"#;
const FROM: &str = r#"--generator-plugin 'from=sh "my plugin.sh"'"#;

#[test]
fn each_worker_keeps_one_process() {
    let sandbox = plugin(r#"echo '{"skip": "not today"}'"#);
    let summary =
        sandbox.run(&format!("run --seed 1 --n 500 --jobs 2 {MINE} --format json")).code(0).json();
    let mine = &summary["tables"]["strategies"][3];
    assert!(mine["strategy"] == "mine" && mine["ok"] != 0 && mine["skipped"] != 0, "{mine}");
    assert!(sandbox.read("pids").lines().count() <= 2);
    assert_all_gone(&sandbox, "pids");
    sandbox.decompose("R^1", MINE).code(0).says("skipped: not today");
}

#[test]
fn a_plugin_that_misbehaves_fails_its_case_and_is_quoted() {
    for (action, status, cause) in [
        ("exit 3", "crashed", "exit status: 3"),
        ("kill -SEGV $$", "crashed", "SIGSEGV"),
        ("sleep 1000 & echo $! >> pids; exit 0", "crashed", "ended without an answer"),
        ("exec >&-; sleep 1000", "crashed", "closed its standard output"),
        ("echo hello", "crashed", "printed `hello`"),
        (r"printf '\377\033[2J\n'", "crashed", "printed"),
        ("echo '{}'", "crashed", "`terms` or `skip`"),
        (
            r#"echo '{"terms": [{"ray": "R", "twist": 0, "coefficient": 0.5}]}'"#,
            "crashed",
            "not an integer or a fraction",
        ),
        (r#"yes '{"terms": []}'"#, "crashed", "more than one line"),
        ("cat /dev/zero", "crashed", "a line of more than"),
        ("sleep 1000 & echo $! >> pids; wait", "timeout", "no answer in"),
        ("yes trouble >&2", "timeout", "no answer in"),
    ] {
        let sandbox = plugin(&format!("echo trouble >&2; {action}"));
        let timeout = if status == "timeout" { "1s" } else { "1m" };
        let case = sandbox
            .decompose("R^1", &format!("{MINE} --timeout {timeout} --format json"))
            .code(1)
            .json();
        let reason = case["strategies"]["mine"]["reason"].as_str().unwrap();
        assert!(
            case["strategies"]["mine"]["status"] == status
                && reason.contains(cause)
                && reason.contains("trouble"),
            "{action}: {reason}"
        );
        assert!(reason.len() < 3_000 && case["decompositions"]["greedy"].is_array());
        assert_all_gone(&sandbox, "pids");
    }
}

#[test]
fn a_crashed_plugin_is_restarted_and_its_failure_shrunk() {
    let sandbox =
        plugin(r#"case $line in *'[0,'*) echo socle >&2; exit 1;; *) echo '{"skip": ""}';; esac"#);
    sandbox.run(&format!("run --seed 1 --n 30 --size 3 --out a {MINE}")).code(1).says("socle");
    let statuses: Vec<_> =
        sandbox.rows("a").iter().map(|row| row.answers[3].status.name()).collect();
    let crash = statuses.iter().position(|status| *status == "crashed").unwrap();
    assert!(statuses[crash..].contains(&"skipped"));
    let failure = &sandbox.failures("a")[0];
    assert_eq!(failure["differences"], json!([[0, 0, "1"]]));
    sandbox.shell(failure["reproduce"].as_str().unwrap()).code(1);
    assert_all_gone(&sandbox, "pids");
}

#[test]
fn generated_cases_replay_without_their_plugin_and_no_stored_command_runs() {
    let answer = r#"case $line in *index*) n=${line#*:}; echo "{\"input\": \"R^{${n%%,*}} ++ module ideal(x,y^3)\"}";; *) echo '{"skip": ""}';; esac"#;
    let sandbox = plugin(answer);
    sandbox.run(&format!("run --n 6 --out a --shard 0/1 {FROM} {MINE}")).code(0);
    std::fs::remove_file(sandbox.path("pids")).unwrap();

    let case = sandbox
        .run("replay a 4 --format json")
        .code(0)
        .says("give --strategy-plugin mine=COMMAND")
        .json();
    assert_eq!(case["input"], "R^{4} ++ module ideal(x,y^3)");
    std::fs::remove_file(sandbox.path("a/notable.json")).unwrap();
    sandbox.run("report a").code(0);
    sandbox.run("merge a --out b").code(0);
    sandbox.run("run --out a --resume").code(2).says("never executed");
    assert!(!sandbox.path("pids").exists());
    sandbox.run(&format!("run --out a --resume {FROM} {MINE}")).code(0);
    assert!(!sandbox.run(&format!("replay a 4 {MINE}")).code(0).out.contains("not run"));
}

#[test]
fn a_bad_generator_fails_its_cases() {
    let sandbox = plugin(r#"echo oops >&2; echo '{"input": "ideal(x+y^2)"}'"#);
    sandbox
        .run(&format!("run --n 4 --out a {FROM}"))
        .code(1)
        .says("4 of 4 cases failed")
        .says("homogeneous")
        .says("oops");
}

#[test]
fn bad_plugin_flags_are_refused_before_a_folder_is_made() {
    let sandbox = Sandbox::new();
    for (flags, cause) in [
        ("--strategy-plugin mine", "NAME=COMMAND"),
        ("--strategy-plugin mine=", "empty"),
        ("--strategy-plugin 'mine=\"cat'", "unclosed quote"),
        ("--strategy-plugin 'mine=./absent; touch x'", "cannot start `./absent;`"),
        ("--strategy-plugin greedy=cat", "is taken"),
        ("--generator-plugin all=cat", "is taken"),
        ("--strategy-plugin a,b=cat", "no `,`"),
        ("--strategy greedy --strategy-plugin mine=cat", "would not be used"),
    ] {
        sandbox.run(&format!("run {flags}")).code(2).says(cause);
    }
    assert!(sandbox.list(".").is_empty());
}

#[test]
fn a_hung_plugin_does_not_outlive_a_signal() {
    let signals: &[&str] = if cfg!(target_os = "linux") { &["INT", "KILL"] } else { &["INT"] };
    for name in signals {
        let sandbox = plugin("touch hung; exec sleep 1000");
        let child = sandbox.spawn(&format!("run --seed 1 --jobs 1 --timeout 1h --out a {MINE}"));
        wait_until(|| sandbox.path("hung").exists());
        signal(&child, name);
        assert_eq!(child.finish().code == 0, *name == "INT");
        assert!(sandbox.rows("a").is_empty());
        assert_all_gone(&sandbox, "pids");
    }
}

#[test]
fn the_children_of_a_plugin_do_not_outlive_a_hangup() {
    for name in ["HUP", "QUIT"] {
        let sandbox = plugin("sleep 1000 & echo $! >> pids; touch hung; wait");
        let child = sandbox.spawn(&format!("run --seed 1 --jobs 1 --timeout 1h --out a {MINE}"));
        wait_until(|| sandbox.path("hung").exists());
        signal(&child, name);
        child.finish().code(0).says("interrupted");
        assert!(sandbox.path("a/report.html").exists());
        assert_all_gone(&sandbox, "pids");
    }
}

#[test]
fn time_spent_stopped_is_no_timeout() {
    let sandbox =
        plugin(r#"touch asked; until [ -e open ]; do sleep 0.05; done; echo '{"skip": ""}'"#);
    sandbox.write("input", "R^1");
    let child = sandbox.spawn(&format!("decompose input --timeout 3s {MINE}"));
    wait_until(|| sandbox.path("asked").exists());
    signal(&child, "STOP");
    std::thread::sleep(std::time::Duration::from_secs(4));
    signal(&child, "CONT");
    std::thread::sleep(std::time::Duration::from_millis(200));
    sandbox.write("open", "");
    child.finish().code(0);
}

#[test]
fn a_plugin_that_never_answers_ends_the_run() {
    let sandbox = Sandbox::new();
    sandbox.write("p.sh", "sleep 0.05; echo no such file >&2");
    let output = sandbox
        .run("run --seed 1 --n 1e9 --strategy-plugin 'p=sh p.sh' --out a")
        .code(1)
        .says("the plugin p has never answered");
    assert!(output.err.contains("Case 0 fails: p crashed") && output.err.contains("no such file"));
    assert_eq!(sandbox.json("a/progress.json")["outcome"], "plugin-silent");
}

#[test]
fn an_answer_with_a_huge_common_denominator_is_refused() {
    for twist in [|_| 0, |i: i32| i] {
        let sandbox = plugin("cat answer");
        let term =
            |i| json!({"ray": "R", "twist": twist(i), "coefficient": format!("1/1{i:04000}")});
        sandbox.write(
            "answer",
            format!("{}\n", json!({"terms": (0..100).map(term).collect::<Vec<_>>()})),
        );
        sandbox.decompose("R^{0..99}", MINE).code(1).says("common denominator is past the limit");
    }
}
