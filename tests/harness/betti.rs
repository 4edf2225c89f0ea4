//! Betti numbers, and the ordinary inputs that no single method gets through.

use serde_json::{Value, json};

use crate::support::{PLANE, Sandbox, source};

/// Holds each value in a file of cases, and returns how many there were.
fn assert_values(file: &str) -> usize {
    let sandbox = Sandbox::new();
    let mut count = 0;
    for line in std::fs::read_to_string(source(file)).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let values = case["values"].as_object().unwrap();
        sandbox.write("input", case["input"].as_str().unwrap());
        let mut flags: String =
            values.iter().map(|(text, _)| format!(" --measure '{text}'")).collect();
        if case["form"] != "macaulay2" {
            flags += &format!(" --characteristic {}", case["characteristic"].as_u64().unwrap_or(0));
        }
        if case["differences"].is_null() {
            flags += " --no-table";
        }
        let found = sandbox.run(&format!("invariants input --format jsonl{flags}")).code(0).json();
        assert_eq!(found["differences"], case["differences"], "{}", case["input"]);
        for ((text, value), own) in
            values.iter().zip(found["measures"].as_object().unwrap().values())
        {
            assert_eq!(own, value, "{text} of {}", case["input"]);
            count += 1;
        }
    }
    count
}

#[test]
fn the_words_have_the_values_of_macaulay2_normaliz_and_networkx() {
    assert_eq!(assert_values("tests/data/betti-and-ideals.jsonl"), 1_240);
}

#[test]
fn the_hard_inputs_have_their_known_values() {
    assert_eq!(assert_values("tests/data/hard.jsonl"), 37);
}

const PENTAGON: &str =
    "       0 1 2 3\ntotal: 1 5 5 1\n    0: 1 . . .\n    1: . 5 5 .\n    2: . . . 1\n";

#[test]
fn a_betti_table_is_laid_out_as_in_macaulay2_everywhere() {
    let sandbox = Sandbox::new();
    let indented: String = PENTAGON.lines().map(|line| format!("  {line}\n")).collect();
    sandbox.write("graphs", "Dhc\nDUW\nBw\n");
    for command in ["decompose graphs", "invariants graphs", "run --from graphs --out a"] {
        let text = sandbox.run(&format!("{command} --measure 'betti res M'")).code(0).out;
        assert!(text.contains(&indented), "{text}");
    }
    sandbox.run("report a").says("on 2 cases (66.7%), first on Dhc (case 0)");
    assert!(sandbox.read("a/report.html").contains(PENTAGON.trim_end()));
    sandbox.run("report a --format markdown").says("total: 1 5 5 1");
    sandbox.run("report a --format latex").says(r"\mbox{total:} & 1 & 5 & 5 & 1");
    sandbox.run("replay a 0 --format latex").says(r"\mbox{2:} & . & . & . & 1");
    sandbox.run("find a --where 'totalBetti(2) == 5'").says("2 of 3 cases match");
}

#[test]
fn betti_numbers_depend_on_the_field_and_need_a_monomial_quotient() {
    let sandbox = Sandbox::new();
    let totals = "--measure 'apply(1..4, i -> totalBetti(i))' --format json";
    for (p, expected) in [(0, ["10", "15", "6", "0"]), (2, ["10", "15", "7", "1"])] {
        let case = sandbox.decompose(PLANE, &format!("{totals} --characteristic {p}")).json();
        assert_eq!(case["measures"]["measure-1"], json!(expected));
    }
    for other in ["R^1/ideal(x+y)", "R^2", "n,h0\n0,1\n"] {
        let case = sandbox.decompose(other, "--measure bettiTable --format json").code(0).json();
        assert_eq!(case["measures"]["measure-1"], Value::Null, "{other}");
    }
}

#[test]
fn betti_numbers_that_do_not_fit_the_table_fail_the_run() {
    let run = "run --dim 4 --n 3 --generator wrong-betti --strategy none";
    let sandbox = Sandbox::example("zoo");
    sandbox.run(&format!("{run} --measure depth")).code(0);
    for question in ["--measure 'totalBetti(1)'", "--conjecture 'totalBetti(0) == 1'"] {
        sandbox.run(&format!("{run} {question}")).code(1).says("Betti numbers");
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_prints_the_same_betti_tables() {
    let sandbox = Sandbox::new();
    let ideals = ["ideal(a^9,b*c^2,a*d^3)", "(ideal(a..h))^3", "ideal(a*b,c*d,e*f,g*h)", "ideal a"];
    for ideal in ideals {
        let ring = "S = QQ[a..h]";
        sandbox.write("betti.m2", format!("{ring}; print betti res {ideal}"));
        let theirs = sandbox.shell("M2 --script betti.m2").code(0).out;
        let ours = sandbox.decompose(&format!("{ring}; S/{ideal}"), "--measure bettiTable").out;
        let indented: String = theirs.lines().map(|line| format!("  {line}\n")).collect();
        assert!(ours.contains(&indented), "{theirs}\n{ours}");
    }
}
