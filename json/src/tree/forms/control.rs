//! The forms of loops, jumps, cleanups, coroutines and the values of statements.

use nanojs_ir::tree::*;

use crate::operations::Entry;
use crate::term::{ToTerm, forms};
use crate::tree::function::{Leaving, Sugared};
use crate::tree::writer::Writer;

pub fn document(entries: &mut Vec<Entry>) {
    let tables = [
        Jumps::document,
        Iterations::document,
        Using::document,
        Completion::document,
        Switch::document,
        Case::document,
        Delegation::document,
        ForEach::document,
        Closing::document,
        Suspensions::document,
        Loops::document,
        Finally::document,
        Guarded::document,
        Resumable::document,
        Functions::document,
    ];
    tables.iter().for_each(|add| add(entries));
}

forms! { Writer<'_>;
    Jumps {
        /// A statement with a label of the source.
        (Jumps::Labelled { name, body, gives_value }) => "labelled" {name, gives_value} [body];
        /// `break name`. The name may be null.
        (Jumps::Break(name)) => "break" {name} [];
        /// `continue name`. The name may be null.
        (Jumps::Continue(name)) => "continue" {name} [];
        /// `return : name value`
        (Jumps::ReturnTo(name, value)) => "return_to" {name} [value];
        /// A `return` in a lambda that leaves an async generator, which is to await the value.
        (Jumps::ReturnAwaited(value)) => "return_awaited" {} [value];
    }

    Iterations {
        /// A `for (let …)`, of whose variables each iteration has its own.
        (Iterations { variables, body }) => "iterations" {variables} [body];
    }

    Using {
        /// The value of a `using` declaration, which is disposed of when the block is left.
        (Using { value, is_async }) => "using" {is_async} [value];
    }

    Completion {
        /// A function's body, whose result is the last value that a statement in it gave.
        (Completion::Body(body)) => "last_value" {} [body];
        /// An expression statement, which gives its value.
        (Completion::Expression(value)) => "give" {} [value];
        /// A statement that gives undefined unless a part of it gives a value.
        (Completion::Compound(statement)) => "afresh" {} [statement];
        /// A label for `return : label value`. An exit to it gives its value.
        (Completion::Labelled(label, body)) => "give_label" {label} [body];
    }

    Switch {
        /// Runs from the first case that matches.
        (Switch { subject, cases }) => "switch_on" {} [subject, cases...];
    }

    Case {
        /// Without a test, it is `default`.
        (Case { test, body }) => "case" {} [test?, body];
    }

    Delegation {
        /// `yield* iterable`
        (Delegation { iterable, in_async_generator }) => "yield_each" {in_async_generator} [iterable];
    }

    ForEach {
        /// A loop whose `kind` is `in`, `of` or `await_of`. Each iteration has a fresh variable.
        (ForEach { kind, subject, variable, body }) => "for_each" {kind, variable} [subject, body];
    }

    Closing {
        /// If anything leaves the body early, it closes the iteration, which has taken `count` steps.
        (Closing { iteration, count, last, body }) => "closing" {count} [iteration, last, body];
    }

    Suspensions {
        /// `yield value`
        (Suspensions::Yield { value, in_async_generator }) => "yield" {in_async_generator} [value];
        /// `await value`
        (Suspensions::Await(value)) => "await" {} [value];
    }

    Loops {
        /// A `while`, or a `for` after its initialiser. Each iteration has its own copy of the `fresh` variables.
        (Loops::For { copies, test, body, update }) => "while" {fresh, constant_in_body} [test?, body, update?]
            where fresh = &copies.variables, constant_in_body = copies.are_constant_in_body;
        /// `do body while (test)`
        (Loops::DoWhile { body, test }) => "do_while" {} [body, test];
    }

    Finally {
        /// `try body finally finalizer`
        (Finally { body, finalizer }) => "finally" {} [body, finalizer];
    }

    Guarded {
        /// Cleans up only if the body does not reach its end. In `on_unwind`, the variable has what is unwinding.
        (Guarded { body, unwinding: variable, on_unwind, on_jump }) => "guarded" {variable} [body, on_unwind, on_jump];
    }

    Resumable {
        /// The part of a generator or an async function that can suspend. It gives the generator or the promise.
        (Resumable(body)) => "coroutine" {} [body];
    }

    Functions {
        /// Leaves the innermost function that is not a lambda.
        (Functions::Return(value)) => "return_value" {} [value];
        /// Leaves the innermost function, even a lambda.
        (Functions::Result(value)) => "result" {} [value];
        else Functions::Define(function) => Sugared(function, Leaving::ByReturn);
    }
}
