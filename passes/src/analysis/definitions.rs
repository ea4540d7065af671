//! The instruction that gives each value, and what that alone tells of the value.

use la_arena::ArenaMap;
use nanojs_ir::Type;
use nanojs_ir::graph::fast::{Guarded, Traits};
use nanojs_ir::graph::{Function, Instruction, Language, Representation, Value};
use nanojs_ir::operation::Constant;

pub struct Definitions<'f, L: Language> {
    function: &'f Function<L>,
    instructions: ArenaMap<Value, &'f Instruction<L::Op>>,
}

impl<'f, L: Language<Op: Guarded, Constant = Constant>> Definitions<'f, L> {
    pub fn of(function: &'f Function<L>) -> Self {
        let mut instructions = ArenaMap::with_capacity(function.names.values.len());
        instructions.extend(function.instructions().map(|it| (it.result, it)));
        Definitions { function, instructions }
    }

    /// `None` for a constant or a parameter.
    pub fn get(&self, value: Value) -> Option<&'f Instruction<L::Op>> {
        self.instructions.get(value).copied()
    }

    pub fn constant(&self, value: Value) -> Option<&'f Constant> {
        self.function.constants.get(value)
    }

    /// The value as it was before any guard passed it on.
    pub fn unguarded(&self, mut value: Value) -> Value {
        while let Some(guard) = self.get(value).filter(|it| it.op.passes_on()) {
            value = guard.operands[0];
        }
        value
    }

    /// A type that an Item is sure to have. This is no speculation.
    pub fn certain_type(&self, item: Value) -> Type {
        let Some(definition) = self.get(item) else {
            return self.constant(item).map_or(Type::ANY, Constant::value_type);
        };
        let Traits { takes, result, .. } = definition.op.traits();
        // A conversion that gives an Item has boxed what it took.
        let boxed = takes.first().filter(|_| definition.op.fast().is_none());
        boxed.and_then(|it| it.representation()).map_or(result, Representation::value_type)
    }
}
