//! From the lowered IR to code that can be called: submit a job, receive its bytes, and place them.

use std::cell::OnceCell;
use std::num::NonZeroUsize;
use std::rc::Rc;

use nanojs_ir::graph::Site;
use nanojs_runtime::{Tracer, Vm, share_of_address_space};

use super::boundary::ExtraArguments;
use super::callbacks::Callbacks;
use super::code_space::{CodeSpace, Placed};
use super::cranelift::Cranelift;
use super::frames::{self, Caller};
use super::interface::{Entries, Entry, Hooks, Job};
use super::link::Linker;
use super::machine_code::MachineCode;
use super::records::Records;
use super::stubs::Stubs;

/// About how much Rust memory a compilation holds, for each byte of its code.
const WEIGHT: usize = 16;
/// The JIT takes about half of this. With less address space left, the program needs it more.
const ROOM_NEEDED: usize = 128 << 20;

pub struct Jit {
    callbacks: Callbacks,
    /// `None` if the system has refused any of them.
    resources: OnceCell<Option<Resources>>,
}

struct Resources {
    stubs: Stubs,
    code_space: Rc<CodeSpace>,
    _extra_arguments: ExtraArguments,
    cranelift: Cranelift,
}

impl Jit {
    /// # Safety
    /// It must serve only one VM, whose engine is an `H` that keeps it.
    pub unsafe fn new<H: Hooks>() -> Jit {
        Jit { callbacks: Callbacks::of::<H>(), resources: OnceCell::new() }
    }

    /// Takes its memory and its thread, the first time. If the system refuses them, it takes no jobs.
    pub fn get_ready(&self, vm: &mut Vm) -> bool {
        self.resources.get_or_init(|| Resources::acquire(vm, &self.callbacks)).is_some()
    }

    /// Gives what the job's code will point to.
    pub fn submit(&self, vm: &mut Vm, job: Job) -> Records {
        let resources = self.resources().expect("it is ready");
        let mut linker = Linker::new(vm, &job, resources.stubs.targets);
        resources.cranelift.submit(&job, &mut linker);
        linker.records
    }

    /// The answer to the oldest job, if it is ready; the inner `None` if that could not be compiled.
    pub fn receive(&self, waits: bool) -> Option<Option<MachineCode>> {
        self.resources()?.cranelift.receive(waits)
    }

    /// `None` if the code space is full.
    pub fn place(
        &self,
        vm: &mut Vm,
        code: MachineCode,
        records: Records,
    ) -> Option<(Placed, Entries)> {
        vm.note_external(WEIGHT * code.bytes.len());
        let placed = self.resources()?.code_space.place(&code.bytes, code.calls, records)?;
        let native = placed.addresses.start;
        let boxed = Entry(NonZeroUsize::new(native + code.boxed)?);
        Some((placed, Entries { boxed, native }))
    }

    /// Code lives while a frame is to return into it.
    pub fn trace_roots(&self, return_addresses: &[usize], tracer: &mut Tracer) {
        let Some(Resources { code_space, .. }) = self.resources() else { return };
        for running in return_addresses.iter().filter_map(|&address| code_space.occupant(address)) {
            tracer.mark(running.records.origin.pool.keeper.into());
        }
    }

    /// The address of each frame of machine code and the site that it is at, innermost first.
    pub fn frames<'a>(&'a self, vm: &'a Vm) -> impl Iterator<Item = (usize, Site)> + 'a {
        self.resources().into_iter().flat_map(|Resources { stubs, code_space, .. }| {
            frames::callers(vm, stubs).filter_map(|Caller { frame_pointer, return_address }| {
                let call = return_address - 1;
                Some((frame_pointer, code_space.occupant(call)?.site_at(call)?))
            })
        })
    }

    fn resources(&self) -> Option<&Resources> {
        self.resources.get()?.as_ref()
    }
}

impl Resources {
    /// Also readies the VM for machine code.
    fn acquire(vm: &mut Vm, callbacks: &Callbacks) -> Option<Resources> {
        (share_of_address_space(ROOM_NEEDED, 1) == ROOM_NEEDED).then_some(())?;
        let (stubs, code_space) = (Stubs::assemble(callbacks)?, CodeSpace::reserve()?);
        let (extra_arguments, cranelift) = (ExtraArguments::reserve()?, Cranelift::start()?);
        let (default_entry, room) = (stubs.interpret as *const u8, extra_arguments.start());
        // SAFETY: the room is for more than any call has, and the VM keeps it and the stubs through its engine.
        unsafe { vm.allow_machine_code(stubs.enter, default_entry, room, code_space.addresses()) };
        Some(Resources { stubs, code_space, _extra_arguments: extra_arguments, cranelift })
    }
}
