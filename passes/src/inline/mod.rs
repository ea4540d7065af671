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

use nanojs_ir::graph::world::{Callee, Through, World};
use nanojs_ir::graph::{
    Basic, Builder, Edge, Function, Guess, Inlined, Instruction, Looped, Site, Terminator, Value,
};
use nanojs_ir::operation::{Call, CallKind, Constant, Literal, Operation};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::FunctionKind;
use nanojs_ir::{Remarks, Type};

use self::choose::{Chooser, Plan, Target, Test};
use self::splice::splice;
use crate::call_site::{
    CallOperands, Continuation, constant, copy_of, guessed_callee, if_guess_holds, plain_call,
};
use crate::infer;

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
        let mut out = copy_of(&function, function.header.clone());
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
    let mut typed =
        infer::run(function.annotate((), Default::default()), world, &mut Remarks::default());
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
    let operands = match plan.through {
        Some(Through::Bound(count)) => unbound(&plan.operands, count, out),
        Some(Through::BuiltIn(_)) | None => plan.operands.clone(),
    };
    for target in &plan.targets {
        let enter = |out: &mut Builder<Inlined>| enter(call, &operands, target, then, world, out);
        let is_target = Guess::IsCallee(target.callee.clone());
        match (&target.test, &plan.through) {
            (Test::None, _) => return enter(out),
            (Test::Getter(name), _) => {
                let getter = target.callee.known().expect("a getter is one closure").clone();
                let has_getter = Guess::HasGetter(name.clone(), getter);
                if_guess_holds(out, has_getter, call.operands[0], enter);
            }
            (Test::Callee, None | Some(Through::Bound(_))) => {
                if_guess_holds(out, is_target, operands.callee, enter)
            }
            (Test::Callee, Some(Through::BuiltIn(built_in))) => {
                let is_built_in = Guess::IsCallee(Callee::BuiltIn(built_in.clone()));
                if_guess_holds(out, is_built_in, call.operands[0], |out| {
                    if_guess_holds(out, is_target, operands.callee, enter);
                    fall_back(call, plan, then, world, out);
                })
            }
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
            Guess::Unexpected { version: world.version(&call.site) },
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

/// The call that the callee makes, if it was bound with `count` arguments. If not, its callee is undefined.
fn unbound(call: &CallOperands, count: u32, out: &mut Builder<Inlined>) -> CallOperands {
    let mut part = |index: u32| {
        let [count, index] = [count, index].map(|it| constant(out, Constant::Int(it as i32)));
        out.emit(Primitive::BoundPart, &[call.callee, count, index], Type::ANY.into())
    };
    let (callee, this) = (part(0), Some(part(1)));
    let arguments = (2..2 + count).map(part).chain(call.arguments.iter().copied()).collect();
    CallOperands { callee, this, new_target: None, arguments }
}

/// `f.apply(this, arguments)` needs the `arguments` object only where the guess has failed, so it is made there.
fn with_own_arguments(
    call: &Instruction<Basic>,
    plan: &Plan,
    out: &mut Builder<Inlined>,
) -> Instruction<Basic> {
    let mut call = call.clone();
    if matches!(&plan.through, Some(Through::BuiltIn(it)) if it.label.ends_with("apply")) {
        let owner =
            out.definition(call.operands[3]).expect("`passed_on` has seen it made").operands[0];
        let array = out.emit(
            Operation::Literal(Literal::Array),
            &plan.operands.arguments,
            Type::OBJECT.into(),
        );
        call.operands[3] = out.emit(Primitive::MakeArguments, &[owner, array], Type::OBJECT.into());
    }
    call
}

fn enter(
    call: &Instruction<Basic>,
    given: &CallOperands,
    target: &Target,
    then: Continuation,
    world: &dyn World,
    out: &mut Builder<Inlined>,
) {
    let mut operands = given.clone();
    operands.callee = guessed_callee(out, &target.callee, operands.callee);
    operands.new_target =
        operands.new_target.map(|it| if it == given.callee { operands.callee } else { it });
    match (call.op.call(), &target.body) {
        (Some(call @ Call { kind: CallKind::Construct, .. }), _) => {
            construct(call, operands, target, then, world, out)
        }
        (_, Some(body)) => splice(body, &operands, then, out),
        (_, None) => {
            let start =
                [operands.callee, operands.this.expect("what it goes through passes one on")];
            let direct = Instruction {
                operands: start.into_iter().chain(operands.arguments).collect(),
                ..call.clone()
            };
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
    let (Callee::Function(function) | Callee::Closure(function, _)) = &target.callee else {
        unreachable!("built-ins are not inlined");
    };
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
