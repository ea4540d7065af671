//! `gvn`: a guard, a load or a sum that has been done already is not done again.
//!
//!     %1 = guard_shape p, {x, y}        %1 = guard_shape p, {x, y}
//!     %2 = load_slot %1.x         =>    %2 = load_slot %1.x
//!     %3 = guard_shape p, {x, y}        %3 = load_slot %1.y
//!     %4 = load_slot %3.y
//!
//! Two instructions are the same if they have the same operation and operands, and if nothing that they read
//! can have been written between them. For that, each region of memory has a version, which a write moves on.

use la_arena::ArenaMap;
use nanojs_ir::graph::fast::{
    AliasClasses, Allocation, Boxed, Converting, Fast, Guard, Guarded, Memory,
};
use nanojs_ir::graph::{Basic, BlockId, Dominators, Function, Instruction, Loops, Value, Values};
use nanojs_ir::layout::CellKind;
use nanojs_ir::storage::{Field, Storage};
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// How many earlier copies of an instruction are tried. A long chain of `else if`s has one in every arm.
const LOOK_BACK: usize = 8;

type Versions = [u32; AliasClasses::COUNT];
/// An operation, its operands, and the version of the memory that it reads.
type Computation = (Converting, Values, u32);

pub fn run(mut function: Function<Boxed>) -> Function<Boxed> {
    let mut known = Known {
        dominators: Dominators::of(&function),
        results: FxHashMap::default(),
        same_as: ArenaMap::new(),
        origins: ArenaMap::new(),
        versions: [0; AliasClasses::COUNT],
        last_version: 0,
    };
    let written_in_loop = loop_writes(&function);
    let mut on_entry: ArenaMap<BlockId, Versions> = ArenaMap::new();
    for &id in &function.order {
        known.versions = on_entry.remove(id).unwrap_or(known.versions);
        known.write(written_in_loop.get(id).copied().unwrap_or_default());
        let block = &mut function.blocks[id];
        block.instructions.retain_mut(|instruction| known.is_new(id, instruction));
        block
            .terminator
            .edges()
            .iter()
            .for_each(|edge| known.merge_into(edge.target, &mut on_entry));
        if let Some(handler) = &block.handler {
            known.write(AliasClasses::ALL);
            known.merge_into(handler.target, &mut on_entry);
        }
    }
    function.replace_uses(&known.same_as);
    function
}

/// For each loop's header, what its body may write.
pub fn loop_writes(function: &Function<Boxed>) -> ArenaMap<BlockId, AliasClasses> {
    let writes = |block: &nanojs_ir::graph::Block<Converting>| {
        block.instructions.iter().fold(AliasClasses::NONE, |all, it| all.or(it.op.traits().writes))
    };
    let by_block: ArenaMap<_, _> =
        function.blocks().map(|(id, block)| (id, writes(block))).collect();
    let bodies = Loops::of(function).bodies(function);
    bodies
        .iter()
        .map(|it| {
            (it.header, it.blocks.iter().fold(AliasClasses::NONE, |all, &id| all.or(by_block[id])))
        })
        .collect()
}

struct Known {
    dominators: Dominators,
    /// The values that hold each one's result, and their blocks.
    results: FxHashMap<Computation, SmallVec<[(BlockId, Value); 1]>>,
    same_as: ArenaMap<Value, Value>,
    /// For a guard's result, the value that it passes on.
    origins: ArenaMap<Value, Value>,
    versions: Versions,
    last_version: u32,
}

impl Known {
    // ANCHOR: is_new
    fn is_new(&mut self, block: BlockId, instruction: &mut Instruction<Converting>) -> bool {
        instruction
            .operands
            .iter_mut()
            .for_each(|it| *it = self.same_as.get(*it).copied().unwrap_or(*it));
        let traits = instruction.op.traits();
        if !traits.is_pinned {
            let copies =
                self.results.entry(self.key(&instruction.op, &instruction.operands)).or_default();
            let has_run = |copy: &&(BlockId, Value)| {
                copy.0 == block || self.dominators.ends_before(copy.0, block)
            };
            if let Some(&(_, earlier)) = copies.iter().rev().take(LOOK_BACK).find(has_run) {
                self.same_as.insert(instruction.result, earlier);
                return false;
            }
            copies.push((block, instruction.result));
        }
        self.write(traits.writes);
        for (op, operands, result) in
            instruction.op.fast().map(|op| implied(op, instruction)).unwrap_or_default()
        {
            self.results.entry(self.key(&op.into(), &operands)).or_default().push((block, result));
        }
        if matches!(instruction.op.fast(), Some(Fast::Guard(guard)) if guard.passes_on()) {
            self.origins.insert(instruction.result, self.origin(instruction.operands[0]));
        }
        true
    }
    // ANCHOR_END: is_new

    fn key(&self, op: &Converting, operands: &[Value]) -> Computation {
        let version =
            op.traits().reads.iter().map(|region| self.versions[region]).max().unwrap_or_default();
        let op = match op.fast() {
            Some(Fast::Generic(Basic::Storage(Storage::Load(field)))) => {
                load(field.index, &field.name).into()
            }
            _ => op.clone(),
        };
        (op, operands.iter().map(|&operand| self.origin(operand)).collect(), version)
    }

    fn origin(&self, value: Value) -> Value {
        self.origins.get(value).copied().unwrap_or(value)
    }

    fn write(&mut self, regions: AliasClasses) {
        self.last_version += 1;
        regions.iter().for_each(|region| self.versions[region] = self.last_version);
    }

    /// Where paths disagree about a region, it gets a version of its own.
    fn merge_into(&mut self, block: BlockId, on_entry: &mut ArenaMap<BlockId, Versions>) {
        self.last_version += 1;
        let merged = on_entry.entry(block).or_insert(self.versions);
        let differing =
            merged.iter_mut().zip(self.versions).filter(|(merged, own)| **merged != *own);
        differing.for_each(|(merged, _)| *merged = self.last_version);
    }
}

/// Instructions whose results are known without running them, just after this one.
fn implied(op: &Fast, instruction: &Instruction<Converting>) -> Vec<(Fast, Values, Value)> {
    let (operands, made) = (&instruction.operands[..], instruction.result);
    let about = |op: Fast, object: Value, result: Value| (op, smallvec![object], result);
    match (op, operands) {
        (Fast::Memory(Memory::StoreSlot(slot, name)), &[object, value]) => {
            vec![about(Memory::LoadSlot(*slot, name.clone()).into(), object, value)]
        }
        (Fast::Memory(Memory::AddSlot { slot, name, to, .. }), &[object, value]) => vec![
            about(Memory::LoadSlot(*slot, name.clone()).into(), object, value),
            about(Guard::Shape(to.clone()).into(), object, object),
        ],
        (Fast::Memory(Memory::StoreGlobal(name)), &[value]) => {
            vec![(Memory::LoadGlobal(name.clone()).into(), smallvec![], value)]
        }
        (Fast::Memory(Memory::StoreElement), &[buffer, index, value]) => {
            vec![(Memory::LoadElement.into(), smallvec![buffer, index], value)]
        }
        (Fast::Generic(Basic::Storage(Storage::Store(field))), &[record, value]) => {
            vec![about(load(field.index, &field.name), record, value)]
        }
        (Fast::Generic(Basic::Storage(Storage::MakeRecord { names, .. })), values) => names
            .iter()
            .zip(0..)
            .zip(values)
            .map(|((name, index), &value)| about(load(index, name), made, value))
            .collect(),
        (Fast::Allocate(Allocation::Object(blueprint, slots)), values) => {
            let loads = slots.iter().zip(values).map(|((name, slot), &value)| {
                about(Memory::LoadSlot(*slot, name.clone()).into(), made, value)
            });
            loads.chain([about(Guard::Shape(blueprint.shape.clone()).into(), made, made)]).collect()
        }
        (Fast::Allocate(Allocation::Array(shape)), _) => {
            vec![
                about(Guard::Shape(shape.clone()).into(), made, made),
                about(Guard::Kind(CellKind::Array).into(), made, made),
            ]
        }
        (Fast::Guard(Guard::Shape(_) | Guard::Kind(CellKind::Array)), &[cell]) => {
            vec![about(Guard::Kind(CellKind::Object).into(), cell, made)]
        }
        _ => Vec::new(),
    }
}

fn load(index: u32, name: &nanojs_ir::Text) -> Fast {
    Fast::Generic(Storage::Load(Field { index, name: name.clone(), settles: false }).into())
}
