//! A growable list that the collector can see: what a built-in uses in place of a `Vec<Item>`.

use std::marker::PhantomData;
use std::ops::Deref;

use super::{Buffer, ElementKind, Trace, Tracer};
use crate::{Item, JsString, Key, Object, Vm};

pub type ItemList = List<Item>;
pub type KeyList = List<Key>;

/// What a [`List`] can hold.
///
/// # Safety
/// The type has the size of an Item, and its bits are a valid one.
pub unsafe trait Word: Copy {}
// SAFETY: it is an Item.
unsafe impl Word for Item {}
// SAFETY: it is a transparent wrapper of an Item.
unsafe impl Word for Key {}
// SAFETY: the address of a cell is an Item.
unsafe impl Word for Object {}
// SAFETY: the address of a cell is an Item.
unsafe impl Word for JsString {}

/// It reads as a slice. Its contents live in the heap, for as long as the list is on the stack or traced.
pub struct List<T> {
    buffer: Option<Buffer>,
    length: usize,
    element: PhantomData<T>,
}

impl<T: Word> List<T> {
    pub const fn new() -> Self {
        List { buffer: None, length: 0, element: PhantomData }
    }

    pub fn with_capacity(vm: &mut Vm, capacity: usize) -> Self {
        let buffer = (capacity > 0).then(|| vm.new_buffer(ElementKind::Generic, &[], capacity));
        List { buffer, ..List::new() }
    }

    /// The values need not be where the collector can see them.
    pub fn from_slice(vm: &mut Vm, values: &[T]) -> Self {
        let buffer = vm.without_collecting(|vm| {
            let mut list = List::with_capacity(vm, values.len());
            list.extend_from_slice(vm, values);
            list.buffer
        });
        List { buffer, length: values.len(), element: PhantomData }
    }

    #[inline]
    pub fn push(&mut self, vm: &mut Vm, value: T) {
        let buffer = match self.buffer {
            Some(buffer) if self.length < buffer.capacity() => buffer,
            Some(full) => *self.buffer.insert(vm.resized_buffer(full, 2 * self.length)),
            None => *self.buffer.insert(vm.new_buffer(ElementKind::Generic, &[], 7)),
        };
        vm.store(buffer.0, &buffer.items()[self.length], as_item(value));
        self.length += 1;
    }

    pub fn extend_from_slice(&mut self, vm: &mut Vm, values: &[T]) {
        values.iter().for_each(|&value| self.push(vm, value));
    }

    pub fn pop(&mut self) -> Option<T> {
        let last = *self.last()?;
        self.length -= 1;
        Some(last)
    }

    pub fn truncate(&mut self, length: usize) {
        self.length = self.length.min(length);
    }

    #[inline]
    pub fn set(&mut self, vm: &mut Vm, index: usize, value: T) {
        self.as_mut_slice(vm)[index] = value;
    }

    /// Applies the write barrier. Borrowing the VM keeps a collection from undoing that.
    #[inline]
    pub fn as_mut_slice<'a>(&'a mut self, vm: &'a mut Vm) -> &'a mut [T] {
        let Some(buffer) = self.buffer else { return &mut [] };
        vm.remember(buffer.0);
        // SAFETY: the list alone owns the buffer, whose first `length` Items were pushed as `T`s.
        unsafe { std::slice::from_raw_parts_mut(buffer.0.tail(), self.length) }
    }
}

impl ItemList {
    /// The first Items of a buffer.
    #[inline]
    pub fn copy_of(vm: &mut Vm, buffer: Buffer, length: usize) -> ItemList {
        let buffer = (length > 0).then(|| vm.resized_buffer(buffer, length));
        buffer.inspect(|copy| copy.admit(vm, ElementKind::Generic));
        List { buffer, length, element: PhantomData }
    }
}

#[inline(always)]
fn as_item<T: Word>(value: T) -> Item {
    // SAFETY: `Word` promises this.
    unsafe { std::mem::transmute_copy(&value) }
}

impl<T: Word> Default for List<T> {
    fn default() -> Self {
        List::new()
    }
}

impl<T> Deref for List<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        let Some(buffer) = self.buffer else { return &[] };
        // SAFETY: the list alone owns the buffer, whose first `length` Items were pushed as `T`s.
        unsafe { std::slice::from_raw_parts(buffer.0.tail(), self.length) }
    }
}

impl<T> Trace for List<T> {
    fn trace(&self, tracer: &mut Tracer) {
        self.buffer.trace(tracer);
    }
}

pub struct IntoIter<T> {
    list: List<T>,
    next: usize,
}

impl<T: Word> Iterator for IntoIter<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.next += 1;
        self.list.get(self.next - 1).copied()
    }
}

impl<T: Word> IntoIterator for List<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter { list: self, next: 0 }
    }
}
