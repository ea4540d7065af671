//! Which parts of a function are worth compiling. `infer`, `inline` and `prune-cold` leave out the rest.

use la_arena::ArenaMap;
use nanojs_ir::graph::world::Feedback;
use nanojs_ir::graph::{
    BasicOp, Block, Edge, Function, Site, Speculation, Switch, Terminator, Typed,
};
use smallvec::{SmallVec, smallvec};

/// The arms of a branch that are worth compiling: both, unless feedback says that one was never taken.
pub fn warm_arms(site: &Site, feedback: &dyn Feedback) -> [bool; 2] {
    match feedback.arms_taken(site) {
        taken @ ([true, false] | [false, true])
            if feedback.is_complete(site) && !site.is_settled =>
        {
            taken
        }
        _ => [true; 2],
    }
}

/// The same for a switch: all its arms, unless feedback says that only some were taken.
pub fn warm_cases(switch: &Switch, feedback: &dyn Feedback) -> Vec<bool> {
    let taken = Vec::from_iter(switch.sites.iter().map(|site| feedback.arms_taken(site)[0]));
    let is_telling = taken.contains(&true) && feedback.is_complete(switch.site());
    if is_telling { taken } else { vec![true; taken.len()] }
}

/// Whether the block is the other arm of a speculation that has not yet been wrong.
pub fn is_unexpected(block: &Block<impl BasicOp>, feedback: &dyn Feedback) -> bool {
    let Some(first) = block.instructions.first() else { return false };
    matches!(first.op.speculation(), Some(&Speculation::Unexpected { version })
        if version == feedback.version(&first.site))
}

/// How many instructions are worth compiling.
pub fn warm_size(function: &Function<Typed>, feedback: &dyn Feedback) -> usize {
    let mut reached: ArenaMap<_, _> = [(function.entry(), ())].into_iter().collect();
    let mut size = 0;
    for (id, block) in function.blocks() {
        if reached.contains_idx(id) {
            size += block.instructions.len() + 1;
            reached.extend(warm_edges(block, feedback).map(|edge| (edge.target, ())));
        }
    }
    size
}

pub fn warm_edges<'b, O>(
    block: &'b Block<O>,
    feedback: &dyn Feedback,
) -> impl Iterator<Item = &'b Edge> {
    let warm: SmallVec<[bool; 2]> = match &block.terminator {
        Terminator::Branch { site, .. } => warm_arms(site, feedback).into(),
        Terminator::Switch(switch) => warm_cases(switch, feedback).into(),
        _ => smallvec![true],
    };
    block
        .terminator
        .edges()
        .iter()
        .zip(warm)
        .filter_map(|(edge, warm)| warm.then_some(edge))
        .chain(&block.handler)
}
