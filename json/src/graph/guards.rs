//! Finds a guard that an answer has dropped. No verifier could: the code that relied on it is well formed all the same.
//!
//! A guard may go only if an equal one, on equal operands, runs before its place, or if that place is gone.

use std::rc::Rc;

use la_arena::ArenaMap;
use nanojs_ir::Fault;
use nanojs_ir::graph::fast::AliasClasses;
use nanojs_ir::graph::{BlockId, Dominators, Function, Instruction, Naming, Value};
use rustc_hash::FxHashMap;

use super::Graph;
use crate::Json;
use crate::handles::Handles;
use crate::operations::{IrOp, Spelled, Spelling};

#[derive(Default)]
pub struct Guards {
    all: Vec<Guard>,
    /// Value numbering, which an answer goes on with.
    numbers: FxHashMap<String, usize>,
}

struct Guard {
    name: &'static str,
    result: String,
    /// Its operation and its site, which stay the same however a filter renames values.
    identity: String,
    number: usize,
    block: BlockId,
    /// The results of its block, and which of them is its own.
    neighbours: Rc<[Value]>,
    index: usize,
}

impl Guards {
    pub(super) fn of<L: Graph>(
        function: &Function<L>,
        naming: &Naming,
        handles: &mut Handles,
    ) -> Guards {
        let mut guards = Guards::default();
        guards.collect(function, naming, handles);
        guards
    }

    pub(super) fn check<L: Graph>(
        &self,
        answer: &Function<L>,
        naming: &Naming,
        handles: &mut Handles,
    ) -> Result<(), Fault> {
        if self.all.is_empty() {
            return Ok(());
        }
        let mut kept = Guards { all: Vec::new(), numbers: self.numbers.clone() };
        kept.collect(answer, naming, handles);
        let (mut missing, mut homes) =
            (FxHashMap::<&str, i32>::default(), FxHashMap::<_, Vec<_>>::default());
        self.all.iter().for_each(|guard| *missing.entry(&guard.identity).or_default() += 1);
        for guard in &kept.all {
            *missing.entry(&guard.identity).or_default() -= 1;
            homes.entry(guard.number).or_default().push(guard.block);
        }
        let dominators = Dominators::of(answer);
        let places = FxHashMap::from_iter(answer.blocks().flat_map(|(id, block)| {
            block.instructions.iter().enumerate().map(move |(index, it)| (it.result, (id, index)))
        }));
        for guard in self.all.iter().filter(|guard| missing[&*guard.identity] > 0) {
            let equals = homes.get(&guard.number).map_or(&[][..], Vec::as_slice);
            let next =
                guard.neighbours[guard.index + 1..].iter().find_map(|it| places.get(it)).copied();
            let (block, index) = match (answer.blocks.get(guard.block), next) {
                (Some(_), _)
                    if equals.iter().any(|&it| {
                        it == guard.block || dominators.ends_before(it, guard.block)
                    }) =>
                {
                    continue;
                }
                (Some(block), _) => next.unwrap_or((guard.block, block.instructions.len())),
                // Its block has been merged with another.
                (None, Some(place)) if equals.is_empty() => place,
                (None, _) => continue,
            };
            let Guard { name, result, .. } = guard;
            let message = format!(
                "a guard is dropped: `{name}`, whose result was `{result}`, stood before this, and no equal guard does now"
            );
            return Err(answer.fault_at(naming, block, Some(index), message));
        }
        Ok(())
    }

    fn collect<L: Graph>(
        &mut self,
        function: &Function<L>,
        naming: &Naming,
        handles: &mut Handles,
    ) {
        let mut numbers = ArenaMap::new();
        for (value, constant) in function.constants.iter() {
            numbers.insert(value, self.number(format!("constant {constant}")));
        }
        for (id, block) in function.blocks() {
            let neighbours: Rc<[_]> = block.instructions.iter().map(|it| it.result).collect();
            for (index, instruction) in block.instructions.iter().enumerate() {
                let Instruction { result, op, operands, site } = instruction;
                let Spelling { name, attributes } = op.spell(handles);
                let operation = format!("{name} {}", Json::from(attributes));
                let mut number_of = |&value: &Value| match numbers.get(value) {
                    Some(&number) => number,
                    None => self.number(format!("{:?}", value.into_raw())),
                };
                let operands = Vec::from_iter(operands.iter().map(&mut number_of));
                let effects = op.effects();
                let number = match name {
                    "frame_state" | "suspect" => self.number(name.into()),
                    _ if effects.allocates || effects.writes != AliasClasses::NONE => continue,
                    _ => self.number(format!("{operation} {operands:?}")),
                };
                let is_guard = name.starts_with("guard") || name == "check_watchpoints";
                // What passes its operand on has the number of that.
                numbers.insert(
                    *result,
                    *operands.first().filter(|_| is_guard || name == "tested").unwrap_or(&number),
                );
                if is_guard {
                    let (identity, result) =
                        (format!("{operation} {}", site.index), naming.value(*result));
                    self.all.push(Guard {
                        name,
                        result,
                        identity,
                        number,
                        block: id,
                        neighbours: neighbours.clone(),
                        index,
                    });
                }
            }
        }
    }

    fn number(&mut self, expression: String) -> usize {
        let next = self.numbers.len();
        *self.numbers.entry(expression).or_insert(next)
    }
}
