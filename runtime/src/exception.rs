//! Unwinding. A function that fails returns [`Thrown`], and the reason waits in the VM.

use std::fmt;

use crate::builtins::error::{self, ErrorData};
use crate::stack_trace::USUAL_DEPTH;
use crate::{Frame, Intrinsic, Item, Record, StackTrace, Vm};

/// Says that something is [`Pending`]. It takes no space, so a `JsResult<Item>` is one word, with zero
/// for `Err`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Thrown;

pub type JsResult<T> = Result<T, Thrown>;

const _: () = assert!(size_of::<JsResult<Item>>() == size_of::<u64>());

/// Why the stack is unwinding.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pending {
    Exception(Item),
    /// A jump out of a lambda. It runs `finally` blocks, and everything else passes it on.
    Jump {
        target: Item,
        value: Item,
    },
    /// Nothing catches it, and no `finally` block runs.
    Termination(Termination),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Termination {
    Exit(i32),
    OutOfMemory,
    OutOfFuel,
    /// An [`crate::Interrupter`] asked for it, while the program was running, or was waiting for such as "a timer".
    Interrupt {
        waited_for: Option<&'static str>,
    },
}

#[derive(Default)]
pub(crate) struct Unwinding {
    pending: Option<Pending>,
    /// The last value to be thrown that had no stack trace of its own.
    traced: Item,
    /// Where that was thrown, or where the run was interrupted.
    trace: Vec<Frame>,
    /// The trace stops at a `try`, and is to be continued if that throws the value on.
    is_partial: bool,
}

impl Vm {
    #[cold]
    pub fn throw<T>(&mut self, exception: Item) -> JsResult<T> {
        if self.own_trace(exception).is_none() {
            let mut trace = Vec::new();
            let is_partial = self.capture_up_to_try(&mut trace);
            self.set_origin(exception, trace, is_partial);
        }
        self.unwind(Pending::Exception(exception))
    }

    /// Throws what came from somewhere else.
    pub fn throw_from<T>(&mut self, exception: Item, origin: &[Frame]) -> JsResult<T> {
        self.unwinding =
            Unwinding { traced: exception, trace: origin.into(), ..Unwinding::default() };
        self.unwind(Pending::Exception(exception))
    }

    /// Does for the reason of a rejection what a throw does.
    pub(crate) fn note_origin(&mut self, reason: Item) {
        if self.own_trace(reason).is_none() {
            self.set_origin(reason, self.capture_stack(USUAL_DEPTH, None).to_vec(), false);
        }
    }

    /// The runtime itself only passes exceptions on, so with no call running the old origin stays.
    fn set_origin(&mut self, traced: Item, trace: Vec<Frame>, is_partial: bool) {
        if !trace.is_empty() || traced != self.unwinding.traced {
            self.unwinding = Unwinding { traced, trace, is_partial, ..self.unwinding };
        }
    }

    /// Where an Error was made, or where any other value has just been thrown.
    pub fn origin_of(&self, exception: Item) -> StackTrace {
        match self.own_trace(exception) {
            Some(trace) => trace.clone(),
            None if exception == self.unwinding.traced => self.unwinding.trace[..].into(),
            None => StackTrace::default(),
        }
    }

    fn own_trace(&self, exception: Item) -> Option<&StackTrace> {
        Some(&exception.downcast::<ErrorData>()?.data(self).trace).filter(|it| !it.is_empty())
    }

    /// If `result` has failed with an Error, lets `amend` add to what that knows.
    pub fn amend_error<T>(
        &mut self,
        result: JsResult<T>,
        amend: impl FnOnce(&mut ErrorData),
    ) -> JsResult<T> {
        if let (Err(Thrown), Some(Pending::Exception(exception))) =
            (&result, self.unwinding.pending)
            && let Some(error) = exception.downcast::<ErrorData>()
        {
            amend(error.data_mut(self));
        }
        result
    }

    /// Adds what the host has to say, if `result` has failed for lack of this name.
    pub fn advise_on_missing<T>(&mut self, name: &str, result: JsResult<T>) -> JsResult<T> {
        let advice = self.host().advice_on_missing(name);
        self.amend_error(result, |error| error.advice = advice.map(Into::into))
    }

    /// `prototype` is one of those in [`error`].
    #[cold]
    pub fn throw_error<T>(
        &mut self,
        prototype: &'static Intrinsic,
        message: impl AsRef<str>,
    ) -> JsResult<T> {
        let error = self.new_error(prototype, message.as_ref());
        self.throw(error.into())
    }

    #[cold]
    pub fn throw_type_error<T>(&mut self, message: impl AsRef<str>) -> JsResult<T> {
        self.throw_error(&error::TYPE_ERROR_PROTOTYPE, message)
    }

    #[cold]
    pub fn throw_range_error<T>(&mut self, message: impl AsRef<str>) -> JsResult<T> {
        self.throw_error(&error::RANGE_ERROR_PROTOTYPE, message)
    }

    #[cold]
    pub fn throw_reference_error<T>(&mut self, message: impl AsRef<str>) -> JsResult<T> {
        self.throw_error(&error::REFERENCE_ERROR_PROTOTYPE, message)
    }

    #[cold]
    pub fn throw_syntax_error<T>(&mut self, message: impl AsRef<str>) -> JsResult<T> {
        self.throw_error(&error::SYNTAX_ERROR_PROTOTYPE, message)
    }

    #[cold]
    pub fn throw_uri_error<T>(&mut self, message: impl AsRef<str>) -> JsResult<T> {
        self.throw_error(&error::URI_ERROR_PROTOTYPE, message)
    }

    /// For a variable that is read or written in its dead zone.
    #[cold]
    pub fn throw_uninitialized<T>(&mut self, name: impl fmt::Display) -> JsResult<T> {
        self.throw_reference_error(match &*name.to_string() {
            "this" => "Must call super constructor in derived class before accessing 'this' or returning from derived constructor".into(),
            name => format!("Cannot access '{name}' before initialization"),
        })
    }

    pub fn jump<T>(&mut self, target: Item, value: Item) -> JsResult<T> {
        self.unwind(Pending::Jump { target, value })
    }

    pub fn terminate<T>(&mut self, termination: Termination) -> JsResult<T> {
        self.unwind(Pending::Termination(termination))
    }

    pub fn terminate_at<T>(&mut self, termination: Termination, trace: &[Frame]) -> JsResult<T> {
        (self.unwinding.traced, self.unwinding.trace) = (Item::HOLE, trace.into());
        self.terminate(termination)
    }

    /// Where the program was at a [`Termination::Interrupt`].
    pub fn interrupted_at(&self) -> StackTrace {
        self.unwinding.trace[..].into()
    }

    fn unwind<T>(&mut self, pending: Pending) -> JsResult<T> {
        self.unwinding.pending = Some(pending);
        Err(Thrown)
    }

    /// Turns an exception into a value. A jump or a termination goes on unwinding.
    #[inline]
    pub fn catch<T>(&mut self, result: JsResult<T>) -> JsResult<Result<T, Item>> {
        match result {
            Ok(value) => Ok(Ok(value)),
            Err(Thrown) => self.take_exception().map(Err),
        }
    }

    /// What [`Vm::catch`] does after a failure.
    pub fn take_exception(&mut self) -> JsResult<Item> {
        match self.take_pending() {
            Pending::Exception(exception) => Ok(exception),
            other => self.resume_unwinding(other),
        }
    }

    /// Stops the unwinding.
    pub fn take_pending(&mut self) -> Pending {
        self.unwinding.pending.take().expect("whatever returns `Thrown` leaves something pending")
    }

    /// Goes on with what [`Vm::take_pending`] gave, which keeps its origin.
    pub fn resume_unwinding<T>(&mut self, pending: Pending) -> JsResult<T> {
        match pending {
            Pending::Exception(exception) if exception != self.unwinding.traced => {
                self.throw(exception)
            }
            _ => self.unwind(pending),
        }
    }

    /// Goes on with what [`Vm::take_unwinding`] gave, in the function whose `try` took it.
    pub fn rethrow<T>(&mut self, unwinding: Item) -> JsResult<T> {
        if unwinding == self.unwinding.traced && self.unwinding.is_partial {
            let mut trace = std::mem::take(&mut self.unwinding.trace);
            let is_partial = self.capture_up_to_try(&mut trace);
            self.set_origin(unwinding, trace, is_partial);
        }
        self.resume_unwinding(Pending::from_item(unwinding))
    }

    /// An exception or a jump as one Item, for a `finally` block to hold. A termination goes on unwinding.
    pub fn take_unwinding(&mut self) -> JsResult<Item> {
        match self.take_pending() {
            Pending::Exception(exception) => Ok(exception),
            Pending::Jump { target, value } => Ok(self.new_record(&[target, value]).into()),
            termination @ Pending::Termination(_) => self.resume_unwinding(termination),
        }
    }
}

impl Pending {
    /// Unpacks what [`Vm::take_unwinding`] gave.
    pub fn from_item(unwinding: Item) -> Pending {
        match Record::from_item(unwinding) {
            Some(jump) => Pending::Jump { target: jump.get(0), value: jump.get(1) },
            None => Pending::Exception(unwinding),
        }
    }
}
