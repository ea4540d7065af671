//! Which variables each node assigns, of those that are declared outside it and are in no record.

use std::rc::Rc;

use nanojs_ir::script::VariableId;
use nanojs_ir::tree::{Closed, ClosedFunction, Core, Form, Node, Tree};
use rustc_hash::{FxHashMap, FxHashSet};

use super::crowded::crowded_variables;

#[derive(Default)]
pub struct Assigned {
    sets: FxHashMap<Node, Rc<[VariableId]>>,
    none: Rc<[VariableId]>,
    /// For each crowded block, the variables in its record.
    records: FxHashMap<Node, Vec<VariableId>>,
    in_records: FxHashSet<VariableId>,
}

impl Assigned {
    pub fn of(function: &ClosedFunction) -> Self {
        let mut assigned = Assigned::default();
        assigned.visit(&function.tree, function.body);
        assigned
    }

    pub fn by(&self, node: Node) -> Rc<[VariableId]> {
        self.sets.get(&node).unwrap_or(&self.none).clone()
    }

    pub fn crowded_in(&self, block: Node) -> Option<&[VariableId]> {
        self.records.get(&block).map(Vec::as_slice)
    }

    fn visit(&mut self, tree: &Tree<Closed>, node: Node) {
        if let Some(variables) = crowded_variables(tree, node) {
            self.in_records.extend(&variables);
            self.records.insert(node, variables);
        }
        let (mut written, mut declared) = (Vec::new(), Vec::new());
        tree[node].for_each_child(|child| {
            self.visit(tree, child);
            written.extend(self.sets.get(&child).into_iter().flat_map(|set| set.iter()));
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
