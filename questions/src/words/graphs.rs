//! The invariants of a graph. In Macaulay2's code a graph is its number of vertices and its list of edges.
//! That code has to finish on 30 vertices, and so may not go through all their subsets.

use std::sync::Arc;

use lct_algebra::Error;
use lct_algebra::combinatorics::Graph;

use super::{Compute, Function, NUMBER, Parameter, Word};
use crate::graph_invariants::{Found, Search, diameter, girth, is_chordal, levels};
use crate::value::{Outcome, Type, Value};

const GRAPH: Parameter = Parameter::One(&[Type::Graph]);

const fn word(
    usage: &'static str,
    gives: Type,
    help: &'static str,
    compute: Compute,
    macaulay2: &'static str,
) -> Word {
    let (name, _) = usage.split_at(usage.len() - " G".len());
    Word {
        name,
        usage,
        help,
        gives,
        takes: &[GRAPH],
        function: Function::Costly(compute),
        macaulay2,
    }
}

pub(super) const WORDS: &[Word] = &[
    word(
        "edgeIdeal G",
        Type::Ideal,
        "the ideal of the edges",
        |_, given| Ok(graph(given)?.edge_ideal()?.into()),
        "G -> (T := ringWith(G#0); ideal matrix(T, {apply(G#1, e -> T_(e#0) * T_(e#1))}))",
    ),
    word(
        "coverIdeal G",
        Type::Ideal,
        "the ideal of the vertex covers",
        |_, given| Ok(graph(given)?.edge_ideal()?.dual()?.into()),
        "G -> if #(G#1) == 0 then ideal 1_(ringWith(G#0)) else ideal gens dual productsOf(G#1)",
    ),
    word(
        "closedNeighborhoodIdeal G",
        Type::Ideal,
        "the ideal with a generator for each vertex with its neighbours",
        |_, given| Ok(graph(given)?.closed_neighbourhood_ideal()?.into()),
        "G -> (N := neighbours(G); T := ringWith(G#0); trim ideal apply(G#0, v -> T_v * product(toList N#v, u -> T_u)))",
    ),
    Word {
        name: "pathIdeal",
        usage: "pathIdeal(G,t)",
        help: "the ideal with a generator for each path on t vertices",
        gives: Type::Ideal,
        takes: &[GRAPH, NUMBER],
        function: Function::Costly(|_, given| match given[1].integer("the t of pathIdeal")?.try_into() {
            Ok(vertices @ 1..) => Ok(graph(given)?.path_ideal(vertices)?.into()),
            _ => Err(Box::new(Error::invalid(format!("a path has at least one vertex, and t is {}", given[1])))),
        }),
        macaulay2: "(G, t) -> (
    N := neighbours(G);
    T := ringWith(G#0);
    paths := apply(G#0, v -> (T_v, v));
    for k from 2 to t do paths = unique flatten apply(paths, (m, last') -> for v in toList N#last' list if m % T_v == 0 then continue else (m * T_v, v));
    ideal matrix(T, {unique(first \\ paths)}))",
    },
    word(
        "initialBinomialEdgeIdeal G",
        Type::Ideal,
        "in 2n variables, the lexicographic initial ideal of the binomial edge ideal",
        |_, given| Ok(graph(given)?.initial_binomial_edge_ideal()?.into()),
        "G -> (
    T := (coefficientRing S)(monoid [Variables => 2 * G#0, MonomialOrder => Lex]);
    leads := leadTerm gb matrix(T, {apply(G#1, e -> T_(e#0) * T_(G#0 + e#1) - T_(e#1) * T_(G#0 + e#0))});
    ideal sub(leads, vars ringWith(2 * G#0)))",
    ),
    word(
        "complementGraph G",
        Type::Graph,
        "the graph of the missing edges",
        |_, given| Ok(Value::Graph(Arc::new(graph(given)?.complement()))),
        "G -> {G#0, select(subsets(G#0, 2), e -> not adjacent(G, e#0, e#1))}",
    ),
    word(
        "vertices G",
        Type::List,
        "the list of the vertices, numbered from 0",
        |_, given| Ok((0..graph(given)?.order()).map(Value::from).collect()),
        "G -> toList(0 .. G#0 - 1)",
    ),
    word(
        "edges G",
        Type::List,
        "the list of the edges",
        |context, given| {
            context.steps.spend(10 * graph(given)?.edges().count())?;
            Ok(graph(given)?.edges().map(|(u, v)| Value::from_iter([u.into(), v.into()])).collect())
        },
        "G -> sort G#1",
    ),
    word(
        "minDegree G",
        Type::Number,
        "the fewest neighbours of a vertex",
        |_, given| Ok(degrees(graph(given)?).min().into()),
        "G -> min apply(neighbours(G), near -> #near)",
    ),
    word(
        "maxDegree G",
        Type::Number,
        "the most neighbours of a vertex",
        |_, given| Ok(degrees(graph(given)?).max().into()),
        "G -> max apply(neighbours(G), near -> #near)",
    ),
    word(
        "diameter G",
        Type::Number,
        "the greatest distance between two vertices; infinite unless it is connected",
        |_, given| Ok(Value::least(diameter(graph(given)?)?)),
        "G -> (
    A := matrix table(G#0, G#0, (u, v) -> if u == v or adjacent(G, u, v) then 1 else 0);
    min select(toList(0 .. G#0), k -> all(flatten entries A^k, c -> c > 0)))",
    ),
    word(
        "isConnected G",
        Type::Truth,
        "whether it is connected",
        |_, given| {
            Ok((levels(graph(given)?).iter().filter(|&&level| level == 0).count() == 1).into())
        },
        "G -> (A := matrix table(G#0, G#0, (u, v) -> if u == v or adjacent(G, u, v) then 1 else 0); all(first entries A^(G#0), c -> c > 0))",
    ),
    word(
        "isBipartite G",
        Type::Truth,
        "whether it has no odd cycle",
        |_, given| {
            let graph = graph(given)?;
            let levels = levels(graph);
            Ok(graph.edges().all(|(u, v)| levels[u] != levels[v]).into())
        },
        "G -> (A := matrix table(G#0, G#0, (u, v) -> if adjacent(G, u, v) then 1 else 0); trace(A^(2 * G#0 + 1)) == 0)",
    ),
    word(
        "isChordal G",
        Type::Truth,
        "whether every cycle of length 4 or more has a chord",
        |_, given| Ok(is_chordal(graph(given)?).into()),
        "G -> (N := neighbours(G); canRemoveAll(N, near -> all(subsets(near, 2), e -> member(e#0, N#(e#1)))))",
    ),
    word(
        "isForest G",
        Type::Truth,
        "whether it has no cycle",
        |_, given| {
            Ok((graph(given)?.edges().count()
                == levels(graph(given)?).iter().filter(|&&level| level > 0).count())
            .into())
        },
        "G -> canRemoveAll(neighbours(G), near -> #near <= 1)",
    ),
    word(
        "girth G",
        Type::Number,
        "the length of a shortest cycle; infinite for a forest",
        |_, given| Ok(Value::least(girth(graph(given)?)?)),
        "G -> (
    N := neighbours(G);
    -- The shortest way from one end of an edge to the other, without that edge.
    around := e -> (
        reached := N#(e#0) - set {e#1};
        for size from 3 to G#0 do (
            reached = sum(toList reached, v -> N#v + reached) - set {e#0};
            if member(e#1, reached) then return size);
        infinity);
    min apply(select(G#1, e -> #(N#(e#0)) > 1), around))",
    ),
    word(
        "matchingNumber G",
        Type::Number,
        "the most edges of which no two meet",
        |_, given| {
            let edges = graph(given)?.edges().map(|(u, v)| (u as u32, v as u32));
            Ok(petgraph::algo::maximum_matching(&petgraph::graph::UnGraph::<(), ()>::from_edges(
                edges,
            ))
            .len()
            .into())
        },
        "G -> (
    -- Half the rank of Tutte's matrix. Random entries give too low a rank with a chance below 2^-50.
    A := matrix table(G#0, G#0, (u, v) -> if member({u, v}, G#1) then random(2^60) / 1 else 0/1);
    rank(A - transpose A) // 2)",
    ),
    word(
        "inducedMatchingNumber G",
        Type::Number,
        "the most edges of which no two meet or are joined by an edge",
        |_, given| searched(graph(given)?, |search, all| search.induced_matching(all)),
        "G -> (
    N := neighbours(G);
    known := new MutableHashTable from {set {} => 0};
    -- A vertex with the fewest neighbours in W is left out, or is matched to one of them.
    most := W -> if known#?W then known#W else (
        v := last min apply(toList W, u -> {#(N#u * W), u});
        found := max prepend(most(W - set {v}), apply(toList(N#v * W), u -> 1 + most(W - N#u - N#v)));
        known#W = found);
    most set(0 .. G#0 - 1))",
    ),
    word(
        "independenceNumber G",
        Type::Number,
        "the most vertices of which no two are joined",
        |_, given| searched(graph(given)?, |search, all| search.independent(all)),
        "G -> dim productsOf(G#1)",
    ),
    word(
        "dominationNumber G",
        Type::Number,
        "the fewest vertices such that every other is joined to one of them",
        |_, given| searched(graph(given)?, |search, all| search.dominating(all, false)),
        "G -> (N := neighbours(G); T := ringWith(G#0); codim monomialIdeal apply(G#0, v -> T_v * product(toList N#v, u -> T_u)))",
    ),
    word(
        "independentDominationNumber G",
        Type::Number,
        "the same, where no two of them are joined",
        |_, given| searched(graph(given)?, |search, all| search.dominating(all, true)),
        "G -> if #(G#1) == 0 then G#0 else G#0 - max apply((dual productsOf(G#1))_*, m -> first degree m)",
    ),
    word(
        "cliqueNumber G",
        Type::Number,
        "the most vertices that are all joined",
        |_, given| searched(&graph(given)?.complement(), |search, all| search.independent(all)),
        "G -> dim productsOf(select(subsets(G#0, 2), e -> not adjacent(G, e#0, e#1)))",
    ),
    word(
        "chromaticNumber G",
        Type::Number,
        "the fewest colours with which joined vertices differ",
        |_, given| searched(graph(given)?, |search, all| search.colours(all)),
        "G -> (
    N := neighbours(G);
    -- Whether the vertices W can join these classes, of which there may be k. The one with the least choice goes first.
    fits := (k, classes, W) -> #W == 0 or (
        v := last max apply(toList W, u -> {number(classes, C -> #(C * N#u) > 0), #(N#u * W), u});
        any(#classes, c -> #(classes#c * N#v) == 0 and fits(k, replace(c, classes#c + set {v}, classes), W - set {v}))
        or (#classes < k and fits(k, append(classes, set {v}), W - set {v})));
    position(toList(0 .. G#0), k -> fits(k, {}, set(0 .. G#0 - 1))))",
    ),
];

fn graph(given: &[Value]) -> Outcome<&Graph> {
    match &given[0] {
        Value::Graph(graph) => Ok(graph),
        other => Err(Box::new(Error::invalid(format!("expected a graph, found {other}")))),
    }
}

fn searched(graph: &Graph, search: fn(&mut Search<'_>, u128) -> Found) -> Outcome {
    Ok(Search::run(graph, search)?.into())
}

fn degrees(graph: &Graph) -> impl Iterator<Item = usize> {
    (0..graph.order()).map(|vertex| graph.neighbours(vertex).count())
}
