use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStderr, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use harness::algebra::combinatorics::Graph;
use lct_reports::{Row, RunFolder};
use serde_json::Value;

pub const HARNESS: &str = env!("CARGO_BIN_EXE_harness");

/// The projective plane, whose depth is 2 over ZZ/2 and otherwise 3.
pub const PLANE: &str =
    "[[1,2,3],[1,3,4],[1,4,5],[1,5,6],[1,2,6],[2,3,5],[3,4,6],[2,4,5],[3,5,6],[2,4,6]]";

/// `joins` is asked of each u < v, by rising v and then by rising u.
pub fn graph(order: usize, mut joins: impl FnMut(usize, usize) -> bool) -> Graph {
    let pairs = (0..order).flat_map(|v| (0..v).map(move |u| (u, v)));
    Graph::new(order, Vec::from_iter(pairs.filter(|&(u, v)| joins(u, v)))).unwrap()
}

/// A sandbox whose file `graphs` is that of [`Sandbox::write_graphs`].
pub fn with_graphs() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write_graphs("graphs");
    sandbox
}

pub fn source(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// An empty directory in which commands run.
pub struct Sandbox {
    directory: tempfile::TempDir,
    program: PathBuf,
}

/// A process that does not outlive a failed test.
pub struct Running(Option<Child>);

impl Running {
    pub fn pipes(&mut self) -> (ChildStdout, ChildStderr) {
        let child = self.0.as_mut().unwrap();
        (child.stdout.take().unwrap(), child.stderr.take().unwrap())
    }

    pub fn finish(mut self) -> Output {
        self.0.take().unwrap().wait_with_output().unwrap().into()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.as_mut().map(Child::kill);
    }
}

pub struct Output {
    pub code: i32,
    pub out: String,
    pub err: String,
}

/// Under `nohup` the program would rightly ignore the hangups that tests send, and they would wait for ever.
#[allow(unsafe_code)]
fn hear_hangups(command: &mut Command) {
    // SAFETY: `signal` may be called between fork and exec.
    unsafe {
        command.pre_exec(|| {
            libc::signal(libc::SIGHUP, libc::SIG_DFL);
            Ok(())
        });
    }
}

/// Where lines break is of no concern to most tests.
fn unwrapped(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Output {
    pub fn json_lines(self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
    #[track_caller]
    pub fn code(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{}\n{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(
            [&self.out, &self.err].iter().any(|said| unwrapped(said).contains(&unwrapped(text))),
            "no `{text}` in:\n{}\n{}",
            self.out,
            self.err
        );
        self
    }

    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("{}\n{}", self.out, self.err))
    }
}

impl From<std::process::Output> for Output {
    fn from(output: std::process::Output) -> Self {
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Self {
            code: output.status.code().unwrap_or(-1),
            out: text(&output.stdout),
            err: text(&output.stderr),
        }
    }
}

impl Sandbox {
    pub fn new() -> Self {
        Self { directory: tempfile::tempdir().unwrap(), program: HARNESS.into() }
    }

    /// With one of the examples, which `cargo test` builds, in place of the program.
    pub fn example(name: &str) -> Self {
        let program = Path::new(HARNESS).with_file_name("examples").join(name);
        assert!(program.exists(), "build the examples first: cargo test --no-run");
        Self { program, ..Self::new() }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.directory.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    /// The names of the files in a directory, with that directory before them.
    pub fn list(&self, name: &str) -> Vec<String> {
        let entries = std::fs::read_dir(self.path(name)).into_iter().flatten();
        let mut names: Vec<_> = entries
            .map(|entry| format!("{name}/{}", entry.unwrap().file_name().display()))
            .collect();
        names.sort();
        names
    }

    pub fn command(&self, program: impl AsRef<std::ffi::OsStr>) -> Command {
        let mut command = Command::new(program);
        let path = format!(
            "{}:{}",
            Path::new(HARNESS).parent().unwrap().display(),
            std::env::var("PATH").unwrap()
        );
        command.current_dir(self.directory.path()).env("PATH", path).env("SOURCE", source("."));
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        hear_hangups(&mut command);
        command
    }

    pub fn spawn(&self, arguments: &str) -> Running {
        Running(self.command(&self.program).args(shlex::split(arguments).unwrap()).spawn().ok())
    }

    pub fn run(&self, arguments: &str) -> Output {
        self.spawn(arguments).finish()
    }

    /// Runs a shell script, in which `harness` is the program and `$SOURCE` the repository.
    pub fn shell(&self, script: &str) -> Output {
        self.command("sh").args(["-ec", script]).output().unwrap().into()
    }

    pub fn decompose(&self, input: &str, arguments: &str) -> Output {
        self.write("input", input);
        self.run(&format!("decompose input {arguments}"))
    }

    /// Writes the 155 graphs on at most 6 vertices that have no isolated vertex, in graph6.
    pub fn write_graphs(&self, name: &str) {
        self.shell(&format!("harness enumerate graphs --vertices 6 --strategy none --out .graphs; harness find .graphs --format graph6 > {name}; rm -r .graphs")).code(0);
    }

    pub fn rows(&self, folder: &str) -> Vec<Row> {
        let mut rows = Vec::new();
        RunFolder::open(&self.path(folder))
            .unwrap()
            .for_each_row(|row| rows.push(row.clone()))
            .unwrap();
        rows
    }

    pub fn failures(&self, folder: &str) -> Vec<Value> {
        self.list(&format!("{folder}/failures")).iter().map(|name| self.json(name)).collect()
    }
}

/// The width of the window of a case's JSON.
pub fn window(case: &Value) -> i64 {
    let degrees =
        case["differences"].as_array().unwrap().iter().map(|entry| entry[1].as_i64().unwrap());
    degrees.clone().max().unwrap_or(0) - degrees.min().unwrap_or(0)
}

/// The limit only keeps a broken program from hanging the tests.
#[track_caller]
pub fn wait_until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(120), "it never happened");
        std::thread::sleep(Duration::from_millis(20));
    }
}

pub fn signal(child: &Running, name: &str) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -{name} {}", child.0.as_ref().unwrap().id())])
            .status()
            .unwrap()
            .success()
    );
}

/// Waits until none of the processes listed in a file runs. A zombie does not.
pub fn assert_all_gone(sandbox: &Sandbox, file: &str) {
    let pids = sandbox.read(file);
    assert!(!pids.is_empty());
    for pid in pids.lines() {
        let stat = || std::fs::read_to_string(format!("/proc/{pid}/stat")).unwrap_or_default();
        wait_until(|| stat().contains(") Z") || sandbox.shell(&format!("kill -0 {pid}")).code != 0);
    }
}
