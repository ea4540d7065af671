//! The forms that a filter meets: the core, closures, and what `desugar-lambda` removes.

use nanojs_ir::graph::Basic;
use nanojs_ir::operation::{CallKind, Constant, Suspension};
use nanojs_ir::script::FunctionName;
use nanojs_ir::tree::{Catches, Closure, Core, Implicit, Key, Node, Stored};

use crate::Json;
use crate::attribute::{Attribute, words};
use crate::constant::Literal;
use crate::effects::Effects;
use crate::operations::{Entry, Spelled, Spelling};
use crate::term::{Detail, Term, ToTerm, forms};
use crate::tree::writer::Writer;

pub fn document(entries: &mut Vec<Entry>) {
    let tables =
        [Constant::document, <Core as ToTerm<_>>::document, Closure::document, Implicit::document];
    tables.iter().for_each(|add| add(entries));
}

forms! { Writer<'_>;
    Core {
        /// `receiver.name(arguments)`. If it is `proper`, it takes no stack in tail position. `callee` is as in `call`.
        (Core::CallMethod { receiver, method: Key::Named(name), arguments, call }) =>
            "call_method" {name, proper, callee} [receiver, arguments...]
            where proper = call.kind == CallKind::Proper, callee = call.callee;
        /// `receiver[key](arguments)`
        (Core::CallMethod { receiver, method: Key::Computed(key), arguments, call }) =>
            "call_computed_method" {proper, callee} [receiver, key, arguments...]
            where proper = call.kind == CallKind::Proper, callee = call.callee;
        /// Makes a fresh variable each time it runs, and gives undefined. It stands directly in a `block`, and the
        /// variable is in scope from after it to the end of that.
        (Core::Let(variable, value)) => "let" {variable} [value];
        /// The variable's value.
        (Core::Read(variable)) => "read" {variable} [];
        /// Assigns to the variable, and gives the value.
        (Core::Write(variable, value)) => "write" {variable} [value];
        /// Gives the value of its last step, or undefined if it has none.
        (Core::Block(steps)) => "block" {} [steps...];
        /// Runs one arm, and gives its value.
        (Core::If { test, then, otherwise }) => "if" {} [test, then, otherwise];
        /// `&&`, `||` or `??`: it runs `right` only if `left` does not settle the result.
        (Core::Logical(operator, left, right)) => "logical" {operator} [left, right];
        /// Repeats its body until something leaves it.
        (Core::Loop(body)) => "loop" {} [body];
        /// Gives the value of its body, or of an `exit` to it.
        (Core::Label(label, body)) => "label" {label} [body];
        /// Leaves the `label` around it, which is in the same function.
        (Core::Exit(label, value)) => "exit" {label} [value];
        /// Gives the value of its body, or of the handler, in which the variable has what was caught. It `catches`
        /// `exceptions`, or `anything`, which includes non-local exits.
        (Core::Try { body, catches, variable, handler }) => "try" {variable, catches} [body, handler];
        else Core::Constant(constant) => constant;
        else Core::Apply(operation, operands) =>
            Applied(operation, Effects::of_basic(&Basic::from(operation.clone())), operands);
        else Core::Suspend(why, value) => suspension(why, value);
    }

    Closure {
        /// From `collect` to `propagate`: a closure of a function in the table, which may use the variables in scope here.
        (function) => "closure_of" {function} [];
    }

    Stored {
        else Stored(storage, operands) =>
            Applied(storage, Effects::of_basic(&Basic::Storage(storage.clone())), operands);
    }

    Implicit {
        /// Before `desugar-lambda`: the `this` of the innermost function that is no `arrow`, `lambda` or `resumable`.
        (Implicit::This) => "this" {} [];
        /// Likewise its `new.target`.
        (Implicit::NewTarget) => "new_target" {} [];
        /// Likewise its own closure.
        (Implicit::Callee) => "callee" {} [];
        /// Before `desugar-lambda`: gives a derived constructor its `this`, and has that value.
        (Implicit::BindThis(value)) => "bind_this" {} [value];
    }
}

/// An operation that graphs have too.
struct Applied<'a, O>(&'a O, Effects, &'a [Node]);

impl<O: Spelled> ToTerm<Writer<'_>> for Applied<'_, O> {
    fn term(&self, out: &mut Writer) -> Term {
        let Applied(operation, effects, operands) = *self;
        let spelling = operation.spell(out.handles);
        let operands = operands.iter().map(|operand| operand.term(out)).collect();
        Term { effects: Some(effects), ..Term::new(spelling, operands) }
    }
}

fn suspension<'a>(why: &'a Suspension, value: &'a Node) -> Applied<'a, Suspension> {
    let effects = Effects::of_level(nanojs_ir::primitive::Effect::Anything);
    Applied(why, effects, std::slice::from_ref(value))
}

impl ToTerm<Writer<'_>> for Constant {
    fn term(&self, out: &mut Writer) -> Term {
        Term::new(Spelling { name: "constant", attributes: self.write(out.handles) }, Vec::new())
    }

    fn document(entries: &mut Vec<Entry>) {
        let (attributes, meaning) = (vec!["kind", "value"], "A constant, as in a graph.".into());
        entries.push(Entry { name: "constant", attributes, operands: String::new(), meaning });
    }
}

words! {
    Catches { Exceptions = "exceptions", Anything = "anything" }
}

impl Detail<Writer<'_>> for Catches {
    fn detail(&self, out: &mut Writer) -> Json {
        self.write(out.handles)
    }
}

impl Detail<Writer<'_>> for FunctionName {
    fn detail(&self, out: &mut Writer) -> Json {
        self.write(out.handles)
    }
}
