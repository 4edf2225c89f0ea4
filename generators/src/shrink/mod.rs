//! Smaller cases to try when one fails.

mod modules;
mod multigraded;
mod tables;

use lct_algebra::{
    Any, Case, CaseOf, Face, Int, Module, Rational, Scope, Table, TableOf, Three, Two,
};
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
fn measure<D: Scope>(case: &CaseOf<D>) -> (usize, Int, Rational, Int, usize, u64) {
    let table = case.table();
    let entries = table.rows().iter().flat_map(AsRef::as_ref).map(Int::abs).sum();
    let rank =
        Rational::from(table.rows().iter().map(|row| row[table.last_column()].abs()).sum::<Int>());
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
        Box::new(Two::smaller(&self.0).map(Self))
    }
}

type Many<T> = Box<dyn Iterator<Item = T>>;

/// A dimension whose cases can be shrunk.
pub trait Shrink: Scope {
    /// Cases that are strictly smaller, so that repeating this ends, boldest first. A case keeps a
    /// module: the fault may lie in how the module is handled.
    fn smaller(case: &CaseOf<Self>) -> Many<CaseOf<Self>>;
}

/// From a table in the cone there come only tables in the cone.
impl Shrink for Two {
    fn smaller(case: &Case) -> Many<Case> {
        let in_cone = Face::of(case.table()).is_ok();
        let tables =
            tables::smaller(case.table()).filter(move |table| !in_cone || Face::of(table).is_ok());
        smaller(case, tables, Table::realization)
    }
}

impl Shrink for Three {
    fn smaller(case: &CaseOf<Self>) -> Many<CaseOf<Self>> {
        by_edits(case)
    }
}

impl Shrink for Any {
    fn smaller(case: &CaseOf<Self>) -> Many<CaseOf<Self>> {
        by_edits(case)
    }
}

fn by_edits<D: Scope>(case: &CaseOf<D>) -> Many<CaseOf<D>> {
    let tables = tables::bold_edits(case.table()).chain(tables::small_edits(case.table()));
    smaller(case, tables, |table| table.in_dimension::<Two>().ok()?.realization())
}

fn smaller<D: Scope>(
    case: &CaseOf<D>,
    tables: impl Iterator<Item = TableOf<D>> + 'static,
    realization: fn(&TableOf<D>) -> Option<Module>,
) -> Many<CaseOf<D>> {
    let cases: Many<CaseOf<D>> = match case.module() {
        None => Box::new(tables.map(CaseOf::from_table)),
        Some(module) => {
            let tables = std::iter::once(case.table().clone()).chain(tables);
            let realized = tables.filter_map(move |table| realization(&table));
            let modules = modules::smaller(module, case.table().highest()).chain(realized);
            Box::new(modules.filter_map(|module| CaseOf::from_module(module).ok()))
        }
    };
    let size = measure(case);
    Box::new(cases.filter(move |case| measure(case) < size))
}

/// `distance`, its half, its quarter and so on: steps towards 0, boldest first.
fn halvings(distance: Int) -> impl Iterator<Item = Int> {
    std::iter::successors(Some(distance), |step| Some(step / Int::from(2)))
        .take_while(|step| !step.is_zero())
}
