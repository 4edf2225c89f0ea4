//! Dimension at most 2, where the facets decide membership.

use lct_algebra::{Case, Face, Table, Two};
use lct_reports::Dossier;

use super::Setting;
use crate::judging::certificates;
use crate::plugins::checks::{Membership, Standing};
use crate::plugins::registry::{Bounds, Plugins, Registry};
use crate::system::error::{Result, refuse};

impl Setting for Two {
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
    fn standing(table: &Table) -> Standing {
        match Face::of(table) {
            Ok(face) => Standing::with_freedom(face.freedom()),
            Err(violation) => Standing {
                membership: Membership::PastFacet(Box::new(violation)),
                ..Standing::default()
            },
        }
    }

    fn certified(dossier: Dossier, case: &Case) -> Dossier {
        certificates::with_witnesses(dossier, case)
    }
}
