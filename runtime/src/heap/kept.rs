//! Cells that are alive because something outside the heap refers to them: feedback, or compiled code.

use super::ItemList;
use crate::{Item, Vm, trace_fields};

/// The list is on the heap, where a minor collection skips it unless it has changed. Tracing every
/// holder in its place would cost as much as the program is large.
#[derive(Default)]
struct Kept {
    cells: ItemList,
}
trace_fields!(Kept: cells);

/// What [`Vm::release`] takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ticket(usize);

impl Vm {
    /// Keeps a cell alive for as long as the VM, unless it is released.
    pub fn keep_alive(&mut self, cell: impl Into<Item>) -> Ticket {
        let mut cells = std::mem::take(&mut self.state::<Kept>().cells);
        let ticket = Ticket(cells.len());
        cells.push(self, cell.into());
        self.state::<Kept>().cells = cells;
        ticket
    }

    pub fn release(&mut self, Ticket(index): Ticket) {
        let mut cells = std::mem::take(&mut self.state::<Kept>().cells);
        cells.set(self, index, Item::UNDEFINED);
        self.state::<Kept>().cells = cells;
    }
}
