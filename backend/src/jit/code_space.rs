//! The memory that native code runs in, and which compilation each part of it belongs to.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::{Rc, Weak};

use nanojs_runtime::share_of_address_space;
use range_alloc::RangeAllocator;

use super::Compiled;

const SIZE: usize = 256 << 20;
const CACHE_LINE: usize = 64;

/// Functions lie side by side, so it stays writable: a page for each would waste most of it.
pub struct CodeSpace {
    memory: region::Allocation,
    free: RefCell<RangeAllocator<usize>>,
    /// By the address at which each starts, with that at which it ends.
    owners: RefCell<BTreeMap<usize, (usize, Weak<Compiled>)>>,
}

/// Code in its place. Dropping it frees that place.
pub struct Placed {
    space: Rc<CodeSpace>,
    pub addresses: Range<usize>,
}

impl CodeSpace {
    pub fn reserve() -> Option<Rc<CodeSpace>> {
        let size = share_of_address_space(SIZE, 8);
        let memory = region::alloc(size, region::Protection::READ_WRITE_EXECUTE).ok()?;
        let free = RangeAllocator::new(memory.as_range()).into();
        Some(Rc::new(CodeSpace { memory, free, owners: RefCell::default() }))
    }

    pub fn addresses(&self) -> Range<usize> {
        self.memory.as_range()
    }

    /// `None` if there is no room.
    pub fn place(self: &Rc<Self>, bytes: &[u8], owner: Weak<Compiled>) -> Option<Placed> {
        let size = bytes.len().next_multiple_of(CACHE_LINE);
        let addresses = self.free.borrow_mut().allocate_range(size).ok()?;
        // SAFETY: the range is in this memory, is long enough, and belongs to no other code.
        unsafe { (addresses.start as *mut u8).copy_from(bytes.as_ptr(), bytes.len()) };
        self.owners.borrow_mut().insert(addresses.start, (addresses.end, owner));
        Some(Placed { space: self.clone(), addresses })
    }

    /// The compilation whose code an address is in. Any word at all may be asked about.
    pub fn owner_of(&self, address: usize) -> Option<Rc<Compiled>> {
        let owners = self.owners.borrow();
        let (_, (end, owner)) = owners.range(..=address).next_back()?;
        (address < *end).then(|| owner.upgrade())?
    }
}

impl Drop for Placed {
    fn drop(&mut self) {
        const BREAKPOINT: u8 = 0xcc;
        // A jump into freed code is to stop at once, and not run something else.
        // SAFETY: the range is this code's own.
        unsafe { (self.addresses.start as *mut u8).write_bytes(BREAKPOINT, self.addresses.len()) };
        self.space.owners.borrow_mut().remove(&self.addresses.start);
        self.space.free.borrow_mut().free_range(self.addresses.clone());
    }
}
