//! The limit, cases without a table, and members that are slow.

use std::io::{BufRead, BufReader};

use harness::rand::Rng;
use serde_json::{Value, json};

use crate::support::{Sandbox, graph, signal, wait_until};

/// No method gets through its table in a lifetime.
fn hopeless_graph() -> String {
    let mut draw = harness::Draw::new(1, 0, 1);
    graph(120, |_, _| draw.random_ratio(1, 12)).to_graph6()
}

/// Its dimension, depth and regularity take a hundredth of the steps of its table.
fn few_generators() -> String {
    let mut draw = harness::Draw::new(2, 0, 1);
    let mut monomial = |_| {
        let powers = (0..20).map(|v| format!("x_{v}^{}", draw.random_range(0..5)));
        powers.collect::<Vec<_>>().join("*")
    };
    let generators = Vec::from_iter((0..20).map(&mut monomial));
    json!({"input": format!("S = QQ[x_0..x_19]; S^1/ideal({})", generators.join(","))}).to_string()
}

#[test]
fn only_decompositions_are_limited_to_dimension_30() {
    let sandbox = Sandbox::new();
    sandbox.write("star", graph(61, |u, _| u == 0).to_graph6() + "\n");
    let line = sandbox.run("invariants star --format jsonl --measure 'h(1,0)'").code(0).json();
    assert_eq!(
        json!([line["dimension"], line["depth"], line["measures"]["measure-1"]]),
        json!([60, 1, "1"])
    );
    sandbox.run("run --from star --conjecture 'regularity == 1' --strict").code(0).says("held on");
    sandbox.run("decompose star").code(2).says("limit of 30").says("--strategy none");
    sandbox.run("decompose star --strategy none").code(0).says("Dimension 60");
}

#[test]
fn a_case_whose_table_is_past_the_limit_keeps_its_row_and_its_answers() {
    let sandbox = Sandbox::new();
    sandbox.write("list.jsonl", format!("{{\"graph6\": \"Bw\"}}\n{}\n", few_generators()));
    let lines =
        sandbox.run("invariants list.jsonl --format jsonl --limit 0.001").code(0).json_lines();
    assert!(lines[0]["differences"].is_array() && lines[1]["differences"].is_null());
    assert!(lines[1]["notes"][0].as_str().unwrap().contains("--limit"));
    let depth = lines[1]["depth"].as_i64().unwrap();

    let run = "run --from list.jsonl --limit 0.001 --measure depth --conjecture 'regularity < 2'";
    let output = sandbox.run(&format!("{run} --out a")).says("No table: 1 of 2 members");
    output.says("refuted by 1 of 2 cases").says("--limit 0.001");
    let replayed = sandbox.run("replay a 1 --format json").json();
    assert_eq!(replayed["measures"]["measure-1"], json!(depth.to_string()));
    assert!(replayed["differences"].is_null() && replayed["no_table"].is_string());
    sandbox.run(&format!("find a --where 'depth == {depth}'")).code(0).says("1 of 2 cases match");
    let command = sandbox.failures("a")[0]["reproduce"].as_str().unwrap().to_owned();
    sandbox.shell(&command).code(1).says("`regularity < 2` is false");

    sandbox.run(&format!("{run} --out b --jobs 1"));
    assert!(sandbox.rows("a") == sandbox.rows("b"));
    sandbox.shell("rm a/cases/*; harness run --out a --resume");
    assert!(sandbox.rows("a") == sandbox.rows("b"));
    sandbox.run("run --out a --resume --limit 2").code(2).says("limit is");
}

#[test]
fn one_entry_past_the_limit_leaves_the_others() {
    let sandbox = Sandbox::new();
    sandbox.write("graph", graph(80, |u, v| u < 40 && v >= 40).to_graph6() + "\n");
    let question = "--measure 'apply(1..3, s -> depth(S/I^s))' --limit 0.001";
    sandbox.run(&format!("invariants graph {question}")).code(2).says("(1, ?, ?)");
    let line = sandbox.run(&format!("invariants graph {question} --format jsonl")).json();
    assert_eq!(line["measures"]["measure-1"], json!(["1", "?", "?"]));
    sandbox.run(&format!("run --from graph {question}")).says("(1, ?, ?)").says("not computed");
}

#[test]
fn a_quotient_in_few_variables_needs_no_table_either() {
    let sandbox = Sandbox::new();
    for (input, expected) in [
        ("S = QQ[x,y]; S^1/ideal(x^1500, y^1500)", json!([0, 2998, ["2", "1"]])),
        ("S = ZZ/3[x]; S^1/ideal(x^3000)", json!([0, 2999, ["1", "0"]])),
    ] {
        sandbox.write("input", input);
        let question = "--measure '(totalBetti(1), totalBetti(2))'";
        let line =
            sandbox.run(&format!("invariants input {question} --format jsonl")).code(0).json();
        assert_eq!(
            json!([line["depth"], line["regularity"], line["measures"]["measure-1"]]),
            expected
        );
        sandbox.run(&format!("run --from input {question}")).code(0).says("No table: 1 of 1");
        sandbox.run("decompose input").code(2).says("width of the window");
    }
}

#[test]
fn a_low_limit_still_reads_the_file() {
    let sandbox = Sandbox::new();
    sandbox.write("input", "S = QQ[x_0..x_11]; S^1/ideal(x_0*x_1, x_1*x_2, x_2*x_3, x_4*x_5*x_6)");
    sandbox
        .run("invariants input --limit 1e-5 --measure '(dim, depth(S/I^30))'")
        .code(2)
        .says("(9, ?)");
}

#[test]
fn what_is_past_the_limit_is_named_beside_what_is_not() {
    let sandbox = Sandbox::new();
    sandbox.write("graph", graph(60, |u, v| [1, 2, 58, 59].contains(&(v - u))).to_graph6() + "\n");
    let line = sandbox.run("invariants graph --limit 0.001 --format jsonl").code(2).json();
    assert_eq!(json!([line["dimension"], line["depth"]]), json!([20, null]));
    assert_eq!(line["not_computed"], json!(["depth", "regularity"]));
    assert!(line["error"].as_str().unwrap().contains("--limit"));
    sandbox.run("invariants graph --limit 0").code(2).says("expected a factor");
}

/// Each of these tests would run for ever if a slow member held it up.
fn with_slow_member() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("list", format!("Bw\nBW\nCF\n{}\nDhc\n", hopeless_graph()));
    sandbox
}

#[test]
fn a_slow_member_does_not_outlast_the_time_of_a_run() {
    let sandbox = with_slow_member();
    sandbox.run("run --from list --limit none --time 1s --out a").says("The run is partial");
    assert_eq!(sandbox.rows("a").len(), 3);
}

#[test]
fn the_rows_before_a_slow_member_are_stored_and_a_signal_ends_it() {
    let sandbox = with_slow_member();
    for name in ["INT", "KILL"] {
        let child = sandbox.spawn(&format!("run --from list --limit none --out {name}"));
        wait_until(|| !sandbox.list(&format!("{name}/cases")).is_empty());
        signal(&child, name);
        child.finish();
        assert_eq!(sandbox.rows(name).len(), 3);
    }
}

#[test]
fn invariants_prints_the_lines_before_a_slow_member_and_names_it() {
    let sandbox = with_slow_member();
    for format in ["text", "jsonl"] {
        let mut child = sandbox.spawn(&format!("invariants list --limit none --format {format}"));
        let (output, errors) = child.pipes();
        assert!(BufReader::new(output).lines().any(|line| line.unwrap().contains("CF")));
        assert!(
            BufReader::new(errors).lines().any(|line| line.unwrap().contains("Still at list:4"))
        );
    }
}

#[test]
fn text_and_csv_need_no_table() {
    let sandbox = Sandbox::new();
    sandbox.write("list.jsonl", few_generators() + "\n");
    for flags in ["", "--format csv", "--format jsonl --no-table"] {
        let output = sandbox.run(&format!("invariants list.jsonl --limit 0.001 {flags}")).code(0);
        assert!(!(output.out + &output.err).contains("limit"), "{flags}");
    }
    let line: Value = sandbox.run("invariants list.jsonl --format jsonl --no-table").json();
    assert!(line["differences"].is_null() && line["depth"].is_number());
}
