//! Which runs belong together: all the shards of one, or runs with the same questions on different lists.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::RunFolder;
use crate::{Digest, Error, Manifest, Outcome, Shard};

/// Whether the folders are meant as runs on lists of their own.
pub(super) fn are_lists(paths: &[PathBuf]) -> bool {
    let mut folders = paths.iter().filter_map(|path| RunFolder::open(path).ok());
    folders.any(|folder| folder.manifest().family.is_some() && folder.manifest().shard.is_none())
}

/// The runs in the order given, or every reason why they cannot be joined.
pub(super) fn different_lists(paths: &[PathBuf]) -> Result<Vec<RunFolder>, Error> {
    let (mut problems, mut folders) = (Vec::new(), Vec::<RunFolder>::new());
    let questions = |folder: &RunFolder| Manifest { n: None, ..folder.manifest().clone() };
    let digests = |folder: &RunFolder| -> Vec<Digest> {
        folder
            .manifest()
            .family
            .iter()
            .flat_map(|family| &family.digests)
            .filter(|digest| !digest.is_empty())
            .copied()
            .collect()
    };
    for path in paths {
        let (folder, name) = (RunFolder::open(path)?, path.display());
        if folder.manifest().family.is_none() || folder.manifest().shard.is_some() {
            problems.push(format!("{name} is not a run on a whole list, as the others are; merge its shards first, if it has any"));
            continue;
        }
        if folder.progress()?.outcome != Outcome::Finished || folder.manifest().n.is_none() {
            problems.push(format!(
                "{name} is unfinished, as far as its progress.json says; run {}",
                folder.resume_command()
            ));
        }
        if let Some(first) = folders.first()
            && let differences @ [_, ..] = &questions(first).differences(&questions(&folder))[..]
        {
            problems.push(format!(
                "{name} has other options than {}: {}",
                first.path().display(),
                differences.join("; ")
            ));
        }
        let own = digests(&folder);
        let is_twin = |other: &&RunFolder| {
            digests(other).iter().any(|theirs| own.iter().any(|mine| mine.has_members_of(theirs)))
        };
        if let Some(twin) = folders.iter().find(is_twin) {
            problems.push(format!(
                "{name} has the same list as {}, whose cases would count twice",
                twin.path().display()
            ));
        }
        folders.push(folder);
    }
    if problems.is_empty() { Ok(folders) } else { Err(Error::Shards(problems)) }
}

/// The shards in order, or every reason why they are not a whole run.
pub(super) fn complete_set(paths: &[PathBuf]) -> Result<Vec<RunFolder>, Error> {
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
