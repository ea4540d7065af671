//! Takes one function or loop through the passes, as far as the low IR.

use std::rc::Rc;

use nanojs_ir::graph::Refusal;
use nanojs_ir::graph::machine::LowVersions;
use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_runtime::{Vm, Watchpoint};

use super::compilation::{Cause, Choice, Compilation, Source, knowledge};
use super::compiled::Compiled;
use super::function::TieredFunction;
use super::onlooker::Onlooker;
use super::tier::Tier;
use super::trace;
use crate::options::CodeGenerator;
use crate::program::{Body, Pool, Program};
use crate::world::World;

/// A compilation that has been decided on.
pub struct Order<'a> {
    pub source: Source,
    pub cause: Cause,
    pub choice: Choice,
    pub pool: Rc<Pool>,
    pub tier: &'a Rc<Tier>,
}

impl Order<'_> {
    pub fn optimize(
        self,
        vm: &mut Vm,
        program: &Program,
        onlooker: Option<&Rc<Onlooker>>,
    ) -> Result<(Rc<Compiled>, LowVersions), Refusal> {
        let Order { source, cause, choice, pool, tier } = self;
        let (code, start) = (source.code, source.start);
        let (tiered, watchpoint) = (TieredFunction::of_script(&code), Watchpoint::new());
        let is_promotion = matches!(cause, Cause::StaysHot(_));
        let (generation, level) = match tier.latest() {
            None => (0, SpeculationLevel::Full),
            Some(last) if is_promotion => (last.generation, last.level),
            Some(last) => (last.generation + 1, last.level_of_successor(program)),
        };
        let version = tiered.history.next_version();
        let may_watch =
            tiered.history.admit(tier.latest().is_some_and(|it| !it.watchpoint.holds()));
        let calls_while_warm =
            choice.is_brief.then(|| tier.calls.get().try_into().unwrap_or(u32::MAX));
        let showing = onlooker.and_then(|it| it.passes_for(tiered.function(), version));
        let optimized = World::with(vm, program, &pool, &watchpoint, |world| {
            let world = world.limited(level, may_watch).warm(calls_while_warm);
            showing.unwrap_or(&*program.compiler).optimize((*source.graph).clone(), start, &world)
        })?;

        let inlined = Rc::new(optimized.inlined.into_resumable().compact());
        let compilation = Compilation {
            source,
            cause,
            choice,
            version,
            pool,
            knowledge: knowledge(program, &inlined),
            inlined,
            signature: optimized.low.signature.clone(),
            watchpoint,
            level,
            generation,
            deoptimizations: Default::default(),
            last_heat: Default::default(),
            is_entered: Default::default(),
        };
        trace::compiled(vm, program, &compilation);
        onlooker.inspect(|it| it.see(program, &compilation, &optimized.low));
        let compiled = Compiled::new(vm, compilation, tier.clone());
        let mut statistics = program.statistics.borrow_mut();
        statistics.count_compilation(start, generation > 0 && !is_promotion, level);
        statistics.by_cranelift += u64::from(choice.generator == CodeGenerator::Cranelift);
        Ok((compiled, optimized.low))
    }
}
