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

use nanojs_ir::forms;
use nanojs_ir::operation::Operation;
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{LabelId, VariableId};
use nanojs_ir::tree::{
    Completed, Completion, Core, Disposing, Finally, Functions, Node, Nodes, Program,
};

use crate::support::output::Output;
use crate::support::rewrite::walk;

type Code<'o> = crate::support::code::Code<'o, Completed>;

forms! { Stop = Completion | Functions | Finally | Core }
forms! { Last = Completion | Switch | Core }

pub fn run(program: Program<Disposing>) -> Program<Completed> {
    walk(program, |out, root| Body::new(out).node(root))
}

/// The body of the function that is being read.
struct Body<'a> {
    out: &'a Output<Completed>,
    /// The variable for the latest value, if it needs one.
    value: Option<VariableId>,
    /// The labels around this point after which nothing runs.
    last_labels: Vec<LabelId>,
}

impl<'a> Body<'a> {
    fn new(out: &'a Output<Completed>) -> Self {
        Body { out, value: None, last_labels: Vec::new() }
    }

    fn node(&mut self, node: Node) -> Node {
        self.out.rewrite(node, |form, code| match form {
            Stop::Completion(form) => self.completion(form, false, code),
            Stop::Finally(form) => self.finally(form, code),
            Stop::Functions(form @ Functions::Define(_)) => {
                code.keep(form, |body| Body::new(self.out).node(body))
            }
            Stop::Core(Core::Block(steps)) => self.block(steps, false, code),
            Stop::Core(form) => code.keep(form, |child| self.node(child)),
            Stop::Functions(form) => code.keep(form, |child| self.node(child)),
        })
    }

    fn completion(&mut self, form: Completion, is_last: bool, code: Code) -> Node {
        match form {
            Completion::Body(body) => self.body(body),
            Completion::Expression(value) => {
                let value = self.node(value);
                self.give(value, is_last, code)
            }
            Completion::Compound(statement) => {
                let statement = self.statement(statement, is_last);
                self.afresh(statement, code)
            }
            // Only an exit to the label gives a value; the body's own end goes round that.
            Completion::Labelled(label, body) => {
                let (body, end) = (self.statement(body, is_last), code.new_label("end"));
                let value = code.label(label, code.block([body, code.leave(end)]));
                code.label(end, self.give(value, is_last, code))
            }
        }
    }

    fn body(&mut self, body: Node) -> Node {
        let code = self.out.at_node(body);
        self.value = (!is_direct(body, &self.out.tree())).then(|| code.temporary("value"));
        let body = self.last(body);
        let Some(value) = self.value.take() else { return body };
        let mut steps = vec![code.bind(value, code.undefined())];
        code.splice(body, &mut steps);
        code.after(steps, code.add(Functions::Result(code.read(value))))
    }

    /// A statement after which nothing runs.
    fn last(&mut self, node: Node) -> Node {
        let code = self.out.at_node(node);
        match self.out.take(node) {
            Some(Last::Completion(form)) => self.completion(form, true, code),
            Some(Last::Core(Core::Block(steps))) => self.block(steps, true, code),
            Some(Last::Core(Core::If { test, then, otherwise })) => {
                code.choose(self.node(test), self.last(then), self.last(otherwise))
            }
            Some(Last::Core(Core::Label(label, body))) => {
                self.last_labels.push(label);
                let body = self.last(body);
                self.last_labels.pop();
                code.label(label, body)
            }
            Some(Last::Core(form @ Core::Try { .. })) => code.keep(form, |part| self.last(part)),
            Some(Last::Switch(form)) => {
                let last_body = form.cases.last().map(|case| case.body);
                code.keep(form, |part| self.statement(part, Some(part) == last_body))
            }
            Some(Last::Core(form)) => code.keep(form, |child| self.node(child)),
            None => self.node(node),
        }
    }

    fn statement(&mut self, node: Node, is_last: bool) -> Node {
        if is_last { self.last(node) } else { self.node(node) }
    }

    /// A statement is also last if all that follows it is a `break` out of a last statement.
    fn block(&mut self, mut steps: Vec<Node>, is_last: bool, code: Code) -> Node {
        for index in 0..steps.len() {
            let is_last = steps.get(index + 1).map_or(is_last, |&next| {
                let next = self.out.core(next);
                matches!(next.as_deref(), Some(Core::Exit(it, _)) if self.last_labels.contains(it))
            });
            steps[index] = self.statement(steps[index], is_last);
        }
        code.add(Core::Block(steps))
    }

    fn give(&self, value: Node, is_last: bool, code: Code) -> Node {
        match self.value {
            _ if is_last => code.add(Functions::Result(value)),
            Some(variable) => code.write(variable, value),
            None => value,
        }
    }

    fn afresh(&self, statement: Node, code: Code) -> Node {
        let reset = self.value.map(|variable| code.write(variable, code.undefined()));
        code.after(reset.into_iter().collect(), statement)
    }

    /// The values of a `finally` block count only if it ends in a jump.
    fn finally(&mut self, Finally { body, finalizer }: Finally, code: Code) -> Node {
        let (body, mut finalizer) = (self.node(body), self.node(finalizer));
        if let Some(value) = self.value {
            let mut steps = Vec::new();
            let saved = code.hold("saved", code.read(value), &mut steps);
            code.splice(self.afresh(finalizer, code), &mut steps);
            finalizer = code.after(steps, code.write(value, code.read(saved)));
        }
        code.add(Finally { body, finalizer })
    }
}

/// Whether the result is always undefined or the value of a statement that [`Body::last`] finds.
fn is_direct(node: Node, tree: &Nodes) -> bool {
    let arm = |arm| tree.core(arm).is_some_and(Core::is_nothing) || is_direct(arm, tree);
    match (tree.get(node), tree.core(node)) {
        (Some(Completion::Expression(_)), _) => true,
        (Some(&Completion::Compound(statement)), _) => match tree.core(statement) {
            Some(&Core::If { then, otherwise, .. }) => arm(then) && arm(otherwise),
            _ => false,
        },
        (_, Some(Core::Block(steps))) => steps.last().is_some_and(|&last| is_direct(last, tree)),
        (_, Some(Core::Exit(..) | Core::Apply(Operation::Primitive(Primitive::Throw), _))) => true,
        _ => matches!(tree.get(node), Some(Functions::Return(_))),
    }
}
