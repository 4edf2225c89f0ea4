//! Child processes that never outlive this program, and neither do theirs.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, ExitStatus};
use std::sync::Mutex;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use super::locked;

/// How long a process gets to exit by itself, or to finish a line of standard error.
pub(crate) const GRACE: Duration = Duration::from_millis(250);

/// The process groups that are running.
static GROUPS: Mutex<Vec<u32>> = Mutex::new(Vec::new());

/// Starts `command` in a group of its own: so it misses the terminal's Ctrl-C, and its children
/// die with it. On Linux it also dies with the thread that calls this.
pub(crate) fn spawn(command: &mut Command) -> io::Result<Child> {
    die_with_parent(command.process_group(0));
    let mut groups = locked(&GROUPS);
    let child = command.spawn()?;
    groups.push(child.id());
    Ok(child)
}

/// The status of a child that has ended, or is just ending.
pub(crate) fn wait_a_moment(child: &mut Child) -> Option<ExitStatus> {
    let start = Instant::now();
    loop {
        match child.try_wait() {
            Ok(None) if start.elapsed() < GRACE => std::thread::sleep(Duration::from_millis(1)),
            status => return status.ok().flatten(),
        }
    }
}

/// Kills a child with all its own children, and waits for it.
pub(crate) fn end(child: &mut Child) {
    kill_group(child.id());
    let _ = child.kill();
    locked(&GROUPS).retain(|&group| group != child.id());
    let _ = child.wait();
}

/// Keeps the last `most` bytes of a child's pipe in `tail`, and drops `_open` when that ends.
pub(crate) fn keep_tail(
    mut pipe: impl Read,
    tail: &Mutex<VecDeque<u8>>,
    most: usize,
    _open: Sender<()>,
) {
    let mut buffer = [0; 8192];
    while let Ok(length @ 1..) = pipe.read(&mut buffer) {
        let mut tail = locked(tail);
        tail.extend(&buffer[..length]);
        let excess = tail.len().saturating_sub(most);
        tail.drain(..excess);
    }
}

/// Kills every child and lets no other start, for a program that is about to end.
pub(crate) fn kill_all() {
    let groups = locked(&GROUPS);
    groups.iter().copied().for_each(kill_group);
    std::mem::forget(groups);
}

#[allow(unsafe_code)]
pub(crate) fn kill_group(leader: u32) {
    // SAFETY: killpg touches no memory, and the group is one that this program made.
    unsafe { libc::killpg(leader as libc::pid_t, libc::SIGKILL) };
}

/// Has the kernel kill the child even if this program gets no chance to, as after `kill -9`.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn die_with_parent(command: &mut Command) {
    // SAFETY: prctl is a bare system call, which is allowed between fork and exec.
    unsafe {
        command.pre_exec(|| {
            libc::prctl(libc::PR_SET_PDEATHSIG, libc::SIGKILL);
            Ok(())
        });
    }
}

/// Elsewhere a child has only the end of its input to go by.
#[cfg(not(target_os = "linux"))]
fn die_with_parent(_: &mut Command) {}
