//! The text of a dump, with marks that say which source each piece of it came from.

use std::borrow::Cow;
use std::fmt::{Display, Write};
use std::ops::Range;

use crate::Span;
use crate::outline::Outline;
use crate::packed_text::PackedText;

/// How many bytes a listing without marks lets gather before it packs them.
const PIECE: usize = 64 << 10;

#[derive(Clone, Debug, Default)]
pub struct Listing {
    packed: PackedText,
    /// What follows the packed lines.
    text: String,
    marks: Vec<Mark>,
    outlines: Vec<Outline>,
    depth: usize,
    is_text_only: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    /// Bytes of the listing's text.
    pub text: Range<usize>,
    pub source: Span,
}

/// A mark whose end is not known yet.
#[must_use]
pub struct OpenMark(usize);

impl Listing {
    /// One that keeps no marks or outlines, which take more room than the text, and that packs a long text.
    pub fn text_only() -> Listing {
        Listing { is_text_only: true, ..Listing::default() }
    }

    pub fn text(&self) -> Cow<'_, str> {
        match self.packed.len() {
            0 => self.text.as_str().into(),
            _ => (self.packed.unpack() + &self.text).into(),
        }
    }

    /// In bytes of text.
    pub fn len(&self) -> usize {
        self.packed.len() + self.text.len()
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// In order of their starts. Marks nest, and an outer one comes first.
    pub fn marks(&self) -> &[Mark] {
        &self.marks
    }

    /// One for each control-flow graph in the text.
    pub fn outlines(&self) -> &[Outline] {
        &self.outlines
    }

    pub fn add_outline(&mut self, outline: impl FnOnce() -> Outline) {
        if !self.is_text_only {
            self.outlines.push(outline());
        }
    }

    /// Adds to the current line.
    pub fn write(&mut self, text: impl Display) -> &mut Self {
        self.indent_fresh_line();
        write!(self.text, "{text}").expect("writing to a string cannot fail");
        self
    }

    pub fn end_line(&mut self) -> &mut Self {
        self.text.push('\n');
        if self.is_text_only && self.text.len() >= PIECE {
            self.packed.push(&self.text);
            self.text.clear();
        }
        self
    }

    pub fn line(&mut self, text: impl Display) -> &mut Self {
        self.write(text).end_line()
    }

    /// Leaves an empty line, unless the listing is empty.
    pub fn separate(&mut self) -> &mut Self {
        if self.is_empty() { self } else { self.end_line() }
    }

    pub fn indent(&mut self) -> &mut Self {
        self.depth += 1;
        self
    }

    pub fn dedent(&mut self) -> &mut Self {
        self.depth -= 1;
        self
    }

    /// What is written from here until `close` came from `source`.
    pub fn open(&mut self, source: Span) -> OpenMark {
        self.indent_fresh_line();
        let mark = OpenMark(self.marks.len());
        if !self.is_text_only {
            self.marks.push(Mark { text: self.text.len()..self.text.len(), source });
        }
        mark
    }

    pub fn close(&mut self, mark: OpenMark) -> &mut Self {
        if !self.is_text_only {
            self.marks[mark.0].text.end = self.text.len();
        }
        self
    }

    /// A whole line that came from `source`.
    pub fn marked_line(&mut self, source: Span, text: impl Display) -> &mut Self {
        let mark = self.open(source);
        self.write(text).close(mark).end_line()
    }

    fn indent_fresh_line(&mut self) {
        // Past this depth nobody reads the indentation, and it would make a dump quadratic in size.
        const DEEPEST: usize = 30;
        if self.text.is_empty() || self.text.ends_with('\n') {
            self.text.extend(std::iter::repeat_n("  ", self.depth.min(DEEPEST)));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_packed_listing_has_the_text_of_a_plain_one() {
        let [plain, packing] = [Listing::default(), Listing::text_only()].map(|mut listing| {
            for index in 0..PIECE / 2 {
                listing.separate().line("fn é").indent().line(index).dedent();
            }
            listing.write("unfinished");
            listing
        });
        assert!(packing.text.len() < PIECE && plain.len() > 3 * PIECE);
        assert_eq!((packing.len(), packing.text()), (plain.len(), plain.text()));
    }
}
