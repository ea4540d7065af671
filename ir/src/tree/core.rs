//! The family that every tree IR has, and that `flatten` turns into blocks.

use super::{Children, Form, Key, Logical, Node, Printer};
use crate::operation::{Call, Constant, Operation, Suspension};
use crate::script::{LabelId, VariableId};

// ANCHOR: core
/// Every form has a value. Children run from left to right.
#[derive(Clone, Debug)]
pub enum Core<N> {
    Apply(Operation, Children<N>),
    /// Gets the method from the receiver, and calls it with the receiver as `this`.
    CallMethod {
        receiver: N,
        method: Key<N>,
        arguments: Vec<N>,
        call: Call,
    },
    /// Makes a fresh variable each time it runs. It stands directly in a `Block`, and the variable is in
    /// scope from after it to the end of that block. Its value is undefined.
    Let(VariableId, N),
    Read(VariableId),
    /// Its value is the value written.
    Write(VariableId, N),
    /// Its value is that of the last child; undefined if there is none.
    Block(Vec<N>),
    If {
        test: N,
        then: N,
        otherwise: N,
    },
    Logical(Logical, N, N),
    /// Repeats until something leaves it.
    Loop(N),
    /// Its value is that of its body, or that of an `Exit` to it.
    Label(LabelId, N),
    Exit(LabelId, N),
    /// Its value is that of the body, or of the handler.
    Try {
        body: N,
        catches: Catches,
        variable: VariableId,
        handler: N,
    },
    /// Hands a value out of a resumable function. Its own value is the one sent back.
    Suspend(Suspension, N),
}
// ANCHOR_END: core

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Catches {
    /// As JavaScript's `catch` does. See `Primitive::Caught`.
    Exceptions,
    /// Far jumps too, as `finally` must. See `Primitive::CaughtAnything`.
    Anything,
}

impl<N: Copy> Core<N> {
    /// The same form with other children, which `f` sees in the order in which they run.
    pub fn map<M>(&self, mut f: impl FnMut(N) -> M) -> Core<M> {
        match *self {
            Core::Apply(ref operation, ref operands) => {
                Core::Apply(operation.clone(), operands.iter().copied().map(f).collect())
            }
            Core::CallMethod { receiver, ref method, ref arguments, call } => Core::CallMethod {
                receiver: f(receiver),
                method: method.map(&mut f),
                arguments: arguments.iter().copied().map(f).collect(),
                call,
            },
            Core::Let(variable, value) => Core::Let(variable, f(value)),
            Core::Read(variable) => Core::Read(variable),
            Core::Write(variable, value) => Core::Write(variable, f(value)),
            Core::Block(ref body) => Core::Block(body.iter().copied().map(f).collect()),
            Core::If { test, then, otherwise } => {
                Core::If { test: f(test), then: f(then), otherwise: f(otherwise) }
            }
            Core::Logical(operator, left, right) => Core::Logical(operator, f(left), f(right)),
            Core::Loop(body) => Core::Loop(f(body)),
            Core::Label(label, body) => Core::Label(label, f(body)),
            Core::Exit(label, value) => Core::Exit(label, f(value)),
            Core::Try { body, catches, variable, handler } => {
                Core::Try { body: f(body), catches, variable, handler: f(handler) }
            }
            Core::Suspend(why, value) => Core::Suspend(why, f(value)),
        }
    }

    pub fn constant(&self) -> Option<&Constant> {
        match self {
            Core::Apply(Operation::Constant(constant), _) => Some(constant),
            _ => None,
        }
    }
}

impl<F: Form> Core<Node<F>> {
    pub fn print(&self, out: &mut Printer<F>) {
        match *self {
            Core::Apply(ref operation, ref operands) => out.operation(operation, operands),
            Core::CallMethod { receiver, ref method, ref arguments, .. } => {
                method.print_member(out.operand(receiver)).text("(").list(arguments).text(")")
            }
            Core::Let(variable, value) => {
                out.text("let ").variable(variable).text(" = ").node(value)
            }
            Core::Read(variable) => out.variable(variable),
            Core::Write(variable, value) => out.variable(variable).text(" = ").node(value),
            Core::Block(ref body) => out.block(body),
            Core::If { test, then, otherwise } => print_if(out, test, then, otherwise),
            Core::Logical(operator, left, right) => {
                out.operand(left).text(format_args!(" {} ", operator.symbol())).operand(right)
            }
            Core::Loop(body) => out.text("loop ").braced(body),
            Core::Label(label, body) => out.label(label).text(": ").braced(body),
            Core::Exit(label, value) if out.is_nothing(value) => out.text("exit ").label(label),
            Core::Exit(label, value) => out.text("exit ").label(label).text(" with ").node(value),
            Core::Try { body, catches, variable, handler } => {
                let keyword =
                    if catches == Catches::Exceptions { " catch " } else { " catch anything as " };
                out.text("try ")
                    .braced(body)
                    .text(keyword)
                    .variable(variable)
                    .text(" ")
                    .braced(handler)
            }
            Core::Suspend(why, value) => out.text(format_args!("suspend {why} ")).operand(value),
        };
    }
}

fn print_if<'p, 'a, F: Form>(
    out: &'p mut Printer<'a, F>,
    test: Node<F>,
    then: Node<F>,
    otherwise: Node<F>,
) -> &'p mut Printer<'a, F> {
    out.text("if ").node(test).text(" ");
    let is_leaf = |arm: Node<F>| {
        let core = out.tree()[arm].core();
        matches!(core, Some(Core::Read(_))) || core.and_then(Core::constant).is_some()
    };
    if is_leaf(then) && is_leaf(otherwise) {
        return out.text("{ ").node(then).text(" } else { ").node(otherwise).text(" }");
    }
    out.braced(then);
    match out.tree()[otherwise].core() {
        _ if out.is_nothing(otherwise) => out,
        Some(Core::If { .. }) => out.text(" else ").node(otherwise),
        _ => out.text(" else ").braced(otherwise),
    }
}
