//! Which value or block each name in an answer stands for.

use la_arena::ArenaMap;
use nanojs_ir::graph::{BlockId, BlockName, Names, Naming, Value, ValueName};
use rustc_hash::FxHashMap;

use super::Sent;

/// A name that is used and never defined gets an id all the same, and the verifier reports it.
pub struct Scope {
    names: Names,
    values: FxHashMap<String, Value>,
    blocks: FxHashMap<String, BlockId>,
}

impl Scope {
    pub fn new(sent: &Sent) -> Scope {
        Scope {
            names: sent.names.clone(),
            values: sent.values.clone(),
            blocks: sent.blocks.clone(),
        }
    }

    pub fn value(&mut self, name: &str) -> Value {
        let Scope { names, values, .. } = self;
        *values.entry(name.into()).or_insert_with(|| names.values.alloc(ValueName::written(name)))
    }

    pub fn nameless_value(&mut self) -> Value {
        self.names.values.alloc(ValueName(None))
    }

    pub fn block(&mut self, label: &str) -> BlockId {
        let Scope { names, blocks, .. } = self;
        *blocks
            .entry(label.into())
            .or_insert_with(|| names.blocks.alloc(BlockName::written(label, false)))
    }

    pub fn set_cold(&mut self, block: BlockId, is_cold: bool) {
        self.names.blocks[block].is_cold = is_cold;
    }

    /// A message is to use the answer's name for each value that `is_shown`.
    pub fn finish(self, is_shown: impl Fn(Value) -> bool) -> (Names, Naming) {
        let values = self.values.into_iter().map(|(name, value)| (value, name));
        let blocks = self.blocks.into_iter().map(|(label, block)| (block, label));
        let values = ArenaMap::from_iter(values.filter(|(value, _)| is_shown(*value)));
        (self.names, Naming::given(values, blocks.collect()))
    }
}
