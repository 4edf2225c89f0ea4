//! What there is to say about a case, in the words that the formats share.

use lct_algebra::text::Excerpt;
use lct_algebra::{
    Any, AnyRay, CaseOf, Face, Inequality, Int, Rational, Scope, Table, Three, Two, Violation,
};
use lct_reports::{DossierOf, Finding, layout};

use crate::plugins::checks::CandidatesSuffice;

/// Of more rays, the modules are not listed.
const MOST_MODULES: usize = 60;

pub(super) struct Answer<'a, D: Scope> {
    pub(super) case: &'a CaseOf<D>,
    pub(super) dossier: &'a DossierOf<D>,
    /// The table, if it is judged in dimension 2.
    planar: Option<Table>,
    /// Outside the cone, one of these two shows it.
    pub(super) violation: Option<Violation>,
    pub(super) inequality: Option<(Inequality, Rational)>,
}

/// A module whose table is a multiple of a ray.
pub(super) struct RayModule {
    pub(super) ray: AnyRay,
    pub(super) multiple: Int,
    pub(super) code: String,
}

/// Which part of its file a value came from.
pub(super) fn provenance(excerpt: &Excerpt) -> String {
    let lines = match (excerpt.first_line, excerpt.last_line) {
        (first, last) if first == last => format!("line {first}"),
        (first, last) => format!("lines {first} to {last}"),
    };
    match &excerpt.value {
        Some(value) => format!("The value is `{value}`, after {lines} of the file"),
        None => format!("The value comes from {lines} of the file"),
    }
}

/// The notes of a case, with where it came from and what else may have been meant.
pub(super) fn notes<D: Scope>(dossier: &DossierOf<D>) -> impl Iterator<Item = String> {
    let origin = dossier.excerpt.iter().map(|excerpt| provenance(excerpt) + ".");
    origin.chain(dossier.notes.iter().chain(&dossier.advice).cloned())
}

/// For the formats that have no place for them: why strategies gave no answer, and which answers
/// are not exact.
pub(super) fn caveats<D: Scope>(dossier: &DossierOf<D>) -> impl Iterator<Item = String> {
    dossier.strategies.iter().filter_map(|(name, reply)| {
        match (reply.status.as_str(), reply.floor) {
            ("skipped", _) => Some(format!(
                "{name} skipped: {}.",
                reply.reason.as_deref().unwrap_or_default().trim_end_matches('.')
            )),
            (_, Some(floor)) => {
                Some(format!("The sum of {name} is not exact: it is right from degree {floor} up."))
            }
            _ => None,
        }
    })
}

impl<'a, D: Scope> Answer<'a, D> {
    pub(super) fn new(case: &'a CaseOf<D>, dossier: &'a DossierOf<D>) -> Self {
        let planar: Option<Table> =
            (D::HIGHEST == Two::HIGHEST).then(|| case.table().in_dimension().ok()).flatten();
        let violation = planar.as_ref().and_then(|table| Face::of(table).err());
        let inequality =
            dossier.violated.as_ref().and_then(Inequality::from_json).map(|inequality| {
                let value = inequality.value(case.table());
                (inequality, value)
            });
        Self { case, dossier, planar, violation, inequality }
    }

    pub(super) fn invariants(&self) -> Option<String> {
        let (dossier, table) = (self.dossier, self.case.table());
        let opening = match dossier.in_cone {
            _ if self.case.has_module() || (dossier.realization.is_some()) => "Dimension",
            true if !table.is_integral() => "A module with a multiple of this table has dimension",
            _ => "A module with this table would have dimension",
        };
        Some(format!(
            "{opening} {}, depth {}, regularity {}; {}Cohen-Macaulay.",
            dossier.dimension?,
            dossier.depth?,
            dossier.regularity?,
            if dossier.cohen_macaulay? { "" } else { "not " }
        ))
    }

    /// What is known of the decompositions of a table that is not outside the cone.
    pub(super) fn standing(&self) -> String {
        let dossier = self.dossier;
        match (dossier.freedom, dossier.margin) {
            (Some(0), _) => "The table is in the cone, with freedom 0: its decomposition is unique.".to_owned(),
            (Some(n), _) => format!("The table is in the cone, with freedom {n}: its decompositions form a polytope of dimension {n}."),
            (_, Some(margin)) => format!("The table is in the cone: it has a decomposition into candidates, with least margin {margin}."),
            _ if dossier.in_cone => "The table is in the cone: it is a finite sum of rays.".to_owned(),
            _ if self.case.has_module() => "The table is in the cone, as it is that of a module. No finite sum was found; there may still be one.".to_owned(),
            _ => "No finite sum was found, and no inequality was found to fail: the table may or may not be in the cone.".to_owned(),
        }
    }

    /// What the separator shows, and the separator as a sum such as `2 a(1,0) - a(3,-3)`.
    pub(super) fn separator(&self) -> Option<(String, String)> {
        let separator = self.dossier.separator.as_ref()?;
        let terms = separator.functional.iter().map(|(i, n, weight)| {
            let sign = if weight.is_negative() { '-' } else { '+' };
            if weight.abs().is_one() {
                format!("{sign} a({i},{n})")
            } else {
                format!("{sign} {} a({i},{n})", weight.abs())
            }
        });
        let sentence = format!(
            "There is no decomposition into the candidates of lp within margin {}. This separator has the value {} on the table, \
             and is negative on none of them. It says nothing of other candidates.",
            separator.margin,
            separator.value(&self.case.table().in_dimension::<Three>().ok()?)
        );
        Some((sentence, terms.collect::<Vec<_>>().join(" ").trim_start_matches("+ ").to_owned()))
    }

    /// The ring of [`Self::modules`].
    pub(super) fn ring(&self) -> String {
        if D::HIGHEST == Any::HIGHEST {
            format!("QQ[x_1..x_{}]", self.variables())
        } else {
            "QQ[x,y,z]".to_owned()
        }
    }

    fn variables(&self) -> usize {
        self.case.table().last_column().max(1)
    }

    /// Above dimension 2, the rays that the valid answers use: all, or those of the exact sums if
    /// there are any.
    pub(super) fn modules(&self, all: bool) -> Vec<RayModule> {
        let dossier = self.dossier;
        let answers = dossier
            .decompositions
            .values()
            .flatten()
            .chain(&dossier.reference)
            .filter(|_| self.planar.is_none());
        let shown = answers.filter(|answer| all || !dossier.in_cone || answer.floor().is_none());
        let mut used: Vec<AnyRay> =
            shown.flat_map(|answer| answer.terms()).map(|term| D::widen(&term.ray)).collect();
        used.sort_unstable();
        used.dedup();
        let module = |ray: AnyRay| {
            let (multiple, code) = match ray.candidate().filter(|_| D::HIGHEST == Three::HIGHEST) {
                Some(candidate) => (Int::ONE, candidate.to_macaulay2()),
                None => ray.to_macaulay2(self.variables()),
            };
            RayModule { ray, multiple, code }
        };
        used.into_iter().map(module).collect()
    }

    /// The first of [`Self::modules`] that have a plain name, and what to say of the others.
    pub(super) fn legend(&self) -> (Vec<RayModule>, Option<String>) {
        let mut modules = self.modules(false);
        let count = modules.len();
        modules.retain(|module| module.ray.rho().is_none_or(|rho| rho.has_plain_name()));
        modules.truncate(MOST_MODULES);
        let others = (modules.len() < count).then(|| {
            let rays = layout::counted((count - modules.len()) as u64, if modules.is_empty() { "ray" } else { "other ray" });
            format!("For the modules of the {rays}, --format m2 has the code, and the package has candidateModule.")
        });
        (modules, others)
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

    /// The conjectures that do not fail. The check `candidates` says no more than [`Self::standing`].
    pub(super) fn conjectures(&self) -> impl Iterator<Item = String> {
        let own =
            self.dossier.conjectures.iter().filter(|(name, _)| {
                D::HIGHEST != Three::HIGHEST || *name != CandidatesSuffice::NAME
            });
        own.filter_map(|(name, holds)| {
            let verdict = match holds {
                Some(true) if !self.dossier.has_tested(name) => {
                    "is empty, as nothing in its range applies, and so was not tested"
                }
                Some(true) => "holds",
                Some(false)
                    if self.dossier.findings.iter().any(|finding| finding.is(None, name)) =>
                {
                    return None;
                }
                Some(false) => "is false",
                None => "was not tested",
            };
            Some(format!("The {} {verdict} here.", layout::conjecture(name)))
        })
    }

    /// The failed checks, but for the one that the violated inequality shows.
    pub(super) fn findings(&self) -> impl Iterator<Item = (&'static str, String)> {
        let is_shown =
            |finding: &&Finding| self.dossier.violated.is_some() && finding.is(None, "cone");
        let findings = self.dossier.findings.iter().filter(move |finding| !is_shown(finding));
        findings
            .map(|finding| (finding.word(), format!("{}: {}", finding.headline(), finding.message)))
    }

    /// Whether an answer has one of the rays k[x], R and m, which are modules over k[x,y].
    pub(super) fn has_planar_rays(&self) -> bool {
        let answers = self.dossier.decompositions.values().flatten().chain(&self.dossier.reference);
        let mut rays = answers.flat_map(|answer| answer.terms()).map(|term| D::widen(&term.ray));
        rays.any(|ray| ray.rho().is_none() && matches!(ray.dimension(), 1 | 2))
    }
}
