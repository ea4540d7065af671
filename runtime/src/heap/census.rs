//! Counts of what has been allocated, for `--stats`.
//!
//! Allocation itself counts nothing. When asked to, each collection first looks over the new cells.

use std::collections::BTreeMap;

use nanojs_ir::layout::CellKind;
use nanojs_ir::storage::RecordKind;

use super::AnyCell;
use crate::Function;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Census {
    /// Functions that have source text.
    pub closures: u64,
    /// Records that hold one captured variable.
    pub cells: u64,
    pub environments: u64,
    /// Everything else.
    pub by_kind: BTreeMap<CellKind, u64>,
}

impl Census {
    pub(super) fn count(&mut self, cell: AnyCell) {
        let is_record = |kind| cell.kind == CellKind::Record && cell.flags.get() == kind;
        let counter = match cell.downcast().map(Function) {
            Some(function) if function.code().script().is_some() => &mut self.closures,
            _ if is_record(RecordKind::Cell as u8) => &mut self.cells,
            _ if is_record(RecordKind::Environment as u8) => &mut self.environments,
            _ => self.by_kind.entry(cell.kind).or_default(),
        };
        *counter += 1;
    }
}
