//! What the JIT and the engine that uses it hand each other.

use std::any::Any;
use std::num::NonZeroUsize;
use std::rc::{Rc, Weak};

use nanojs_ir::graph::Site;
use nanojs_ir::graph::fast::{FrameState, Suspect};
use nanojs_runtime::{Args, Item, JsResult, Vm, Watchpoint};

use crate::calls::{Caller, Completion};
use crate::program::{Pool, Program};

/// What machine code asks of the engine, when it cannot go on by itself.
pub trait Hooks: Caller + 'static {
    /// What the engine gives as the [`Job::owner`].
    type Owner: Any;

    /// A call of a script function that has no code.
    fn interpret(&self, vm: &mut Vm, args: &Args) -> Completion;

    /// A call whose arguments do not fit the function's native version.
    fn reject(&self, vm: &mut Vm, args: &Args) -> Completion;

    /// A guard has failed. The rest of the call is to be run from this state.
    fn deoptimize(
        &self,
        vm: &mut Vm,
        owner: &Self::Owner,
        guard: &Site,
        state: &FrameState,
        values: &[Item],
    ) -> Completion;

    /// Comes before [`Hooks::deoptimize`] if the guard is traced, with the values that it has failed on.
    fn trace_guard(
        &self,
        vm: &mut Vm,
        owner: &Self::Owner,
        guard: &Suspect,
        values: &[Item],
        state: &FrameState,
    );

    /// The code has often run a property access that has no fast form.
    fn access_is_busy(&self, vm: &mut Vm, owner: &Self::Owner);

    /// The code's calls have run out. Nothing is collected meanwhile.
    fn stays_hot(&self, vm: &mut Vm, owner: &Self::Owner) -> Sequel;

    /// If the pending call is an on-stack replacement, the entry of the loop's code.
    fn take_osr_entry(&self) -> Option<Entry>;
}

/// What code is to do, when its calls have run out.
pub enum Sequel {
    /// Go on, for so many more.
    Count(i32),
    /// Hand this call to the native version at this address, and ask again at the next.
    PassOn(usize),
}

/// One function or loop to make code for.
pub struct Job<'a> {
    pub program: &'a Program,
    /// Its keeper must keep the owner, and the owner the code.
    pub pool: &'a Rc<Pool>,
    pub watchpoint: &'a Watchpoint,
    pub owner: Weak<dyn Any>,
    /// If its code counts its calls, how many it starts with.
    pub calls: i32,
}

/// Where a job's code starts.
pub struct Entries {
    pub boxed: Entry,
    /// That of the native version, if the job had one.
    pub native: usize,
}

/// Code for the dynamic convention. It may be freed once it is replaced, so call it before anything allocates.
#[derive(Clone, Copy)]
pub struct Entry(pub(super) NonZeroUsize);

impl Entry {
    #[inline(always)]
    pub fn address(self) -> usize {
        self.0.get()
    }

    /// `call` has the callee, `this` and `new.target`.
    #[inline(always)]
    pub fn call(self, vm: &mut Vm, call: [Item; 3], values: &[Item]) -> JsResult<Item> {
        // SAFETY: only the JIT makes an `Entry`, and only for code that it has placed.
        unsafe { vm.call_code(self.address(), call, values) }
    }
}
