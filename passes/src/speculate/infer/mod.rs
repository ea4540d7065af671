//! `infer`: every value gets a type.
//!
//!     fn twice(n)                 fn twice(n: int) -> int
//!       %1 = mul n, 2      =>       %1: int = mul n, 2
//!       return %1                   return %1
//!
//! A type is a guess, and a guard checks it before native code relies on it. What comes from outside the
//! function (a parameter, a load, a call's result) is guessed from evidence. The rest follows, by running
//! the operations on types until nothing changes.

mod evidence;
mod survey;
mod transfer;
pub mod uses;
mod warm;

use la_arena::ArenaMap;
use nanojs_ir::graph::world::{CallGraphFacts, Callee, Feedback, World};
use nanojs_ir::graph::{
    Basic, Function, Inferred, Instruction, Plain, ResultType, Site, Terminator, Typed, Value,
};
use nanojs_ir::{Remarks, Type};

use self::evidence::Evidence;
pub use self::survey::survey;
pub use self::transfer::operand_type;
use self::warm::warm_edges;
pub use self::warm::{is_unexpected, warm_arms, warm_cases, warm_size};

pub type Types = ArenaMap<Value, Type>;

/// Finds what a function's uses of its values say of them.
pub type Gather = fn(&Function<Plain>, &Types) -> ArenaMap<Value, uses::Use>;

pub fn run(function: Function<Plain>, world: &dyn World, remarks: &mut Remarks) -> Function<Typed> {
    run_with(uses::gather, function, world, remarks)
}

/// A lab brings its own `gather`.
pub fn run_with(
    gather: Gather,
    function: Function<Plain>,
    world: &dyn World,
    remarks: &mut Remarks,
) -> Function<Typed> {
    let survey = world.survey(function.name.id);
    let annotated = world.info(function.name.id).result.map(|annotation| annotation.value_type());
    let (evidence, types, result) = solve(gather, &function, world, survey.as_deref());
    evidence.explain(remarks);
    let note = |value| {
        // Nothing has reached a value whose type is empty, so there is nothing to guess from.
        let value_type = types.get(value).copied().filter(|it| !it.is_never()).unwrap_or(Type::ANY);
        (value, Inferred { value_type, function: evidence.function_in(value) })
    };
    let notes = function.names.values.iter().map(|(value, _)| note(value)).collect();
    let result =
        if world.is_complete(&function.site) { result } else { annotated.unwrap_or(result) };
    function.annotate(ResultType(if result.is_never() { Type::ANY } else { result }), notes)
}

/// The functions that a call is expected to go to.
pub fn callees(call: &Instruction<Basic>, callee: &Inferred, world: &dyn World) -> Vec<Callee> {
    callees_at(&call.site, callee, world)
}

pub fn callees_at(site: &Site, callee: &Inferred, world: &dyn World) -> Vec<Callee> {
    let calls = world.calls(site);
    match world.count(site) {
        0 => callee.function.clone().map(Callee::Function).into_iter().collect(),
        _ if calls.through.is_some() => Vec::new(),
        _ => calls.callees,
    }
}

/// The type of each value, and of the result.
fn solve<'a>(
    gather: Gather,
    function: &'a Function<Plain>,
    feedback: &'a dyn Feedback,
    survey: Option<&'a CallGraphFacts>,
) -> (Evidence<'a>, Types, Type) {
    let mut evidence = Evidence::new(function, feedback, survey);
    let (mut types, mut result) = propagate(function, &evidence);
    if !feedback.is_complete(&function.site) {
        // What a use says of an operand depends on the type of the other, which the first round found.
        evidence.uses = gather(function, &types);
        (types, result) = propagate(function, &evidence);
    }
    (evidence, types, result)
}

// ANCHOR: propagate
fn propagate(function: &Function<Plain>, evidence: &Evidence) -> (Types, Type) {
    let mut types: Types =
        function.names.values.iter().map(|(value, _)| (value, Type::NEVER)).collect();
    types.extend(function.constants.iter().map(|(value, constant)| (value, constant.value_type())));
    types.extend(
        function
            .inputs()
            .map(|(parameter, value)| (value, evidence.for_parameter(parameter, value).0)),
    );
    let mut reached: ArenaMap<_, _> = [(function.entry(), ())].into_iter().collect();
    let (mut result, mut changed, mut is_new_ground) = (Type::NEVER, false, true);
    while std::mem::take(&mut changed) | std::mem::take(&mut is_new_ground) {
        let mut widen =
            |old: &mut Type, new: Type| changed |= std::mem::replace(old, *old | new) != *old;
        for (id, block) in function.blocks() {
            if !reached.contains_idx(id) || is_unexpected(block, evidence.feedback) {
                continue;
            }
            for instruction in block.instructions.iter().chain(block.terminator.tail_call()) {
                let found = transfer::result_type(instruction, &types, evidence, result);
                widen(&mut types[instruction.result], found);
            }
            for edge in warm_edges(block, evidence.feedback) {
                is_new_ground |= reached.insert(edge.target, ()).is_none();
                for (&parameter, &argument) in
                    function.blocks[edge.target].parameters.iter().zip(&edge.arguments)
                {
                    let passed = types[argument];
                    widen(&mut types[parameter], passed);
                }
            }
            match &block.terminator {
                Terminator::Return(value) => widen(&mut result, types[*value]),
                Terminator::TailCall(call) => widen(&mut result, types[call.result]),
                Terminator::Jump(_)
                | Terminator::Branch { .. }
                | Terminator::Switch(_)
                | Terminator::Unreachable => {}
            }
        }
    }
    (types, result)
}
// ANCHOR_END: propagate
