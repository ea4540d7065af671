//! The memory that machine code runs in, and which job each part of it belongs to.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use nanojs_ir::assembly::Target;
use nanojs_ir::graph::Site;
use nanojs_platform::memory::{Reservation, share_of_address_space};
use range_alloc::RangeAllocator;

use super::machine_code::CallPlace;
use super::records::Records;

/// One job's code calls another's through a register, so this may exceed the reach of a branch.
const SIZE: usize = 256 << 20;
const CACHE_LINE: usize = 64;

/// Functions lie side by side, since a page for each would waste most of it. Only the thread that runs them writes here.
pub struct CodeSpace {
    memory: Reservation,
    free: RefCell<RangeAllocator<usize>>,
    /// By the address at which each starts.
    occupants: RefCell<BTreeMap<usize, Rc<Occupant>>>,
}

/// What is known of one job's code.
pub struct Occupant {
    addresses: Range<usize>,
    calls: Vec<CallPlace>,
    pub records: Records,
}

/// Code in its place. Dropping it frees that place, and its records.
pub struct Placed {
    space: Rc<CodeSpace>,
    pub addresses: Range<usize>,
}

impl CodeSpace {
    pub fn reserve() -> Option<Rc<CodeSpace>> {
        let memory = Reservation::new(share_of_address_space(SIZE, 8)).ok()?;
        let free = RangeAllocator::new(memory.addresses()).into();
        Some(Rc::new(CodeSpace { memory, free, occupants: RefCell::default() }))
    }

    pub fn addresses(&self) -> Range<usize> {
        self.memory.addresses()
    }

    /// `None` if there is no room.
    pub fn place(
        self: &Rc<Self>,
        bytes: &[u8],
        calls: Vec<CallPlace>,
        records: Records,
    ) -> Option<Placed> {
        let placed = self.place_leaf(bytes)?;
        let occupant = Occupant { addresses: placed.addresses.clone(), calls, records };
        self.occupants.borrow_mut().insert(placed.addresses.start, occupant.into());
        Some(placed)
    }

    /// For code that calls nothing and points to nothing, so that neither a stack trace nor the collector asks about it.
    pub fn place_leaf(self: &Rc<Self>, bytes: &[u8]) -> Option<Placed> {
        let size = bytes.len().next_multiple_of(CACHE_LINE);
        let addresses = self.free.borrow_mut().allocate_range(size).ok()?;
        let write = |code: &mut [u8]| code[..bytes.len()].copy_from_slice(bytes);
        // SAFETY: the range belongs to no other code.
        unsafe { self.memory.write_code(addresses.clone(), write) }.ok()?;
        Some(Placed { space: self.clone(), addresses })
    }

    /// Any word at all may be asked about.
    pub fn occupant(&self, address: usize) -> Option<Rc<Occupant>> {
        let occupants = self.occupants.borrow();
        let (_, last) = occupants.range(..=address).next_back()?;
        last.addresses.contains(&address).then(|| last.clone())
    }
}

impl Occupant {
    /// `None` where the frame stands for no call of the program's: in a boxed version, or after a
    /// deoptimization, when the interpreter has taken over.
    pub fn site_at(&self, address: usize) -> Option<Site> {
        let offset = (address - self.addresses.start) as u32;
        let call = self.calls.get(self.calls.partition_point(|call| call.bytes.end <= offset))?;
        call.bytes.contains(&offset).then(|| self.records.call_sites[call.site as usize].clone())
    }
}

impl Drop for Placed {
    fn drop(&mut self) {
        // A jump into freed code is to stop at once, and not run something else.
        let trap = match Target::HOST {
            Target::X86_64 => 0xcc,
            Target::Aarch64 => 0,
        };
        // SAFETY: the range is this code's own.
        _ = unsafe { self.space.memory.write_code(self.addresses.clone(), |code| code.fill(trap)) };
        self.space.occupants.borrow_mut().remove(&self.addresses.start);
        self.space.free.borrow_mut().free_range(self.addresses.clone());
    }
}
