//! The closed function that is being written.

use nanojs_ir::script::VariableId;
use nanojs_ir::storage::Storage;
use nanojs_ir::tree::{Closed, Node, Stored};
use nanojs_ir::{Span, Text};

use crate::support::code::Code;
use crate::support::output;

pub struct Output<'a> {
    pub program: &'a output::Output<Closed>,
    /// The source of the nodes that are added next.
    pub span: Span,
    /// The variable for the running closure, once something has needed it.
    pub callee: Option<VariableId>,
}

impl<'a> Output<'a> {
    pub fn here(&self) -> Code<'a, Closed> {
        self.program.at(self.span)
    }

    pub fn storage(&mut self, storage: Storage, operands: impl IntoIterator<Item = Node>) -> Node {
        self.here().add(Stored(storage, operands.into_iter().collect()))
    }

    /// One of the values that the running closure holds.
    pub fn capture(&mut self, index: u32, name: Text) -> Node {
        let callee = self.callee.unwrap_or_else(|| self.fresh("callee".into()));
        self.callee = Some(callee);
        let closure = self.here().read(callee);
        self.storage(Storage::Capture { index, name }, [closure])
    }

    pub fn fresh(&mut self, name: Text) -> VariableId {
        self.here().temporary(name)
    }

    pub fn name(&self, variable: VariableId) -> Text {
        self.program.name(variable)
    }
}
