//! Holds a separator against the table and every candidate, from nothing but their definition.

use lct_algebra::{Candidate, Degree, Three};

use super::{Check, Evidence, Kind, Verdict};

pub(super) struct Separates;

impl Check<Three> for Separates {
    fn name(&self) -> &str {
        "separator"
    }

    fn statement(&self) -> &str {
        "a separator is negative on the table, and on no candidate within the margin"
    }

    fn kind(&self) -> Kind {
        Kind::Theorem
    }

    fn case(&self, evidence: &Evidence<'_, Three>) -> Verdict {
        let Some(separator) = evidence.separator() else { return Verdict::NotApplicable };
        let (table, allowed) = (evidence.case().table(), evidence.candidates);
        let value = separator.value(table);
        if !value.numer().is_negative() {
            return Verdict::Fails(format!("the separator has the value {value} on the table"));
        }
        let (lowest, highest) = (table.lowest() - allowed.margin as Degree, table.highest());
        for untwisted in Candidate::untwisted((highest - lowest) as u16)
            .filter(|c| !allowed.without.contains(c.family()))
        {
            let (bottom, top) = untwisted.degrees().into_inner();
            let twists = top as Degree - highest..=bottom as Degree - lowest;
            if let Some(candidate) = twists
                .map(|twist| untwisted.with_twist(twist))
                .find(|&c| separator.value_on(c).is_negative())
            {
                return Verdict::Fails(format!(
                    "the separator is negative on the candidate {candidate}"
                ));
            }
        }
        Verdict::Holds
    }
}

#[cfg(test)]
mod tests {
    use lct_algebra::{Candidates, CaseOf, Separator, TableOf, fraction};

    use super::*;
    use crate::plugins::checks::Membership;

    #[test]
    fn a_false_separator_is_caught() {
        let case =
            CaseOf::from_table(TableOf::from_differences([(3, 0, fraction(-1, 1))]).unwrap());
        let verdict = |functional: &[(usize, Degree, i32)]| {
            let separator =
                Separator::new(3, functional.iter().map(|&(i, n, w)| (i, n, w.into())).collect());
            let membership =
                &Membership { separator: Some(Box::new(separator)), ..Membership::default() };
            Separates.case(&Evidence {
                memo: &Default::default(),
                case: &case,
                membership,
                attempts: &[],
                candidates: Candidates::default(),
            })
        };
        assert_eq!(verdict(&[(3, 0, 1)]), Verdict::Holds);
        assert!(
            matches!(verdict(&[(3, 0, -1)]), Verdict::Fails(why) if why.contains("on the table"))
        );
        // Only a candidate at the very bottom of the margin is negative here.
        assert!(
            matches!(verdict(&[(3, 0, 1), (3, -3, 1)]), Verdict::Fails(why) if why.contains("B_1(-2)"))
        );
    }
}
