//! A strategy of your own, with the whole command line:
//! `cargo run --release --example strategy -- run --n 10000`

use harness::algebra::{Case, Decomposition, Ray, Term};
use harness::{NoAnswer, Registry, Strategy};

/// Theorem 3.1: in dimension at most 1, each difference is a coefficient.
struct Lines;

impl Strategy for Lines {
    fn name(&self) -> &str {
        "lines"
    }

    fn decompose(&self, case: &Case) -> Result<Decomposition, NoAnswer> {
        let term = |(column, degree, value): (usize, i32, _)| match column {
            0 => Ok(Term::new(value, Ray::field(-degree))),
            1 => Ok(Term::new(value, Ray::line(-degree - 1))),
            _ => Err(NoAnswer::Skipped("the dimension is 2".into())),
        };
        case.table().differences().map(term).collect()
    }
}

fn main() -> std::process::ExitCode {
    harness::main(Registry::standard().with_strategy(Lines))
}
