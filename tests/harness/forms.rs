//! Graphs and complexes, as other systems write them.

use harness::algebra::combinatorics::Graph;
use harness::rand::{Rng, seq::IndexedRandom};
use serde_json::{Value, json};

use crate::support::{PLANE, Sandbox, graph};

fn answers(text: &str, flags: &str) -> Vec<Value> {
    Sandbox::new().decompose(text, &format!("--strategy none --format jsonl {flags}")).json_lines()
}

#[test]
fn facets_are_read_as_each_system_writes_them() {
    let numbers = json!([[1, 2, 3], [3, 4]]);
    for (text, name, facets) in [
        ("[[1,2,3],[3,4]]", None, &numbers),
        ("# GAP\nfacets := [ [ 1 .. 3 ],\n\n  [ 3, 4 ] ];;\n", Some("facets"), &numbers),
        ("gap> c := SCFromFacets([[1,2,3],[3,4]]);", Some("c"), &numbers),
        ("## Lutz\nmanifold_2_4_1=\n[[1,2,3], # one\n [3,4]]\n", Some("manifold_2_4_1"), &numbers),
        ("\u{feff}7=>{{1,2,3},{3,4}}\r\n", Some("7"), &numbers),
        ("10,3,{{1,2,3},{3,4}}", Some("10,3"), &numbers),
        ("o3 = {{1, 2, 3}, {3, 4}}\n\no3 : List\n", Some("o3"), &numbers),
        ("SimplicialComplex([(1, 2, 3), (3, 4,)])", None, &numbers),
        (
            "Simplicial complex with vertex set (1, 2, 3, 4) and facets {(1, 2, 3), (3, 4)}",
            None,
            &numbers,
        ),
        ("FACETS\n{1 2 3}\n{3 4}\n", None, &numbers),
        ("$c = new SimplicialComplex(FACETS=>[[1,2,3],[3,4]]);", Some("$c"), &numbers),
        ("{{a,b,x_(1,2)},{x_(1,2),d'}}", None, &json!([["a", "b", "x_(1,2)"], ["x_(1,2)", "d'"]])),
        (
            "[['a]', \"b#\", (0, 1)], [(0,1), 'd']]",
            None,
            &json!([["a]", "b#", "(0,1)"], ["(0,1)", "d"]]),
        ),
    ] {
        let [answer] = &answers(text, "")[..] else { panic!("{text}") };
        let mut found =
            answer["facets"].as_array().unwrap_or_else(|| panic!("{text}: {answer}")).clone();
        found.sort_by_key(|facet| std::cmp::Reverse(facet.as_array().unwrap().len()));
        assert_eq!((&json!(found), answer["name"].as_str()), (facets, name), "{text}");
    }
    let session = "sage: K = SimplicialComplex([[3,4],\n....: [1,2,3]])\nsage: K.facets()\n{(1, 2, 3), (3, 4)}\n";
    assert_eq!(answers(session, "").len(), 1);
    let arrays = answers("<0 1 2\n2 3><0 1\n>\n", "--as facets");
    assert_eq!(arrays.iter().map(|answer| &answer["dimension"]).collect::<Vec<_>>(), [3, 2]);
    let bare = answers("1 2 3\n# the tail\n3 4\n\na, b\n", "--as facets");
    assert_eq!(bare.iter().map(|answer| &answer["dimension"]).collect::<Vec<_>>(), [3, 2]);
}

#[test]
fn the_echo_of_a_large_facet_is_no_second_member() {
    let facets = json!([Vec::from_iter(0..101)]);
    let session = format!("sage: L = {facets}\nsage: L\n{facets}\n");
    let [answer] = &answers(&session, "--as facets")[..] else { panic!("{session}") };
    assert_eq!(answer["dimension"], 101);
}

#[test]
fn what_may_be_something_else_is_refused() {
    for (text, cause) in [
        ("&BP_\n", "digraph6"),
        (":B`\n", "loop"),
        (">>graph6<<Dh\n", "a graph on 5 vertices has 2 characters"),
        ("[[1,2,2]]", "repeated"),
        ("[[1.5,2],[2,3]]", "found `.5"),
        ("[[1,2 3],[2,3]]", "expected the next vertex"),
        ("SimplicialComplex([[[1,2],[2,3]],[[1,2]]])", "a list of its own"),
        ("[[1,2],[2,3]", "the list ends"),
        ("[[2,-2,1]]", "differences"),
        ("G = Graph([(0,1),(1,2)])", "Sage"),
        ("gap> Display(g);", "GAP"),
        ("x := [[1,2],[2,3]] + 1;", "nothing after the list"),
        ("sage: K = SimplicialComplex([[1,2]]).cone()", "nothing after the list"),
        ("<{0 1}\n{1 2}\n", "before the `>`"),
    ] {
        let output = Sandbox::new().decompose(text, "").code(2).says(cause);
        assert!(!output.err.contains("--macaulay2"), "{}", output.err);
    }
    Sandbox::new()
        .decompose("graph {{1,2},{2,3}}", "--as facets")
        .code(2)
        .says("may not be one of facets");
    for module in ["coker matrix L", "image map(R^2, R^{-1,-1}, L)"] {
        let program = answers(&format!("L = {{{{x,y}},{{y,x}}}}\n{module}"), "");
        assert_eq!((program.len(), program[0].get("facets")), (1, None));
    }
}

#[test]
fn a_damaged_member_spoils_no_other() {
    let found = answers("a=[[1,2],[2,3]\nb=[[1,2,3]]\nnonsense\nc=[[1]] d=[[1],[2,3]]\n", "");
    let summary: Vec<Value> =
        found.iter().map(|line| json!([line["source"], line["name"], line["dimension"]])).collect();
    assert_eq!(
        json!(summary),
        json!([
            ["input:1", "a", null],
            ["input:2", "b", 3],
            ["input:3", null, null],
            ["input:4", "c", 1],
            ["input:4", "d", 2]
        ])
    );
}

#[test]
fn random_complexes_read_back_in_any_spelling() {
    let mut draw = harness::Draw::new(1, 0, 1);
    let (mut text, mut plain) = (String::new(), String::new());
    for number in 0..300 {
        let facets: Vec<Vec<u8>> = (0..draw.random_range(1..6))
            .map(|_| {
                (0..9)
                    .filter(|&v| v == number % 9 || draw.random_bool(0.3))
                    .map(|v| 7 * v as u8)
                    .collect()
            })
            .collect();
        let [outer, inner] = [&["[]", "{}"][..], &["[]", "{}", "()"]]
            .map(|pairs| pairs.choose(&mut draw).unwrap().split_at(1));
        let [comma, between, sign] = [
            &[",", ", ", " , ", " "][..],
            &[",", ", ", ",\n  ", ", # [\n"],
            &[" := ", "=>", ",", " =\n"],
        ]
        .map(|texts| *texts.choose(&mut draw).unwrap());
        let facet = |facet: &Vec<u8>| {
            format!(
                "{}{}{}",
                inner.0,
                facet.iter().map(u8::to_string).collect::<Vec<_>>().join(comma),
                inner.1
            )
        };
        text += &format!(
            "c{number}{sign}{}{}{};\n",
            outer.0,
            facets.iter().map(facet).collect::<Vec<_>>().join(between),
            outer.1
        );
        plain += &format!("{}\n", json!({"name": format!("c{number}"), "facets": facets}));
    }
    let essentials = |text: &str| -> Vec<Value> {
        answers(text, "")
            .iter()
            .map(|line| json!([line["name"], line["facets"], line["differences"]]))
            .collect()
    };
    assert_eq!(essentials(&text), essentials(&plain));
    assert!(essentials(&plain).iter().filter(|line| line[2].is_array()).count() == 300);
}

#[test]
fn random_graphs_read_back_and_a_cut_line_never_does() {
    let mut draw = harness::Draw::new(2, 0, 1);
    for order in (2..70).chain([130, 300]) {
        let graph = graph(order, |_, _| draw.random_bool(0.3));
        let line = graph.to_graph6();
        assert_eq!(Graph::from_graph6(&line).unwrap(), graph);
        if order * (order - 1) / 2 % 6 != 0 {
            let (start, last) = line.split_at(line.len() - 1);
            let padded = format!("{start}{}", char::from(last.as_bytes()[0] + 1));
            assert!(Graph::from_graph6(&padded).unwrap_err().to_string().contains("last pair"));
        }
        assert!(Graph::from_graph6(&line[..draw.random_range(0..line.len())]).is_err());
    }
}

#[test]
fn the_characteristic_reaches_graphs_and_complexes_in_every_form() {
    let object = format!("{{\"facets\": {PLANE}}}");
    for (text, form) in [
        (PLANE.to_owned(), ""),
        (object.clone(), ""),
        (format!("[{object}]"), ""),
        (format!("{object}\n{object}\n"), ""),
        (json!(PLANE).to_string(), "--as texts"),
    ] {
        for (p, depth) in [(0, 3), (2, 2), (3, 3)] {
            assert_eq!(
                answers(&text, &format!("{form} --characteristic {p}"))[0]["depth"],
                depth,
                "{text}"
            );
        }
    }
    let sandbox = Sandbox::new();
    sandbox.write("list", format!("{object}\n{{\"facets\": {PLANE}, \"characteristic\": 3}}\n"));
    sandbox.run("run --from list --characteristic 2 --out a").code(0);
    let found = sandbox.run("find a --format jsonl").json_lines();
    let row = |case: &Value| json!([case["characteristic"], case["depth"]]);
    assert_eq!(found.iter().map(row).collect::<Value>(), json!([[2, 2], [3, 3]]));
    Sandbox::new().decompose(PLANE, "--characteristic 4").code(2).says("prime");
    Sandbox::new()
        .decompose("Dhc", "--format m2")
        .code(0)
        .says("caseModule = R^1/ideal(a*b,a*e,b*c,c*d,d*e)");
}

#[test]
fn a_list_of_lists_is_said_to_be_a_complex_in_every_command() {
    let sandbox = Sandbox::new();
    for (text, said) in [
        ("a = [[1,2,3],[3,4]]\nb = [[1,2],[2,3]]", "`--as edges`"),
        ("[[2,1,0],[0,2,1]]", "`--as exponents`"),
        ("[[1,4,5],[2],[3,6]]", "colouring"),
        ("{1 2 3}\n{3 4}\n", "read as the facets of a complex"),
    ] {
        sandbox.write("list", text);
        for command in ["invariants", "decompose", "run --from"] {
            sandbox.run(&format!("{command} list")).code(0).says(said);
            let named = sandbox.run(&format!("{command} list --as facets")).code(0);
            assert!(!(named.out + &named.err).contains("list of lists"));
        }
    }
    for clear in ["SimplicialComplex([[1,2],[2,3]])", "FACETS\n{1 2}\n{2 3}", "facets := [[1,2]];"]
    {
        assert!(!answers(clear, "")[0]["notes"].to_string().contains("list of lists"), "{clear}");
    }
}

#[test]
fn text_is_no_facet() {
    for text in [
        "The boundary of a tetrahedron\n",
        "torus\n1 2 3\n2 3 4\n",
        "1 2 3\n2 3 4\ndimension 2\n",
        "v1,v2,v3\n1,2,3\n2,3,4\n",
        "a#1 a#2\n",
    ] {
        Sandbox::new().decompose(text, "--as facets").code(2).says("comment");
    }
    for text in ["ann bob\nbob eve\n", "apex 1\napex 2\n", "\"the\" \"end\"\n", "x 2#an edge\n"] {
        assert_eq!(answers(text, "--as facets")[0]["dimension"], 2, "{text}");
    }
}

#[test]
fn a_label_that_several_files_have_gets_its_file() {
    let sandbox = Sandbox::new();
    sandbox.write("in/a", "facets := [[1,2,3]];\nown := [[1]];\n");
    sandbox.write("in/b", "facets := [[1,2]];\n");
    let names = json!(["in/a:facets", "own", "in/b:facets"]);
    sandbox.run("run --from in --out a").code(0);
    for command in ["invariants in", "decompose in", "find a"] {
        let lines = sandbox.run(&format!("{command} --format jsonl")).code(0).json_lines();
        assert_eq!(
            lines.iter().map(|line| line["name"].clone()).collect::<Value>(),
            names,
            "{command}"
        );
    }
    assert_eq!(sandbox.run("find a --format members").json_lines()[0]["name"], "facets");
}
