//! Holds the computed freedom to the answers: two valid ones that differ disprove a freedom of 0.

use super::{Check, Evidence, Kind, Verdict};

pub(super) struct Unique;

impl Check for Unique {
    fn name(&self) -> &str {
        "unique"
    }

    fn statement(&self) -> &str {
        "where the freedom is 0, all valid answers are equal"
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn case(&self, evidence: &Evidence<'_>) -> Verdict {
        let mut answers = evidence.answers();
        let (Ok(0), Some((name, first))) = (evidence.freedom(), answers.next()) else {
            return Verdict::NotApplicable;
        };
        match answers.find(|(other, _)| evidence.agree(name, other) != Some(true)) {
            None => Verdict::Holds,
            Some((other, second)) => Verdict::Fails(format!(
                "the freedom is 0, but {name} gives {first} and {other} gives {second}"
            )),
        }
    }
}

#[cfg(test)]
mod tests {
    use lct_algebra::text;

    use super::*;
    use crate::plugins::checks::{Attempt, Membership};
    use crate::strategies;

    /// No strategy can fail this check unless the freedom is wrong, so the test supplies a wrong one.
    #[test]
    fn a_false_freedom_of_zero_is_caught() {
        let strategies = strategies::standard();
        let case = text::read("module ideal(x^2,y^2) ++ R^{-2}").unwrap().case;
        let attempts = &[0, 1].map(|class| {
            let strategy = &strategies[usize::from(class)];
            Attempt {
                strategy: strategy.name(),
                status: lct_reports::Status::Ok,
                class,
                uses_chain: false,
                has_offer: false,
                result: strategy.decompose(&case),
            }
        });
        let verdict = |freedom| {
            Unique.case(&Evidence {
                memo: &Default::default(),
                case: &case,
                membership: &Membership::with_freedom(freedom),
                attempts,
                candidates: Default::default(),
            })
        };
        assert_eq!(verdict(1), Verdict::NotApplicable);
        assert!(
            matches!(verdict(0), Verdict::Fails(text) if text.contains("greedy gives m^2 + m(-2)"))
        );
    }
}
