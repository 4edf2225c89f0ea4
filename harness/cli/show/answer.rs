//! What there is to say about a case, in the words that the formats share.

use lct_algebra::{Candidate, CaseOf, Face, Rational, Scope, Table, Violation};
use lct_reports::{DossierOf, Finding};

pub(super) struct Answer<'a, D: Scope> {
    pub(super) case: &'a CaseOf<D>,
    pub(super) dossier: &'a DossierOf<D>,
    /// The table, if it is judged in dimension 2.
    planar: Option<Table>,
    pub(super) violation: Option<Violation>,
}

impl<'a, D: Scope> Answer<'a, D> {
    pub(super) fn new(case: &'a CaseOf<D>, dossier: &'a DossierOf<D>) -> Self {
        let planar: Option<Table> = case.table().in_dimension().ok().filter(|_| D::HIGHEST == 2);
        let violation = planar.as_ref().and_then(|table| Face::of(table).err());
        Self { case, dossier, planar, violation }
    }

    pub(super) fn invariants(&self) -> Option<String> {
        let dossier = self.dossier;
        Some(format!(
            "Dimension {}, depth {}, regularity {}; {}Cohen-Macaulay.",
            dossier.dimension?,
            dossier.depth?,
            dossier.regularity?,
            if dossier.cohen_macaulay? { "" } else { "not " }
        ))
    }

    /// What is known of the decompositions, unless a facet shows that there are none.
    pub(super) fn standing(&self) -> String {
        let dossier = self.dossier;
        match (dossier.freedom, dossier.margin, &dossier.separator, self.separator_value()) {
            (Some(0), ..) => {
                "The table is in the cone, with freedom 0: its decomposition is unique.".to_owned()
            }
            (Some(n), ..) => format!(
                "The table is in the cone, with freedom {n}: its decompositions form a polytope of dimension {n}."
            ),
            (_, Some(margin), ..) => format!(
                "The table is in the cone: it has a decomposition into candidates, with least margin {margin}."
            ),
            (.., Some(separator), Some(value)) => format!(
                "The table has no decomposition into candidates within margin {}. This separator has the value {value} on it, \
                 and is negative on none of them. It says nothing of a wider --margin, nor of the cone itself.",
                separator.margin
            ),
            _ => "No decomposition is known.".to_owned(),
        }
    }

    fn separator_value(&self) -> Option<Rational> {
        Some(self.dossier.separator.as_ref()?.value(&self.case.table().in_dimension().ok()?))
    }

    /// The separator as a sum, such as `2 a(1,0) - a(3,-3)`.
    pub(super) fn separator(&self) -> Option<String> {
        let terms = self.dossier.separator.as_ref()?.functional.iter().map(|(i, n, weight)| {
            match weight.abs() {
                size if size.is_one() => {
                    format!("{} a({i},{n})", if weight.is_negative() { '-' } else { '+' })
                }
                size => {
                    format!("{} {size} a({i},{n})", if weight.is_negative() { '-' } else { '+' })
                }
            }
        });
        Some(terms.collect::<Vec<_>>().join(" ").trim_start_matches("+ ").to_owned())
    }

    /// In dimension 3, the candidates that the valid answers use.
    pub(super) fn candidates(&self) -> Vec<Candidate> {
        let answers =
            self.dossier.decompositions.values().flatten().filter(|_| self.planar.is_none());
        let mut used: Vec<Candidate> = answers
            .flat_map(|answer| answer.terms())
            .filter_map(|term| D::widen(&term.ray).candidate())
            .collect();
        used.sort_unstable();
        used.dedup();
        used
    }

    /// Whether a module has the table, which is known for the cone of dimension 2.
    pub(super) fn realizability(&self) -> Option<&'static str> {
        let table = self.planar.as_ref().filter(|_| self.dossier.in_cone)?;
        Some(match &self.dossier.realization {
            Some(_) => "A monomial module with the same table:",
            None if table.is_integral() => {
                "A module has this table, but none could be written down."
            }
            None => "No module has this table: its entries are not all integers.",
        })
    }

    /// The conjectures that do not fail. The one of dimension 3 says no more than [`Self::standing`].
    pub(super) fn conjectures(&self) -> impl Iterator<Item = String> {
        let own = self
            .dossier
            .conjectures
            .iter()
            .filter(|(name, _)| self.planar.is_some() || *name != "candidates");
        own.filter_map(|(name, holds)| match holds {
            Some(true) => Some(format!("The conjecture {name} holds here.")),
            Some(false) if self.dossier.findings.iter().any(|finding| finding.is(None, name)) => {
                None
            }
            Some(false) => Some(format!("The conjecture {name} is false here.")),
            None => Some(format!("The conjecture {name} was not tested here.")),
        })
    }

    /// The failed checks, but for the one that the violated facet shows.
    pub(super) fn findings(&self) -> impl Iterator<Item = String> {
        let is_shown = |finding: &&Finding| self.violation.is_some() && finding.is(None, "cone");
        let findings = self.dossier.findings.iter().filter(move |finding| !is_shown(finding));
        findings.map(|finding| format!("{}: {}", finding.headline(), finding.message))
    }
}
