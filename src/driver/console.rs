//! Where a program's output goes.

use std::cell::{Cell, OnceCell, RefCell};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Thread};
use std::time::Duration;

use nanojs_runtime::Stream;

pub trait Console {
    fn write(&self, stream: Stream, text: &str);

    fn flush(&self) {}
}

/// Keeps what is written.
#[derive(Default)]
pub struct Recording {
    pub output: RefCell<String>,
    pub errors: RefCell<String>,
}

impl Console for Recording {
    fn write(&self, stream: Stream, text: &str) {
        match stream {
            Stream::Output => self.output.borrow_mut().push_str(text),
            Stream::Error => self.errors.borrow_mut().push_str(text),
        }
    }
}

/// So many writes go out at once. A program that prints no more than that never starts the flusher.
const UNBUFFERED_WRITES: u32 = 100;
/// How long output waits in the buffer.
const PATIENCE: Duration = Duration::from_millis(20);

/// The process's own streams. Output is buffered, but never falls behind an error message. A thread flushes it, so
/// it arrives even if the program hangs.
pub struct StandardStreams {
    writes: Cell<u32>,
    /// `None` for a terminal, or if the system refuses a thread. Nothing is buffered then.
    flusher: OnceCell<Option<Thread>>,
}

struct Output {
    buffer: BufWriter<io::Stdout>,
    is_flush_due: bool,
}

/// There is one for the process, so that whichever thread runs out of memory can flush it.
static OUTPUT: LazyLock<Mutex<Output>> = LazyLock::new(|| {
    Mutex::new(Output {
        buffer: BufWriter::with_capacity(1 << 16, io::stdout()),
        is_flush_due: false,
    })
});

fn output() -> MutexGuard<'static, Output> {
    OUTPUT.lock().unwrap_or_else(PoisonError::into_inner)
}

impl StandardStreams {
    /// A process that may crash must not buffer.
    pub fn new(may_buffer: bool) -> StandardStreams {
        let flusher = if may_buffer { OnceCell::new() } else { None.into() };
        StandardStreams { writes: Cell::new(0), flusher }
    }

    /// Flushes with no need of memory. It waits a moment for the flusher, but not for ever: the lock may be this
    /// thread's own.
    pub fn rescue_output() {
        let Some(output) = LazyLock::get(&OUTPUT) else { return };
        for _ in 0..50 {
            if let Ok(mut output) = output.try_lock() {
                _ = output.buffer.flush();
                return;
            }
            thread::sleep(PATIENCE);
        }
    }

    fn flusher(&self) -> Option<&Thread> {
        if self.writes.get() < UNBUFFERED_WRITES {
            self.writes.update(|writes| writes + 1);
            return None;
        }
        let start = || if io::stdout().is_terminal() { None } else { start_flusher() };
        self.flusher.get_or_init(start).as_ref()
    }
}

fn start_flusher() -> Option<Thread> {
    let work = || {
        loop {
            thread::park();
            thread::sleep(PATIENCE);
            output().flush();
        }
    };
    let started = thread::Builder::new().name("flusher".into()).stack_size(128 << 10).spawn(work);
    Some(started.ok()?.thread().clone())
}

impl Output {
    fn flush(&mut self) {
        exit_on_failure(self.buffer.flush());
        self.is_flush_due = false;
    }
}

impl Console for StandardStreams {
    fn write(&self, stream: Stream, text: &str) {
        match stream {
            Stream::Output => {
                let (flusher, mut output) = (self.flusher(), output());
                exit_on_failure(output.buffer.write_all(text.as_bytes()));
                match flusher {
                    None => output.flush(),
                    Some(_) if output.is_flush_due => {}
                    Some(flusher) => {
                        output.is_flush_due = true;
                        flusher.unpark();
                    }
                }
            }
            Stream::Error => {
                self.flush();
                // There is nowhere to report a failure of this stream.
                _ = io::stderr().write_all(text.as_bytes());
            }
        }
    }

    fn flush(&self) {
        output().flush();
    }
}

/// A reader that has seen enough, as `head` has, is no error.
fn exit_on_failure(written: io::Result<()>) {
    match written {
        Ok(()) => {}
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        Err(error) => {
            _ = writeln!(io::stderr(), "error: cannot write the output: {error}");
            std::process::exit(1)
        }
    }
}
