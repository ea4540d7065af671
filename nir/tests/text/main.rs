//! What is read is printed as it was written; and what is refused gets its reason, at its place.

mod notation;
mod rules;
mod slips;

use nanojs_ir::Listing;
use nanojs_ir::script::Source;

/// The dump of the functions that are read.
#[track_caller]
fn printed(stage: &str, functions: &str) -> String {
    let file =
        nanojs_nir::read(&Source::new("test.nir", format!("nir 1 after {stage}\n{functions}")));
    let mut listing = Listing::default();
    file.expect("the file is sound")
        .graphs
        .iter()
        .for_each(|graph| graph.print(None, &mut listing));
    listing.text().into()
}

/// `message [what is underlined] [and what else] (help)`
#[track_caller]
fn refusal(text: &str) -> String {
    let Err(error) = nanojs_nir::read(&Source::new("test.nir", text)) else {
        panic!("it was read")
    };
    let underlined = error.labels.iter().map(|it| format!(" [{}]", &text[it.0.range()]));
    let help = error.help.iter().map(|help| format!(" ({help})"));
    error.message.clone() + &String::from_iter(underlined.chain(help))
}

/// In `functions` a `;` stands for the end of a line. An empty top level comes before them, unless they have one.
#[track_caller]
fn refused(stage: &str, functions: &str, expected: &str) {
    let main = if functions.starts_with("fn main") { "" } else { "fn main(); start:; return 0;" };
    let found = refusal(&format!("nir 1 after {stage};{main}{functions}").replace(';', "\n"));
    assert!(found.contains(expected), "no\n{expected}\nin\n{found}");
}

/// For the lines of a function `f(a, b)` after `flatten`, from its first block's first.
#[track_caller]
fn body_refused(lines: &str, expected: &str) {
    refused("flatten", &format!("fn f(a, b); start:; {lines}"), expected);
}
