//! The words for modules, ideals and graphs: known values, theorems, limits, and other programs.

use harness::rand::Rng;
use serde_json::{Value, json};

use crate::support::{Sandbox, source};

#[test]
fn the_values_are_those_of_macaulay2_and_networkx() {
    let (sandbox, mut count) = (Sandbox::new(), 0);
    for line in std::fs::read_to_string(source("tests/data/questions.jsonl")).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let values = case["values"].as_object().unwrap();
        sandbox.write("input", case["input"].as_str().unwrap());
        let measures: String = values.keys().map(|text| format!(" --measure '{text}'")).collect();
        let found = sandbox
            .run(&format!(
                "invariants input --format jsonl --characteristic {}{measures}",
                case["characteristic"].as_u64().unwrap_or(0)
            ))
            .code(0)
            .json();
        for ((text, value), own) in
            values.iter().zip(found["measures"].as_object().unwrap().values())
        {
            assert_eq!(own, value, "{text} of {}", case["input"]);
            count += 1;
        }
    }
    assert_eq!(count, 2_460);
}

#[test]
fn known_theorems_hold_on_all_small_graphs() {
    for theorem in [
        "inducedMatchingNumber G <= regularity and regularity <= matchingNumber G",
        "(regularity I == 2) == isChordal(complementGraph G)",
        "all(2..3, s -> I^s == symbolicPower(I, s)) == isBipartite G",
        "isCM == (regularity(dual I) == codim) and pdim == regularity(coverIdeal G)",
        "if isChordal G then isSequentiallyCM and isCM == isUnmixed",
        "dim == independenceNumber G and cliqueNumber G <= chromaticNumber G",
    ] {
        Sandbox::new()
            .run(&format!(
                "enumerate graphs --vertices 6 --strategy none --strict --conjecture '{theorem}'"
            ))
            .code(0)
            .says("held on the");
    }
}

#[test]
fn mistakes_are_found_before_the_run_and_a_lack_is_named() {
    let sandbox = Sandbox::new();
    for (text, said) in [
        ("depth G", "column 7"),
        ("regularity(I, 2)", "regularity(M)"),
        ("isChordel G", "isChordal"),
        ("depth I", "S/I"),
        ("I^2", "an ideal"),
        ("I : I == I", "could be a name"),
    ] {
        sandbox.run(&format!("run --dim 4 --measure '{text}' --out a")).code(2).says(said);
        assert!(!sandbox.path("a").exists());
    }
    sandbox
        .run("run --n 20 --conjecture 'isChordal G'")
        .code(0)
        .says("never tested: `G` was missing");
    sandbox
        .decompose("Dhc", "--conjecture 'depth(S/I^3) == depth' --strict")
        .code(1)
        .says("depth(S/I^3) = 0")
        .says("Macaulay2 computes these again");
}

#[test]
fn what_passes_a_limit_is_not_computed_and_never_holds() {
    let sandbox = Sandbox::new();
    sandbox.write("list", "A_\nDhc\n");
    let statement = "if dim == 1 then true else all(0..10^9, n -> n >= 0)";
    sandbox
        .run(&format!("run --from list --conjecture '{statement}' --strict --out a"))
        .code(1)
        .says("was not computed on 1 case")
        .says("held on the 1 case");
    sandbox
        .run(&format!("find a --where '{statement}'"))
        .code(0)
        .says("1 of 2 cases match")
        .says("passed a limit on 1 case");
}

#[test]
fn the_reader_has_the_operations_of_the_questions() {
    let sandbox = Sandbox::new();
    let ring = "S = QQ[a,b,c,d]; I = monomialIdeal(a^2*b, b*c^3, a*c*d)";
    for ideal in ["I^2 : I", "saturate(I^2)", "radical I", "dual radical I", "symbolicPower(I, 2)"]
    {
        let typed = sandbox
            .decompose(
                &format!("{ring}; S^1/({ideal})"),
                "--measure hVector --measure depth --format json",
            )
            .code(0)
            .json();
        let asked = sandbox.decompose(&format!("{ring}; S^1/I"), &format!("--measure '(hVector(S/({ideal})))' --measure '(depth(S/({ideal})))' --format json")).code(0).json();
        assert_eq!(typed["measures"], asked["measures"], "{ideal}");
    }
}

const OF_IDEALS: &[&str] = &[
    "dim",
    "depth",
    "regularity",
    "multiplicity",
    "codim",
    "pdim",
    "hVector",
    "hDegree",
    "isCM",
    "isUnmixed",
    "isGeneralizedCM",
    "isSerre(2)",
    "isSequentiallyCM",
    "isBuchsbaum(S/radical I)",
    "h(1,0)",
    "h(2,-1,S/I^2)",
    "aInvariant(1)",
    "regularity I",
    "numgens S",
    "numgens(I^2 + radical I)",
    "numgens(I * radical I)",
    "numgens(I^2 : radical I)",
    "I == radical I",
    "isSubset(symbolicPower(I,2), I^2)",
    "numgens intersect(I^2, saturate I)",
    "depth(S/saturate(I, radical I^2))",
    "regularity(S/dual radical I)",
    "numgens dual I",
    "hVector(S/symbolicPower(I,2))",
    "isSquareFree I",
];
const OF_GRAPHS: &[&str] = &[
    "numgens edgeIdeal G",
    "depth(S/coverIdeal G)",
    "isChordal complementGraph G",
    "isConnected G",
    "isBipartite G",
    "isForest G",
    "girth G",
    "matchingNumber G",
    "inducedMatchingNumber G",
    "independenceNumber G",
    "cliqueNumber G",
    "chromaticNumber G",
];

/// Random ideals and graphs, with the zero ideal, the unit ideal, unused variables and isolated vertices.
fn random_cases() -> Vec<(Value, Vec<&'static str>)> {
    let (mut draw, mut cases) = (harness::Draw::new(29, 0, 1), Vec::new());
    for number in 0..32 {
        let (p, field) = [(0, "QQ"), (2, "ZZ/2")][number % 2];
        let mut monomial = || {
            format!(
                "{}*{}",
                ["a", "b", "c"][draw.random_range(0..3)],
                ["a", "b", "c", "d"]
                    .map(|x| format!("{x}^{}", draw.random_range(0..5) / 2))
                    .join("*")
            )
        };
        let generators = match number / 2 {
            0 => "0_S".to_owned(),
            1 => "1_S".to_owned(),
            _ => (0..1 + number % 5).map(|_| monomial()).collect::<Vec<_>>().join(","),
        };
        cases.push((
            json!({"input": format!("S = {field}[a..e]; S^1/ideal({generators})")}),
            OF_IDEALS.to_vec(),
        ));
        let order = 1 + number % 7;
        let edges: Vec<_> = (0..order)
            .flat_map(|v| (0..v).map(move |u| (u, v)))
            .filter(|_| draw.random_bool(0.45))
            .collect();
        let graph = harness::algebra::combinatorics::Graph::new(order, edges).unwrap();
        cases.push((
            json!({"graph6": graph.to_graph6(), "characteristic": p}),
            [&OF_IDEALS[..14], OF_GRAPHS].concat(),
        ));
    }
    cases
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_computes_the_quantities_of_a_counterexample_again() {
    let (sandbox, mut scripts) = (Sandbox::new(), String::new());
    for (case, quantities) in random_cases() {
        let statements: String = quantities
            .chunks(15)
            .map(|some| {
                format!(
                    " --conjecture '({}) and false'",
                    some.iter()
                        .map(|text| format!("({text}) == ({text})"))
                        .collect::<Vec<_>>()
                        .join(" and ")
                )
            })
            .collect();
        let answer = sandbox
            .decompose(&case.to_string(), &format!("--strategy none --format json{statements}"))
            .code(0)
            .json();
        scripts.extend(
            answer["findings"]
                .as_array()
                .unwrap()
                .iter()
                .filter_map(|finding| finding["macaulay2"].as_str()),
        );
    }
    sandbox.write("all.m2", &scripts);
    let expected: Vec<&str> = scripts.lines().filter(|line| line.starts_with("print(")).collect();
    let printed = sandbox.shell("M2 --script all.m2").code(0).out;
    let plain =
        |text: &str| text.replace(['{', '('], "[").replace(['}', ')'], "]").replace(' ', "");
    for (line, answer) in expected.iter().zip(printed.lines()) {
        let before = &scripts[..line.as_ptr() as usize - scripts.as_ptr() as usize];
        let ideal = before.lines().rfind(|line| line.starts_with("I = ")).unwrap();
        assert_eq!(
            plain(line.rsplit_once("-- ").unwrap().1),
            plain(answer.rsplit_once(" = ").unwrap().1),
            "{answer} for {ideal}"
        );
    }
    assert!(
        expected.len() > 1_300 && expected.len() == printed.lines().count(),
        "{}",
        expected.len()
    );
}

#[test]
#[ignore = "needs Python with networkx"]
fn networkx_finds_the_same_invariants_of_graphs() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "check.py",
        r#"import json, subprocess, networkx as nx
graphs = [nx.gnp_random_graph(1 + seed % 13, (1 + seed % 7) / 9, seed) for seed in range(400)]
clique = lambda G: max(map(len, nx.find_cliques(G)), default=0)
words = {
    "isConnected G": nx.is_connected, "isBipartite G": nx.is_bipartite, "isChordal G": nx.is_chordal, "isForest G": nx.is_forest,
    "girth G": lambda G: None if nx.is_forest(G) else nx.girth(G), "matchingNumber G": lambda G: len(nx.max_weight_matching(G)),
    "cliqueNumber G": clique, "independenceNumber G": lambda G: clique(nx.complement(G)),
    "inducedMatchingNumber G": lambda G: clique(nx.complement(nx.power(nx.line_graph(G), 2))) if G.edges else 0,
}
text = b"".join((nx.to_sparse6_bytes if k % 2 else nx.to_graph6_bytes)(G) for k, G in enumerate(graphs))
lines = subprocess.check_output(["harness", "invariants", "-", "--format=jsonl", *(f"--measure={word}" for word in words)], input=text)
for G, line in zip(graphs, lines.splitlines(), strict=True):
    for (word, theirs), ours in zip(words.items(), json.loads(line)["measures"].values(), strict=True):
        assert str(ours) == str(theirs(G)), (word, line)
"#,
    );
    sandbox.shell("python3 check.py").code(0);
}
