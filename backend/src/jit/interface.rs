//! What the JIT and the engine that uses it hand each other. A build with no JIT has this file too.

use std::any::Any;
use std::num::NonZeroUsize;
use std::rc::{Rc, Weak};

use nanojs_ir::graph::Site;
use nanojs_ir::graph::fast::{FrameState, Suspect};
use nanojs_ir::graph::machine::LowVersions;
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

    /// If the pending call is an on-stack replacement, the entry of the loop's code.
    fn take_osr_entry(&self) -> Option<Entry>;
}

/// One function or loop to make code for.
pub struct Job<'a> {
    pub versions: &'a LowVersions,
    pub program: &'a Program,
    /// Its keeper must keep the owner, and the owner the code.
    pub pool: &'a Rc<Pool>,
    pub watchpoint: &'a Watchpoint,
    pub owner: Weak<dyn Any>,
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
