//! Static evidence from within a function: the strongest of the uses of each value, and of its aliases.

use la_arena::ArenaMap;
use nanojs_ir::graph::{BasicOp, Function, Language, Value};

use crate::rules::result_types::Types;
use crate::rules::use_evidence::{Use, use_of};

pub fn gather<L: Language<Op: BasicOp>>(
    function: &Function<L>,
    types: &Types,
) -> ArenaMap<Value, Use> {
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
