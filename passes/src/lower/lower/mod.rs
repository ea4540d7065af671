//! `lower`: spells out tag tests, loads, stores and calls of the runtime.
//!
//!     %2: int = unbox %1     =>     %2 = at_least %1, 0xfffe000000000000
//!                                   branch %2, next, exit
//!                                 next:
//!                                   %3: i32 = narrow %1
//!
//! Each file lowers one family of operations, by the numbers in `nanojs_ir::layout`. A function with a native
//! version becomes two: that version, and a boxed one that unboxes the arguments and calls it.

mod allocation;
mod calls;
mod checks;
mod conversions;
mod elements;
mod emit;
mod entry;
mod exits;
mod interrupts;
mod memory;
mod numbers;
mod switch;

use la_arena::ArenaMap;
use nanojs_ir::graph::fast::{Fast, Sinking, Sunk, checkpoints_on_entry};
use nanojs_ir::graph::machine::{Low, LowVersions, Results, Width, Word};
use nanojs_ir::graph::{
    Basic, Builder, Edge, Function, Instruction, Representation, Terminator, Value,
};
use nanojs_ir::operation::Constant;

use self::exits::Exits;

pub fn run(input: Function<Sunk>) -> LowVersions {
    let (input, signature) = (&input, input.header.native.clone());
    let body = Lowerer::new(input, input.header.native.is_some()).body();
    match &input.header.native {
        Some(native) => LowVersions {
            boxed: Lowerer::new(input, false).wrapper(native),
            native: Some(body),
            signature,
        },
        None => LowVersions { boxed: body, native: None, signature },
    }
}

struct Lowerer<'a> {
    input: &'a Function<Sunk>,
    definitions: ArenaMap<Value, &'a Instruction<Sinking>>,
    out: Builder<Low>,
    results: Results,
    handler: Option<&'a Edge>,
    exits: Exits<'a>,
    /// The object allocated last, if nothing since can have collected. A store into it needs no barrier.
    newest: Option<Value>,
}

impl<'a> Lowerer<'a> {
    fn new(input: &'a Function<Sunk>, is_native: bool) -> Self {
        let held = input
            .header
            .native
            .as_ref()
            .filter(|_| is_native)
            .map_or(Representation::Item, |it| it.result);
        let results = Results { is_native, first: Width::of(held) };
        let mut out = Builder::like(input, results);
        out.start_at_new_entry();
        let definitions =
            input.instructions().map(|instruction| (instruction.result, instruction)).collect();
        Lowerer {
            input,
            definitions,
            out,
            results,
            handler: None,
            exits: Exits::default(),
            newest: None,
        }
    }

    fn body(mut self) -> Function<Low> {
        let input = self.input;
        input.notes.iter().for_each(|(value, &held)| self.out.set_note(value, Width::of(held)));
        for (value, constant) in input.constants.iter() {
            self.out.keep_constant(
                value,
                word(constant, input.notes[value]),
                Width::of(input.notes[value]),
            );
        }
        self.enter();
        let (on_entry, latches) = (checkpoints_on_entry(input), self.latches_to_check());
        for (id, block) in input.blocks() {
            // A handler is left without a way in if nothing in its reach can throw after all.
            self.out.begin_anyway(id, &block.parameters);
            (self.handler, self.exits.in_force, self.newest) =
                (block.handler.as_ref(), on_entry.get(id).copied(), None);
            if let Some(&header) = latches.get(&id) {
                self.check_interrupt(header);
            }
            block.instructions.iter().for_each(|instruction| self.instruction(instruction));
            self.terminator(&block.terminator);
        }
        self.finish()
    }

    fn finish(mut self) -> Function<Low> {
        self.emit_ways_out();
        let mut function = self.out.finish();
        function.drop_dead_values();
        function
    }

    // ANCHOR: instruction
    fn instruction(&mut self, instruction: &'a Instruction<Sinking>) {
        self.out.site = instruction.site.clone();
        let operands = &self.out.resolve_all(&instruction.operands)[..];
        let result = match &instruction.op {
            Sinking::Convert(conversion) => Some(self.convert(*conversion, operands[0])),
            Sinking::Fast(Fast::Arithmetic(op)) => Some(self.arithmetic(*op, operands)),
            Sinking::Fast(Fast::Test(test)) => Some(self.test(test, operands)),
            Sinking::Fast(Fast::Guard(guard)) => self.guard(guard, operands),
            Sinking::Fast(Fast::Memory(op)) => self.memory(op, operands, instruction),
            Sinking::Fast(Fast::Allocate(what)) => {
                Some(self.allocation(what, operands, instruction))
            }
            Sinking::Fast(Fast::CallNative(function, signature)) => {
                Some(self.call_native(function, signature, operands))
            }
            Sinking::Fast(Fast::Generic(Basic::Storage(storage)))
                if let Some(result) = self.storage(storage, operands, instruction) =>
            {
                Some(result)
            }
            Sinking::Fast(Fast::Generic(op)) => Some(self.generic(op, operands, instruction)),
            Sinking::Fast(Fast::Primitive(op)) => Some(self.fast_primitive(*op, operands)),
            Sinking::Virtual(_) => None,
            Sinking::Checkpoint(_) => {
                self.exits.in_force = Some(instruction);
                None
            }
        };
        let result = result.unwrap_or_else(|| self.item(Constant::Undefined));
        self.out.replace(instruction.result, result);
    }
    // ANCHOR_END: instruction

    fn terminator(&mut self, terminator: &Terminator<Sinking>) {
        match terminator {
            Terminator::Jump(edge) => self.out.jump(edge.clone()),
            Terminator::Branch { condition, arms: [then, otherwise], site } => {
                self.out.site = site.clone();
                self.out.branch(*condition, then.clone(), otherwise.clone());
            }
            Terminator::Switch(switch) => self.switch(switch),
            Terminator::Return(value) => self.return_value(*value),
            Terminator::TailCall(call) => self.tail_call(call),
            // Only what always throws comes before it.
            Terminator::Unreachable => self.unwind(),
        }
    }
}

fn word(constant: &Constant, held: Representation) -> Word {
    match (held, constant) {
        (Representation::Int, Constant::Int(int)) => Word::Int((*int).into()),
        (Representation::Bool, Constant::Bool(truth)) => Word::Int((*truth).into()),
        (Representation::Float, Constant::Int(int)) => Word::Float(f64::from(*int).to_bits()),
        (Representation::Float, Constant::Float(bits)) => Word::Float(*bits),
        _ => Word::Item(constant.clone()),
    }
}
