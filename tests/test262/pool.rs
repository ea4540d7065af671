//! Hands files to worker processes, and replaces a worker that crashes or hangs.
//!
//! A worker reads a path from each line of its input, and answers with a [`Verdict`] on one line.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;
use std::{env, thread};

use indicatif::ProgressBar;

#[derive(Debug)]
pub enum Verdict {
    Pass,
    OutOfScope,
    Fail(String),
}

impl Verdict {
    pub fn to_line(&self) -> String {
        match self {
            Verdict::Pass => "pass".into(),
            Verdict::OutOfScope => "out of scope".into(),
            Verdict::Fail(message) => {
                message.chars().take(400).map(|c| if c.is_control() { ' ' } else { c }).collect()
            }
        }
    }

    fn from_line(line: String) -> Verdict {
        match line.as_str() {
            "pass" => Verdict::Pass,
            "out of scope" => Verdict::OutOfScope,
            _ => Verdict::Fail(line),
        }
    }
}

/// One verdict for each file, in order.
pub fn run(files: &[String], jobs: usize, limit: Duration) -> Vec<Verdict> {
    let verdicts: Vec<OnceLock<Verdict>> = files.iter().map(|_| OnceLock::new()).collect();
    let (next, progress) = (AtomicUsize::new(0), ProgressBar::new(files.len() as u64));
    let feed_one_worker = || {
        let mut worker = Worker::start();
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(file) = files.get(index) else { break };
            let verdict = worker.ask(file, limit).unwrap_or_else(|mishap| {
                worker = Worker::start();
                Verdict::Fail(mishap)
            });
            verdicts[index].set(verdict).expect("each file runs once");
            progress.inc(1);
        }
    };
    thread::scope(|threads| {
        for _ in 0..jobs.clamp(1, files.len()) {
            threads.spawn(feed_one_worker);
        }
    });
    progress.finish_and_clear();
    verdicts.into_iter().filter_map(OnceLock::into_inner).collect()
}

struct Worker {
    process: Child,
    questions: ChildStdin,
    answers: Receiver<String>,
}

impl Worker {
    fn start() -> Worker {
        let mut process = Command::new(env::current_exe().expect("the runner's own path"))
            .arg("--worker")
            .args(env::args_os().skip(1))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .expect("a worker starts");
        let questions = process.stdin.take().expect("it is piped");
        let output = BufReader::new(process.stdout.take().expect("it is piped"));
        let (sender, answers) = mpsc::channel();
        thread::spawn(move || {
            output.lines().map_while(Result::ok).try_for_each(|l| sender.send(l))
        });
        Worker { process, questions, answers }
    }

    /// An error means that this worker is of no more use.
    fn ask(&mut self, file: &str, limit: Duration) -> Result<Verdict, String> {
        let question = format!("{file}\n");
        self.questions.write_all(question.as_bytes()).map_err(|error| format!("CRASH: {error}"))?;
        match self.answers.recv_timeout(limit) {
            Ok(line) if line.starts_with(crate::worker::PANIC) => Err(line),
            Ok(line) => Ok(Verdict::from_line(line)),
            Err(RecvTimeoutError::Timeout) => Err(format!("TIMEOUT after {limit:?}")),
            Err(RecvTimeoutError::Disconnected) => match self.process.wait() {
                Ok(status) => Err(format!("CRASH: {status}")),
                Err(error) => Err(format!("CRASH: {error}")),
            },
        }
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // Either call fails only if the process has already gone.
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
