//! Native code: when to compile, and when to compile again.
//!
//! The passes run on the program's thread, since they look at its heap. Cranelift, which takes most of the
//! time, runs on another, while the interpreter goes on.
//!
//! | File | Job |
//! |---|---|
//! | `clif`, `arithmetic`, `link` | Translate the lowered IR, and give its symbols their addresses |
//! | `worker`, `code_space` | Run Cranelift, and place the code |
//! | `budget`, `retirement` | Keep compiling to a share of the run, and old code from piling up |
//! | `stubs`, `boundary`, `routines` | Calls between Rust and native code |
//! | `exits` | From a failed guard to the interpreter |
//! | `frames` | Find the frames of native code, for stack traces |
//! | `step_limit` | Count calls and turns of loops, if there is a limit |
//! | `listing` | The `clif` and `asm` dumps |

mod arithmetic;
mod boundary;
mod budget;
mod clif;
mod code_space;
mod exits;
mod frames;
mod link;
mod listing;
mod one_nan;
mod retirement;
mod routines;
mod step_limit;
mod stubs;
mod worker;

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::VecDeque;
use std::rc::{Rc, Weak};
use std::time::Instant;

use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_ir::graph::{Function, Plain, Signature, Start};
use nanojs_runtime::{Assumption, Code, Tracer, Vm, share_of_address_space};

use self::boundary::ExtraArguments;
use self::budget::Budget;
use self::code_space::{CodeSpace, Placed};
use self::frames::CallPlace;
use self::link::{Linker, Records};
use self::retirement::Retirement;
use self::stubs::Stubs;
use self::worker::{MachineCode, Worker};
use crate::engine::{Backend, Engine};
use crate::graph::{Packed, Running};
use crate::pool::Pool;
use crate::script::ScriptFunction;
use crate::tier::{Progress, Tier};
use crate::world::World;

pub const IS_AVAILABLE: bool = true;

/// About how much Rust memory a compilation holds, for each byte of its code.
const WEIGHT: usize = 16;
/// The JIT takes about half of this. With less address space left, the program needs it more.
const ROOM_NEEDED: usize = 128 << 20;

#[derive(Default)]
pub struct Jit {
    /// `None` if the system has refused any of them. Everything is then interpreted.
    resources: OnceCell<Option<Resources>>,
    /// What the worker has, in the order in which it will answer.
    pending: RefCell<VecDeque<(Rc<Compiled>, Rc<Tier>)>>,
    budget: Budget,
    retirement: Retirement,
}

struct Resources {
    stubs: &'static Stubs,
    code_space: Rc<CodeSpace>,
    extra_arguments: ExtraArguments,
    worker: Worker,
}

/// One compilation of a function or of a loop. Its pool's keeper owns it, and that is alive while a tier has
/// the code installed, while the worker has it, and while a frame is running it.
pub struct Compiled {
    backend: Weak<Backend>,
    tier: Weak<Tier>,
    /// What it was compiled from.
    source: Source,
    pool: Rc<Pool>,
    /// What its exits resume, and that packed for the interpreter.
    inlined: Rc<Function<Plain>>,
    resumable: OnceCell<Packed>,
    signature: Option<Signature>,
    assumption: Assumption,
    speculation_level: SpeculationLevel,
    /// How many compilations came before it.
    generation: u32,
    /// A measure of the feedback that it was compiled with.
    knowledge: u64,
    exits: Cell<usize>,
    /// The function's heat at the last of them.
    heat_at_exit: Cell<Option<usize>>,
    records: RefCell<Records>,
    /// Where its code starts, and the calls in that.
    calls: OnceCell<(usize, Vec<CallPlace>)>,
    placed: Cell<Option<Placed>>,
}

/// What a compilation's keeper owns.
struct Alive(Rc<Compiled>);

#[derive(Clone)]
struct Source {
    function: Rc<Function<Plain>>,
    /// What `function` refers to. Its keeper also keeps the code that is installed for it.
    pool: Rc<Pool>,
    start: Start,
    /// For a whole function, where native callers find its entry.
    code: Option<Code>,
}

impl Backend {
    #[cold]
    pub(crate) fn function_is_hot(&self, vm: &mut Vm, function: &ScriptFunction) {
        if function.tier.progress.get() == Progress::Idle {
            if self.may_compile() {
                let source = Source {
                    function: function.plain().clone(),
                    pool: function.pool().clone(),
                    start: Start::Function,
                    code: Some(function.code(vm)),
                };
                self.compile(vm, source, &function.tier);
            } else {
                function.tier.heat.update(|heat| heat / 2);
            }
        }
        self.install_finished(vm);
    }

    #[cold]
    pub(crate) fn loop_is_hot(
        &self,
        vm: &mut Vm,
        packed: &Packed,
        tier: &Rc<Tier>,
        running: Running,
    ) {
        let is_idle = !packed.is_compiling_a_loop() && tier.progress.get() == Progress::Idle;
        if is_idle && self.may_compile() {
            let (function, pool) = (packed.loop_variant(self, running).into(), packed.pool.clone());
            running.back_off().count_compilation();
            self.compile(vm, Source { function, pool, start: Start::Loop, code: None }, tier);
        }
        self.install_finished(vm);
    }

    /// Under `--engine=jit` or `--eager`, what is compiled when does not depend on the clock.
    fn waits_for_code(&self) -> bool {
        self.options.engine == Engine::Jit || self.options.is_eager
    }

    fn may_compile(&self) -> bool {
        self.waits_for_code() || self.jit.budget.allows(self.jit.pending.borrow().len())
    }

    fn compile(&self, vm: &mut Vm, source: Source, tier: &Rc<Tier>) {
        let resources = self.jit.resources.get_or_init(|| Resources::acquire(vm)).as_ref();
        let Some(resources) = resources.filter(|_| source.function.is_small_enough_to_compile())
        else {
            return tier.progress.set(Progress::Refused);
        };
        let (started, pool) = (Instant::now(), Rc::new(Pool::new(vm, Some(source.pool.clone()))));
        vm.holding(pool.keeper, |vm| {
            if let Some(compiled) =
                self.start_compilation(vm, source, pool.clone(), tier, resources)
            {
                tier.progress.set(Progress::Compiling);
                self.jit.pending.borrow_mut().push_back((compiled, tier.clone()));
            } else {
                tier.progress.set(Progress::Refused);
            }
        });
        self.jit.budget.spend(started.elapsed());
    }

    /// Runs the passes, and hands what they make to the worker. `None` if a verifier refuses it.
    fn start_compilation(
        &self,
        vm: &mut Vm,
        source: Source,
        pool: Rc<Pool>,
        tier: &Rc<Tier>,
        resources: &Resources,
    ) -> Option<Rc<Compiled>> {
        let (generation, speculation_level) =
            tier.latest().map_or((0, SpeculationLevel::Full), |it| {
                (it.generation + 1, it.successor_speculation_level(self))
            });
        let (id, assumption) = (source.function.name.id, Assumption::new());
        let may_watch =
            self.function(id).history.admit(tier.latest().is_some_and(|it| !it.assumption.holds()));
        let optimized = World::with(vm, self, &pool, &assumption, |world| {
            let world = world.limited(speculation_level, may_watch);
            self.compiler.optimize((*source.function).clone(), source.start, &world)
        });
        let optimized = optimized.map_err(|refusal| self.refuse(vm, id, refusal)).ok()?;

        let inlined = Rc::new(optimized.inlined.annotate((), Default::default()).compact());
        let compiled = Rc::new(Compiled {
            backend: self.myself.clone(),
            tier: Rc::downgrade(tier),
            knowledge: self.knowledge(&inlined),
            source,
            pool,
            inlined,
            resumable: OnceCell::new(),
            signature: optimized.low.signature.clone(),
            assumption,
            speculation_level,
            generation,
            exits: Cell::new(0),
            heat_at_exit: Cell::new(None),
            records: RefCell::default(),
            calls: OnceCell::new(),
            placed: Cell::new(None),
        });
        compiled.pool.keeper.own(vm, Alive(compiled.clone()));
        let started = Instant::now();
        let mut linker = Linker::new(vm, self, &compiled.pool, resources.stubs, Some(&compiled));
        resources.worker.send(
            optimized
                .low
                .iter()
                .map(|version| {
                    step_limit::counting(clif::translate(version, &mut linker).function, self)
                })
                .collect(),
        );
        self.statistics.borrow_mut().time_translating += started.elapsed();
        compiled.records.replace(linker.into_records());
        self.statistics.borrow_mut().count_compilation(
            compiled.source.start,
            generation,
            speculation_level,
        );
        Some(compiled)
    }

    /// Takes what the worker has ready, or else waits for all of it.
    fn install_finished(&self, vm: &mut Vm) {
        let Some(Some(resources)) = self.jit.resources.get() else { return };
        while !self.jit.pending.borrow().is_empty() {
            let Some(answer) = resources.worker.receive(self.waits_for_code()) else { return };
            let (compiled, tier) = self.jit.pending.borrow()[0].clone();
            let installed = answer.and_then(|code| self.install(vm, &compiled, &tier, code));
            tier.progress.set(installed.map_or(Progress::Refused, |()| Progress::Idle));
            self.jit.pending.borrow_mut().pop_front();
        }
    }

    /// `None` if the code space is full.
    fn install(
        &self,
        vm: &mut Vm,
        compiled: &Rc<Compiled>,
        tier: &Tier,
        MachineCode { bytes, boxed, calls, time }: MachineCode,
    ) -> Option<()> {
        vm.note_external(WEIGHT * bytes.len());
        let placed = self.jit.resources().code_space.place(&bytes, Rc::downgrade(compiled))?;
        let start = placed.addresses.start;
        compiled.placed.set(Some(placed));
        compiled.calls.get_or_init(|| (start, calls));
        self.statistics.borrow_mut().time_generating += time;
        let (owner, keeper) = (compiled.source.pool.keeper, compiled.pool.keeper);
        match tier.ticket.get() {
            Some(ticket) => owner.replace(vm, ticket, keeper),
            None => tier.ticket.set(Some(owner.keep(vm, keeper))),
        }
        if !tier.has_retired() {
            self.jit.retirement.schedule(compiled);
        }
        tier.set_latest(compiled);
        tier.set_signature(compiled.signature.clone());
        // SAFETY: the code was compiled for this tier and function, and is kept until the next is installed.
        unsafe {
            tier.set_entries(start + boxed, compiled.signature.as_ref().map(|_| start));
            compiled.source.code.inspect(|code| code.set_entry((start + boxed) as *const u8));
        }
        Some(())
    }
}

impl Resources {
    /// Also readies the VM for native code.
    fn acquire(vm: &mut Vm) -> Option<Resources> {
        (share_of_address_space(ROOM_NEEDED, 1) == ROOM_NEEDED).then_some(())?;
        let (stubs, code_space) = (stubs::get()?, CodeSpace::reserve()?);
        let (extra_arguments, worker) = (ExtraArguments::reserve()?, Worker::start()?);
        let (default_entry, room) = (stubs.interpret as *const u8, extra_arguments.start());
        // SAFETY: the room is for more than any call has, and the VM keeps it through its back end.
        unsafe { vm.allow_native_code(stubs.enter, default_entry, room, code_space.addresses()) };
        Some(Resources { stubs, code_space, extra_arguments, worker })
    }
}

impl Jit {
    fn resources(&self) -> &Resources {
        self.resources.get().and_then(Option::as_ref).expect("there has been a compilation")
    }

    /// The compilation whose code an address is in.
    fn code_at(&self, address: usize) -> Option<Rc<Compiled>> {
        self.resources.get()?.as_ref()?.code_space.owner_of(address)
    }

    /// Code lives while it is being compiled, and while a frame is to return into it.
    pub fn trace_roots(&self, return_addresses: &[usize], tracer: &mut Tracer) {
        let pending = self.pending.borrow();
        let running = return_addresses.iter().filter_map(|&address| self.code_at(address));
        for compiled in running.chain(pending.iter().map(|(compiled, _)| compiled.clone())) {
            tracer.mark(compiled.pool.keeper.into());
        }
    }
}

impl Compiled {
    /// Its tier, unless that has other code by now.
    fn installed_tier(self: &Rc<Self>) -> Option<Rc<Tier>> {
        self.tier.upgrade().filter(|tier| tier.latest().is_some_and(|it| Rc::ptr_eq(&it, self)))
    }
}

impl Drop for Alive {
    fn drop(&mut self) {
        self.0.placed.take();
        // Watchpoints forget an assumption that has ended.
        self.0.assumption.invalidate();
    }
}
