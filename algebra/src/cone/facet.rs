//! The functionals that cut out the cone (Definition 6.1).

use crate::{Degree, Int, Rational, Ray, Table, fraction};

/// One of the functionals μ, φ, τ and π, with `s` an absolute degree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Facet {
    /// μₛ = a(0,s).
    Mu { s: Degree },
    /// φₛ = a(2,s).
    Phi { s: Degree },
    /// τₛ = a(1,s) + Σ a(2,i) over i < s.
    Tau { s: Degree },
    /// πₙ,ₛ = Σ a(1,i) over i > s+n, plus (n+1)·a(1,s+n), plus Σ (i+1)·a(2,s+i) over 0 ≤ i < n.
    Pi { n: u32, s: Degree },
}

impl Facet {
    /// `(name, n, s)`, where the name is `mu`, `phi`, `tau` or `pi`, and n is 0 except for π.
    pub fn parts(self) -> (&'static str, u32, Degree) {
        match self {
            Self::Mu { s } => ("mu", 0, s),
            Self::Phi { s } => ("phi", 0, s),
            Self::Tau { s } => ("tau", 0, s),
            Self::Pi { n, s } => ("pi", n, s),
        }
    }

    /// The coefficient of a(column, degree) in the functional.
    pub fn coefficient(self, column: usize, degree: i64) -> i64 {
        let (_, n, s) = self.parts();
        let (n, s) = (i64::from(n), i64::from(s));
        match (self, column) {
            (Self::Mu { .. }, 0) | (Self::Phi { .. }, 2) | (Self::Tau { .. }, 1) => {
                (degree == s).into()
            }
            (Self::Tau { .. }, 2) => (degree < s).into(),
            (Self::Pi { .. }, 1) if degree == s + n => n + 1,
            (Self::Pi { .. }, 1) => (degree > s + n).into(),
            (Self::Pi { .. }, 2) if (s..s + n).contains(&degree) => degree - s + 1,
            _ => 0,
        }
    }

    /// The value on a table, straight from the definition.
    pub fn value(self, table: &Table) -> Rational {
        let mut total = Int::ZERO;
        for (degree, row) in (i64::from(table.lowest())..).zip(table.rows()) {
            for (column, entry) in row.iter().enumerate() {
                total += entry * Int::from(self.coefficient(column, degree));
            }
        }
        fraction(total, table.denominator().clone())
    }

    /// The value on a ray, straight from the definition.
    pub fn value_on_ray(self, ray: Ray) -> Int {
        let mut total = Int::ZERO;
        ray.for_each_run(|run| {
            let weights = run.degrees.map(|degree| Int::from(self.coefficient(run.column, degree)));
            total += weights.sum::<Int>() * Int::from(run.value);
        });
        total
    }
}

/// A proof that a table is outside the cone: a functional that is negative on it, and on no ray.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{facet} = {value} is negative")]
#[non_exhaustive]
pub struct Violation {
    /// The functional.
    pub facet: Facet,
    /// Its value on the table.
    pub value: Rational,
}
