//! `await`, `yield` and `yield*`. Each is a bare suspension, and then a look at why the body goes
//! on: with a value, to throw it, or to return it. That return is a jump like any other, so it runs
//! `finally` blocks.

use nanojs_ir::operation::{ErrorKind, Resumption, Suspension};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{Coroutine, VariableId};
use nanojs_ir::tree::{Catches, Core};

use super::cleanup::Jump;
use super::{Code, Out, Pass};

pub fn await_value(value: Out, code: Code) -> Out {
    let mut steps = Vec::new();
    let sent = code.hold("sent", code.add(Core::Suspend(Suspension::Await, value)), &mut steps);
    let mode = code.apply(Primitive::ResumeMode, []);
    let is_rejected = code.apply(Primitive::StrictEq, [mode, resumption(Resumption::Throw, code)]);
    steps.push(code.when(is_rejected, code.apply(Primitive::Throw, [code.read(sent)])));
    code.after(steps, code.read(sent))
}

impl Pass<'_> {
    // ANCHOR: yield
    pub(super) fn yield_value(&mut self, value: Out, code: Code) -> Out {
        let mut steps = Vec::new();
        let suspend = code.add(Core::Suspend(Suspension::Yield, self.settled(value, code)));
        let sent = code.hold("sent", suspend, &mut steps);
        let mode = code.hold("mode", code.apply(Primitive::ResumeMode, []), &mut steps);
        let throw = code.apply(Primitive::Throw, [code.read(sent)]);
        steps.push(code.when(is_mode(mode, Resumption::Throw, code), throw));
        let leave = self.jump(Jump::Return, self.settled(code.read(sent), code), code);
        steps.push(code.when(is_mode(mode, Resumption::Return, code), leave));
        code.after(steps, code.read(sent))
    }
    // ANCHOR_END: yield

    /// Passes each resumption on to the inner iterator, as a call of its `next`, `throw` or
    /// `return`.
    pub(super) fn yield_each(&mut self, iterable: Out, code: Code) -> Out {
        let start =
            if self.is_async() { Primitive::GetAsyncIterator } else { Primitive::GetIterator };
        let mut setup = Vec::new();
        let iterator = code.hold("iterator", code.apply(start, [iterable]), &mut setup);
        let next = code.hold("next", code.field(iterator, "next"), &mut setup);
        let sent = code.hold("sent", code.undefined(), &mut setup);
        let mode = code.hold("mode", resumption(Resumption::Next, code), &mut setup);
        let (mut turn, done) = (Vec::new(), code.new_label("done"));

        let other = self.other_method(iterator, mode, sent, code);
        let method = code.choose(is_mode(mode, Resumption::Next, code), code.read(next), other);
        let result = self.settled(
            code.apply(Primitive::Delegate, [method, code.read(iterator), code.read(sent)]),
            code,
        );
        let result = check_result(result, code, &mut turn);
        let leave = self.jump(Jump::Return, code.field(result, "value"), code);
        let finish = code.exit(done, code.field(result, "value"));
        let finish = code.choose(is_mode(mode, Resumption::Return, code), leave, finish);
        turn.push(code.when(code.field(result, "done"), finish));

        let suspend = match self.is_async() {
            true => Core::Suspend(Suspension::Yield, code.field(result, "value")),
            false => Core::Suspend(Suspension::YieldResult, code.read(result)),
        };
        turn.push(code.write(sent, code.add(suspend)));
        turn.push(code.write(mode, code.apply(Primitive::ResumeMode, [])));
        if self.is_async() {
            turn.push(
                code.when(is_mode(mode, Resumption::Return, code), await_return(mode, sent, code)),
            );
        }
        code.after(setup, code.label(done, code.add(Core::Loop(code.block(turn)))))
    }

    /// The inner iterator's `throw` or `return`, which it need not have.
    fn other_method(
        &mut self,
        iterator: VariableId,
        mode: VariableId,
        sent: VariableId,
        code: Code,
    ) -> Out {
        let is_throw = || is_mode(mode, Resumption::Throw, code);
        let mut steps = Vec::new();
        let method =
            code.choose(is_throw(), code.field(iterator, "throw"), code.field(iterator, "return"));
        let method = code.hold("method", method, &mut steps);
        let complaint =
            code.fail(ErrorKind::Type, "The iterator does not provide a 'throw' method");
        let refuse = code.block([call_return(iterator, self.is_async(), code), complaint]);
        let leave = self.jump(Jump::Return, self.settled(code.read(sent), code), code);
        let is_missing = code.apply(Primitive::IsNullish, [code.read(method)]);
        steps.push(code.when(is_missing, code.choose(is_throw(), refuse, leave)));
        code.after(steps, code.read(method))
    }

    /// An async generator awaits what a plain one takes as it is.
    fn settled(&self, value: Out, code: Code) -> Out {
        if self.is_async() { await_value(value, code) } else { value }
    }

    fn is_async(&self) -> bool {
        self.function.coroutine == Some(Coroutine::AsyncGenerator)
    }
}

/// The value of a `return` is awaited first, and if that fails the resumption becomes a `throw`.
fn await_return(mode: VariableId, sent: VariableId, code: Code) -> Out {
    let variable = code.temporary("error");
    let become_throw = code.write(mode, resumption(Resumption::Throw, code));
    code.add(Core::Try {
        body: code.write(sent, await_value(code.read(sent), code)),
        catches: Catches::Exceptions,
        variable,
        handler: code.block([code.write(sent, code.read(variable)), become_throw]),
    })
}

/// Closes an iterator.
pub fn call_return(iterator: VariableId, is_async: bool, code: Code) -> Out {
    let (mut steps, mut close) = (Vec::new(), Vec::new());
    let method = code.hold("method", code.field(iterator, "return"), &mut steps);
    let result = code.call(code.read(method), code.read(iterator), []);
    check_result(if is_async { await_value(result, code) } else { result }, code, &mut close);
    let is_missing = code.apply(Primitive::IsNullish, [code.read(method)]);
    code.after(steps, code.when(code.not(is_missing), code.block(close)))
}

/// Keeps what an iterator's method has given, which must be an object.
pub fn check_result(result: Out, code: Code, steps: &mut Vec<Out>) -> VariableId {
    let result = code.hold("result", result, steps);
    let is_object = code.apply(Primitive::IsObject, [code.read(result)]);
    steps.push(
        code.when(
            code.not(is_object),
            code.fail(ErrorKind::Type, "Iterator result is not an object"),
        ),
    );
    result
}

fn is_mode(mode: VariableId, expected: Resumption, code: Code) -> Out {
    code.is(mode, resumption(expected, code))
}

fn resumption(resumption: Resumption, code: Code) -> Out {
    code.int(resumption as usize)
}
