//! The words for modules, ideals and graphs: known values, theorems, limits, and other programs.

use harness::rand::Rng;
use serde_json::{Value, json};

use crate::counterexamples::assert_scripts_agree;
use crate::support::{Sandbox, graph, source};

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
        "codim closedNeighborhoodIdeal G == dominationNumber G",
        "bigHeight I == #vertices G - independentDominationNumber G",
        "pathIdeal(G,2) == I and squarefreePower(I,1) == I",
        "numgens squarefreePower(I, matchingNumber G) > 0 and numgens squarefreePower(I, 1 + matchingNumber G) == 0",
        "isSubset(ass I, ass(I^2)) and if isBipartite G then integralClosure(I^3) == I^3",
        "regularity comodule initialBinomialEdgeIdeal G < #vertices G",
        "#fVector I == 1 + independenceNumber G and max fVector I >= #vertices G",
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
        ("degree", "`multiplicity`"),
        ("depth(I/I^2)", "a subquotient such as I/I^2"),
        ("over(4, depth)", "prime"),
        ("over(2, I) == I", "put the whole quantity inside"),
        ("over(2, distinct)", "only over the field of the case"),
        ("isSubset(ass I, I)", "expected a list"),
        ("#I", "expected a list"),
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
fn the_girth_of_a_forest_compares_as_infinity_and_is_written_as_null() {
    let sandbox = Sandbox::new();
    // The pentagon, the path on 3 vertices, and the triangle.
    sandbox.write("list", "Dhc\nBg\nBw\n");
    let measures = "--measure 'girth G' --measure '(girth G + 1, min(girth G, 4))'";
    sandbox
        .run(&format!(
            "run --from list --conjecture 'if girth G >= 5 then isCM' {measures} --strict --out a"
        ))
        .code(1)
        .says("refuted by 1 of")
        .says("girth G = infinity");
    assert_eq!(
        sandbox.run(&format!("invariants list {measures} --format jsonl")).json_lines()[1]["measures"],
        json!({"measure-1": null, "measure-2": [null, "4"]})
    );
    let stored = &sandbox.rows("a")[1].details.clone().unwrap().measures;
    assert_eq!([&stored[0].0, &stored[1].0].map(ToString::to_string), ["null", "(null, 4)"]);
    for (key, order) in [("girth G", "Bw\nDhc\nBg\n"), ("-girth G", "Bg\nDhc\nBw\n")] {
        assert_eq!(sandbox.run(&format!("find a --sort '{key}' --format graph6")).out, order);
    }
    assert_eq!(
        sandbox.run("find a --count-by 'girth G' --format csv").out,
        "value,cases\n3,1\n5,1\nnull,1\n"
    );
    sandbox
        .run("run --from list --conjecture 'girth G % 2 == 1'")
        .code(0)
        .says("a finite number was needed");
}

#[test]
fn the_rank_is_the_same_in_each_command() {
    let sandbox = Sandbox::new();
    // An edge has dimension 1 and multiplicity 2.
    sandbox.write("list", "A_\n");
    sandbox.run("invariants list --measure 'rank == 0'").code(0).says("true");
    for (flags, rank) in [("", 0), ("--dim 2", 0), ("--dim 3", 0), ("--dim 4", 2), ("--dim 30", 0)]
    {
        for command in ["run --from list", "decompose list"] {
            sandbox
                .run(&format!("{command} {flags} --conjecture 'rank == {rank}' --strict"))
                .code(0);
        }
    }
}

/// Files whose value is an ideal or a ring, with `(depth, depth(S/I), depth(S/I^2), numgens S, numgens I, pdim)`.
const IDEALS: [(&str, &str); 5] = [
    ("S = QQ[a,b,c]; ideal(a*b, b*c, a*c)", "(2, 1, 0, 3, 3, 1)"),
    ("S = ZZ/5[a,b]; monomialIdeal(a^2*b, a*b^2)", "(1, 0, 0, 2, 2, 1)"),
    ("S = QQ[a,b]; ideal(a*b)", "(2, 1, 1, 2, 1, 0)"),
    ("S = QQ[a]; ideal(a^2)", "(1, 0, 0, 1, 1, 0)"),
    ("S = QQ[a]; S^1/ideal(a^2)", "(0, 0, 0, 1, 1, 1)"),
];
const OF_S_AND_I: &str = "(depth, depth(S/I), depth(S/I^2), numgens S, numgens I, pdim)";

fn assert_an_ideal_is_its_own_i(flags: &str) {
    let sandbox = Sandbox::new();
    for (file, values) in IDEALS {
        sandbox.write("a.m2", file);
        for command in ["decompose a.m2", "run --from a.m2"] {
            let statement = format!("--conjecture '{OF_S_AND_I} == {values}' --strict");
            sandbox.run(&format!("{command} {flags} {statement}")).code(0);
        }
    }
}

#[test]
fn a_monomial_ideal_has_its_ring_and_itself() {
    assert_an_ideal_is_its_own_i("");
    let sandbox = Sandbox::new();
    sandbox
        .decompose(
            IDEALS[0].0,
            "--conjecture isSequentiallyCM --conjecture 'isSequentiallyCM(S/I)'",
        )
        .says("the case is the ideal as a module")
        .says("`isSequentiallyCM(S/I)` holds");
    for other in
        ["S = QQ[a,b,c]/(a*b); ideal(c)", "(module ideal(x,y)) ** R^{1}", "(module ideal(x,y))^2"]
    {
        sandbox.decompose(other, "--conjecture 'numgens I > 0'").says("`S` and `I` were missing");
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn a_monomial_ideal_has_its_ring_and_itself_in_macaulay2() {
    assert_an_ideal_is_its_own_i("--macaulay2");
    let asked = IDEALS.map(|(file, _)| {
        let module = file.replace("; ideal", "; module ideal").replace("; mono", "; module mono");
        format!("print toSequence measureOf(({module}), \"{OF_S_AND_I}\")\n")
    });
    let sandbox = Sandbox::new();
    let package = source("integrations/macaulay2/LocalCohomologyTables.m2");
    sandbox.write(
        "a.m2",
        format!(
            "loadPackage(\"LocalCohomologyTables\", FileName => {package:?})\n{}",
            asked.concat()
        ),
    );
    let printed = sandbox.shell("M2 --script a.m2").code(0).out;
    assert_eq!(Vec::from_iter(printed.lines()), IDEALS.map(|(_, values)| values));
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_differs_where_the_manual_says() {
    let sandbox = Sandbox::new();
    let quotient = "S = QQ[x,y,z]; (S/(x*y))^1";
    let zero = "S = QQ[x,y,z]; S^0";
    let differences = [
        ("S = QQ[x,y,z]; S^1/ideal(x)", "rank", "1", "rank(S^1/S_0)", "0"),
        (quotient, "(codim, pdim)", "(1, 1)", "codim (S/(S_0*S_1))^1", "0"),
        (
            "[[1,2],[2,3]]",
            "hVector",
            "(1, 1)",
            "hVector simplicialComplex {S_0*S_1, S_1*S_2}",
            "new HashTable from {0 => 1, 1 => 1, 2 => 0}",
        ),
        ("B_", "isConnected G", "false", "isConnected graph(S, {{S_0, S_1}})", "true"),
        ("B_", "isConnected G", "false", "isConnectedGraph graph(S, {{S_0, S_1}})", "false"),
        (
            zero,
            "(dim, codim, regularity, pdim)",
            "(null, null, null, null)",
            "(dim S^0, codim S^0, regularity S^0, pdim S^0)",
            "(-1,infinity,-infinity,0)",
        ),
        (zero, "((4/2) // 3, (6/2) % 2)", "(0, 1)", "((4/2) // 3, (6/2) % 2)", "(2/3,0)"),
        (zero, "7 // 0", "division by zero", "(7 // 0, 7 % 0)", "(0,7)"),
        ("ideal(x, x^2)", "numgens I", "1", "numgens ideal(S_0, S_0^2)", "2"),
    ];
    let mut script =
        "needsPackage \"SimplicialDecomposability\"\nneedsPackage \"EdgeIdeals\"\nS = QQ[x,y,z]\n"
            .to_owned();
    for (input, measure, ours, code, _) in differences {
        sandbox.write("input", input);
        let output = sandbox.run(&format!("invariants input --measure '{measure}'"));
        assert!(output.out.trim_end().ends_with(ours), "{measure}: {}", output.out);
        script += &format!("print toString({code})\n");
    }
    sandbox.write("a.m2", script);
    let printed = sandbox.shell("M2 --script a.m2").code(0).out;
    assert_eq!(Vec::from_iter(printed.lines()), differences.map(|(.., theirs)| theirs));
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
    "(window, lo, hi, rank, a(1,-1))",
    "sum(lo..hi, n -> a(1,n))",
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
        let graph = graph(order, |_, _| draw.random_bool(0.45));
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
    assert!(assert_scripts_agree(&sandbox, &scripts) > 1_300);
}

#[test]
#[ignore = "needs Python with networkx"]
fn networkx_finds_the_same_invariants_of_graphs() {
    let sandbox = Sandbox::new();
    sandbox.write(
        "check.py",
        r#"import itertools, json, subprocess, networkx as nx
graphs = [nx.gnp_random_graph(1 + seed % 13, (1 + seed % 7) / 9, seed) for seed in range(400)]
clique = lambda G: max(map(len, nx.find_cliques(G)), default=0)
words = {
    "isConnected G": nx.is_connected, "isBipartite G": nx.is_bipartite, "isChordal G": nx.is_chordal, "isForest G": nx.is_forest,
    "girth G": lambda G: None if nx.is_forest(G) else nx.girth(G), "matchingNumber G": lambda G: len(nx.max_weight_matching(G)),
    "diameter G": lambda G: nx.diameter(G) if nx.is_connected(G) else None, '#edges G': nx.number_of_edges, '#vertices G': len,
    "minDegree G": lambda G: min(d for _, d in G.degree), "maxDegree G": lambda G: max(d for _, d in G.degree),
    "dominationNumber G": lambda G: next(k for k in range(len(G) + 1) for D in itertools.combinations(G, k) if nx.is_dominating_set(G, D)),
    "independentDominationNumber G": lambda G: min(map(len, nx.find_cliques(nx.complement(G)))),
    "numgens pathIdeal(G,3)": lambda G: len({frozenset((u, v, w)) for v in G for u, w in itertools.combinations(G[v], 2)}),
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
