//! Judges one program in a process of its own, so that a pass that crashes or never ends fails only that.

use std::io::{self, Read};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, thread};

use super::Complaint;

/// Opens the last line that the process prints. What comes before is the student's own, or a panic's.
const VERDICT: &str = "\nverdict: ";
const MEMORY_LIMIT_IN_MB: u64 = 500;
/// How much of the end of the process's output is kept.
const KEPT_BYTES: usize = 1 << 16;

/// The child's side.
pub fn answer(verdict: Result<(), Complaint>) {
    let words = verdict.err().map_or(Vec::new(), |it| vec![it.kind, it.message]);
    println!("{VERDICT}{}", serde_json::Value::from(words));
}

/// The parent's side.
pub fn ask(program: &Path, timeout: Duration) -> Result<(), Complaint> {
    let (ending, output) = run(program, timeout)
        .map_err(|error| Complaint::new("crash", format!("cannot start a process: {error}")))?;
    let words = output.rsplit_once(VERDICT).map(|(_, it)| serde_json::from_str::<Vec<String>>(it));
    match words.and_then(Result::ok).as_deref() {
        Some([]) => Ok(()),
        Some([kind, message]) => Err(Complaint::new(kind, message)),
        _ if output.trim().is_empty() => Err(ending),
        _ => {
            let message = format!("{}, after it printed:\n{}", ending.message, output.trim());
            Err(Complaint::new(&ending.kind, message))
        }
    }
}

/// Gives what to say if there is no verdict, and the output.
fn run(program: &Path, timeout: Duration) -> io::Result<(Complaint, String)> {
    let (reader, writer) = io::pipe()?;
    let mut child = Command::new(env::current_exe()?)
        .args(["check-one", "--"])
        .arg(program)
        .stdin(Stdio::null())
        .stdout(writer.try_clone()?)
        .stderr(writer)
        .spawn()?;
    let output = thread::spawn(|| end_of(reader));
    let ending = watch(&mut child, timeout)?;
    child.kill()?;
    child.wait()?;
    Ok((ending, output.join().unwrap_or_default()))
}

/// Waits until the process has ended, or has to be.
fn watch(child: &mut Child, timeout: Duration) -> io::Result<Complaint> {
    let started = Instant::now();
    loop {
        if let Some(status) = child.try_wait()? {
            return Ok(Complaint::new("crash", format!("the compiler ended early ({status})")));
        }
        if started.elapsed() > timeout {
            let seconds = timeout.as_secs();
            return Ok(Complaint::new("time", format!("it was stopped after {seconds} s")));
        }
        if resident_megabytes(child).is_some_and(|used| used > MEMORY_LIMIT_IN_MB) {
            let message = format!(
                "it was stopped at {MEMORY_LIMIT_IN_MB} MB, which suggests an endless recursion or loop"
            );
            return Ok(Complaint::new("memory", message));
        }
        thread::sleep(Duration::from_millis(5));
    }
}

/// Only Linux has this file. Elsewhere the time limit has to do.
fn resident_megabytes(child: &Child) -> Option<u64> {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).ok()?;
    let kilobytes = status.split_once("VmRSS:")?.1.split_whitespace().next()?;
    Some(kilobytes.parse::<u64>().ok()? >> 10)
}

fn end_of(mut reader: impl Read) -> String {
    let (mut kept, mut piece) = (Vec::new(), [0; 1 << 13]);
    while let Ok(length @ 1..) = reader.read(&mut piece) {
        kept.extend(&piece[..length]);
        kept.drain(..kept.len().saturating_sub(KEPT_BYTES));
    }
    String::from_utf8_lossy(&kept).into()
}
