//! Against nauty's programs, and Lutz's census as Macaulay2 ships it.

use serde_json::{Value, json};

use crate::support::Sandbox;

fn trues(report: &Value) -> Vec<u64> {
    let count = |values: &Value| {
        values
            .as_array()
            .unwrap()
            .iter()
            .filter(|entry| entry["value"] == true)
            .map(|entry| entry["cases"].as_u64().unwrap())
            .sum()
    };
    [report["cases"].as_u64().unwrap()]
        .into_iter()
        .chain(report["measures"].as_object().unwrap().values().map(count))
        .collect()
}

#[test]
#[ignore = "needs nauty"]
fn the_known_counts_of_connected_graphs_come_out() {
    let run = "harness run --from - --strategy none --keep summary --characteristic 32003 --format json --measure isUnmixed --measure isCM";
    for (vertices, counts) in [
        (4, [6, 3, 2, 0]),
        (5, [21, 6, 5, 1]),
        (6, [112, 27, 20, 5]),
        (7, [853, 108, 82, 42]),
        (8, [11_117, 788, 565, 424]),
    ] {
        let report = Sandbox::new()
            .shell(&format!(
                "nauty-geng -qc {vertices} | {run} --measure 'regularity > inducedMatchingNumber G'"
            ))
            .code(0)
            .json();
        assert_eq!(trues(&report), counts);
    }
    assert_eq!(
        trues(&Sandbox::new().shell(&format!("nauty-geng -qc 9 | {run}")).code(0).json()),
        [261_080, 9_035, 5_688]
    );
}

#[test]
#[ignore = "needs nauty"]
fn sparse6_headers_and_large_graphs_are_read_as_nauty_reads_them() {
    let sandbox = Sandbox::new();
    sandbox.shell("(for n in 2 3 4 5 6; do nauty-geng -q $n; done; for n in 8 16 17 32; do nauty-genrang -qg -S1 -P3 $n 9; done; for n in 62 63 64 130; do nauty-genrang -qg -S1 -P19/20 $n 2; done) > dense; nauty-copyg -qsh dense > sparse").code(0);
    let read: Vec<Value> = sandbox
        .run("decompose sparse --strategy none --format jsonl")
        .code(0)
        .json_lines()
        .iter()
        .map(|answer| answer["graph6"].clone())
        .collect();
    assert_eq!(json!(read), json!(sandbox.read("dense").lines().collect::<Vec<_>>()));
    sandbox
        .shell("nauty-geng -q 3 | nauty-directg -q | harness run --from -")
        .code(2)
        .says("digraph6");
    sandbox.shell("nauty-genrang -q -S1 -l1 -P1 4 1 | harness invariants -").code(2).says("loop");
}

#[test]
#[ignore = "needs nauty and GNU parallel"]
fn the_parts_of_geng_merge_to_the_whole() {
    let sandbox = Sandbox::new();
    let recipe = "seq 0 3 | parallel 'nauty-geng -qc 7 {}/4 | harness run --from - --jobs 1 --measure isCM --out parts/{} --resume' > /dev/null";
    assert_eq!(
        trues(
            &sandbox
                .shell(&format!(
                    "{recipe}; {recipe}; harness merge parts/* --out whole --format json"
                ))
                .code(0)
                .json()
        ),
        [853, 82]
    );
}

#[test]
#[ignore = "needs Macaulay2"]
fn every_file_of_the_census_of_manifolds_reads_as_it_is() {
    let run = |file: &str, p: u8| {
        let command = format!(
            "run --from /usr/share/Macaulay2/SimplicialComplexes/{file}Library.txt --characteristic {p} --strategy none --measure isCM --format json"
        );
        trues(&Sandbox::new().run(&command).code(0).json())
    };
    assert_eq!(
        [run("small210Manifolds", 0), run("small210Manifolds", 2)],
        [[42_426, 1_443], [42_426, 233]]
    );
    assert_eq!(
        [run("hachimori", 0), run("small2Manifolds", 0), run("small3Manifolds", 0)],
        [[8, 8], [712, 227], [1_344, 1_343]]
    );
}
