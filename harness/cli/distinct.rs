//! The different rays among the tables of some files, which `--rays` and `cone --from` both read.

use std::collections::HashSet;
use std::path::PathBuf;
use std::sync::Arc;

use indexmap::IndexMap;
use lct_algebra::limits::MAX_RAYS;
use lct_algebra::text::excerpt;
use lct_algebra::{Any, CaseOf, OwnRay, TableOf};
use lct_strategies::OwnRays;

use super::batch::{Batch, Input};
use crate::inputs::Reader;
use crate::system::error::{Error, Result, refuse};
use crate::system::notes::Notes;
use crate::system::output;

/// So many rays that are left out are named.
const MOST_NAMED: usize = 20;

/// The first member on a ray.
pub(super) struct Kept {
    /// Its table, under a name that no other has.
    pub(super) ray: OwnRay,
    pub(super) case: CaseOf<Any>,
    /// Its file, with its number if that holds several.
    pub(super) source: String,
    /// The members on the ray.
    pub(super) members: u64,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Twists {
    AreOneRay,
    Differ,
}

/// Why a member is not kept.
pub(super) enum Omission<'a> {
    Zero,
    Repeats(&'a Kept),
}

/// Only what is kept stays in memory. `omit` is told the name of each other member. A member that cannot
/// be read is an error, as the answer would be about another family.
pub(super) fn read(
    batch: &Batch,
    twists: Twists,
    mut omit: impl FnMut(&str, Omission<'_>),
) -> Result<Vec<Kept>> {
    let mut kept = IndexMap::<TableOf<Any>, Kept>::new();
    let mut names = HashSet::new();
    let mut notes = Notes::at_most(MOST_NAMED);
    let evaluate = |Input { source, label, evaluated }| {
        let read = evaluated.map_err(Error::Refused).and_then(|input| {
            let case = input.draft.into_case()?;
            let twist = if twists == Twists::AreOneRay { case.table().lowest() } else { 0 };
            Ok((case.table().primitive().twist(twist)?, case, input.notes))
        });
        (source, label.name, read)
    };
    batch.answer(batch.members(), evaluate, |members| {
        for (source, name, read) in members {
            let (ray, case, own_notes) =
                read.map_err(|cause| Error::Refused(format!("{source}: {cause}")))?;
            for note in own_notes {
                notes.tell(&note, || source.clone());
            }
            let name = name.unwrap_or_else(|| source.rsplit('/').next().unwrap_or_default().into());
            if ray.is_zero() {
                omit(&name, Omission::Zero);
            } else if let Some(first) = kept.get_mut(&ray) {
                first.members += 1;
                omit(&name, Omission::Repeats(first));
            } else if kept.len() == MAX_RAYS {
                refuse!("{source}: the number of different tables is past the limit of {MAX_RAYS}");
            } else {
                let own = OwnRay::new(unique(name, kept.len(), &mut names), case.table().clone())?;
                kept.insert(ray, Kept { ray: own, case, source, members: 1 });
            }
        }
        Ok(true)
    })?;
    Ok(kept.into_values().collect())
}

/// A name that is `taken` gets the number of its ray, of which so many have come before.
fn unique(mut name: String, before: usize, taken: &mut HashSet<String>) -> String {
    while !taken.insert(name.clone()) {
        name = format!("{name} ({})", before + 1);
    }
    name
}

/// Those of `--rays`.
pub(super) fn own_rays(files: &[PathBuf], reader: Reader) -> Result<Arc<[OwnRay]>> {
    let mut omitted = 0;
    let omit = |name: &str, why: Omission<'_>| {
        omitted += 1;
        if omitted > MOST_NAMED {
            return;
        }
        let why = match why {
            Omission::Zero => "its table is zero".to_owned(),
            Omission::Repeats(first) => {
                format!("it repeats `{}`, up to a twist and a factor", excerpt(first.ray.name()))
            }
        };
        output::note(format!("note: the ray `{}` is left out: {why}", excerpt(name)));
    };
    let in_flag = |cause: Error| {
        let advice = cause.to_string().contains("--as").then_some(
            "\nBeside other inputs, --as is not for the rays. `harness decompose --format jsonl` writes them in a form that needs no flag.",
        );
        Error::Refused(format!("--rays: {cause}{}", advice.unwrap_or_default()))
    };
    let kept = Batch::new(reader, files, 0)
        .and_then(|batch| read(&batch, Twists::AreOneRay, omit))
        .map_err(in_flag)?;
    if omitted > MOST_NAMED {
        output::note(format!("note: so are {} more", omitted - MOST_NAMED));
    }
    let admitted = |Kept { ray, source, .. }| match OwnRays::admit(&ray) {
        Ok(()) => Ok(ray),
        Err(cause) => refuse!("--rays: {source}: {cause}"),
    };
    kept.into_iter().map(admitted).collect()
}
