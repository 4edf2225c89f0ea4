//! `--rays`, and the strategy `own-rays`.

use serde_json::{Value, json};

use crate::support::{PLANE, Sandbox};

const GENERATE: &str = "--conjecture 'hasSum(\"own-rays\")'";

/// The paper's rays, with the powers of m up to this one.
fn write_rays(sandbox: &Sandbox, file: &str, powers: u32) {
    let plain = [("k", "R^1/ideal(x,y)"), ("k[x]", "R^1/ideal(y)"), ("R", "R^1")];
    let plain = plain.map(|(name, input)| json!({"name": name, "input": input}));
    let power = |t| json!({"name": format!("m^{t}"), "input": format!("module (ideal(x,y))^{t}")});
    let rays = plain.into_iter().chain((1..=powers).map(power));
    sandbox.write(file, rays.map(|ray| format!("{ray}\n")).collect::<String>());
}

#[test]
fn the_rays_of_the_paper_generate_and_are_counted() {
    let sandbox = Sandbox::new();
    write_rays(&sandbox, "paper.jsonl", 30);
    let run = "run --seed 1 --n 300 --size 4";
    let summary =
        sandbox.run(&format!("{run} --rays paper.jsonl {GENERATE} --strict --out a --format json"));
    let summary = summary.code(0).json();
    assert_eq!(summary["tables"]["sums"][0]["sums"], 300);

    // The cases are those of the same run without rays. Every sum has k just where h0 is not zero.
    sandbox.run(&format!("{run} --out b")).code(0);
    let tables = |folder: &str| {
        let cases = sandbox.run(&format!("find {folder} --format jsonl")).code(0).json_lines();
        Vec::from_iter(cases.into_iter().map(|case| case["differences"].clone()))
    };
    assert_eq!(tables("a"), tables("b"));
    let with_k = tables("b").iter().filter(|differences| differences[0][0] == 0).count();
    let uses = &summary["tables"]["rays"];
    assert_eq!((&uses[0]["ray"], &uses[0]["cases"]), (&json!("k"), &json!(with_k)));
    assert_eq!((&uses[32]["ray"], &uses[32]["cases"]), (&json!("m^30"), &json!(0)));
}

#[test]
fn without_the_powers_of_m_they_are_refuted_by_m() {
    let sandbox = Sandbox::new();
    write_rays(&sandbox, "few.jsonl", 0);
    let run = format!("run --seed 1 --n 200 --rays few.jsonl {GENERATE} --strict --out a");
    sandbox.run(&run).code(1).says("is refuted by").says("separator within margin 3");
    std::fs::remove_file(sandbox.path("few.jsonl")).unwrap();

    let size = |failure: &Value| failure["differences"].as_array().unwrap().len();
    let failure = sandbox.failures("a").into_iter().min_by_key(size).unwrap();
    assert_eq!(failure["differences"], json!([[1, -1, "-1"], [1, 0, "1"], [2, -2, "1"]]));
    let weights = failure["separator"]["functional"].as_array().unwrap();
    let number = |entry: &Value| entry[2].as_str().unwrap().parse::<i64>().unwrap();
    let weight = |i: i32, n: i32| {
        weights.iter().find(|entry| entry[0] == i && entry[1] == n).map_or(0, number)
    };
    assert!(weight(1, 0) - weight(1, -1) + weight(2, -2) < 0);
    assert!(weights.iter().all(|entry| number(entry) > 0));
    sandbox
        .shell(failure["reproduce"].as_str().unwrap())
        .code(1)
        .says("no sum of twists of your rays");
}

#[test]
fn the_rays_stay_with_the_run() {
    let sandbox = Sandbox::new();
    write_rays(&sandbox, "rays.jsonl", 1);
    write_rays(&sandbox, "other.jsonl", 2);
    let run = format!("run --dim 3 --seed 2 --size 3 --rays rays.jsonl {GENERATE} --format json");
    let whole = sandbox.run(&format!("{run} --n 60 --out whole")).code(0).json();
    for shard in 0..2 {
        sandbox.run(&format!("{run} --n 60 --shard {shard}/2 --out s{shard}")).code(0);
    }
    sandbox.run(&format!("{run} --n 30 --out part")).code(0);
    std::fs::remove_file(sandbox.path("rays.jsonl")).unwrap();

    sandbox.run("run --out part --resume --rays other.jsonl").code(2).says("rays is");
    sandbox.run("run --out part --resume --n 60").code(0);
    sandbox.run("merge s0 s1 --out merged").code(0);
    sandbox.shell(&format!("{} --out again", whole["command"].as_str().unwrap())).code(0);
    for folder in ["part", "merged", "again"] {
        assert!(sandbox.rows(folder) == sandbox.rows("whole"), "{folder}");
        assert_eq!(sandbox.read(&format!("{folder}/rays.jsonl")), sandbox.read("whole/rays.jsonl"));
        let summary = sandbox.run(&format!("report {folder} --format json")).json();
        assert_eq!(summary["tables"]["rays"], whole["tables"]["rays"]);
    }
    sandbox.run("replay merged 0").code(0).says("own-rays");
}

#[test]
fn an_enumeration_keeps_its_space() {
    let sandbox = Sandbox::new();
    write_rays(&sandbox, "paper.jsonl", 6);
    let count =
        sandbox.run("enumerate ideals --colength 1..5 --format json").code(0).json()["cases"]
            .clone();
    let command = format!(
        "enumerate ideals --colength 1..5 --rays paper.jsonl {GENERATE} --strict --format json"
    );
    assert_eq!(sandbox.run(&command).code(0).json()["tables"]["sums"][0]["sums"], count);
}

#[test]
fn a_zero_or_repeated_ray_is_named_and_a_bad_one_is_refused() {
    let sandbox = Sandbox::new();
    sandbox.write("ring.m2", "R^1");
    sandbox.write("twice.m2", "R^{2,2}");
    sandbox.write("zero.m2", "R^0");
    let answer = sandbox.decompose("R^{-1,3}", "--rays ring.m2 twice.m2 zero.m2").code(0);
    answer
        .says("own-rays [ring.m2](3) + [ring.m2](-1)")
        .says("the ray `twice.m2` is left out: it repeats `ring.m2`")
        .says("the ray `zero.m2` is left out: its table is zero");
    sandbox.decompose("R^1", "--rays zero.m2").code(1).says("no sum of twists of your rays");

    sandbox.write("bad.m2", "R^1/ideal(x+");
    sandbox.decompose("R^1", "--rays ring.m2 bad.m2").code(2).says("--rays: bad.m2: line 1");
    sandbox.write("huge.json", r#"{"differences": [[1, 0, 1], [1, 1, "1000000000000000000000"]]}"#);
    sandbox.decompose("R^1", "--rays huge.json").code(2).says("huge.json: a difference of a ray");
    sandbox.decompose("R^1", "--strategy own-rays").code(2).says("--rays");
    sandbox.run("run --dim 4 --strategy own-rays").code(2).says("--rays");
    sandbox.decompose("R^1", "--rays ring.m2 --strategy none").code(2).says("--rays");
    sandbox.run("decompose - --rays -").code(2).says("standard input");
}

#[test]
fn a_sum_of_own_rays_does_not_put_a_table_in_the_cone() {
    let sandbox = Sandbox::new();
    sandbox.write("skew.m2", "R = QQ[a..d]; module ideal(a*c,a*d,b*c,b*d)");
    sandbox.write(
        "skew.json",
        sandbox.run("decompose skew.m2 --format json").json()["differences"].to_string(),
    );
    let table = format!(r#"{{"differences": {}}}"#, sandbox.read("skew.json"));
    sandbox.write("ray.json", &table);
    let flags = "--rays ray.json --strategy own-rays";
    let case = sandbox.decompose(&table, &format!("{flags} --format json")).code(0).json();
    assert!(case["decompositions"]["own-rays"].is_array() && case["in_cone"].is_null());
    sandbox.decompose(&table, flags).says("is in the cone if they are");
}

#[test]
fn the_name_of_a_ray_stays_text() {
    let sandbox = Sandbox::new();
    let name = "=<b>\\input{x}\"\u{1b}";
    sandbox.write("rays.jsonl", format!("{}\n", json!({"name": name, "input": "R^1"})));
    let shown = |format: &str| {
        sandbox.decompose("R^1", &format!("--rays rays.jsonl --format {format}")).code(0).out
    };
    assert!(!shown("latex").contains("\\input") && !shown("text").contains('\u{1b}'));
    assert!(shown("m2").contains(r#"("own","=<b>\\input{x}\""#));

    sandbox.run("run --seed 1 --n 50 --size 2 --rays rays.jsonl --out a").code(0);
    let page = sandbox.read("a/report.html");
    assert!(page.contains("=&lt;b&gt;") && !page.contains("=<b>"));
    assert!(!sandbox.run("report a --format latex").code(0).out.contains("\\input"));
    sandbox.run("report a --csv").code(0);
    assert!(sandbox.read("a/csv/rays.csv").contains("'=<b>"));
}

#[test]
fn rays_are_read_over_the_field_of_the_cases_and_must_not_be_negative() {
    let sandbox = Sandbox::new();
    sandbox.write("plane.txt", PLANE);
    let flags = "--characteristic 2 --rays plane.txt --conjecture 'hasSum(\"own-rays\")' --strict";
    sandbox.run(&format!("decompose plane.txt {flags}")).code(0);
    let summary = sandbox.run(&format!("run --from plane.txt {flags} --verbose")).code(0).out;
    assert_eq!(summary.matches("sums with it").count(), 1, "{summary}");
    sandbox.run(&format!("enumerate complexes --vertices 2 {flags} --out a"));
    sandbox.run("invariants a/rays.jsonl --format csv").says(",3,2,3,10");

    sandbox.write("late.json", r#"{"differences": [[2,0,"10"],[2,-1,"-11"]]}"#);
    for command in ["decompose plane.txt --rays late.json", "cone --from late.json"] {
        sandbox.run(command).code(2).says("h2(-11) is negative");
    }
}
