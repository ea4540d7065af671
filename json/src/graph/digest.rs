//! A graph of any IR, cut down to what it takes to compare its guards with those of another.

use la_arena::ArenaMap;
use nanojs_ir::graph::fast::AliasClasses;
use nanojs_ir::graph::{BlockId, Function, Instruction, Naming, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Graph;
use crate::Json;
use crate::effects::Effects;
use crate::handles::Handles;
use crate::operations::{IrOp, Spelling};

#[derive(Default)]
pub struct Digest {
    pub blocks: ArenaMap<BlockId, Vec<Line>>,
    /// The block and the index of each instruction, by its result.
    pub places: ArenaMap<Value, (BlockId, usize)>,
    /// Value numbering that takes no notice of writes. The digest of an answer goes on with it.
    pub expressions: FxHashMap<String, usize>,
}

pub struct Line {
    pub result: Value,
    operands: Vec<Value>,
    pub effects: Effects,
    pub guard: Option<Guard>,
}

pub struct Guard {
    pub name: &'static str,
    pub result_name: String,
    /// Its operation and its site, which stay the same however a filter renames values.
    pub identity: String,
    pub number: usize,
}

impl Digest {
    pub(super) fn of<L: Graph>(
        function: &Function<L>,
        naming: &Naming,
        handles: &mut Handles,
        expressions: FxHashMap<String, usize>,
    ) -> Digest {
        let (mut digest, mut numbers) =
            (Digest { expressions, ..Digest::default() }, ArenaMap::new());
        for (value, constant) in function.constants.iter() {
            numbers.insert(value, digest.number(format!("constant {constant}")));
        }
        for (id, block) in function.blocks() {
            let line = |it| digest.line(it, &mut numbers, naming, handles);
            let lines = Vec::from_iter(block.instructions.iter().map(line));
            digest
                .places
                .extend(lines.iter().enumerate().map(|(index, it)| (it.result, (id, index))));
            digest.blocks.insert(id, lines);
        }
        digest
    }

    fn line(
        &mut self,
        Instruction { result, op, operands, site }: &Instruction<impl IrOp>,
        numbers: &mut ArenaMap<Value, usize>,
        naming: &Naming,
        handles: &mut Handles,
    ) -> Line {
        let (Spelling { name, attributes }, effects) = (op.spell(handles), op.effects());
        let operation = format!("{name} {}", Json::from(attributes));
        let mut number_of = |&value: &Value| match numbers.get(value) {
            Some(&number) => number,
            None => self.number(format!("{:?}", value.into_raw())),
        };
        let given = Vec::from_iter(operands.iter().map(&mut number_of));
        let number = match name {
            "frame_state" | "suspect" => self.number(name.into()),
            _ if effects.allocates || effects.writes != AliasClasses::NONE => number_of(result),
            _ => self.number(format!("{operation} {given:?}")),
        };
        let is_guard = name.starts_with("guard") || name == "check_watchpoints";
        // What passes its operand on has the number of that.
        let passed_on = given.first().filter(|_| is_guard || name.starts_with("tested"));
        numbers.insert(*result, *passed_on.unwrap_or(&number));
        let guard = is_guard.then(|| {
            let identity = format!("{operation} {}", site.index);
            Guard { name, result_name: naming.value(*result), identity, number }
        });
        // What the interpreter would need is no part of what a guard checks.
        let is_state = matches!(name, "frame_state" | "suspect");
        let operands = if is_state { Vec::new() } else { operands.to_vec() };
        Line { result: *result, operands, effects, guard }
    }

    fn number(&mut self, expression: String) -> usize {
        let next = self.expressions.len();
        *self.expressions.entry(expression).or_insert(next)
    }

    pub fn guards(&self) -> impl Iterator<Item = (&Line, &Guard)> {
        self.blocks.values().flatten().filter_map(|line| Some((line, line.guard.as_ref()?)))
    }

    /// The reads of the heap that its operands are computed from.
    pub fn loads_behind(&self, line: &Line) -> FxHashSet<Value> {
        let (mut loads, mut seen) = (FxHashSet::default(), FxHashSet::default());
        let mut waiting = line.operands.clone();
        while let Some(value) = waiting.pop() {
            let Some(&(block, index)) = self.places.get(value).filter(|_| seen.insert(value))
            else {
                continue;
            };
            match &self.blocks[block][index] {
                it if it.guard.is_none() && it.effects.reads != AliasClasses::NONE => {
                    _ = loads.insert(value)
                }
                it => waiting.extend(&it.operands),
            }
        }
        loads
    }
}
