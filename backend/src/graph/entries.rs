//! Moving a running function between the interpreter and native code: out at a loop, and back in at an exit.

use std::cell::OnceCell;
use std::rc::Rc;

use la_arena::ArenaMap;
use nanojs_ir::Type;
use nanojs_ir::graph::fast::FrameState;
use nanojs_ir::graph::{BlockId, Function, Language, Liveness, Loops, Op, Plain, Site, Value};
use nanojs_runtime::{Item, Vm};

use super::Packed;
use super::frame::Frame;
use crate::engine::{Backend, Completion, Engine};
use crate::history::{BackOff, History};
use crate::profile::Profile;
use crate::tier::{Progress, Tier};

pub(super) struct LoopEntry {
    pub header: BlockId,
    pub site: Site,
    /// How many instructions one turn takes, at most.
    pub length: usize,
    /// How many loops are around it.
    pub depth: usize,
    pub tier: Rc<Tier>,
    back_off: Rc<BackOff>,
    /// What the loop's code takes as its arguments.
    live: OnceCell<Vec<Value>>,
    /// The variant that starts here, if it was made for a dump.
    shown: OnceCell<Function<Plain>>,
}

/// A frame that stands at the header of one of its loops.
#[derive(Clone, Copy)]
pub struct Running<'a>(pub(super) &'a LoopEntry, pub(super) Frame<'a>);

impl<'a> Running<'a> {
    pub fn back_off(self) -> &'a BackOff {
        &self.0.back_off
    }
}

impl LoopEntry {
    pub fn all_in<L: Language>(function: &Function<L>, history: &History) -> Vec<LoopEntry> {
        let bodies = Loops::of(function).bodies(function);
        let mut depths: ArenaMap<BlockId, usize> = ArenaMap::new();
        bodies
            .iter()
            .flat_map(|body| &body.blocks)
            .for_each(|&block| *depths.entry(block).or_default() += 1);
        let entry = |body: &nanojs_ir::graph::Loop| {
            let own_blocks =
                body.blocks.iter().filter(|&&block| depths[block] == depths[body.header]);
            let length =
                own_blocks.map(|&block| function.blocks[block].instructions.len() + 1).sum();
            let instructions =
                body.blocks.iter().flat_map(|&block| &function.blocks[block].instructions);
            let first_site = instructions.map(|it| &it.site).next().unwrap_or(&function.site);
            LoopEntry {
                header: body.header,
                site: function.site_of_loop(body.header).clone(),
                length,
                depth: depths[body.header] - 1,
                tier: Rc::default(),
                back_off: history.back_off_of(first_site),
                live: OnceCell::new(),
                shown: OnceCell::new(),
            }
        };
        bodies.iter().map(entry).collect()
    }
}

impl Packed {
    // ANCHOR: loop
    /// Called on each turn of a loop, with how much this frame has run so far. If the loop has native code, the
    /// frame ends in a tail call of it.
    #[inline(always)]
    pub(super) fn turn(
        &self,
        vm: &mut Vm,
        backend: &Backend,
        running: Running,
        effort: &mut usize,
    ) -> Option<Completion> {
        let Running(entry, frame) = running;
        *effort += entry.length;
        if entry.tier.entry().is_none() {
            // An outer loop gets the first chance: its code covers the inner ones too.
            if *effort < backend.hot_loop(self) * (1 + 2 * entry.depth) * entry.back_off.factor() {
                return None;
            }
            if backend.options.engine == Engine::Partial {
                backend.count_step(vm);
                return None;
            }
            if backend.options.shows_loops {
                entry.shown.get_or_init(|| self.loop_variant(backend, running));
                return None;
            }
            *effort -= backend.hot_loop(self) / 16;
            backend.loop_is_hot(vm, self, &entry.tier, running);
        }
        backend.pending_loop.set(Some(entry.tier.entry()?));
        let arguments = self.live_at(entry).iter().map(|&value| frame.get(self.slots[value]));
        Some(backend.leave_call([Item::UNDEFINED; 2].into_iter().chain(arguments)))
    }
    // ANCHOR_END: loop

    pub fn loop_tiers(&self) -> impl Iterator<Item = &Rc<Tier>> {
        self.loops.iter().map(|entry| &entry.tier)
    }

    pub fn is_compiling_a_loop(&self) -> bool {
        self.loop_tiers().any(|tier| tier.progress.get() == Progress::Compiling)
    }

    /// The variant for the first of the outermost loops that have turned.
    pub fn shown_loop(&self) -> Option<&Function<Plain>> {
        let shown = self.loops.iter().filter_map(|entry| Some((entry, entry.shown.get()?)));
        let place = |header| self.function().order.iter().position(|&block| block == header);
        shown
            .min_by_key(|(entry, _)| (entry.depth, place(entry.header)))
            .map(|(_, variant)| variant)
    }

    /// The function, starting at this loop. Each live value gets a site whose feedback is what it holds now.
    pub fn loop_variant(
        &self,
        backend: &Backend,
        Running(entry, frame): Running,
    ) -> Function<Plain> {
        let owner = backend.function(self.function().name.id);
        let argument = |&value: &Value| {
            let site = Site { index: owner.new_site(), ..self.function().site.clone() };
            backend.profile(&site).saw_result(frame.get(self.slots[value]));
            (value, site)
        };
        let arguments: Vec<_> = self.live_at(entry).iter().map(argument).collect();
        backend.compiler.enter_loop(self.function(), entry.header, &arguments)
    }

    fn live_at<'e>(&self, entry: &'e LoopEntry) -> &'e [Value] {
        entry.live.get_or_init(|| {
            let parameters = &self.function().blocks[entry.header].parameters;
            [&parameters[..], Liveness::of(self.function()).on_entry(entry.header)].concat()
        })
    }

    pub(crate) fn resume(
        &self,
        vm: &mut Vm,
        backend: &Backend,
        checkpoint: &FrameState,
        values: &[Item],
    ) -> Completion {
        self.in_frame(vm, |vm, frame| {
            let live = checkpoint.values.iter().zip(values);
            live.for_each(|(&value, &item)| frame.set(self.slots[value], item));
            self.run(
                vm,
                backend,
                frame,
                self.positions[checkpoint.block][checkpoint.index] as usize,
            )
        })
    }

    /// The value that made a guard fail may have been loaded before the checkpoint, where the interpreter will
    /// not see it again. So every live value is shown to the site that it came from.
    pub fn learn_from(&self, backend: &Backend, checkpoint: &FrameState, values: &[Item]) {
        let sources = self.sources.get_or_init(|| sources(self.function(), backend));
        for (&value, &item) in checkpoint.values.iter().zip(values) {
            sources.get(value).inspect(|profile| _ = profile.saw_result(item));
        }
    }
}

/// The values whose types `infer` takes from feedback: parameters, loads, calls and arithmetic.
fn sources(function: &Function<Plain>, backend: &Backend) -> ArenaMap<Value, Rc<Profile>> {
    let loads = function
        .instructions()
        .filter(|it| it.op.result().may_be(Type::NUMBER))
        .map(|it| (&it.site, it.result));
    let inputs = function.inputs().map(|(parameter, value)| (&parameter.site, value));
    inputs.chain(loads).map(|(site, value)| (value, backend.profile(site))).collect()
}
