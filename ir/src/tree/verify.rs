//! Checks the rules that all tree IRs share: scopes, operand counts, and that a tree is a tree.
//!
//! A family outside the core says what it binds and uses in [`Form::verify`].

use rustc_hash::{FxHashMap, FxHashSet};

use super::print::Culprit;
use super::{Core, Form, Function, Node, Nodes, Program, Table, Tree};
use crate::graph::Operands;
use crate::graph::notation::show_operation;
use crate::graph::verify::wrong_operands;
use crate::script::{FunctionId, FunctionKind, Input, LabelId, Script, VariableId};
use crate::{Dump, Excerpt, Fault, Listing, Span};

pub struct Verifier<'a, F> {
    script: &'a Script,
    tree: &'a Tree<F>,
    /// The functions of a table that the walk has not reached yet.
    unreached: FxHashMap<FunctionId, Body<'a, F>>,
    visited: FxHashSet<Node>,
    /// Every variable bound so far, and whether it is still in scope.
    variables: FxHashMap<VariableId, bool>,
    /// The variables in scope, innermost last.
    bindings: Vec<VariableId>,
    /// The variables that are in scope before the form that binds them.
    ahead: FxHashSet<VariableId>,
    labels: FxHashSet<LabelId>,
    function: Option<FunctionId>,
    can_suspend: bool,
    node: Option<Culprit<'a, F>>,
    fault: Option<Fault>,
    culprit: Option<Culprit<'a, F>>,
    /// What is no tree may have a cycle, and cannot be printed.
    is_tree: bool,
}

/// What may cross the edge of a function. From `desugar-lambda` on, see [`Verifier::primitive_function`].
#[derive(Clone, Copy)]
pub struct Boundary {
    pub can_suspend: bool,
    /// Whether an `Exit` may leave it, as one may leave a `lambda` before `desugar-exits`.
    pub lets_exits_out: bool,
}

struct Body<'a, F> {
    tree: &'a Tree<F>,
    inputs: &'a [(Input, VariableId)],
    /// The variables that must be in scope where its closure is made.
    listed: &'a [VariableId],
    root: Node,
}

impl<L> Dump for Program<L> {
    fn print(&self, function: Option<&str>, out: &mut Listing) {
        self.print_tree(function, out);
    }

    fn verify(&self) -> Result<(), Fault> {
        let mut check = Verifier::new(&self.script, &self.tree().tree);
        check.node(self.root);
        check.verdict(|(_, node)| self.excerpt(node))
    }

    fn as_program(&self) -> Option<(&Script, &Nodes, Node)> {
        Some((&self.script, self.tree(), self.root))
    }
}

impl<F: Form, C> Table<F, C> {
    /// Checks `roots`, and the functions that they reach by [`Verifier::lifted`], which must be all the rest.
    pub(super) fn verify_from(&self, roots: &[Function<F, C>]) -> Result<(), Fault> {
        self.verify_with_lists(roots, |_| &[])
    }

    /// Also checks that what a function lists is in scope where its closure is made, whether or not it is needed.
    pub(super) fn verify_with_lists(
        &self,
        roots: &[Function<F, C>],
        list: fn(&C) -> &[VariableId],
    ) -> Result<(), Fault> {
        let mut check = Verifier::new(&self.script, &self.functions[0].tree);
        for Function { name, inputs, captures, tree, body } in &self.functions {
            let body = Body { tree, inputs, listed: list(captures), root: *body };
            let twin = check.unreached.insert(name.id, body);
            check.require(twin.is_none(), || format!("`{}` is in the table twice", name.label));
        }
        roots.iter().for_each(|root| check.lifted(root.name.id));
        for function in &self.functions {
            check.require(!check.unreached.contains_key(&function.name.id), || {
                format!("nothing makes a closure of `{}`", function.name.label)
            });
        }
        check.verdict(|culprit| self.excerpt(culprit))
    }
}

impl<'a, F: Form> Verifier<'a, F> {
    fn new(script: &'a Script, tree: &'a Tree<F>) -> Self {
        Verifier {
            script,
            tree,
            unreached: FxHashMap::default(),
            visited: FxHashSet::default(),
            variables: FxHashMap::default(),
            bindings: Vec::new(),
            ahead: FxHashSet::default(),
            labels: FxHashSet::default(),
            function: None,
            can_suspend: false,
            node: None,
            fault: None,
            culprit: None,
            is_tree: true,
        }
    }

    fn verdict(self, show: impl FnOnce(Culprit<'a, F>) -> Option<Excerpt>) -> Result<(), Fault> {
        let Some(fault) = self.fault else { return Ok(()) };
        let excerpt = self.culprit.filter(|_| self.is_tree).and_then(show).map(Box::new);
        Err(Fault { excerpt, ..fault })
    }

    pub fn script(&self) -> &'a Script {
        self.script
    }

    pub fn node(&mut self, node: Node) {
        self.visit(node, false);
    }

    /// A node that may be a `Let`, as the children of a block may. Call it inside [`Self::scope`].
    pub fn statement(&mut self, node: Node) {
        self.visit(node, true);
    }

    fn visit(&mut self, node: Node, may_bind: bool) {
        let (form, outer) = (&self.tree[node], self.node.replace((self.tree, node)));
        if self.visited.insert(node) {
            match form.core() {
                Some(core) => self.core(core, may_bind),
                None => form.verify(self),
            }
        } else {
            self.is_tree = false;
            self.require(false, || "a node has two parents".into());
        }
        self.node = outer;
    }

    fn core(&mut self, core: &Core, may_bind: bool) {
        match *core {
            Core::Constant(_) => {}
            Core::Apply(ref operation, ref operands) => {
                self.require(operation.accepts(operands.len()), || {
                    let shown = show_operation(operation, &Operands::unnamed());
                    wrong_operands(&shown, operands.len(), |count| operation.accepts(count))
                });
                operands.iter().for_each(|&operand| self.node(operand));
            }
            Core::Let(variable, value) => {
                self.require(may_bind, || "a `let` does not stand directly in a block".into());
                self.node(value);
                self.bind(variable);
            }
            Core::Read(variable) => self.variable(variable),
            Core::Write(variable, value) => {
                self.node(value);
                self.variable(variable);
            }
            Core::Block(ref body) => {
                self.scope(|check| body.iter().for_each(|&child| check.statement(child)));
            }
            Core::Label(label, body) => self.labelled(label, |check| check.node(body)),
            Core::Exit(label, value) => {
                self.node(value);
                self.jump(label);
            }
            Core::Try { body, variable, handler, .. } => {
                self.node(body);
                self.scope(|check| {
                    check.bind(variable);
                    check.node(handler);
                });
            }
            Core::Suspend(_, value) => {
                self.require(self.can_suspend, || "this function cannot suspend".into());
                self.node(value);
            }
            Core::CallMethod { .. } | Core::If { .. } | Core::Logical(..) | Core::Loop(_) => {
                core.for_each_child(|child| self.node(child));
            }
        }
    }

    /// What `inside` binds goes out of scope at its end.
    pub fn scope(&mut self, inside: impl FnOnce(&mut Self)) {
        let outer = self.bindings.len();
        inside(self);
        for variable in self.bindings.drain(outer..) {
            self.variables.insert(variable, false);
        }
    }

    /// Brings a variable into the current scope. Each variable is bound in one place only.
    pub fn bind(&mut self, variable: VariableId) {
        if self.ahead.remove(&variable) {
            return self.variable(variable);
        }
        let (is_new, name) = (self.variables.insert(variable, true).is_none(), self.name(variable));
        self.require(is_new, || format!("`{name}` is bound in two places"));
        self.bindings.push(variable);
    }

    /// Brings a variable into the current scope, in which one form may still bind it.
    pub fn bind_ahead(&mut self, variable: VariableId) {
        self.bind(variable);
        self.ahead.insert(variable);
    }

    /// A use of a variable.
    pub fn variable(&mut self, variable: VariableId) {
        let (in_scope, name) = (self.variables.get(&variable) == Some(&true), self.name(variable));
        self.require(in_scope, || format!("`{name}` is used outside its scope"));
    }

    pub fn labelled(&mut self, label: LabelId, inside: impl FnOnce(&mut Self)) {
        let (is_new, name) = (self.labels.insert(label), &self.script.labels[label].name);
        self.require(is_new, || format!("the label `{name}` is inside itself"));
        inside(self);
        self.labels.remove(&label);
    }

    /// A use of a label.
    fn jump(&mut self, label: LabelId) {
        let name = &self.script.labels[label].name;
        self.require(self.labels.contains(&label), || {
            format!("the label `{name}` is not around this exit, in the same function")
        });
    }

    /// A function, which is also a scope.
    pub fn function(&mut self, id: FunctionId, boundary: Boundary, inside: impl FnOnce(&mut Self)) {
        let outer = (self.function.replace(id), self.can_suspend);
        let labels = (!boundary.lets_exits_out).then(|| std::mem::take(&mut self.labels));
        self.can_suspend = boundary.can_suspend;
        self.scope(inside);
        (self.function, self.can_suspend) = outer;
        if let Some(labels) = labels {
            self.labels = labels;
        }
    }

    /// The one kind of function that `desugar-lambda` leaves.
    pub fn primitive_function(
        &mut self,
        id: FunctionId,
        inputs: &[(Input, VariableId)],
        body: Node,
    ) {
        let can_suspend = self.script.functions[id].kind == FunctionKind::Resumable;
        self.function(id, Boundary { can_suspend, lets_exits_out: false }, |check| {
            inputs.iter().for_each(|&(_, variable)| check.bind(variable));
            check.node(body);
        });
    }

    /// Checks a function of the table as if it stood here.
    pub(super) fn lifted(&mut self, id: FunctionId) {
        let Some(Body { tree, inputs, listed, root }) = self.unreached.remove(&id) else {
            return self
                .require(false, || "a function is made twice, or is not in the table".into());
        };
        for &variable in listed {
            let (name, function) = (self.name(variable), &self.script.functions[id]);
            self.require(self.variables.get(&variable) == Some(&true), || {
                let function = function.display_name();
                format!(
                    "`{function}` lists `{name}`, which is not in scope where its closure is made"
                )
            });
        }
        let outer = (std::mem::replace(&mut self.tree, tree), std::mem::take(&mut self.visited));
        self.primitive_function(id, inputs, root);
        (self.tree, self.visited) = outer;
    }

    /// Reports a fault at the current node unless the rule holds. The first fault is the one that is kept.
    pub fn require(&mut self, holds: bool, message: impl FnOnce() -> String) {
        if !holds && self.fault.is_none() {
            let name = |id| self.script.functions[id].display_name();
            let function = self.function.map(name).unwrap_or_default();
            let span = self.node.map_or(Span::default(), |(tree, node)| tree.span(node));
            self.culprit = self.node;
            self.fault = Some(Fault { function, span, message: message(), excerpt: None });
        }
    }

    fn name(&self, variable: VariableId) -> &'a crate::Text {
        &self.script.variables[variable].name
    }
}
