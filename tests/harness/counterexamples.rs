//! The command and the script that come with a counterexample reproduce it, whatever its words.

use harness::rand::Rng;

use crate::support::{Sandbox, graph};

/// For each word, a statement that some member of [`LIST`] refutes.
const STATEMENTS: &[(&str, &str)] = &[
    ("M", "depth M == dim M"),
    ("S", "numgens S < 4"),
    ("I", "numgens I < 3"),
    ("G", "isForest G"),
    ("window", "window < 2"),
    ("lo", "lo > -2"),
    ("hi", "hi < 0"),
    ("rank", "rank > 0"),
    ("isIntegral", "not isIntegral"),
    ("hasModule", "not hasModule"),
    ("a", "a(2,-1) == 0"),
    ("hilbert", "hilbert(2) < 5"),
    ("field", "field(\"genus\") == 0"),
    ("dim", "dim < 2"),
    ("depth", "depth(S/I^2) == depth"),
    ("regularity", "regularity I < 3"),
    ("multiplicity", "multiplicity < 3"),
    ("codim", "codim < 3"),
    ("pdim", "pdim < 3"),
    ("h", "h(1,0) == 0"),
    ("aInvariant", "aInvariant(1) < 0"),
    ("hVector", "hVector != (1, 2)"),
    ("hDegree", "hDegree < 2"),
    ("isCM", "isCM"),
    ("isSerre", "isSerre(2)"),
    ("isUnmixed", "isUnmixed"),
    ("isGeneralizedCM", "isGeneralizedCM"),
    ("isBuchsbaum", "isBuchsbaum"),
    ("isSequentiallyCM", "isSequentiallyCM"),
    ("over", "over(2, all(1..2, s -> depth(S/I^s) == pdim)) or over(3, depth) > over(0, dim)"),
    ("beta", "beta(1,2) < 3"),
    ("totalBetti", "totalBetti(2, S/I^2) < 4"),
    ("bettiTable", "bettiTable == bettiTable(S/I^2)"),
    ("betti", "betti res M == betti res(S/dual I)"),
    ("res", "betti res I == betti res(I^2)"),
    ("extremalBetti", "extremalBetti == extremalBetti(S/I^2)"),
    ("isGorenstein", "isGorenstein == isCM"),
    ("isLevel", "isLevel"),
    ("hasLinearResolution", "hasLinearResolution I"),
    ("/", "depth(S/I) > 1"),
    ("comodule", "pdim comodule dual I < 2"),
    ("+", "numgens(I + dual I) < 4"),
    ("*", "numgens(I * dual I) < 4"),
    ("^", "numgens(I^2) < 6"),
    (":", "numgens(I^2 : I) < 3"),
    ("intersect", "numgens intersect(I, dual I) < 3"),
    ("saturate", "saturate(I^2) == I^2"),
    ("radical", "radical I == I"),
    ("dual", "numgens dual I < 3"),
    ("symbolicPower", "symbolicPower(I,2) == I^2"),
    ("squarefreePower", "depth(S/squarefreePower(I,2)) == depth"),
    ("integralClosure", "numgens integralClosure(I^2 + dual I) < 3"),
    ("==", "I == dual I"),
    ("!=", "I != dual I"),
    ("isSubset", "isSubset(dual I, I)"),
    ("isSquareFree", "isSquareFree I"),
    ("numgens", "numgens I < numgens S"),
    ("ass", "isSubset(ass(I^2), ass I)"),
    ("bigHeight", "bigHeight I == codim I"),
    ("vNumber", "vNumber(I^2) < 3"),
    ("fVector", "fVector I == (1, 4, 4)"),
    ("edgeIdeal", "numgens edgeIdeal G < 3"),
    ("coverIdeal", "isCM(S/coverIdeal G)"),
    ("closedNeighborhoodIdeal", "isCM(S/closedNeighborhoodIdeal G)"),
    ("pathIdeal", "numgens pathIdeal(G,3) < 2"),
    (
        "initialBinomialEdgeIdeal",
        "codim initialBinomialEdgeIdeal G == pdim comodule initialBinomialEdgeIdeal G",
    ),
    ("complementGraph", "isChordal complementGraph G"),
    ("vertices", "#vertices G < 4"),
    ("edges", "edges G == edges complementGraph G"),
    ("minDegree", "minDegree G > 1"),
    ("maxDegree", "maxDegree G < 2"),
    ("diameter", "diameter G < 2"),
    ("isConnected", "isConnected G"),
    ("isBipartite", "isBipartite G"),
    ("isChordal", "isChordal G"),
    ("isForest", "isForest G"),
    ("girth", "if girth G >= 5 then isCM"),
    ("matchingNumber", "matchingNumber G < 2"),
    ("inducedMatchingNumber", "regularity == inducedMatchingNumber G"),
    ("independenceNumber", "independenceNumber G < 2"),
    ("dominationNumber", "dominationNumber G < 2"),
    ("independentDominationNumber", "independentDominationNumber G < 2"),
    ("cliqueNumber", "cliqueNumber G < 3"),
    ("chromaticNumber", "chromaticNumber G == cliqueNumber G"),
    ("freedom", "freedom > 0"),
    ("margin", "margin > 0"),
    ("distinct", "distinct > 5"),
    ("isFinite", "not isFinite"),
    ("hasSum", "not hasSum(\"greedy\")"),
    ("terms", "terms(\"greedy\") < 2"),
    ("denominator", "denominator(\"greedy\") > 1"),
    ("coefficient", "coefficient(\"greedy\", \"k\", 0, 0) > 0"),
    ("max", "sum(1..2, s -> max(s, max hVector)) < 4"),
    ("min", "sum(1..2, s -> min(s, girth G, dim)) < 3"),
    ("abs", "sum(lo..hi, n -> abs(a(2,n))) < 3"),
    ("binomial", "sum(0..dim, i -> binomial(dim, i) * (i/2) // 2) < 1/2"),
    ("length", "length hVector < #(1, 2)"),
    ("all", "not all(0..3, n -> if n > 0 then h(1,n) == 0 and not hilbert(n) < 0)"),
    ("any", "any(1..2, s -> depth(S/I^s) == 0 or s > 2)"),
    ("sum", "all(1..2, s -> sum(-2..0, n -> (h(1,n,S/I^s))^2 -- a \"square\" \\\n) < 2)"),
    ("number", "number(0..dim, i -> any(-3..3, n -> h(i,n) != 0)) == 1"),
    ("apply", "apply(1..2, s -> depth(S/I^s)) != (1, 0)"),
];

/// Only the list or a strategy knows these.
const WITHOUT_SCRIPT: [&str; 11] = [
    "isIntegral",
    "hasModule",
    "field",
    "freedom",
    "margin",
    "distinct",
    "isFinite",
    "hasSum",
    "terms",
    "denominator",
    "coefficient",
];

/// A triangle, a pentagon, a square, a path, two edges, a star, a quotient and an ideal.
const LIST: &str = r#"{"graph6": "Bw", "genus": 1}
{"graph6": "Dhc"}
{"graph6": "Cl"}
{"graph6": "Bg"}
{"graph6": "C`"}
{"graph6": "Cs"}
{"input": "S = QQ[a,b,c]; S^1/ideal(a^2*b, b*c)"}
{"input": "S = QQ[a,b,c]; ideal(a*b, b*c, a*c)"}
"#;

/// Each word with the command and the script of each counterexample to its statement.
fn counterexamples(sandbox: &Sandbox) -> Vec<(&'static str, String, Option<String>)> {
    let flags_for = |word: &str| match word {
        "freedom" => "--dim 2",
        "margin" => "--dim 3",
        _ if WITHOUT_SCRIPT.contains(&word) => "",
        _ => "--strategy none",
    };
    sandbox.write("list.jsonl", LIST);
    let mut found = Vec::new();
    for (number, group) in STATEMENTS.chunk_by(|a, b| flags_for(a.0) == flags_for(b.0)).enumerate()
    {
        let conjectures: String =
            group.iter().map(|(_, statement)| format!(" --conjecture '({statement})'")).collect();
        sandbox.run(&format!(
            "run --from list.jsonl {} {conjectures} --out r{number}",
            flags_for(group[0].0)
        ));
        let failures = sandbox.failures(&format!("r{number}"));
        for (place, (word, statement)) in (1..).zip(group) {
            let name = format!("conjecture-{place}");
            let own: Vec<_> =
                failures.iter().filter(|failure| failure["failure"]["check"] == *name).collect();
            assert!(!own.is_empty(), "nothing refutes {statement}");
            found.extend(own.into_iter().map(|failure| {
                let text = |value: &serde_json::Value| value.as_str().map(str::to_owned);
                (
                    *word,
                    text(&failure["reproduce"]).unwrap(),
                    text(&failure["failure"]["macaulay2"]),
                )
            }));
        }
    }
    found
}

/// Runs the scripts, and returns the number of values that Macaulay2 found as their comments say.
pub fn assert_scripts_agree(sandbox: &Sandbox, scripts: &str) -> usize {
    // One session runs them all, and an earlier script may have taken x for a variable.
    sandbox.write("all.m2", scripts.replace("\nS = ", "\nx = symbol x;\nS = "));
    let printed = sandbox.shell("M2 --script all.m2").code(0).out;
    let plain =
        |text: &str| text.replace(['{', '('], "[").replace(['}', ')'], "]").replace(' ', "");
    let mut answers = printed.lines();
    let mut ideal = "";
    for line in scripts.lines() {
        if line.starts_with("I = ") {
            ideal = line;
        } else if line.starts_with("print(") {
            let answer = answers.next().unwrap();
            assert_eq!(
                plain(line.rsplit_once("-- ").unwrap().1),
                plain(answer.rsplit_once(" = ").unwrap().1),
                "{answer} for {ideal}"
            );
        }
    }
    assert_eq!(answers.next(), None);
    printed.lines().count()
}

#[test]
fn every_word_of_a_conjecture_has_a_statement() {
    let groups = lct_questions::GROUPS.iter().filter(|(heading, _)| *heading != "In `find`");
    let words: Vec<&str> = groups.flat_map(|(_, words)| *words).map(|word| word.name).collect();
    assert_eq!(words, Vec::from_iter(STATEMENTS.iter().map(|(word, _)| *word)));
    assert!(STATEMENTS.iter().all(|(word, statement)| statement.contains(word)));
}

#[test]
fn the_printed_command_refutes_the_statement_again() {
    let sandbox = Sandbox::new();
    for (word, command, script) in counterexamples(&sandbox) {
        sandbox.shell(&command).code(1).says("is false");
        assert_eq!(script.is_none(), WITHOUT_SCRIPT.contains(&word), "{word}");
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_finds_the_values_of_every_word_again() {
    let sandbox = Sandbox::new();
    let scripts: String =
        counterexamples(&sandbox).into_iter().filter_map(|(.., script)| script).collect();
    assert!(assert_scripts_agree(&sandbox, &scripts) > STATEMENTS.len());
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_finds_the_invariants_of_graphs_on_30_vertices() {
    let (_, words) =
        lct_questions::GROUPS.iter().find(|(heading, _)| *heading == "Graphs").unwrap();
    // That one takes Macaulay2 a Gröbner basis in 60 variables.
    let words = words.iter().filter(|word| word.name != "initialBinomialEdgeIdeal");
    let quantities = words.map(|word| match word.gives {
        lct_questions::Type::Ideal => format!("numgens {}", word.usage.replace(",t", ",2")),
        lct_questions::Type::List => format!("#{}", word.usage),
        lct_questions::Type::Graph => format!("girth {}", word.usage),
        _ => word.usage.to_owned(),
    });
    let all =
        Vec::from_iter(quantities.chain(["dim", "multiplicity", "isUnmixed"].map(String::from)));
    // A script has at most 20 quantities.
    let (first, second) = all.split_at(all.len() / 2);
    let statement = [first, second]
        .map(|half| format!("--conjecture '({0}) != ({0})'", half.join(", ")))
        .join(" ");

    let mut draw = harness::Draw::new(30, 0, 1);
    let graphs = [
        graph(30, |u, v| v - u == 1 || v - u == 29),
        graph(30, |u, v| v - u <= 6),
        graph(30, |u, v| u == (v - 1) / 5),
        graph(30, |_, _| draw.random_bool(0.5)),
        graph(30, |_, _| draw.random_bool(0.9)),
    ];
    let sandbox = Sandbox::new();
    for graph in graphs.map(|graph| graph.to_graph6()) {
        let answer =
            sandbox.decompose(&graph, &format!("--strategy none --format json {statement}")).json();
        let scripts =
            [0, 1].map(|half| answer["findings"][half]["macaulay2"].as_str().unwrap()).concat();
        assert!(assert_scripts_agree(&sandbox, &scripts) >= all.len());
    }
}
