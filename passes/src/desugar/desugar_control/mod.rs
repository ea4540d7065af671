//! `desugar-control`: all control becomes one endless loop, labelled exits, and `try` with a
//! handler.
//!
//!     while (c) body      =>   'done: { loop { if c { body } else { exit 'done } } }
//!     switch (x) {        =>   'break: {
//!       case 1: a; break;        if x === 1 { a; exit 'break }
//!       default: b;              b
//!     }                        }
//!     await p             =>   let sent = suspend await p
//!                              if resume_mode() === 1 { throw(sent) }
//!
//! A jump may have `finally` blocks to run and iterators to close on its way: see `cleanup`.

mod cleanup;
mod coroutines;
mod iteration;
mod loops;
mod switch;

use nanojs_ir::ast::ForEachKind;
use nanojs_ir::script::{Coroutine, FunctionInfo, FunctionKind, LabelId, VariableId};
use nanojs_ir::tree::{
    Control, Core, Definition, Functions, Node, Program, Structured, Sugarless, Tree,
};
use rustc_hash::FxHashMap;

use self::cleanup::{Jump, Region};
use crate::support::code::Output;

type In = Node<Sugarless>;
type Out = Node<Structured>;
type Code<'o> = crate::support::code::Code<'o, Structured>;

pub fn run(input: Program<Sugarless>) -> Program<Structured> {
    let out = Output::new(input.script);
    let (function, copies) = Default::default();
    let root = Pass { tree: &input.tree, out: &out, function, copies }.node(input.root);
    out.finish(root)
}

struct Pass<'a> {
    tree: &'a Tree<Sugarless>,
    out: &'a Output<Structured>,
    function: Function,
    /// For a loop variable, the copy that this turn of the loop uses.
    copies: FxHashMap<VariableId, VariableId>,
}

/// The function that is being read.
#[derive(Default)]
struct Function {
    is_lambda: bool,
    coroutine: Option<Coroutine>,
    /// Its labels around this point, innermost last.
    labels: Vec<LabelId>,
    /// Its regions around this point, innermost last.
    regions: Vec<Region>,
}

impl Pass<'_> {
    // ANCHOR: node
    fn node(&mut self, node: In) -> Out {
        let (tree, code) = (self.tree, self.out.at(self.tree.span(node)));
        match tree[node] {
            Sugarless::Control(ref form) => self.control(form, None, code),
            Sugarless::Core(Core::Label(label, body)) => self.labelled(label, body, code),
            Sugarless::Core(Core::Exit(label, value)) => {
                self.jump_with(Jump::Exit(label), value, code)
            }
            Sugarless::Functions(Functions::Return(value)) => {
                self.jump_with(Jump::Return, value, code)
            }
            Sugarless::Functions(Functions::Result(value)) => {
                self.jump_with(Jump::Result, value, code)
            }
            Sugarless::Core(Core::Read(variable)) => code.read(self.current(variable)),
            Sugarless::Core(Core::Write(variable, value)) => {
                code.write(self.current(variable), self.node(value))
            }
            Sugarless::Functions(Functions::Define(ref function)) => self.function(function, code),
            Sugarless::Core(Core::Block(ref body)) => {
                code.flat_block(body.iter().map(|&it| self.node(it)))
            }
            Sugarless::Core(ref form) => code.add(form.map(|child| self.node(child))),
            Sugarless::Functions(ref form) => code.add(form.map(|child| self.node(child))),
        }
    }

    /// `end` is a label right around the form, which it may use for its own end.
    fn control(&mut self, form: &Control<In>, end: Option<LabelId>, code: Code) -> Out {
        match *form {
            Control::For { ref copies, test, body, update } => {
                until(end, code, |done| self.for_loop(copies, test, body, update, done, code))
            }
            Control::DoWhile { body, test } => {
                until(end, code, |done| self.do_while(body, test, done, code))
            }
            Control::ForEach { kind, subject, variable, body } => {
                let subject = self.node(subject);
                match kind {
                    ForEachKind::In => {
                        until(end, code, |done| self.for_in(subject, variable, body, done, code))
                    }
                    ForEachKind::Of => self.for_of(subject, variable, body, code),
                    ForEachKind::AwaitOf => self.for_await(subject, variable, body, code),
                }
            }
            Control::Switch { subject, ref cases } => self.switch(subject, cases, end, code),
            Control::Finally { body, finalizer } => self.finally(body, finalizer, code),
            Control::Closing { iteration, count, last, body } => {
                let mut steps = Vec::new();
                let iteration = self.variable_for("iteration", iteration, code, &mut steps);
                let last = self.variable_for("last", last, code, &mut steps);
                let state = || [code.read(iteration), code.int(count), code.read(last)];
                code.after(steps, self.closing(state, code, body))
            }
            Control::Yield(value) => {
                let value = self.node(value);
                self.yield_value(value, code)
            }
            Control::YieldEach(iterable) => {
                let iterable = self.node(iterable);
                self.yield_each(iterable, code)
            }
            Control::Await(value) => coroutines::await_value(self.node(value), code),
        }
    }
    // ANCHOR_END: node

    /// No region reaches into a function.
    fn function(&mut self, function: &Definition<In>, code: Code) -> Out {
        let FunctionInfo { kind, coroutine, .. } = self.out.script().functions[function.id];
        let is_lambda = kind == FunctionKind::Lambda;
        let inner = Function { is_lambda, coroutine, ..Function::default() };
        let outer = std::mem::replace(&mut self.function, inner);
        let body = self.node(function.body);
        self.function = outer;
        code.add(Functions::define(function.id, function.signature.clone(), body))
    }

    fn labelled(&mut self, label: LabelId, body: In, code: Code) -> Out {
        self.function.labels.push(label);
        let body = match &self.tree[body] {
            Sugarless::Control(form) => self.control(form, Some(label), code),
            _ => self.node(body),
        };
        self.function.labels.pop();
        code.label(label, body)
    }

    fn jump_with(&mut self, jump: Jump, value: In, code: Code) -> Out {
        let value = self.node(value);
        self.jump(jump, value, code)
    }

    /// A variable that holds the value, as long as no other code runs.
    fn variable_for(
        &mut self,
        name: &str,
        value: In,
        code: Code,
        steps: &mut Vec<Out>,
    ) -> VariableId {
        match self.tree[value] {
            Sugarless::Core(Core::Read(variable)) => self.current(variable),
            _ => code.hold(name, self.node(value), steps),
        }
    }

    fn current(&self, variable: VariableId) -> VariableId {
        self.copies.get(&variable).copied().unwrap_or(variable)
    }
}

/// Gives `inside` a label for its end: the one that is there already, or a new one.
fn until(end: Option<LabelId>, code: Code, inside: impl FnOnce(LabelId) -> Out) -> Out {
    match end {
        Some(end) => inside(end),
        None => {
            let done = code.new_label("done");
            code.label(done, inside(done))
        }
    }
}
