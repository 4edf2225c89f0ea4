//! The graphs of the DIMACS and PACE challenges.
//!
//! ```text
//! graph = "p" problem vertices edges, and then a line for each edge
//! edge  = "e"? vertex vertex          from 1
//! ```
//!
//! A line that begins with `c` is a comment, and one with `n` gives a vertex a weight, which no ideal has.

use std::path::Path;

use lct_algebra::Error;
use lct_algebra::combinatorics::Graph;
use lct_algebra::text::excerpt;

use super::{Form, Parsed, Split, Told, json_of_graph};
use crate::inputs::lines::Lines;
use crate::inputs::syntax::{expected, on_line};

pub(super) struct Dimacs;

/// Those whose input is an undirected graph.
const PROBLEMS: [&str; 10] = ["edge", "edges", "col", "clq", "tw", "td", "tdp", "cep", "ds", "vc"];

fn is_content(line: &str) -> bool {
    !line.is_empty() && !line.starts_with(['c', '#', '%'])
}

fn is_problem(line: &str) -> bool {
    let words: Vec<&str> = line.split_whitespace().take(3).collect();
    matches!(words[..], ["p", problem, count] if problem.chars().all(char::is_alphabetic) && count.bytes().all(|byte| byte.is_ascii_digit()))
}

/// The numbers of vertices and of edges.
fn counts(line: &str) -> Result<(usize, usize), Error> {
    let words: Vec<&str> = line.split_whitespace().take(5).collect();
    match words[..] {
        ["p", problem, ..] if !PROBLEMS.contains(&problem) => Err(Error::invalid(format!(
            "the problem `{}` is not known to be one on undirected graphs; for such a graph write `p edge`",
            excerpt(problem)
        ))),
        ["p", _, vertices, edges]
            if let (Ok(vertices @ 1..), Ok(edges)) = (vertices.parse(), edges.parse()) =>
        {
            Ok((vertices, edges))
        }
        _ => Err(expected("`p edge VERTICES EDGES`, with at least one vertex", line)),
    }
}

fn edge(line: &str, order: usize) -> Result<(usize, usize), Error> {
    let vertex = |word: &str| {
        let number = word.parse::<usize>().ok().filter(|number| (1..=order).contains(number));
        number
            .map(|number| number - 1)
            .ok_or_else(|| expected(&format!("a vertex from 1 to {order}"), word))
    };
    let words: Vec<&str> = line.split_whitespace().take(4).collect();
    let (["e", u, v] | [u, v]) = words[..] else { return Err(expected("an edge", line)) };
    match (vertex(u)?, vertex(v)?) {
        (u, v) if u == v => Err(Graph::refusal_of_loop(u + 1)),
        edge => Ok(edge),
    }
}

impl Form for Dimacs {
    fn name(&self) -> &'static str {
        "edges"
    }

    fn recognises(&self, _path: &Path, lines: &mut Lines, _is_named: bool) -> bool {
        lines.head(1).iter().any(|first| first.starts_with(['c', '%', 'p']))
            && lines
                .head(usize::MAX)
                .into_iter()
                .find(|line| is_content(line))
                .is_some_and(is_problem)
    }

    fn split(&self, mut lines: Lines) -> Split {
        Box::new(std::iter::from_fn(move || lines.block(is_content, is_problem)))
    }

    fn parse(&self, text: &str, told: Told) -> Result<Parsed, Error> {
        let mut lines = text.lines().filter(|line| is_content(line) && !line.starts_with("n "));
        let (order, promised) = counts(lines.next().unwrap_or_default())?;
        let edges = lines.map(|line| edge(line, order).map_err(|error| on_line(error, text, line)));
        let edges = edges.collect::<Result<Vec<_>, Error>>()?;
        let listed = edges.len();
        let graph = Graph::new(order, edges)?;
        // Some files list each edge in both directions, and count it once.
        if promised != listed && (promised != graph.edges().count() || listed != 2 * promised) {
            return Err(Error::invalid(format!(
                "the line `p` promises {promised} edges, and {listed} follow"
            )));
        }
        Ok(json_of_graph(None, &graph, told.field).into())
    }
}
