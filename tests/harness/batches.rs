use serde_json::json;

use crate::support::Sandbox;

#[test]
fn every_kind_of_list_gives_a_line_for_each_input() {
    let sandbox = Sandbox::new();
    sandbox.write("in/a.m2", "{R^1, ideal(x+y^2), R^3}");
    sandbox
        .write("in/b.jsonl", "{\"input\": \"R^4\"}\n{oops\n\n{\"differences\": [[2,0,\"2/3\"]]}\n");
    sandbox.write("in/c.json", "[{\"input\": \"R^5\"}, \"R = QQ[x,y,z]; R^6\"]");
    sandbox.write("in/d/e.csv", "n,h2\n0,7\n");
    let lines = sandbox
        .run("decompose in missing --format jsonl")
        .code(2)
        .says("3 of 10 inputs")
        .json_lines();
    let sources: Vec<&str> = lines.iter().map(|line| line["source"].as_str().unwrap()).collect();
    let expected = "in/a.m2:1 in/a.m2:2 in/a.m2:3 in/b.jsonl:1 in/b.jsonl:2 in/b.jsonl:4 in/c.json:1 in/c.json:2 in/d/e.csv missing";
    assert_eq!(sources.join(" "), expected);
    let values: Vec<_> = lines.iter().map(|line| line["differences"][0][2].clone()).collect();
    assert_eq!(json!(values), json!(["1", null, "3", "4", null, "2/3", "5", "6", "7", null]));
    assert!(lines.iter().all(|line| line["error"].is_string() == line["differences"].is_null()));
    assert_eq!(sandbox.run("decompose in missing --format json").code(2).json(), json!(lines));
    sandbox.run("decompose in --format m2").code(2).says("holds one case");
}

#[test]
fn the_exit_status_is_the_worst() {
    let sandbox = Sandbox::new();
    sandbox.write("good", "R^1");
    sandbox.write("outside", "n,h0\n0,-1\n");
    sandbox.run("decompose good good").code(0).says("== good ==");
    sandbox.run("decompose outside good").code(1);
    sandbox
        .shell("harness decompose good good --format jsonl | harness decompose - --format csv")
        .code(0)
        .says("standard input:2");
}

#[test]
fn a_spreadsheet_finds_only_text_and_integers() {
    let sandbox = Sandbox::new();
    sandbox.write("=1+1", "{\"differences\": [[2,0,\"2/3\"]]}");
    sandbox.write("1-2", "R^12345678901234567890");
    let output = sandbox.run("decompose =1+1 1-2 --format csv").code(0).out;
    assert_eq!(output.lines().count(), 3);
    let mut reader = csv::Reader::from_reader(output.as_bytes());
    let rank = reader.headers().unwrap().iter().position(|heading| heading == "rank").unwrap();
    let cells: Vec<_> = reader
        .records()
        .flatten()
        .map(|record| format!("{} {}", &record[0], &record[rank]))
        .collect();
    assert_eq!(cells, ["'=1+1 '2/3", "'1-2 '12345678901234567890"]);
}

#[test]
fn a_stored_module_that_is_more_than_a_module_is_refused() {
    let case = json!({"differences": [[2, -2, 1]], "input": "run \"touch pwned\"; R^1", "table_from": "macaulay2"});
    Sandbox::new()
        .decompose(&case.to_string(), "--macaulay2 --format m2")
        .code(2)
        .says("unknown name `run`");
}
