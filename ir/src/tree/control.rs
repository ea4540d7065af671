//! The family of loops, `switch`, `finally`, `yield` and `await`. `desugar-control` removes it.
//!
//! It has no `break` or `continue`: `resolve` binds those as it binds any name, to a core `Label`.

use super::{Form, Node, Printer, Verifier};
use crate::ast::ForEachKind;
use crate::script::VariableId;

// ANCHOR: family
#[derive(Clone, Debug)]
pub enum Control<N> {
    /// A `while`, or a `for` after its initialiser.
    For {
        copies: Copies,
        test: Option<N>,
        body: N,
        update: Option<N>,
    },
    DoWhile {
        body: N,
        test: N,
    },
    /// It declares the variable afresh for each turn of the body.
    ForEach {
        kind: ForEachKind,
        subject: N,
        variable: VariableId,
        body: N,
    },
    Switch {
        subject: N,
        cases: Vec<Case<N>>,
    },
    Finally {
        body: N,
        finalizer: N,
    },
    /// Has the body's value. If anything leaves the body early, the iteration is closed.
    Closing {
        iteration: N,
        /// How many steps it has taken, and what the last one gave.
        count: usize,
        last: N,
        body: N,
    },
    Yield(N),
    YieldEach(N),
    Await(N),
}

/// The `let` variables of a `for` loop that closures capture: each turn has its own.
#[derive(Clone, Debug, Default)]
pub struct Copies {
    pub variables: Vec<VariableId>,
    /// Only the body captures them, and only the head changes them.
    pub are_constant_in_body: bool,
}
// ANCHOR_END: family

#[derive(Clone, Copy, Debug)]
pub struct Case<N> {
    /// `None` for `default`.
    pub test: Option<N>,
    pub body: N,
}

impl<N: Copy> Control<N> {
    pub fn map<M>(&self, mut f: impl FnMut(N) -> M) -> Control<M> {
        match *self {
            Control::For { ref copies, test, body, update } => Control::For {
                copies: copies.clone(),
                test: test.map(&mut f),
                body: f(body),
                update: update.map(&mut f),
            },
            Control::DoWhile { body, test } => Control::DoWhile { body: f(body), test: f(test) },
            Control::ForEach { kind, subject, variable, body } => {
                Control::ForEach { kind, subject: f(subject), variable, body: f(body) }
            }
            Control::Switch { subject, ref cases } => {
                let subject = f(subject);
                let case =
                    |case: &Case<N>| Case { test: case.test.map(&mut f), body: f(case.body) };
                Control::Switch { subject, cases: cases.iter().map(case).collect() }
            }
            Control::Finally { body, finalizer } => {
                Control::Finally { body: f(body), finalizer: f(finalizer) }
            }
            Control::Closing { iteration, count, last, body } => {
                Control::Closing { iteration: f(iteration), count, last: f(last), body: f(body) }
            }
            Control::Yield(value) => Control::Yield(f(value)),
            Control::YieldEach(iterable) => Control::YieldEach(f(iterable)),
            Control::Await(value) => Control::Await(f(value)),
        }
    }
}

impl<F: Form> Control<Node<F>> {
    pub fn verify(&self, check: &mut Verifier<F>) {
        check.scope(|check| {
            if let Control::ForEach { variable, .. } = *self {
                check.bind(variable);
            }
            self.map(|child| check.node(child));
        });
    }

    pub fn is_tight(&self) -> bool {
        false
    }

    pub fn print(&self, out: &mut Printer<F>) {
        match *self {
            Control::For { ref copies, test, body, update } => {
                print_for_head(out, copies, test, update);
                out.text(" ").braced(body)
            }
            Control::DoWhile { body, test } => {
                out.text("do ").braced(body).text(" while ").node(test)
            }
            Control::ForEach { kind, subject, variable, body } => {
                let (keyword, word) = match kind {
                    ForEachKind::In => ("for ", " in "),
                    ForEachKind::Of => ("for ", " of "),
                    ForEachKind::AwaitOf => ("for await ", " of "),
                };
                out.text(keyword).variable(variable).text(word).node(subject).text(" ").braced(body)
            }
            Control::Switch { subject, ref cases } => {
                out.text("switch ").node(subject).text(" ").lines(cases, |out, case| {
                    match case.test {
                        Some(test) => out.text("case ").node(test).text(" ").braced(case.body),
                        None => out.text("default ").braced(case.body),
                    }
                })
            }
            Control::Finally { body, finalizer } => {
                out.text("try ").braced(body).text(" finally ").braced(finalizer)
            }
            Control::Closing { iteration, count, last, body } => out
                .text("closing ")
                .node(iteration)
                .text(format!(", {count}, "))
                .node(last)
                .text(" ")
                .braced(body),
            Control::Yield(value) => out.text("yield ").operand(value),
            Control::YieldEach(iterable) => out.text("yield* ").operand(iterable),
            Control::Await(value) => out.text("await ").operand(value),
        };
    }
}

fn print_for_head<F: Form>(
    out: &mut Printer<F>,
    copies: &Copies,
    test: Option<Node<F>>,
    update: Option<Node<F>>,
) {
    match test {
        Some(test) => out.text("while ").node(test),
        None => out.text("while true"),
    };
    if let Some(update) = update {
        out.text("; then ").node(update);
    }
    if !copies.variables.is_empty() {
        out.text("; with fresh ").commas(&copies.variables, |out, &it| out.variable(it));
    }
}
