//! What a function's values and blocks are called in a dump, and in a verifier's messages.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use la_arena::{Arena, ArenaMap, Idx};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Block, BlockId, BlockName, Function, Language, Value, ValueName};
use crate::Text;

/// No value is spelt like one of these constants.
const CONSTANTS: [&str; 7] = ["undefined", "null", "hole", "true", "false", "NaN", "Infinity"];

/// Values that share a name are told apart by a count: `x`, `x.2`, `x.3`. So are blocks. The nameless are `%1`, `%2`.
#[derive(Clone, Default)]
pub struct Naming {
    values: ArenaMap<Value, String>,
    blocks: ArenaMap<BlockId, String>,
}

impl Naming {
    /// In the order of the text. A result that nothing uses has no name, and a constant is spelt out.
    pub fn of<L: Language>(function: &Function<L>) -> Naming {
        Namer::run(function).naming
    }

    /// The same names, and one for each result that nothing uses, a tail call's too.
    pub fn with_unused<L: Language>(function: &Function<L>) -> Naming {
        let mut namer = Namer::run(function);
        for (_, block) in function.blocks_present() {
            let instructions = block.instructions.iter().chain(block.terminator.tail_call());
            instructions.for_each(|it| namer.value(it.result));
        }
        namer.naming
    }

    /// For a function that was read from text. Its constants may be left out.
    pub fn given(values: ArenaMap<Value, String>, blocks: ArenaMap<BlockId, String>) -> Naming {
        Naming { values, blocks }
    }

    /// `?` if it has no name.
    pub fn value(&self, value: Value) -> String {
        self.name(value).unwrap_or("?").to_owned()
    }

    /// `?` if it has no name.
    pub fn label(&self, block: BlockId) -> String {
        self.blocks.get(block).map_or("?", String::as_str).to_owned()
    }

    /// `None` for a result that a dump leaves out.
    pub fn name(&self, value: Value) -> Option<&str> {
        self.values.get(value).map(String::as_str)
    }

    /// A value's name, or what constant it is.
    pub(super) fn operand<L: Language>(&self, function: &Function<L>, value: Value) -> String {
        match (self.name(value), function.constants.get(value)) {
            (None, Some(constant)) => constant.to_string(),
            _ => self.value(value),
        }
    }
}

impl ValueName {
    /// From a name as a dump writes it: `x.2` is an `x`, and `%7` is nameless.
    pub fn written(name: &str) -> ValueName {
        ValueName((!name.is_empty() && !name.starts_with('%')).then(|| without_count(name).into()))
    }
}

impl BlockName {
    /// From a label as a dump writes it: `loop.2` is a `loop`.
    pub fn written(label: &str, is_cold: bool) -> BlockName {
        // The passes name blocks by literals. Each other name is kept once, for good.
        static INTERNED: Mutex<BTreeSet<&str>> = Mutex::new(BTreeSet::new());
        let mut interned = INTERNED.lock().unwrap_or_else(PoisonError::into_inner);
        let name = without_count(label);
        let name = interned.get(name).copied().unwrap_or_else(|| name.to_owned().leak());
        interned.insert(name);
        BlockName { name, is_cold }
    }
}

fn without_count(name: &str) -> &str {
    let is_count = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    name.rsplit_once('.').filter(|it| !it.0.is_empty() && is_count(it.1)).map_or(name, |it| it.0)
}

/// Whether it can stand in a name without quotes. The rest is a dump's punctuation.
pub(super) fn is_word_character(c: char) -> bool {
    match c.is_ascii() {
        true => c.is_ascii_alphanumeric() || "_$#%.+-".contains(c),
        false => !c.is_whitespace() && !c.is_control() && !"\u{feff}\u{fffd}".contains(c),
    }
}

/// It copes with any graph, since a faulty pass's dump is the one that is needed most.
struct Namer<'f, L: Language> {
    function: &'f Function<L>,
    naming: Naming,
    values: Counts,
    blocks: Counts,
}

impl<'f, L: Language> Namer<'f, L> {
    fn run(function: &'f Function<L>) -> Self {
        let (naming, blocks) = Default::default();
        let values = Counts {
            taken: CONSTANTS.map(String::from).into_iter().collect(),
            ..Counts::default()
        };
        let mut namer = Namer { function, naming, values, blocks };
        let blocks = || function.blocks_present().map(|(_, block)| block);
        let results = |block: &'f Block<L::Op>| block.instructions.iter().map(|it| it.result);

        // A result that is only defined is left out, unless that happens twice.
        let mut mentions = function.names.table_by_value::<u32>();
        let mentioned = blocks().flat_map(|block| results(block).chain(block.uses()));
        for value in mentioned.chain(function.constants.iter().map(|(value, _)| value)) {
            *mentions.entry(value).or_default() += 1;
        }
        for block in blocks() {
            let used = results(block).filter(|&value| mentions[value] > 1);
            block.parameters.iter().copied().chain(used).for_each(|value| namer.value(value));
        }
        for (value, constant) in function.constants.iter() {
            namer.naming.values.entry(value).or_insert_with(|| constant.to_string());
        }
        function.order.iter().for_each(|&id| namer.block(id));
        // What is defined nowhere comes last, so that it changes no other name.
        blocks().flat_map(Block::uses).for_each(|value| namer.value(value));
        blocks().flat_map(Block::edges).for_each(|edge| namer.block(edge.target));
        namer
    }

    fn value(&mut self, value: Value) {
        if !self.naming.values.contains_idx(value) {
            let base = look_up(&self.function.names.values, value).and_then(|it| it.0.as_ref());
            let name = self.values.of_value(base);
            self.naming.values.insert(value, name);
        }
    }

    fn block(&mut self, id: BlockId) {
        if !self.naming.blocks.contains_idx(id) {
            let base = look_up(&self.function.names.blocks, id).map_or("block", |it| it.name);
            self.naming.blocks.insert(id, self.blocks.of_block(base));
        }
    }
}

pub(super) fn look_up<T>(arena: &Arena<T>, id: Idx<T>) -> Option<&T> {
    ((id.into_raw().into_u32() as usize) < arena.len()).then(|| &arena[id])
}

/// A name that cannot be taken for punctuation, a number or a nameless value.
fn as_word(name: &str) -> String {
    let word: String = name.chars().filter(|&c| is_word_character(c)).collect();
    match word.starts_with(|c: char| !c.is_ascii_digit() && !"%.+-".contains(c)) {
        true => word,
        false => format!("_{word}"),
    }
}

/// Hands out names, and none twice.
#[derive(Default)]
pub(crate) struct Counts {
    met: FxHashMap<Option<String>, u32>,
    taken: FxHashSet<String>,
}

impl Counts {
    pub fn of_value(&mut self, variable: Option<&Text>) -> String {
        self.fresh(variable.map(|it| as_word(&it.to_string())))
    }

    pub fn of_block(&mut self, name: &str) -> String {
        self.fresh(Some(as_word(name)))
    }

    fn fresh(&mut self, base: Option<String>) -> String {
        let count = self.met.entry(base.clone()).or_default();
        loop {
            *count += 1;
            let name = match &base {
                None => return format!("%{count}"),
                Some(base) if *count == 1 => base.clone(),
                Some(base) => format!("{base}.{count}"),
            };
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
