//! A Rust value in a cell of its own: traced while it lives, dropped when it dies.

use std::any::TypeId;
use std::marker::PhantomData;
use std::mem::needs_drop;
use std::ptr::NonNull;

use nanojs_ir::layout::CellKind;

use super::{CellType, Gc, Header, Trace, Tracer};
use crate::{Item, Vm};

/// What the collector knows of a Rust type.
pub(crate) struct DataType {
    pub id: TypeId,
    pub view: fn(*mut u8) -> *mut dyn Trace,
}

impl DataType {
    pub const fn of<T: Trace + 'static>() -> &'static DataType {
        const { assert!(align_of::<T>() <= 8) };
        const { &DataType { id: TypeId::of::<T>(), view: |data| data.cast::<T>() } }
    }
}

#[repr(C)]
pub(super) struct PayloadStart {
    header: Header,
    pub data_type: &'static DataType,
}

// SAFETY: `Vm::new_payload` alone makes cells of this kind.
unsafe impl CellType for PayloadStart {
    fn accepts(kind: CellKind) -> bool {
        kind == CellKind::Payload
    }
}

/// It is not a JavaScript value, but it fits in an Item, so a built-in closure can capture it.
pub struct Payload<T>(Gc<PayloadStart>, PhantomData<T>);

impl Vm {
    pub fn new_payload<T: Trace + 'static>(&mut self, data: T) -> Payload<T> {
        self.without_collecting(|vm| {
            let start = PayloadStart {
                header: Header::new(CellKind::Payload, 0, 0),
                data_type: DataType::of::<T>(),
            };
            let cell = vm.allocate(start, size_of::<T>());
            // SAFETY: the cell has room for a `T` after its start.
            unsafe { cell.tail::<T>().write(data) };
            if needs_drop::<T>() {
                vm.heap.drop_when_dead(cell);
            }
            Payload(cell, PhantomData)
        })
    }
}

impl<T: Trace + 'static> Payload<T> {
    pub fn from_item(item: Item) -> Option<Payload<T>> {
        let cell = item.as_cell()?.downcast::<PayloadStart>()?;
        (cell.data_type.id == TypeId::of::<T>()).then_some(Payload(cell, PhantomData))
    }

    #[inline]
    pub fn data(self, _vm: &Vm) -> &T {
        // SAFETY: the cell holds a `T`, and while the VM is borrowed nothing can change or free it.
        unsafe { &*self.0.tail() }
    }

    /// Where the value is. Like any pointer into the cell, this one keeps it alive from the stack.
    pub(crate) fn inside(self) -> NonNull<T> {
        NonNull::new(self.0.tail()).expect("no cell is at address zero")
    }

    /// # Safety
    /// `inside` must come from [`Payload::inside`], and the cell must be alive.
    #[inline(always)]
    pub(crate) unsafe fn around(inside: NonNull<T>) -> Payload<T> {
        let start = inside.as_ptr() as usize - size_of::<PayloadStart>();
        // SAFETY: the value follows the cell's start.
        Payload(unsafe { Gc::at(start) }, PhantomData)
    }

    /// Applies the write barrier.
    #[inline]
    pub fn data_mut(self, vm: &mut Vm) -> &mut T {
        vm.remember(self.0);
        // SAFETY: the cell holds a `T`, and while the VM is borrowed nothing else can reach it.
        unsafe { &mut *self.0.tail() }
    }
}

impl<T> Clone for Payload<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Payload<T> {}

impl<T> PartialEq for Payload<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> From<Payload<T>> for Item {
    fn from(payload: Payload<T>) -> Item {
        Item::from_cell(payload.0)
    }
}

impl<T> Trace for Payload<T> {
    fn trace(&self, tracer: &mut Tracer) {
        tracer.mark_cell(self.0.erase());
    }
}
