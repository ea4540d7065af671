//! `inline`: puts small callees in place.
//!
//!     y = call square(x)   =>   %1 = is square, fn square
//!                               branch %1, guessed, otherwise
//!                             guessed:
//!                               %2 = mul x, x
//!                               jump join(%2)
//!                             otherwise:
//!                               unexpected
//!                               %3 = call square(x)
//!                               jump join(%3)
//!
//! The result is right whatever the callee turns out to be, so the interpreter can resume it. Each round
//! inlines one level, and so sees the calls and the closures that the round before brought in.

mod candidates;
mod choose;
mod splice;
mod through;

use nanojs_ir::graph::world::{Callee, Through, World};
use nanojs_ir::graph::{
    Basic, Builder, Edge, Function, Inlined, Instruction, Looped, Plain, Site, Speculation,
    Terminator, Value,
};
use nanojs_ir::operation::{Call, CallKind, Constant, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::FunctionKind;
use nanojs_ir::{Remarks, Type};

use self::choose::{Chooser, Plan, Target, Test};
use self::splice::splice;
use self::through::{unbound, unspread, with_own_arguments};
use crate::speculate::infer;
use crate::support::call_site::{CallOperands, Continuation, constant, if_guess_holds, plain_call};

const ROUNDS: usize = 8;

// ANCHOR: run
pub fn run(input: Function<Looped>, world: &dyn World, remarks: &mut Remarks) -> Function<Inlined> {
    let mut function: Function<Inlined> = input.relabel();
    let mut chooser = Chooser::new(world);
    let mut has_changed = false;
    for _ in 0..ROUNDS {
        let plans = chooser.plan(&function, remarks);
        if plans.is_empty() {
            break;
        }
        let mut out = Builder::copy_of(&function, function.header.clone());
        for (id, block) in function.blocks() {
            out.begin(id, &block.parameters);
            out.handler = block.handler.clone();
            for instruction in &block.instructions {
                match plans.get(&instruction.result) {
                    Some(plan) => expand_and_join(instruction, plan, world, &mut out),
                    None => out.copy(instruction),
                }
            }
            match block
                .terminator
                .tail_call()
                .and_then(|call| Some((call, plans.get(&call.result)?)))
            {
                Some((call, plan)) => expand(call, plan, Continuation::Return, world, &mut out),
                None => out.end(block.terminator.clone()),
            }
        }
        (function, has_changed) = (out.finish(), true);
    }
    if has_changed { retyped(function, world) } else { function }
}
// ANCHOR_END: run

/// A callee's types were guessed for all its callers, and a call that is inlined gets no more feedback.
fn retyped(mut function: Function<Inlined>, world: &dyn World) -> Function<Inlined> {
    function.drop_dead_values();
    let versions = function.header.clone();
    let plain: Function<Plain> = function.annotate((), Default::default());
    let mut typed = infer::run(plain.renumbered(), world, &mut Remarks::default());
    let notes = std::mem::take(&mut typed.notes);
    typed.annotate(versions, notes)
}

fn expand_and_join(
    call: &Instruction<Basic>,
    plan: &Plan,
    world: &dyn World,
    out: &mut Builder<Inlined>,
) {
    let join = out.block("join");
    expand(call, plan, Continuation::Join(join), world, out);
    out.begin(join, &[call.result]);
}

// ANCHOR: expand
/// One arm for each target of the plan, then the call as it was.
fn expand(
    call: &Instruction<Basic>,
    plan: &Plan,
    then: Continuation,
    world: &dyn World,
    out: &mut Builder<Inlined>,
) {
    out.site = call.site.clone();
    let try_targets = |operands: &CallOperands, out: &mut Builder<Inlined>| {
        for target in &plan.targets {
            let enter =
                |out: &mut Builder<Inlined>| enter(call, operands, target, then, world, out);
            match &target.test {
                Test::None => return enter(out),
                Test::Callee => if_guess_holds(
                    out,
                    Speculation::IsCallee(target.callee.clone()),
                    operands.callee,
                    enter,
                ),
                Test::Getter(name) => {
                    let getter = target.callee.known().expect("a getter is one closure").clone();
                    if_guess_holds(
                        out,
                        Speculation::HasGetter(name.clone(), getter),
                        call.operands[0],
                        enter,
                    );
                }
            }
        }
        fall_back(call, plan, then, world, out);
    };
    match &plan.through {
        None => return try_targets(&plan.operands, out),
        Some(Through::Bound(count)) => {
            return try_targets(&unbound(&plan.operands, *count, out), out);
        }
        Some(Through::BuiltIn(built_in)) => {
            let is_built_in = Speculation::IsCallee(Callee::BuiltIn(built_in.clone()));
            if_guess_holds(out, is_built_in, call.operands[0], |out| {
                try_targets(&plan.operands, out)
            })
        }
        Some(Through::Spread) => {
            if_guess_holds(out, Speculation::SpreadsPlainly, call.operands[0], |out| {
                unspread(&plan.operands, then, out)
            })
        }
    }
    fall_back(call, plan, then, world, out);
}

fn fall_back(
    call: &Instruction<Basic>,
    plan: &Plan,
    then: Continuation,
    world: &dyn World,
    out: &mut Builder<Inlined>,
) {
    if plan.is_exhaustive {
        out.emit(
            Speculation::Unexpected { version: world.version(&call.site) },
            &[],
            Type::UNDEFINED.into(),
        );
    }
    let call = &with_own_arguments(call, plan, out);
    if let Some(result) = plain_call(out, call, then == Continuation::Return) {
        then.send(result, out);
    }
}
// ANCHOR_END: expand

fn enter(
    call: &Instruction<Basic>,
    given: &CallOperands,
    target: &Target,
    then: Continuation,
    world: &dyn World,
    out: &mut Builder<Inlined>,
) {
    let mut operands = given.clone();
    if let Some(known) = target.callee.known() {
        operands.callee = constant(out, Constant::Heap(known.clone()));
    }
    operands.new_target =
        operands.new_target.map(|it| if it == given.callee { operands.callee } else { it });
    match (call.op.call(), &target.body) {
        (Some(call @ Call { kind: CallKind::Construct, .. }), _) => {
            construct(call, operands, target, then, world, out)
        }
        (_, Some(body)) => splice(body, &operands, then, out),
        (_, None) => {
            let direct = Instruction { operands: operands.plain(), ..call.clone() };
            if let Some(result) = plain_call(out, &direct, then == Continuation::Return) {
                then.send(result, out);
            }
        }
    }
}

/// `new` makes `this`, runs the body, and gives the body's result only if that is an object.
fn construct(
    call: Call,
    mut operands: CallOperands,
    target: &Target,
    then: Continuation,
    world: &dyn World,
    out: &mut Builder<Inlined>,
) {
    let function = target.callee.function().expect("built-ins are not inlined");
    let new_target = operands.new_target.expect("`new` has a target");
    let is_derived = world.info(function.id).kind == FunctionKind::DerivedConstructor;
    let this = match is_derived {
        true => constant(out, Constant::Hole),
        false => out.emit(Primitive::CreateThis, &[new_target], Type::OBJECT.into()),
    };
    operands.this = Some(this);
    let (finished, result) = (out.block("constructed"), out.value(Type::ANY.into()));
    match &target.body {
        Some(body) => splice(body, &operands, Continuation::Join(finished), out),
        None => {
            let all: Vec<Value> =
                [operands.callee, this, new_target].into_iter().chain(operands.arguments).collect();
            out.site.is_settled = true;
            let result = out.emit(
                Operation::Call(Call { kind: CallKind::ConstructorBody, ..call }),
                &all,
                Type::ANY.into(),
            );
            out.jump(Edge::new(finished, [result]));
        }
    }
    out.begin(finished, &[result]);
    if is_derived {
        return then.send(result, out);
    }
    let is_object = out.emit(Primitive::IsObject, &[result], Type::BOOL.into());
    let Continuation::Join(join) = then else { unreachable!("`new` is never a tail call") };
    out.end(Terminator::Branch {
        condition: is_object,
        arms: [Edge::new(join, [result]), Edge::new(join, [this])],
        site: Site { is_settled: true, ..out.site.clone() },
    });
}
