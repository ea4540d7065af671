//! A pointer to a cell, the header that every cell starts with, and the write barrier.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::mem::offset_of;
use std::ops::Deref;
use std::ptr::NonNull;

use nanojs_ir::layout::{CellKind, header};

use crate::{Item, Vm};

// ANCHOR: header
#[repr(C, align(8))]
pub(crate) struct Header {
    /// An object's shape, or a buffer's capacity.
    pub word: Cell<u32>,
    pub kind: CellKind,
    pub age: Cell<u8>,
    pub flags: Cell<u8>,
    /// For a buffer that lies inside another: see `window.rs`.
    pub is_window: Cell<bool>,
}
// ANCHOR_END: header

const _: () = {
    assert!(offset_of!(Header, word) == header::SHAPE as usize);
    assert!(offset_of!(Header, kind) == header::KIND as usize);
    assert!(offset_of!(Header, age) == header::AGE as usize);
    assert!(offset_of!(Header, flags) == header::FLAGS as usize);
    assert!(size_of::<Header>() == header::SIZE as usize);
};

impl Header {
    #[inline(always)]
    pub fn new(kind: CellKind, word: u32, flags: u8) -> Header {
        Header {
            word: Cell::new(word),
            kind,
            age: Cell::new(0),
            flags: Cell::new(flags),
            is_window: Cell::new(false),
        }
    }

    #[inline(always)]
    pub fn has(&self, flag: u8) -> bool {
        self.flags.get() & flag != 0
    }

    #[inline(always)]
    pub fn raise(&self, flag: u8) {
        self.flags.set(self.flags.get() | flag);
    }
}

/// The struct that cells of some kinds start with.
///
/// # Safety
/// The struct is `repr(C)`, has a [`Header`] first, and is a prefix of every cell whose kind it accepts.
pub(crate) unsafe trait CellType {
    fn accepts(kind: CellKind) -> bool;
}

/// A pointer to a live cell. What changes in a cell is in a `Cell`, so shared references suffice.
#[repr(transparent)]
pub(crate) struct Gc<T>(NonNull<T>);

pub(crate) type AnyCell = Gc<Header>;

impl<T> Gc<T> {
    /// # Safety
    /// A live cell that starts with a `T` must be at `address`.
    #[inline(always)]
    pub unsafe fn at(address: usize) -> Gc<T> {
        // SAFETY: no cell is at address zero.
        Gc(unsafe { NonNull::new_unchecked(address as *mut T) })
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0.as_ptr() as usize
    }

    #[inline(always)]
    pub fn erase(self) -> AnyCell {
        Gc(self.0.cast())
    }

    /// The address just past the `T`, where a cell of variable size keeps the rest.
    #[inline(always)]
    pub fn tail<Element>(self) -> *mut Element {
        (self.address() + size_of::<T>()) as *mut Element
    }

    /// The heap lies within one aligned 4 GB, so the low half of an address names a cell.
    #[inline(always)]
    pub fn compress(self) -> u32 {
        self.address() as u32
    }

    /// # Safety
    /// `compressed` must name a live `Other` in the same heap as `self`.
    #[inline(always)]
    pub unsafe fn decompress<Other>(self, compressed: u32) -> Gc<Other> {
        // SAFETY: both cells share the high half of their addresses.
        unsafe { Gc::at(self.address() & !(u32::MAX as usize) | compressed as usize) }
    }
}

impl AnyCell {
    #[inline(always)]
    pub fn downcast<T: CellType>(self) -> Option<Gc<T>> {
        T::accepts(self.kind).then_some(Gc(self.0.cast()))
    }
}

impl<T> Deref for Gc<T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: the collector finds this pointer, or the reference made from it, and keeps the cell.
        unsafe { self.0.as_ref() }
    }
}

impl<T> Clone for Gc<T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Gc<T> {}

impl<T> PartialEq for Gc<T> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Gc<T> {}

impl<T> Hash for Gc<T> {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_usize(self.address());
    }
}

/// Declares a public, typed pointer to one sort of cell. Handles are equal when they are the same cell.
macro_rules! handle {
    ($(#[$doc:meta])* $name:ident($cell:ty) if $accepts:expr) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        #[repr(transparent)]
        pub struct $name(pub(crate) $crate::heap::Gc<$cell>);

        // SAFETY: cells of these kinds are only ever allocated with this struct at their start.
        unsafe impl $crate::heap::CellType for $cell {
            #[inline(always)]
            fn accepts(kind: nanojs_ir::layout::CellKind) -> bool {
                let accepts: fn(nanojs_ir::layout::CellKind) -> bool = $accepts;
                accepts(kind)
            }
        }

        impl From<$name> for $crate::Item {
            #[inline(always)]
            fn from(handle: $name) -> $crate::Item {
                $crate::Item::from_cell(handle.0)
            }
        }

        impl $crate::Trace for $name {
            #[inline(always)]
            fn trace(&self, tracer: &mut $crate::Tracer) {
                tracer.mark_cell(self.0.erase());
            }
        }
    };
}
pub(crate) use handle;

impl Vm {
    // ANCHOR: barrier
    /// Stores an Item into `owner`. A minor collection does not look inside old cells, so it must be
    /// told of each one that may now point to a young cell.
    #[inline(always)]
    pub(crate) fn store<T>(&mut self, owner: Gc<T>, place: &Cell<Item>, value: Item) {
        place.set(value);
        if value.is_cell() {
            self.remember(owner);
        }
    }

    #[inline(always)]
    pub(crate) fn remember<T>(&mut self, owner: Gc<T>) {
        let owner = owner.erase();
        if owner.age.get() == header::OLD {
            owner.age.set(0);
            // SAFETY: the list has room for every cell, and clearing the age keeps each from coming twice.
            unsafe {
                self.remembered_top.write(owner);
                self.remembered_top = self.remembered_top.add(1);
            }
        }
    }
    // ANCHOR_END: barrier
}
