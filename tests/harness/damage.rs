//! Every kind of file in a run folder, lost or damaged in every way, under every command.

use serde_json::Value;

use crate::support::Sandbox;

const DAMAGES: [&str; 4] =
    ["rm \"$f\"", ": > \"$f\"", "head -c 40 \"$f\" > cut; mv cut \"$f\"", "echo junk >> \"$f\""];
const COMMANDS: [&str; 4] =
    ["report s", "replay s 1", "find s --count-by window", "merge s --out merged"];

/// The files under `original/`, which is the only shard of its run, in turn.
fn table(sandbox: &Sandbox, files: &[&str]) {
    let totals = |folder: &str| {
        let output = sandbox.run(&format!("report {folder} --format json"));
        assert!(!output.err.contains("warning"), "{}", output.err);
        output.json()["tables"].clone()
    };
    let terms = |folder: &str| {
        sandbox
            .list(&format!("{folder}/terms"))
            .iter()
            .map(|name| name[folder.len()..][..44].to_owned())
            .collect::<Vec<_>>()
    };
    let names = |folder: &str| {
        sandbox
            .failures(folder)
            .iter()
            .map(|failure| failure["differences"].clone())
            .collect::<Vec<Value>>()
    };
    let expected = totals("original");
    for (file, damage) in files.iter().flat_map(|file| DAMAGES.map(|damage| (file, damage))) {
        sandbox
            .shell(&format!(
                "rm -rf s merged; cp -R original s; f=$(ls s/{file} | head -n 1); {damage}"
            ))
            .code(0);
        let place = format!("s/{}", file.trim_end_matches("/*"));
        let is_example = damage.starts_with("rm") && ["notable.json", "failures/*"].contains(file);
        let mut advice = String::new();
        for command in COMMANDS {
            let output = sandbox.run(command);
            let context = format!("{file}, {damage}, {command}: {}", output.err);
            assert!(
                output.err.contains(&place) || output.err.contains("its progress.json"),
                "{context}"
            );
            assert_eq!(output.code == 2, !is_example, "{context}");
            assert_eq!(
                sandbox.path("merged").exists(),
                is_example && command.starts_with("merge"),
                "{context}"
            );
            if *file == "run.json" {
                output.says("restore it from a copy");
            } else {
                advice = output
                    .err
                    .split('`')
                    .find(|part| part.starts_with("harness "))
                    .expect(&context)
                    .to_owned();
            }
        }
        if *file == "run.json" {
            sandbox.run("run --out s --resume").code(2).says("restore it from a copy");
            continue;
        }
        assert_ne!(sandbox.shell(&advice).code, 2, "{file}, {damage}");
        assert_eq!(totals("s"), expected, "{file}, {damage}");
        assert!(
            sandbox.rows("s") == sandbox.rows("original")
                && terms("s") == terms("original")
                && names("s") == names("original")
        );
    }
}

#[test]
fn a_run_with_terms() {
    let sandbox = Sandbox::new();
    // Extending it gives several parts, so that the first is a gap and not the end.
    sandbox.run("run --seed 1 --n 20 --size 3 --keep terms --strategy all,facet-as-printed --out original").code(1);
    sandbox.run("run --n 40 --out original --resume").code(1);
    make_shard(&sandbox);
    table(
        &sandbox,
        &["cases/*", "terms/*", "failures/*", "notable.json", "progress.json", "run.json"],
    );
}

#[test]
fn a_run_of_dimension_3_with_only_its_summary() {
    let sandbox = Sandbox::new();
    sandbox
        .run("enumerate ideals --dim 3 --degree 2 --keep summary --shard 0/1 --out original")
        .code(0);
    table(&sandbox, &["summary.json", "notable.json", "progress.json"]);
}

#[test]
fn a_run_of_format_1() {
    let sandbox = Sandbox::new();
    sandbox.shell("cp -R \"$SOURCE\"/tests/data/format-1/sample original").code(0);
    make_shard(&sandbox);
    table(
        &sandbox,
        &["cases/*", "terms/*", "failures/*", "notable.json", "progress.json", "run.json"],
    );
}

#[test]
fn a_merged_run_against_the_clock_gets_its_own_cases_back() {
    let sandbox = Sandbox::new();
    sandbox.shell("for i in 0 1; do harness run --seed 1 --time 100ms --shard $i/2 --out $i; done; harness merge 0 1 --out a").code(0);
    let rows = sandbox.rows("a");
    sandbox.shell("rm a/cases/*; harness run --out a --resume").code(0);
    assert!(sandbox.rows("a") == rows);
}

fn make_shard(sandbox: &Sandbox) {
    let mut manifest = sandbox.json("original/run.json");
    manifest["shard"] = serde_json::json!({"index": 0, "count": 1});
    sandbox.write("original/run.json", manifest.to_string());
}
