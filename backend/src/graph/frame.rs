//! Room on the VM's stack of Items, which the collector scans.

use nanojs_runtime::{Item, JsResult, Vm};

use super::Slot;

/// A function's slots. The packer gives it room for every slot that its instructions name, and SSA form has
/// each written before it is read, so there is nothing left to check here.
#[derive(Clone, Copy)]
pub(super) struct Frame(*mut Item);

impl Frame {
    #[inline(always)]
    pub fn push(vm: &mut Vm, size: usize, start: &[Item]) -> JsResult<Frame> {
        assert!(start.len() <= size);
        let Some(base) = vm.item_stack.push_frame(size) else { return vm.throw_stack_overflow() };
        // SAFETY: there is room for `size` Items, and the stack overlaps nothing else.
        unsafe { base.copy_from_nonoverlapping(start.as_ptr(), start.len()) };
        Ok(Frame(base))
    }

    #[inline(always)]
    pub fn pop(self, vm: &mut Vm) {
        vm.item_stack.top = self.0;
    }

    #[inline(always)]
    pub fn get(self, slot: Slot) -> Item {
        // SAFETY: see the type.
        unsafe { self.0.add(slot as usize).read() }
    }

    #[inline(always)]
    pub fn set(self, slot: Slot, value: Item) {
        // SAFETY: see the type.
        unsafe { self.0.add(slot as usize).write(value) }
    }
}

/// A call's operands, side by side on the stack.
#[must_use]
pub struct Pushed(Frame, usize);

impl Pushed {
    #[inline(always)]
    pub fn new(vm: &mut Vm, items: impl ExactSizeIterator<Item = Item>) -> JsResult<Pushed> {
        let (frame, room) = (Frame::push(vm, items.len(), &[])?, items.len() as Slot);
        let written = (0..room).zip(items).map(|(slot, item)| frame.set(slot, item)).count();
        Ok(Pushed(frame, written))
    }

    /// Pops them afterwards.
    #[inline(always)]
    pub fn with<T>(self, vm: &mut Vm, work: impl FnOnce(&mut Vm, &[Item]) -> T) -> T {
        // SAFETY: `new` wrote so many, and nothing writes below the stack's top but a frame's owner.
        let result = work(vm, unsafe { std::slice::from_raw_parts(self.0.0, self.1) });
        self.0.pop(vm);
        result
    }
}
