//! Against other programs. `.ci/run` installs them, and runs these with `cargo test -- --ignored`.

use std::collections::BTreeSet;

use harness::Draw;
use harness::algebra::{Module, text};
use harness::generators::samplers;
use serde_json::{Value, json};

use crate::support::{Sandbox, source};

fn package() -> String {
    let file = source("integrations/macaulay2/LocalCohomologyTables.m2");
    format!(
        "loadPackage(\"LocalCohomologyTables\", FileName => {}, LoadDocumentation => true);\n",
        json!(file)
    )
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_computes_the_same_tables() {
    let mut modules = Vec::new();
    for (generator, index) in samplers::standard()
        .iter()
        .flat_map(|generator| (0..50).map(move |index| (generator, index)))
    {
        let case = generator.generate(&mut Draw::new(7, index, 2 + index as u32 % 7)).unwrap();
        let inputs = [case.input(), case.table().realization().as_ref().map(Module::to_macaulay2)];
        modules.extend(inputs.into_iter().flatten().map(|input| (input, case.table().clone())));
    }
    assert!(modules.len() > 600);
    let sandbox = Sandbox::new();
    let ask = |(input, _): &(String, _)| {
        format!(
            "M = value {}; print toString differenceForm localCohomologyTable M;\n",
            json!(input)
        )
    };
    sandbox.write("tables.m2", package() + &modules.iter().map(ask).collect::<String>());
    let output = sandbox.shell("M2 --script tables.m2").code(0).out;
    assert_eq!(output.lines().count(), modules.len());
    for (line, (input, table)) in output.lines().zip(&modules) {
        let theirs = text::read_json(&format!(
            "{{\"differences\": {}}}",
            line.replace('{', "[").replace('}', "]")
        ));
        assert_eq!(theirs.unwrap().case.table(), table, "{input}");
        assert_eq!(text::read(input).unwrap().case.table(), table, "{input}");
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn what_macaulay2_prints_is_read() {
    let sandbox = Sandbox::new();
    let generators = samplers::standard();
    let cases = generators.iter().flat_map(|generator| {
        (0..12).map(|index| generator.generate(&mut Draw::new(8, index, 4)).unwrap())
    });
    let cases: Vec<_> = cases.filter(|case| case.module().is_some()).collect();
    let ask = |input: String| {
        format!(
            "M = value {}; print(\"R = \" | toExternalString ring M | \"; \" | toExternalString M);\n",
            json!(input)
        )
    };
    sandbox.write(
        "print.m2",
        cases.iter().filter_map(|case| case.input()).map(ask).collect::<String>(),
    );
    let output = sandbox.shell("M2 --script print.m2").code(0).out;
    assert_eq!(output.lines().count(), cases.len());
    for (line, case) in output.lines().zip(&cases) {
        assert_eq!(
            text::read(line).map(|reading| reading.case.table().clone()).as_ref(),
            Ok(case.table()),
            "{line}"
        );
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn the_macaulay2_package_installs_and_passes_its_checks() {
    let sandbox = Sandbox::new();
    let file = json!(source("integrations/macaulay2/LocalCohomologyTables.m2"));
    let install = format!(
        "check installPackage(\"LocalCohomologyTables\", FileName => {file}, InstallPrefix => currentDirectory() | \"local/\", MakeLinks => false)"
    );
    sandbox.write("check.m2", install);
    let output = sandbox.shell("HOME=$PWD M2 --script check.m2").code(0).says("check(4");
    assert!(!output.err.contains("warning"), "{}", output.err);
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_plugins() {
    let sandbox = Sandbox::new();
    sandbox.shell("ln -s \"$SOURCE\"/examples \"$SOURCE\"/integrations .").code(0);
    let plugins = "--generator-plugin 'curves=M2 --script examples/space_curves.m2' --strategy-plugin 'lines=M2 --script examples/strategy.m2'";
    for jobs in [1, 2] {
        let run = format!(
            "run --seed 1 --n 20 --generator curves,monotone {plugins} --timeout 2m -j {jobs} --out {jobs} --format json"
        );
        let strategies = &sandbox.run(&run).code(0).json()["tables"]["strategies"];
        assert_eq!((&strategies[1]["ok"], &strategies[3]["ok"]), (&json!(20), &json!(10)));
    }
    assert_eq!(sandbox.rows("1"), sandbox.rows("2"));
}

#[test]
#[ignore = "needs Python"]
fn python_plugins() {
    let sandbox = Sandbox::new();
    sandbox.shell("cp \"$SOURCE\"/examples/*.py .").code(0);
    let plugins = "--generator-plugin 'ci=python3 generator.py' --strategy-plugin 'python=python3 strategy.py'";
    for jobs in [1, 2] {
        sandbox
            .run(&format!("run --seed 1 --n 400 --generator all {plugins} -j {jobs} --out {jobs}"))
            .code(0);
    }
    assert_eq!(sandbox.rows("1"), sandbox.rows("2"));
    assert!(sandbox.rows("1").iter().all(|row| row.answers[3] == row.answers[0]));
}

#[test]
#[ignore = "needs Python with Polars"]
fn the_recipes_of_the_manual_run_and_every_column_is_listed() {
    let sandbox = Sandbox::new();
    let page = std::fs::read_to_string(source("docs/run-folder.md")).unwrap();
    let summary = sandbox
        .run("run --seed 1 --n 3000 --keep terms --out runs/demo --format json")
        .code(0)
        .json();
    sandbox.run("report runs/demo --csv").code(0);
    let recipes: Vec<&str> =
        page.split("```python\n").skip(1).map(|block| block.split("```").next().unwrap()).collect();
    assert!(recipes.len() >= 3);
    let facts = "import json; print(json.dumps([cases.collect_schema().names() + terms.collect_schema().names(), cases.filter(pl.col('freedom') > 0).collect().height, cases.select(pl.sum_horizontal('greedy_terms', 'module_terms', 'facet_terms').sum()).collect().item() - terms.collect().height]))";
    sandbox.write("recipes.py", recipes.concat() + facts);
    let output = sandbox.shell("python3 recipes.py").code(0).out;
    let facts: Value = serde_json::from_str(output.lines().last().unwrap()).unwrap();
    assert_eq!((&facts[1], &facts[2]), (&summary["non_unique"], &json!(0)));
    for column in facts[0].as_array().unwrap().iter().filter_map(Value::as_str) {
        let general = match column.rsplit_once('_') {
            Some((_, "holds")) => "C_holds".to_owned(),
            Some(("greedy" | "module" | "facet", suffix)) => format!("S_{suffix}"),
            _ => column.to_owned(),
        };
        assert!(page.contains(&format!("| `{general}` |")), "{column}");
    }
}

#[test]
#[ignore = "needs Normaliz"]
fn normaliz_finds_the_same_facets_and_faces() {
    let sandbox = Sandbox::new();
    for d in 0..=10 {
        let faces = if d <= 5 { "--f-vector" } else { "" };
        sandbox
            .shell(&format!(
                "harness cone --window {d} {faces} --format normaliz > c.in; normaliz c"
            ))
            .code(0);
        let (ours, theirs) = (
            sandbox.run(&format!("cone --window {d} {faces} --format json")).json(),
            sandbox.read("c.out"),
        );
        let section = |title: &str| -> BTreeSet<String> {
            let lines = theirs
                .lines()
                .skip_while(|line| {
                    line.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ')
                        != format!("{title}:")
                })
                .skip(1);
            lines
                .take_while(|line| !line.is_empty())
                .map(|line| format!("[{}]", line.split_whitespace().collect::<Vec<_>>().join(",")))
                .collect()
        };
        let vectors = |kind: &str| {
            ours[kind]
                .as_array()
                .unwrap()
                .iter()
                .map(|item| item["vector"].to_string())
                .collect::<BTreeSet<_>>()
        };
        assert_eq!(section("support hyperplanes"), vectors("facets"), "{d}");
        assert_eq!(section("extreme rays"), vectors("rays"), "{d}");
        if d <= 5 {
            assert_eq!(section("f-vector"), [ours["f_vector"].to_string()].into(), "{d}");
        }
    }
}

#[test]
#[ignore = "needs pdflatex and Macaulay2"]
fn the_latex_compiles_and_the_macaulay2_loads() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "p.sh",
        r#"read -r line; printf '%s\n' '{"skip": "\\input{absent} $ & \nexit 7"}'; read -r line"#,
    );
    let plugin = r#"--strategy-plugin 'a_{é"\=sh p.sh'"#;
    for (input, code) in [
        ("-- \\end{verbatim} } \\undefined 100% ⊕\nmodule ideal(x^2,y^2) ++ R^{-2}", 0),
        ("module ideal(x^70,y^90) ++ R^{-2}", 0),
        ("R^0", 0),
        ("n,h1,h2\n1,1/2,0\n0,1/2,1/3\n", 0),
        ("n,h1\n4,1\n3,0\n", 1),
    ] {
        sandbox.write(
            "a.tex",
            sandbox.decompose(input, &format!("{plugin} --format latex")).code(code).out,
        );
        sandbox.shell("pdflatex -halt-on-error -interaction=nonstopmode a.tex").code(0);
        sandbox.write(
            "a.m2",
            sandbox.decompose(input, &format!("{plugin} --format m2")).out
                + "assert(#decompositions == 4)",
        );
        sandbox.shell("M2 --script a.m2").code(0);
    }
}

#[test]
#[ignore = "needs Python with Playwright, and Chromium"]
fn the_page_works_in_a_browser() {
    let sandbox = Sandbox::new();
    sandbox.write("p.sh", "read -r line; echo '<img src=x onerror=alert(1)>' >&2");
    sandbox.run("run --seed 1 --n 5000 --out passed").code(0);
    sandbox.run("run --seed 1 --n 60 --out failed --strategy all,facet-as-printed --strategy-plugin '<script>=sh p.sh'").code(1);
    sandbox.run("run --n 0 --out empty").code(0);
    sandbox.run("enumerate lattice --window 3 --max 1 --out exact").code(0);
    sandbox.shell("python3 \"$SOURCE\"/scripts/check_page.py passed failed empty exact").code(0);
    assert!(sandbox.path("passed/phone.png").exists());
}

#[test]
#[ignore = "needs Slurm, and root"]
fn a_slurm_array_survives_a_requeue_and_merges() {
    let sandbox = Sandbox::new();
    sandbox.shell("unshare -n bash \"$SOURCE\"/tests/slurm.sh").code(0);
    assert!(sandbox.read("cluster/logs/shard-0.log").contains("interrupted"));
    assert!(sandbox.read("cluster/logs/shard-1.log").contains("interrupted"));
    assert_eq!(sandbox.rows("cluster/merged").len(), 300);
    assert_eq!(sandbox.rows("cluster/merged"), sandbox.rows("whole"));
}
