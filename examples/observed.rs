//! Plugins for dimension 3, which test a statement that is observed and not proved: the finite
//! algorithm needs no more margin than the least.
//!
//!     cargo run --release --example observed -- run --dim 3 --strategy lp,chain --generator all

use harness::algebra::{
    Candidate, CaseOf, Chain, DecompositionOf, TableOf, TermOf, Three, fraction,
};
use harness::rand::Rng;
use harness::{
    Check, Draw, Evidence, Generator, GeneratorError, Kind, NoAnswer, Registry, Strategy, Verdict,
};

/// Sums of candidates. A narrow B is often cancelled at the bottom by a wider J, which makes a margin.
struct Sums;

impl Generator<Three> for Sums {
    fn name(&self) -> &str {
        "sums"
    }

    fn generate(&self, draw: &mut Draw) -> Result<CaseOf<Three>, GeneratorError> {
        let mut terms = Vec::new();
        for _ in 0..draw.random_range(1..=5) {
            let (power, truncation, twist) =
                (draw.random_range(0..4), draw.random_range(0..2), draw.random_range(-2..=2));
            let ray = if power > 0 && draw.random() {
                Candidate::B { power, truncation, twist }
            } else {
                Candidate::J { power, truncation, twist }
            };
            terms.push(TermOf::new(fraction(draw.random_range(1..=3), 1), ray));
        }
        Ok(CaseOf::from_table(TableOf::from_terms(&terms)?))
    }
}

/// The chain of Theorem 1 itself, without tails, where that is exact.
struct WithoutTails;

impl Strategy<Three> for WithoutTails {
    fn name(&self) -> &str {
        "without-tails"
    }

    fn decompose(&self, case: &CaseOf<Three>) -> Result<DecompositionOf<Three>, NoAnswer> {
        match Chain::of(case.table(), 3) {
            Ok(Chain::Sum(sum)) if sum.floor().is_none() => Ok(sum),
            _ => Err(NoAnswer::Skipped("the chain is not exact".into())),
        }
    }
}

struct LeastMargin;

impl Check<Three> for LeastMargin {
    fn name(&self) -> &str {
        "least-margin"
    }

    fn statement(&self) -> &str {
        "the answer of chain has the least margin"
    }

    fn kind(&self) -> Kind {
        Kind::Conjecture
    }

    fn case(&self, evidence: &Evidence<'_, Three>) -> Verdict {
        let (Some(least), Some(chain)) = (evidence.margin(), evidence.answer("chain")) else {
            return Verdict::NotApplicable;
        };
        let bottom = i64::from(evidence.case().table().lowest());
        let own =
            chain.terms().iter().map(|term| bottom - term.ray.degrees().start()).fold(0, i64::max);
        Verdict::require(own == i64::from(least), || {
            format!("chain has margin {own}, and lp {least}")
        })
    }
}

fn main() -> std::process::ExitCode {
    harness::main(
        Registry::standard()
            .with_generator_3(Sums)
            .with_strategy_3(WithoutTails)
            .with_check_3(LeastMargin),
    )
}
