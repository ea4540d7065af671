//! How a tree pass writes its output, so that the Rust has the shape of the code that it writes:
//!
//!     code.block([code.bind(x, value), code.when(code.is_undefined(x), default)])

use nanojs_ir::operation::{
    Call, CallKind, Constant, ErrorKind, Literal, Operation, PropertyAccess, PropertyKey,
};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{
    FunctionId, FunctionInfo, FunctionKind, Label, LabelId, Variable, VariableId,
};
use nanojs_ir::tree::{Children, Core, Forms, Ir, Key, Logical, Node};
use nanojs_ir::{Span, Text, Type};

use super::output::Output;

/// Adds nodes that all come from one piece of source.
pub struct Code<'o, F> {
    output: &'o Output<F>,
    pub span: Span,
}

impl<F: Ir> Output<F> {
    pub fn at(&self, span: Span) -> Code<'_, F> {
        Code { output: self, span }
    }

    pub fn at_node(&self, node: Node) -> Code<'_, F> {
        self.at(self.span(node))
    }
}

impl<F> Clone for Code<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Code<'_, F> {}

/// New entries in the script's tables.
impl<'o, F: Ir> Code<'o, F> {
    pub fn output(self) -> &'o Output<F> {
        self.output
    }

    pub fn temporary(self, name: impl Into<Text>) -> VariableId {
        self.output.variable(Variable { name: name.into(), span: self.span, annotation: None })
    }

    /// Another variable with the same name and annotation.
    pub fn twin(self, variable: VariableId) -> VariableId {
        let twin = self.output.script().variables[variable].clone();
        self.output.variable(twin)
    }

    pub fn new_label(self, name: impl Into<Text>) -> LabelId {
        self.output.label(Label { name: name.into() })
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
impl<F: Ir> Code<'_, F> {
    #[expect(clippy::should_implement_trait, reason = "it adds a node, as `Tree::add` does")]
    pub fn add(self, form: impl Forms + Into<F>) -> Node {
        self.output.tree_mut().add(self.span, form)
    }

    /// Another node with the form of one that has no children.
    pub fn copy(self, leaf: Node) -> Node {
        self.output.tree_mut().add_copy(self.span, leaf)
    }

    /// Steps that join the block in which this node stands, so that their variables stay in scope.
    pub fn spliced(self, steps: Vec<Node>) -> Node {
        if steps.is_empty() {
            return self.block([]);
        }
        self.output.tree_mut().add_spliced(self.span, steps)
    }

    pub fn apply(
        self,
        operation: impl Into<Operation>,
        operands: impl IntoIterator<Item = Node>,
    ) -> Node {
        self.add(Core::Apply(operation.into(), operands.into_iter().collect()))
    }

    pub fn bind(self, variable: VariableId, value: Node) -> Node {
        self.add(Core::Let(variable, value))
    }

    pub fn read(self, variable: VariableId) -> Node {
        self.add(Core::Read(variable))
    }

    pub fn write(self, variable: VariableId, value: Node) -> Node {
        self.add(Core::Write(variable, value))
    }

    /// Adds a step that keeps `value` in a new variable.
    pub fn hold(self, name: &str, value: Node, steps: &mut Vec<Node>) -> VariableId {
        let variable = self.temporary(name);
        steps.push(self.bind(variable, value));
        variable
    }

    pub fn block(self, steps: impl IntoIterator<Item = Node>) -> Node {
        self.add(Core::Block(steps.into_iter().collect()))
    }

    /// The steps and then `value`, with no block if there are no steps.
    pub fn after(self, mut steps: Vec<Node>, value: Node) -> Node {
        if steps.is_empty() {
            return value;
        }
        self.splice(value, &mut steps);
        self.add(Core::Block(steps))
    }

    /// Adds a step; of a block, its steps. Variables are told apart by id, so their scopes may
    /// widen.
    pub fn splice(self, step: Node, steps: &mut Vec<Node>) {
        let mut tree = self.output.tree_mut();
        let has_steps = matches!(tree.core(step), Some(Core::Block(inner)) if !inner.is_empty());
        match has_steps.then(|| tree.take(step)).flatten() {
            Some(Core::Block(inner)) => steps.extend(inner),
            _ => steps.push(step),
        }
    }

    /// One block for the steps and for the blocks among them, less the steps that do nothing.
    pub fn flat_block(self, nested: impl IntoIterator<Item = Node>) -> Node {
        let mut steps = Vec::new();
        for step in nested {
            steps.pop_if(|last| self.output.core(*last).is_some_and(|form| form.is_idle()));
            self.splice(step, &mut steps);
        }
        self.add(Core::Block(steps))
    }

    pub fn choose(self, test: Node, then: Node, otherwise: Node) -> Node {
        self.add(Core::If { test, then, otherwise })
    }

    pub fn when(self, test: Node, then: Node) -> Node {
        self.choose(test, then, self.undefined())
    }

    pub fn or(self, left: Node, right: Node) -> Node {
        self.add(Core::Logical(Logical::Or, left, right))
    }

    pub fn label(self, label: LabelId, body: Node) -> Node {
        self.add(Core::Label(label, body))
    }

    pub fn exit(self, label: LabelId, value: Node) -> Node {
        self.add(Core::Exit(label, value))
    }

    /// An exit whose value does not matter.
    pub fn leave(self, label: LabelId) -> Node {
        self.exit(label, self.undefined())
    }
}

/// Common operations.
impl<F: Ir> Code<'_, F> {
    pub fn constant(self, constant: Constant) -> Node {
        self.add(Core::Constant(constant))
    }

    pub fn undefined(self) -> Node {
        self.constant(Constant::Undefined)
    }

    pub fn hole(self) -> Node {
        self.constant(Constant::Hole)
    }

    pub fn bool(self, value: bool) -> Node {
        self.constant(Constant::Bool(value))
    }

    pub fn int(self, value: usize) -> Node {
        self.constant(Constant::number(value as f64))
    }

    pub fn string(self, text: impl Into<Text>) -> Node {
        self.constant(Constant::String(text.into()))
    }

    pub fn array(self, elements: impl IntoIterator<Item = Node>) -> Node {
        self.apply(Operation::Literal(Literal::Array), elements)
    }

    pub fn empty_object(self) -> Node {
        self.apply(Operation::Literal(Literal::Object([].into())), [])
    }

    /// Whether the node is `undefined` or an empty block.
    pub fn is_nothing(self, node: Node) -> bool {
        self.output.core(node).is_some_and(|form| form.is_nothing())
    }

    /// A type that the node's value surely has.
    pub fn type_of(self, node: Node) -> Type {
        match self.output.core(node).as_deref() {
            Some(Core::Constant(constant)) => constant.value_type(),
            Some(Core::Apply(operation, _)) => operation.result(),
            _ => Type::ANY,
        }
    }

    pub fn not(self, value: Node) -> Node {
        self.apply(Primitive::Not, [value])
    }

    /// `variable === value`
    pub fn is(self, variable: VariableId, value: Node) -> Node {
        self.apply(Primitive::StrictEq, [self.read(variable), value])
    }

    pub fn is_undefined(self, variable: VariableId) -> Node {
        self.is(variable, self.undefined())
    }

    pub fn fail(self, kind: ErrorKind, message: &str) -> Node {
        self.apply(Operation::Fail(kind, message.into()), [])
    }

    /// `last` is the access's own operand, if it has one.
    pub fn property(
        self,
        access: PropertyAccess,
        object: Node,
        key: Key,
        last: Option<Node>,
    ) -> Node {
        let (key, operand) = match key {
            Key::Named(name) => (PropertyKey::Named(name), None),
            Key::Computed(key) => (PropertyKey::Computed, Some(key)),
        };
        self.apply(
            Operation::Property(access, key),
            [object].into_iter().chain(operand).chain(last),
        )
    }

    pub fn get(self, object: Node, key: Key) -> Node {
        self.property(PropertyAccess::Get, object, key, None)
    }

    /// `variable.name`
    pub fn field(self, variable: VariableId, name: &str) -> Node {
        self.get(self.read(variable), Key::Named(name.into()))
    }

    pub fn define(self, object: Node, key: Key, value: Node) -> Node {
        self.property(PropertyAccess::Define, object, key, Some(value))
    }

    /// Reaches the property whose key is the private symbol in `symbol`.
    pub fn private(
        self,
        access: PropertyAccess,
        object: Node,
        symbol: VariableId,
        value: Option<Node>,
    ) -> Node {
        let operands = [object, self.read(symbol)].into_iter().chain(value);
        self.apply(Operation::Property(access, PropertyKey::Private), operands)
    }

    /// A key as an operand.
    pub fn key(self, key: Key) -> Node {
        match key {
            Key::Named(name) => self.string(name),
            Key::Computed(key) => key,
        }
    }

    /// A call that is never a tail call.
    pub fn call(self, callee: Node, this: Node, arguments: impl IntoIterator<Item = Node>) -> Node {
        let operands: Children = [callee, this].into_iter().chain(arguments).collect();
        let call = Call { kind: CallKind::Plain, callee: self.span };
        self.add(Core::Apply(Operation::Call(call), operands))
    }
}
