//! Exact local cohomology tables of graded modules of dimension at most two.
//!
//! The names follow De Stefani and Smirnov, *Decomposition of graded local cohomology tables*.
//! Nothing here touches a file, a thread or a random number.
//!
//! ```
//! use lct_algebra::{Face, text};
//!
//! let case = text::read("module ideal(x^2, y^2) ++ R^{-2}")?.case;
//! let face = Face::of(case.table()).expect("the table of a module is in the cone");
//! assert_eq!(face.freedom(), 1);
//! # Ok::<(), lct_algebra::Error>(())
//! ```

mod case;
mod column;
mod cone;
mod decomposition;
mod error;
mod int;
pub mod limits;
mod module;
mod rational;
mod ray;
mod realization;
mod table;
pub mod text;
#[doc(hidden)]
pub mod word;

pub use case::Case;
pub use column::{AdmissibleColumn, MonotoneColumn};
pub use cone::{Branch, Cone, Face, FaceLattice, Facet, Violation};
pub use decomposition::{Decomposition, Term};
pub use error::Error;
pub use int::Int;
pub use module::{
    Field, HilbertSeries, Module, Monomial, MonomialIdeal, Multigraded, Piece, Presentation,
    Subquotient, Summand,
};
pub use rational::{Rational, fraction, parse_rational};
pub use ray::{Family, Ray, Run};
pub use table::{Degree, Table};
