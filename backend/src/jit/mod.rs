//! Native code: when to compile, and when to compile again.
//!
//! The passes run on the program's thread, since they look at its heap. Cranelift, which takes most of the
//! time, runs on another, while the interpreter goes on.
//!
//! | File | Job |
//! |---|---|
//! | `clif`, `arithmetic`, `link` | Translate the lowered IR, and give its symbols their addresses |
//! | `worker` | Run Cranelift, and place the code |
//! | `stubs`, `boundary`, `routines` | Calls between Rust and native code |
//! | `exits` | From a failed guard to the interpreter |
//! | `step_limit` | Count calls and turns of loops, if there is a limit |
//! | `listing` | The `clif` and `asm` dumps |

mod arithmetic;
mod boundary;
mod clif;
mod exits;
mod link;
mod listing;
mod routines;
mod step_limit;
mod stubs;
mod worker;

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::VecDeque;
use std::rc::{Rc, Weak};
use std::time::Instant;

use nanojs_ir::graph::world::Daring;
use nanojs_ir::graph::{Function, Plain, Signature, Start};
use nanojs_runtime::{Assumption, Code, Vm};

use self::link::{Linker, Records};
use self::worker::{Addresses, Worker};
use crate::engine::{Backend, Engine};
use crate::graph::{Packed, Running};
use crate::script::ScriptFunction;
use crate::tier::{Progress, Tier};
use crate::world::World;

pub const IS_AVAILABLE: bool = true;

#[derive(Default)]
pub struct Jit {
    worker: OnceCell<Option<Worker>>,
    /// What the worker has, in the order in which it will answer.
    pending: RefCell<VecDeque<(Rc<Compiled>, Rc<Tier>)>>,
    /// Replaced code may still be running, so none is freed before the VM.
    all: RefCell<Vec<Rc<Compiled>>>,
    extra_arguments: OnceCell<region::Allocation>,
}

/// One compilation of a function or of a loop.
pub struct Compiled {
    backend: Weak<Backend>,
    tier: Weak<Tier>,
    /// What it was compiled from.
    source: Source,
    /// What its exits resume, and that packed for the interpreter.
    inlined: Rc<Function<Plain>>,
    resumable: OnceCell<Packed>,
    signature: Option<Signature>,
    assumption: Assumption,
    daring: Daring,
    /// How many compilations came before it.
    generation: u32,
    /// A measure of the feedback that it was compiled with.
    knowledge: u64,
    exits: Cell<usize>,
    /// The function's heat at the last of them.
    heat_at_exit: Cell<Option<usize>>,
    records: RefCell<Records>,
}

#[derive(Clone)]
struct Source {
    function: Rc<Function<Plain>>,
    start: Start,
    /// For a whole function, where native callers find its entry.
    code: Option<&'static Code>,
}

impl Backend {
    #[cold]
    pub(crate) fn function_is_hot(&self, vm: &mut Vm, function: &ScriptFunction) {
        if function.tier.progress.get() == Progress::Idle {
            let source = Source {
                function: function.plain().clone(),
                start: Start::Function,
                code: Some(function.code(vm)),
            };
            self.compile(vm, source, &function.tier);
        }
        self.install_finished();
    }

    #[cold]
    pub(crate) fn loop_is_hot(
        &self,
        vm: &mut Vm,
        packed: &Packed,
        tier: &Rc<Tier>,
        running: Running,
    ) {
        if !packed.is_compiling_a_loop() && tier.progress.get() == Progress::Idle {
            let function = Rc::new(packed.loop_variant(self, running));
            self.compile(vm, Source { function, start: Start::Loop, code: None }, tier);
        }
        self.install_finished();
    }

    fn compile(&self, vm: &mut Vm, source: Source, tier: &Rc<Tier>) {
        let worker = self.jit.worker.get_or_init(Worker::start).as_ref();
        let Some(worker) = worker.filter(|_| source.function.is_small_enough_to_compile()) else {
            return tier.progress.set(Progress::Refused);
        };
        self.jit.prepare(vm);
        let earlier = tier.latest.borrow().clone();
        let (generation, daring) = earlier
            .map_or((0, Daring::Full), |it| (it.generation + 1, it.daring_of_successor(self)));
        let assumption = Assumption::new();
        let world = World::new(vm, self, &assumption, daring);
        let optimized = self.compiler.optimize((*source.function).clone(), source.start, &world);
        let optimized = match optimized {
            Ok(optimized) => optimized,
            Err(refusal) => {
                tier.progress.set(Progress::Refused);
                return self.refuse(vm, source.function.name.id, refusal);
            }
        };

        let inlined = Rc::new(optimized.inlined.annotate((), Default::default()).compact());
        let compiled = Rc::new(Compiled {
            backend: self.myself.clone(),
            tier: Rc::downgrade(tier),
            knowledge: self.knowledge(&inlined),
            source,
            inlined,
            resumable: OnceCell::new(),
            signature: optimized.signature,
            assumption,
            daring,
            generation,
            exits: Cell::new(0),
            heat_at_exit: Cell::new(None),
            records: RefCell::default(),
        });
        let started = Instant::now();
        let mut linker = Linker::new(vm, self, Some(&compiled));
        worker.send(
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
        self.statistics.borrow_mut().count_compilation(compiled.source.start, generation, daring);
        tier.progress.set(Progress::Compiling);
        self.jit.pending.borrow_mut().push_back((compiled, tier.clone()));
    }

    /// Under `--engine=jit` or `--eager` it waits for the worker; otherwise it takes what is ready.
    fn install_finished(&self) {
        let Some(Some(worker)) = self.jit.worker.get() else { return };
        let waits = self.options.engine == Engine::Jit || self.options.is_eager;
        while !self.jit.pending.borrow().is_empty() {
            let Some(answer) = worker.receive(waits) else { return };
            let (compiled, tier) =
                self.jit.pending.borrow_mut().pop_front().expect("it was not empty");
            let Some(Addresses { boxed, native, time }) = answer else {
                tier.progress.set(Progress::Refused);
                continue;
            };
            self.statistics.borrow_mut().time_generating += time;
            tier.install(boxed, native.zip(compiled.signature.clone()));
            compiled.source.code.inspect(|code| code.entry.set(boxed as *const u8));
            tier.progress.set(Progress::Idle);
            tier.latest.replace(Some(compiled.clone()));
            self.jit.all.borrow_mut().push(compiled);
        }
    }
}

impl Drop for Jit {
    /// A loop's tier refers to the code whose exit led to it, and that code owns the tier.
    fn drop(&mut self) {
        for packed in self.all.get_mut().iter().filter_map(|compiled| compiled.resumable.get()) {
            packed.loop_tiers().for_each(|tier| drop(tier.latest.take()));
        }
    }
}
