//! Cells that are a row of Items: an object's buffers, and records of captured variables.

use std::cell::Cell;
use std::ops::Range;

use nanojs_ir::layout::{CellKind, buffer};
use nanojs_ir::storage::RecordKind;

use super::{Gc, Header, handle};
use crate::{Item, Vm};

#[repr(C)]
pub(crate) struct BufferCell(Header);

#[repr(C)]
pub(crate) struct RecordCell(Header);

const _: () = assert!(size_of::<BufferCell>() == buffer::ITEMS as usize);

handle! {
    /// An object's elements, or its properties beyond the inline ones. Unused places hold holes.
    Buffer(BufferCell) if |kind| kind == CellKind::Buffer
}

handle! {
    /// Captured variables: an environment, or the cell of one variable.
    Record(RecordCell) if |kind| kind == CellKind::Record
}

/// The most that a buffer holds, holes aside. It only ever widens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub enum ElementKind {
    Int = buffer::INT_KIND,
    Float = buffer::FLOAT_KIND,
    Generic = buffer::GENERIC_KIND,
}

impl ElementKind {
    #[inline(always)]
    pub fn of(item: Item) -> ElementKind {
        if item.is_int() || item.is_hole() {
            ElementKind::Int
        } else if item.is_number() {
            ElementKind::Float
        } else {
            ElementKind::Generic
        }
    }
}

impl Vm {
    /// A buffer that starts with `items` and has holes after them.
    #[inline]
    pub fn new_buffer(&mut self, kind: ElementKind, items: &[Item], capacity: usize) -> Buffer {
        let kind = if kind == ElementKind::Generic {
            kind as u8
        } else {
            items.iter().fold(kind as u8, |kind, &item| kind | ElementKind::of(item) as u8)
        };
        let start = BufferCell(Header::new(CellKind::Buffer, capacity as u32, kind));
        Buffer(self.allocate_row(start, items, capacity, Item::HOLE))
    }

    /// A copy of the start of `old`, with holes after it.
    #[inline]
    pub(crate) fn resized_buffer(&mut self, old: Buffer, capacity: usize) -> Buffer {
        let start = BufferCell(Header::new(CellKind::Buffer, capacity as u32, old.kind() as u8));
        let kept = capacity.min(old.capacity());
        // SAFETY: nothing stores to `old` while this slice is in use.
        let items = unsafe { std::slice::from_raw_parts(old.0.tail(), kept) };
        Buffer(self.allocate_row(start, items, capacity, Item::HOLE))
    }

    /// A copy of a part of `old`.
    #[inline]
    pub fn sliced_buffer(&mut self, old: Buffer, range: Range<usize>) -> Buffer {
        if range.is_empty() {
            return self.empty_buffer();
        }
        let start = BufferCell(Header::new(CellKind::Buffer, range.len() as u32, old.kind() as u8));
        // SAFETY: nothing stores to `old` while this slice is in use.
        let items = &unsafe { std::slice::from_raw_parts(old.0.tail(), old.capacity()) }[range];
        Buffer(self.allocate_row(start, items, items.len(), Item::HOLE))
    }

    #[inline]
    pub fn new_record(&mut self, items: &[Item]) -> Record {
        let start = RecordCell(Header::new(CellKind::Record, items.len() as u32, 0));
        Record(self.allocate_row(start, items, items.len(), Item::HOLE))
    }

    /// A record for a program's variables.
    #[inline]
    pub fn new_variables(&mut self, kind: RecordKind, items: &[Item]) -> Record {
        let start = RecordCell(Header::new(CellKind::Record, items.len() as u32, kind as u8));
        Record(self.allocate_row(start, items, items.len(), Item::HOLE))
    }

    #[inline]
    pub fn new_filled_record(&mut self, length: usize, filler: Item) -> Record {
        let start = RecordCell(Header::new(CellKind::Record, length as u32, 0));
        Record(self.allocate_row(start, &[], length, filler))
    }

    /// A cell with `capacity` Items after its start.
    #[inline(always)]
    pub(crate) fn allocate_row<T>(
        &mut self,
        start: T,
        items: &[Item],
        capacity: usize,
        filler: Item,
    ) -> Gc<T> {
        assert!(items.len() <= capacity);
        let cell = self.allocate(start, capacity * size_of::<Item>());
        let row = cell.tail::<Item>();
        // SAFETY: the cell has room for `capacity` Items, and being new it needs no barrier.
        unsafe {
            match *items {
                [] => {}
                [first] => row.write(first),
                [first, second] => row.cast::<[Item; 2]>().write([first, second]),
                _ => row.copy_from_nonoverlapping(items.as_ptr(), items.len()),
            }
            for index in items.len()..capacity {
                row.add(index).write(filler);
            }
        }
        cell
    }
}

impl Buffer {
    #[inline(always)]
    pub fn from_item(item: Item) -> Option<Buffer> {
        item.as_cell()?.downcast().map(Buffer)
    }

    #[inline(always)]
    pub(super) fn header(&self) -> &Header {
        &self.0.0
    }

    #[inline(always)]
    pub fn capacity(self) -> usize {
        self.0.0.word.get() as usize
    }

    #[inline(always)]
    pub fn kind(self) -> ElementKind {
        match self.0.0.flags.get() {
            buffer::INT_KIND => ElementKind::Int,
            buffer::FLOAT_KIND => ElementKind::Float,
            _ => ElementKind::Generic,
        }
    }

    #[inline(always)]
    pub(crate) fn items(&self) -> &[Cell<Item>] {
        // SAFETY: so many initialised Items follow the header.
        unsafe { std::slice::from_raw_parts(self.0.tail(), self.capacity()) }
    }

    /// Every Item, holes included. Borrowing the VM keeps them from changing.
    #[inline(always)]
    pub fn as_slice(self, _vm: &Vm) -> &[Item] {
        // SAFETY: as in `items`; every store needs the VM.
        unsafe { std::slice::from_raw_parts(self.0.tail(), self.capacity()) }
    }

    /// Readies it for Items no wider than `kind`, and applies the write barrier.
    #[inline]
    pub(super) fn admit(self, vm: &mut Vm, kind: ElementKind) {
        if self.capacity() > 0 {
            self.0.0.raise(kind as u8);
            if kind == ElementKind::Generic {
                vm.remember(self.0);
            }
        }
    }

    /// # Safety
    /// The collector skips a buffer of numbers, so only Items that it has, or that it has been told to
    /// [`Buffer::admit`], may be stored.
    #[inline]
    unsafe fn as_mut_slice(self, _vm: &mut Vm) -> &mut [Item] {
        // SAFETY: as in `items`; while the VM is borrowed nothing else reads or stores.
        unsafe { std::slice::from_raw_parts_mut(self.0.tail(), self.capacity()) }
    }

    #[inline]
    pub fn fill(self, vm: &mut Vm, range: Range<usize>, value: Item) {
        self.admit(vm, ElementKind::of(value));
        // SAFETY: the value is admitted.
        unsafe { self.as_mut_slice(vm)[range].fill(value) }
    }

    #[inline]
    pub fn copy_within(self, vm: &mut Vm, range: Range<usize>, to: usize) {
        // SAFETY: it stores only its own Items.
        unsafe { self.as_mut_slice(vm).copy_within(range, to) }
    }

    /// Reverses the first Items.
    #[inline]
    pub fn reverse(self, vm: &mut Vm, count: usize) {
        // SAFETY: it stores only its own Items.
        unsafe { self.as_mut_slice(vm)[..count].reverse() }
    }

    /// Stores a range of `source`, which may be this buffer, from index `at` on.
    #[inline]
    pub fn copy_from(self, vm: &mut Vm, at: usize, source: Buffer, range: Range<usize>) {
        self.admit(vm, source.kind());
        let (from, to) = (&source.items()[range.clone()], &self.items()[at..][..range.len()]);
        // SAFETY: the slices are equally long, and are of cells, so they may be written and may overlap.
        unsafe { std::ptr::copy(from.as_ptr(), to.as_ptr().cast_mut(), from.len()) };
    }

    /// A hole beyond the capacity.
    #[inline(always)]
    pub fn get(self, index: usize) -> Item {
        self.items().get(index).map_or(Item::HOLE, Cell::get)
    }

    #[inline(always)]
    pub fn set(self, vm: &mut Vm, index: usize, value: Item) {
        vm.store(self.0, &self.items()[index], value);
        self.0.0.raise(ElementKind::of(value) as u8);
    }
}

impl Record {
    #[inline(always)]
    pub fn from_item(item: Item) -> Option<Record> {
        item.as_cell()?.downcast().map(Record)
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        self.0.0.word.get() as usize
    }

    #[inline(always)]
    pub(crate) fn items(&self) -> &[Cell<Item>] {
        // SAFETY: so many initialised Items follow the header.
        unsafe { std::slice::from_raw_parts(self.0.tail(), self.length()) }
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Item {
        self.items()[index].get()
    }

    #[inline(always)]
    pub fn set(self, vm: &mut Vm, index: usize, value: Item) {
        vm.store(self.0, &self.items()[index], value);
    }
}
