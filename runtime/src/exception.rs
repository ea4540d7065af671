//! Unwinding. A function that fails returns [`Thrown`], and the reason waits in the VM.

use std::fmt;

use nanojs_ir::Span;
use nanojs_ir::script::FunctionKind;

use crate::builtins::error::{self, ErrorData};
use crate::{Code, Intrinsic, Item, Record, Vm, trace_fields};

const MAX_FRAMES: usize = 10;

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
    StepLimit,
}

/// One line of a stack trace. `code` is a script function's.
#[derive(Clone, Copy)]
pub struct Frame {
    pub code: Code,
    pub span: Span,
}

trace_fields!(Frame: code);
trace_fields!(Unwinding: frames);

#[derive(Default)]
pub(crate) struct Unwinding {
    pending: Option<Pending>,
    /// The frames that the last exception has passed, innermost first.
    frames: Vec<Frame>,
    traced: Item,
    /// No frame has been noted since the last throw. If that was a rethrow, the next may be in the trace already.
    is_resumed: bool,
}

impl Vm {
    #[cold]
    pub fn throw<T>(&mut self, exception: Item) -> JsResult<T> {
        self.unwinding.frames.clear();
        if let Some(error) = exception.downcast::<ErrorData>() {
            self.unwinding.frames = error.data(self).frames.to_vec();
        }
        self.unwinding.traced = exception;
        self.resume_unwinding(Pending::Exception(exception))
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
        self.resume_unwinding(Pending::Jump { target, value })
    }

    pub fn terminate<T>(&mut self, termination: Termination) -> JsResult<T> {
        self.resume_unwinding(Pending::Termination(termination))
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

    /// Stops the unwinding. An Error keeps the frames for its `stack`.
    pub fn take_pending(&mut self) -> Pending {
        let pending = self
            .unwinding
            .pending
            .take()
            .expect("whatever returns `Thrown` leaves something pending");
        if let Pending::Exception(exception) = pending
            && let Some(error) = exception.downcast::<ErrorData>()
            && !error.data(self).is_final
        {
            error.data_mut(self).frames = self.unwinding.frames[..].into();
        }
        pending
    }

    /// Goes on with what [`Vm::take_pending`] gave, and with its trace.
    pub fn resume_unwinding<T>(&mut self, pending: Pending) -> JsResult<T> {
        if let Pending::Exception(exception) = pending
            && exception != self.unwinding.traced
        {
            return self.throw(exception);
        }
        self.unwinding.is_resumed = true;
        self.unwinding.pending = Some(pending);
        Err(Thrown)
    }

    /// The back end calls this for each frame that the unwinding reaches, the one that catches included.
    pub fn note_frame(&mut self, code: Code, span: Span) {
        let unwinding = &mut self.unwinding;
        let is_repeat = std::mem::take(&mut unwinding.is_resumed)
            && unwinding.frames.last().is_some_and(|last| last.code == code);
        if matches!(unwinding.pending, Some(Pending::Exception(_)))
            && !is_repeat
            && unwinding.frames.len() < MAX_FRAMES
        {
            unwinding.frames.push(Frame { code, span });
        }
    }

    /// The frames that the last exception passed, innermost first.
    pub fn stack_trace(&self) -> &[Frame] {
        &self.unwinding.frames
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

/// As in `name (file.js:3:7)`.
impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Some(script) = self.code.script() else { return f.write_str(self.code.name) };
        let (line, column) = script.source.line_and_column(self.span.start);
        let place = format_args!("{}:{line}:{column}", script.source.name);
        if script.info.name.is_empty() || script.info.kind == FunctionKind::TopLevel {
            write!(f, "{place}")
        } else {
            write!(f, "{} ({place})", script.info.name)
        }
    }
}
