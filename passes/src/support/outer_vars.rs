//! Takes the `var`s and functions out of a top level that declares them outside itself.

use nanojs_ir::ast::Name;
use nanojs_ir::eval::Sort;
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{Accesses, Binding, FunctionDeclaration, Ir, Kind, Names, Node, Scope};
use rustc_hash::FxHashSet;

use super::output::Output;

pub struct OuterVars {
    /// The functions come first.
    pub bindings: Vec<Binding>,
    /// Whatever is outside can call them at any time, so they are to be stored before all else.
    pub functions: Vec<Store>,
    /// Where a block hands a function to its `var`. Each node is to be filled again.
    pub from_blocks: Vec<Store>,
}

pub struct Store {
    /// The form that stored it. It has the span.
    pub node: Node,
    pub variable: VariableId,
    pub value: Node,
}

impl OuterVars {
    /// What is left of `var x = value` is an assignment.
    pub fn take<L: Ir + From<Names>>(
        scope: &mut Scope,
        strict: bool,
        out: &Output<L>,
    ) -> OuterVars {
        let vars: Vec<_> =
            scope.bindings.extract_if(.., |it| it.kind.sort() == Sort::Var).collect();
        let is_outer: FxHashSet<_> = vars.iter().map(|binding| binding.variable).collect();
        let mut functions = Vec::new();
        scope.steps.retain(|&node| {
            let declared = out.get::<FunctionDeclaration>(node).map(|it| it.variable);
            if declared.is_some_and(|it| is_outer.contains(&it))
                && let Some(FunctionDeclaration { variable, closure: value }) = out.take(node)
            {
                functions.push(Store { node, variable, value });
                return false;
            }
            let (variable, value) = match out.get(node).as_deref() {
                Some(&Accesses::Initialize(it, value)) if is_outer.contains(&it) => (it, value),
                _ => return true,
            };
            out.take::<Accesses>(node);
            let Some(value) = value else { return false };
            let name = out.name(variable);
            out.set(node, out.at_node(node).add(Names::Write { name, value, strict }));
            true
        });
        let store = |node| match out.get(node).as_deref() {
            Some(&Accesses::Write(variable, value)) if is_outer.contains(&variable) => {
                Some(Store { node, variable, value })
            }
            _ => None,
        };
        let from_blocks = out.nodes::<Accesses>().into_iter().filter_map(store).collect();
        let first = functions.iter().map(|it| Binding::declared(it.variable, Kind::Function));
        let others = vars.into_iter().filter(|binding| binding.kind != Kind::Function);
        OuterVars { bindings: first.chain(others).collect(), functions, from_blocks }
    }
}

/// The variable's name, and where it is declared.
pub fn declared_name<L: Ir>(variable: VariableId, out: &Output<L>) -> Name {
    let variable = &out.script().variables[variable];
    Name { text: variable.name.clone(), span: variable.span }
}
