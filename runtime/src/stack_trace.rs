//! Stack traces. The engine walks the calls that are running, and a trace keeps what it takes to print them.

use std::fmt;
use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

use nanojs_ir::script::{Coroutine, FunctionInfo, FunctionKind, Source};
use nanojs_ir::{Span, Text};

use crate::{ScriptCode, Vm};

/// What `Error.stackTraceLimit` starts as.
pub const USUAL_DEPTH: usize = 10;

/// The innermost call comes first.
pub type StackTrace = Rc<[Frame]>;

/// One line of a stack trace. It keeps no code alive.
#[derive(Clone)]
pub struct Frame {
    /// Empty for a top level, and for a function with no name.
    pub function: Text,
    pub source: Rc<Source>,
    pub span: Span,
}

/// A call of a script function that has not returned, as [`crate::Engine::walk_stack`] finds it.
#[derive(Clone, Copy)]
pub struct ActiveCall<'a> {
    pub function: &'a FunctionInfo,
    pub source: &'a Rc<Source>,
    /// Where it has got to.
    pub span: Span,
    /// Whether it is known to catch what is thrown there, if only for a `finally` block.
    pub is_in_try: bool,
}

impl Vm {
    /// At most `depth` of the calls that are running. With `below`, only those that led to that function's
    /// innermost call.
    pub fn capture_stack(&self, depth: usize, mut below: Option<&ScriptCode>) -> StackTrace {
        let depth = if self.hides_frames { 0 } else { depth };
        let mut frames = Vec::with_capacity(depth.min(USUAL_DEPTH));
        self.walk_calls(|call| {
            match below {
                _ if frames.len() == depth => return Break(()),
                Some(function) => below = below.filter(|_| !call.is_of(function)),
                None if call.source.is_hidden => {}
                None => frames.push(call.into()),
            }
            Continue(())
        });
        frames.into()
    }

    /// For a tool that compares runs: a call that ends in a tail call of a built-in has a frame in only some engines.
    pub fn hide_frames(&mut self) {
        self.hides_frames = true;
    }

    /// Adds the calls that an exception is about to leave, and says whether a `try` is what ended them. Most
    /// exceptions get no further than that, so it is no use to look.
    pub(crate) fn capture_up_to_try(&self, frames: &mut Vec<Frame>) -> bool {
        // If it has been to a `try` before, the innermost call is the last of `frames`.
        let (mut is_known, mut has_met_try) = (!frames.is_empty(), false);
        self.walk_calls(|call| {
            if frames.len() == USUAL_DEPTH {
                return Break(());
            }
            if call.source.is_hidden {
                return Continue(());
            }
            if !std::mem::take(&mut is_known) {
                frames.push(call.into());
            }
            has_met_try = call.is_in_try;
            if has_met_try { Break(()) } else { Continue(()) }
        });
        has_met_try
    }

    /// Where the program is, unless none of it is running.
    pub fn innermost_frame(&self) -> Option<Frame> {
        let mut frame = None;
        self.engine.walk_stack(self, &mut |call| {
            frame = (!call.source.is_hidden).then(|| call.into());
            if frame.is_some() { Break(()) } else { Continue(()) }
        });
        frame
    }

    /// Up to its first `await`, an async function is two calls: its body, and the one that starts that. Here it is one.
    fn walk_calls(&self, mut visit: impl FnMut(ActiveCall) -> ControlFlow<()>) {
        let mut async_body = None;
        self.engine.walk_stack(self, &mut |call| {
            let FunctionInfo { kind, coroutine, span, .. } = *call.function;
            let (is_body, which) =
                (kind == FunctionKind::Resumable, (Rc::as_ptr(call.source), span));
            let is_starter = async_body == Some(which) && !is_body;
            async_body = (is_body && coroutine == Some(Coroutine::Async)).then_some(which);
            if is_starter { Continue(()) } else { visit(call) }
        });
    }
}

impl ActiveCall<'_> {
    fn is_of(&self, ScriptCode { info, source, .. }: &ScriptCode) -> bool {
        Rc::ptr_eq(self.source, source)
            && self.function.span == info.span
            && self.function.name == info.name
    }
}

impl From<ActiveCall<'_>> for Frame {
    fn from(ActiveCall { function, source, span, .. }: ActiveCall) -> Frame {
        let is_top_level = function.kind == FunctionKind::TopLevel;
        let function = if is_top_level { Text::default() } else { function.name.clone() };
        Frame { function, source: source.clone(), span }
    }
}

/// As in `name (file.js:3:7)`.
impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let (line, column) = self.source.line_and_column(self.span.start);
        let place = format_args!("{}:{line}:{column}", self.source.name);
        if self.function.is_empty() {
            write!(f, "{place}")
        } else {
            write!(f, "{} ({place})", self.function)
        }
    }
}
