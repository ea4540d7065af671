//! A block with very many variables keeps them in a record, and not in values.
//!
//! Each edge to a join passes every variable that the join merges, and each suspension saves every live value.
//! Generated code can have thousands of both, which would take their product in work.

use nanojs_ir::graph::Value;
use nanojs_ir::script::VariableId;
use nanojs_ir::storage::{Field, RecordKind, Storage};
use nanojs_ir::tree::{Closed, Core, Tree};

use super::{Flattener, Node};

const MOST_VARIABLES: usize = 500;

/// The variables that `node` declares, if it is a block with too many. Otherwise none.
pub(super) fn crowded_variables(tree: &Tree<Closed>, node: Node) -> Vec<VariableId> {
    let declared = |&statement: &Node| match tree[statement] {
        Closed::Core(Core::Let(variable, _)) => Some(variable),
        _ => None,
    };
    match &tree[node] {
        Closed::Core(Core::Block(body))
            if body.iter().filter_map(declared).nth(MOST_VARIABLES).is_some() =>
        {
            body.iter().filter_map(declared).collect()
        }
        _ => Vec::new(),
    }
}

impl Flattener<'_> {
    /// Makes the block's record, if it needs one.
    pub(super) fn enter_block(&mut self, block: Node) {
        let variables = crowded_variables(&self.input.tree, block);
        if variables.is_empty() {
            return;
        }
        let name = |&variable: &VariableId| self.script.variables[variable].name.clone();
        let names = variables.iter().map(name).collect();
        let nothing = vec![self.undefined(); variables.len()];
        let make = Storage::MakeRecord { kind: RecordKind::Environment, names };
        let record = self.emit(block, make, &nothing);
        self.in_records.extend(variables.into_iter().zip((0..).map(|index| (record, index))));
    }

    pub(super) fn read(&mut self, node: Node, variable: VariableId) -> Value {
        match self.field_of(variable) {
            Some((record, field)) => self.emit(node, Storage::Load(field), &[record]),
            None => self.locals[&variable],
        }
    }

    pub(super) fn write(&mut self, node: Node, variable: VariableId, value: Value) -> Value {
        let Some((record, field)) = self.field_of(variable) else {
            return self.assign(variable, value);
        };
        self.emit(node, Storage::Store(field), &[record, value]);
        value
    }

    fn field_of(&self, variable: VariableId) -> Option<(Value, Field)> {
        let &(record, index) = self.in_records.get(&variable)?;
        let name = self.script.variables[variable].name.clone();
        Some((record, Field { index, name, settles: false }))
    }
}
