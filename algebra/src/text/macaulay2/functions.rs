//! The named functions.

use std::rc::Rc;

use super::evaluator::Evaluator;
use super::ideal::{Class, Ideal, entry};
use super::listing::Known;
use super::maps::Frame;
use super::matrix::{Column, Matrix};
use super::module::Sum;
use super::operators::prime_field;
use super::polynomial::Polynomial;
use super::ring::Ring;
use super::value::{Located, Value};
use super::{convert, planar};
use crate::Error;

impl Evaluator<'_> {
    pub(super) fn call(&mut self, name: &str, argument: Located) -> Result<Value, Error> {
        let ring = argument.value.ring().unwrap_or(&self.ring).clone();
        let at = argument.at;
        let located = |value| Located { at, value };
        Ok(match (name, argument.value) {
            ("GF", order @ Value::Number(_)) => {
                Value::Field(prime_field(&order.count()?).map_err(|_| {
                    Error::invalid("`GF` is supported only for a prime number of elements")
                })?)
            }
            ("ideal" | "monomialIdeal", Value::Text(text)) => {
                match <[_; 1]>::try_from(self.classic_rows(&text, at)?) {
                    Ok([row]) => self.call(name, row)?,
                    Err(_) => {
                        return Err(Error::invalid(
                            "an ideal's generators are separated by commas",
                        ));
                    }
                }
            }
            ("matrix", Value::Text(text)) => {
                let rows = Value::List(self.classic_rows(&text, at)?);
                self.call(name, located(rows))?
            }
            ("ideal", Value::Ring(ring)) => Value::Ideal(match &ring.quotient_of {
                Some(step) => {
                    self.budget.spend(step.generators.iter().map(|(_, f)| f.weight()).sum())?;
                    Ideal::listing(
                        step.ambient.clone(),
                        step.generators.clone(),
                        step.known.clone(),
                    )
                }
                None => Ideal::new(ring, Vec::new()),
            }),
            ("ideal", value) => {
                let mut ideal = self.ideal(located(value), &ring)?;
                ideal.class = Class::Ideal;
                Value::Ideal(ideal)
            }
            ("monomialIdeal", value) => {
                Value::Ideal(self.ideal(located(value), &ring)?.monomial(&mut self.budget)?)
            }
            ("intersect", value) => Value::Ideal(self.intersect(located(value).items(), &ring)?),

            ("saturate" | "radical" | "dual" | "symbolicPower", Value::Sequence(items)) => {
                self.on_monomials(name, items)?
            }
            ("saturate" | "radical" | "dual" | "symbolicPower", value) => {
                self.on_monomials(name, vec![located(value)])?
            }
            ("module", Value::Ideal(ideal)) => Value::Module(Sum::of_ideal(ideal)),
            ("module", Value::Ring(ring)) => Value::Module(Sum::free(&ring, [0])),
            ("comodule", Value::Ideal(ideal)) => {
                Value::Module(Sum::free(&ring, [0]).modulo_ideal(&ideal, &mut self.budget)?)
            }
            ("comodule", Value::Module(module)) => {
                Value::Module(module.comodule(&mut self.budget)?)
            }
            ("coker" | "cokernel", Value::Matrix(m)) => {
                Value::Module(Sum::subquotient(None, self.homogeneous(m)?)?)
            }
            ("image", Value::Matrix(m)) => self.image(m)?,
            ("ker" | "kernel", Value::Matrix(m)) => {
                let matrix = if m.has_graded_kernel { m } else { self.homogeneous(m)? };
                let kernel = convert::kernel(&matrix, &mut self.budget)?;
                self.image(kernel)?
            }
            ("subquotient", Value::Sequence(items)) => self.subquotient(items)?,
            ("directSum", value) => {
                let first = located(Value::Module(Sum::free(&ring, [])));
                let add = |sum, item| self.operate(sum, "++", item).map(located);
                located(value).items().into_iter().try_fold(first, add)?.value
            }

            ("matrix", rows @ Value::List(_)) => {
                Value::Matrix(self.matrix(&ring, Frame::default(), located(rows))?)
            }
            ("matrix" | "map", Value::Sequence(items)) => Value::Matrix(self.map(&ring, items)?),
            ("transpose", Value::Matrix(m)) => Value::Matrix(m.transpose()),
            ("gens" | "generators", Value::Ideal(ideal)) => {
                let row = Matrix::new(
                    &ring,
                    vec![0],
                    ideal.list().into_iter().map(Column::of_entry).collect(),
                );
                self.budget.spend(row.weight())?;
                Value::Matrix(Matrix { known_columns: ideal.known, ..row })
            }
            ("gens" | "generators", Value::Ring(ring)) => {
                let variables = (0..ring.variables.len())
                    .map(|i| Value::Element(ring.clone(), ring.variable(i)));
                Value::List(variables.map(located).collect())
            }
            ("vars", Value::Ring(ring)) => {
                let mut columns = Vec::new();
                for i in 0..ring.variables.len() {
                    columns.push(Column::of_entry(entry(planar::reduced(
                        &ring,
                        ring.variable(i),
                        &mut self.budget,
                    )?)));
                }
                Value::Matrix(Matrix::new(&ring, vec![0], columns))
            }

            ("ring", value) if value.ring().is_some() => Value::Ring(ring),
            ("use", Value::Ring(ring)) => self.use_ring(&ring).map(|()| Value::Ring(ring))?,
            ("trim", Value::Ideal(ideal)) => Value::Ideal(ideal.trimmed(&mut self.budget)),
            ("module" | "trim", value @ Value::Module(_))
            | ("matrix", value @ Value::Matrix(_)) => value,
            // Found in our own output, which can so be read back.
            ("hashTable", _) => Value::Inert("a hash table"),
            (_, value) => {
                return Err(Error::invalid(format!(
                    "`{name}` of {} is not supported",
                    value.kind()
                )));
            }
        })
    }

    /// The ideal generated by a polynomial, the entries of a matrix, an ideal, or a list of these.
    pub(super) fn ideal(&mut self, source: Located, ring: &Rc<Ring>) -> Result<Ideal, Error> {
        let Located { at, value } = source;
        value
            .ring()
            .map_or(Ok(()), |own| ring.check_same(own))
            .map_err(|error| self.place(error, at))?;
        let ideal = match value {
            Value::Ideal(ideal) => return Ok(ideal),
            // The degrees stay, unless they do not fit or the one row is twisted.
            Value::Matrix(matrix)
                if matrix.flaw.is_none() && !matches!(matrix.target[..], [row] if row != 0) =>
            {
                self.budget.spend(matrix.target.len() * matrix.columns.len() / 4)?;
                let known = matrix.known_entries();
                Ideal::listing(ring.clone(), matrix.into_entries(), known)
            }
            value => {
                let (mut generators, mut known) = (Vec::new(), Known::Exactly);
                self.gather(Located { at, value }, ring, &mut generators, &mut known)?;
                Ideal::listing(ring.clone(), generators.into_iter().map(entry).collect(), known)
            }
        };
        Ok(ideal)
    }

    /// Adds the polynomials of `source` to a list whose degrees Macaulay2 infers afresh.
    fn gather(
        &mut self,
        source: Located,
        ring: &Rc<Ring>,
        generators: &mut Vec<Polynomial>,
        known: &mut Known,
    ) -> Result<(), Error> {
        let Located { at, value } = source;
        let own = value.ring().map_or(Ok(()), |own| ring.check_same(own));
        own.map_err(|error| self.place(error, at))?;
        let (list, own) = match value {
            Value::List(items) | Value::Sequence(items) => {
                for mut item in items {
                    // In a list, a matrix is read row by row.
                    if let Value::Matrix(matrix) = item.value {
                        item.value = Value::Matrix(matrix.transpose());
                    }
                    self.gather(item, ring, generators, known)?;
                }
                return Ok(());
            }
            Value::Ideal(ideal) => (ideal.list(), ideal.known),

            Value::Matrix(matrix) => {
                self.budget.spend(matrix.target.len() * matrix.columns.len() / 4)?;
                let own = matrix.known_entries();
                (matrix.into_entries(), own)
            }
            other => (
                vec![entry(other.element(ring).map_err(|error| self.place(error, at))?)],
                Known::Exactly,
            ),
        };
        let start = generators.len();
        for (_, element) in list {
            let form = planar::reduced(ring, element, &mut self.budget)
                .and_then(|f| f.check_homogeneous().map(|()| f));
            generators.push(form.map_err(|error| self.place(error, at))?);
        }

        let may_vanish =
            !ring.relations.is_empty() || generators[start..].iter().any(Polynomial::is_zero);
        *known = known.and(&own.regraded(may_vanish));
        Ok(())
    }

    fn intersect(&mut self, items: Vec<Located>, ring: &Rc<Ring>) -> Result<Ideal, Error> {
        let mut meet = Ideal::new(ring.clone(), vec![ring.one()]);
        let mut class = None;
        for item in items {
            if !matches!(item.value, Value::Ideal(_)) {
                return Err(self.place(item.value.expected("an ideal"), item.at));
            }
            let ideal = self.ideal(item, ring)?;
            class = Some(if class.is_none_or(|class| class == ideal.class) {
                ideal.class
            } else {
                Class::Either
            });
            meet = meet.intersect(&ideal, &mut self.budget)?;
        }
        meet.class = class.unwrap_or(Class::Ideal);
        Ok(meet.trimmed(&mut self.budget))
    }

    fn homogeneous(&self, mut matrix: Matrix) -> Result<Matrix, Error> {
        matrix.flaw.take().map_or(Ok(matrix), |flaw| Err(self.place(flaw.1, flaw.0)))
    }

    fn image(&self, matrix: Matrix) -> Result<Value, Error> {
        let nothing = matrix.without_columns();
        Sum::subquotient(Some(self.homogeneous(matrix)?), nothing).map(Value::Module)
    }

    /// `subquotient(g, r)`, where either may be left out, with or without the ambient module first.
    fn subquotient(&mut self, items: Vec<Located>) -> Result<Value, Error> {
        let ambient =
            usize::from(matches!(items.first(), Some(Located { value: Value::Module(_), .. })));
        let values: Vec<Value> = items.into_iter().skip(ambient).map(|item| item.value).collect();
        match <[Value; 2]>::try_from(values) {
            Ok([Value::Matrix(g), Value::Nothing]) => self.image(g),
            Ok([Value::Nothing, Value::Matrix(r)]) => {
                Sum::subquotient(None, self.homogeneous(r)?).map(Value::Module)
            }
            Ok([Value::Matrix(g), Value::Matrix(r)]) => {
                Sum::subquotient(Some(self.homogeneous(g)?), self.homogeneous(r)?)
                    .map(Value::Module)
            }
            _ => Err(Error::invalid(
                "`subquotient` takes a matrix of generators and a matrix of relations",
            )),
        }
    }
}
