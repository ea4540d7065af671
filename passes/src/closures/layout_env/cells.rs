//! `cells`: each captured variable lives in a heap cell of its own, and a closure holds cells.
//!
//!     let n = 0           let n = cell(0)
//!     n = 1          =>   n->value = 1
//!     closure get         closure get[n]
//!
//! A function between the owner and the user forwards the cell, and never looks inside it.

use nanojs_ir::Text;
use nanojs_ir::script::{FunctionName, VariableId};
use nanojs_ir::storage::{Field, RecordKind, Storage};
use nanojs_ir::tree::Node;
use rustc_hash::FxHashMap;

use super::{Output, Strategy};
use crate::analysis::usage::{Usage, Usages};

pub fn strategy(usages: &Usages) -> impl Strategy {
    Cells::new(usages, |_| true)
}

pub(super) struct Cells<'a> {
    usages: &'a Usages,
    needs_cell: fn(&Usage) -> bool,
    /// For each variable that has a cell, the local that holds the cell in the variable's owner.
    cells: FxHashMap<VariableId, VariableId>,
    /// Where the current function's closures hold each of its captures.
    indices: FxHashMap<VariableId, u32>,
    field_name: Text,
}

impl<'a> Cells<'a> {
    /// A closure holds the value itself of a variable that needs no cell.
    pub(super) fn new(usages: &'a Usages, needs_cell: fn(&Usage) -> bool) -> Self {
        let (cells, indices) = Default::default();
        Cells { usages, needs_cell, cells, indices, field_name: "value".into() }
    }

    /// What a closure holds for the variable: its cell, or its value if it has none.
    fn handle(&self, variable: VariableId, out: &mut Output) -> Node {
        match self.indices.get(&variable) {
            Some(&index) => out.capture(index, out.name(variable)),
            None => out.here().read(self.cells.get(&variable).copied().unwrap_or(variable)),
        }
    }

    fn field(&self, variable: VariableId) -> Field {
        let settles = self.usages.get(variable).settles();
        Field { index: 0, name: self.field_name.clone(), settles }
    }
}

impl Strategy for Cells<'_> {
    fn enter(&mut self, _: &FunctionName, captures: &[VariableId], out: &Output) -> Vec<Text> {
        self.indices = captures.iter().copied().zip(0..).collect();
        captures.iter().map(|&variable| out.name(variable)).collect()
    }

    fn hold(&mut self, _: &FunctionName, captures: &[VariableId], out: &mut Output) -> Vec<Node> {
        captures.iter().map(|&variable| self.handle(variable, out)).collect()
    }

    fn stays_local(&self, variable: VariableId) -> bool {
        !(self.needs_cell)(self.usages.get(variable))
    }

    // ANCHOR: access
    fn bind(&mut self, variable: VariableId, value: Node, out: &mut Output) -> Node {
        let local = out.fresh(out.name(variable));
        self.cells.insert(variable, local);
        let names = [self.field_name.clone()].into();
        let cell = out.storage(Storage::MakeRecord { kind: RecordKind::Cell, names }, [value]);
        out.here().bind(local, cell)
    }

    fn write(&self, variable: VariableId, value: Node, out: &mut Output) -> Node {
        let cell = self.handle(variable, out);
        out.storage(Storage::Store(self.field(variable)), [cell, value])
    }

    fn read(&self, variable: VariableId, out: &mut Output) -> Node {
        let handle = self.handle(variable, out);
        if self.stays_local(variable) {
            return handle;
        }
        out.storage(Storage::Load(self.field(variable)), [handle])
    }
    // ANCHOR_END: access

    fn describe(&self, variable: VariableId) -> String {
        String::from(if self.stays_local(variable) {
            "as a copy, because it never changes after capture"
        } else if self.usages.get(variable).changes_after_capture {
            "in a cell, because it may be written after capture"
        } else {
            "in a cell"
        })
    }
}
