//! `--explain`: the passes' remarks, function by function, drawn on the source.

use std::cmp::Reverse;
use std::io;

use nanojs_ir::script::Source;
use nanojs_ir::{Remark, Span};
use nanojs_passes::Pass;
use nanojs_runtime::Stream;

use super::Error;
use super::style::{FAINT, HEADING, Painter};
use crate::driver::{Compiler, Console, GUARDS, Page, Unit, remarks};

/// More than this in one picture are hard to follow, and miette's time grows with their square.
const LABELS_IN_A_QUOTATION: usize = 12;

pub(super) fn run(
    compiler: &Compiler,
    unit: Unit,
    only: Option<&str>,
    console: &dyn Console,
) -> Result<(), Error> {
    let (source, has_closure_remarks) = (unit.source.clone(), !unit.is_nir());
    let remarks = remarks(compiler, unit, only)?;
    if let (Some(name), []) = (only, &remarks[..]) {
        return Err(Error::no_function(name));
    }
    let (page, painter) = (Page::new(&source), Painter::for_stream(&io::stdout()));
    let mut groups =
        Vec::from_iter(remarks.chunk_by(|a, b| a.function.id.index() == b.function.id.index()));
    groups.sort_by_key(|group| function_span(group).map(|span| (span.start, Reverse(span.end))));
    for group in groups {
        console
            .write(Stream::Output, &function(group, has_closure_remarks, &source, &page, painter));
    }
    let closing = if compiler.settings.compiled.is_some() {
        "The remarks are on one version. --trace=deopt shows which of its guards fail."
    } else if !compiler.settings.profile {
        "The program has not run, so types and callees are guessed from its text.\n\
         Add --profile to use a run's feedback, and to see which guards fail."
    } else if remarks.iter().any(|remark| remark.pass == GUARDS) {
        "A guard that fails costs time, and never changes a result."
    } else {
        "No guard failed."
    };
    console.write(Stream::Output, &(painter.paint(FAINT, closing) + "\n"));
    Ok(())
}

/// `eligibility` remarks on every function as a whole, unless it is disabled.
fn function_span(remarks: &[Remark]) -> Option<Span> {
    remarks.iter().find(|remark| remark.pass == Pass::Eligibility.name()).map(|remark| remark.span)
}

/// A heading, what holds of the function as a whole, and then the other remarks at their places.
fn function(
    remarks: &[Remark],
    has_closure_remarks: bool,
    source: &Source,
    page: &Page,
    painter: Painter,
) -> String {
    let span = function_span(remarks);
    let mut text = painter.paint(HEADING, format_args!("fn {}", remarks[0].function.label));
    if let Some(span) = span {
        let (line, column) = source.line_and_column(span.start);
        text += &format!(" ({}:{line}:{column})", source.name);
    }
    text.push('\n');
    if has_closure_remarks && !remarks.iter().any(|remark| remark.pass == Pass::LayoutEnv.name()) {
        text += "  captures nothing\n";
    }
    let (whole, placed): (Vec<_>, _) = remarks.iter().partition(|it| Some(it.span) == span);
    text.extend(whole.iter().map(|remark| format!("  {}\n", remark.message)));
    text + &quotations(placed, page, painter) + "\n"
}

/// The remarks on one place share a label.
fn quotations(mut remarks: Vec<&Remark>, page: &Page, painter: Painter) -> String {
    remarks.sort_by_key(|remark| remark.span);
    let label = |same: &[&Remark]| {
        (same[0].span, Vec::from_iter(same.iter().map(|it| &*it.message)).join("\n"))
    };
    let labels: Vec<_> = remarks.chunk_by(|a, b| a.span == b.span).map(label).collect();
    let labels: Vec<_> = labels.iter().map(|(span, text)| (*span, text.as_str())).collect();
    let quote = |labels| page.quote(labels, None, painter.has_colour);
    labels.chunks(LABELS_IN_A_QUOTATION).map(quote).collect()
}
