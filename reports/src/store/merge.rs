//! Joining the shards of a run.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::folder::{CASES, SUMMARY, TERMS};
use super::{RunFolder, parts};
use lct_algebra::Scope;

use crate::{
    Error, Failure, FailureOf, Group, Keep, Manifest, Outcome, Progress, Shard, Statistics,
};

/// Copies the finished shards of one run into a new folder, which then has the rows of the
/// unsharded run. `adopt` may adjust each failure to its new home. The shards are left as they are.
pub fn merge(
    shards: &[PathBuf],
    out: &Path,
    adopt: impl Fn(&RunFolder, &mut Failure),
) -> Result<RunFolder, Error> {
    merge_of(shards, out, adopt)
}

/// [`merge`], for a run of dimension `D`.
pub fn merge_of<D: Scope>(
    shards: &[PathBuf],
    out: &Path,
    adopt: impl Fn(&RunFolder, &mut FailureOf<D>),
) -> Result<RunFolder, Error> {
    let shards = complete_set(shards)?;
    let mut manifest = Manifest { shard: None, ..shards[0].manifest().clone() };
    let mut statistics = Statistics::new(&manifest);
    let mut progress = Progress { outcome: Outcome::Finished, ..Progress::default() };
    let (mut blocks, mut failures, mut notable) = (Vec::new(), Vec::new(), BTreeMap::new());
    // Everything is read once before anything is written, so that damage leaves no half merge.
    for shard in &shards {
        shard.check()?;
        let (own, counted) = shard.totals()?;
        blocks.extend(
            shard
                .manifest()
                .blocks()
                .iter()
                .map(|block| block.start..block.start + counted.cases()),
        );
        statistics.absorb(&counted);
        progress.strict |= own.strict;
        progress.corpus_cases = progress.corpus_cases.max(own.corpus_cases);
        progress.corpus_failed = progress.corpus_failed.max(own.corpus_failed);
        progress.corpus_refuted = progress.corpus_refuted.max(own.corpus_refuted);
        progress.corpus_left_out = progress.corpus_left_out.max(own.corpus_left_out);
        failures.extend(shard.failures_of::<D>()?);
        notable.extend(shard.notable_of::<D>()?);
    }
    progress.cases = statistics.cases();
    if manifest.n.is_none() {
        (manifest.n, manifest.merged) = (Some(progress.cases), Some(blocks));
    }

    let merged = RunFolder::create(out, manifest)?;
    for shard in &shards {
        for directory in [TERMS, CASES] {
            for part in parts::list(&shard.path().join(directory))? {
                merged.write(
                    Path::new(directory).join(part.path.file_name().unwrap_or_default()),
                    &part.bytes()?,
                )?;
            }
        }
    }
    if merged.manifest().keep == Keep::Summary {
        merged.write_json(SUMMARY, &statistics)?;
    }
    for mut failure in failures {
        let groups = statistics.groups().iter();
        let own =
            groups.filter(|group| failure.finding.is(group.strategy.as_deref(), &group.check));
        let first: Vec<u64> = own.flat_map(Group::first).map(|example| example.index).collect();
        if failure.origin.index.is_none_or(|index| first.contains(&index)) {
            adopt(&merged, &mut failure);
            merged.save_failure(&failure)?;
        }
    }
    notable.retain(|index, _| statistics.notable().any(|example| example.index == *index));
    merged.set_notable_of(&notable)?;
    merged.close(&progress)?;
    Ok(merged)
}

/// The shards in order, or every reason why they are not a whole run.
fn complete_set(paths: &[PathBuf]) -> Result<Vec<RunFolder>, Error> {
    let (mut problems, mut folders) = (Vec::new(), Vec::new());
    for path in paths {
        match RunFolder::open(path).map(|folder| (folder.manifest().shard, folder)) {
            Ok((Some(shard), folder)) => folders.push((shard, folder)),
            Ok((None, _)) => {
                problems.push(format!("{} is not a shard: it ran without --shard", path.display()))
            }
            Err(error) => problems.push(error.to_string()),
        }
    }
    // The odd one out is blamed, wherever it stands in the list.
    let options = |(shard, folder): &(Shard, RunFolder)| Manifest {
        shard: Shard::new(0, shard.count),
        ..folder.manifest().clone()
    };
    let allies = |one: &&(Shard, RunFolder)| {
        folders.iter().filter(|other| options(one) == options(other)).count()
    };
    let Some(usual) = folders.iter().take(5).rev().max_by_key(allies) else {
        return Err(Error::Shards(problems));
    };
    let (count, reference, usual) = (usual.0.count, usual.1.path().to_owned(), options(usual));

    let mut found: BTreeMap<u32, RunFolder> = BTreeMap::new();
    for entry in folders {
        let differences = usual.differences(&options(&entry));
        let (shard, folder) = entry;
        let name = format!("shard {shard} in {}", folder.path().display());
        if !differences.is_empty() {
            problems.push(format!(
                "{name} has other options than {}: {}",
                reference.display(),
                differences.join("; ")
            ));
        } else if let Some(first) = found.get(&shard.index) {
            problems.push(format!("{name} is repeated: it is also in {}", first.path().display()));
        } else {
            if folder.progress()?.outcome != Outcome::Finished {
                problems.push(format!(
                    "{name} is unfinished, as far as its progress.json says; run {}",
                    folder.resume_command()
                ));
            }
            found.insert(shard.index, folder);
        }
    }
    let missing: Vec<u32> = (0..count).filter(|index| !found.contains_key(index)).collect();
    problems.extend(missing.chunk_by(|a, b| a + 1 == *b).flat_map(|run| match run {
        [first, _, _, .., last] => {
            vec![format!("shards {first}/{count} to {last}/{count} are missing")]
        }
        few => few.iter().map(|index| format!("shard {index}/{count} is missing")).collect(),
    }));
    if problems.is_empty() {
        Ok(found.into_values().collect())
    } else {
        Err(Error::Shards(problems))
    }
}
