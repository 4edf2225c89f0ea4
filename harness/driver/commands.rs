//! The command lines that reports tell the user to run. Every word is quoted for a shell.

use std::path::Path;
use std::time::Duration;

use lct_reports::{Failure, Fault, Keep, Kind, Manifest, RunFolder};

pub(crate) struct Commands {
    /// As the user invoked it, so that the commands run as printed.
    pub(crate) program: String,
    /// `--timeout`, if it was given.
    pub(crate) timeout: Option<Duration>,
}

struct Line(Vec<String>);

impl Line {
    fn word(&mut self, word: &str) -> &mut Self {
        let plain = !word.is_empty()
            && word.chars().all(|c| c.is_ascii_alphanumeric() || "-_./,=:+@".contains(c));
        self.0.push(if plain {
            word.to_owned()
        } else {
            format!("'{}'", word.replace('\'', r"'\''"))
        });
        self
    }

    fn path(&mut self, path: &Path) -> &mut Self {
        let path = path.to_string_lossy();
        self.word(&if path.starts_with('-') { format!("./{path}") } else { path.into_owned() })
    }

    fn flag(&mut self, flag: &str, value: impl ToString) -> &mut Self {
        match value.to_string() {
            value if value.starts_with('-') => self.word(&format!("--{flag}={value}")),
            value => self.word(&format!("--{flag}")).word(&value),
        }
    }

    fn plugins<'a>(
        &mut self,
        flag: &str,
        plugins: impl IntoIterator<Item = (&'a String, &'a String)>,
    ) -> &mut Self {
        plugins
            .into_iter()
            .fold(self, |line, (name, command)| line.flag(flag, format!("{name}={command}")))
    }
}

impl Commands {
    fn line(&self, command: &str, build: impl FnOnce(&mut Line)) -> String {
        let mut line = Line(Vec::new());
        build(line.word(&self.program).word(command));
        line.0.join(" ")
    }

    fn add_timeout(&self, line: &mut Line) {
        self.timeout
            .into_iter()
            .fold(line, |line, timeout| line.flag("timeout", humantime::format_duration(timeout)));
    }

    /// Gives the same rows as a run that has done `cases` cases.
    pub(crate) fn run(&self, manifest: &Manifest, cases: u64, strict: bool) -> String {
        self.line(if manifest.space.is_some() { "enumerate" } else { "run" }, |line| {
            if let Some(space) = &manifest.space {
                line.word(&space.name);
                for (bound, value) in &space.bounds {
                    if value.is_empty() {
                        line.word(&format!("--{bound}"))
                    } else {
                        line.flag(bound, value)
                    };
                }
            } else {
                line.flag("seed", manifest.seed).flag("size", manifest.size);
                match &manifest.time {
                    Some(time) if manifest.merged.is_some() => {
                        line.flag("time", time).flag("shard", "I/N")
                    }
                    Some(time) if manifest.shard.is_some() => line.flag("time", time),
                    _ => line.flag("n", manifest.n.unwrap_or(cases)),
                };
                line.flag("generator", manifest.generators.join(","));
            }
            line.flag("strategy", manifest.strategies.join(","));
            line.plugins("generator-plugin", &manifest.generator_plugins)
                .plugins("strategy-plugin", &manifest.strategy_plugins);
            self.add_timeout(line);
            if let Some(shard) = manifest.shard {
                line.flag("shard", shard);
            }
            if manifest.keep != Keep::Rows {
                line.flag("keep", manifest.keep.name());
            }
            if strict {
                line.word("--strict");
            }
        })
    }

    /// Lacks only the index.
    pub(crate) fn replay(&self, folder: &RunFolder) -> String {
        self.line("replay", |line| {
            line.path(folder.path());
        })
    }

    /// Exits with status 1 for as long as the failure is there.
    pub(crate) fn reproduce(&self, folder: &RunFolder, failure: &Failure) -> String {
        let (manifest, finding) = (folder.manifest(), &failure.finding);
        if finding.check == Fault::GENERATOR {
            let mut prefix = manifest.clone();
            (prefix.n, prefix.time, prefix.shard) =
                (failure.origin.index.map(|index| index + 1), None, None);
            return self.run(&prefix, 0, false);
        }
        let strategies =
            finding.strategy.as_ref().map_or(&manifest.strategies[..], std::slice::from_ref);
        self.line("decompose", |line| {
            line.path(&folder.failure_path(failure)).flag("strategy", strategies.join(","));
            line.plugins(
                "strategy-plugin",
                manifest.strategy_plugins.iter().filter(|(name, _)| strategies.contains(name)),
            );
            self.add_timeout(line);
            if finding.kind == Kind::Conjecture {
                line.word("--strict");
            }
        })
    }
}
