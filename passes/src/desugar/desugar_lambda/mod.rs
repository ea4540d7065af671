//! `desugar-lambda`: functions, methods, arrows and lambdas all become one primitive kind of
//! function.
//!
//!     function f(xs) {                    fn f(xs, this) {
//!       if (!xs) return 0;                  'return: {
//!       return xs.map(x => this.g(x));  =>    if !xs { exit 'return with 0 }
//!     }                                       xs.map(fn(x) { this.g(x) })
//!                                           }
//!                                         }
//!
//! `this`, `new.target` and `arguments` become plain variables. An arrow or a lambda simply
//! declares none of its own, and so captures them. `return` becomes an exit, and a function's
//! result is the value of its body.

mod derived;
mod frame;
mod jumps;

use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{Coroutine, FunctionId, FunctionInfo, FunctionKind, Input, VariableId};
use nanojs_ir::tree::{
    Core, Definition, Functions, Lambda, Nested, Node, Program, Structured, Tree,
};
use rustc_hash::{FxHashMap, FxHashSet};

use self::frame::Frame;
use self::jumps::{Open, Target};
use crate::support::code::Output;

type In = Node<Structured>;
type Out = Node<Nested>;
type Code<'o> = crate::support::code::Code<'o, Nested>;

pub fn run(input: Program<Structured>) -> Program<Nested> {
    let far_targets = jumps::far_targets(&input);
    let out = Output::new(input.script);
    let (frames, open, tokens) = Default::default();
    let root =
        Pass { tree: &input.tree, out: &out, frames, open, tokens, far_targets }.node(input.root);
    out.finish(root)
}

struct Pass<'a> {
    tree: &'a Tree<Structured>,
    out: &'a Output<Nested>,
    /// The functions around this point, innermost last.
    frames: Vec<Frame>,
    /// The labels and function bodies around this point.
    open: FxHashMap<Target, Open>,
    /// The tokens of those that have one, innermost last.
    tokens: Vec<VariableId>,
    /// What a jump from inside a lambda leaves.
    far_targets: FxHashSet<Target>,
}

impl Pass<'_> {
    // ANCHOR: node
    fn node(&mut self, node: In) -> Out {
        let (tree, code) = (self.tree, self.out.at(self.tree.span(node)));
        match tree[node] {
            Structured::Functions(ref form) => match *form {
                Functions::Define(ref function) => self.function(function, code),
                Functions::Coroutine(body) => self.coroutine(body, code),
                Functions::Return(value) => self.jump(self.return_target(), value, code),
                Functions::Result(value) => self.jump(self.result_target(), value, code),
                Functions::This => self.this(code),
                Functions::NewTarget => code.read(self.owner().input(Input::NewTarget, code)),
                Functions::Callee => code.read(self.owner().input(Input::Callee, code)),
                Functions::BindThis(instance) => self.bind_this(instance, node, code),
            },
            Structured::Core(Core::Label(label, body)) => {
                self.target(Target::Label(label), code, |this| this.node(body))
            }
            Structured::Core(Core::Exit(label, value)) => {
                self.jump(Target::Label(label), value, code)
            }
            Structured::Core(Core::Suspend(why, value)) => self.suspend(why, value, code),
            Structured::Core(Core::Block(ref body)) => {
                code.flat_block(body.iter().map(|&step| self.node(step)))
            }
            Structured::Core(ref form) => code.add(form.map(|child| self.node(child))),
        }
    }

    fn function(&mut self, function: &Definition<In>, code: Code) -> Out {
        let info = self.out.script().functions[function.id].clone();
        self.frames.push(Frame::new(function.id, info.kind, function.body, &function.signature));
        let mut body = self.body(function.body, code);
        if info.kind == FunctionKind::DerivedConstructor {
            body = self.derived_result(body, code);
        }
        let mut frame = self.frames.pop().expect("it was pushed above");
        let body = code.after(frame.prologue(&info, &function.signature, code), body);
        lambda(function.id, frame.inputs, body, code)
    }
    // ANCHOR_END: node

    // ANCHOR: coroutine
    /// The part that can suspend is a function of its own, and the runtime calls it for each step.
    fn coroutine(&mut self, body: In, code: Code) -> Out {
        let info = self.out.script().functions[self.current().id].clone();
        let (kind, coroutine) = (FunctionKind::Resumable, info.coroutine);
        let id = self.out.function(FunctionInfo { kind, length: 0, result: None, ..info });
        self.frames.push(Frame::new(id, kind, body, &Default::default()));
        let body = lambda(id, Vec::new(), self.body(body, code), code);
        self.frames.pop();
        let make = match coroutine.expect("only a coroutine has such a part") {
            Coroutine::Async => return code.apply(Primitive::RunAsync, [body]),
            Coroutine::Generator => Primitive::MakeGenerator,
            Coroutine::AsyncGenerator => Primitive::MakeAsyncGenerator,
        };
        code.apply(make, [code.read(self.owner().input(Input::Callee, code)), body])
    }
    // ANCHOR_END: coroutine

    fn body(&mut self, body: In, code: Code) -> Out {
        self.target(Target::Body(body), code, |this| match this.ends_in_return(body) {
            true => this.result_of(body),
            false => this.then_undefined(body),
        })
    }

    // ANCHOR: result_of
    /// The last statement of a body, as an expression whose value is the result.
    fn result_of(&mut self, node: In) -> Out {
        let (tree, code) = (self.tree, self.out.at(self.tree.span(node)));
        match (self.returned(node), &tree[node]) {
            (Some(value), _) => self.node(value),
            (None, &Structured::Core(Core::If { test, then, otherwise })) => {
                code.choose(self.node(test), self.result_of(then), self.result_of(otherwise))
            }
            (None, Structured::Core(Core::Block(body))) if !body.is_empty() => {
                let steps = body[..body.len() - 1].iter().map(|&step| self.node(step)).collect();
                code.after(steps, self.result_of(body[body.len() - 1]))
            }
            (None, _) => self.then_undefined(node),
        }
    }
    // ANCHOR_END: result_of

    /// Whether [`Self::result_of`] would find a `return` to drop.
    fn ends_in_return(&self, node: In) -> bool {
        match self.tree[node] {
            Structured::Core(Core::If { then, otherwise, .. }) => {
                self.ends_in_return(then) || self.ends_in_return(otherwise)
            }
            Structured::Core(Core::Block(ref body)) => {
                body.last().is_some_and(|&it| self.ends_in_return(it))
            }
            _ => self.returned(node).is_some(),
        }
    }

    /// The value, if the node leaves the innermost function with one.
    fn returned(&self, node: In) -> Option<In> {
        match self.tree[node] {
            Structured::Functions(Functions::Result(value)) => Some(value),
            Structured::Functions(Functions::Return(value))
                if self.current().kind != FunctionKind::Lambda =>
            {
                Some(value)
            }
            _ => None,
        }
    }

    fn then_undefined(&mut self, statement: In) -> Out {
        let code = self.out.at(self.tree.span(statement));
        let statement = self.node(statement);
        if code.is_nothing(statement) {
            return code.undefined();
        }
        code.flat_block([statement, code.undefined()])
    }
}

fn lambda(id: FunctionId, inputs: Vec<(Input, VariableId)>, body: Out, code: Code) -> Out {
    code.add(Nested::Lambda(Lambda { id, inputs, body }))
}
