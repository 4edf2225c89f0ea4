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

mod cone;
mod error;
pub mod limits;
mod module;
mod numbers;
mod tables;
pub mod text;

pub use cone::{Branch, Cone, Face, FaceLattice, Facet, Violation};
pub use error::Error;
pub use module::{
    AdmissibleColumn, Case, Field, HilbertSeries, Module, Monomial, MonomialIdeal, MonotoneColumn,
    Multigraded, Piece, Presentation, Subquotient, Summand,
};
#[doc(hidden)]
pub use numbers::word;
pub use numbers::{Int, Rational, fraction, parse_rational};
pub use tables::{Decomposition, Degree, Family, Ray, Run, Table, Term};
