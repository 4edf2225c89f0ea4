//! Plugins in any language: programs that answer each JSON line with one.

mod process;

use std::sync::Mutex;
use std::time::Duration;

use lct_algebra::{Case, Decomposition, text};
use lct_generators::rand::RngCore;

use process::{Breakdown, Process};
use serde::Deserialize;

use crate::system::error::{Error, Result};
use crate::system::locked;
use crate::{Draw, Generator, GeneratorError, NoAnswer, Strategy};

/// `NAME=COMMAND`, as the user gave it.
#[derive(Clone, Debug)]
pub(crate) struct Spec {
    pub(crate) name: String,
    pub(crate) command: String,
    words: Vec<String>,
}

impl std::str::FromStr for Spec {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let (name, command) =
            text.split_once('=').ok_or("expected NAME=COMMAND, such as 'mine=python3 mine.py'")?;
        let words = shlex::split(command).ok_or("the command has an unclosed quote")?;
        if words.is_empty() {
            return Err("the command is empty");
        }
        Ok(Self { name: name.to_owned(), command: command.to_owned(), words })
    }
}

/// A strategy or generator that runs as one process for each thread that is using it.
pub(crate) struct External {
    spec: Spec,
    timeout: Duration,
    idle: Mutex<Vec<Process>>,
}

impl External {
    pub(crate) fn new(spec: &Spec, timeout: Duration) -> Self {
        Self { spec: spec.clone(), timeout, idle: Mutex::default() }
    }

    /// Starts the first process, so that a command that cannot run is refused before any case.
    pub(crate) fn started(self) -> Result<Self> {
        let process = Process::start(&self.spec.words);
        locked(&self.idle).push(
            process.map_err(|cause| {
                Error::Refused(format!("the plugin {}: {cause}", self.spec.name))
            })?,
        );
        Ok(self)
    }

    /// A process that breaks the protocol is dropped, and the next request starts another.
    fn ask<T>(
        &self,
        request: &serde_json::Value,
        parse: impl FnOnce(&str) -> std::result::Result<T, String>,
    ) -> std::result::Result<T, NoAnswer> {
        let idle = locked(&self.idle).pop();
        let mut process =
            idle.map_or_else(|| Process::start(&self.spec.words), Ok).map_err(NoAnswer::Crashed)?;
        let answer = process.ask(request.to_string(), self.timeout).and_then(|line| {
            parse(&line).map_err(|cause| {
                Breakdown::Broke(format!(
                    "the plugin printed `{}`: {cause}",
                    text::excerpt(line.trim())
                ))
            })
        });
        match answer {
            Ok(answer) => {
                locked(&self.idle).push(process);
                Ok(answer)
            }
            Err(Breakdown::Broke(cause)) => Err(NoAnswer::Crashed(process.last_words(&cause))),
            Err(Breakdown::Hung) => {
                let cause = format!(
                    "the plugin gave no answer in {}",
                    humantime::format_duration(self.timeout)
                );
                Err(NoAnswer::Timeout(process.last_words(&cause)))
            }
            Err(Breakdown::Interrupted) => Err(NoAnswer::Skipped("the run was interrupted".into())),
        }
    }
}

/// Some of a plugin's text, which may be of any length.
fn clipped(text: &str) -> String {
    text.chars().take(300).collect()
}

impl Strategy for External {
    fn name(&self) -> &str {
        &self.spec.name
    }

    fn decompose(&self, case: &Case) -> std::result::Result<Decomposition, NoAnswer> {
        #[derive(Deserialize)]
        #[serde(expecting = "an object with `terms` or `skip`")]
        struct Answer {
            terms: Option<Decomposition>,
            skip: Option<String>,
        }
        self.ask(&serde_json::json!(case), |line| match serde_json::from_str(line) {
            Ok(Answer { terms: Some(terms), skip: None }) if line.trim_start().starts_with('{') => {
                Ok(Ok(terms))
            }
            Ok(Answer { terms: None, skip: Some(why) }) => {
                Ok(Err(NoAnswer::Skipped(clipped(&why).into())))
            }
            Ok(_) => Err("expected an object with either `terms` or `skip`".to_owned()),
            Err(cause) => Err(clipped(&cause.to_string())),
        })?
    }
}

impl Generator for External {
    fn name(&self) -> &str {
        &self.spec.name
    }

    fn generate(&self, draw: &mut Draw) -> std::result::Result<Case, GeneratorError> {
        // Each case has a seed of its own, so a plugin that uses nothing else is reproducible.
        let request = serde_json::json!({"index": draw.index(), "seed": draw.next_u64().to_string(), "size": draw.size()});
        let case = self.ask(&request, |line| {
            text::read_json(line).map(|reading| reading.case).map_err(|cause| cause.to_string())
        });
        case.map_err(|cause| GeneratorError::Other(cause.to_string()))
    }
}
