//! Messages that point into the source, drawn by miette.

use std::fmt;

use miette::{
    Diagnostic, GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteError,
    MietteSpanContents, SourceCode, SourceSpan, SpanContents,
};
use nanojs_ir::Span;
use nanojs_ir::script::Source;

/// How many bytes of a long line, such as a minified one, are shown on each side of a label.
const MARGIN: usize = 100;
const LONGEST_LABEL: usize = 120;
const LONGEST_EXCERPT: usize = 2000;

/// A source text, ready to be quoted.
#[derive(Debug)]
pub struct Page {
    name: String,
    /// Every line ends in `\n`, and every offset is as in the source.
    text: String,
    line_starts: Vec<usize>,
}

impl Page {
    pub fn new(source: &Source) -> Page {
        let pieces = source.text.split("\r\n").map(|piece| piece.replace('\r', "\n"));
        let text = Vec::from_iter(pieces).join("\r\n").replace(['\u{2028}', '\u{2029}'], "  \n");
        let later = text.match_indices('\n').map(|(at, _)| at + 1);
        let line_starts = std::iter::once(0).chain(later).collect();
        Page { name: source.name.clone(), text, line_starts }
    }

    /// The lines around the labels, of which the first is the main one, and then the help.
    pub fn quote(&self, labels: &[(Span, &str)], help: Option<&str>, colour: bool) -> String {
        let labels = labels.iter().enumerate().map(|(index, &(span, text))| {
            let (text, span) = ((!text.is_empty()).then(|| text.into()), self.first_line_of(span));
            match index {
                0 => LabeledSpan::new_primary_with_span(text, span),
                _ => LabeledSpan::new_with_span(text, span),
            }
        });
        let quotation = Quotation { page: self, labels: labels.collect(), help };
        let theme =
            if colour { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
        let mut text = String::new();
        GraphicalReportHandler::new_themed(theme)
            .with_links(false)
            .with_width(100)
            .render_report(&mut text, &quotation)
            .expect("writing to a string cannot fail");
        // The first line is for the message, which the caller has put in its own heading.
        text.trim_start_matches('\n').split_once('\n').map_or("", |(_, rest)| rest).into()
    }

    fn first_line_of(&self, span: Span) -> SourceSpan {
        let mut start = self.text.floor_char_boundary(span.start as usize);
        if start == self.text.len() {
            // Past the last line there is nothing to show.
            start = self.text.trim_end().len();
        }
        let end = (span.end as usize).clamp(start, start + LONGEST_LABEL);
        let text = &self.text[start..self.text.floor_char_boundary(end)];
        (start, text.lines().next().unwrap_or_default().trim_end().len()).into()
    }

    fn line_of(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset) - 1
    }
}

impl SourceCode for Page {
    fn read_span<'a>(
        &'a self,
        span: &SourceSpan,
        lines_before: usize,
        lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        if span.len() > LONGEST_EXCERPT {
            return Err(MietteError::OutOfBounds);
        }
        let (mut start, mut end) = (span.offset(), span.offset() + span.len());
        if lines_before + lines_after > 0 {
            let first = self.line_starts[self.line_of(start).saturating_sub(lines_before)];
            let last = self.line_starts.get(self.line_of(end) + lines_after + 1);
            let last = last.copied().unwrap_or(self.text.len());
            (start, end) = match last - first {
                length if length <= 4 * MARGIN + span.len() => (first, last),
                _ => (first.max(start.saturating_sub(MARGIN)), last.min(end + MARGIN)),
            };
        }
        let (start, end) =
            (self.text.floor_char_boundary(start), self.text.floor_char_boundary(end));
        let line = self.line_of(start);
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            &self.text.as_bytes()[start..end],
            (start..end).into(),
            line,
            self.text[self.line_starts[line]..start].chars().count(),
            self.line_of(end) - line,
        )))
    }
}

#[derive(Debug)]
struct Quotation<'a> {
    page: &'a Page,
    labels: Vec<LabeledSpan>,
    help: Option<&'a str>,
}

impl fmt::Display for Quotation<'_> {
    fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result {
        Ok(())
    }
}

impl std::error::Error for Quotation<'_> {}

impl Diagnostic for Quotation<'_> {
    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(self.page)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(self.labels.iter().cloned()))
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.help?))
    }
}
