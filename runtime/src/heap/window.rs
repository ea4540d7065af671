//! Windows: buffers that can drop their first Items in constant time, so that an array can be a queue.
//!
//! A window lies inside a large cell, its frame. It slides by writing a new header further on:
//!
//! ```text
//! frame's header | the window | spent headers | window's header | Items ... | the frame
//! ```
//!
//! The collector sees two buffers that point to each other. Only the frame is allocated and freed; the
//! window's mark bit falls inside it, where it means nothing to the allocator.

use nanojs_ir::layout::CellKind;

use super::allocate::LARGEST_SMALL_CELL;
use super::{Buffer, ElementKind, Gc, Header};
use crate::{Item, Vm};

/// The Items of a frame that are not the window's: two pointers and a header.
const OVERHEAD: usize = 3;

impl Vm {
    /// A window with a copy of the first `length` Items, and room to grow.
    pub(crate) fn new_window(&mut self, source: Buffer, length: usize) -> Buffer {
        let capacity = (length + length / 4).max(LARGEST_SMALL_CELL / size_of::<Item>());
        let frame = self.new_buffer(ElementKind::Generic, &[], capacity + OVERHEAD);
        frame.set(self, capacity + OVERHEAD - 1, frame.into());
        frame.set_capacity(1);
        let place = frame.0.tail::<Item>().wrapping_add(1);
        // SAFETY: the frame is large; from `place` on it has a spare word, the holes, and its own address.
        let window = unsafe { self.place_window(place, capacity, ElementKind::Int) };
        window.copy_from(self, 0, source, 0..length);
        window
    }

    /// The window without its first `count` Items. What is left of the old one is an empty buffer,
    /// since the remembered list may name it.
    #[inline]
    pub(crate) fn slide_window(&mut self, window: Buffer, count: usize) -> Buffer {
        assert!(window.is_window() && (1..=window.capacity()).contains(&count));
        let (capacity, kind) = (window.capacity() - count, window.kind());
        window.set_capacity(0);
        window.header().is_window.set(false);
        // SAFETY: the new header replaces the last Item that is dropped, and the end stays where it is.
        unsafe { self.place_window(window.0.tail::<Item>().add(count - 1), capacity, kind) }
    }

    /// # Safety
    /// `place` is an unused word of a frame. After it come `capacity` Items and the frame's address.
    #[inline]
    unsafe fn place_window(
        &mut self,
        place: *mut Item,
        capacity: usize,
        kind: ElementKind,
    ) -> Buffer {
        let header = Header::new(CellKind::Buffer, capacity as u32, kind as u8);
        header.is_window.set(true);
        // SAFETY: the caller vouches for the place.
        let window = unsafe {
            place.cast::<Header>().write(header);
            Buffer(Gc::at(place as usize))
        };
        window.frame().expect("it is a window").set(self, 0, window.into());
        window
    }
}

impl Buffer {
    #[inline(always)]
    pub(crate) fn is_window(self) -> bool {
        self.header().is_window.get()
    }

    #[inline(always)]
    pub(super) fn frame(self) -> Option<Buffer> {
        // SAFETY: a window's Items are followed by the address of its frame.
        self.is_window().then(|| unsafe { self.0.tail::<Buffer>().add(self.capacity()).read() })
    }

    fn set_capacity(self, capacity: usize) {
        self.header().word.set(capacity as u32);
    }
}
