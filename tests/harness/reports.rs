use crate::support::Sandbox;

#[test]
fn the_report_from_the_rows_is_the_report_of_the_run() {
    let sandbox = Sandbox::new();
    let summary = sandbox
        .run("run --seed 1 --n 3000 --strategy all,facet-as-printed --out a --format json")
        .code(1)
        .json();
    let page = sandbox.read("a/report.html");
    sandbox.shell("rm a/report.html a/notable.json").code(0);
    assert_eq!(sandbox.run("report a --format json").code(1).json(), summary);
    assert_eq!(sandbox.read("a/report.html"), page);

    let rows = sandbox.rows("a");
    assert_eq!(summary["non_unique"], rows.iter().filter(|row| row.freedom > Some(0)).count());
    assert_eq!(summary["failed"], rows.iter().filter(|row| row.failed()).count());
    let freest = summary["tables"]["notable"]
        .as_array()
        .unwrap()
        .iter()
        .find(|case| case["list"] == "freest")
        .unwrap();
    assert_eq!(freest["freedom"], rows.iter().filter_map(|row| row.freedom).max().unwrap());
    assert!(
        page.matches("<svg").count() >= 6
            && !page.contains("<script")
            && !page.contains("http://")
            && !page.contains("https://")
    );
}

#[test]
fn an_empty_run_claims_nothing() {
    let sandbox = Sandbox::new();
    sandbox.run("run --n 0 --out a").code(0).says("no cases");
    sandbox.run("report a --csv").code(0).says("no cases");
    assert!(!sandbox.read("a/report.html").contains("passed every check"));
}

#[test]
fn names_and_messages_stay_text() {
    let sandbox = Sandbox::new();
    sandbox.write("p.sh", r"read -r line; printf '<img src=x>\033[2J' >&2");
    let name = "@<b>$(touch pwned)'|";
    let flag = shlex::try_quote(&format!("{name}=sh p.sh")).unwrap().into_owned();
    let output = sandbox
        .run(&format!("run --seed 1 --n 2 --size 1 --out a --strategy-plugin {flag}"))
        .code(1);
    assert!(!output.out.contains('\u{1b}'));
    let page = sandbox.read("a/report.html");
    assert!(page.contains("&lt;img src=x&gt;") && !page.contains("<img") && !page.contains("<b>$"));
    sandbox.run("report a --csv --format markdown").code(1).says(r"\<b\>");
    assert!(sandbox.read("a/csv/strategies.csv").contains(&format!("\n'{name},")));
    sandbox.shell(sandbox.failures("a")[0]["reproduce"].as_str().unwrap()).code(1).says("crashed");
    assert!(!sandbox.path("pwned").exists());
}

#[test]
fn damage_and_newer_formats_are_errors_that_name_the_file() {
    let sandbox = Sandbox::new();
    sandbox.run("run --seed 1 --n 100 --out a").code(0);
    let (part, manifest) = (sandbox.list("a/cases").remove(0), sandbox.read("a/run.json"));
    let mut bytes = std::fs::read(sandbox.path(&part)).unwrap();
    bytes[100] ^= 1;
    sandbox.write(&part, bytes);
    for command in ["report a", "replay a 5", "run --out a --resume"] {
        sandbox.run(command).code(2).says(&part).says("damaged");
    }
    std::fs::remove_file(sandbox.path(&part)).unwrap();
    sandbox.run("report a").code(2).says("stored 100 cases, but only 0 are left");
    sandbox.run("run --out a --resume").code(0).says("100 cases");

    sandbox.write("a/run.json", manifest.replace("\"format\": 1", "\"format\": 2"));
    sandbox.run("report a").code(2).says("a/run.json").says("a newer release");
    sandbox.write("a/run.json", &manifest[..40]);
    sandbox.run("report a").code(2).says("a/run.json");
}

#[test]
fn a_summary_of_no_cases_has_no_tables() {
    let summary = Sandbox::new().run("run --n 0 --format markdown").code(0).out;
    assert!(summary.contains("has no cases") && !summary.contains('|'), "{summary}");
}
