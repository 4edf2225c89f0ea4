//! Files of edges, adjacency lists and exponents, in any encoding, packed or not.

use std::io::Write;

use harness::Draw;
use harness::algebra::combinatorics::Graph;
use harness::rand::Rng;
use harness::rand::seq::{IndexedRandom, SliceRandom};
use serde_json::{Value, json};

use crate::support::{Output, Sandbox, graph, source};

fn packed(format: &str, bytes: &[u8]) -> Vec<u8> {
    if format == "xz" {
        return liblzma::encode_all(bytes, 1).unwrap();
    }
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn invariants(text: impl AsRef<[u8]>, flags: &str) -> Output {
    let sandbox = Sandbox::new();
    sandbox.write("input", text);
    sandbox.run(&format!("invariants input {flags}"))
}

/// What a run stores of each member of these files.
fn stored(texts: &[String], flags: &str) -> Vec<Value> {
    let sandbox = Sandbox::new();
    for (number, text) in texts.iter().enumerate() {
        sandbox.write(&format!("in/{number:03}"), text);
    }
    sandbox.run(&format!("run --from in --strategy none --out a {flags}")).code(0);
    sandbox.run("find a --format members").code(0).json_lines()
}

/// Each has the edges 0-1, 1-2, …, so that no vertex is isolated, unless it `may_fall_apart`.
fn graphs(draw: &mut Draw, may_fall_apart: bool) -> Vec<Graph> {
    let random = |_| {
        let order = draw.random_range(4..14);
        graph(order, |u, v| draw.random_bool(0.3) || (u + 1 == v && !may_fall_apart))
    };
    (0..60).map(random).collect()
}

#[track_caller]
fn assert_graphs(members: &[Value], graphs: &[Graph]) {
    let found: Vec<&str> =
        members.iter().map(|member| member["graph6"].as_str().unwrap()).collect();
    assert_eq!(found, graphs.iter().map(Graph::to_graph6).collect::<Vec<_>>());
}

/// From 1, in any order and either way round.
fn shuffled_edges(graph: &Graph, draw: &mut Draw) -> Vec<(usize, usize)> {
    let mut turned =
        |(u, v): (usize, usize)| if draw.random() { (u + 1, v + 1) } else { (v + 1, u + 1) };
    let mut edges: Vec<_> = graph.edges().map(&mut turned).collect();
    edges.shuffle(draw);
    edges
}

#[test]
fn every_sample_file_is_read_as_its_author_meant() {
    for line in std::fs::read_to_string(source("tests/data/forms.jsonl")).unwrap().lines() {
        let sample: Value = serde_json::from_str(line).unwrap();
        let text = |key: &str| sample[key].as_str();
        let flags: Vec<&str> =
            sample["args"].as_array().unwrap().iter().filter_map(Value::as_str).collect();
        if !flags.contains(&"--macaulay2") {
            let bytes = text("text").unwrap().as_bytes();
            check_sample(
                &sample,
                &text("compress").map_or(bytes.to_vec(), |format| packed(format, bytes)),
                &flags,
            );
        }
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn every_sample_file_for_macaulay2_is_read_as_its_author_meant() {
    let samples = std::fs::read_to_string(source("tests/data/forms.jsonl")).unwrap();
    let samples = samples.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let samples: Vec<Value> =
        samples.filter(|sample| sample["args"] == json!(["--macaulay2"])).collect();
    assert!(!samples.is_empty());
    for sample in samples {
        check_sample(&sample, sample["text"].as_str().unwrap().as_bytes(), &["--macaulay2"]);
    }
}

fn check_sample(sample: &Value, bytes: &[u8], flags: &[&str]) {
    let sandbox = Sandbox::new();
    let file = sample["file"].as_str().unwrap();
    sandbox.write(file, bytes);
    let arguments = format!("{file} {}", flags.join(" "));
    let code = if sample["expected"].is_null() { 2 } else { 0 };
    for command in ["invariants", "decompose --strategy none", "run --strategy none --from"] {
        let output = sandbox.run(&format!("{command} {arguments}"));
        assert_eq!(output.code, code, "{command}: {sample}\n{}{}", output.out, output.err);
        output.says(sample["says"].as_str().unwrap_or_default());
    }
    if code == 0 {
        let row = |line: &Value| {
            let multiplicity: u64 = line["multiplicity"].as_str().unwrap().parse().unwrap();
            json!([line["dimension"], line["depth"], line["regularity"], multiplicity])
        };
        let lines = sandbox.run(&format!("invariants {arguments} --format jsonl")).json_lines();
        assert_eq!(lines.iter().map(row).collect::<Value>(), sample["expected"], "{sample}");
    }
}

#[test]
fn random_edge_lists_read_back() {
    let mut draw = Draw::new(3, 0, 1);
    let graphs = graphs(&mut draw, false);
    let mut written = |graph: &Graph| {
        let (before, pattern, after) = *[
            ("# edges\n", "U V\n", ""),
            ("source,target\r\n", "U,V\r\n", ",\r\n"),
            ("My graph\n\"a\";\"b\"\n", "\"U\";\"V\"\n", ""),
            ("% KONECT\n", "U\tV\n", "\n"),
            ("u v\n", "U V {}\n", ""),
            ("E = [", "(U, V), ", "]"),
            ("G = nx.Graph([\n", "  [U, V], # one\n", "])\n"),
            ("G = graph {", "{U,V},", "}"),
        ]
        .choose(&mut draw)
        .unwrap();
        let mut edges = shuffled_edges(graph, &mut draw);
        // An edge at the last vertex may look like the numbers of vertices and edges.
        edges.sort_by_key(|&(u, _)| u == graph.order());
        let edge = |&(u, v): &(usize, usize)| {
            pattern.replace('U', &u.to_string()).replace('V', &v.to_string())
        };
        format!("{before}{}{after}", edges.iter().map(edge).collect::<String>())
    };
    assert_graphs(
        &stored(&graphs.iter().map(&mut written).collect::<Vec<_>>(), "--as edges"),
        &graphs,
    );
}

#[test]
fn random_graphs_read_back_from_each_form_that_shows_what_it_is() {
    let mut draw = Draw::new(4, 0, 1);
    let graphs = graphs(&mut draw, true);
    let [mut dimacs, mut pace, mut adjacency, mut objects, mut polymake] =
        [(); 5].map(|()| String::new());
    for graph in &graphs {
        let order = graph.order();
        let edges = shuffled_edges(graph, &mut draw);
        dimacs += &format!("c [[1,2]]\np edge {order} {}\n", edges.len());
        pace += &format!("p tw {order} {}\n", edges.len());
        for (u, v) in &edges {
            dimacs += &format!("e {u} {v}\n");
            pace += &format!("{u} {v}\nc a remark\n");
        }
        let neighbours: Vec<Vec<usize>> =
            (0..order).map(|v| graph.neighbours(v).collect()).collect();
        for (vertex, own) in neighbours.iter().enumerate() {
            adjacency +=
                &format!("{vertex}:{}\n", own.iter().map(|v| format!(" {v}")).collect::<String>());
        }
        adjacency += "\n";
        objects += &format!("{}\n", json!({"edges": edges, "vertices": Vec::from_iter(1..=order)}));
        polymake +=
            &format!("{}\n", json!({"ADJACENCY": neighbours, "_type": "graph::Graph<Undirected>"}));
    }
    for text in [dimacs, pace, adjacency, objects, polymake] {
        assert_graphs(&stored(&[text], ""), &graphs);
    }
}

#[test]
fn random_exponents_give_the_quotient() {
    let mut draw = Draw::new(5, 0, 1);
    let [mut lists, mut lines, mut modules] = [(); 3].map(|()| Vec::new());
    for _ in 0..60 {
        let variables = draw.random_range(1..6);
        let rows: Vec<Vec<u8>> = (0..draw.random_range(1..6))
            .map(|_| (0..variables).map(|_| draw.random_range(0..4)).collect())
            .collect();
        let joined = |entry: fn((usize, &u8)) -> String, sign: &str| -> Vec<String> {
            rows.iter()
                .map(|row| row.iter().enumerate().map(entry).collect::<Vec<_>>().join(sign))
                .collect()
        };
        lists.push(json!(rows).to_string());
        lines.push(format!(
            "{} {variables}\n{}\n",
            rows.len(),
            joined(|(_, e)| e.to_string(), " ").join("\n")
        ));
        let monomials = joined(|(i, e)| format!("y_{i}^{e}"), "*").join(",");
        modules.push(format!("T = ZZ/3[y_0..y_{}]; T^1/ideal({monomials})", variables - 1));
    }
    let cases = |texts: &[String], flags: &str| -> Vec<Value> {
        let read = |member: &Value| {
            let reading =
                harness::algebra::text::read_json_in::<harness::algebra::Any>(&member.to_string());
            let case = reading.unwrap().case;
            json!([case.table(), case.variables()])
        };
        stored(texts, flags).iter().map(read).collect()
    };
    let expected = cases(&modules, "");
    assert_eq!(cases(&lists, "--as exponents --characteristic 3"), expected);
    assert_eq!(cases(&lines, "--as exponents --characteristic 3"), expected);
    let member = &stored(&lists[..1], "--as exponents --characteristic 3")[0];
    assert!(member["input"].as_str().unwrap().starts_with("S = ZZ/3["));
}

#[test]
fn what_is_unclear_damaged_or_too_large_is_refused() {
    let star: String = (1..=10_000).map(|v| format!("0 {v}\n")).collect();
    let points: String = (0..=10_000).map(|v| format!("{v}:\n")).collect();
    let wide = format!("{}\n", "1 ".repeat(101));
    for (text, flags, cause) in [
        ("1 2\n2 2\n", "--as edges", "loop at vertex 2"),
        ("# weights\n1 2\n\n2 3 7\n", "--as edges", "line 4: expected an edge"),
        ("3 2\n1 2\n2 3\n", "--as edges", "the numbers of vertices and edges"),
        ("First,Second\nann,bob\nbob,eve\n", "--as edges", "may be an edge, or a heading"),
        ("\"V1\",\"V2\"\n\"a\",\"b\"\n\"b\",\"c\"\n", "--as edges", "or a heading"),
        ("u,v\nx1,x2\nx2,x3\n", "--as edges", "or a heading"),
        ("3 2\n1 2\n2 1\n2 3\n3 2\n", "--as edges", "the numbers of vertices and edges"),
        ("n 4\n1 2\n2 3\n3 4\n", "--as edges", "line 1: `n 4` has a word among numbers"),
        ("1 2\n2 3\nGraph 2\n1 2\n", "--as edges", "line 3: `Graph 2` has a word"),
        ("1 2, 2 3\n3 4, 4 5\n", "--as edges", "one edge on a line"),
        ("1-2, 2-3\n3-4, 4-5\n", "--as edges", "one edge on a line"),
        ("4\n1 2\n2 3\n", "--as edges", "use DIMACS"),
        ("S2\n1 2 3\n1 2 4\nRP2\n1 2 3\n", "--as facets", "`S2` looks like text"),
        ("n 4\n1 2 3\n1 2 4\n", "--as facets", "`n 4` looks like text"),
        ("v1,v2,v3\na,b,c\na,b,d\n", "--as facets", "`v1,v2,v3` looks like text"),
        (
            "sage: SimplicialComplex([[1,2],[3]], is_mutable=False).suspension()",
            "",
            "nothing after the list",
        ),
        ("1 2\n2.0 3\n", "--as edges", "found `2.0`"),
        ("DiGraph([(1,2)])", "--as edges", "handed to `DiGraph(`"),
        (&star, "--as edges", "past the limit of 10000"),
        ("p edge 3 3\ne 1 2\ne 2 3\n", "", "promises 3 edges, and 2 follow"),
        ("c\np edge 3 1\nc\ne 0 1\n", "", "line 4: expected a vertex from 1 to 3"),
        ("p cnf 3 1\n1 2 0\n", "", "`cnf`"),
        ("p edge 99999999999 0\n", "", "past the limit of 10000"),
        ("1: 2\n2: 3\n3:\n", "", "not the other way round"),
        ("1: 2 3\n2: 1\n", "--as edges", "3 has no list"),
        ("1: 2\n2: 1\n1: 2\n", "", "two lists"),
        (&points, "", "past the limit of 10000"),
        (r#"{"edges": [[1,2]], "directed": true}"#, "", "directed"),
        (r#"{"edges": [[1,2],[2,3]], "n": 2}"#, "", "`n` has 2 vertices"),
        (r#"{"edges": [], "n": 99999999999}"#, "", "past the limit of 10000"),
        (
            r#"{"FACETS": [[0,2]], "N_VERTICES": 3, "_type": "topaz::SimplicialComplex"}"#,
            "",
            "N_VERTICES is 3",
        ),
        (
            &json!({"FACETS": [Vec::from_iter(0..1001)], "_type": "topaz::SimplicialComplex"})
                .to_string(),
            "",
            "past the limit of 1000",
        ),
        ("3 2\n1 0\n0 1\n", "--as exponents", "but 2 rows follow"),
        ("1 3\n1 -1 0\n", "--as exponents", "line 2: expected an exponent"),
        ("[[1,2,0],[1,1]]", "--as exponents", "a row of 3 exponents"),
        ("[[10001]]", "--as exponents", "past the limit of 10000"),
        (&wide, "--as exponents", "past the limit of 100"),
    ] {
        invariants(text, flags).code(2).says(cause);
    }
}

#[test]
fn what_was_assumed_of_an_edge_list_is_said() {
    invariants("from,to\nann,bob\n", "--as edges")
        .code(0)
        .says("`from,to` was taken for a heading");
    invariants("1 2\n2 4\n", "--as edges").code(0).says("have gaps");
    invariants("1 2\n\n3 4\n", "--as edges").code(0).says("as one graph");
    for (text, flags, note) in [
        ("0,1\n2,3\n3,4\n", "--as edges", "`0,1` was taken for an edge"),
        ("(1,2),(2,3)\n", "--as edges", "between two tuples"),
        ("1 2 {'weight': 2}\n", "--as edges", "attributes"),
        ("{1 3}\n{0 2}\n{1 3}\n{0 2}\n", "--as edges", "`0: 1 5`"),
        ("{1 3}\n{0 2}\n{1 3}\n{0 2}\n", "", "`0: 1 5`"),
        ("123\n124\n134\n", "--as facets", "123 was taken for one vertex"),
        ("{abc, abd, acd}\n", "--as facets", "\"abc\" was taken for one vertex"),
        ("0,1,2\n2,1,0\n", "--as exponents", "pandas"),
        ("x,y\n2,1\n0,3\n", "--as exponents", "`x,y` was taken for a heading"),
        (r#"{"facets": [[1,2]], "vertices": [1,2,3]}"#, "", "`vertices` has more vertices"),
    ] {
        invariants(text, flags).code(0).says(note);
    }
    for two_edges in ["a b\nc d\n", "v1 v2\nv3 v4\n", "(0, 0) (0, 1)\n(1, 0) (1, 1)\n"] {
        let line = invariants(two_edges, "--as edges --format jsonl").code(0).json();
        assert_eq!(json!([line["multiplicity"], line["notes"]]), json!(["4", []]), "{two_edges}");
    }
}

#[test]
fn what_programs_write_around_their_lists_is_understood() {
    for (text, flags, multiplicities) in [
        (
            "L := [ [ [ 1, 2, 3 ], [ 3, 4 ] ], \n  [ [ 1, 2 ], [ 2, 3 ] ] ];\nK := [[1],[2],[3]];",
            "",
            json!(["1", "2", "3"]),
        ),
        ("{{{a,b},{b,c}},{{a}}}", "", json!(["2", "1"])),
        ("K = SimplicialComplex([[1,2],\n[3,4]], maximality_check=False)", "", json!(["2"])),
        ("$c = new SimplicialComplex(FACETS=>[[0,1],[2,3]], N_VERTICES=>4);", "", json!(["2"])),
        (r#"{"ADJACENCY": [[1],[0,2],[1]], "_ns": {}}"#, "", json!(["1"])),
        (r#"{"data": [[1],[0]], "_type": "common::GraphAdjacency<Undirected>"}"#, "", json!(["2"])),
        ("2\n3\n2 1 0\n0 2 1\n", "--as exponents", json!(["1"])),
    ] {
        let lines = invariants(text, &format!("{flags} --format jsonl")).code(0).json_lines();
        let found: Value = lines.iter().map(|line| line["multiplicity"].clone()).collect();
        assert_eq!(found, multiplicities, "{text}");
    }
}

#[test]
fn the_refusal_of_data_names_the_forms_that_might_fit() {
    for (text, fitting, unfitting) in [
        (&b"1 2\n2 3\n"[..], "--as edges", "--macaulay2"),
        (b"source,target\na,b\nb,c\n", "--as edges", "--as exponents"),
        (b"2 3\n2 1 0\n0 2 1\n", "--as exponents", "--as edges"),
        (b"1 2 3\n3 4\n4 5 6\n", "--as facets", "--as exponents"),
        (b"graph [\n node [\n id 0\n ]\n]\n", "DIMACS", "--macaulay2"),
        (b"<?xml version=\"1.0\"?>\n<graphml/>\n", "--as edges", "--macaulay2"),
        (b"x_1,x_2,0.5\nx_2,x_3,1.5\n", "--as edges", "--macaulay2"),
        (b"a_1 a_2 {}\na_2 a_3 {}\n", "--as edges", "--macaulay2"),
        (b"map cat\ncat dog\ndog emu\n", "--as edges", "--macaulay2"),
        (b"G = Graph([(0,1),(1,2)])", "--as edges", "--macaulay2"),
        (b">>planar_code<<\x02\x02\0\x01\0", "plantri", "--as"),
        (b"\x89\x07\x01\0\0\0", "graph6", "--as"),
    ] {
        let said = invariants(text, "").code(2).says(fitting).out;
        assert!(
            [unfitting, "--macaulay2", "spreadsheet"].iter().all(|word| !said.contains(word)),
            "{said}"
        );
    }
}

#[test]
fn a_list_past_the_size_of_a_file_streams_in_any_encoding() {
    let text = format!("Bw\r\n{}Dhc\r\n", format!("# {}\r\n", "é".repeat(5_000)).repeat(900));
    let utf16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect()
    };
    let (first, second) = text.as_bytes().split_at(1_001);
    for bytes in [
        utf16("\u{feff}", u16::to_le_bytes),
        packed("gzip", &utf16("", u16::to_be_bytes)),
        text.replace('\n', "").into_bytes(),
        [packed("gzip", first), packed("gzip", second)].concat(),
        [packed("xz", first), packed("xz", second)].concat(),
    ] {
        let lines = invariants(bytes, "--as graph6 --format jsonl").code(0).json_lines();
        let found: Value = lines.iter().map(|line| json!([line["source"], line["name"]])).collect();
        assert_eq!(found, json!([["input:1", "Bw"], ["input:902", "Dhc"]]));
    }
}

#[test]
fn a_packed_file_that_is_cut_anywhere_is_no_shorter_one() {
    for (text, flags) in [
        ("Bw\nDhc\n", ""),
        ("R^1 ++ R^2\n", ""),
        ("1 2\n2 3\n", "--as edges"),
        ("[[1,2]]\n[[3]]\n", ""),
    ] {
        for format in ["gzip", "xz"] {
            let whole = packed(format, text.as_bytes());
            invariants(&whole, flags).code(0);
            for length in (1..whole.len()).rev().step_by(7) {
                invariants(&whole[..length], flags)
                    .code(2)
                    .says(&format!("cannot unpack this {format}"));
            }
        }
    }
    invariants(packed("gzip", &vec![b'x'; 9 << 20]), "").code(2).says("past the limit");
}

#[test]
#[ignore = "needs nauty"]
fn the_adjacency_lists_and_dimacs_of_nauty_are_its_graphs() {
    let sandbox = Sandbox::new();
    sandbox.shell("(nauty-geng -q 5; nauty-genrang -q -g -S1 -P9/10 40 2) > graphs; nauty-showg graphs > lists; nauty-showg -e graphs > edges; nauty-listg -b -l0 graphs > dimacs").code(0);
    for file in ["lists", "edges", "dimacs"] {
        let script = format!(
            "harness run --from {file} --strategy none --out a-{file} >&2; harness find a-{file} --format graph6"
        );
        assert_eq!(sandbox.shell(&script).code(0).out, sandbox.read("graphs"));
    }
}

/// The dimension, depth, regularity and multiplicity of each member.
fn values(text: &str, flags: &str) -> Value {
    let lines = invariants(text, &format!("{flags} --format jsonl")).code(0).json_lines();
    let row = |line: &Value| {
        json!([line["dimension"], line["depth"], line["regularity"], line["multiplicity"]])
    };
    lines.iter().map(row).collect()
}

#[test]
fn only_a_label_is_a_vertex() {
    for (text, cause) in [
        ("{1 <-> 2, 2 <-> 3}", "found `1 <-> 2`"),
        ("1->2 2->3\n", "found `1->2`"),
        ("a-b, b-c\n", "found `a-b`"),
        ("a b, b c\n", "found `a b`"),
        ("1~2 2~3\n", "double quotes"),
        ("[1 2],[2 3]\n", "found `[1 2]`"),
        ("(1,2) (2,3), (3,4) (4,5)\n", "expected a vertex"),
        ("1,0;2,0\n2,0;3,0\n", "found `1,0`"),
        ("1E+00,2\n2E+00,3\n", "found `1E+00`"),
        ("source,target\n", "no edge follows"),
    ] {
        invariants(text, "--as edges").code(2).says(cause);
    }
    for path in [
        "1 <-> 2\n2 <-> 3\n",
        "New York,St. John's\nSt. John's,Baden-Baden\n",
        "\"a->b\" \"b->c\"\n\"b->c\" \"c->d\"\n",
        "x_{1} x_{2}\nx_{2} x[3]\n",
        "(0, 0) (0, 1)\n(0,1) (1,1)\n",
        "[(0, 1, None), (1, 2, None)]",
    ] {
        assert_eq!(values(path, "--as edges"), json!([[2, 1, 1, "1"]]), "{path}");
    }
    invariants("(1,2) (2,3)\n(3,4) (4,1)\n", "--as edges").code(0).says("between two tuples");
    invariants("First,Second\n", "--as edges").code(0).says("and not for a heading");
}

#[test]
fn the_error_of_a_spreadsheet_is_no_comment() {
    for (text, form, cause) in [
        ("1,2\n2,3\n#N/A,4\n4,1\n", "edges", "line 3: `#N/A`"),
        ("a,b\nb,#REF!\n", "edges", "line 2: `#REF!`"),
        ("1,2,0\n#DIV/0!,1,1\n", "exponents", "line 2: `#DIV/0!`"),
        ("1\t2\t0\t#NAME?\n", "exponents", "line 1: `#NAME?`"),
        ("1,2,3\n#WERT!,3,4\n", "facets", "line 2: `#WERT!`"),
        ("1,2,3\n3,4,#N/A\n", "facets", "line 2: `#N/A`"),
        ("Bw\n#N/A\n", "graph6", "input:2"),
    ] {
        invariants(text, &format!("--as {form}")).code(2).says(cause);
    }
    let commented = "#EDGES\n1,2\n#3,4\n# N/A\n2,3 #Last!\n";
    assert_eq!(values(commented, "--as edges"), json!([[2, 1, 1, "1"]]));
}

#[test]
fn a_label_may_be_a_connected_sum() {
    let text = "K # K = [[1,2,3],[2,3,4]]\nM #2 :=\n[[1,2,3],[2,3,4]] # old = [[1]]\n";
    for flags in ["", "--as facets"] {
        assert_eq!(values(text, flags), json!([[3, 3, 1, "2"], [3, 3, 1, "2"]]));
        invariants(text, flags).says("K # K").says("M #2");
    }
    for unclear in ["my K # K = [[1,2],[2,3]]\n", "K # K [[1,2],[2,3]]\n"] {
        invariants(unclear, "--as facets").code(2).says("a label and its list");
    }
    for commented in ["K = # old = [[1]]\n[[1,2]]\n", "1 2 # K = [[1]]\n", "a b # see [[1]]\n"] {
        assert_eq!(values(commented, "--as facets"), json!([[2, 2, 0, "1"]]), "{commented}");
    }
}

#[test]
fn a_first_line_that_may_be_no_facet_is_noted() {
    let plane = "1 2 3\n1 3 4\n1 4 5\n1 5 6\n1 2 6\n2 3 5\n3 4 6\n2 4 5\n3 5 6\n2 4 6\n";
    for (first, rest) in [
        ("4 3", "0 1 2\n0 1 3\n0 2 3\n1 2 3\n"),
        ("10", plane),
        ("6 10", plane),
        ("2 6 10", plane),
        ("4 3", "1 2\n2 3\n3 4\n"),
        ("RP2", "1 2 3\n"),
        ("RP2", "\n1 2 3\n"),
        ("K", "a b c\nb c d\n"),
    ] {
        let note = format!("`{first}`, was taken for a facet");
        invariants(format!("{first}\n{rest}"), "--as facets").code(0).says(&note);
    }
    for text in [plane, "1 2 3\n3 4\n", "1 7\n1 2 3\n2 3 4\n", "a b\nc d\n"] {
        assert_eq!(
            invariants(text, "--as facets --format jsonl").json()["notes"],
            json!([]),
            "{text}"
        );
    }
    assert_eq!(values("3 4\n1 2 3\n", "--as facets"), json!([[3, 2, 1, "1"]]));
}

#[test]
fn a_refusal_says_how_to_go_on() {
    for (text, flags, remedy) in [
        ("rec( facets := [ [ 1 .. 3 ], [ 3, 4 ] ], name := \"x\" )", "", "record of GAP"),
        ("return rec(\n  map := [ 1, 2 ] );", "", "record of GAP"),
        ("dict(facets=[[1, 2], [2, 3]])", "", "--as facets"),
        ("[ 1 .. 3 ]\n[ 2, 4 .. 8 ]\n", "", "--as facets"),
        ("[(0, 1, None), (1, 2, None)]", "", "`--as edges` reads them"),
        ("[('a', 'b', None)]", "--as facets", "`--as edges` reads them"),
        ("Graph 1, order 2.\n01\n10\n", "", "graph6"),
        ("2 0\n1 1\n0 3\n", "--as exponents", "write `3 2` above them"),
        ("3 0\n1 1\n0 3\n", "--as exponents", "write `3 2` above them"),
    ] {
        let output = invariants(text, flags).code(2).says(remedy);
        assert!(!(output.out + &output.err).contains("--macaulay2"), "{text}");
    }
    assert_eq!(values("3 2\n2 0\n1 1\n0 3\n", "--as exponents"), json!([[0, 0, 2, "4"]]));
}

#[test]
fn the_edges_of_showg_and_the_links_of_networkx_are_read() {
    let shown = "\nGraph 1, order 3.\n3 2\n0 1  1 2\n\nGraph 2, order 3.\n3 2\n1 2\n2 3\n\nGraph 3, order 2.\n2 0\n\n";
    let links = |[a, b, c]: [Value; 3]| {
        let links = json!([{"source": a, "target": b}, {"source": b, "target": c}]);
        json!({"directed": false, "nodes": [{"id": a}, {"id": b}, {"id": c}], "links": links})
    };
    let numbered = links([0, 1, 2].map(Value::from));
    let tuples = links([0, 1, 2].map(|n| json!([0, n])));
    let members =
        stored(&[shown.to_owned(), format!("{numbered}\n{tuples}\n"), format!("{numbered:#}")], "");
    let found: Vec<&Value> = members.iter().map(|member| &member["graph6"]).collect();
    assert_eq!(found, ["Bg", "Bg", "A?", "Bg", "Bg", "Bg"]);
    for (text, cause) in [
        ("Graph 1, order 3.\n3 2\n0 1\n", "promises 2 edges"),
        ("Graph 1, order 3.\n3 1\n0 7\n", "line 3: expected one of 3 vertices"),
        ("Graph 1, order 3.\n3 1\n0 3\n", "one of 3 vertices"),
        ("Graph 1, order 3.\n3 1\n1 1\n", "loop at vertex 1"),
        (&numbered.to_string().replace("false", "true"), "directed"),
    ] {
        invariants(text, "").code(2).says(cause);
    }
}

#[test]
fn members_on_one_line_are_told_apart() {
    let text = "[[[1,2],[1,3]],[[1,3],[2,3]],[[1]]]\n[[1,2]]\n";
    let lines = invariants(text, "--format jsonl").code(0).json_lines();
    let sources: Vec<&Value> = lines.iter().map(|line| &line["source"]).collect();
    assert_eq!(sources, ["input:1", "input:1#2", "input:1#3", "input:2"]);
}
