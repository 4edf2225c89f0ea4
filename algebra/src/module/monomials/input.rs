//! A monomial module, in each form that some method needs.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::answer::Request;
use super::cost::{Cost, Extent, faces};
use super::non_faces;
use super::polarized::{Polarization, Polarized};
use super::{Multigraded, has_unit};
use crate::Error;
use crate::combinatorics::{Complex, Exponents, Graph, Ideal};
use crate::limits::{MAX_VARIABLES, Steps};
use crate::module::field::Field;

/// How a module is given.
#[derive(Clone, Copy, Debug)]
pub enum Shape<'a> {
    /// S/I for its edge ideal.
    Graph(&'a Graph),
    /// Its Stanley–Reisner ring.
    Complex(&'a Complex),
    /// S/I.
    Quotient(&'a Ideal),
    Subquotient(&'a Multigraded),
}

/// A shape, and the other forms of it. Each is made when it is first asked for.
pub(super) struct Input<'a> {
    pub(super) shape: Shape<'a>,
    pub(super) field: Field,
    pub(super) request: Request,
    /// The methods that resolve S/I share it.
    pub(super) extent: OnceCell<Extent>,
    ideal: OnceCell<Result<Option<Cow<'a, Ideal>>, Error>>,
    graph: OnceCell<Option<Graph>>,
    polarization: OnceCell<Polarization>,
    components: OnceCell<Option<Vec<Exponents>>>,
    wide_non_faces: OnceCell<Option<Vec<Vec<usize>>>>,
}

impl<'a> Input<'a> {
    pub(super) fn new(shape: Shape<'a>, field: Field, request: Request) -> Self {
        Self {
            shape,
            field,
            request,
            extent: OnceCell::new(),
            ideal: OnceCell::new(),
            graph: OnceCell::new(),
            polarization: OnceCell::new(),
            components: OnceCell::new(),
            wide_non_faces: OnceCell::new(),
        }
    }

    pub(super) fn variables(&self) -> usize {
        match self.shape {
            Shape::Graph(graph) => graph.order(),
            Shape::Complex(complex) => complex.order(),
            Shape::Quotient(ideal) => ideal.variables(),
            Shape::Subquotient(module) => module.variables(),
        }
    }

    pub(super) fn complex(&self) -> Option<&'a Complex> {
        if let Shape::Complex(complex) = self.shape { Some(complex) } else { None }
    }

    /// No method has to think of the zero module.
    pub(super) fn is_zero(&self) -> bool {
        match self.shape {
            Shape::Graph(_) | Shape::Complex(_) => false,
            Shape::Quotient(ideal) => has_unit(ideal.generators()),
            Shape::Subquotient(module) => module.ideal().is_empty() || has_unit(module.relations()),
        }
    }

    /// I, if the module is S/I and that can be written down.
    pub(super) fn ideal(&self, steps: &mut Steps) -> Option<&Ideal> {
        let made =
            self.ideal.get_or_init(|| {
                Ok(Some(match self.shape {
                    Shape::Quotient(ideal) => Cow::Borrowed(ideal),
                    Shape::Graph(graph) => Cow::Owned(graph.edge_ideal()?),
                    Shape::Complex(complex) => Cow::Owned(self.non_faces(complex, steps)?),
                    Shape::Subquotient(module) if module.is_quotient() => Cow::Owned(
                        Ideal::within(module.variables(), module.relations().to_vec(), steps)?,
                    ),
                    Shape::Subquotient(_) => return Ok(None),
                }))
            });
        made.as_ref().ok()?.as_deref()
    }

    /// Where the faces would do, the non-faces may take no longer than listing those.
    fn non_faces(&self, complex: &Complex, steps: &mut Steps) -> Result<Ideal, Error> {
        let share = match self.request {
            Request::Betti => Cost::HOPELESS,
            _ => faces(complex) * 50 + Cost::SLIGHT,
        };
        steps.within(share.steps(), |steps| complex.ideal_within(steps))
    }

    /// Why [`Self::ideal`] gave nothing, if it was for a limit.
    pub(super) fn obstacle(&self) -> Option<Error> {
        self.ideal.get()?.as_ref().err().cloned()
    }

    /// The graph, if I is an edge ideal.
    pub(super) fn graph(&self, steps: &mut Steps) -> Option<&Graph> {
        match self.shape {
            Shape::Graph(graph) => Some(graph),
            // This spares most small modules the making of an ideal.
            Shape::Subquotient(module)
                if module.relations().iter().any(|m| m.iter().sum::<u32>() != 2) =>
            {
                None
            }
            _ => self.graph.get_or_init(|| Graph::of_ideal(self.ideal(steps)?)).as_ref(),
        }
    }

    /// The irreducible components of I, if it is not zero and they are quick to find.
    pub(super) fn components(&self, steps: &mut Steps) -> Option<&[Exponents]> {
        let made = self.components.get_or_init(|| {
            let ideal = self.ideal(steps).filter(|ideal| !ideal.generators().is_empty())?;
            let share = Cost::SLIGHT + Cost::of(ideal.generators().len()) * 30_000;
            steps.within(share.steps(), |steps| ideal.components(steps)).ok()
        });
        made.as_deref()
    }

    /// [`Self::ideal`], with the bits that its monomials need.
    pub(super) fn polarizable(&self, steps: &mut Steps) -> Option<(&Ideal, &Polarization)> {
        let ideal = self.ideal(steps)?;
        Some((ideal, self.polarization.get_or_init(|| Polarization::of_ideal(ideal))))
    }

    /// The non-faces of a complex that has too many vertices for [`Self::ideal`], if they are few.
    pub(super) fn wide_non_faces(&self, steps: &mut Steps) -> Option<&[Vec<usize>]> {
        let complex = self.complex().filter(|complex| complex.order() > MAX_VARIABLES)?;
        self.wide_non_faces.get_or_init(|| non_faces::few(complex, steps)).as_deref()
    }

    /// The bits that [`Self::polarized`] needs.
    pub(super) fn bits(&self, steps: &mut Steps) -> Option<usize> {
        match self.polarizable(steps) {
            Some((_, polarization)) => Some(polarization.bits()),
            None => self.wide_non_faces(steps).map(|_| self.variables()),
        }
    }

    /// The generators as sets, for which so many words must be enough.
    pub(super) fn polarized<const WORDS: usize>(
        &self,
        steps: &mut Steps,
    ) -> Option<Polarized<WORDS>> {
        if let Some((ideal, polarization)) = self.polarizable(steps) {
            return Some(Polarized::of_ideal(ideal, polarization));
        }
        let sets = self.wide_non_faces(steps)?.iter().map(|set| set.iter().copied().collect());
        Some(Polarized::of_sets(self.variables(), sets.collect()))
    }
}
