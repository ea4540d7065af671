//! Where a program's output goes.

use std::cell::{Cell, OnceCell, RefCell};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::thread::{self, Thread};
use std::time::Duration;

use nanojs_host::Terminal;
use nanojs_platform::terminal;
use nanojs_runtime::Stream;

pub trait Console {
    fn write_bytes(&self, stream: Stream, bytes: &[u8]);

    fn write(&self, stream: Stream, text: &str) {
        self.write_bytes(stream, text.as_bytes());
    }

    fn flush(&self) {}

    fn terminal(&self, _stream: Stream) -> Option<Terminal> {
        None
    }
}

/// Keeps what is written, as text.
#[derive(Default)]
pub struct Recording {
    pub output: RefCell<String>,
    pub errors: RefCell<String>,
    /// For each stream, the bytes of a character that is still to be finished.
    unfinished: [RefCell<Vec<u8>>; 2],
}

impl Console for Recording {
    fn write_bytes(&self, stream: Stream, bytes: &[u8]) {
        let mut waiting = self.unfinished[stream as usize].borrow_mut();
        waiting.extend(bytes);
        let last = waiting.utf8_chunks().last().map_or(&[][..], |chunk| chunk.invalid());
        let may_go_on = str::from_utf8(last).is_err_and(|error| error.error_len().is_none());
        let end = waiting.len() - if may_go_on { last.len() } else { 0 };
        let text = if stream == Stream::Output { &self.output } else { &self.errors };
        text.borrow_mut().push_str(&String::from_utf8_lossy(&waiting[..end]));
        waiting.drain(..end);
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
    terminals: [OnceCell<Option<Terminal>>; 2],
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
        StandardStreams { writes: Cell::new(0), flusher, terminals: Default::default() }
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
    fn write_bytes(&self, stream: Stream, bytes: &[u8]) {
        match stream {
            Stream::Output => {
                let (flusher, mut output) = (self.flusher(), output());
                exit_on_failure(output.buffer.write_all(bytes));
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
                _ = io::stderr().write_all(bytes);
            }
        }
    }

    fn flush(&self) {
        output().flush();
    }

    fn terminal(&self, stream: Stream) -> Option<Terminal> {
        *self.terminals[stream as usize].get_or_init(|| match stream {
            Stream::Output => describe_terminal(&io::stdout(), console::Term::stdout),
            Stream::Error => describe_terminal(&io::stderr(), console::Term::stderr),
        })
    }
}

fn describe_terminal(
    stream: &(impl terminal::Stream + IsTerminal),
    open: fn() -> console::Term,
) -> Option<Terminal> {
    let (rows, columns) = stream.is_terminal().then(|| open().size())?;
    Some(Terminal { columns, rows, has_colour: has_colour(stream) })
}

pub fn has_colour(stream: &(impl terminal::Stream + IsTerminal)) -> bool {
    std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
        && terminal::understands_escapes(stream)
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
