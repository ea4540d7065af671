//! Which expressions of a tree have the same value whenever they are evaluated, and no effect.

use nanojs_ir::Span;
use nanojs_ir::script::{FunctionKind, Script, VariableId};
use nanojs_ir::tree::{Core, Functions, Implicit, Node, Nodes, Patterns, Place, Updates};
use rustc_hash::FxHashSet;

pub struct Stability {
    written: FxHashSet<VariableId>,
    /// Where a derived constructor reads `this`, which can throw.
    early_this: FxHashSet<Span>,
}

impl Stability {
    pub fn of(tree: &Nodes, script: &Script) -> Stability {
        let (mut written, mut early_this) = (FxHashSet::default(), FxHashSet::default());
        for form in tree.all::<Core>() {
            if let Core::Write(variable, _) = *form {
                written.insert(variable);
            }
        }
        let mut store = |place: &Place| {
            if let Place::Variable(variable, _) = *place {
                written.insert(variable);
            }
        };
        tree.all::<Updates>().for_each(|form| store(form.place()));
        tree.all::<Patterns>().for_each(|form| form.pattern().for_each_place(&mut store));
        for form in tree.all::<Functions>() {
            let Functions::Define(function) = form else { continue };
            if function.signature.is_aliased {
                written.extend(&function.signature.parameters);
            }
            if script.functions[function.id].kind == FunctionKind::DerivedConstructor {
                tree.visit(function.body, |_: &Implicit, node| {
                    _ = early_this.insert(tree.span(node))
                });
            }
        }
        Stability { written, early_this }
    }

    pub fn is_written(&self, variable: VariableId) -> bool {
        self.written.contains(&variable)
    }

    /// Only a leaf is ever stable.
    pub fn is_stable(&self, tree: &Nodes, node: Node) -> bool {
        match (tree.core(node), tree.get(node)) {
            (Some(Core::Read(variable)), _) => !self.written.contains(variable),
            (Some(form), _) => form.constant().is_some(),
            (None, Some(Implicit::This)) => !self.early_this.contains(&tree.span(node)),
            (None, _) => false,
        }
    }
}
