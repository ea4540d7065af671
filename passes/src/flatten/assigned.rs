//! Which variables each node assigns, of those that are declared outside it and are in no record.

use std::rc::Rc;

use la_arena::ArenaMap;
use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{Closed, ClosedFunction, Core, Form, Tree};
use rustc_hash::FxHashSet;

use super::Node;
use super::crowded::crowded_variables;

pub struct Assigned {
    sets: ArenaMap<Node, Rc<[VariableId]>>,
    none: Rc<[VariableId]>,
    in_records: FxHashSet<VariableId>,
}

impl Assigned {
    pub fn of(function: &ClosedFunction) -> Self {
        let mut assigned =
            Assigned { sets: ArenaMap::new(), none: Rc::new([]), in_records: FxHashSet::default() };
        assigned.visit(&function.tree, function.body);
        assigned
    }

    pub fn by(&self, node: Node) -> Rc<[VariableId]> {
        self.sets.get(node).unwrap_or(&self.none).clone()
    }

    fn visit(&mut self, tree: &Tree<Closed>, node: Node) {
        self.in_records.extend(crowded_variables(tree, node));
        let (mut written, mut declared) = (Vec::new(), Vec::new());
        tree[node].for_each_child(|child| {
            self.visit(tree, child);
            written.extend(self.sets.get(child).into_iter().flat_map(|set| set.iter()));
            if let Closed::Core(Core::Let(variable, _)) = tree[child] {
                declared.push(variable);
            }
        });
        match tree[node] {
            Closed::Core(Core::Write(variable, _)) if !self.in_records.contains(&variable) => {
                written.push(variable)
            }
            Closed::Core(Core::Try { variable, .. }) => declared.push(variable),
            _ => {}
        }
        written.sort_unstable();
        written.dedup();
        declared.sort_unstable();
        written.retain(|variable| declared.binary_search(variable).is_err());
        if !written.is_empty() {
            self.sets.insert(node, written.into());
        }
    }
}
