//! From a failed guard to the interpreter, and from too many of those to a new compilation.

use std::cell::Cell;
use std::rc::{Rc, Weak};

use nanojs_ir::graph::fast::{Allocation, FrameState};
use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_ir::graph::{Function, Plain, Representation, Site};
use nanojs_runtime::{Item, Vm};

use super::Compiled;
use super::boundary::{item_from_native, outcome_from_native};
use crate::engine::{Backend, Completion};
use crate::graph::{Packed, Purpose};
use crate::profile::OnlyClosure;
use crate::step::fast::Evaluator;
use crate::tier::Progress;

const EXIT_ALLOWANCE: usize = 100;
/// How often busy steps may have one function compiled again.
const MOST_RETRIES: u32 = 4;

/// What native code hands over, with the checkpoint's values waiting among the extra arguments.
pub struct ExitRecord {
    pub code: Weak<Compiled>,
    pub checkpoint: Rc<FrameState>,
    pub places: Vec<LinkedPlace>,
    pub site: Site,
}

pub enum LinkedPlace {
    Constant(Item),
    Held(Representation),
    Outcome(Representation),
    /// Boxed, since it is rare and large, and every exit keeps a place for each live value.
    Sunk(Box<(Allocation, Vec<LinkedPlace>)>),
    Again(usize),
}

impl ExitRecord {
    /// # Safety
    /// Its own exit must have just run, and stored its values.
    pub unsafe fn take(&self, vm: &mut Vm) -> (Rc<Backend>, Completion) {
        let compiled = self.code.upgrade().expect("the code that owns this record was running");
        let backend = compiled.backend.upgrade().expect("the VM keeps its back end");
        // An exit is often a tail call, which leaves no return address to keep the code alive.
        // SAFETY: the caller's promise.
        let resume = |vm: &mut Vm| unsafe { self.resume(vm, &backend, &compiled) };
        let completion = vm.holding(compiled.pool.keeper, resume);
        (backend, completion)
    }

    /// # Safety
    /// As for [`ExitRecord::take`].
    // ANCHOR: take
    unsafe fn resume(&self, vm: &mut Vm, backend: &Backend, compiled: &Rc<Compiled>) -> Completion {
        let (pool, assumption) = (&compiled.pool, &compiled.assumption);
        let words = &mut backend.jit.resources().extra_arguments.words().iter().map(Cell::get);
        // The words are no roots.
        let values = vm.without_collecting(|vm| {
            let maker = &mut Evaluator { vm, backend, pool, assumption };
            // SAFETY: the exit has just stored the words for these places.
            let values = unsafe { read_places(&self.places, words, maker) };
            vm.new_record(&values)
        });
        let values = (0..values.length()).map(|index| values.get(index));
        let resume = |vm: &mut Vm, values: &[Item]| {
            let packed = compiled.resumable(vm, backend);
            packed.learn_from(backend, &self.checkpoint, values);
            compiled.count_exit(vm, backend, &self.site);
            packed.resume(vm, backend, &self.checkpoint, values)
        };
        vm.with_items(values, resume).unwrap_or(Completion::Throw)
    }
    // ANCHOR_END: take
}

/// # Safety
/// Each word must hold a value in the way that its place says.
unsafe fn read_places(
    places: &[LinkedPlace],
    words: &mut impl Iterator<Item = u64>,
    maker: &mut Evaluator,
) -> Vec<Item> {
    let mut values = Vec::with_capacity(places.len());
    for place in places {
        let mut next = || words.next().expect("the exit stored a word for each place");
        values.push(match place {
            LinkedPlace::Constant(constant) => *constant,
            // SAFETY: the caller's promise.
            LinkedPlace::Held(held) => unsafe { item_from_native(next(), *held) },
            // SAFETY: likewise.
            LinkedPlace::Outcome(held) => unsafe { outcome_from_native(next(), next(), *held) },
            LinkedPlace::Sunk(sunk) => {
                let (form, contents) = &**sunk;
                // SAFETY: likewise.
                let contents = unsafe { read_places(contents, words, maker) };
                maker.allocate(form, &contents)
            }
            LinkedPlace::Again(index) => values[*index],
        });
    }
    values
}

impl Compiled {
    fn resumable(self: &Rc<Self>, vm: &mut Vm, backend: &Backend) -> &Packed {
        self.resumable.get_or_init(|| {
            let packed = Packed::new(vm, backend, &self.pool, self.inlined.clone(), Purpose::Exits);
            packed.loop_tiers().for_each(|tier| tier.set_latest(self));
            packed
        })
    }

    // ANCHOR: count
    /// The allowance doubles with each compilation, so compiling never takes more than a share of the time.
    pub(super) fn count_exit(self: &Rc<Self>, vm: &mut Vm, backend: &Backend, site: &Site) {
        backend.statistics.borrow_mut().count_exit(site);
        // An exit after which the interpreter runs a long loop counts for more: that loop warms the function.
        let heat = backend.function(self.inlined.name.id).tier.heat.get();
        self.exits.set(
            self.exits.get() + 1 + heat - self.heat_at_exit.replace(Some(heat)).unwrap_or(heat),
        );
        let allowance =
            if backend.options.is_eager { 1 } else { EXIT_ALLOWANCE } << self.generation.min(20);
        if self.exits.get() > allowance {
            self.compile_again(vm, backend);
        }
    }

    /// If its exits have taught nothing, the same guesses would fail again, so there are to be fewer. Fewer
    /// guards are no cure for a broken assumption, which [`crate::history`] deals with.
    pub(super) fn successor_speculation_level(&self, backend: &Backend) -> SpeculationLevel {
        let has_cause =
            !self.assumption.holds() || backend.knowledge(&self.inlined) != self.knowledge;
        match self.speculation_level {
            speculation_level if has_cause => speculation_level,
            SpeculationLevel::Full => SpeculationLevel::NoHoisting,
            SpeculationLevel::NoHoisting | SpeculationLevel::NoGuards => SpeculationLevel::NoGuards,
        }
    }
    // ANCHOR_END: count

    /// Does nothing unless its sites have learnt something since it was compiled.
    #[cold]
    pub(super) fn compile_with_feedback(self: &Rc<Self>, vm: &mut Vm, backend: &Backend) {
        if self.generation < MOST_RETRIES && backend.knowledge(&self.inlined) != self.knowledge {
            self.compile_again(vm, backend);
        }
    }

    /// Unless a successor is there already, or on its way.
    fn compile_again(self: &Rc<Self>, vm: &mut Vm, backend: &Backend) {
        let idle = self.installed_tier().filter(|tier| tier.progress.get() == Progress::Idle);
        if let Some(tier) = idle.filter(|_| backend.may_compile()) {
            backend.compile(vm, self.source.clone(), &tier);
        }
        backend.install_finished(vm);
    }
}

impl Backend {
    /// A number that changes when the feedback of any of the function's sites does.
    pub(super) fn knowledge(&self, function: &Function<Plain>) -> u64 {
        let of_site = |site: &Site| {
            let has_several =
                self.function(site.frame.function.id).only_closure.get() == OnlyClosure::Several;
            self.profile(site).digest().wrapping_add(has_several.into())
        };
        function.sites().map(of_site).fold(0, u64::wrapping_add)
    }
}
