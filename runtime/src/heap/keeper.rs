//! A cell that stands in for something outside the heap, such as a script or a piece of machine code.

use std::any::Any;
use std::mem::take;

use super::{ItemList, Payload, keep_until_here};
use crate::{Item, Vm, trace_fields};

/// While it is alive, so are the cells that it keeps and the Rust value that it owns. That value may therefore
/// point to those cells, and to the keeper, without being traced.
#[derive(Clone, Copy, PartialEq)]
pub struct Keeper(Payload<Kept>);
trace_fields!(Keeper: 0);

/// The list is on the heap, where a minor collection skips it unless it has changed. Tracing every
/// holder in its place would cost as much as the program is large.
#[derive(Default)]
// ANCHOR: kept
struct Kept {
    cells: ItemList,
    owned: Option<Box<dyn Any>>,
}
trace_fields!(Kept: cells);
// ANCHOR_END: kept

/// A place in one keeper's list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Ticket(usize);

impl Keeper {
    pub fn new(vm: &mut Vm) -> Keeper {
        Keeper(vm.new_payload(Kept::default()))
    }

    pub fn keep(self, vm: &mut Vm, cell: impl Into<Item>) -> Ticket {
        let mut cells = take(&mut self.0.data_mut(vm).cells);
        let ticket = Ticket(cells.len());
        cells.push(vm, cell.into());
        self.0.data_mut(vm).cells = cells;
        ticket
    }

    /// Keeps another value in the place of the one that the ticket was given for.
    pub fn replace(self, vm: &mut Vm, Ticket(index): Ticket, cell: impl Into<Item>) {
        let mut cells = take(&mut self.0.data_mut(vm).cells);
        cells.set(vm, index, cell.into());
        self.0.data_mut(vm).cells = cells;
    }

    /// Has `value` dropped by the collection in which the keeper dies.
    pub fn own(self, vm: &mut Vm, value: impl Any) {
        let earlier = self.0.data_mut(vm).owned.replace(Box::new(value));
        assert!(earlier.is_none(), "a keeper owns one value");
    }
}

impl Vm {
    /// Keeps `keeper` on the stack, and so alive, while `work` runs.
    #[inline]
    pub fn holding<T>(&mut self, keeper: Keeper, work: impl FnOnce(&mut Vm) -> T) -> T {
        keep_until_here(&keeper);
        let result = work(self);
        keep_until_here(&keeper);
        result
    }
}

impl From<Keeper> for Item {
    fn from(keeper: Keeper) -> Item {
        keeper.0.into()
    }
}
