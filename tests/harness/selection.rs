//! `--ideal`, `--where` and the plugins that give a value.

use serde_json::{Value, json};

use crate::support::{Sandbox, with_graphs};

const COVERS: &str = "--ideal 'coverIdeal G' --where 'isBipartite G and numgens I > 2'";

fn summary(sandbox: &Sandbox, command: &str) -> Value {
    let mut summary = sandbox.run(&format!("{command} --format json")).code(0).json();
    summary
        .as_object_mut()
        .unwrap()
        .retain(|key, _| ["cases", "filtered", "left_out", "measures", "tables"].contains(&&**key));
    summary
}

#[test]
fn a_case_is_the_quotient_by_the_ideal_and_keeps_its_graph() {
    let sandbox = with_graphs();
    let measured = |flags: &str| -> Vec<Value> {
        let lines =
            sandbox.run(&format!("invariants graphs {flags} --format jsonl")).code(0).json_lines();
        lines.into_iter().map(|line| line["measures"]["measure-1"].clone()).collect()
    };
    for ideal in ["closedNeighborhoodIdeal G", "I^2", "initialBinomialEdgeIdeal G"] {
        let other = format!("comodule({ideal})");
        assert_eq!(
            measured(&format!(
                "--ideal '{ideal}' --measure '(depth, pdim M, regularity(S/I), numgens I, girth G)'"
            )),
            measured(&format!(
                "--measure '(depth {other}, pdim {other}, regularity {other}, numgens({ideal}), girth G)'"
            )),
        );
    }
}

#[test]
fn members_that_are_passed_over_are_counted_and_take_no_row() {
    let sandbox = with_graphs();
    let own =
        summary(&sandbox, "run --from graphs --where 'isBipartite G' --measure depth --out a");
    assert_eq!(
        (&own["cases"], &own["filtered"], &own["left_out"]),
        (&json!(34), &json!(121), &json!(0))
    );
    assert_eq!(summary(&sandbox, "report a"), own);
    let indices: Vec<u64> = sandbox.rows("a").iter().map(|row| row.index).collect();
    assert_eq!(indices.len(), 34);
    sandbox.run(&format!("replay a {}", indices[20])).code(0);
    let passed_over = (0..).find(|index| !indices.contains(index)).unwrap();
    sandbox.run(&format!("replay a {passed_over}")).code(2).says("passed over that member");
    sandbox
        .run("find a --where 'not isBipartite G'")
        .code(0)
        .says("0 of 34 cases match")
        .says("passed over 121 members");

    sandbox
        .run("run --from graphs --where false --out b")
        .code(0)
        .says("false on 155 of 155 members");
    sandbox.run("report b").code(0).says("was false on 155 of 155 members");
    sandbox.write("mixed", "{\"graph6\": \"Bw\"}\n{\"input\": \"R^2\"}\n");
    sandbox
        .run("run --from mixed --where 'isChordal G'")
        .code(0)
        .says("1 of 2 members, on which --where was null: `G` was missing");
    sandbox
        .run("run --from mixed --ideal 'coverIdeal G'")
        .code(0)
        .says("1 of 2 members, on which --ideal was null");
}

#[test]
fn what_is_passed_over_costs_no_table_and_no_ideal() {
    let sandbox = with_graphs();
    let dear = "--limit 1e-9 --ideal 'I^4' --strategy none";
    sandbox.run(&format!("run --from graphs {dear}")).code(2).says("--ideal: the number of steps");
    sandbox
        .run("run --from graphs --limit 1e-6 --ideal 'I^9' --where '#vertices G > 6'")
        .code(0)
        .says("false on 155 of 155");
    sandbox
        .run("enumerate graphs --vertices 6 --power 5 --limit 1e-6 --where '#vertices G > 6'")
        .code(0)
        .says("false on 155 of 155");
    // A member on which the filter is past its limit might have been a case.
    sandbox
        .run("run --from graphs --limit 1e-6 --where 'depth(S/I^9) > 0'")
        .code(2)
        .says("--where: the number of steps");
}

#[test]
fn shards_merges_and_resuming_give_the_whole_run() {
    let sandbox = with_graphs();
    for (name, source) in
        [("list", "run --from graphs"), ("space", "enumerate graphs --vertices 6")]
    {
        for keep in ["rows", "terms", "summary"] {
            let run = format!("{source} {COVERS} --measure depth --conjecture isCM --keep {keep}");
            let out = format!("{name}-{keep}");
            let whole = summary(&sandbox, &format!("{run} --out {out}"));
            assert!(whole["filtered"].as_u64() > Some(121) && whole["cases"].as_u64() > Some(9));
            for shard in 0..3 {
                sandbox.run(&format!("{run} --shard {shard}/3 --out {out}.{shard}")).code(0);
            }
            assert_eq!(
                summary(&sandbox, &format!("merge {out}.0 {out}.1 {out}.2 --out {out}.all")),
                whole
            );
            sandbox.shell(&format!("rm -f {out}/cases/* {out}/summary.json")).code(0);
            assert_eq!(summary(&sandbox, &format!("{source} --resume --out {out}")), whole);
            sandbox
                .run(&format!("{source} --resume --out {out} --where true"))
                .code(2)
                .says("where is");
        }
    }
    let whole = summary(&sandbox, "report list-rows");
    let run = format!("{COVERS} --measure depth --conjecture isCM");
    sandbox.shell(&format!(
        "head -n 100 graphs | harness run --from - {run} --out head; tail -n 55 graphs | harness run --from - {run} --out tail"
    )).code(0);
    assert_eq!(summary(&sandbox, "merge head tail --out both"), whole);
    assert_eq!(summary(&sandbox, "run --from graphs --resume --out head"), whole);
    assert_eq!(
        sandbox.json("both/run.json")["family"]["digests"][0],
        sandbox.json("head/run.json")["family"]["digests"][0]
    );
    let found = |folder: &str| {
        sandbox.run(&format!("find {folder} --where 'not isCM' --format graph6")).code(0).out
    };
    assert_eq!(found("space-summary"), found("list-rows"));
}

#[test]
fn a_sample_is_filtered_by_its_answers_too() {
    let sandbox = Sandbox::new();
    sandbox.run("run --seed 1 --n 500 --out all").code(0);
    sandbox.run("run --seed 1 --n 500 --where 'distinct > 1 and freedom > 2' --out some").code(0);
    let mut expected = sandbox.rows("all");
    expected.retain(|row| row.distinct() > 1 && row.freedom > Some(2));
    let indices =
        |rows: &[lct_reports::Row]| Vec::from_iter(rows.iter().map(|row| (row.index, row.freedom)));
    assert!(expected.len() > 20);
    assert_eq!(indices(&sandbox.rows("some")), indices(&expected));
}

#[test]
fn a_counterexample_shrinks_as_a_graph_within_the_filter_and_is_read_back() {
    let sandbox = with_graphs();
    let question = "--conjecture 'numgens I < 3'";
    sandbox
        .run(&format!(
            "run --from graphs --ideal 'coverIdeal G' --where 'girth G == 5' {question} --out a"
        ))
        .code(0);
    for failure in sandbox.failures("a") {
        assert_eq!(failure["ideal_expression"], "coverIdeal G");
        sandbox.write("case.json", failure.to_string());
        let line = sandbox.run("invariants case.json --format jsonl --measure '(#vertices G, #edges G, girth G, numgens I)'").json();
        assert_eq!(line["measures"]["measure-1"], json!(["5", "5", "5", "5"]));
        sandbox.shell(failure["reproduce"].as_str().unwrap()).code(1).says("is false");
    }
    sandbox
        .run(&format!("run --from graphs --ideal 'coverIdeal G' --corpus a {question}"))
        .code(0)
        .says("refuted by 2 of the corpus's 2");
    sandbox
        .run("invariants case.json --ideal 'I^2'")
        .code(2)
        .says("quotient by `coverIdeal G` already");
    sandbox.write("forged.json", sandbox.read("case.json").replace("coverIdeal", "edgeIdeal"));
    sandbox
        .run("invariants forged.json")
        .code(2)
        .says("`input` is not the quotient by `ideal_expression`");
    sandbox.write("bare.json", r#"{"graph6": "Bw", "ideal_expression": "I^2"}"#);
    sandbox.run("invariants bare.json").code(2).says("give --ideal");
}

#[test]
fn every_kind_of_member_and_the_smallest_rings_come_back_from_a_saved_case() {
    let sandbox = Sandbox::new();
    let members = [
        "@\n",
        "A_\n",
        "[[1,2],[2,3],[4]]",
        "S = ZZ/3[a..c]; ideal(a*b, c^2)",
        "S = ZZ/2[x,y]; S^1/ideal(x*y)",
        "S = QQ[x]; S^1/ideal x",
    ];
    for (member, ideal) in
        members.into_iter().flat_map(|member| ["I^2", "I^0", "dual I"].map(|ideal| (member, ideal)))
    {
        sandbox.write("member", member);
        let measure = "--measure '(numgens S, numgens I, bettiTable)' --format json";
        let form = if member.ends_with('\n') { "--as graph6" } else { "" };
        let first =
            sandbox.run(&format!("decompose member {form} --ideal '{ideal}' {measure}")).code(0);
        sandbox.write("saved.json", &first.out);
        let again = sandbox.run(&format!("decompose saved.json {measure}")).code(0).json();
        assert_eq!(again["measures"], first.json()["measures"], "{member} {ideal}");
    }
}

#[test]
fn mistakes_in_the_flags_are_named_before_any_case() {
    let sandbox = with_graphs();
    for (flags, message) in [
        ("--ideal 'S/I'", "this is a module; give an ideal"),
        ("--ideal 'coverIdeal H'", "--ideal: column 12"),
        ("--where depth", "--where: column 1: this is a number"),
    ] {
        sandbox.run(&format!("run --from graphs {flags} --out a")).code(2).says(message);
        assert!(!sandbox.path("a").exists());
    }
    sandbox
        .run("run --from graphs --ideal 'initialBinomialEdgeIdeal G' --where 'totalBetti(1) < 3'")
        .code(0)
        .says("Their Betti numbers, powers, primes and `isSequentiallyCM` may differ");
}

#[test]
fn a_plugin_gives_a_value_that_questions_can_use() {
    let sandbox = with_graphs();
    sandbox.write("half.sh", r#"while read -r line; do
        case $line in *'"regularity":3'*) echo '{"skip": "no"}';; *'"regularity":2'*) echo '{"value": "3/2"}';; *) echo '{"value": 1}';; esac
    done"#);
    let plugin = "--measure-plugin 'half=sh half.sh'";
    let question = "--conjecture 'field(\"half\") == regularity' --strategy none";
    let own = summary(&sandbox, &format!("run --from graphs {plugin} {question} --out a"));
    let plain = summary(
        &sandbox,
        "run --from graphs --measure 'half: if regularity < 3 then (regularity + 1) / 2'",
    );
    assert_eq!(own["measures"], plain["measures"]);
    let count = own["measures"]["half"][1]["cases"].as_u64().unwrap();
    for condition in ["half == 3/2", "field(\"half\") > 1"] {
        sandbox
            .run(&format!("find a --where '{condition}' --count-by regularity"))
            .code(0)
            .says(&format!("{count} of 155"));
    }
    let failure = &sandbox.failures("a")[0];
    assert_eq!(failure["graph6"].as_str().unwrap().len(), 2, "two disjoint edges");
    sandbox.shell(failure["reproduce"].as_str().unwrap()).code(1).says("3/2");
    let filtered =
        summary(&sandbox, &format!("run --from graphs {plugin} --where 'field(\"half\") > 1'"));
    assert_eq!(filtered["cases"], count);
    sandbox.run("run --out a --resume").code(2).says("give --measure-plugin half=COMMAND again");
    sandbox.run(&format!("invariants graphs {plugin}")).code(0).says("3/2");
    sandbox.run("run --from graphs --measure-plugin 'dead=true'").code(2).says("the measure dead");
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_builds_the_ideal_of_a_counterexample_from_its_graph() {
    let sandbox = with_graphs();
    let quantities = "(pdim, over(2, regularity), numgens I, independenceNumber G, dominationNumber G, numgens coverIdeal G, numgens pathIdeal(G,2))";
    for (number, ideal) in [
        "initialBinomialEdgeIdeal G",
        "closedNeighborhoodIdeal G",
        "symbolicPower(coverIdeal G, 2)",
    ]
    .iter()
    .enumerate()
    {
        sandbox.run(&format!("run --from graphs --ideal '{ideal}' --where 'girth G == 4' --conjecture '#{quantities} == 0 + 0 * depth' --out {number}")).code(0);
        let name = sandbox.list(&format!("{number}/macaulay2")).pop().unwrap();
        let script = sandbox.read(&name);
        assert!(script.contains("'(G)"), "{script}");
        let expected: Vec<&str> = script
            .lines()
            .filter(|line| line.starts_with("print"))
            .map(|line| line.rsplit("-- ").next().unwrap())
            .collect();
        let printed = sandbox.shell(&format!("M2 --script {name}")).code(0).out;
        assert!(expected.len() >= 7);
        assert_eq!(
            Vec::from_iter(printed.lines().map(|line| line.rsplit(" = ").next().unwrap())),
            expected
        );
    }
    let spread =
        "--measure-plugin \"spread=M2 --script $SOURCE/examples/measure.m2\" --timeout 60s";
    let theorem =
        "if isConnected G then field(\"spread\") == #vertices G - (if isBipartite G then 1 else 0)";
    sandbox
        .shell(&format!(
            "harness enumerate graphs --vertices 4 {spread} --strict --conjecture '{theorem}'"
        ))
        .code(0)
        .says("held on the 9");
}

#[test]
fn a_filter_alone_leads_to_its_members_and_a_warning_stays_in_the_report() {
    let sandbox = with_graphs();
    let listing = "harness find a --format graph6";
    sandbox.run("run --from graphs --where 'girth G == 6' --out a").code(0).says(listing);
    assert_eq!(sandbox.shell(listing).out.lines().count(), 1);
    sandbox.run("run --from graphs --where 'girth G == 7'").says("was false on 155 of 155 members");

    sandbox.write("path", "Bg\n");
    let run = "run --from path --ideal 'initialBinomialEdgeIdeal G' --measure";
    sandbox.run(&format!("{run} isSequentiallyCM --out b")).code(0);
    sandbox.run("report b").says("`isSequentiallyCM` may differ");
    assert!(!sandbox.run(&format!("{run} 'depth(S/I)'")).code(0).out.contains("differ"));
}
