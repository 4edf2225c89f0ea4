//! Tables, rays, and sums of rays.

mod decomposition;
mod degree;
mod ray;
mod table;

pub use decomposition::{Decomposition, Term};
pub use degree::Degree;
pub(crate) use degree::{check_degree, check_width};
pub use ray::{Family, Ray, Run};
pub use table::Table;
pub(crate) use table::zero_rows;
