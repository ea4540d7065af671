//! Writing code that talks to an iterator, or to whoever resumes a coroutine.

use nanojs_ir::operation::{ErrorKind, Resumption};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{Ir, Node, Suspensions};

use super::code::Code;

impl<L: Ir> Code<'_, L> {
    pub fn resumption(self, resumption: Resumption) -> Node {
        self.int(resumption as usize)
    }

    pub fn is_mode(self, mode: VariableId, expected: Resumption) -> Node {
        self.is(mode, self.resumption(expected))
    }

    /// Keeps what an iterator's method has given, which must be an object.
    pub fn hold_result(self, result: Node, steps: &mut Vec<Node>) -> VariableId {
        let result = self.hold("result", result, steps);
        let is_object = self.apply(Primitive::IsObject, [self.read(result)]);
        let complaint = self.fail(ErrorKind::Type, "Iterator result is not an object");
        steps.push(self.when(self.not(is_object), complaint));
        result
    }
}

impl<L: Ir> Code<'_, L>
where
    Suspensions: Into<L>,
{
    pub fn await_if(self, is_async: bool, value: Node) -> Node {
        if is_async { self.add(Suspensions::Await(value)) } else { value }
    }

    /// Closes an iterator.
    pub fn call_return(self, iterator: VariableId, is_async: bool) -> Node {
        let (mut steps, mut close) = (Vec::new(), Vec::new());
        let method = self.hold("method", self.field(iterator, "return"), &mut steps);
        let result = self.call(self.read(method), self.read(iterator), []);
        self.hold_result(self.await_if(is_async, result), &mut close);
        let is_missing = self.apply(Primitive::IsNullish, [self.read(method)]);
        self.after(steps, self.when(self.not(is_missing), self.block(close)))
    }
}
