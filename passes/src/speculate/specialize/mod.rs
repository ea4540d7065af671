//! `specialize`: each operation becomes the fast one that its guesses allow, behind guards.
//!
//!     %1: int = get p.x             checkpoint [p]
//!     %2: int = add %1, 1     =>    %1 = guard_cell p
//!                                   %2 = guard_shape %1, {x, y}
//!                                   %3 = load_slot %2.x
//!                                   %4 = int_add %3, 1
//!
//! A guard that fails does not take a slow path and rejoin. It leaves for the interpreter, at the last
//! checkpoint, so the code after it can rely on it. An arm that never ran becomes such an exit too.

mod allocation;
mod built_ins;
mod calls;
mod closures;
mod dispatch;
mod elements;
mod emit;
mod equality;
mod iteration;
mod numbers;
mod properties;
mod strings;

use la_arena::ArenaMap;
use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Fast, Guard, Specialized};
use nanojs_ir::graph::world::{Shape, SpeculationLevel, World};
use nanojs_ir::graph::{
    Basic, Block, BlockId, Builder, Edge, Function, Inlined, Instruction, Liveness, Loops, Site,
    Switch, Terminator, Value, Versions,
};
use nanojs_ir::operation::{Constant, Operation, PropertyKey};

use crate::speculate::infer::{is_unexpected, warm_arms, warm_cases};

/// An exit stores every live value, so past this many the guards would cost more than they gain.
const MOST_LIVE_VALUES: usize = 200;

pub fn run(input: Function<Inlined>, world: &dyn World) -> Function<Specialized> {
    let input = &input;
    let liveness = (world.speculation_level() > SpeculationLevel::NoGuards)
        .then(|| Liveness::within(input, MOST_LIVE_VALUES))
        .flatten();
    let native = input.header.native.clone().filter(|_| liveness.is_some());
    let mut out =
        Builder::<Specialized>::like(input, Versions { native, result: input.header.result });
    for (value, note) in input.notes.iter() {
        out.set_note(value, if liveness.is_some() { note.value_type } else { Type::ANY });
    }
    out.keep_constants(input, |_, it| it.value_type());
    let loops = Loops::of(input);
    let mut specializer = Specializer {
        input,
        world,
        out,
        liveness,
        side_entered: loops.with_side_entries(input),
        loops,
        place: (input.entry(), 0),
        live: Vec::new(),
        flow: Flow::default(),
        flow_into: ArenaMap::new(),
    };
    input.blocks().for_each(|(id, block)| specializer.block(id, block));
    specializer.out.finish()
}

struct Specializer<'a> {
    input: &'a Function<Inlined>,
    world: &'a dyn World,
    out: Builder<Specialized>,
    /// Without it there are no checkpoints, and so no guards.
    liveness: Option<Liveness>,
    loops: Loops,
    /// The headers that may be reached even when no edge from above is.
    side_entered: Vec<BlockId>,
    /// The instruction of the input that is being specialized.
    place: (BlockId, usize),
    /// What is live before each instruction of its block.
    live: Vec<Vec<Value>>,
    flow: Flow,
    flow_into: ArenaMap<BlockId, Flow>,
}

/// What holds at a point of the output.
#[derive(Clone, Default)]
struct Flow {
    has_checkpoint: bool,
    /// The objects whose shape a guard or an allocation has settled.
    shapes: Vec<(Value, Shape)>,
}

/// An instruction of the input, with its operands as the output names them.
struct Source<'a> {
    operands: &'a [Value],
    site: &'a Site,
    result: Value,
    /// The type that `infer` gave its result.
    guess: Type,
}

impl Specializer<'_> {
    fn block(&mut self, id: BlockId, block: &Block<Basic>) {
        let is_header = self.loops.is_header(id);
        let is_reached = match is_header {
            true if self.side_entered.contains(&id) => self.out.begin_anyway(id, &block.parameters),
            true => self.out.begin(id, &block.parameters),
            false => self.out.begin_join(id, &block.parameters),
        };
        if !is_reached {
            return;
        }
        self.flow = self.flow_into.remove(id).filter(|_| !is_header).unwrap_or_default();
        self.live =
            self.liveness.as_ref().map(|it| it.throughout(self.input, id)).unwrap_or_default();
        self.out.handler = block.handler.as_ref().map(|edge| self.out.resolve_edge(edge));
        self.flow_into.extend(block.handler.iter().map(|edge| (edge.target, Flow::default())));
        for (index, instruction) in block.instructions.iter().enumerate() {
            self.place = (id, index);
            self.instruction(instruction);
        }
        self.place = (id, block.instructions.len());
        self.terminator(&block.terminator);
    }

    fn instruction(&mut self, instruction: &Instruction<Basic>) {
        let operands = self.out.resolve_all(&instruction.operands);
        let source = self.source(instruction, &operands);
        match self.fast_form(&instruction.op, &source) {
            Some(result) => self.out.replace(instruction.result, result),
            None => {
                self.define(instruction.result, Fast::Generic(instruction.op.clone()), &operands)
            }
        }
    }

    // ANCHOR: fast_form
    /// Emits the fast form and gives its result; or emits nothing, if there is no such form.
    fn fast_form(&mut self, op: &Basic, source: &Source) -> Option<Value> {
        if self.liveness.is_none() || self.out.current().is_none() {
            return None;
        }
        match op {
            Basic::Speculation(guess) => self.guess(guess, source),
            Basic::Storage(storage) => self.storage(storage, source),
            Basic::Operation(operation) => match operation {
                Operation::Primitive(primitive) => self
                    .arithmetic(*primitive, source)
                    .or_else(|| self.test(*primitive, source))
                    .or_else(|| self.iteration(*primitive, source))
                    .or_else(|| self.protocol(*primitive, source)),
                Operation::Property(access, PropertyKey::Computed) => self
                    .element(*access, source)
                    .or_else(|| self.property(*access, &PropertyKey::Computed, source)),
                Operation::Property(access, key) => self.property(*access, key, source),
                Operation::Global(access, name) => self.global(*access, name, source),
                Operation::Literal(literal) => self.literal(literal, source),
                Operation::Call(call) => {
                    self.built_in(call.kind, source).or_else(|| self.call_native(call.kind, source))
                }
                Operation::CheckInitialized(_) => Some(self.not_hole(source.operands[0])),
                Operation::Constant(_) | Operation::Fail(..) => None,
            },
        }
    }
    // ANCHOR_END: fast_form

    fn terminator(&mut self, terminator: &Terminator<Basic>) {
        match terminator {
            Terminator::Jump(edge) => self.jump(edge),
            Terminator::Branch { condition, arms, site } => {
                self.branch(self.out.resolve(*condition), arms, site)
            }
            Terminator::Switch(switch) => self.switch(switch),
            Terminator::Return(value) => self.return_value(self.out.resolve(*value)),
            Terminator::TailCall(call) => self.tail_call(call),
            Terminator::Unreachable => self.out.end(Terminator::Unreachable),
        }
    }

    // ANCHOR: branch
    fn branch(&mut self, condition: Value, arms: &[Edge; 2], site: &Site) {
        self.out.site = site.clone();
        let condition = self.truth(condition, self.world.seen(site));
        let truth = self.out.as_constant(condition).and_then(Constant::is_truthy);
        let warm = warm_arms(site, self.world);
        let is_expected = |arm: usize| {
            warm[arm] && !is_unexpected(&self.input.blocks[arms[arm].target], self.world)
        };
        match (truth, [is_expected(0), is_expected(1)]) {
            (Some(truth), _) => self.jump(&arms[usize::from(!truth)]),
            (None, [first, second]) if first != second && self.liveness.is_some() => {
                if first {
                    self.insist(condition)
                } else {
                    _ = self.emit(Guard::Truth(false), &[condition])
                }
                self.jump(&arms[usize::from(second)]);
            }
            (None, _) => {
                let (then, otherwise) = (self.leave_by(&arms[0]), self.leave_by(&arms[1]));
                self.out.branch(condition, then, otherwise);
            }
        }
    }
    // ANCHOR_END: branch

    /// The arms that never ran share one exit.
    fn switch(&mut self, switch: &Switch) {
        self.out.site = switch.site().clone();
        let subject = self.out.resolve(switch.subject);
        if let Some(&Constant::Int(key)) = self.out.as_constant(subject) {
            let arm = switch.table.arm(key.into()).unwrap_or(switch.default_arm());
            return self.jump(&switch.arms[arm]);
        }
        let (exit, can_exit) = (self.out.cold_block("unexpected"), self.liveness.is_some());
        let arms = switch.arms.iter().zip(warm_cases(switch, self.world));
        let arms = arms.map(|(arm, is_warm)| match is_warm || !can_exit {
            true => self.leave_by(arm),
            false => exit.into(),
        });
        let switch = switch.with(subject, arms);
        self.out.end(Terminator::Switch(switch));
        if self.out.begin(exit, &[]) {
            self.flow = Flow::default();
            self.emit(Guard::Never, &[]);
        }
    }

    fn jump(&mut self, edge: &Edge) {
        let edge = self.leave_by(edge);
        self.out.jump(edge);
    }

    fn return_value(&mut self, value: Value) {
        // `box` may have to unbox it.
        if self.input.header.native.is_some() {
            self.checkpoint();
        }
        self.out.end(Terminator::Return(value));
    }

    fn leave_by(&mut self, edge: &Edge) -> Edge {
        // `box` may have to unbox an argument, and `licm` may bring guards out of a loop.
        if !edge.arguments.is_empty() || self.loops.is_header(edge.target) {
            self.checkpoint();
        }
        if let Some(earlier) = self.flow_into.get_mut(edge.target) {
            earlier.has_checkpoint = false;
            earlier.shapes.retain(|known| self.flow.shapes.contains(known));
        } else {
            self.flow_into.insert(edge.target, self.flow.clone());
        }
        self.out.resolve_edge(edge)
    }

    fn source<'s>(
        &mut self,
        instruction: &'s Instruction<Basic>,
        operands: &'s [Value],
    ) -> Source<'s> {
        self.out.site = instruction.site.clone();
        let (site, result) = (&instruction.site, instruction.result);
        Source { operands, site, result, guess: *self.out.note(result) }
    }
}
