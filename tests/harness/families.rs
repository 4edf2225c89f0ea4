//! Runs on the user's own list.

use std::io::Write;
use std::process::Stdio;

use serde_json::{Value, json};

use crate::support::{Sandbox, wait_until, with_graphs};

const QUESTIONS: &str = "--measure '(depth, regularity)' --measure 'half: dim / 2' --conjecture 'regularity == inducedMatchingNumber G'";

fn essentials(sandbox: &Sandbox, folder: &str) -> Value {
    let report = sandbox.run(&format!("report {folder} --format json")).code(0).json();
    json!([report["verdict"], report["measures"], report["tables"]])
}

#[test]
fn a_run_is_searched_and_replayed_after_its_source_is_gone() {
    let sandbox = with_graphs();
    sandbox
        .shell(&format!("cat graphs | harness run --from - {QUESTIONS} --out a; rm graphs"))
        .code(0)
        .says("is refuted by 6 of 155 cases");
    let found = sandbox
        .run("find a --where 'not holds(\"conjecture-1\")' --format jsonl")
        .code(0)
        .json_lines();
    assert_eq!(found.len(), 6);
    let replayed = sandbox.run(&format!("replay a {} --format json", found[0]["index"])).json();
    assert_eq!(
        (&replayed["name"], &replayed["measures"]),
        (&found[0]["graph6"], &json!({"measure-1": ["2", "2"], "half": "1"}))
    );
    sandbox.shell("harness find a --where 'isCM and isConnected G' --format graph6 | harness run --from - --strategy none").code(0).says("The cases: 29 graphs");
    sandbox.run("find a --count-by '(dim, isCM)'").code(0).says("(1, true) 5");
}

#[test]
fn names_and_further_fields_are_kept_and_stay_text() {
    let sandbox = Sandbox::new();
    let lines = [
        json!({"name": "=<b>\\x", "input": "module ideal(x^2,y)", "genus": 2, "kind": "<i>&"}),
        json!({"name": "disc", "facets": [[1, 2, 3]], "genus": 0.5, "kind": "true"}),
        json!({"graph6": "Bw"}),
    ];
    sandbox.write("list", lines.iter().map(|line| format!("{line}\n")).collect::<String>());
    let run = "run --from list --measure 'g: field(\"genus\") + 0' --measure 'window: field(\"kind\")' --out a --format json";
    let measures = sandbox.run(run).code(0).json()["measures"].clone();
    assert_eq!(
        measures["g"],
        json!([{"value": "1/2", "cases": 1, "first": 1}, {"value": "2", "cases": 1, "first": 0}, {"value": null, "cases": 1, "first": 2}])
    );
    assert_eq!(
        sandbox.run("report a --csv --figures figures --format json").code(0).json()["measures"],
        measures
    );
    assert_eq!(sandbox.run("find a --format members").json_lines(), lines);
    assert_eq!(
        sandbox.run("find a --where 'field(\"genus\") == 2' --format jsonl").json()["fields"],
        json!({"genus": 2, "kind": "<i>&"})
    );
    for file in ["a/report.html", "figures/2-cases-by-window.svg"] {
        assert!(
            sandbox.read(file).contains("&lt;i&gt;&amp;") && !sandbox.read(file).contains("<b>\\x")
        );
    }
    assert!(sandbox.read("a/csv/measures.csv").contains("'=<b>"));
}

#[test]
fn a_member_that_is_left_out_is_named_counted_and_never_held() {
    let sandbox = Sandbox::new();
    // The fourth has 10,001 vertices.
    sandbox.write("list", "Bw\nDh\nBW\n:~A[P\nCF\n");
    let output = sandbox
        .run("run --from list --conjecture true --out a")
        .code(2)
        .says("list:2: in graph6")
        .says("list:4: ");
    output.says("held on the 3 cases").says("Left out: 2 of 5 members");
    let report = sandbox.run("report a --format json").code(2).json();
    assert_eq!(
        json!([report["cases"], report["left_out"], report["passed"]]),
        json!([3, 2, false])
    );
    sandbox.run("replay a 1").code(2).says("list:2");
    sandbox.run("find a").code(0).says("3 of 3 cases match").says("left out 2 members");
    sandbox.write("list", "Bw\nBW\nCF\n");
    sandbox
        .run("run --from list --dim 2 --conjecture 'freedom >= 0'")
        .code(0)
        .says("Left out: 1 of 3 members, whose dimension is above --dim 2");
    sandbox
        .run("run --from list --conjecture 'freedom >= 0'")
        .code(0)
        .says("3 cases")
        .says("`freedom` is null above --dim 2");
    sandbox.write("list", "Bw\nBW\n");
    sandbox.run("run --from list --conjecture 'freedom >= 0'").code(0).says("held on the 2 cases");
    sandbox.run("run --from absent").code(2).says("absent");
}

#[test]
fn a_pipe_that_ends_inside_a_line_is_no_shorter_family() {
    let sandbox = with_graphs();
    for text in [
        "Bw\\nDh",
        "Bw\\n:Cdv",
        "Bw\\nDhc",
        "[[1,2]]\\n[[1,2],[",
        "{\"graph6\":\"Bw\"}\\n{\"graph6",
    ] {
        sandbox
            .shell(&format!("printf '{text}' | harness run --from -"))
            .code(2)
            .says("standard input:2: the input ends inside")
            .says("The run is partial");
    }
    sandbox.shell("head -n 70 graphs | head -c -3 | harness run --from - --out a").code(2);
    sandbox
        .shell("harness run --from - --out a --resume < graphs; harness run --from graphs --out b")
        .code(0);
    assert_eq!(sandbox.rows("a"), sandbox.rows("b"));
}

#[test]
fn a_killed_run_resumes_with_its_own_list_and_no_other() {
    let sandbox = with_graphs();
    let (graphs, arguments) = (
        sandbox.read("graphs"),
        shlex::split(&format!("run --from - {QUESTIONS} --out a")).unwrap(),
    );
    let mut child =
        sandbox.command("harness").args(arguments).stdin(Stdio::piped()).spawn().unwrap();
    child
        .stdin
        .as_mut()
        .unwrap()
        .write_all(graphs.split_inclusive('\n').take(100).collect::<String>().as_bytes())
        .unwrap();
    wait_until(|| !sandbox.list("a/cases").is_empty());
    child.kill().unwrap();
    child.wait().unwrap();

    sandbox.run("run --out a --resume").code(2).says("with the same list as --from");
    for other in ["tail -n +2 graphs", "tac graphs", "head -n 0 graphs"] {
        sandbox
            .shell(&format!("{other} | harness run --from - --out a --resume"))
            .code(2)
            .says("another list");
    }
    sandbox.shell(&format!("cat graphs | harness run --from - --out a --resume; harness run --from graphs {QUESTIONS} --out b")).code(0);
    assert_eq!(sandbox.rows("a"), sandbox.rows("b"));
    sandbox
        .shell("head -n 154 graphs | harness run --from - --out a --resume")
        .code(2)
        .says("ends after 154 of the 155 members");

    // Lost rows are rebuilt from a file, which can be checked first.
    sandbox
        .shell(
            "rm a/cases/* b/cases/*; tac graphs > other; harness run --from other --out a --resume",
        )
        .code(2)
        .says("another list");
    sandbox
        .shell("harness run --from graphs --out a --resume; harness run --out b --resume")
        .code(0);
    assert_eq!((sandbox.rows("a").len(), sandbox.rows("a")), (155, sandbox.rows("b")));
    sandbox.shell("cp other graphs; harness run --out b --resume").code(2).says("another list");
}

#[test]
fn a_list_that_begins_with_the_members_done_goes_on() {
    for keep in ["terms", "summary"] {
        let sandbox = with_graphs();
        let run = format!("harness run {QUESTIONS} --keep {keep} --resume");
        sandbox
            .shell(&format!(
                "{run} --from graphs --out whole
                 for n in 0 1 70 70 155; do head -n $n graphs | {run} --from - --out piped; done
                 head -n 70 graphs > saved; {run} --from saved --out file; cp graphs saved; {run} --out file
                 head -n 70 graphs | {run} --from - --out damaged
                 rm -f damaged/cases/* damaged/summary.json; {run} --from graphs --out damaged
                 head -n 20 graphs | {run} --from - --out first; sed -n 21,70p graphs | {run} --from - --out second
                 harness merge first second --out merged; {run} --from graphs --out merged"
            ))
            .code(0);
        let whole = sandbox.json("whole/run.json");
        for folder in ["piped", "file", "damaged", "merged"] {
            assert_eq!(sandbox.rows(folder), sandbox.rows("whole"), "{folder}");
            assert_eq!(essentials(&sandbox, folder), essentials(&sandbox, "whole"), "{folder}");
            let run = sandbox.json(&format!("{folder}/run.json"));
            assert_eq!(run["n"], 155);
            assert_eq!(run["family"]["digests"][0], whole["family"]["digests"][0]);
        }
        sandbox.run("merge merged second --out twice").code(2).says("the same list");
    }
}

#[test]
fn a_longer_pipe_is_not_cut_short_where_rows_were_lost() {
    let sandbox = with_graphs();
    let resume = "cat graphs | harness run --from - --out a --resume";
    sandbox.shell("head -n 70 graphs | harness run --from - --out a; rm a/cases/*").code(0);
    sandbox.shell(resume).code(2).says("this list is longer");
    sandbox.shell(resume).code(0).says("155 cases");
}

#[test]
fn a_shard_cannot_go_on_with_a_longer_list() {
    with_graphs()
        .shell("harness run --from graphs --shard 0/2 --out a; echo Bw >> graphs; harness run --out a --resume")
        .code(2)
        .says("a shard needs the very file");
}

#[test]
fn a_part_whose_geng_was_killed_is_unfinished() {
    let sandbox = with_graphs();
    sandbox.write(
        "geng",
        "#!/bin/sh\nhead -n $LINES_OF_GENG graphs\n[ $LINES_OF_GENG = 155 ] || kill -KILL $$\n",
    );
    let part = |lines: usize| {
        sandbox.shell(&format!(
            "chmod +x geng; LINES_OF_GENG={lines} GENG=./geng SLURM_ARRAY_TASK_ID=0 PARTS=1 \
             bash \"$SOURCE\"/integrations/slurm/part.sbatch parts '-c 6' --strategy none"
        ))
    };
    for lines in [0, 1, 70] {
        part(lines).code(2).says("its list broke off");
        sandbox.run("merge parts/0 --out merged").code(2).says("unfinished");
    }
    part(155).code(0);
    sandbox.run("merge parts/0 --out merged").code(0).says("The cases: 155 graphs");
}

#[test]
fn run_folders_are_no_members_of_their_directory() {
    let sandbox = Sandbox::new();
    sandbox.write("a.g6", "Bw\nBW\n");
    sandbox.write("mine/run.json", r#"{"graph6": "Dhc"}"#);
    for out in ["", "", "--out here", "--out here --resume", "--out mine/deeper"] {
        let report = sandbox.run(&format!("run --from . --format json {out}")).code(0).json();
        assert_eq!(json!([report["cases"], report["left_out"]]), json!([3, 0]));
    }
    assert_eq!(sandbox.run("invariants . --format jsonl").code(0).json_lines().len(), 3);
}

#[test]
fn shards_and_runs_on_parts_merge_to_the_whole() {
    for keep in ["terms", "summary"] {
        let sandbox = with_graphs();
        let run = format!("harness run {QUESTIONS} --keep {keep}");
        sandbox
            .shell(&format!(
                "{run} --from graphs --out whole
                 for i in 0 1 2; do {run} --from graphs --shard $i/3 --out shard$i; done
                 head -n 40 graphs | {run} --from - --out first; tail -n +41 graphs | {run} --from - --out second
                 {run} --from - --out empty < /dev/null
                 harness merge shard* --out shards; harness merge first empty second --out parts"
            ))
            .code(0);
        for merged in ["shards", "parts"] {
            assert_eq!(
                (sandbox.rows(merged), essentials(&sandbox, merged)),
                (sandbox.rows("whole"), essentials(&sandbox, "whole"))
            );
            assert_eq!(sandbox.list(&format!("{merged}/failures")).len(), 3);
        }
        sandbox.run("merge first first --out twice").code(2).says("the same list");
        sandbox.run("merge parts second --out twice").code(2).says("the same list");
        sandbox.shell("echo 'F~~~w' | harness run --from - --out other; harness merge first other --out mixed").code(2).says("other options");
        sandbox
            .shell("harness run --from - --shard 0/2 < graphs")
            .code(2)
            .says("--shard needs a file");
    }
}

#[test]
fn a_summary_keeps_the_first_case_of_each_value_and_cannot_be_searched() {
    let sandbox = with_graphs();
    let report = sandbox.run("run --from graphs --keep summary --strategy none --measure 'girth G' --out a --format json").json();
    let entry = &report["measures"]["measure-1"][3];
    assert_eq!(
        sandbox.run(&format!("replay a {} --format json", entry["first"])).code(0).json()["measures"]
            ["measure-1"],
        "6"
    );
    sandbox.run("replay a 154").code(2).says("only the notable members");
    sandbox.run("find a").code(2).says("--keep rows");
}

#[test]
fn files_and_directories_of_modules_are_lists_too() {
    let sandbox = Sandbox::new();
    sandbox.write("in/a.m2", "S = QQ[x,y,z,w]; {S^1/ideal(x*y, z*w), module ideal(x, y)}");
    sandbox.write("in/b.m2", "R^1/ideal(x^2, x*y)");
    sandbox.write("in/c.txt", "[[1,2],[3,4]]");
    sandbox
        .run("run --from in --measure pdim --measure 'numgens I' --out a")
        .code(0)
        .says("4 cases, 0 failures");
    assert_eq!(sandbox.rows("a")[2].name(), Some("b.m2"));
    let measured: Vec<Value> = sandbox
        .run("find a --format jsonl")
        .json_lines()
        .iter()
        .map(|case| json!([case["measures"]["measure-1"], case["measures"]["measure-2"]]))
        .collect();
    assert_eq!(json!(measured), json!([["2", "2"], ["1", "2"], ["2", "2"], ["3", "4"]]));
}

#[test]
fn an_enumeration_leaves_nothing_out_and_points_to_nauty() {
    let sandbox = Sandbox::new();
    let report =
        sandbox.run("enumerate graphs --vertices 7 --strategy none --format json").code(0).json();
    assert_eq!(json!([report["cases"], report["left_out"]]), json!([1_043, 0]));
    sandbox
        .run("enumerate graphs --vertices 10")
        .code(2)
        .says("nauty-geng 10 | harness run --from -");
    sandbox.run("enumerate complexes --vertices 9").code(2).says("nauty-geng 9");
}
