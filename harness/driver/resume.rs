//! The folder of a run: a new one, or that of a run which may go on.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use lct_reports::{Manifest, RunFolder};

use crate::plugins::choices::Choices;
use crate::plugins::external::Spec;
use crate::system::error::{Error, Result, refuse};

/// Locks the run in `path`, if the same kind of command with the same plugins asks for it.
pub(super) fn earlier(
    path: &Path,
    is_of_its_kind: impl Fn(&Manifest) -> bool,
    choices: &Choices,
    generator_plugins: &[Spec],
) -> Result<RunFolder> {
    let folder = RunFolder::open(path)?.resume()?;
    let run = folder.manifest();
    if !is_of_its_kind(run) {
        let kind = match (&run.space, &run.family) {
            (Some(_), _) => "an enumeration",
            (_, Some(_)) => "a run on a list",
            _ if run.search.is_some() => "a search",
            _ => "a sample",
        };
        refuse!("{}: this is {kind}; to go on, run {}", path.display(), folder.resume_command());
    }
    for (kind, names, given) in [
        ("generator", &run.generator_plugins, generator_plugins),
        ("strategy", &run.strategy_plugins, &choices.strategy_plugins),
        ("check", &run.check_plugins, &choices.check_plugins),
        ("measure", &run.measure_plugins, &choices.measure_plugins),
    ] {
        if let Some(name) = names.keys().find(|name| given.iter().all(|spec| spec.name != **name)) {
            refuse!(
                "{}: give --{kind}-plugin {name}=COMMAND again; a command in a run folder is never executed",
                path.display()
            );
        }
    }
    if let Some(dim) = choices.dim.filter(|&dim| dim != run.dim) {
        return Err(Error::file(
            path,
            format!("cannot resume with other options: in this run, dim is {}, not {dim}", run.dim),
        ));
    }
    Ok(folder)
}

pub(super) fn new_folder(manifest: Manifest, out: Option<&Path>) -> Result<RunFolder> {
    match out {
        Some(path) => Ok(RunFolder::create(path, manifest)?),
        None => Ok(RunFolder::create(&new_directory(Path::new("runs"))?, manifest)?),
    }
}

/// The folder, if `wanted` describes its run or a longer one.
pub(super) fn resumed(mut folder: RunFolder, mut wanted: Manifest) -> Result<RunFolder> {
    let run = folder.manifest();
    let larger = wanted.n.filter(|&n| {
        run.n.is_some_and(|old| n > old)
            && run.shard.is_none()
            && run.merged.is_none()
            && run.space.is_none()
    });
    if larger.is_some() {
        wanted.n = run.n;
    }
    let differences = wanted.differences(run).join("; ");
    if !differences.is_empty() {
        let rule = if wanted.n == run.n {
            ""
        } else if run.n.is_none() {
            ". Give --time in place of --n to go on"
        } else {
            ". Only a run with --n and no --shard can grow, and none can shrink"
        };
        return Err(Error::file(
            folder.path(),
            format!("cannot resume with other options: in this run, {differences}{rule}"),
        ));
    }
    if let Some(n) = larger {
        folder.extend(n)?;
    }
    folder.search_until(wanted.search.and_then(|aim| aim.until))?;
    Ok(folder)
}

/// A directory under `parent` that is named by the time, and that no other process has.
fn new_directory(parent: &Path) -> Result<PathBuf> {
    std::fs::create_dir_all(parent).map_err(|cause| Error::file(parent, cause))?;
    let now = humantime::format_rfc3339_seconds(SystemTime::now())
        .to_string()
        .replace([':', 'Z'], "")
        .replace('T', "-");
    let mut path = parent.join(&now);
    let mut attempt = 1_u32;
    while let Err(cause) = std::fs::create_dir(&path) {
        if cause.kind() != ErrorKind::AlreadyExists {
            return Err(Error::file(&path, cause));
        }
        attempt += 1;
        path = parent.join(format!("{now}-{attempt}"));
    }
    Ok(path)
}
