//! A graph, as the quotient by its edge ideal.

use std::sync::Arc;

use super::subject::{Fields, Movable, Part, Subject, Subjects, field_in, with_characteristic};
use crate::combinatorics::{Graph, Ideal};
use crate::module::monomials::{Answer, BUDGET, Request, Shape, answer};
use crate::{Error, Field};

/// S/Iᵏ for the edge ideal I, with a variable for every vertex.
#[derive(Clone, Debug)]
pub struct EdgeRing {
    pub graph: Graph,
    pub field: Field,
    pub power: u32,
}

impl EdgeRing {
    pub const KEY: &str = "graph6";
    pub const POWER: &str = "edge_ideal_power";
    /// A graph with more edges is not written out in a sentence.
    const MOST_LISTED: usize = 45;

    /// For a line of graph6 or sparse6.
    pub fn read(line: &str, field: Field) -> Result<Self, Error> {
        let graph = Graph::from_graph6(line)?;
        if graph.order() == 0 {
            return Err(Error::invalid("the graph has no vertex, and a ring needs a variable"));
        }
        Ok(Self { graph, field, power: 1 })
    }

    pub(super) fn from_fields(fields: &Fields, usual: Field) -> Result<Arc<dyn Subject>, Error> {
        let line = fields[Self::KEY]
            .as_str()
            .ok_or_else(|| Error::invalid("`graph6` must be a string"))?;
        let power =
            fields.get(Self::POWER).map_or(Some(1), |power| power.as_u64()?.try_into().ok());
        let power = power
            .filter(|&power| power > 0)
            .ok_or_else(|| Error::invalid("`edge_ideal_power` must be a whole number from 1"))?;
        let line = line.trim().trim_start_matches(">>graph6<<").trim_start_matches(">>sparse6<<");
        Ok(Arc::new(Self { power, ..Self::read(line, field_in(fields, usual)?)? }))
    }

    fn with_graph(&self, graph: Graph) -> Arc<dyn Subject> {
        Arc::new(Self { graph, field: self.field, power: self.power })
    }
}

impl Subject for EdgeRing {
    fn kind(&self) -> &'static str {
        "graph"
    }

    fn field(&self) -> Field {
        self.field
    }

    fn over(&self, field: Field) -> Arc<dyn Subject> {
        Arc::new(Self { field, ..self.clone() })
    }

    fn variables(&self) -> usize {
        self.graph.order()
    }

    fn ideal(&self) -> Result<Ideal, Error> {
        let ideal = self.graph.edge_ideal()?;
        if self.power == 1 { Ok(ideal) } else { ideal.power(self.power) }
    }

    fn is_squarefree(&self) -> bool {
        self.power == 1 || self.graph.edges().next().is_none()
    }

    fn answer(&self, request: Request) -> Result<Answer, Error> {
        let shape = match self.power {
            1 => Shape::Graph(&self.graph),
            _ => Shape::Quotient(&self.ideal()?),
        };
        answer(shape, self.field, request, &mut { BUDGET })
    }

    /// Loses a vertex, or an edge.
    fn smaller(self: Arc<Self>) -> Subjects {
        let order = self.graph.order();
        let edges = self.graph.edges().collect::<Vec<_>>();
        let this = Arc::clone(&self);
        let vertices = (0..order)
            .filter(move |_| order > 1)
            .map(move |vertex| this.with_graph(this.graph.without_vertex(vertex)));
        Box::new(vertices.chain(
            edges.into_iter().map(move |edge| self.with_graph(self.graph.without_edge(edge))),
        ))
    }

    fn fields(&self) -> Fields {
        let mut fields = Fields::from_iter([(Self::KEY.to_owned(), self.graph.to_graph6().into())]);
        if self.power != 1 {
            fields.insert(Self::POWER.to_owned(), self.power.into());
        }
        with_characteristic(fields, self.field)
    }

    fn description(&self) -> Option<String> {
        let order = self.graph.order();
        let count = self.graph.edges().count();
        let vertices = format!("{order} {}", if order == 1 { "vertex" } else { "vertices" });
        if count > Self::MOST_LISTED {
            return Some(format!("a graph with {vertices} and {count} edges"));
        }
        let edges: Vec<String> = self.graph.edges().map(|(u, v)| format!("{u}-{v}")).collect();
        let edges = if count == 0 {
            "no edge".to_owned()
        } else {
            format!("the edges {}", edges.join(", "))
        };
        Some(format!(
            "the graph {}, with {vertices} and {edges}",
            crate::error::excerpt(&self.graph.to_graph6())
        ))
    }

    fn graph(&self) -> Option<&Graph> {
        Some(&self.graph)
    }
}

impl Movable for EdgeRing {
    fn parts(&self) -> Vec<Part> {
        self.graph.edges().map(|(u, v)| Part::from_slice(&[u as u8, v as u8])).collect()
    }

    fn moved(&self, lost: &[Part], gained: &[Part]) -> Result<Arc<dyn Movable>, Error> {
        let mut moved = self.clone();
        lost.iter().for_each(|edge| moved.graph.separate(edge[0].into(), edge[1].into()));
        gained.iter().for_each(|edge| moved.graph.join(edge[0].into(), edge[1].into()));
        Ok(Arc::new(moved))
    }
}
