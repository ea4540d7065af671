//! Gives the symbols of the lowered IR their addresses in this VM.

use std::cell::Cell;
use std::rc::{Rc, Weak};

use nanojs_ir::graph::Site;
use nanojs_ir::graph::machine::{Exit, Place, Symbol, Word};
use nanojs_ir::layout::header;
use nanojs_runtime::{Item, Keeper, Vm, primitives};
use rustc_hash::FxHashMap;

use super::exits::{ExitRecord, LinkedPlace};
use super::stubs::Stubs;
use super::{Compiled, routines};
use crate::engine::{Backend, Engine};
use crate::pool::Pool;
use crate::step::{Action, Step};

/// What code points to, and so must outlive it.
#[derive(Default)]
pub struct Records {
    steps: Vec<Rc<StepRecord>>,
    call_sites: Vec<Site>,
    exits: Vec<Rc<ExitRecord>>,
    globals: Vec<Rc<nanojs_runtime::GlobalBinding>>,
}

pub struct StepRecord {
    pub step: Step,
    backend: *const Backend,
    code: Weak<Compiled>,
    runs: Cell<u32>,
}

impl Records {
    pub fn call_site(&self, index: u32) -> &Site {
        &self.call_sites[index as usize]
    }
}

impl StepRecord {
    /// Code that was compiled before it ever ran has a step for every property access. Those record feedback,
    /// so once one of them is busy there is something to compile the function again with.
    #[inline(always)]
    pub fn count_run(&self, vm: &mut Vm) {
        const BUSY: u32 = 2000;
        self.runs.set(self.runs.get().saturating_add(1));
        if self.runs.get() == BUSY
            && self.backend().options.engine == Engine::Jit
            && matches!(self.step.action, Action::Named(..) | Action::Computed(_))
            && let Some(code) = self.code.upgrade()
        {
            code.compile_with_feedback(vm, self.backend());
        }
    }

    /// That of its code, for a stub that the code has left by a tail call.
    pub fn keeper(&self) -> Keeper {
        self.code.upgrade().expect("the code that owns this record was running").pool.keeper
    }

    #[inline(always)]
    pub fn backend(&self) -> &Backend {
        // SAFETY: the record is used only while its code runs, and the VM keeps its back end.
        unsafe { &*self.backend }
    }
}

pub struct Linker<'a> {
    vm: &'a mut Vm,
    backend: &'a Backend,
    pool: &'a Pool,
    stubs: &'static Stubs,
    /// `None` for code that is only to be shown.
    code: Option<&'a Rc<Compiled>>,
    records: Records,
    /// For such code, what each address is, so that a dump is the same on every run.
    pub names: FxHashMap<u64, String>,
}

impl<'a> Linker<'a> {
    pub fn new(
        vm: &'a mut Vm,
        backend: &'a Backend,
        pool: &'a Pool,
        stubs: &'static Stubs,
        code: Option<&'a Rc<Compiled>>,
    ) -> Self {
        Linker {
            vm,
            backend,
            pool,
            stubs,
            code,
            records: Records::default(),
            names: FxHashMap::default(),
        }
    }

    pub fn into_records(self) -> Records {
        self.records
    }

    pub fn symbol(&mut self, symbol: &Symbol) -> u64 {
        let (vm, backend) = (&mut *self.vm, self.backend);
        let address = match symbol {
            Symbol::Primitive(primitive) => {
                primitives::implementation(*primitive).address() as usize
            }
            Symbol::Routine(routine) => routines::address(*routine) as usize,
            Symbol::Math(function) => nanojs_runtime::builtins::math::library(*function) as usize,
            Symbol::Step(op, site) => record(
                &mut self.records.steps,
                StepRecord {
                    step: backend.step(vm, self.pool, op, site),
                    backend,
                    code: self.code.map(Rc::downgrade).unwrap_or_default(),
                    runs: Cell::new(0),
                },
            ),
            Symbol::Global(name) => {
                let key = vm.key(name);
                let binding = vm.global_binding(key);
                self.records.globals.push(binding.clone());
                Rc::as_ptr(&binding) as usize
            }
            Symbol::Code(function) => backend.function(function.id).code(vm).address(),
            Symbol::NativeEntry(function) => {
                backend.function(function.id).tier.native_entry_place()
            }
            Symbol::Assumptions => self
                .code
                .map_or(&raw const *backend as usize, |code| code.assumption.address() as usize),
            Symbol::EmptyBuffer => Item::from(vm.empty_buffer()).bits() as usize,
            Symbol::UnitStrings => vm.unit_string_table() as usize,
            Symbol::Reject => self.stubs.reject,
            Symbol::TailCallWithArray => self.stubs.tail_call_with_array,
        };
        self.named(address as u64, symbol)
    }

    pub fn word(&mut self, word: &Word) -> u64 {
        match word {
            Word::Int(int) => *int as u64,
            Word::Float(bits) => *bits,
            Word::Item(value) => {
                let item = self.pool.constant(self.vm, value);
                self.named(item.bits(), value)
            }
            Word::ShapeId(shape) => self.named(shape.id.into(), word),
            Word::Header(shape, kind) => {
                self.named(u64::from(shape.id) | (*kind as u64) << (8 * header::KIND), word)
            }
        }
    }

    /// The stub to call, and the record to pass it.
    pub fn exit(&mut self, exit: &Exit) -> [u64; 2] {
        let places = exit.places.iter().map(|place| self.place(place)).collect();
        let code = self.code.map(Rc::downgrade).unwrap_or_default();
        let linked = ExitRecord {
            code,
            checkpoint: exit.checkpoint.clone(),
            places,
            site: exit.site.clone(),
        };
        let address = record(&mut self.records.exits, linked);
        [self.named(self.stubs.exit as u64, "exit"), self.named(address as u64, "checkpoint")]
    }

    fn place(&mut self, place: &Place) -> LinkedPlace {
        match place {
            Place::Constant(value) => LinkedPlace::Constant(self.pool.constant(self.vm, value)),
            Place::Held(held) => LinkedPlace::Held(*held),
            Place::Outcome(held) => LinkedPlace::Outcome(*held),
            Place::Sunk(form, contents) => {
                let contents = contents.iter().map(|it| self.place(it)).collect();
                LinkedPlace::Sunk(Box::new((form.clone(), contents)))
            }
            Place::Again(index) => LinkedPlace::Again(*index),
        }
    }

    /// A number for the site of a call, by which a stack trace will find it.
    pub fn call_site(&mut self, site: &Site) -> u32 {
        self.records.call_sites.push(site.clone());
        self.records.call_sites.len() as u32 - 1
    }

    pub fn keep_registers(&mut self) -> u64 {
        self.named(self.stubs.keep_registers as u64, "keep_registers")
    }

    fn named(&mut self, address: u64, name: impl std::fmt::Display) -> u64 {
        if self.code.is_none() {
            self.names.insert(address, name.to_string());
        }
        address
    }
}

fn record<T>(records: &mut Vec<Rc<T>>, record: T) -> usize {
    let record = Rc::new(record);
    let address = Rc::as_ptr(&record) as usize;
    records.push(record);
    address
}
