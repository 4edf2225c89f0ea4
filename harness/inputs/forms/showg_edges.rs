//! Graphs as nauty's `showg -e` writes them.
//!
//! ```text
//! graph = "Graph 1, order 3." vertices edges (vertex vertex)*          from 0, or with `-o1` from 1
//! ```

use std::path::Path;

use lct_algebra::Error;
use lct_algebra::combinatorics::Graph;

use super::adjacency::{Adjacency, stated_order};
use super::{Form, Parsed, Split, Told, json_of_graph};
use crate::inputs::lines::Lines;
use crate::inputs::syntax::{cells, expected, on_line};

pub(super) struct ShowgEdges;

/// The numbers of vertices and of edges, from the first two lines of a graph.
fn counts(title: &str, line: &str) -> Option<(usize, usize)> {
    let order = stated_order(title)?;
    let (vertices, edges) = line.split_once(' ')?;
    (vertices.parse() == Ok(order)).then_some((order, edges.parse().ok()?))
}

impl Form for ShowgEdges {
    fn name(&self) -> &'static str {
        "edges"
    }

    fn recognises(&self, _path: &Path, lines: &mut Lines, _is_named: bool) -> bool {
        matches!(lines.head(2)[..], [title, line] if counts(title, line).is_some())
    }

    fn split(&self, lines: Lines) -> Split {
        Adjacency.split(lines)
    }

    fn parse(&self, text: &str, told: Told) -> Result<Parsed, Error> {
        let mut lines = text.lines().filter(|line| cells::is_content(line));
        let stated = lines.next().zip(lines.next()).and_then(|(title, line)| counts(title, line));
        let (order, promised) = stated.filter(|&(order, _)| order > 0).ok_or_else(|| {
            expected("`Graph 1, order N.` above the numbers of vertices and edges", text)
        })?;
        let words: Vec<&str> = lines.flat_map(str::split_whitespace).collect();
        if promised.checked_mul(2) != Some(words.len()) {
            return Err(Error::invalid(format!(
                "the graph promises {promised} edges, and {} ends of edges follow",
                words.len()
            )));
        }
        let first = usize::from(words.contains(&&*order.to_string()) && !words.contains(&"0"));
        let vertex = |word: &str| {
            let number = word.parse::<usize>().ok().and_then(|number| number.checked_sub(first));
            let fault = || on_line(expected(&format!("one of {order} vertices"), word), text, word);
            number.filter(|&number| number < order).ok_or_else(fault)
        };
        let edge = |ends: &[&str]| match (vertex(ends[0])?, vertex(ends[1])?) {
            (u, v) if u == v => Err(Graph::refusal_of_loop(ends[0])),
            edge => Ok(edge),
        };
        let graph = Graph::new(order, words.chunks(2).map(edge).collect::<Result<Vec<_>, _>>()?)?;
        Ok(json_of_graph(None, &graph, told.field).into())
    }
}
