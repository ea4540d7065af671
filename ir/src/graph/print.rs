//! Prints a graph. Values and blocks are named afresh for each function, in the order of the text.

use std::fmt::Display;
use std::hash::Hash;
use std::ops::Range;

use la_arena::ArenaMap;
use rustc_hash::FxHashMap;

use super::{
    Block, BlockId, Edge, Function, Header, Instruction, Language, Note, Op, Switch, Terminator,
    Value,
};
use crate::outline::{self, Outline, Taken};
use crate::script::Input;
use crate::{Dump, Fault, Listing};

impl<L: Language> Dump for Function<L> {
    fn print(&self, only: Option<&str>, out: &mut Listing) {
        if only.is_none_or(|name| self.name.answers_to(name)) {
            Printer::new(self).print(out);
        }
    }

    fn verify(&self) -> Result<(), Fault> {
        super::verify::verify(self)
    }
}

/// An instruction's operands, as a dump names them.
pub struct Operands(Vec<String>);

impl Operands {
    /// For showing an operation on its own.
    pub fn unnamed() -> Self {
        Operands(Vec::new())
    }

    /// Those from `first` on, with commas between.
    pub fn from(&self, first: usize) -> String {
        self.0.get(first..).unwrap_or_default().join(", ")
    }

    /// `name a, b, c`
    pub fn after(&self, name: impl Display) -> String {
        format!("{name} {}", self.from(0)).trim_end().to_owned()
    }

    /// `a: 1, b: 2`
    pub fn with_names(&self, names: &[crate::Text]) -> String {
        names
            .iter()
            .zip(&self.0)
            .map(|(name, value)| format!("{name}: {value}"))
            .collect::<Vec<_>>()
            .join(", ")
    }
}

impl std::ops::Index<usize> for Operands {
    type Output = str;

    /// A faulty pass may leave too few, and its dump is then needed most.
    fn index(&self, index: usize) -> &str {
        self.0.get(index).map_or("_", String::as_str)
    }
}

/// Values that share a name are told apart by a count: `x`, `x.2`, `x.3`. So are blocks.
struct Printer<'f, L: Language> {
    function: &'f Function<L>,
    /// A result that nothing uses has no count, and is not printed.
    value_counts: ArenaMap<Value, u32>,
    block_counts: ArenaMap<BlockId, u32>,
}

impl<'f, L: Language> Printer<'f, L> {
    fn new(function: &'f Function<L>) -> Self {
        let used = function.use_counts();
        let (mut value_counts, mut block_counts) = (ArenaMap::new(), ArenaMap::new());
        let (mut value_names, mut block_names) = (FxHashMap::default(), FxHashMap::default());
        for (id, block) in function.blocks() {
            block_counts.insert(id, count(&mut block_names, function.names.blocks[id].name));
            let results = block.instructions.iter().map(|it| it.result);
            let results = results.filter(|&value| used.contains_idx(value));
            for value in block.parameters.iter().copied().chain(results) {
                value_counts
                    .insert(value, count(&mut value_names, &function.names.values[value].0));
            }
        }
        Printer { function, value_counts, block_counts }
    }

    fn print(&self, out: &mut Listing) {
        let function = self.function;
        let (suffix, result) = function.header.show();
        let parameter = |(parameter, value): (&super::Parameter, Value)| match parameter.input {
            Input::Rest(_) => format!("...{}", self.definition(value)),
            _ => self.definition(value),
        };
        let parameters = function.inputs().map(parameter).collect::<Vec<_>>().join(", ");
        let head = format_args!("fn {}{suffix}({parameters}){result}", function.name.label);
        out.separate().marked_line(function.site.span, head).indent();
        let print = |(id, block)| {
            let start = out.len();
            self.block(id, block, out);
            start..out.len()
        };
        let texts = function.blocks().map(print).collect();
        out.dedent().add_outline(|| Outline {
            name: format!("{}{suffix}", function.name.label),
            source: function.site.span,
            blocks: self.outline(texts),
        });
    }

    /// Where each block stands in the listing, and where it leads.
    fn outline(&self, texts: Vec<Range<usize>>) -> Vec<outline::Block> {
        let function = self.function;
        let positions = function.positions();
        let outline = |((id, block), text): ((BlockId, &Block<L::Op>), _)| {
            let count = block.terminator.edges().len();
            // The last arm is taken when the test, or every case, has failed.
            let way = |index| match count - index {
                0 => Taken::OnThrow,
                _ if count == 1 => Taken::Always,
                1 => Taken::IfFalse,
                _ => Taken::IfTrue,
            };
            let successors = (block.edges().enumerate())
                .filter_map(|(index, edge)| Some((*positions.get(edge.target)?, way(index))))
                .collect();
            outline::Block { text, is_cold: function.names.blocks[id].is_cold, successors }
        };
        function.blocks().zip(texts).map(outline).collect()
    }

    fn block(&self, id: BlockId, block: &Block<L::Op>, out: &mut Listing) {
        out.write(self.label(id));
        if !block.parameters.is_empty() && id != self.function.entry() {
            let parameters: Vec<_> =
                block.parameters.iter().map(|&value| self.definition(value)).collect();
            out.write(format_args!("({})", parameters.join(", ")));
        }
        if let Some(handler) = &block.handler {
            out.write(format_args!(" on throw {}", self.edge(handler)));
        }
        out.line(if self.function.names.blocks[id].is_cold { ": (cold)" } else { ":" }).indent();
        for instruction in &block.instructions {
            let text = match self.value_counts.contains_idx(instruction.result) {
                true => format!(
                    "{} = {}",
                    self.definition(instruction.result),
                    self.operation(instruction)
                ),
                false => self.operation(instruction),
            };
            out.marked_line(instruction.site.span, text);
        }
        match &block.terminator {
            Terminator::Jump(edge) => out.line(format_args!("jump {}", self.edge(edge))),
            Terminator::Branch { condition, arms: [then, otherwise], site } => {
                let (condition, then, otherwise) =
                    (self.value(*condition), self.edge(then), self.edge(otherwise));
                out.marked_line(site.span, format_args!("branch {condition}, {then}, {otherwise}"))
            }
            Terminator::Switch(switch) => self.switch(switch, out),
            Terminator::Return(value) => out.line(format_args!("return {}", self.value(*value))),
            Terminator::TailCall(call) => {
                out.marked_line(call.site.span, format_args!("tail-{}", self.operation(call)))
            }
            Terminator::Unreachable => out,
        };
        out.dedent();
    }

    fn switch<'o>(&self, switch: &Switch, out: &'o mut Listing) -> &'o mut Listing {
        let span = switch.sites.last().unwrap_or(&self.function.site).span;
        out.marked_line(span, format_args!("switch {}", self.value(switch.subject))).indent();
        for (index, (arm, keys)) in switch.arms.iter().zip(switch.cases()).enumerate() {
            let keys = match index == switch.default_arm() {
                true => "else".to_owned(),
                false => keys.iter().map(i64::to_string).collect::<Vec<_>>().join(", "),
            };
            out.line(format_args!("{keys} => {}", self.edge(arm)));
        }
        out.dedent()
    }

    fn operation(&self, instruction: &Instruction<L::Op>) -> String {
        instruction.op.show(&self.operands(&instruction.operands))
    }

    fn definition(&self, value: Value) -> String {
        match self.function.notes.get(value).and_then(Note::show) {
            Some(note) => format!("{}: {note}", self.value(value)),
            None => self.value(value),
        }
    }

    fn edge(&self, edge: &Edge) -> String {
        let target = self.label(edge.target);
        match edge.arguments.is_empty() {
            true => target,
            false => format!("{target}({})", self.operands(&edge.arguments).from(0)),
        }
    }

    fn operands(&self, values: &[Value]) -> Operands {
        Operands(values.iter().map(|&value| self.value(value)).collect())
    }

    /// A faulty pass may leave a value or a block that is defined nowhere. It is printed as `?`.
    fn value(&self, value: Value) -> String {
        let Some(&count) = self.value_counts.get(value) else {
            return self.function.constants.get(value).map_or("?".to_owned(), ToString::to_string);
        };
        match &self.function.names.values[value].0 {
            Some(name) => counted(name, count),
            None => format!("%{count}"),
        }
    }

    fn label(&self, id: BlockId) -> String {
        match self.block_counts.get(id) {
            Some(&count) => counted(self.function.names.blocks[id].name, count),
            None => "?".to_owned(),
        }
    }
}

/// How many times `name` has now been met.
fn count<Name: Eq + Hash>(met: &mut FxHashMap<Name, u32>, name: Name) -> u32 {
    *met.entry(name).and_modify(|count| *count += 1).or_insert(1)
}

fn counted(name: impl Display, count: u32) -> String {
    if count == 1 { name.to_string() } else { format!("{name}.{count}") }
}
