//! The polytope of all decompositions of a table.

use super::face::Face;
use crate::limits::{MAX_LP_WINDOW, MAX_VERTICES};
use crate::linear::{Point, Program};
use crate::{Decomposition, Error, Int, Rational, Ray, Table, Term, fraction};

/// The decompositions of a table, as the coefficients of the rays of its face.
pub struct Polytope<'a> {
    table: &'a Table,
    face: Face<'a>,
    rays: Vec<Ray>,
}

impl<'a> Polytope<'a> {
    /// The most that the number of rays, times the square of the number of degrees, may be.
    pub const MAX_SIZE: usize = 30_000_000;
    /// The most rays for which least coefficients and vertices are sought.
    pub const MAX_RAYS: usize = 1_000;

    /// The polytope of a table in the cone.
    pub fn of(table: &'a Table) -> Result<Self, Error> {
        let face = Face::of(table)
            .map_err(|cause| Error::invalid(format!("the table is outside the cone: {cause}")))?;
        let most = Self::MAX_SIZE / table.rows().len().pow(2).max(1);
        let mut rays: Vec<Ray> = face.rays().take(most + 1).collect();
        if rays.len() > most {
            return Err(Error::past(
                "the number of rays that can occur, in a window this wide,",
                most,
            ));
        }
        rays.sort_unstable();
        Ok(Self { table, face, rays })
    }

    /// The rays that some decomposition uses, in order.
    pub fn rays(&self) -> &[Ray] {
        &self.rays
    }

    /// The greatest coefficient of each ray. What is left with it is in the cone, and has no room
    /// for more of that ray.
    pub fn maxima(&self) -> Result<Vec<Rational>, Error> {
        let greatest = |&ray: &Ray| {
            let most = self.face.capacity(ray);
            let rest = self.face.subtract(&most, ray)?;
            match Face::of(&rest).map(|face| face.rays().any(|other| other == ray)) {
                Ok(false) => Ok(most),
                _ => Err(Error::invalid(format!(
                    "the greatest coefficient of {ray} failed its check"
                ))),
            }
        };
        self.rays.iter().map(greatest).collect()
    }

    /// The least coefficient of each ray.
    pub fn minima(&self) -> Result<Vec<Rational>, Error> {
        Ok(self.program()?.minima()?.into_iter().map(|value| self.unscaled(value)).collect())
    }

    /// The vertices, shortest first.
    pub fn vertices(&self) -> Result<Vec<Decomposition>, Error> {
        self.vertices_with(|_| {})
    }

    /// Likewise, showing `meet` each vertex as it is found. So some are known even past a limit.
    pub fn vertices_with(
        &self,
        mut meet: impl FnMut(&Decomposition),
    ) -> Result<Vec<Decomposition>, Error> {
        let sum = |point: &Point| -> Decomposition {
            point.iter().map(|(j, x)| Term::new(self.unscaled(x.clone()), self.rays[*j])).collect()
        };
        let points = self.program()?.vertices_with(MAX_VERTICES, &mut |point| meet(&sum(point)))?;
        let mut points =
            points.ok_or_else(|| Error::past("the number of vertices", MAX_VERTICES))?;
        points.sort_by_key(Vec::len);
        Ok(points.iter().map(sum).collect())
    }

    /// For each difference that some ray has, its values on the rays and its value on the table
    /// times the table's denominator.
    pub fn equations(&self) -> Vec<(Vec<i64>, Int)> {
        let entries = self.table.rows().as_flattened().iter();
        let mut equations: Vec<_> =
            entries.map(|entry| (vec![0; self.rays.len()], entry.clone())).collect();
        for (j, ray) in self.rays.iter().enumerate() {
            ray.for_each_run(|run| {
                for degree in run.degrees {
                    let row = (degree - i64::from(self.table.lowest())) as usize;
                    equations[3 * row + run.column].0[j] = run.value;
                }
            });
        }
        equations.retain(|(values, _)| values.iter().any(|&value| value != 0));
        equations
    }

    fn program(&self) -> Result<Program, Error> {
        if self.rays.len() > Self::MAX_RAYS {
            return Err(Error::limit(
                "the number of rays that can occur",
                self.rays.len(),
                Self::MAX_RAYS,
            ));
        }
        if self.table.width() > MAX_LP_WINDOW {
            return Err(Error::limit("the width of the window", self.table.width(), MAX_LP_WINDOW));
        }
        let (matrix, target): (Vec<_>, _) = self.equations().into_iter().unzip();
        let mut program = Program::new(target);
        for j in 0..self.rays.len() {
            program.add_column(
                matrix.iter().map(|row| row[j]).enumerate().filter(|entry| entry.1 != 0),
            );
        }
        Ok(program)
    }

    fn unscaled(&self, value: Rational) -> Rational {
        fraction(value.numer().clone(), value.denom() * self.table.denominator())
    }
}
