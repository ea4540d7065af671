//! `completion`: the value of a lambda's body, or of `eval` code, becomes an explicit result.
//!
//!     lambda(n) { if (n) f(n); else 0 }   =>   lambda(n) { if n { result f(n) } else { result 0 } }
//!
//! Where the last statement to give a value cannot be told from the text, a variable keeps the
//! latest one:
//!
//!     lambda(xs) { for (x of xs) x }      =>   lambda(xs) {
//!                                                let value = undefined
//!                                                for x of xs { value = x }
//!                                                result value
//!                                              }
//!
//! A statement after which nothing can run gives the result at once, so that a call there is a tail
//! call.

use nanojs_ir::operation::{Constant, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{LabelId, VariableId};
use nanojs_ir::tree::{
    Case, Completed, Completion, Control, Core, Form, Functions, Node, Program, Resolved, Tree,
};

use crate::support::code::Output;

type In = Node<Resolved>;
type Out = Node<Completed>;

pub fn run(input: Program<Resolved>) -> Program<Completed> {
    let out = Output::new(input.script);
    let mut pass = Pass { tree: &input.tree, out: &out, value: None, last_labels: Vec::new() };
    let root = pass.node(input.root);
    out.finish(root)
}

struct Pass<'a> {
    tree: &'a Tree<Resolved>,
    out: &'a Output<Completed>,
    /// The variable for the latest value, if the body being read needs one.
    value: Option<VariableId>,
    /// The labels around this point after which nothing runs.
    last_labels: Vec<LabelId>,
}

impl Pass<'_> {
    // ANCHOR: node
    fn node(&mut self, node: In) -> Out {
        let (tree, code) = (self.tree, self.out.at(self.tree.span(node)));
        match tree[node] {
            Resolved::Completion(Completion::Body(body)) => self.body(body),
            Resolved::Functions(ref form @ Functions::Define(_)) => {
                let outer = (self.value.take(), std::mem::take(&mut self.last_labels));
                let function = code.add(form.map(|body| self.node(body)));
                (self.value, self.last_labels) = outer;
                function
            }
            Resolved::Completion(Completion::Expression(value)) => {
                let value = self.node(value);
                self.keep(value, node)
            }
            Resolved::Completion(Completion::Compound(statement)) => {
                let statement = self.node(statement);
                self.afresh(statement, node)
            }
            Resolved::Completion(Completion::Labelled(label, body)) => {
                let body = self.node(body);
                self.labelled(label, body, false, node)
            }
            Resolved::Control(Control::Finally { body, finalizer }) => {
                self.finally(body, finalizer, node)
            }
            Resolved::Core(Core::Block(ref body)) if !self.last_labels.is_empty() => {
                self.block(body, false, node)
            }
            Resolved::Core(ref form) => code.add(form.map(|child| self.node(child))),
            Resolved::Functions(ref form) => code.add(form.map(|child| self.node(child))),
            Resolved::Control(ref form) => code.add(form.map(|child| self.node(child))),
            Resolved::Sugar(ref form) => code.add(form.map(|child| self.node(child))),
            Resolved::Classes(ref form) => code.add(form.map(|child| self.node(child))),
        }
    }

    fn body(&mut self, body: In) -> Out {
        let code = self.out.at(self.tree.span(body));
        self.value = (!self.is_direct(body)).then(|| code.temporary("value"));
        let body = self.last(body);
        let Some(value) = self.value.take() else { return body };
        let mut steps = vec![code.bind(value, code.undefined())];
        code.splice(body, &mut steps);
        code.after(steps, code.add(Functions::Result(code.read(value))))
    }
    // ANCHOR_END: node

    // ANCHOR: last
    /// A statement after which nothing runs.
    fn last(&mut self, node: In) -> Out {
        let (tree, code) = (self.tree, self.out.at(self.tree.span(node)));
        match tree[node] {
            Resolved::Completion(Completion::Expression(value)) => {
                code.add(Functions::Result(self.node(value)))
            }
            Resolved::Completion(Completion::Compound(statement)) => {
                let statement = self.last(statement);
                self.afresh(statement, node)
            }
            Resolved::Completion(Completion::Labelled(label, body)) => {
                let body = self.last(body);
                self.labelled(label, body, true, node)
            }
            Resolved::Core(Core::Block(ref body)) => self.block(body, true, node),
            Resolved::Core(Core::If { test, then, otherwise }) => {
                code.choose(self.node(test), self.last(then), self.last(otherwise))
            }
            Resolved::Core(Core::Label(label, body)) => {
                self.last_labels.push(label);
                let body = self.last(body);
                self.last_labels.pop();
                code.label(label, body)
            }
            Resolved::Core(ref form @ Core::Try { .. }) => {
                code.add(form.map(|part| self.last(part)))
            }
            Resolved::Control(Control::Switch { subject, ref cases }) => {
                let subject = self.node(subject);
                let cases = cases.iter().enumerate().map(|(index, case)| Case {
                    test: case.test.map(|test| self.node(test)),
                    body: if index + 1 == cases.len() {
                        self.last(case.body)
                    } else {
                        self.node(case.body)
                    },
                });
                code.add(Control::Switch { subject, cases: cases.collect() })
            }
            _ => self.node(node),
        }
    }
    // ANCHOR_END: last

    /// A statement is also last if all that follows it is a `break` out of a last statement.
    fn block(&mut self, body: &[In], is_last: bool, node: In) -> Out {
        let steps = body.iter().enumerate().map(|(index, &step)| {
            let is_last = match body.get(index + 1).map(|&next| self.tree[next].core()) {
                Some(Some(Core::Exit(label, _))) => self.last_labels.contains(label),
                Some(_) => false,
                None => is_last,
            };
            if is_last { self.last(step) } else { self.node(step) }
        });
        let steps: Vec<_> = steps.collect();
        self.out.at(self.tree.span(node)).block(steps)
    }

    /// Whether the result is always undefined or the value of a statement that [`Self::last`]
    /// finds.
    fn is_direct(&self, node: In) -> bool {
        let arm = |arm: In| match self.tree[arm].core() {
            Some(Core::Block(body)) if body.is_empty() => true,
            core => {
                core.and_then(Core::constant) == Some(&Constant::Undefined) || self.is_direct(arm)
            }
        };
        match self.tree[node] {
            Resolved::Completion(Completion::Compound(statement)) => match self.tree[statement] {
                Resolved::Core(Core::If { then, otherwise, .. }) => arm(then) && arm(otherwise),
                _ => false,
            },
            Resolved::Core(Core::Block(ref body)) => {
                body.last().is_some_and(|&last| self.is_direct(last))
            }
            Resolved::Completion(Completion::Expression(_))
            | Resolved::Functions(Functions::Return(_))
            | Resolved::Core(
                Core::Exit(..) | Core::Apply(Operation::Primitive(Primitive::Throw), _),
            ) => true,
            _ => false,
        }
    }

    fn keep(&self, value: Out, node: In) -> Out {
        let code = self.out.at(self.tree.span(node));
        self.value.map_or(value, |variable| code.write(variable, value))
    }

    fn afresh(&self, statement: Out, node: In) -> Out {
        let code = self.out.at(self.tree.span(node));
        let reset = self.value.map(|variable| code.write(variable, code.undefined()));
        code.after(reset.into_iter().collect(), statement)
    }

    /// Only an exit to `label` gives a value; the body's own end goes round that.
    fn labelled(&self, label: LabelId, body: Out, is_last: bool, node: In) -> Out {
        let code = self.out.at(self.tree.span(node));
        let end = code.new_label("end");
        let value = code.label(label, code.block([body, code.leave(end)]));
        let give =
            if is_last { code.add(Functions::Result(value)) } else { self.keep(value, node) };
        code.label(end, give)
    }

    /// The values of a `finally` block count only if it ends in a jump.
    fn finally(&mut self, body: In, finalizer: In, node: In) -> Out {
        let code = self.out.at(self.tree.span(node));
        let (body, mut finalizer) = (self.node(body), self.node(finalizer));
        if let Some(value) = self.value {
            let mut steps = Vec::new();
            let saved = code.hold("saved", code.read(value), &mut steps);
            code.splice(self.afresh(finalizer, node), &mut steps);
            finalizer = code.after(steps, code.write(value, code.read(saved)));
        }
        code.add(Control::Finally { body, finalizer })
    }
}
