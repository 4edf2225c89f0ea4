//! One run of Macaulay2 on a script, and the lines of its output that are meant for the harness.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use lct_algebra::text::excerpt;
use serde::de::DeserializeOwned;
use tempfile::TempPath;

use crate::system::stopwatch::Stopwatch;
use crate::system::{children, locked};

/// What `driver.m2` puts before its own lines, to tell them from whatever the file prints.
const MARK: &[u8] = b"--harness-answer-- ";
const LONGEST_LINE: u64 = 64 << 20;
/// How much of the end of standard error is kept.
const TAIL_BYTES: usize = 16_000;

pub(super) enum Silence {
    TimedOut,
    /// With the end of its standard error.
    Ended(String),
}

pub(super) struct Session {
    child: Child,
    lines: Receiver<Vec<u8>>,
    tail: Arc<Mutex<VecDeque<u8>>>,
    /// Disconnects when standard error ends.
    tail_open: Receiver<()>,
    _script: TempPath,
}

impl Session {
    pub(super) fn start(program: &str, script: &str) -> Result<Self, String> {
        Self::spawn(program, script).map_err(|cause| {
            let advice = match cause.kind() {
                io::ErrorKind::NotFound => {
                    ". Install Macaulay2 (see https://macaulay2.com; `apt install macaulay2` on Debian or Ubuntu), \
                     or name its program with --macaulay2=PROGRAM"
                }
                _ => "",
            };
            format!("cannot run `{}`: {cause}{advice}", excerpt(program))
        })
    }

    fn spawn(program: &str, script: &str) -> io::Result<Self> {
        let mut file = tempfile::Builder::new().prefix("harness-").suffix(".m2").tempfile()?;
        file.write_all(script.as_bytes())?;
        let mut command = Command::new(program);
        command
            .arg("--script")
            .arg(file.path())
            .stdin(Stdio::null())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        let mut child = children::spawn(&mut command)?;
        let (output, errors) =
            child.stdout.take().zip(child.stderr.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let ((outbox, lines), (open, tail_open)) = (mpsc::channel(), mpsc::channel());
        let session =
            Self { child, lines, tail: Arc::default(), tail_open, _script: file.into_temp_path() };
        let tail = Arc::clone(&session.tail);
        thread::Builder::new().spawn(move || read_marked_lines(output, &outbox))?;
        thread::Builder::new()
            .spawn(move || children::keep_tail(errors, &tail, TAIL_BYTES, open))?;
        Ok(session)
    }

    pub(super) fn next<T: DeserializeOwned>(
        &mut self,
        timeout: Option<Duration>,
    ) -> Result<T, Silence> {
        let (mut waited, mut has_exited) = (Stopwatch::start(), false);
        loop {
            match self.lines.recv_timeout(Stopwatch::SLICE) {
                Ok(line) => {
                    return serde_json::from_slice(&line)
                        .map_err(|cause| Silence::Ended(cause.to_string()));
                }
                // A child of Macaulay2 may hold the pipe open after it has gone.
                Err(RecvTimeoutError::Timeout) if !has_exited => {
                    has_exited = matches!(self.child.try_wait(), Ok(Some(_)))
                }
                Err(_) => break,
            }
            if timeout.is_some_and(|timeout| waited.elapsed() >= timeout) {
                return Err(Silence::TimedOut);
            }
        }
        let _ = self.tail_open.recv_timeout(10 * Stopwatch::SLICE);
        Err(Silence::Ended(
            String::from_utf8_lossy(locked(&self.tail).make_contiguous()).into_owned(),
        ))
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        children::end(&mut self.child);
    }
}

fn read_marked_lines(output: impl Read, outbox: &Sender<Vec<u8>>) {
    let (mut reader, mut line) = (BufReader::new(output), Vec::new());
    while let Ok(1..) = reader.by_ref().take(LONGEST_LINE).read_until(b'\n', &mut line) {
        if line.strip_prefix(MARK).is_some_and(|message| outbox.send(message.to_vec()).is_err()) {
            return;
        }
        line.clear();
    }
}
