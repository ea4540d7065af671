//! Stack checks, and ending a run at the next one.
//!
//! Every call and every iteration of a loop looks at the stack's limit. So to end a run it is enough to raise that
//! limit above every address, and nothing else need be polled.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::heap::stack_pointer;
use crate::stack_trace::USUAL_DEPTH;
use crate::{JsResult, Termination, Vm};

const ABOVE_EVERY_STACK: usize = usize::MAX;

// A regular expression watches the same word.
const _: () = assert!(ABOVE_EVERY_STACK == nanojs_regexp::Interruption::REQUESTED);

/// Lets another thread end a VM's run with [`Termination::Interrupt`].
#[derive(Clone, Default)]
pub struct Interrupter(Arc<Mutex<Request>>);

#[derive(Default)]
struct Request {
    is_made: bool,
    /// The address of the VM's `stack_limit`, while it is inside [`Vm::enter`].
    stack_limit: Option<usize>,
}

/// While it lives, requests reach the VM.
pub(crate) struct Connection(Interrupter);

impl Interrupter {
    /// Ends the run that is going on, or else the next.
    pub fn interrupt(&self) {
        let mut request = self.lock();
        request.is_made = true;
        if let Some(address) = request.stack_limit {
            // SAFETY: `Vm::enter` has borrowed the VM, and cannot return until this lock is free.
            unsafe { &*(address as *const AtomicUsize) }.store(ABOVE_EVERY_STACK, Relaxed);
        }
    }

    /// Whether a request has been made, and the run that it is for has not ended.
    pub fn is_pending(&self) -> bool {
        self.lock().is_made
    }

    /// Takes back a request, and says whether it could: one that has reached a run stands.
    pub fn withdraw(&self) -> bool {
        let mut request = self.lock();
        request.is_made &= request.stack_limit.is_some();
        !request.is_made
    }

    fn lock(&self) -> MutexGuard<'_, Request> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Connection {
    fn drop(&mut self) {
        *self.0.lock() = Request::default();
    }
}

impl Vm {
    /// How long anything waits before it looks for an interruption.
    pub const LONGEST_NAP: Duration = Duration::from_millis(50);

    pub fn interrupter(&self) -> Interrupter {
        self.interrupter.clone()
    }

    /// The result must be dropped before the VM is moved or dropped.
    pub(crate) fn connect_interrupter(&mut self) -> Connection {
        let mut request = self.interrupter.lock();
        request.stack_limit = Some(self.stack_limit.as_ptr() as usize);
        let limit = if request.is_made { ABOVE_EVERY_STACK } else { self.end_of_stack() };
        self.stack_limit.store(limit, Relaxed);
        Connection(self.interrupter())
    }

    /// Every recursion that a program can drive calls this.
    #[inline(always)]
    pub fn check_stack(&mut self) -> JsResult<()> {
        if self.passes_stack_check() { Ok(()) } else { self.fail_stack_check() }
    }

    #[inline(always)]
    pub fn passes_stack_check(&self) -> bool {
        stack_pointer() >= self.stack_limit.load(Relaxed)
    }

    /// A request that comes between two jobs waits for the program's next call, so that it has a place to report.
    #[cold]
    fn fail_stack_check(&mut self) -> JsResult<()> {
        let is_only_request = self.interruption.is_none() && stack_pointer() >= self.end_of_stack();
        if is_only_request && self.is_interrupted() && self.innermost_frame().is_none() {
            return Ok(());
        }
        self.throw_stack_overflow()
    }

    /// What to do on finding the stack pointer below `stack_limit`, or the Item stack full.
    #[cold]
    pub fn throw_stack_overflow<T>(&mut self) -> JsResult<T> {
        match self.interruption {
            Some(termination) => self.terminate(termination),
            None if self.is_interrupted() => {
                let trace = self.capture_stack(USUAL_DEPTH, None);
                self.terminate_at(Termination::Interrupt { waited_for: None }, &trace)
            }
            None => {
                self.overflow_observer.iter().for_each(|observe| observe());
                self.throw_range_error("Maximum call stack size exceeded")
            }
        }
    }

    /// For a tool that compares runs: where the stack overflows depends on the engine.
    pub fn on_stack_overflow(&mut self, observer: impl Fn() + 'static) {
        self.overflow_observer = Some(Box::new(observer));
    }

    /// Makes the next stack check end the run.
    pub fn interrupt(&mut self, termination: Termination) {
        self.interruption = Some(termination);
        self.stack_limit.store(ABOVE_EVERY_STACK, Relaxed);
    }

    #[inline(always)]
    pub fn is_interrupted(&self) -> bool {
        self.stack_limit.load(Relaxed) == ABOVE_EVERY_STACK
    }

    /// It returns early if the run is interrupted.
    pub fn sleep(&self, time: Duration) {
        let end = Instant::now() + time;
        while !self.is_interrupted()
            && let Some(left) = end.checked_duration_since(Instant::now())
        {
            std::thread::sleep(left.min(Vm::LONGEST_NAP));
        }
    }
}
