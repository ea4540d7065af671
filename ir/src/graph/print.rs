//! Prints a graph, whole or broken.

use std::fmt::Display;
use std::ops::Range;

use super::naming::look_up;
use super::{
    Block, BlockId, Edge, Function, Header, Instruction, Language, Naming, Note, Op, Place, Switch,
    Terminator, Value, word,
};
use crate::outline::{self, Outline, Taken};
use crate::script::Input;
use crate::{Dump, Excerpt, Fault, Listing, Span};

impl<L: Language> Dump for Function<L> {
    fn print(&self, only: Option<&str>, out: &mut Listing) {
        if only.is_none_or(|name| self.name.answers_to(name)) {
            Printer { function: self, naming: &Naming::of(self) }.print(out, &mut |_, _| {});
        }
    }

    fn verify(&self) -> Result<(), Fault> {
        // Names are worked out only if there is something to say.
        self.verify_named(&Naming::default()).or_else(|_| self.verify_named(&Naming::of(self)))
    }
}

/// The function's dump, with a line or two picked out.
pub(super) fn excerpt<L: Language>(
    function: &Function<L>,
    naming: &Naming,
    place: Place,
    related: Option<(Place, &'static str)>,
    is_from_source: bool,
) -> Excerpt {
    let (mut listing, mut starts) = (Listing::default(), Vec::new());
    Printer { function, naming }.print(&mut listing, &mut |place, at| starts.push((place, at)));
    let text = listing.text().into_owned();
    let line = |place: Place| {
        let start = starts.iter().rfind(|it| it.0 == place).map_or(0, |it| it.1);
        let line = text[start..].lines().next().unwrap_or_default();
        let end = start + line.len();
        Span::new((end - line.trim_start().len()) as u32, end as u32)
    };
    let related = related.filter(|it| it.0 != place);
    let all = [(place, if related.is_some() { "here" } else { "" })].into_iter().chain(related);
    let (places, labels) = all.map(|(place, caption)| (place, (line(place), caption))).unzip();
    Excerpt { text, labels, places, is_from_source }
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
            .map(|(name, value)| format!("{}: {value}", word(name)))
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

struct Printer<'f, L: Language> {
    function: &'f Function<L>,
    naming: &'f Naming,
}

/// Is told where in the listing each line starts.
type Locate<'a> = &'a mut dyn FnMut(Place, usize);

impl<L: Language> Printer<'_, L> {
    fn print(&self, out: &mut Listing, locate: Locate) {
        let function = self.function;
        let (suffix, result) = function.header.show();
        let mut place = 0;
        let parameter = |(&super::Parameter { input, .. }, value): (_, Value)| {
            let (name, definition) = (self.value(value), self.definition(value));
            let text = if input == Input::implied(&name, place) {
                definition
            } else if input == Input::Rest(place) {
                format!("...{definition}")
            } else {
                format!("{definition} = {input}")
            };
            place = input.next_place(place);
            text
        };
        let entry = function.order.first().and_then(|&id| function.blocks.get(id));
        let inputs =
            function.parameters.iter().zip(entry.iter().flat_map(|it| it.parameters.clone()));
        let parameters = inputs.map(parameter).collect::<Vec<_>>().join(", ");
        let head = format_args!("fn {}{suffix}({parameters}){result}", word(&function.name.label));
        out.separate().marked_line(function.site.span, head).indent();
        let print = |(id, block)| {
            let start = out.len();
            self.block(id, block, out, locate);
            start..out.len()
        };
        let texts = function.blocks_present().map(print).collect();
        out.dedent().add_outline(|| Outline {
            name: format!("{}{suffix}", function.name.label),
            source: function.site.span,
            blocks: self.outline(texts),
        });
    }

    /// Where each block stands in the listing, and where it leads.
    fn outline(&self, texts: Vec<Range<usize>>) -> Vec<outline::Block> {
        let function = self.function;
        let positions =
            function.names.collect_by_block(function.blocks_present().map(|it| it.0).zip(0..));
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
            outline::Block { text, is_cold: self.is_cold(id), successors }
        };
        function.blocks_present().zip(texts).map(outline).collect()
    }

    fn block(&self, id: BlockId, block: &Block<L::Op>, out: &mut Listing, locate: Locate) {
        locate(Place::label(id), out.len());
        out.write(self.naming.label(id));
        if !block.parameters.is_empty() && id != self.function.entry() {
            let parameters: Vec<_> =
                block.parameters.iter().map(|&value| self.definition(value)).collect();
            out.write(format_args!("({})", parameters.join(", ")));
        }
        if let Some(handler) = &block.handler {
            out.write(format_args!(" on throw {}", self.edge(handler)));
        }
        out.line(if self.is_cold(id) { ": (cold)" } else { ":" }).indent();
        for (index, instruction) in block.instructions.iter().enumerate() {
            locate(Place::step(id, index), out.len());
            let text = match self.naming.name(instruction.result).is_some() {
                true => format!(
                    "{} = {}",
                    self.definition(instruction.result),
                    self.operation(instruction)
                ),
                false => self.operation(instruction),
            };
            out.marked_line(instruction.site.span, text);
        }
        locate(Place::step(id, block.instructions.len()), out.len());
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
        let target = self.naming.label(edge.target);
        match edge.arguments.is_empty() {
            true => target,
            false => format!("{target}({})", self.operands(&edge.arguments).from(0)),
        }
    }

    fn operands(&self, values: &[Value]) -> Operands {
        Operands(values.iter().map(|&value| self.value(value)).collect())
    }

    fn value(&self, value: Value) -> String {
        self.naming.operand(self.function, value)
    }

    fn is_cold(&self, id: BlockId) -> bool {
        look_up(&self.function.names.blocks, id).is_some_and(|it| it.is_cold)
    }
}
