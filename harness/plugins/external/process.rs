//! One running plugin. Each of its pipes has a thread, so that nothing it does can block a worker.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, SyncSender};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use lct_algebra::limits::MAX_FILE_BYTES;
use lct_algebra::text::excerpt;

use crate::system::children::GRACE;
use crate::system::stopwatch::Stopwatch;
use crate::system::{children, locked, signals};

/// How much of the end of standard error is quoted.
const TAIL_BYTES: usize = 2_000;

/// Why there is no answer.
pub(super) enum Breakdown {
    Broke(String),
    Hung,
    Interrupted,
}

pub(super) struct Process {
    /// Whether it has asked for its requests in Macaulay2's syntax.
    pub(super) reads_macaulay2: bool,
    child: Child,
    /// `None` closes standard input.
    requests: Sender<Option<String>>,
    lines: Receiver<Result<String, String>>,
    tail: Arc<Mutex<VecDeque<u8>>>,
    /// Disconnects when standard error ends.
    tail_open: Receiver<()>,
}

impl Process {
    pub(super) fn start(words: &[String]) -> Result<Self, String> {
        let mut command = Command::new(&words[0]);
        command
            .args(&words[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        Self::attach(command)
            .map_err(|cause| format!("cannot start `{}`: {cause}", excerpt(&words[0])))
    }

    fn attach(mut command: Command) -> io::Result<Self> {
        let ((requests, inbox), (started, child)) =
            (mpsc::channel::<Option<String>>(), mpsc::channel());
        // The child dies with the thread that spawns it, so that is the one that lives as long.
        thread::Builder::new().spawn(move || {
            let mut child = children::spawn(&mut command);
            let mut input = child.as_mut().ok().and_then(|child| child.stdin.take());
            let _ = started.send(child);
            for request in inbox {
                let write = |(mut pipe, line): (std::process::ChildStdin, String)| {
                    pipe.write_all((line + "\n").as_bytes()).map(|()| pipe).ok()
                };
                input = input.zip(request).and_then(write);
            }
        })?;
        let mut child = child.recv().map_err(io::Error::other)??;
        let (output, errors) =
            child.stdout.take().zip(child.stderr.take()).ok_or(io::ErrorKind::BrokenPipe)?;
        let ((outbox, lines), (open, tail_open)) = (mpsc::sync_channel(1), mpsc::channel());
        let process = Self {
            reads_macaulay2: false,
            child,
            requests,
            lines,
            tail: Arc::default(),
            tail_open,
        };
        let tail = Arc::clone(&process.tail);
        thread::Builder::new().spawn(move || read_lines(output, &outbox))?;
        thread::Builder::new()
            .spawn(move || children::keep_tail(errors, &tail, TAIL_BYTES, open))?;
        Ok(process)
    }

    /// Sends one line, and waits for one.
    pub(super) fn ask(&mut self, request: String, timeout: Duration) -> Result<String, Breakdown> {
        if let Ok(line) = self.lines.try_recv() {
            return Err(Breakdown::Broke(line.map_or_else(|cause| cause, |line| surplus(&line))));
        }
        let mut waited = Stopwatch::start();
        let _ = self.requests.send(Some(request));
        let mut exited = false;
        loop {
            match self
                .lines
                .recv_timeout(timeout.saturating_sub(waited.elapsed()).min(Stopwatch::SLICE))
            {
                Ok(line) => return line.map_err(Breakdown::Broke),
                Err(RecvTimeoutError::Disconnected) => return Err(self.ended()),
                // A child of the plugin may hold the pipe open after the plugin has gone.
                Err(RecvTimeoutError::Timeout) if exited => return Err(self.ended()),
                Err(RecvTimeoutError::Timeout) if signals::out_of_patience() => {
                    return Err(Breakdown::Interrupted);
                }
                Err(RecvTimeoutError::Timeout) if waited.elapsed() >= timeout => {
                    return Err(Breakdown::Hung);
                }
                Err(RecvTimeoutError::Timeout) => {
                    exited = matches!(self.child.try_wait(), Ok(Some(_)))
                }
            }
        }
    }

    fn ended(&mut self) -> Breakdown {
        let Some(status) = children::wait_a_moment(&mut self.child) else {
            return Breakdown::Broke("the plugin closed its standard output".to_owned());
        };
        // A batch system signals every process of a job, and the plugin may be the first.
        let signal = status.signal().or(status.code().map(|code| code - 128));
        if matches!(signal, Some(libc::SIGTERM | libc::SIGINT | libc::SIGHUP | libc::SIGQUIT)) {
            thread::sleep(GRACE);
        }
        if signals::interrupted() {
            Breakdown::Interrupted
        } else {
            Breakdown::Broke(format!("the plugin ended without an answer ({status})"))
        }
    }

    /// Kills the process, and adds the end of its standard error to `cause`.
    pub(super) fn last_words(self, cause: &str) -> String {
        children::kill_group(self.child.id());
        let _ = self.tail_open.recv_timeout(GRACE);
        let tail = String::from_utf8_lossy(locked(&self.tail).make_contiguous()).into_owned();
        match tail.trim() {
            "" => format!("{cause}; its standard error is empty"),
            tail => format!("{cause}; its standard error ends:\n{tail}"),
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        let _ = self.requests.send(None);
        children::wait_a_moment(&mut self.child);
        children::end(&mut self.child);
    }
}

fn surplus(line: &str) -> String {
    format!("the plugin printed more than one line for a request: `{}`", excerpt(line.trim()))
}

/// Stops at the first thing that is not one line of bounded length, so a flood costs no memory.
fn read_lines(output: impl Read, outbox: &SyncSender<Result<String, String>>) {
    let mut reader = BufReader::new(output);
    loop {
        let mut bytes = Vec::new();
        let line =
            match reader.by_ref().take(MAX_FILE_BYTES as u64 + 1).read_until(b'\n', &mut bytes) {
                Ok(0) | Err(_) => return,
                Ok(length) if length > MAX_FILE_BYTES => {
                    Err(format!("the plugin printed a line of more than {MAX_FILE_BYTES} bytes"))
                }
                Ok(_) if !reader.buffer().trim_ascii().is_empty() => {
                    Err(surplus(&String::from_utf8_lossy(&bytes)))
                }
                Ok(_) => Ok(String::from_utf8_lossy(&bytes).into_owned()),
            };
        reader.consume(reader.buffer().len());
        let last = line.is_err();
        if outbox.send(line).is_err() || last {
            return;
        }
    }
}
