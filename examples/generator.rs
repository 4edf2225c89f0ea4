//! A generator of your own, with the whole command line:
//! `cargo run --release --example generator -- run --generator intersections`

use harness::algebra::{Case, Module, Monomial, MonomialIdeal, Summand};
use harness::rand::Rng;
use harness::{Draw, Generator, GeneratorError, Registry};

/// Sums of two twisted complete intersections (xᵃ, yᵇ).
struct Intersections;

impl Generator for Intersections {
    fn name(&self) -> &str {
        "intersections"
    }

    fn generate(&self, draw: &mut Draw) -> Result<Case, GeneratorError> {
        let summands = [0, -1].map(|twist| {
            let [a, b] = [(); 2].map(|()| draw.random_range(1..=draw.size()));
            Summand::ideal(MonomialIdeal::new([Monomial::new(a, 0), Monomial::new(0, b)]), twist)
        });
        Ok(Case::from_module(Module::new(summands.into())?)?)
    }
}

fn main() -> std::process::ExitCode {
    harness::main(Registry::standard().with_generator(Intersections))
}
