//! Prints a function of the machine IR, whole or broken.

use std::ops::Range;

use super::picture::Picture;
use super::{
    Address, Argument, Block, BlockId, Constant, Edge, Function, Instruction, LiveRanges, Location,
    Mention, Move, Opcode, Operand, Position, Source, Virtual,
};
use crate::graph::machine::{Width, Word};
use crate::graph::{BlockName, Counts, Note, word};
use crate::outline::{self, Outline, Taken};
use crate::{Listing, Span};

/// What the parts of a function are called in its dump, in its JSON and in a verifier's messages.
pub struct Spelling<'f, M: Mention> {
    function: &'f Function<M>,
    values: Vec<Option<String>>,
    labels: Vec<String>,
}

pub(super) struct Printer<'f, M: Mention> {
    pub spelling: Spelling<'f, M>,
    ranges: Option<&'f LiveRanges>,
    is_parallel: bool,
}

/// A line of a dump, before it is indented.
pub(super) struct Row {
    pub block: BlockId,
    /// That of the label or the instruction that it shows, or that its moves come before.
    pub position: Position,
    pub kind: RowKind,
    pub text: String,
    pub span: Option<Span>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum RowKind {
    Label,
    Moves,
    Instruction,
    /// More about the terminator.
    Edge,
}

impl<'f, M: Mention> Spelling<'f, M> {
    /// It goes by the blocks' ids and not by their order, so moving a block renames nothing.
    pub fn of(function: &'f Function<M>) -> Self {
        let infos = &function.header.values;
        let (mut values, mut counts) = (vec![None; infos.len()], Counts::default());
        let defined = function.blocks.iter().flat_map(Block::definitions);
        for value in defined.chain(function.blocks.iter().flat_map(Block::uses)) {
            if let Some(unnamed @ None) = values.get_mut(value.index()) {
                *unnamed = Some(counts.of_value(infos[value.index()].name.as_ref()));
            }
        }
        Spelling { function, values, labels: labels(function.blocks.iter().map(|it| it.name)) }
    }

    pub fn function(&self) -> &'f Function<M> {
        self.function
    }

    pub fn value(&self, value: Virtual) -> &str {
        self.values.get(value.index()).and_then(Option::as_deref).unwrap_or("?")
    }

    pub fn label(&self, block: BlockId) -> &str {
        self.labels.get(block).map_or("?", String::as_str)
    }

    pub fn location(&self, location: Location) -> String {
        match location {
            Location::Register(it) => (self.function.header.target.table().register_name)(it),
            Location::Slot(slot) => format!("slot{slot}"),
        }
    }

    /// `width` is that of the instruction that it is in.
    pub fn constant(&self, constant: Constant, width: Width) -> String {
        match constant {
            Constant::Int(int) if width == Width::I32 => Word::Int(width.signed(int)).to_string(),
            Constant::Int(int) => Word::Int(int as i64).to_string(),
            Constant::Float(bits) => Word::Float(bits).to_string(),
            Constant::Linked(index) => self
                .function
                .header
                .linked
                .get(index as usize)
                .map_or("?".into(), |it| it.to_string()),
            Constant::Vm => "vm".into(),
            Constant::OwnNative => "native".into(),
        }
    }

    pub fn argument(&self, argument: Argument) -> String {
        match argument {
            Argument::Value(value) => self.value(value).into(),
            Argument::Constant(constant) => self.constant(constant, Width::I64),
        }
    }

    pub fn source(&self, source: Source) -> String {
        match source {
            Source::Location(location) => self.location(location),
            Source::Constant(constant) => self.constant(constant, Width::I64),
        }
    }

    /// With its condition, and without its width.
    pub fn mnemonic(&self, it: &Instruction<M>) -> String {
        let table = self.function.header.target.table();
        let Some(mnemonic) = (table.mnemonic)(it.opcode, it.width) else {
            return format!("{:?}", it.opcode);
        };
        format!("{mnemonic}{}", it.opcode.condition().map_or("", table.condition_name))
    }

    /// Without its edges.
    pub fn instruction(&self, it: &Instruction<M>) -> String {
        let results = commas(it.results.iter().map(|&result| self.mention(result)));
        let operands = commas(it.operands.iter().map(|operand| self.operand(operand, it.width)));
        let widths = match it.opcode {
            Opcode::Unary(_, from) if from != it.width => vec![it.width, from],
            _ => vec![it.width],
        };
        let suffix =
            String::from_iter(widths.iter().filter_map(|it| Some(format!(".{}", it.show()?))));
        let equals = if results.is_empty() { "" } else { " = " };
        format!("{results}{equals}{}{suffix} {operands}", self.mnemonic(it)).trim_end().into()
    }

    fn mention(&self, mention: M) -> String {
        let name = self.value(mention.value());
        mention.location().map_or(name.into(), |it| format!("{name}@{}", self.location(it)))
    }

    fn operand(&self, operand: &Operand<M>, width: Width) -> String {
        let Address { base, index, shift, offset } = match *operand {
            Operand::Value(value) => return self.mention(value),
            Operand::Constant(constant) => return self.constant(constant, width),
            Operand::Memory(address) => address,
        };
        let mut terms = vec![base.map_or("vm".into(), |base| self.mention(base))];
        let scale = if shift == 0 { String::new() } else { format!("*{}", 1u64 << shift.min(63)) };
        terms.extend(index.map(|index| self.mention(index) + &scale));
        terms.extend((offset != 0).then(|| offset.to_string()));
        format!("[{}]", terms.join(" + "))
    }

    fn edge(&self, edge: &Edge<M>) -> String {
        let arguments = commas(edge.arguments.iter().map(|&it| self.argument(it)));
        let target = self.label(edge.target);
        if arguments.is_empty() { target.into() } else { format!("{target}({arguments})") }
    }

    fn moves(&self, moves: &[Move]) -> String {
        commas(
            moves.iter().map(|it| format!("{} <- {}", self.location(it.to), self.source(it.from))),
        )
    }
}

impl<'f, M: Mention> Printer<'f, M> {
    pub fn new(function: &'f Function<M>) -> Self {
        Printer { spelling: Spelling::of(function), ranges: None, is_parallel: true }
    }

    pub fn with_ranges(self, ranges: &'f LiveRanges) -> Self {
        Printer { ranges: Some(ranges), ..self }
    }

    /// Gives each move a line of its own.
    pub fn in_sequence(self) -> Self {
        Printer { is_parallel: false, ..self }
    }

    pub fn print_if_called(&self, only: Option<&str>, out: &mut Listing) {
        if only.is_none_or(|name| self.spelling.function.header.name.answers_to(name)) {
            self.print(out, &mut |_, _| {});
        }
    }

    /// `locate` is told where in the listing each row stands.
    pub fn print(&self, out: &mut Listing, locate: &mut dyn FnMut(&Row, Range<usize>)) {
        let (function, mut rows) = (self.spelling.function, self.rows());
        let header = &function.header;
        if let Some(ranges) = self.ranges {
            Picture::of(&self.spelling, ranges).draw_beside(&mut rows);
        }
        let head =
            format_args!("fn {} on {}", word(&header.label().as_str().into()), header.target);
        out.separate().marked_line(header.span, head).indent();
        let mut texts = vec![None::<Range<usize>>; function.blocks.len()];
        for row in &rows {
            let start = out.len();
            match row.span {
                Some(span) => out.marked_line(span, &row.text),
                None => out.line(&row.text),
            };
            locate(row, start..out.len());
            texts[row.block].get_or_insert(start..start).end = out.len();
        }
        out.dedent().add_outline(|| self.outline(texts));
    }

    fn rows(&self) -> Vec<Row> {
        let (spelling, mut rows, mut position) = (&self.spelling, Vec::new(), 0);
        let function = spelling.function;
        for (id, block) in
            function.order.iter().filter_map(|&id| Some((id, function.blocks.get(id)?)))
        {
            let mut add = |position, kind, text, span| {
                rows.push(Row { block: id, position, kind, text, span });
            };
            add(position, RowKind::Label, self.heading(id, block), None);
            for it in &block.instructions {
                position += 1;
                let together = if self.is_parallel { usize::MAX } else { 1 };
                for moves in it.moves.as_ref().chunks(together) {
                    add(position, RowKind::Moves, format!("  {}", spelling.moves(moves)), None);
                }
                let text = format!("  {}{}", spelling.instruction(it), self.ways(it, block));
                add(position, RowKind::Instruction, text, Some(it.span));
            }
            self.edge_rows(block).for_each(|text| add(position, RowKind::Edge, text, None));
            position += 1;
        }
        rows
    }

    fn heading(&self, id: BlockId, block: &Block<M>) -> String {
        let parameters = commas(block.parameters.iter().map(|&it| self.spelling.value(it).into()));
        let parameters = if parameters.is_empty() { parameters } else { format!("({parameters})") };
        let cold = if block.name.is_cold { " (cold)" } else { "" };
        format!("{}{parameters}:{cold}", self.spelling.label(id))
    }

    fn ways(&self, it: &Instruction<M>, block: &Block<M>) -> String {
        let edges = block.edges.iter().map(|edge| self.spelling.edge(edge));
        match it.opcode {
            Opcode::Jump | Opcode::Branch(_) => {
                format!(" {}", Vec::from_iter(edges).join(" else "))
            }
            _ => String::new(),
        }
    }

    /// The arms of a switch, and the moves on any edge.
    fn edge_rows(&self, block: &Block<M>) -> impl Iterator<Item = String> {
        let (spelling, mut cases) = (&self.spelling, vec![Vec::new(); block.edges.len()]);
        let table = block.instructions.last().and_then(|it| match it.opcode {
            Opcode::Switch(table) => spelling.function.header.jump_tables.get(table as usize),
            _ => None,
        });
        for (key, &arm) in table.iter().flat_map(|entries| entries.iter().enumerate()) {
            cases.get_mut(arm as usize).into_iter().for_each(|keys| keys.push(key.to_string()));
        }
        cases.last_mut().into_iter().for_each(|default| *default = vec!["else".into()]);
        block.edges.iter().zip(cases).flat_map(move |(edge, keys)| {
            let arm = table.map(|_| format!("    {} => {}", keys.join(", "), spelling.edge(edge)));
            let moves = Some(edge.moves.as_ref()).filter(|moves| !moves.is_empty());
            let target = spelling.label(edge.target);
            arm.into_iter()
                .chain(moves.map(|it| format!("    to {target}: {}", spelling.moves(it))))
        })
    }

    fn outline(&self, texts: Vec<Option<Range<usize>>>) -> Outline {
        let function = self.spelling.function;
        let mut places = vec![0; function.blocks.len()];
        function.blocks().zip(0..).for_each(|((id, _), place)| places[id] = place);
        let outline = |(id, block): (BlockId, &Block<M>)| {
            let way = |index| match block.edges.len() {
                1 => Taken::Always,
                count if index + 1 == count => Taken::IfFalse,
                _ => Taken::IfTrue,
            };
            let successors = block.successors().enumerate().map(|(at, to)| (places[to], way(at)));
            let text = texts[id].clone().unwrap_or_default();
            outline::Block { text, is_cold: block.name.is_cold, successors: successors.collect() }
        };
        let blocks = function.blocks().map(outline).collect();
        Outline { name: function.header.label(), source: function.header.span, blocks }
    }
}

/// For blocks in the order of their ids.
pub(super) fn labels(names: impl Iterator<Item = BlockName>) -> Vec<String> {
    let mut counts = Counts::default();
    names.map(|it| counts.of_block(it.name)).collect()
}

fn commas(parts: impl Iterator<Item = String>) -> String {
    Vec::from_iter(parts).join(", ")
}
