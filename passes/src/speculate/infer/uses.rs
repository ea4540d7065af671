//! What the way a value is used says of its type: `n - 1` suggests an int, `x * 0.5` a float, and `p.x`
//! rules out both.

use la_arena::ArenaMap;
use nanojs_ir::Type;
use nanojs_ir::graph::{Basic, Function, Instruction, Plain, Value};
use nanojs_ir::operation::Operation;
use nanojs_ir::primitive::Primitive;

use super::Types;

/// From the weakest evidence to the strongest; the strongest of a value's uses decides.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Use {
    InArithmetic,
    WithInt,
    WithFloat,
    Poisoned,
}

impl Use {
    pub fn suggests(self) -> Option<Type> {
        match self {
            Use::WithInt => Some(Type::INT),
            Use::InArithmetic | Use::WithFloat => Some(Type::NUMBER),
            Use::Poisoned => None,
        }
    }
}

pub fn gather(function: &Function<Plain>, types: &Types) -> ArenaMap<Value, Use> {
    let mut pending: Vec<(Value, Use)> = Vec::new();
    for instruction in function.instructions() {
        let operands = instruction.operands.iter().enumerate();
        pending.extend(
            operands
                .filter_map(|(index, &value)| Some((value, use_of(instruction, index, types)?))),
        );
    }
    // A block parameter is an alias for each of its arguments, so its evidence is theirs too.
    let mut aliases: ArenaMap<Value, Vec<Value>> = ArenaMap::new();
    for edge in function.blocks().flat_map(|(_, block)| block.edges()) {
        for (&parameter, &argument) in
            function.blocks[edge.target].parameters.iter().zip(&edge.arguments)
        {
            aliases.entry(parameter).or_default().push(argument);
        }
    }
    let mut uses = ArenaMap::new();
    while let Some((value, used)) = pending.pop() {
        if uses.get(value) < Some(&used) {
            uses.insert(value, used);
            pending.extend(aliases.get(value).into_iter().flatten().map(|&alias| (alias, used)));
        }
    }
    uses
}

// ANCHOR: use_of
fn use_of(instruction: &Instruction<Basic>, index: usize, types: &Types) -> Option<Use> {
    use Primitive::*;
    let Basic::Operation(operation) = &instruction.op else { return None };
    let beside_other = || match types[instruction.operands[1 - index]] {
        other if other.is(Type::INT) => Some(Use::WithInt),
        Type::FLOAT => Some(Use::WithFloat),
        other if other.is(Type::NUMBER) => Some(Use::InArithmetic),
        other if other.may_be(Type::NUMBER) || other.is_never() => None,
        _ => Some(Use::Poisoned),
    };
    match operation {
        Operation::Property(..) | Operation::Call(_) if index == 0 => Some(Use::Poisoned),
        Operation::Primitive(Iterate | IsNullish | TypeOf) => Some(Use::Poisoned),
        Operation::Primitive(Sub | Mul | Rem) => beside_other().max(Some(Use::InArithmetic)),
        Operation::Primitive(Add) => beside_other(),
        Operation::Primitive(Div) => Some(Use::WithFloat),
        Operation::Primitive(Pow | Neg) => Some(Use::InArithmetic),
        // `x < 0` holds for any number, so a comparison can rule numbers out but not choose among them.
        Operation::Primitive(Lt | Le | Gt | Ge | LooseEq | StrictEq) => {
            beside_other().filter(|&it| it == Use::Poisoned)
        }
        Operation::Primitive(Increment | Decrement | BitAnd | BitOr | BitXor | BitNot) => {
            Some(Use::WithInt)
        }
        Operation::Primitive(ShiftLeft | ShiftRight | ShiftRightUnsigned) => Some(Use::WithInt),
        _ => None,
    }
}
// ANCHOR_END: use_of
