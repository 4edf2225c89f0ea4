//! Graphs, simplicial complexes and monomial ideals.
//!
//! This serves the harness's own crates, and is no part of their stable interface.

mod closure;
mod complex;
mod covers;
mod graph;
mod graph6;
mod graph_ideals;
mod ideal;
mod operations;
mod primes;
mod shape;

pub use complex::{Complex, minimal_non_faces};
pub use graph::Graph;
pub use ideal::{Exponents, Ideal};

pub use crate::numbers::bits::members;
