//! `box`: chooses how each value is held, and converts it where it is wanted otherwise.
//!
//!     %1: int = load_slot p.x           %1: item = load_slot p.x
//!     %2: int = int_add %1, 1     =>    %2: int = unbox %1
//!     return %2                         %3: int = int_add %2, 1
//!                                       %4: item = box %3
//!                                       return %4
//!
//! Until here `int` was a guess. From here it is a fact, because `unbox` is a guard.

use la_arena::ArenaMap;
use nanojs_ir::Type;
use nanojs_ir::graph::fast::{
    Arithmetic, Boxed, Conversion, Converting, Fast, Guarded, Specialized, Use,
};
use nanojs_ir::graph::{
    BlockId, Builder, Edge, Function, Instruction, Representation, Terminator, Value, Values,
};

pub fn run(input: Function<Specialized>) -> Function<Boxed> {
    let input = &input;
    let mut out = Builder::like(input, input.header.clone());
    let held = representations(input);
    held.iter().for_each(|(value, &held)| out.set_note(value, held));
    out.keep_constants(input, |value, _| held[value]);
    let mut boxer = Boxer { input, held, out };
    for (id, block) in input.blocks() {
        boxer.out.begin(id, &block.parameters);
        boxer.out.handler = block.handler.as_ref().map(|edge| boxer.edge(edge));
        block.instructions.iter().for_each(|instruction| boxer.instruction(instruction));
        boxer.terminator(&block.terminator);
    }
    boxer.out.finish()
}

/// How each value is held. An operation decides for its result; a block parameter follows its arguments.
fn representations(function: &Function<Specialized>) -> ArenaMap<Value, Representation> {
    let mut held: ArenaMap<_, _> =
        function.instructions().map(|it| (it.result, it.op.traits().gives)).collect();
    held.extend(
        function
            .constants
            .iter()
            .map(|(value, constant)| (value, Representation::of(constant.value_type()))),
    );
    for (index, (_, value)) in function.inputs().enumerate() {
        let native = function.header.native.as_ref();
        held.insert(
            value,
            native.map_or(Representation::Item, |signature| signature.parameters[index].1),
        );
    }
    // No guard can run on the way to a handler.
    for handler in function.blocks().filter_map(|(_, block)| block.handler.as_ref()) {
        held.extend(
            function.blocks[handler.target]
                .parameters
                .iter()
                .map(|&value| (value, Representation::Item)),
        );
    }

    // ANCHOR: parameters
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for edge in function.blocks().flat_map(|(_, block)| block.terminator.edges()) {
            for (&argument, &parameter) in
                edge.arguments.iter().zip(&function.blocks[edge.target].parameters)
            {
                let offered = match held.get(argument) {
                    // An Item that is guessed to be a number can be unboxed on the way in.
                    Some(Representation::Item) => Representation::of(function.notes[argument]),
                    Some(&unboxed) => unboxed,
                    None => continue,
                };
                let both = held.get(parameter).map_or(offered, |so_far| {
                    Representation::of(so_far.value_type() | offered.value_type())
                });
                changed |= held.insert(parameter, both) != Some(both);
            }
        }
    }
    // ANCHOR_END: parameters
    held
}

struct Boxer<'a> {
    input: &'a Function<Specialized>,
    held: ArenaMap<Value, Representation>,
    out: Builder<Boxed>,
}

impl Boxer<'_> {
    fn instruction(&mut self, instruction: &Instruction<Fast>) {
        self.out.site = instruction.site.clone();
        if let Fast::Arithmetic(
            op @ (Arithmetic::AsInt | Arithmetic::AsFloat | Arithmetic::AsBool),
        ) = instruction.op
        {
            let (value, guess) =
                (self.out.resolve(instruction.operands[0]), self.input.notes[instruction.result]);
            let converted = self.hold(value, op.traits().gives, guess);
            return self.out.replace(instruction.result, converted);
        }
        let operands = self.operands(instruction);
        self.out.define(instruction.result, instruction.op.clone(), &operands);
    }

    fn operands(&mut self, instruction: &Instruction<Fast>) -> Values {
        let operands = instruction.operands.iter().enumerate();
        operands
            .map(|(index, &operand)| self.convert(operand, instruction.op.operand(index)))
            .collect()
    }

    fn terminator(&mut self, terminator: &Terminator<Fast>) {
        match terminator {
            Terminator::Jump(edge) => self.jump(edge),
            Terminator::Branch { condition, arms, site } => {
                self.out.site = site.clone();
                let condition = self.convert(*condition, Use::Truth);
                let blocks: [BlockId; 2] = [self.out.block("then"), self.out.block("else")];
                self.out.branch(condition, blocks[0], blocks[1]);
                self.arms(&blocks, arms);
            }
            Terminator::Switch(switch) => {
                self.out.site = switch.site().clone();
                let blocks = Vec::from_iter(switch.arms.iter().map(|_| self.out.block("case")));
                let (subject, edges) = (self.out.resolve(switch.subject), blocks.iter().copied());
                self.out.end(Terminator::Switch(switch.with(subject, edges.map(Edge::from))));
                self.arms(&blocks, &switch.arms);
            }
            Terminator::Return(value) => {
                let wanted =
                    self.input.header.native.as_ref().map_or(Representation::Item, |it| it.result);
                let value = self.hold(self.out.resolve(*value), wanted, self.input.notes[*value]);
                self.out.end(Terminator::Return(value));
            }
            Terminator::TailCall(call) => {
                self.out.site = call.site.clone();
                let operands = self.operands(call);
                self.out.tail_call(
                    Converting::Fast(call.op.clone()),
                    &operands,
                    Representation::Item,
                );
            }
            Terminator::Unreachable => self.out.end(Terminator::Unreachable),
        }
    }

    /// Each arm converts its own arguments, in a block of its own: another arm's guesses need not hold.
    fn arms(&mut self, blocks: &[BlockId], arms: &[Edge]) {
        for (&block, arm) in blocks.iter().zip(arms) {
            if arm.arguments.is_empty() {
                self.out.rename_block(block, self.input.names.blocks[arm.target].name);
            }
            self.out.begin(block, &[]);
            self.jump(arm);
        }
    }

    fn jump(&mut self, edge: &Edge) {
        let edge = self.edge(edge);
        self.out.jump(edge);
    }

    fn edge(&mut self, edge: &Edge) -> Edge {
        let pairs = edge.arguments.iter().zip(&self.input.blocks[edge.target].parameters);
        let convert = |(&argument, &parameter): (&Value, &Value)| {
            self.hold(self.out.resolve(argument), self.held[parameter], self.input.notes[argument])
        };
        Edge::new(edge.target, pairs.map(convert).collect::<Values>())
    }

    fn convert(&mut self, operand: Value, wanted: Use) -> Value {
        let (value, guess) = (self.out.resolve(operand), self.input.notes[operand]);
        let constant_truth = self.out.as_constant(value).and_then(|constant| constant.is_truthy());
        match (wanted, *self.out.note(value)) {
            (Use::Truth, _) if constant_truth.is_some() => self.out.constant(
                nanojs_ir::operation::Constant::Bool(constant_truth == Some(true)),
                Representation::Bool,
            ),
            (Use::Truth, Representation::Item) => self.emit(Conversion::ItemIsTruthy, value),
            (Use::Truth, Representation::Int) => self.emit(Conversion::IntIsTruthy, value),
            (Use::Truth, Representation::Float) => self.emit(Conversion::FloatIsTruthy, value),
            (Use::Bits, Representation::Float) => self.emit(Conversion::Truncate, value),
            _ => wanted.representation().map_or(value, |wanted| self.hold(value, wanted, guess)),
        }
    }

    // ANCHOR: hold
    /// The same value, held as wanted. The conversion exits if that cannot be done.
    fn hold(&mut self, value: Value, wanted: Representation, guess: Type) -> Value {
        use Representation::{Bool, Float, Int, Item};
        if let Some(constant) =
            self.out.as_constant(value).filter(|it| it.value_type().is(wanted.value_type()))
        {
            return self.out.constant(constant.clone(), wanted);
        }
        let conversion = match (*self.out.note(value), wanted) {
            (Item, Item) | (Int, Int) | (Float, Float) | (Bool, Bool) => return value,
            (Int, Item) => Conversion::BoxInt,
            (Float, Item) => Conversion::BoxFloat,
            (Bool, Item) => Conversion::BoxBool,
            (Item, Int) => Conversion::UnboxInt,
            (Item, Float) if guess == Type::FLOAT => Conversion::UnboxDouble,
            (Item, Float) => Conversion::UnboxNumber,
            (Item, Bool) => Conversion::UnboxBool,
            (Int, Float) => Conversion::IntToFloat,
            (Float, Int) => Conversion::FloatToInt,
            // The guess is already known to be wrong, and the unboxing will exit.
            (Bool, Int | Float) | (Int | Float, Bool) => {
                let boxed = self.hold(value, Item, guess);
                return self.hold(boxed, wanted, guess);
            }
        };
        self.emit(conversion, value)
    }
    // ANCHOR_END: hold

    fn emit(&mut self, conversion: Conversion, value: Value) -> Value {
        self.out.emit(conversion, &[value], conversion.traits().gives)
    }
}
