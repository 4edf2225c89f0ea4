//! What there is to say about a case, in the words that the formats share.

use lct_algebra::text::Excerpt;
use lct_algebra::{
    AnyRay, CaseOf, Face, Inequality, Int, Rational, Scope, Separator, Table, Violation,
};
use lct_reports::CaseReportOf;
use lct_strategies::OwnRays;

use crate::checking::setting::Setting;

/// Of more rays, the modules are not listed.
const MOST_MODULES: usize = 60;

pub(super) struct Answer<'a, D: Scope> {
    pub(super) case: &'a CaseOf<D>,
    pub(super) report: &'a CaseReportOf<D>,
    /// The table, if its setting is dimension 2.
    planar: Option<&'a Table>,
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
pub(super) fn notes<D: Scope>(report: &CaseReportOf<D>) -> impl Iterator<Item = String> {
    let origin = report.excerpt.iter().map(|excerpt| provenance(excerpt) + ".");
    let no_table = report.no_table.iter().map(|cause| format!("There is no table: {cause}."));
    origin.chain(no_table).chain(report.notes.iter().chain(&report.advice).cloned())
}

/// For the formats that have no place for them: why strategies gave no answer, and which answers
/// are not exact.
pub(super) fn caveats<D: Scope>(report: &CaseReportOf<D>) -> impl Iterator<Item = String> {
    let shared = report.uses_chain.iter().map(|name| independence(name));
    shared.chain(report.strategies.iter().filter_map(|(name, reply)| {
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
    }))
}

fn has_plain_name(ray: &AnyRay) -> bool {
    ray.candidate().is_some() || ray.rho().is_some_and(|rho| rho.has_plain_name())
}

pub(super) fn independence(strategy: &str) -> String {
    format!("Here {strategy} fell back on the algorithm of chain, so the two are not independent.")
}

impl<'a, D: Setting> Answer<'a, D> {
    pub(super) fn new(case: &'a CaseOf<D>, report: &'a CaseReportOf<D>) -> Self {
        let planar = D::planar(case).map(CaseOf::table);
        let violation = planar.and_then(|table| Face::of(table).err());
        let inequality =
            report.violated.as_ref().and_then(Inequality::from_json).map(|inequality| {
                let value = inequality.value(case.table());
                (inequality, value)
            });
        Self { case, report, planar, violation, inequality }
    }

    pub(super) fn invariants(&self) -> Option<String> {
        let report = self.report;
        let table = self.case.table();
        let opening = match report.in_cone {
            _ if self.case.has_module() || (report.realization.is_some()) => "Dimension",
            true if !table.is_integral() => "A module with a multiple of this table has dimension",
            _ => "A module with this table would have dimension",
        };
        Some(format!(
            "{opening} {}, depth {}, regularity {}; {}Cohen-Macaulay.",
            report.dimension?,
            report.depth?,
            report.regularity?,
            if report.cohen_macaulay? { "" } else { "not " }
        ))
    }

    /// What is known of the decompositions of a table that is not outside the cone.
    pub(super) fn membership(&self) -> String {
        let report = self.report;
        match (report.freedom, report.margin) {
            (Some(0), _) => "The table is in the cone, with freedom 0: its decomposition is unique.".to_owned(),
            (Some(n), _) => format!("The table is in the cone, with freedom {n}: its decompositions form a polytope of dimension {n}."),
            (_, Some(margin)) => format!("The table is in the cone: it has a decomposition into candidates, with least margin {margin}."),
            _ if report.in_cone => "The table is in the cone: it is a finite sum of rays.".to_owned(),
            _ if report.strategies.is_empty() => "No strategy was run.".to_owned(),
            _ if self.rays().any(|ray| ray.own().is_some()) => "The table is a sum of your rays, and so is in the cone if they are.".to_owned(),
            _ if self.case.has_module() => "The table is in the cone, as it is that of a module. No finite sum was found; there may still be one.".to_owned(),
            _ => "No finite sum was found, and no inequality was found to fail: the table may or may not be in the cone.".to_owned(),
        }
    }

    /// Each separator, after what it shows.
    pub(super) fn separators(&self) -> Vec<(String, &'a Separator)> {
        let report = self.report;
        let of_lp = report.separator.iter().filter(|_| D::ALWAYS_HAS_DECIDER);
        let of_lp = of_lp.map(|separator| ("decomposition into the candidates of lp", separator));
        let others = report.strategies.iter().filter_map(|(name, reply)| {
            let sum = match name.as_str() {
                OwnRays::NAME => "sum of twists of your rays of at most the table's dimension",
                _ => {
                    "sum of twists of k and of the products of at most the table's dimension, with no factor wider \
                     than the window and the margin together,"
                }
            };
            Some((sum, reply.separator.as_ref()?))
        });
        let claim = |(sum, separator): (&str, &'a Separator)| {
            let sentence = format!(
                "There is no {sum} within margin {}. This separator has the value {} on the table, \
                 and is negative on none of them. It says nothing of other candidates.",
                separator.margin,
                separator.value_on_twist(self.case.table(), 0)
            );
            (sentence, separator)
        };
        of_lp.chain(others).map(claim).collect()
    }

    /// The ring of [`Self::modules`].
    pub(super) fn ring(&self) -> String {
        D::ring_of_rays(self.variables())
    }

    fn variables(&self) -> usize {
        self.case.table().last_column().max(1)
    }

    /// Above dimension 2, the rays that the valid answers use: all, or those of the exact sums if
    /// there are any.
    pub(super) fn modules(&self, all: bool) -> Vec<RayModule> {
        let report = self.report;
        let answers = report
            .decompositions
            .values()
            .flatten()
            .chain(&report.reference)
            .filter(|_| self.planar.is_none());
        let shown = answers.filter(|answer| all || !report.in_cone || answer.floor().is_none());
        let mut used: Vec<&D::Part> =
            shown.flat_map(|answer| answer.terms()).map(|term| &term.ray).collect();
        used.retain(|ray| D::widen(ray).own().is_none());
        used.sort_unstable_by_key(|ray| D::widen(ray));
        used.dedup();
        let module = |ray: &D::Part| {
            let (multiple, code) = D::module_of(ray, self.variables());
            RayModule { ray: D::widen(ray), multiple, code }
        };
        used.into_iter().map(module).collect()
    }

    /// The first of [`Self::modules`] that have a plain name, and what to say of the others.
    pub(super) fn legend(&self) -> (Vec<RayModule>, Option<String>) {
        let mut modules = self.modules(false);
        let count = modules.len();
        modules.retain(|module| has_plain_name(&module.ray));
        modules.truncate(MOST_MODULES);
        let others = (modules.len() < count).then(|| {
            let which = if modules.is_empty() { "each" } else { "each other" };
            format!("For the module of {which} ray, --format m2 has the code, and the package has candidateModule.")
        });
        (modules, others)
    }

    /// Whether a module has the table, which is known for the cone of dimension 2.
    pub(super) fn realizability(&self) -> Option<&'static str> {
        let table = self.planar.filter(|_| self.report.in_cone)?;
        Some(match &self.report.realization {
            Some(_) => "A monomial module with the same table:",
            None if table.is_integral() => {
                "A module has this table, but none could be written down."
            }
            None => "No module has this table: its entries are not all integers.",
        })
    }

    /// Those of the valid answers.
    fn rays(&self) -> impl Iterator<Item = AnyRay> {
        let answers = self.report.decompositions.values().flatten().chain(&self.report.reference);
        answers.flat_map(|answer| answer.terms()).map(|term| D::widen(&term.ray))
    }

    /// Whether an answer has one of the rays k[x], R and m, which are modules over k[x,y].
    pub(super) fn has_planar_rays(&self) -> bool {
        self.has_products()
            || self.rays().any(|ray| ray.candidate().is_some() && matches!(ray.dimension(), 1 | 2))
    }

    pub(super) fn has_products(&self) -> bool {
        self.rays().any(|ray| matches!(ray, AnyRay::Product(_)))
    }
}
