//! How a tree pass writes its output, so that the Rust has the shape of the code that it writes:
//!
//!     code.block([code.bind(x, value), code.when(code.is_undefined(x), default)])
//!
//! Nested calls cannot all borrow one tree mutably, so the tree is in a `RefCell`.

use std::cell::{Ref, RefCell};

use nanojs_ir::operation::{
    Call, CallKind, Constant, ErrorKind, Literal, Operation, PropertyAccess, PropertyKey,
};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{
    FunctionId, FunctionInfo, FunctionKind, Label, LabelId, Script, Variable, VariableId,
};
use nanojs_ir::tree::{Children, Core, Form, Key, Logical, Node, Program, Tree};
use nanojs_ir::{Span, Text};

/// The program that a pass is making.
pub struct Output<F> {
    script: RefCell<Script>,
    tree: RefCell<Tree<F>>,
}

/// Adds nodes that all come from one piece of source.
pub struct Code<'o, F> {
    output: &'o Output<F>,
    pub span: Span,
}

impl<F> Output<F> {
    pub fn new(script: Script) -> Self {
        // Spare room costs little for the length of a pass, and growing would copy every node.
        let tree = Tree::with_capacity(script.source.text.len() / 4);
        Output { script: RefCell::new(script), tree: RefCell::new(tree) }
    }

    pub fn finish(self, root: Node<F>) -> Program<F> {
        Program { script: self.script.into_inner(), tree: self.tree.into_inner(), root }
    }

    /// For a pass that writes a tree for each function: the nodes so far, leaving none.
    pub fn take_tree(&self) -> Tree<F> {
        self.tree.take().compact()
    }

    pub fn into_script(self) -> Script {
        self.script.into_inner()
    }

    pub fn at(&self, span: Span) -> Code<'_, F> {
        Code { output: self, span }
    }

    pub fn script(&self) -> Ref<'_, Script> {
        self.script.borrow()
    }

    /// Looks at a node that is already made.
    pub fn form(&self, node: Node<F>) -> Ref<'_, F> {
        Ref::map(self.tree.borrow(), |tree| &tree[node])
    }

    pub fn variable(&self, variable: Variable) -> VariableId {
        self.script.borrow_mut().variables.alloc(variable)
    }

    pub fn function(&self, info: FunctionInfo) -> FunctionId {
        self.script.borrow_mut().functions.alloc(info)
    }
}

impl<F> Clone for Code<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Code<'_, F> {}

/// New entries in the script's tables.
impl<F> Code<'_, F> {
    pub fn temporary(self, name: impl Into<Text>) -> VariableId {
        self.output.variable(Variable { name: name.into(), span: self.span, annotation: None })
    }

    /// Another variable with the same name and annotation.
    pub fn twin(self, variable: VariableId) -> VariableId {
        let twin = self.output.script().variables[variable].clone();
        self.output.variable(twin)
    }

    pub fn new_label(self, name: impl Into<Text>) -> LabelId {
        self.output.script.borrow_mut().labels.alloc(Label { name: name.into() })
    }

    /// A function that the source does not have.
    pub fn new_function(self, name: impl Into<Text>, kind: FunctionKind) -> FunctionId {
        let (name, span) = (name.into(), self.span);
        let info = FunctionInfo {
            name,
            span,
            length: 0,
            kind,
            coroutine: None,
            strict: true,
            result: None,
        };
        self.output.function(info)
    }
}

/// The core forms.
impl<F: Form + From<Core<Node<F>>>> Code<'_, F> {
    #[expect(clippy::should_implement_trait, reason = "it adds a node, as `Tree::add` does")]
    pub fn add(self, form: impl Into<F>) -> Node<F> {
        self.output.tree.borrow_mut().add(self.span, form)
    }

    pub fn apply(
        self,
        operation: impl Into<Operation>,
        operands: impl IntoIterator<Item = Node<F>>,
    ) -> Node<F> {
        self.add(Core::Apply(operation.into(), operands.into_iter().collect()))
    }

    pub fn bind(self, variable: VariableId, value: Node<F>) -> Node<F> {
        self.add(Core::Let(variable, value))
    }

    pub fn read(self, variable: VariableId) -> Node<F> {
        self.add(Core::Read(variable))
    }

    pub fn write(self, variable: VariableId, value: Node<F>) -> Node<F> {
        self.add(Core::Write(variable, value))
    }

    /// Adds a step that keeps `value` in a new variable.
    pub fn hold(self, name: &str, value: Node<F>, steps: &mut Vec<Node<F>>) -> VariableId {
        let variable = self.temporary(name);
        steps.push(self.bind(variable, value));
        variable
    }

    pub fn block(self, steps: impl IntoIterator<Item = Node<F>>) -> Node<F> {
        self.add(Core::Block(steps.into_iter().collect()))
    }

    /// The steps and then `value`, with no block if there are no steps.
    pub fn after(self, mut steps: Vec<Node<F>>, value: Node<F>) -> Node<F> {
        if steps.is_empty() {
            return value;
        }
        self.splice(value, &mut steps);
        self.add(Core::Block(steps))
    }

    /// Adds a step; of a block, its steps. Variables are told apart by id, so their scopes may
    /// widen.
    pub fn splice(self, step: Node<F>, steps: &mut Vec<Node<F>>) {
        match self.output.form(step).core() {
            Some(Core::Block(inner)) if !inner.is_empty() => steps.extend(inner),
            _ => steps.push(step),
        }
    }

    /// One block for the steps and for the blocks among them, less the steps that do nothing.
    pub fn flat_block(self, nested: impl IntoIterator<Item = Node<F>>) -> Node<F> {
        let mut steps = Vec::new();
        for step in nested {
            steps.pop_if(|last| {
                self.is_nothing(*last)
                    || matches!(self.output.form(*last).core(), Some(Core::Read(_)))
            });
            self.splice(step, &mut steps);
        }
        self.add(Core::Block(steps))
    }

    pub fn choose(self, test: Node<F>, then: Node<F>, otherwise: Node<F>) -> Node<F> {
        self.add(Core::If { test, then, otherwise })
    }

    pub fn when(self, test: Node<F>, then: Node<F>) -> Node<F> {
        self.choose(test, then, self.undefined())
    }

    pub fn or(self, left: Node<F>, right: Node<F>) -> Node<F> {
        self.add(Core::Logical(Logical::Or, left, right))
    }

    pub fn label(self, label: LabelId, body: Node<F>) -> Node<F> {
        self.add(Core::Label(label, body))
    }

    pub fn exit(self, label: LabelId, value: Node<F>) -> Node<F> {
        self.add(Core::Exit(label, value))
    }

    /// An exit whose value does not matter.
    pub fn leave(self, label: LabelId) -> Node<F> {
        self.exit(label, self.undefined())
    }
}

/// Common operations.
impl<F: Form + From<Core<Node<F>>>> Code<'_, F> {
    pub fn constant(self, constant: Constant) -> Node<F> {
        self.apply(constant, [])
    }

    pub fn undefined(self) -> Node<F> {
        self.constant(Constant::Undefined)
    }

    pub fn hole(self) -> Node<F> {
        self.constant(Constant::Hole)
    }

    pub fn bool(self, value: bool) -> Node<F> {
        self.constant(Constant::Bool(value))
    }

    pub fn int(self, value: usize) -> Node<F> {
        self.constant(Constant::number(value as f64))
    }

    pub fn string(self, text: impl Into<Text>) -> Node<F> {
        self.constant(Constant::String(text.into()))
    }

    pub fn array(self, elements: impl IntoIterator<Item = Node<F>>) -> Node<F> {
        self.apply(Operation::Literal(Literal::Array), elements)
    }

    pub fn empty_object(self) -> Node<F> {
        self.apply(Operation::Literal(Literal::Object([].into())), [])
    }

    /// Whether the node is `undefined` or an empty block.
    pub fn is_nothing(self, node: Node<F>) -> bool {
        match self.output.form(node).core() {
            Some(Core::Block(steps)) => steps.is_empty(),
            core => core.and_then(Core::constant) == Some(&Constant::Undefined),
        }
    }

    pub fn not(self, value: Node<F>) -> Node<F> {
        self.apply(Primitive::Not, [value])
    }

    /// `variable === value`
    pub fn is(self, variable: VariableId, value: Node<F>) -> Node<F> {
        self.apply(Primitive::StrictEq, [self.read(variable), value])
    }

    pub fn is_undefined(self, variable: VariableId) -> Node<F> {
        self.is(variable, self.undefined())
    }

    pub fn fail(self, kind: ErrorKind, message: &str) -> Node<F> {
        self.apply(Operation::Fail(kind, message.into()), [])
    }

    /// `last` is the access's own operand, if it has one.
    pub fn property(
        self,
        access: PropertyAccess,
        object: Node<F>,
        key: Key<Node<F>>,
        last: Option<Node<F>>,
    ) -> Node<F> {
        let (key, operand) = match key {
            Key::Named(name) => (PropertyKey::Named(name), None),
            Key::Computed(key) => (PropertyKey::Computed, Some(key)),
        };
        self.apply(
            Operation::Property(access, key),
            [object].into_iter().chain(operand).chain(last),
        )
    }

    pub fn get(self, object: Node<F>, key: Key<Node<F>>) -> Node<F> {
        self.property(PropertyAccess::Get, object, key, None)
    }

    /// `variable.name`
    pub fn field(self, variable: VariableId, name: &str) -> Node<F> {
        self.get(self.read(variable), Key::Named(name.into()))
    }

    pub fn define(self, object: Node<F>, key: Key<Node<F>>, value: Node<F>) -> Node<F> {
        self.property(PropertyAccess::Define, object, key, Some(value))
    }

    /// A key as an operand.
    pub fn key(self, key: Key<Node<F>>) -> Node<F> {
        match key {
            Key::Named(name) => self.string(name),
            Key::Computed(key) => key,
        }
    }

    /// A call that is never a tail call.
    pub fn call(
        self,
        callee: Node<F>,
        this: Node<F>,
        arguments: impl IntoIterator<Item = Node<F>>,
    ) -> Node<F> {
        let operands: Children<_> = [callee, this].into_iter().chain(arguments).collect();
        let call = Call { kind: CallKind::Plain, callee: self.span };
        self.add(Core::Apply(Operation::Call(call), operands))
    }
}
