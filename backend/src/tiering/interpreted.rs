//! A function in the interpreter, with what it takes to move a running frame: out at a loop, by on-stack
//! replacement (OSR), and back in at a deoptimization.

use std::cell::OnceCell;
use std::rc::Rc;

use la_arena::ArenaMap;
use nanojs_ir::Type;
use nanojs_ir::graph::fast::FrameState;
use nanojs_ir::graph::{Function, Liveness, Op, Plain, Site, Value};
use nanojs_runtime::Item;

use super::history::{BackOff, History};
use super::thresholds;
use super::tier::{Progress, Tier};
use crate::interpreter::{Bytecode, Frame, Loop};
use crate::options::Options;
use crate::profile::Profile;
use crate::program::Program;

pub struct Interpreted {
    pub bytecode: Bytecode,
    pub graph: Rc<Function<Plain>>,
    /// That of the whole function, which its loops warm.
    pub tier: Rc<Tier>,
    /// One for each of the bytecode's.
    pub loops: Vec<TieredLoop>,
    /// [`thresholds::hot_loop`], for a function of this size.
    pub hot_loop: usize,
    sources: OnceCell<ArenaMap<Value, Rc<Profile>>>,
}

pub struct TieredLoop {
    pub tier: Rc<Tier>,
    /// How many instructions one iteration takes, at most.
    pub length: usize,
    /// The effort at which it is hot, before any back-off.
    pub threshold: usize,
    pub back_off: Rc<BackOff>,
    /// What the loop's code takes as its arguments.
    live: OnceCell<Vec<Value>>,
    /// Its OSR entry, if that was made for a dump.
    pub shown: OnceCell<Function<Plain>>,
}

impl Interpreted {
    pub fn new(
        bytecode: Bytecode,
        graph: Rc<Function<Plain>>,
        tier: Rc<Tier>,
        history: &History,
        options: &Options,
    ) -> Interpreted {
        let hot_loop = thresholds::hot_loop(options, bytecode.size());
        let tiered = |it: &Loop| TieredLoop {
            tier: Rc::default(),
            length: it.length,
            // An outer loop gets the first chance: its code covers the inner ones too.
            threshold: hot_loop * (1 + 2 * it.depth),
            back_off: history.back_off_of(&it.first_site),
            live: OnceCell::new(),
            shown: OnceCell::new(),
        };
        let loops = bytecode.loops.iter().map(tiered).collect();
        Interpreted { bytecode, graph, tier, loops, hot_loop, sources: OnceCell::new() }
    }

    pub fn is_compiling_a_loop(&self) -> bool {
        self.loops.iter().any(|it| it.tier.progress.get() == Progress::Compiling)
    }

    /// The function, starting at a loop. Each live value gets a site whose feedback is what it holds now.
    pub fn osr_entry(&self, program: &Program, frame: Frame, index: usize) -> Function<Plain> {
        let owner = program.function(self.graph.name.id);
        let argument = |&value: &Value| {
            let site = Site { index: owner.new_site(), ..self.graph.site.clone() };
            program.profile(&site).saw_result(self.bytecode.value(frame, value));
            (value, site)
        };
        let arguments: Vec<_> = self.live_at(index).iter().map(argument).collect();
        program.compiler.osr_entry(&self.graph, self.bytecode.loops[index].header, &arguments)
    }

    /// What the code of a loop's OSR entry is to be called with.
    pub fn osr_arguments(&self, frame: Frame, index: usize) -> impl Iterator<Item = Item> {
        self.live_at(index).iter().map(move |&value| self.bytecode.value(frame, value))
    }

    /// That of the first of the outermost loops that have run.
    pub fn shown_osr_entry(&self) -> Option<&Function<Plain>> {
        let loops = self.bytecode.loops.iter().zip(&self.loops);
        let shown = loops.filter_map(|(it, tiered)| Some((it, tiered.shown.get()?)));
        let place = |header| self.graph.order.iter().position(|&block| block == header);
        shown.min_by_key(|(it, _)| (it.depth, place(it.header))).map(|(_, entry)| entry)
    }

    fn live_at(&self, index: usize) -> &[Value] {
        self.loops[index].live.get_or_init(|| {
            let header = self.bytecode.loops[index].header;
            let parameters = &self.graph.blocks[header].parameters;
            [&parameters[..], Liveness::of(&self.graph).on_entry(header)].concat()
        })
    }

    /// The value that made a guard fail may have been loaded before the checkpoint, where the interpreter will
    /// not see it again. So every live value is shown to the site that it came from.
    pub fn learn_from(&self, program: &Program, state: &FrameState, values: &[Item]) {
        let sources = self.sources.get_or_init(|| sources(&self.graph, program));
        for (&value, &item) in state.values.iter().zip(values) {
            sources.get(value).inspect(|profile| _ = profile.saw_result(item));
        }
    }
}

impl AsRef<Bytecode> for Interpreted {
    #[inline(always)]
    fn as_ref(&self) -> &Bytecode {
        &self.bytecode
    }
}

/// The values whose types `infer` takes from feedback: parameters, loads, calls and arithmetic.
fn sources(function: &Function<Plain>, program: &Program) -> ArenaMap<Value, Rc<Profile>> {
    let loads = function
        .instructions()
        .filter(|it| it.op.result().may_be(Type::NUMBER))
        .map(|it| (&it.site, it.result));
    let inputs = function.inputs().map(|(parameter, value)| (&parameter.site, value));
    inputs.chain(loads).map(|(site, value)| (value, program.profile(site))).collect()
}
