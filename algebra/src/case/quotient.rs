//! The quotient by a monomial ideal.

use std::iter::repeat_n;
use std::sync::Arc;

use super::subject::{Movable, Part, Subject, Subjects};
use crate::combinatorics::{Exponents, Ideal};
use crate::module::monomials::{Answer, BUDGET, Request, Shape, answer};
use crate::{Error, Field, Module, MonomialIdeal, Piece, Summand};

/// S/I.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Quotient {
    pub field: Field,
    pub ideal: Ideal,
}

/// The generators of an ideal of k\[x,y\], in at most two variables. In one, y only stands for zero.
fn exponents(ideal: &MonomialIdeal, variables: usize) -> Vec<Exponents> {
    let own = ideal.generators().iter().filter(|m| variables == 2 || m.y == 0);
    own.map(|m| [m.x, m.y][..variables].to_vec()).collect()
}

impl Quotient {
    /// The module as a quotient of a ring in so many variables, if it is written as one.
    pub(super) fn of_module(module: &Module, field: Field, variables: usize) -> Option<Self> {
        let [Summand { piece, twist: 0, copies }] = module.summands() else { return None };
        let relations: Vec<Exponents> = match piece {
            Piece::Monomial(piece) if piece.ideal().is_unit() && variables <= 2 => {
                exponents(piece.relations(), variables)
            }
            Piece::Multigraded(piece) if piece.ideal().contains(&vec![0; variables]) => {
                piece.relations().to_vec()
            }
            _ => return None,
        };
        Some(Self {
            field,
            ideal: Ideal::new(variables, relations).ok().filter(|_| copies.is_one())?,
        })
    }

    /// A ring in so many variables modulo the module, if that is written as an ideal of it.
    pub(super) fn by_module(module: &Module, field: Field, variables: usize) -> Option<Self> {
        let [Summand { piece, twist: 0, copies }] = module.summands() else { return None };
        let generators: Vec<Exponents> = match piece {
            Piece::Monomial(piece)
                if variables <= 2 && exponents(piece.relations(), variables).is_empty() =>
            {
                exponents(piece.ideal(), variables)
            }
            Piece::Multigraded(piece) if piece.relations().is_empty() => piece.ideal().to_vec(),
            _ => return None,
        };
        Some(Self {
            field,
            ideal: Ideal::new(variables, generators).ok().filter(|_| copies.is_one())?,
        })
    }

    /// `change` gets each generator with its number, and says whether to keep it.
    fn changed(
        &self,
        variables: usize,
        change: impl Fn(usize, &mut Exponents) -> bool,
    ) -> Option<Arc<dyn Subject>> {
        let generators = self.ideal.generators().iter().cloned().enumerate();
        let kept = generators
            .filter_map(|(number, mut monomial)| change(number, &mut monomial).then_some(monomial));
        Some(Arc::new(Self {
            field: self.field,
            ideal: Ideal::new(variables, kept.collect()).ok()?,
        }))
    }
}

impl Subject for Quotient {
    fn field(&self) -> Field {
        self.field
    }

    fn over(&self, field: Field) -> Arc<dyn Subject> {
        Arc::new(Self { field, ..self.clone() })
    }

    fn variables(&self) -> usize {
        self.ideal.variables()
    }

    fn ideal(&self) -> Result<Ideal, Error> {
        Ok(self.ideal.clone())
    }

    fn is_squarefree(&self) -> bool {
        self.ideal.is_squarefree()
    }

    fn answer(&self, request: Request) -> Result<Answer, Error> {
        answer(Shape::Quotient(&self.ideal), self.field, request, &mut { BUDGET })
    }

    /// Sets a variable to zero, drops a generator, halves the exponents of a variable, or lowers one exponent.
    fn smaller(self: Arc<Self>) -> Subjects {
        let n = self.variables();
        let count = self.ideal.generators().len();
        let [a, b, c, d] = [(); 4].map(|()| Arc::clone(&self));
        let without_variable = (0..n)
            .filter(move |_| n > 1)
            .filter_map(move |gone| a.changed(n - 1, |_, m| m.remove(gone) == 0));
        let without_generator =
            (0..count).filter_map(move |gone| b.changed(n, |number, _| number != gone));
        let halved = (0..n).filter_map(move |variable| {
            c.ideal.generators().iter().find(|m| m[variable] > 2)?;
            c.changed(n, |_, m| {
                m[variable] = m[variable].div_ceil(2);
                true
            })
        });
        let lowered = (0..count * n).filter_map(move |place| {
            let (chosen, variable) = (place / n, place % n);
            let lower = d.ideal.generators()[chosen][variable].checked_sub(1)?;
            d.changed(n, |number, m| {
                if number == chosen {
                    m[variable] = lower;
                }
                true
            })
        });
        Box::new(without_variable.chain(without_generator).chain(halved).chain(lowered))
    }
}

impl Movable for Quotient {
    fn parts(&self) -> Vec<Part> {
        let part = |monomial: &Exponents| {
            let factors = (0..=u8::MAX).zip(monomial);
            factors
                .flat_map(|(variable, &exponent)| repeat_n(variable, exponent as usize))
                .collect()
        };
        self.ideal.generators().iter().map(part).collect()
    }

    fn moved(&self, lost: &[Part], gained: &[Part]) -> Result<Arc<dyn Movable>, Error> {
        let monomial = |part: &Part| {
            let mut exponents = vec![0; self.variables()];
            part.iter().for_each(|&variable| exponents[usize::from(variable)] += 1);
            exponents
        };
        let lost: Vec<Exponents> = lost.iter().map(monomial).collect();
        let kept = self.ideal.generators().iter().filter(|own| !lost.contains(own)).cloned();
        let ideal =
            Ideal::new(self.variables(), kept.chain(gained.iter().map(monomial)).collect())?;
        Ok(Arc::new(Self { field: self.field, ideal }))
    }
}
