//! A graph from its edges, whose vertices have the user's labels.

use indexmap::IndexSet;
use serde_json::Value;

use super::subject::Fields;
use crate::Error;
use crate::combinatorics::Graph;
use crate::limits::MAX_GRAPH_VERTICES;

pub(crate) const EDGES: &str = "edges";
/// Beside `edges`, each of these lists the vertices or counts them. Only so can a vertex be isolated.
pub(crate) const VERTICES: [&str; 7] =
    ["vertices", "nodes", "n", "order", "num_vertices", "num_nodes", "n_vertices"];
pub(crate) const DIRECTED: &str = "directed";

pub(super) type Labels<'a> = IndexSet<&'a Value, rustc_hash::FxBuildHasher>;

/// Labels that are all numbers rise. Others stay in the order in which they first occur.
pub(super) fn in_order<'a>(labels: impl Iterator<Item = &'a Value>) -> Labels<'a> {
    let mut labels: Labels<'a> = labels.collect();
    if labels.iter().all(|label| label.is_i64()) {
        labels.sort_by_cached_key(|label| label.as_i64());
    }
    labels
}

/// The graph on these `vertices` and those of the edges. An edge may be listed again, either way round.
pub fn labelled_graph(vertices: &[Value], edges: &[[Value; 2]]) -> Result<Graph, Error> {
    let labels = in_order(vertices.iter().chain(edges.iter().flatten()));
    if labels.is_empty() {
        return Err(Error::invalid("the graph has no vertex, and a ring needs a variable"));
    }
    if let Some([vertex, _]) = edges.iter().find(|[u, v]| u == v) {
        return Err(Graph::refusal_of_loop(vertex));
    }
    let numbered = |[u, v]: &[Value; 2]| labels.get_index_of(u).zip(labels.get_index_of(v));
    Graph::new(labels.len(), edges.iter().filter_map(numbered))
}

fn label(value: &Value) -> Option<Value> {
    (value.is_i64() || value.is_string()).then(|| value.clone())
}

/// A pair, or an object as networkx and D3 write one.
fn edge(value: &Value) -> Option<[Value; 2]> {
    match value.as_array().map(Vec::as_slice) {
        Some([u, v]) => Some([label(u)?, label(v)?]),
        Some(_) => None,
        None => Some([label(&value["source"])?, label(&value["target"])?]),
    }
}

/// The graph of a JSON object with `edges`.
pub(crate) fn graph_in(fields: &Fields) -> Result<Graph, Error> {
    if fields.get(DIRECTED).is_some_and(|is_directed| *is_directed != false) {
        return Err(Error::invalid(
            "the graph is directed, and only an undirected one has an edge ideal",
        ));
    }
    let edges = fields.get(EDGES).and_then(Value::as_array);
    let edges: Vec<[Value; 2]> =
        edges.and_then(|edges| edges.iter().map(edge).collect()).ok_or_else(|| {
            Error::invalid("`edges` must be a list of pairs of whole numbers or strings")
        })?;

    let stated = || VERTICES.into_iter().filter_map(|key| Some((key, fields.get(key)?)));
    let mut vertices = Vec::new();
    let mut order = None;
    for (key, value) in stated() {
        let listed: Option<Vec<Value>> = value.as_array().and_then(|listed| {
            listed.iter().map(|vertex| label(vertex.get("id").unwrap_or(vertex))).collect()
        });
        let count = listed.as_ref().map(|listed| listed.len() as u64).or(value.as_u64());
        let count = count.ok_or_else(|| {
            Error::invalid(format!("beside `edges`, `{key}` must list the vertices or count them"))
        })?;
        if count > MAX_GRAPH_VERTICES as u64 {
            return Err(Error::limit("the number of vertices", count, MAX_GRAPH_VERTICES));
        }
        vertices.extend(listed.into_iter().flatten());
        if order.replace((key, count as usize)).is_some_and(|(_, other)| other as u64 != count) {
            return Err(Error::invalid(format!("`{key}` gives another number of vertices")));
        }
    }
    let Some((key, order)) = order else { return labelled_graph(&[], &edges) };
    if edges.is_empty() && order > 0 {
        return Graph::empty(order);
    }
    let graph = labelled_graph(&vertices, &edges)?;
    if graph.order() > order || (!vertices.is_empty() && graph.order() != order) {
        return Err(Error::invalid(format!(
            "`{key}` has {order} vertices, but {} different ones are named",
            graph.order()
        )));
    }
    Graph::new(order, graph.edges())
}
