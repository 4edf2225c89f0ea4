//! Dimension at most 2, where the facets decide membership.

use lct_algebra::{Case, Face, Table, Two};
use lct_reports::CaseReport;

use super::Setting;
use crate::checking::certificates;
use crate::plugins::checks::{Membership, Side};
use crate::plugins::registry::{Bounds, Plugins, Registry};
use crate::system::error::{Result, refuse};

impl Setting for Two {
    const STRATEGIES_READ_ONLY_TABLES: bool = false;
    const COUNTED: &[&str] = &lct_reports::Manifest::PROVED;

    fn plugins(registry: &Registry, bounds: Bounds) -> Plugins<Self> {
        registry.two.within(bounds)
    }

    fn admits(bounds: Bounds) -> Result<()> {
        if bounds.is_restricted {
            refuse!("--margin and --without need --dim 3, or --margin a higher one");
        }
        Ok(())
    }

    #[inline]
    fn membership(table: &Table) -> Membership {
        match Face::of(table) {
            Ok(face) => Membership::with_freedom(face.freedom()),
            Err(violation) => {
                Membership { side: Side::PastFacet(Box::new(violation)), ..Membership::default() }
            }
        }
    }

    fn planar(case: &Case) -> Option<&Case> {
        Some(case)
    }

    fn add_all(report: &mut CaseReport, case: &Case) -> Result<()> {
        crate::checking::polytope::add_all(report, case);
        Ok(())
    }

    fn certified(report: CaseReport, case: &Case) -> CaseReport {
        certificates::with_witnesses(report, case)
    }
}
