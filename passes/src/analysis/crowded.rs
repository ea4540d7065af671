//! Which blocks have so many long-lived variables that `flatten` keeps those in a record, and not in values.
//!
//! Each edge to a join passes every variable that the join merges, and each suspension saves every live value.
//! Generated code can have thousands of both, which would take their product in work.

use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{Closed, Core, Form, Node, Tree};
use rustc_hash::FxHashMap;

const MOST_VARIABLES: usize = 500;
/// A variable is short-lived if none of its uses comes more statements than this after its declaration. Only so
/// many of those overlap, so they can all stay values.
const SHORT_LIFE: usize = 16;

/// The long-lived variables that `node` declares, if it is a block with too many.
pub fn crowded_variables(tree: &Tree<Closed>, node: Node) -> Option<Vec<VariableId>> {
    let body = match &tree[node] {
        Closed::Core(Core::Block(body)) if body.len() > MOST_VARIABLES => body,
        _ => return None,
    };
    let (mut declared_at, mut long_lived) = (FxHashMap::default(), Vec::new());
    for (index, &statement) in body.iter().enumerate() {
        for_each_use(tree, statement, &mut |variable| {
            if declared_at.get(&variable).is_some_and(|start| index - start > SHORT_LIFE) {
                declared_at.remove(&variable);
                long_lived.push(variable);
            }
        });
        if let Closed::Core(Core::Let(variable, _)) = tree[statement] {
            declared_at.insert(variable, index);
        }
    }
    (long_lived.len() > MOST_VARIABLES).then_some(long_lived)
}

fn for_each_use(tree: &Tree<Closed>, node: Node, visit: &mut impl FnMut(VariableId)) {
    if let Closed::Core(Core::Read(variable) | Core::Write(variable, _)) = tree[node] {
        visit(variable);
    }
    tree[node].for_each_child(|child| for_each_use(tree, child, visit));
}
