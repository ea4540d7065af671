//! The program that a tree pass is editing: its nodes, and the script's tables.
//!
//! Nested calls cannot all borrow one tree mutably, so the tree is in a `RefCell`.

use std::cell::{Ref, RefCell, RefMut};

use nanojs_ir::script::{
    FunctionId, FunctionInfo, FunctionKind, Label, LabelId, Script, Variable, VariableId,
};
use nanojs_ir::tree::{Children, Core, Draft, Family, Forms, Ir, Node, Nodes, Program, Tree};
use nanojs_ir::{Span, Text};

/// The program that a pass is making, whose IR will be `F`.
pub struct Output<F> {
    script: RefCell<Script>,
    tree: RefCell<Draft<F>>,
}

/// Reading and moving the nodes that are there. Drop a `Ref` before adding a node.
impl<F: Ir> Output<F> {
    pub fn tree(&self) -> Ref<'_, Nodes> {
        Ref::map(self.tree.borrow(), |draft| &**draft)
    }

    pub fn span(&self, node: Node) -> Span {
        self.tree().span(node)
    }

    pub fn get<T: Family>(&self, node: Node) -> Option<Ref<'_, T>> {
        Ref::filter_map(self.tree(), |tree| tree.get(node)).ok()
    }

    pub fn get_mut<T: Family + Into<F>>(&self, node: Node) -> Option<RefMut<'_, T>> {
        RefMut::filter_map(self.tree.borrow_mut(), |tree| tree.get_mut(node)).ok()
    }

    pub fn core(&self, node: Node) -> Option<Ref<'_, Core>> {
        self.get(node)
    }

    pub fn is<T: Forms>(&self, node: Node) -> bool {
        self.tree().is::<T>(node)
    }

    pub fn has<T: Forms>(&self) -> bool {
        self.tree().has::<T>()
    }

    /// All the nodes that hold a `T`, dead ones too.
    pub fn nodes<T: Forms>(&self) -> Vec<Node> {
        self.tree().nodes::<T>()
    }

    pub fn children(&self, node: Node) -> Children {
        let mut children = Children::new();
        self.tree().for_each_child(node, |child| children.push(child));
        children
    }

    /// The outermost nodes at or under `node` that hold a `T`, in the order of evaluation.
    pub fn find<T: Forms>(&self, node: Node) -> Children {
        let mut found = Children::new();
        self.tree().outermost::<T>(node, |node| found.push(node));
        found
    }

    /// If the node holds a `T`, leaves it vacant. Take a form whose children you use elsewhere.
    pub fn take<T: Forms>(&self, node: Node) -> Option<T> {
        self.tree.borrow_mut().take(node)
    }

    /// Moves what `new` holds into `node`.
    pub fn set(&self, node: Node, new: Node) {
        self.tree.borrow_mut().set(node, new);
    }
}

impl<F: Ir> Output<F> {
    /// For a pass that starts with no nodes.
    pub fn new(script: Script) -> Self {
        // Room that is never touched costs nothing, and growing would copy every node.
        let tree = Draft::with_capacity(script.source.text.len() / 2 + 32);
        Output { script: RefCell::new(script), tree: RefCell::new(tree) }
    }

    /// For a pass that changes a program in place. Also gives the root.
    pub fn edit<In>(program: Program<In>) -> (Self, Node) {
        let (script, tree, root) = program.edit();
        (Output { script: RefCell::new(script), tree: RefCell::new(tree) }, root)
    }

    pub fn finish(self, root: Node) -> Program<F> {
        self.tree.into_inner().finish(self.script.into_inner(), root)
    }

    /// For a pass that writes a tree for each function: the nodes so far, leaving none.
    pub fn take_tree(&self) -> Tree<F> {
        self.tree.borrow_mut().take_tree()
    }

    pub fn into_script(self) -> Script {
        self.script.into_inner()
    }

    pub fn script(&self) -> Ref<'_, Script> {
        self.script.borrow()
    }

    pub fn name(&self, variable: VariableId) -> Text {
        self.script().variables[variable].name.clone()
    }

    pub fn kind(&self, function: FunctionId) -> FunctionKind {
        self.script().functions[function].kind
    }

    pub fn variable(&self, variable: Variable) -> VariableId {
        self.script.borrow_mut().variables.alloc(variable)
    }

    pub fn function(&self, info: FunctionInfo) -> FunctionId {
        self.script.borrow_mut().functions.alloc(info)
    }

    pub fn label(&self, label: Label) -> LabelId {
        self.script.borrow_mut().labels.alloc(label)
    }

    pub(super) fn tree_mut(&self) -> RefMut<'_, Draft<F>> {
        self.tree.borrow_mut()
    }
}
