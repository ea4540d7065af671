//! Standard input. A thread reads it, a chunk for each request, so that timers fire and Ctrl-C is heard meanwhile.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, LazyLock};
use std::thread;
use std::time::Duration;

use nanojs_runtime::{JsResult, Vm, trace_fields};

use crate::system::system;

pub const CHUNK: usize = 1 << 16;

#[derive(Clone)]
pub enum Input {
    Given(Arc<[u8]>),
    /// The process's own.
    Standard,
    /// The same for a tool that runs a program several times: each run gets all of it. A terminal gives none.
    Replayed,
}

impl Default for Input {
    fn default() -> Input {
        Input::Given(Arc::default())
    }
}

#[derive(Default)]
pub struct Reader {
    /// `None` once all that it has is in `unread`.
    source: Option<Input>,
    unread: VecDeque<u8>,
    /// The thread has found an end, which is yet to be given. A terminal goes on after one.
    has_ended: bool,
    thread: Option<(Sender<()>, Receiver<Vec<u8>>)>,
    is_asking: bool,
}

trace_fields!(Reader);

pub fn connect(vm: &mut Vm, input: Input) {
    vm.state::<Reader>().source = Some(input);
}

pub fn is_standard(vm: &mut Vm) -> bool {
    matches!(vm.state::<Reader>().source, Some(Input::Standard))
}

pub fn is_terminal(vm: &mut Vm) -> bool {
    is_standard(vm) && io::stdin().is_terminal()
}

/// Up to `most` bytes, and none at the end. It waits for them.
pub fn read(vm: &mut Vm, most: usize) -> JsResult<Vec<u8>> {
    while !wait(vm, Vm::LONGEST_NAP) {
        if vm.is_interrupted() {
            return vm.throw_stack_overflow();
        }
    }
    let reader = vm.state::<Reader>();
    reader.has_ended &= !reader.unread.is_empty();
    Ok(reader.unread.drain(..most.min(reader.unread.len())).collect())
}

/// Whether [`read`] can answer at once, after waiting no longer than this.
pub fn wait(vm: &mut Vm, longest: Duration) -> bool {
    static ALL: LazyLock<Vec<u8>> = LazyLock::new(|| {
        std::iter::repeat_with(read_chunk).take_while(|it| !it.is_empty()).flatten().collect()
    });
    let system = system(vm);
    let reader = vm.state::<Reader>();
    match reader.source.take() {
        Some(Input::Given(bytes)) => reader.unread.extend(&*bytes),
        Some(Input::Replayed) if !io::stdin().is_terminal() => reader.unread.extend(&*ALL),
        Some(Input::Standard) => {
            reader.source = Some(Input::Standard);
            if reader.unread.is_empty() && !reader.has_ended {
                system.flush();
                return reader.receive(longest);
            }
        }
        Some(Input::Replayed) | None => {}
    }
    true
}

impl Reader {
    fn receive(&mut self, longest: Duration) -> bool {
        let (requests, chunks) = self.thread.get_or_insert_with(start_thread);
        if !std::mem::replace(&mut self.is_asking, true) {
            _ = requests.send(());
        }
        let chunk = match chunks.recv_timeout(longest) {
            Ok(chunk) => chunk,
            Err(RecvTimeoutError::Timeout) => return false,
            // The system has refused a thread.
            Err(RecvTimeoutError::Disconnected) => read_chunk(),
        };
        (self.is_asking, self.has_ended, self.unread) = (false, chunk.is_empty(), chunk.into());
        true
    }
}

fn start_thread() -> (Sender<()>, Receiver<Vec<u8>>) {
    let ((ask, requests), (answer, chunks)) = (mpsc::channel(), mpsc::channel());
    let work = move || requests.iter().try_for_each(|()| answer.send(read_chunk()));
    _ = thread::Builder::new().name("input".into()).stack_size(128 << 10).spawn(work);
    (ask, chunks)
}

/// An input that cannot be read has ended.
fn read_chunk() -> Vec<u8> {
    let mut chunk = vec![0; CHUNK];
    let count = loop {
        match io::stdin().read(&mut chunk) {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            // Whoever shares the pipe has made it non-blocking.
            Err(error) if error.kind() == io::ErrorKind::WouldBlock => {
                thread::sleep(Duration::from_millis(1))
            }
            result => break result.unwrap_or(0),
        }
    };
    chunk.truncate(count);
    chunk
}
