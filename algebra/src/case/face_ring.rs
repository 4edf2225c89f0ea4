//! A simplicial complex, as its Stanley–Reisner ring.

use std::sync::Arc;

use serde_json::Value;

use super::edges::in_order;
use super::subject::{
    Fields, Movable, Part, Subject, Subjects, field_in, quotient_module, with_characteristic,
};
use crate::combinatorics::{Complex, Ideal};
use crate::error::excerpt;
use crate::module::monomials::{Answer, BUDGET, Request, Shape, answer};
use crate::{Error, Field, Module};

/// The Stanley–Reisner ring, with a variable for every vertex.
#[derive(Clone, Debug)]
pub struct FaceRing {
    complex: Complex,
    field: Field,
    /// What the user calls each vertex: a number or a string.
    labels: Vec<Value>,
}

impl FaceRing {
    pub const KEY: &str = "facets";
    /// A longer list of facets is not written out in a sentence.
    const LONGEST_LISTED: usize = 400;

    /// The complex with these faces, whose vertices are called by their numbers.
    pub fn numbered(faces: Vec<Vec<u32>>, field: Field) -> Self {
        let (complex, numbers) = Complex::new(faces);
        Self { complex, field, labels: numbers.into_iter().map(Value::from).collect() }
    }

    /// Likewise for any labels. The variables follow the order of labels that are all numbers, and otherwise
    /// that in which the labels first occur.
    pub fn labelled(faces: &[Vec<Value>], field: Field) -> Result<Self, Error> {
        let labels = in_order(faces.iter().flatten());
        if labels.is_empty() {
            return Err(Error::invalid("the complex has no vertex, and a ring needs a variable"));
        }
        let mut numbered = Vec::with_capacity(faces.len());
        for face in faces {
            let mut vertices: Vec<u32> = face
                .iter()
                .filter_map(|label| labels.get_index_of(label))
                .map(|place| place as u32)
                .collect();
            vertices.sort_unstable();
            // A row of a matrix or of a table may repeat a number, and a facet does not.
            if let Some(pair) = vertices.windows(2).find(|pair| pair[0] == pair[1]) {
                let [label, face] = [labels[pair[0] as usize], &Value::from(face.clone())]
                    .map(|value| excerpt(&value.to_string()));
                return Err(Error::invalid(format!(
                    "the vertex {label} is repeated in the facet {face}"
                )));
            }
            numbered.push(vertices);
        }
        Ok(Self {
            complex: Complex::new(numbered).0,
            field,
            labels: labels.into_iter().cloned().collect(),
        })
    }

    pub(super) fn from_fields(fields: &Fields, usual: Field) -> Result<Arc<dyn Subject>, Error> {
        let is_label = |label: &Value| label.is_i64() || label.is_string();
        let face = |face: &Value| face.as_array().filter(|face| face.iter().all(is_label)).cloned();
        let faces: Option<Vec<Vec<Value>>> =
            fields[Self::KEY].as_array().and_then(|faces| faces.iter().map(face).collect());
        let faces = faces.ok_or_else(|| {
            Error::invalid("`facets` must be a list of lists of whole numbers or strings")
        })?;
        Ok(Arc::new(Self::labelled(&faces, field_in(fields, usual)?)?))
    }

    fn labelled_facets(&self) -> Value {
        let facet = |facet: &Vec<u32>| {
            facet.iter().map(|&vertex| self.labels[vertex as usize].clone()).collect::<Value>()
        };
        self.complex.facets().iter().map(facet).collect()
    }

    /// The complex in which `replace` gives the faces that stand for each facet, if a vertex is left.
    fn replaced(
        &self,
        replace: impl Fn(usize, &[u32]) -> Vec<Vec<u32>>,
    ) -> Option<Arc<dyn Subject>> {
        let faces = self
            .complex
            .facets()
            .iter()
            .enumerate()
            .flat_map(|(place, facet)| replace(place, facet));
        let (complex, kept) = Complex::new(faces.collect());
        let labels = kept.iter().map(|&vertex| self.labels[vertex as usize].clone()).collect();
        (complex.order() > 0)
            .then(|| Arc::new(Self { complex, field: self.field, labels }) as Arc<dyn Subject>)
    }
}

fn without(face: &[u32], gone: u32) -> Vec<u32> {
    face.iter().copied().filter(|&vertex| vertex != gone).collect()
}

impl Subject for FaceRing {
    fn kind(&self) -> &'static str {
        "complex"
    }

    fn field(&self) -> Field {
        self.field
    }

    fn over(&self, field: Field) -> Arc<dyn Subject> {
        Arc::new(Self { field, ..self.clone() })
    }

    fn variables(&self) -> usize {
        self.complex.order()
    }

    fn ideal(&self) -> Result<Ideal, Error> {
        self.complex.ideal()
    }

    fn answer(&self, request: Request) -> Result<Answer, Error> {
        answer(Shape::Complex(&self.complex), self.field, request, &mut { BUDGET })
    }

    /// Stored runs have the generators in this order.
    fn module(&self) -> Result<Module, Error> {
        let products = self
            .complex
            .non_faces()?
            .into_iter()
            .map(|set| Ideal::product_of(self.variables(), set));
        quotient_module(self.field, self.variables(), products.collect())
    }

    /// Loses a vertex, or a facet with the faces that only it has, or just the facet.
    fn smaller(self: Arc<Self>) -> Subjects {
        let order = self.complex.order() as u32;
        let count = self.complex.facets().len();
        let [a, b] = [(); 2].map(|()| Arc::clone(&self));
        let vertices =
            (0..order).filter_map(move |gone| a.replaced(|_, facet| vec![without(facet, gone)]));
        let facets = (0..count).filter_map(move |gone| {
            b.replaced(|place, facet| Vec::from_iter((place != gone).then(|| facet.to_vec())))
        });
        let hollowed = (0..count).filter_map(move |gone| {
            self.replaced(|place, facet| match place == gone {
                true => facet.iter().map(|&vertex| without(facet, vertex)).collect(),
                false => vec![facet.to_vec()],
            })
        });
        Box::new(vertices.chain(facets).chain(hollowed))
    }

    fn fields(&self) -> Fields {
        with_characteristic(
            Fields::from_iter([(Self::KEY.to_owned(), self.labelled_facets())]),
            self.field,
        )
    }

    fn description(&self) -> Option<String> {
        Some(match self.labelled_facets().to_string().replace("],[", "], [") {
            listed if listed.len() <= Self::LONGEST_LISTED => {
                format!("the complex with the facets {listed}")
            }
            _ => format!(
                "a complex with {} vertices and {} facets",
                self.complex.order(),
                self.complex.facets().len()
            ),
        })
    }
}

impl Movable for FaceRing {
    fn parts(&self) -> Vec<Part> {
        let part = |facet: &Vec<u32>| facet.iter().map(|&vertex| vertex as u8).collect();
        self.complex.facets().iter().map(part).collect()
    }

    /// A facet is lost with the faces that only it has, but for the vertices.
    fn moved(&self, lost: &[Part], gained: &[Part]) -> Result<Arc<dyn Movable>, Error> {
        let own = self.parts();
        let parts = own.iter().filter(|facet| !lost.contains(facet)).chain(gained);
        let mut faces: Vec<Vec<u32>> =
            parts.map(|face| face.iter().copied().map(u32::from).collect()).collect();
        faces.extend((0..self.complex.order() as u32).map(|vertex| vec![vertex]));
        faces.sort_unstable();
        let complex = Complex::new(faces).0;
        Ok(Arc::new(Self { complex, field: self.field, labels: self.labels.clone() }))
    }
}
