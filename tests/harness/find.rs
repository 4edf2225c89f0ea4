use serde_json::json;

use crate::support::Sandbox;

#[test]
fn rows_and_a_summary_give_the_same_matches() {
    let sandbox = Sandbox::new();
    sandbox.run("run --seed 1 --n 2000 --out rows").code(0);
    sandbox.run("run --seed 1 --n 2000 --keep summary --out summary").code(0);
    let mut expected = sandbox.rows("rows");
    expected.retain(|row| row.rank.to_string() == "2" && row.freedom > Some(0));
    expected.sort_by_key(|row| row.window);
    let query = "--where 'rank == 2 and freedom > 0' --sort window";
    for folder in ["rows", "summary"] {
        let found =
            sandbox.run(&format!("find {folder} {query} --format jsonl")).code(0).json_lines();
        assert!(
            found
                .iter()
                .map(|case| case["index"].as_u64().unwrap())
                .eq(expected.iter().map(|row| row.index))
        );
        let text = sandbox
            .run(&format!("find {folder} {query}"))
            .code(0)
            .says(&format!("{} of 2,000 cases match", expected.len()));
        assert_eq!(text.out.matches("== Case ").count(), 10);
        assert_eq!(
            sandbox
                .run(&format!("find {folder} {query} --format csv --limit 3"))
                .out
                .lines()
                .count(),
            4
        );
    }
    let whole = r#"--where 'h(1,lo+2) > 0 and distinct > 1' --count-by 'coefficient("module","m",1,-lo-2) + terms("facet")'"#;
    let counts = sandbox.run(&format!("find rows {whole} --format csv")).code(0).out;
    assert!(
        counts.lines().count() > 10
            && counts == sandbox.run(&format!("find summary {whole} --format csv")).out
    );
}

#[test]
fn counts_are_exact() {
    let sandbox = Sandbox::new();
    sandbox.run("enumerate ideals --colength 1..6 --out a").code(0);
    let counts = sandbox
        .run("find a --count-by 'sum(lo..hi, n -> h(1,n))' --format jsonl")
        .code(0)
        .json_lines();
    assert_eq!(
        json!(counts.iter().map(|line| &line["cases"]).collect::<Vec<_>>()),
        json!([1, 2, 3, 5, 7, 11])
    );
}

#[test]
fn a_plugin_is_known_as_far_as_it_was_stored() {
    let sandbox = Sandbox::new();
    sandbox.write("from.sh", r#"while read -r line; do echo '{"input": "R^3"}'; done"#);
    sandbox.write("p.sh", r#"while read -r line; do echo '{"terms": [{"ray": "R", "twist": 0, "coefficient": 3}]}'; done"#);
    for keep in ["summary", "rows", "terms"] {
        sandbox.run(&format!("run --n 9 --generator-plugin 'g=sh from.sh' --strategy-plugin 'p=sh p.sh' --keep {keep} --out {keep}")).code(0);
    }
    let coefficient = r#"--where 'coefficient("p","R",0,0) == 3'"#;
    sandbox.run(&format!("find terms {coefficient}")).code(0).says("9 of 9");
    sandbox.run(&format!("find rows {coefficient}")).code(2).says("--keep terms would store them");
    sandbox.run(r#"find rows --where 'terms("p") == 1 and a(2,-2) == 3'"#).code(0).says("9 of 9");
    sandbox.run("find summary --where 'rank > 0'").code(2).says("was not stored");
}
