//! Variables, and the joins that merge them.

use nanojs_ir::graph::{Edge, Terminator, Value};
use nanojs_ir::script::VariableId;

use super::{Destination, Flattener, Join, Node};

impl Flattener<'_> {
    pub(super) fn assign(&mut self, variable: VariableId, value: Value) -> Value {
        self.locals.insert(variable, value);
        self.named(value, Some(&self.script.variables[variable].name))
    }

    /// What the variables that `node` assigns hold at present.
    pub(super) fn locals_for(&self, node: Node) -> Vec<(VariableId, Value)> {
        self.assigned.by(node).iter().map(|variable| (*variable, self.locals[variable])).collect()
    }

    /// A block to merge what `node` may assign.
    pub(super) fn join(&mut self, node: Node, name: &'static str) -> Join {
        Join { block: self.out.block(name), variables: self.assigned.by(node) }
    }

    pub(super) fn edge(&mut self, to: &Join, value: Option<Value>) -> Edge {
        let value = value.unwrap_or_else(|| self.undefined());
        Edge::new(
            to.block,
            [value].into_iter().chain(to.variables.iter().map(|variable| self.locals[variable])),
        )
    }

    pub(super) fn send(&mut self, value: Value, to: &Destination) {
        let terminator = match to {
            Destination::Return => Terminator::Return(value),
            Destination::Join(join) => Terminator::Jump(self.edge(join, Some(value))),
        };
        self.out.end(terminator);
    }

    /// Goes on in a join, once every edge to it is made, and gives its value.
    pub(super) fn enter(&mut self, join: &Join) -> Value {
        let parameters = self.parameters(join);
        self.out.begin_join(join.block, &parameters);
        parameters[0]
    }

    pub(super) fn parameters(&mut self, join: &Join) -> Vec<Value> {
        let mut parameters = vec![self.out.value(())];
        for &variable in join.variables.iter() {
            let value = self.out.value(());
            parameters.push(self.assign(variable, value));
        }
        parameters
    }
}
