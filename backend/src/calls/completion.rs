//! How a frame ends. One that ends in a tail call leaves that call for its caller to make.

use std::cell::{Ref, RefCell};

use nanojs_runtime::{Args, Item, JsResult, Vm};

#[derive(Clone, Copy)]
pub enum Completion {
    Return(Item),
    Throw,
    /// Its caller is to make the pending call, now that the frame is gone.
    TailCall,
}

/// The callee, `this` and arguments of a [`Completion::TailCall`]. Nothing collects while they are here.
#[derive(Default)]
pub struct PendingCall(RefCell<Vec<Item>>);

impl PendingCall {
    pub fn leave(&self, args: &Args) -> Completion {
        let values = args.values.iter().copied();
        self.leave_values([args.callee.into(), args.this].into_iter().chain(values))
    }

    pub fn leave_values(&self, values: impl IntoIterator<Item = Item>) -> Completion {
        let mut pending = self.0.borrow_mut();
        pending.clear();
        pending.extend(values);
        Completion::TailCall
    }

    #[inline]
    pub fn values(&self) -> Ref<'_, Vec<Item>> {
        self.0.borrow()
    }

    /// Moves its values to where the collector finds them.
    #[inline]
    pub fn with_values<T>(
        &self,
        vm: &mut Vm,
        work: impl FnOnce(&mut Vm, &[Item]) -> T,
    ) -> JsResult<T> {
        let count = self.values().len();
        vm.with_items((0..count).map(|index| self.values()[index]), work)
    }
}

impl From<JsResult<Item>> for Completion {
    #[inline]
    fn from(result: JsResult<Item>) -> Self {
        result.map_or(Completion::Throw, Completion::Return)
    }
}
