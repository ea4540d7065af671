//! Where an instruction came from.

use std::rc::Rc;

use crate::Span;
use crate::script::FunctionName;

/// An instruction's place in the function that `flatten` made it for. Inlining and lowering keep it, so
/// that feedback and stack traces speak of the source.
#[derive(Clone, Debug)]
pub struct Site {
    pub frame: Rc<Frame>,
    /// Names the feedback of this site among that of its function.
    pub index: u32,
    pub span: Span,
    /// Whether its own function catches what is thrown here.
    pub is_in_try: bool,
    /// Whether the source has a tail call here, even if inlining has made it a plain one.
    pub is_tail_call: bool,
    /// It tests a speculation about the site's call, or is the call where those fail: nothing more is speculated of it.
    pub is_settled: bool,
}

/// A function, and the call that it was inlined at.
#[derive(Debug)]
pub struct Frame {
    pub function: FunctionName,
    pub caller: Option<Site>,
}

impl Site {
    /// A function's first site, which stands for the whole of it.
    pub fn of_function(function: FunctionName, span: Span) -> Site {
        let frame = Rc::new(Frame { function, caller: None });
        Site { frame, index: 0, span, is_in_try: false, is_tail_call: false, is_settled: false }
    }

    /// Whether both are one place of the source, in one inlined copy.
    pub fn is_same(&self, other: &Site) -> bool {
        Rc::ptr_eq(&self.frame, &other.frame) && self.index == other.index
    }

    /// This site, then the call that it was inlined at, and so on outwards.
    pub fn stack(&self) -> impl Iterator<Item = &Site> {
        std::iter::successors(Some(self), |site| site.frame.caller.as_ref())
    }
}
