//! The thread that the compiler and the program run on. Both recurse, so it has a large stack.

use std::cell::Cell;
use std::{panic, thread};

/// Address space only: a page takes memory once it is used.
const WANTED: usize = 1 << 30;
const SMALLEST: usize = 16 << 20;

thread_local! {
    static SIZE: Cell<Option<usize>> = const { Cell::new(None) };
}

/// Runs `work` on a large stack, which is smaller where the system refuses the address space.
pub fn on_large_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    if SIZE.get().is_some() {
        return work();
    }
    let mut work = Some(work);
    let mut size = WANTED;
    loop {
        let finished = thread::scope(|scope| {
            let builder = thread::Builder::new().name("nanojs".into()).stack_size(size);
            let started = builder.spawn_scoped(scope, || {
                SIZE.set(Some(size));
                work.take().expect("only one thread starts")()
            });
            started.map(|thread| thread.join())
        });
        match finished {
            Ok(result) => return result.unwrap_or_else(|payload| panic::resume_unwind(payload)),
            Err(error) => assert!(size > SMALLEST, "cannot start a thread: {error}"),
        }
        size /= 2;
    }
}

/// The size of the current stack, inside [`on_large_stack`].
pub(super) fn size() -> usize {
    SIZE.get().expect("sessions run inside `on_large_stack`")
}
