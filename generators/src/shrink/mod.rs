//! Smaller cases to try when one fails.

mod modules;
mod tables;

use lct_algebra::{Case, Face, Int, Module, Rational, Table};
use quickcheck::{Arbitrary, Gen};

use crate::{Draw, samplers};

/// A case as quickcheck sees it.
///
/// `arbitrary` draws from the default samplers. `shrink` yields only cases that are strictly
/// smaller, so repeating it ends; and from a table in the cone, only tables in the cone.
#[derive(Clone, Debug)]
pub struct Sample(pub Case);

/// What shrinking lowers, in order of importance: the window, the denominator, the rank, the
/// entries, the length of the module's description, and the distance of the top degree from 0.
fn measure(case: &Case) -> (usize, Int, Rational, Int, usize, u64) {
    let table = case.table();
    let entries = table.rows().as_flattened().iter().map(Int::abs).sum();
    let rank = Rational::from(table.rows().iter().map(|row| row[2].abs()).sum::<Int>());
    let description = case.module().map_or(0, modules::complexity);
    (
        table.rows().len(),
        table.denominator().clone(),
        rank,
        entries,
        description,
        table.highest().unsigned_abs().into(),
    )
}

impl Arbitrary for Sample {
    fn arbitrary(source: &mut Gen) -> Self {
        let mut samplers = samplers::standard();
        samplers.retain(|sampler| sampler.by_default());
        let size =
            1 + u32::arbitrary(source) % source.size().clamp(1, Draw::MAX_SIZE as usize) as u32;
        let mut draw = Draw::new(u64::arbitrary(source), u64::arbitrary(source), size);
        let case = source.choose(&samplers).and_then(|sampler| sampler.generate(&mut draw).ok());
        Self(case.unwrap_or_else(|| Case::from_table(Table::ZERO)))
    }

    fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
        let (size, table) = (measure(&self.0), self.0.table().clone());
        let in_cone = Face::of(&table).is_ok();
        let tables =
            tables::smaller(&table).filter(move |table| !in_cone || Face::of(table).is_ok());
        let cases: Box<dyn Iterator<Item = Case>> = match self.0.module() {
            None => Box::new(tables.map(Case::from_table)),
            // A case keeps a module: the fault may lie in how the module is handled.
            Some(module) => {
                let realized =
                    std::iter::once(table).chain(tables).filter_map(|table| table.realization());
                let modules = modules::smaller(module).chain(realized);
                Box::new(modules.filter_map(|module: Module| Case::from_module(module).ok()))
            }
        };
        Box::new(cases.filter(move |case| measure(case) < size).map(Self))
    }
}

/// `distance`, its half, its quarter and so on: steps towards 0, boldest first.
fn halvings(distance: Int) -> impl Iterator<Item = Int> {
    std::iter::successors(Some(distance), |step| Some(step / Int::from(2)))
        .take_while(|step| !step.is_zero())
}
