//! `generators`: a function that suspends becomes a state machine that returns, and is called again.
//!
//!     x = suspend yield v    =>      store saved.n, n            resume:
//!     use x, n                       store activation.point, 1     n = load saved.n
//!                                    return v                      use sent, n
//!
//! Only the values that are live across a suspension are saved. The function's start picks the place to go on
//! from the activation, which `nanojs_ir::script::activation` describes.

use nanojs_ir::Text;
use nanojs_ir::graph::{
    BlockId, Builder, Flat, Function, Instruction, Liveness, Parameter, Plain, Suspending,
    Terminator, Value,
};
use nanojs_ir::operation::{Constant, Suspension};
use nanojs_ir::primitive::Primitive;
use nanojs_ir::script::{Input, activation};
use nanojs_ir::storage::{Field, RecordKind, Storage};
use rustc_hash::FxHashSet;

use crate::support::redefine::restore_ssa;

pub fn run(input: Function<Flat>) -> Function<Plain> {
    let input = &input;
    let mut out = Builder::<Plain>::like(input, ());
    out.keep_constants(input, |_, _| ());
    let points = suspension_points(input);
    let machine = (!points.is_empty()).then(|| Machine::start(input, &points, &mut out));
    let mut points_left = points.iter();
    for (id, block) in input.blocks() {
        out.begin(
            id,
            if machine.is_some() && id == input.entry() { &[] } else { &block.parameters },
        );
        out.handler = block.handler.clone();
        for instruction in &block.instructions {
            out.site = instruction.site.clone();
            match (&instruction.op, &machine) {
                (Suspending::Basic(op), _) => {
                    out.define(instruction.result, op.clone(), &instruction.operands)
                }
                (Suspending::Suspend(why), Some(machine)) => {
                    let point = points_left.next().expect("every suspension is a point");
                    machine.suspend(&mut out, point, *why, instruction);
                }
                (Suspending::Suspend(_), None) => {
                    unreachable!("a function that suspends has a machine")
                }
            }
        }
        out.end(block.terminator.map(|op| match op {
            Suspending::Basic(call) => call.clone(),
            Suspending::Suspend(_) => unreachable!("a suspension is no call"),
        }));
    }
    if points.is_empty() {
        return out.finish();
    }
    restore_ssa(out, &points.iter().flat_map(|point| point.saved.iter().copied()).collect())
}

/// A place where the function suspends.
struct Point {
    /// From 1; the start of the function has no number.
    number: usize,
    saved: Vec<Value>,
}

fn suspension_points(input: &Function<Flat>) -> Vec<Point> {
    let suspends =
        |instruction: &Instruction<Suspending>| matches!(instruction.op, Suspending::Suspend(_));
    let mut liveness = None;
    // The callee is passed again at each step.
    let parameters: FxHashSet<_> = input.inputs().map(|(_, value)| value).collect();
    let mut points = Vec::new();
    for (id, block) in input.blocks().filter(|(_, block)| block.instructions.iter().any(suspends)) {
        let mut from_the_end = Vec::new();
        liveness.get_or_insert_with(|| Liveness::of(input)).backwards(input, id, |index, live| {
            if let Some(suspension) = block.instructions[..index].last().filter(|it| suspends(it)) {
                let needs_saving =
                    |value: &Value| *value != suspension.result && !parameters.contains(value);
                from_the_end.push(live.iter().copied().filter(needs_saving).collect());
            }
            true
        });
        for saved in from_the_end.into_iter().rev() {
            points.push(Point { number: points.len() + 1, saved });
        }
    }
    points
}

struct Machine {
    activation: Value,
    sent: Value,
    /// The block at which each point goes on.
    resumptions: Vec<BlockId>,
    /// The last site given to an instruction of the machine.
    last_site: std::cell::Cell<u32>,
}

impl Machine {
    /// Emits the new start of the function: it makes room to save values the first time, and later goes to
    /// the point that the activation names.
    fn start(input: &Function<Flat>, points: &[Point], out: &mut Builder<Plain>) -> Machine {
        out.site.index = input.site_count();
        out.start_at_new_entry();
        input.inputs().for_each(|(parameter, value)| out.add_parameter(parameter.clone(), value));
        let [activation, sent] = [(0, "activation"), (1, "sent")].map(|(index, name)| {
            let value = out.value(());
            out.name(value, &name.into());
            out.site.index += 1;
            out.add_parameter(
                Parameter {
                    input: Input::Argument(index),
                    annotation: None,
                    site: out.site.clone(),
                },
                value,
            );
            value
        });
        let resumptions: Vec<_> = points.iter().map(|_| out.block("resume")).collect();
        let first_step = out.block("first_step");
        let point =
            emit(out, Storage::Load(field(activation::RESUME_POINT, "point")), &[activation]);
        let dispatch = out.block("dispatch");
        out.site.index += 1;
        out.branch(point, dispatch, first_step);
        out.begin(dispatch, &[]);
        dispatch_among(out, point, 1, &resumptions);

        out.begin(first_step, &[]);
        let size = points.iter().map(|point| point.saved.len()).max().unwrap_or_default();
        let names = (0..size).map(|index| Text::from(index.to_string().as_str())).collect();
        let nothing = vec![out.constant(Constant::Undefined, ()); size];
        let saved =
            emit(out, Storage::MakeRecord { kind: RecordKind::Environment, names }, &nothing);
        emit(out, Storage::Store(field(activation::SAVED, "saved")), &[activation, saved]);
        out.jump(input.entry());
        Machine { activation, sent, resumptions, last_site: out.site.index.into() }
    }

    // ANCHOR: suspend
    /// Ends the block with a return, and goes on in the block that resumes.
    fn suspend(
        &self,
        out: &mut Builder<Plain>,
        point: &Point,
        why: Suspension,
        at: &Instruction<Suspending>,
    ) {
        out.site.index = self.last_site.get();
        let slots = || {
            point
                .saved
                .iter()
                .zip(0..)
                .map(|(&value, index)| (value, field(index, &index.to_string())))
        };
        let load_saved = Storage::Load(field(activation::SAVED, "saved"));

        let saved = emit(out, load_saved.clone(), &[self.activation]);
        slots().for_each(|(value, slot)| _ = emit(out, Storage::Store(slot), &[saved, value]));
        for (slot, name, number) in [
            (activation::RESUME_POINT, "point", point.number),
            (activation::SUSPENDED, "why", why as usize),
        ] {
            let number = out.constant(Constant::Int(number as i32), ());
            emit(out, Storage::Store(field(slot, name)), &[self.activation, number]);
        }
        out.end(Terminator::Return(at.operands[0]));

        out.begin(self.resumptions[point.number - 1], &[]);
        let saved = emit(out, load_saved, &[self.activation]);
        for (value, slot) in slots() {
            out.site.index += 1;
            out.define(value, Storage::Load(slot), &[saved]);
        }
        let received = out.block("resume");
        out.jump(nanojs_ir::graph::Edge::new(received, [self.sent]));
        out.begin(received, &[at.result]);
        self.last_site.set(out.site.index);
    }
    // ANCHOR_END: suspend
}

/// A binary search for the point, among those numbered from `first`.
fn dispatch_among(out: &mut Builder<Plain>, point: Value, first: usize, resumptions: &[BlockId]) {
    if let [only] = *resumptions {
        return out.jump(only);
    }
    let (low, high) = resumptions.split_at(resumptions.len() / 2);
    let middle = out.constant(Constant::Int((first + low.len()) as i32), ());
    let is_low = emit(out, Primitive::Lt, &[point, middle]);
    let arms = [out.block("dispatch"), out.block("dispatch")];
    out.site.index += 1;
    out.branch(is_low, arms[0], arms[1]);
    for (arm, first, half) in [(arms[0], first, low), (arms[1], first + low.len(), high)] {
        out.begin(arm, &[]);
        dispatch_among(out, point, first, half);
    }
}

/// Each new instruction gets a site of its own, for its feedback.
fn emit(
    out: &mut Builder<Plain>,
    op: impl Into<nanojs_ir::graph::Basic>,
    operands: &[Value],
) -> Value {
    out.site.index += 1;
    out.emit(op, operands, ())
}

fn field(index: u32, name: &str) -> Field {
    Field { index, name: name.into(), settles: false }
}
