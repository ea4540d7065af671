//! From what a back end makes to code that can be called.
//!
//! Our own back end is a row of passes, so its code comes ready, and has only to be linked. Cranelift works on another
//! thread: submit a job, receive its bytes, and place them.

use std::any::Any;
use std::cell::OnceCell;
use std::num::NonZeroUsize;
use std::rc::Rc;
use std::time::{Duration, Instant};

use nanojs_ir::assembly::{Emitted, Generated};
use nanojs_ir::graph::Site;
use nanojs_ir::graph::machine::LowVersions;
use nanojs_platform::memory::share_of_address_space;
use nanojs_regexp::NativeCode;
use nanojs_runtime::{Tracer, Vm};

use super::boundary::ExtraArguments;
use super::callbacks::Callbacks;
use super::code_space::CodeSpace;
use super::cranelift::Cranelift;
use super::evaluator::{self, Body};
use super::frames::{self, Caller};
use super::interface::{Entries, Entry, Hooks, Job};
use super::link::{Linker, Targets};
use super::machine_code::{CallPlace, MachineCode};
use super::matcher::Matcher;
use super::records::Records;
use super::stubs::Stubs;

/// About how much Rust memory a compilation holds, for each byte of its code.
const WEIGHT: usize = 16;
/// The JIT takes about half of this. With less address space left, the program needs it more.
const ROOM_NEEDED: usize = 128 << 20;

pub struct Jit {
    callbacks: Callbacks,
    /// There if the machine IR is to be evaluated, and no bytes run.
    evaluator: Option<nanojs_runtime::EnterCode>,
    /// Each is `None` if the system has refused it.
    resources: OnceCell<Option<Resources>>,
    cranelift: OnceCell<Option<Cranelift>>,
    /// A matcher is waited for, so it has a queue of its own.
    cranelift_for_matchers: OnceCell<Option<Cranelift>>,
}

struct Resources {
    runner: Runner,
    _extra_arguments: ExtraArguments,
}

enum Runner {
    Processor(Rc<Stubs>, Rc<CodeSpace>),
    Evaluator(evaluator::Stubs),
}

/// Code that can be called until this is dropped.
pub struct Loaded {
    pub owner: Box<dyn Any>,
    pub entries: Entries,
    /// That of the [`MachineCode`].
    pub time: Duration,
}

impl Jit {
    /// # Safety
    /// It must serve only one VM, whose engine is an `H` that keeps it.
    pub unsafe fn new<H: Hooks>(evaluates: bool) -> Jit {
        let (evaluator, (resources, cranelift, cranelift_for_matchers)) =
            (evaluates.then_some(evaluator::enter::<H> as _), Default::default());
        Jit {
            callbacks: Callbacks::of::<H>(),
            evaluator,
            resources,
            cranelift,
            cranelift_for_matchers,
        }
    }

    /// Takes its memory, the first time. If the system refuses that, it takes no code.
    pub fn get_ready(&self, vm: &mut Vm) -> bool {
        self.resources.get_or_init(|| self.acquire(vm)).is_some()
    }

    /// Starts Cranelift's thread, the first time. `false` if the build has none, or the system refuses it.
    pub fn start_cranelift(&self) -> bool {
        self.cranelift.get_or_init(Cranelift::start).is_some()
    }

    /// Hands the job to Cranelift, and gives what its code will point to.
    pub fn submit(&self, vm: &mut Vm, job: &Job, low: LowVersions) -> Records {
        let mut linker = Linker::new(vm, job, self.targets());
        self.cranelift().expect("it has been started").submit(&low, &mut linker);
        linker.records
    }

    /// Cranelift's answer to the oldest job, if it is ready; the inner `None` if that could not be compiled.
    pub fn receive(&self, waits: bool) -> Option<Option<MachineCode>> {
        self.cranelift()?.receive(waits)
    }

    /// Links what our own back end has made. `None` if the code space is full.
    pub fn load(&self, vm: &mut Vm, job: &Job, generated: Generated) -> Option<Loaded> {
        let mut linker = Linker::new(vm, job, self.targets());
        let bodies = match generated {
            Generated::Selected(it) => it.map(|it| Body::Selected(it.0)),
            Generated::Allocated(it) => it.map(|it| Body::Allocated(it.0)),
            Generated::Sequenced(it) => it.map(|it| Body::Sequenced(it.0)),
            Generated::Emitted(emitted) => {
                let (code, records) = (link(emitted, &mut linker), linker.records);
                return self.place(vm, code, records);
            }
        };
        let function = job.program.function(bodies.0[0].header().name.id);
        let counters = job.program.work.as_ref().map(|it| {
            [it.counter(function.name().id, function.info(), function.source()), it.spills.clone()]
        });
        let callees = evaluator::load(bodies.0, linker, counters);
        let entries = entries(callees.first()?.address(), callees.last()?.address())?;
        Some(Loaded { owner: Box::new(callees), entries, time: Duration::ZERO })
    }

    /// `None` if the code space is full.
    pub fn place(&self, vm: &mut Vm, code: MachineCode, records: Records) -> Option<Loaded> {
        vm.note_external(WEIGHT * code.estimated_size);
        let placed = self.processor()?.1.place(&code.bytes, code.calls, records)?;
        let entries = entries(placed.addresses.start, placed.addresses.start + code.boxed)?;
        Some(Loaded { owner: Box::new(placed), entries, time: code.time })
    }

    /// Has Cranelift compile a regular expression's function, and waits for the bytes.
    pub fn matcher_by_cranelift(
        &self,
        vm: &mut Vm,
        job: &Job,
        low: &LowVersions,
    ) -> Option<Vec<u8>> {
        let cranelift = self.cranelift_for_matchers.get_or_init(Cranelift::start).as_ref()?;
        cranelift.submit(low, &mut Linker::new(vm, job, self.targets()));
        Some(cranelift.receive(true)??.bytes)
    }

    /// `None` if the code space is full, or if machine code is only evaluated.
    pub fn place_matcher(&self, vm: &mut Vm, bytes: &[u8]) -> Option<Box<dyn NativeCode>> {
        let (stubs, code_space) = self.processor()?;
        vm.note_external(bytes.len());
        Some(Box::new(Matcher { code: code_space.place_leaf(bytes)?, stubs: stubs.clone() }))
    }

    /// Code lives while a frame is to return into it.
    pub fn trace_roots(&self, return_addresses: &[usize], tracer: &mut Tracer) {
        let Some((_, code_space)) = self.processor() else { return };
        for running in return_addresses.iter().filter_map(|&address| code_space.occupant(address)) {
            tracer.mark(running.records.origin.pool.keeper.into());
        }
    }

    /// The address of each frame of machine code and the site that it is at, innermost first.
    pub fn frames<'a>(&'a self, vm: &'a Vm) -> impl Iterator<Item = (usize, Site)> + 'a {
        self.processor().into_iter().flat_map(|(stubs, code_space)| {
            frames::callers(vm, stubs).filter_map(|Caller { frame_pointer, return_address }| {
                let call = return_address - 1;
                Some((frame_pointer, code_space.occupant(call)?.site_at(call)?))
            })
        })
    }

    fn runner(&self) -> Option<&Runner> {
        Some(&self.resources.get()?.as_ref()?.runner)
    }

    fn processor(&self) -> Option<(&Rc<Stubs>, &Rc<CodeSpace>)> {
        match self.runner()? {
            Runner::Processor(stubs, code_space) => Some((stubs, code_space)),
            Runner::Evaluator(_) => None,
        }
    }

    fn targets(&self) -> Targets {
        match self.runner().expect("it is ready") {
            Runner::Processor(stubs, _) => stubs.targets,
            Runner::Evaluator(stubs) => stubs.targets,
        }
    }

    fn cranelift(&self) -> Option<&Cranelift> {
        self.cranelift.get()?.as_ref()
    }

    /// Also readies the VM for machine code.
    fn acquire(&self, vm: &mut Vm) -> Option<Resources> {
        let (enter, default_entry, addresses, runner) = match self.evaluator {
            Some(enter) => {
                let stubs = evaluator::Stubs::new(&self.callbacks);
                (enter, stubs.interpret, 0..0, Runner::Evaluator(stubs))
            }
            None => {
                (share_of_address_space(ROOM_NEEDED, 1) == ROOM_NEEDED).then_some(())?;
                let (stubs, code_space) =
                    (Stubs::assemble(&self.callbacks)?, CodeSpace::reserve()?);
                (
                    stubs.enter,
                    stubs.interpret,
                    code_space.addresses(),
                    Runner::Processor(stubs.into(), code_space),
                )
            }
        };
        let extra_arguments = ExtraArguments::reserve()?;
        // SAFETY: the room is for more than any call has, and the VM keeps it and the stubs through its engine.
        unsafe {
            vm.allow_machine_code(
                enter,
                default_entry as *const u8,
                extra_arguments.start(),
                addresses,
            )
        };
        Some(Resources { runner, _extra_arguments: extra_arguments })
    }
}

fn link(mut emitted: Emitted, linker: &mut Linker) -> MachineCode {
    let started = Instant::now();
    emitted.link(&linker.all(&emitted.linked));
    let boxed = emitted.routines.last().map_or(0, |it| it.code.start as usize);
    let calls = emitted
        .calls
        .into_iter()
        .map(|(bytes, site)| CallPlace { bytes, site: linker.call_site(&site) });
    MachineCode {
        estimated_size: emitted.bytes.len(),
        bytes: emitted.bytes,
        boxed,
        calls: calls.collect(),
        time: started.elapsed(),
    }
}

fn entries(native: usize, boxed: usize) -> Option<Entries> {
    Some(Entries { boxed: Entry(NonZeroUsize::new(boxed)?), native })
}
