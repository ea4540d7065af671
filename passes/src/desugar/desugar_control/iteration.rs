//! `for-in`, `for-of` and `for await`.
//!
//!     for (x of xs) body   =>   let iteration = iterate(xs)
//!                               let count = 0
//!                               closing iteration {
//!                                 'done: { loop {
//!                                   let x = step(iteration, count)
//!                                   if x === hole { exit 'done }
//!                                   count = increment(count)
//!                                   body
//!                                 } }
//!                               }

use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{LabelId, VariableId};
use nanojs_ir::tree::{Catches, Core};

use super::coroutines::{await_value, call_return, check_result};
use super::{Code, In, Out, Pass};

impl Pass<'_> {
    pub(super) fn for_in(
        &mut self,
        subject: Out,
        key: VariableId,
        body: In,
        done: LabelId,
        code: Code,
    ) -> Out {
        let mut setup = Vec::new();
        let keys = code.hold("keys", code.apply(Primitive::Enumerate, [subject]), &mut setup);
        let turn = vec![
            code.bind(key, code.apply(Primitive::NextKey, [code.read(keys)])),
            code.when(code.is(key, code.hole()), code.leave(done)),
        ];
        code.after(setup, code.add(Core::Loop(code.after(turn, self.node(body)))))
    }

    // ANCHOR: for_of
    pub(super) fn for_of(&mut self, subject: Out, item: VariableId, body: In, code: Code) -> Out {
        let mut setup = Vec::new();
        let iteration =
            code.hold("iteration", code.apply(Primitive::Iterate, [subject]), &mut setup);
        let (count, done) = (code.hold("count", code.int(0), &mut setup), code.new_label("done"));
        let turn = vec![
            code.bind(item, code.apply(Primitive::Step, [code.read(iteration), code.read(count)])),
            code.when(code.is(item, code.hole()), code.leave(done)),
            code.write(count, code.apply(Primitive::Increment, [code.read(count)])),
        ];
        let state = || [code.read(iteration), code.read(count), code.undefined()];
        let body = self.closing(state, code, body);
        code.after(setup, code.label(done, code.add(Core::Loop(code.after(turn, body)))))
    }
    // ANCHOR_END: for_of

    /// `state` gives the operands of `close`.
    pub(super) fn closing(&mut self, state: impl Fn() -> [Out; 3], code: Code, body: In) -> Out {
        let on_unwind = |unwinding| {
            let [iteration, count, last] = state();
            code.apply(Primitive::CloseOnUnwind, [iteration, count, last, code.read(unwinding)])
        };
        let on_jump = || code.apply(Primitive::Close, state());
        self.on_early_end(code, |this| this.node(body), on_unwind, on_jump)
    }

    /// It awaits between the calls that `step` and `close` would make, so it makes them itself.
    pub(super) fn for_await(
        &mut self,
        subject: Out,
        item: VariableId,
        body: In,
        code: Code,
    ) -> Out {
        let mut setup = Vec::new();
        let iterator =
            code.hold("iterator", code.apply(Primitive::GetAsyncIterator, [subject]), &mut setup);
        let next = code.hold("next", code.field(iterator, "next"), &mut setup);
        let (mut turn, done) = (Vec::new(), code.new_label("done"));
        let result = await_value(code.call(code.read(next), code.read(iterator), []), code);
        let result = check_result(result, code, &mut turn);
        turn.push(code.when(code.field(result, "done"), code.leave(done)));
        turn.push(code.bind(item, code.field(result, "value")));

        let close = || call_return(iterator, true, code);
        let close_quietly = |_| {
            let (variable, handler) = (code.temporary("_"), code.undefined());
            code.add(Core::Try { body: close(), catches: Catches::Exceptions, variable, handler })
        };
        let body = self.on_early_end(code, |this| this.node(body), close_quietly, close);
        code.after(setup, code.label(done, code.add(Core::Loop(code.after(turn, body)))))
    }
}
