//! Finitely generated graded modules, and their tables.

mod case;
mod column;
mod crew;
mod euler;
mod field;
mod fine;
mod groebner;
mod multigraded;
mod presentation;
mod realization;
mod series;
mod staircase;
mod sum;

pub use case::{Case, CaseOf};
pub use column::{AdmissibleColumn, MonotoneColumn};
pub use crew::{Crew, with_crew};
pub use field::Field;
pub use fine::{FineColumn, FineMatrix, FineModule, Multidegree};
pub use multigraded::Multigraded;
pub use presentation::Presentation;
pub(crate) use presentation::Vector;
pub use series::HilbertSeries;
pub(crate) use staircase::Corners;
pub use staircase::{Monomial, MonomialIdeal, Subquotient};
pub use sum::{Module, Piece, Summand};
