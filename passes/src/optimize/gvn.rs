//! `gvn`: global value numbering and load elimination. A guard, a load or a sum that has been done already is
//! not done again.
//!
//!     %1 = guard_shape p, {x, y}        %1 = guard_shape p, {x, y}
//!     %2 = load_slot %1.x         =>    %2 = load_slot %1.x
//!     %3 = guard_shape p, {x, y}        %3 = load_slot %1.y
//!     %4 = load_slot %3.y
//!
//! Two instructions are the same if they have the same operation and operands, and if nothing that they read
//! can have been written between them. For that, each alias class has a version, which a write moves on.

use la_arena::ArenaMap;
use nanojs_ir::graph::fast::{AliasClasses, Boxed, Converting, Fast, Guarded};
use nanojs_ir::graph::{BlockId, Dominators, Function, Instruction, Loops, Value, Values};
use nanojs_ir::storage::Storage;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::analysis::loop_writes::loop_writes;
use crate::rules::implied::{implied, load_field};

/// How many earlier copies of an instruction are tried. A long chain of `else if`s has one in every arm.
const LOOK_BACK: usize = 8;

pub fn run(mut function: Function<Boxed>) -> Function<Boxed> {
    let written_in_loop = loop_writes(&function, &Loops::of(&function).bodies(&function));
    let mut numbering = Numbering {
        dominators: Dominators::of(&function),
        table: FxHashMap::with_capacity_and_hasher(function.instructions().count(), FxBuildHasher),
        same_as: ArenaMap::new(),
        unguarded: ArenaMap::new(),
        heap: Heap {
            versions: [0; AliasClasses::COUNT],
            latest: 0,
            on_entry: function.names.table_by_block(),
        },
    };
    for &id in &function.order {
        let block = &mut function.blocks[id];
        numbering.heap.enter(id, written_in_loop.get(id).copied().unwrap_or_default());
        block.instructions.retain_mut(|instruction| numbering.is_new(id, instruction));
        block.terminator.edges().iter().for_each(|edge| numbering.heap.leave_for(edge.target));
        if let Some(handler) = &block.handler {
            numbering.heap.write(AliasClasses::ALL);
            numbering.heap.leave_for(handler.target);
        }
    }
    function.replace_uses(&numbering.same_as);
    function
}

/// An operation, its operands, and the version of the memory that it reads.
type Computation = (Converting, Values, u32);

struct Numbering {
    dominators: Dominators,
    /// The values that hold each computation's result, and their blocks.
    table: FxHashMap<Computation, SmallVec<[(BlockId, Value); 1]>>,
    same_as: ArenaMap<Value, Value>,
    /// For a guard's result, the value that it passes on.
    unguarded: ArenaMap<Value, Value>,
    heap: Heap,
}

impl Numbering {
    // ANCHOR: is_new
    fn is_new(&mut self, block: BlockId, instruction: &mut Instruction<Converting>) -> bool {
        let Instruction { result, op, operands, .. } = instruction;
        operands.iter_mut().for_each(|it| *it = *self.same_as.get(*it).unwrap_or(it));
        if !op.traits().is_pinned {
            let copies = self.table.entry(self.computation(op, operands)).or_default();
            let has_run = |&&(home, _): &&(BlockId, Value)| {
                home == block || self.dominators.ends_before(home, block)
            };
            if let Some(&(_, earlier)) = copies.iter().rev().take(LOOK_BACK).find(has_run) {
                self.same_as.insert(*result, earlier);
                return false;
            }
            copies.push((block, *result));
        }
        self.learn_from(block, instruction);
        true
    }
    // ANCHOR_END: is_new

    fn learn_from(&mut self, block: BlockId, instruction: &Instruction<Converting>) {
        let Instruction { result, op: Converting::Fast(op), operands, .. } = instruction else {
            return;
        };
        self.heap.write(op.traits().writes);
        for (op, operands, gives) in implied(op, operands, *result) {
            let computation = self.computation(&op.into(), &operands);
            self.table.entry(computation).or_default().push((block, gives));
        }
        if op.passes_on() {
            self.unguarded.insert(*result, self.unguarded(operands[0]));
        }
    }

    fn computation(&self, op: &Converting, operands: &[Value]) -> Computation {
        let version = self.heap.version(op.traits().reads);
        let op = match op.fast().and_then(Fast::storage) {
            Some(Storage::Load(field)) => load_field(field.index, &field.name).into(),
            _ => op.clone(),
        };
        (op, operands.iter().map(|&operand| self.unguarded(operand)).collect(), version)
    }

    fn unguarded(&self, value: Value) -> Value {
        self.unguarded.get(value).copied().unwrap_or(value)
    }
}

/// The version of each alias class: here, and on entry to the blocks still to come.
struct Heap {
    versions: [u32; AliasClasses::COUNT],
    latest: u32,
    on_entry: ArenaMap<BlockId, [u32; AliasClasses::COUNT]>,
}

impl Heap {
    fn version(&self, classes: AliasClasses) -> u32 {
        classes.iter().map(|class| self.versions[class]).max().unwrap_or_default()
    }

    fn write(&mut self, classes: AliasClasses) {
        self.latest += 1;
        classes.iter().for_each(|class| self.versions[class] = self.latest);
    }

    /// A loop's header is entered again after whatever its body writes.
    fn enter(&mut self, block: BlockId, written_in_loop: AliasClasses) {
        self.versions = self.on_entry.remove(block).unwrap_or(self.versions);
        self.write(written_in_loop);
    }

    /// Where paths disagree about a class, it gets a version of its own.
    fn leave_for(&mut self, block: BlockId) {
        self.latest += 1;
        let merged = self.on_entry.entry(block).or_insert(self.versions);
        for (merged, own) in merged.iter_mut().zip(self.versions) {
            if *merged != own {
                *merged = self.latest;
            }
        }
    }
}
