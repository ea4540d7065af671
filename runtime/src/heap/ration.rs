//! A cap on Rust's own heap, which holds compiled code, queues and the scratch space of built-ins.
//!
//! Rust answers a failed allocation with a signal. This allocator ends the process with a message instead,
//! both when the system refuses and when the ration is used up.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fmt;
use std::sync::atomic::AtomicIsize;
use std::sync::atomic::Ordering::Relaxed;

/// A thread reports what it has taken or given back once that comes to so many bytes.
const BATCH: usize = 1 << 20;

static RATION: AtomicIsize = AtomicIsize::new(isize::MAX);
static USED: AtomicIsize = AtomicIsize::new(0);

thread_local! {
    static UNREPORTED: Cell<isize> = const { Cell::new(0) };
}

/// For an executable's `#[global_allocator]`.
pub struct RationedAllocator {
    give_up: fn(Shortage) -> !,
}

#[derive(Clone, Copy)]
pub enum Shortage {
    /// The ration of so many bytes is used up.
    Ration(usize),
    System,
}

impl RationedAllocator {
    /// `give_up` must neither allocate nor unwind.
    pub const fn new(give_up: fn(Shortage) -> !) -> Self {
        Self { give_up }
    }

    /// Until this is called there is none. It does nothing in a process that has another allocator.
    pub fn set_ration(bytes: usize) {
        RATION.store(bytes.try_into().unwrap_or(isize::MAX), Relaxed);
    }

    #[inline(always)]
    fn count(&self, change: isize) {
        let unreported = UNREPORTED.get().saturating_add(change);
        UNREPORTED.set(unreported);
        if unreported.unsigned_abs() >= BATCH {
            self.report();
        }
    }

    #[cold]
    fn report(&self) {
        let (change, ration) = (UNREPORTED.take(), RATION.load(Relaxed));
        if USED.fetch_add(change, Relaxed).saturating_add(change) > ration && change > 0 {
            (self.give_up)(Shortage::Ration(ration as usize));
        }
    }

    #[inline(always)]
    fn granted(&self, memory: *mut u8) -> *mut u8 {
        if memory.is_null() { (self.give_up)(Shortage::System) } else { memory }
    }
}

// SAFETY: every request goes to `System` unchanged, and its answer comes back unchanged or not at all.
unsafe impl GlobalAlloc for RationedAllocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.count(layout.size() as isize);
        // SAFETY: the caller's promises are those that `System` needs.
        self.granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        self.count(layout.size() as isize);
        // SAFETY: as in `alloc`.
        self.granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, memory: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        self.count(size as isize - layout.size() as isize);
        // SAFETY: as in `alloc`.
        self.granted(unsafe { System.realloc(memory, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, memory: *mut u8, layout: Layout) {
        self.count(-(layout.size() as isize));
        // SAFETY: as in `alloc`.
        unsafe { System.dealloc(memory, layout) }
    }
}

impl fmt::Display for Shortage {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Shortage::Ration(bytes) => write!(
                f,
                "out of memory: the compiler and the built-ins have reached their cap of {} MB, \
                 which --max-heap raises",
                bytes >> 20
            ),
            Shortage::System => f.write_str("out of memory: the system gives nanojs no more"),
        }
    }
}
