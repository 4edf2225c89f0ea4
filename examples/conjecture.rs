//! A conjecture of your own, which the harness refutes with a small counterexample:
//! `cargo run --release --example conjecture -- run --n 10000`

use harness::algebra::fraction;
use harness::{Check, Evidence, Kind, Registry, Verdict};

struct RankOneIsUnique;

impl Check for RankOneIsUnique {
    fn name(&self) -> &str {
        "rank-one-is-unique"
    }

    fn statement(&self) -> &str {
        "a table of rank 1 has only one decomposition"
    }

    fn kind(&self) -> Kind {
        Kind::Conjecture
    }

    fn case(&self, evidence: &Evidence<'_>) -> Verdict {
        match evidence.freedom() {
            Ok(freedom) if evidence.case().table().rank() == fraction(1, 1) => {
                Verdict::require(freedom == 0, || format!("the freedom is {freedom}"))
            }
            _ => Verdict::NotApplicable,
        }
    }
}

fn main() -> std::process::ExitCode {
    harness::main(Registry::standard().with_check(RankOneIsUnique))
}
