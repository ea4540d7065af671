//! Derived constructors. Their `this` has a dead zone, like a `let`, which `super(…)` ends.

use nanojs_ir::operation::ErrorKind;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::tree::{Core, Form};

use super::{Code, In, Out, Pass};

impl Pass<'_> {
    pub(super) fn bind_this(&mut self, instance: In, node: In, code: Code) -> Out {
        let instance = self.node(instance);
        let body = self.tree[self.owner().body].core();
        let surely_runs = matches!(body, Some(Core::Block(steps)) if steps.contains(&node));
        let is_first = surely_runs && self.owner().this.is_none();
        self.owner().may_lack_this &= !surely_runs;
        let this = self.this_variable(code);
        if is_first {
            return code.write(this, instance);
        }
        let mut steps = Vec::new();
        let instance = code.hold("instance", instance, &mut steps);
        let bind = code.write(this, code.read(instance));
        let twice = code.fail(ErrorKind::Reference, "Super constructor may only be called once");
        code.after(steps, code.choose(code.is(this, code.hole()), bind, twice))
    }

    /// The caller has no `this` to fall back on, so the constructor picks its own result.
    pub(super) fn derived_result(&mut self, body: Out, code: Code) -> Out {
        let last = match self.out.form(body).core() {
            Some(Core::Block(steps)) => steps.last().copied(),
            _ => None,
        };
        if last.is_some_and(|last| code.is_nothing(last)) {
            return code.flat_block([body, self.this(code)]);
        }
        // A `return` may have come before `super(…)`.
        self.owner().may_lack_this = true;
        let mut steps = Vec::new();
        let result = code.hold("result", body, &mut steps);
        let complaint = "Derived constructors may only return object or undefined";
        let complaint = code.fail(ErrorKind::Type, complaint);
        let other = code.choose(code.is_undefined(result), self.this(code), complaint);
        let is_object = code.apply(Primitive::IsObject, [code.read(result)]);
        code.after(steps, code.choose(is_object, code.read(result), other))
    }
}
