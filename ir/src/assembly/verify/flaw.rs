//! A broken rule, and the line of the dump that breaks it.

use crate::assembly::print::{Printer, RowKind};
use crate::assembly::{BlockId, Function, Mention, Spelling};
use crate::{Excerpt, Fault, Listing, Span};

pub type Checked<T = ()> = Result<T, Flaw>;

pub struct Flaw {
    block: BlockId,
    /// That of an instruction. Without one, it is the block's label.
    index: Option<usize>,
    message: String,
}

/// A line of a function.
pub struct At<'f, M: Mention> {
    pub function: &'f Function<M>,
    pub block: BlockId,
    pub index: Option<usize>,
}

impl<'f, M: Mention> At<'f, M> {
    pub fn label(function: &'f Function<M>, block: BlockId) -> Self {
        At { function, block, index: None }
    }

    pub fn instruction(function: &'f Function<M>, block: BlockId, index: usize) -> Self {
        At { function, block, index: Some(index) }
    }

    pub fn terminator(function: &'f Function<M>, block: BlockId) -> Self {
        At { function, block, index: function.blocks[block].instructions.len().checked_sub(1) }
    }

    /// Names are worked out only if there is something to say.
    pub fn ensure(&self, holds: bool, otherwise: impl FnOnce(&Spelling<M>) -> String) -> Checked {
        if holds { Ok(()) } else { Err(self.flaw(otherwise)) }
    }

    pub fn flaw(&self, message: impl FnOnce(&Spelling<M>) -> String) -> Flaw {
        let message = message(&Spelling::of(self.function));
        Flaw { block: self.block, index: self.index, message }
    }
}

impl Flaw {
    pub(in crate::assembly) fn in_dump<M: Mention>(self, printer: Printer<M>) -> Fault {
        let (mut listing, mut lines) = (Listing::text_only(), Vec::new());
        printer.print(&mut listing, &mut |row, text| {
            if row.block == self.block && matches!(row.kind, RowKind::Label | RowKind::Instruction)
            {
                lines.push((text, row.span));
            }
        });
        let (text, header) = (listing.text().into_owned(), &printer.spelling.function().header);
        let line = lines.get(self.index.map_or(0, |index| index + 1));
        let (range, span) = line.cloned().unwrap_or((0..1, None));
        let start = range.end - text[range.clone()].trim_start().len();
        let labels = vec![(Span::new(start as u32, range.end as u32 - 1), "")];
        let excerpt = Excerpt { text, labels, places: Vec::new(), is_from_source: span.is_some() };
        Fault {
            function: header.label(),
            span: span.unwrap_or(header.span),
            message: self.message,
            excerpt: Some(excerpt.into()),
        }
    }
}
