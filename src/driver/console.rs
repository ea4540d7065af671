//! Where a program's output goes.

use std::cell::{Cell, RefCell};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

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

/// The process's own streams. Output is buffered, but never falls behind an error message.
pub struct StandardStreams {
    /// How long the buffer may go without a flush while the program keeps writing.
    patience: Duration,
    last_flush: Cell<Option<Instant>>,
}

/// There is one for the process, so that whichever thread runs out of memory can flush it.
static OUTPUT: LazyLock<Mutex<BufWriter<io::Stdout>>> =
    LazyLock::new(|| Mutex::new(BufWriter::with_capacity(1 << 16, io::stdout())));

fn output() -> MutexGuard<'static, BufWriter<io::Stdout>> {
    OUTPUT.lock().unwrap_or_else(PoisonError::into_inner)
}

impl StandardStreams {
    /// Flushes if that needs neither waiting nor memory.
    pub fn rescue_output() {
        if let Some(Ok(mut output)) = LazyLock::get(&OUTPUT).map(Mutex::try_lock) {
            _ = output.flush();
        }
    }
}

impl Default for StandardStreams {
    fn default() -> Self {
        StandardStreams {
            patience: Duration::from_millis(if io::stdout().is_terminal() { 0 } else { 20 }),
            last_flush: Cell::new(None),
        }
    }
}

impl Console for StandardStreams {
    fn write(&self, stream: Stream, text: &str) {
        match stream {
            Stream::Output => {
                exit_on_failure(output().write_all(text.as_bytes()));
                if self.last_flush.get().is_none_or(|time| time.elapsed() >= self.patience) {
                    self.flush();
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
        exit_on_failure(output().flush());
        self.last_flush.set(Some(Instant::now()));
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
