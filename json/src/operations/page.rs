//! Writes the book's page of operations from the tables, so that it cannot drift from them.

use std::rc::Rc;

use nanojs_ir::graph::fast::{
    Allocation, Arithmetic, CheckInterrupt, Conversion, Fast, FrameState, Guard, Memory, Test,
};
use nanojs_ir::graph::machine::{Deoptimize, Guarding, Machine, Pair, ReturnOutcome};
use nanojs_ir::graph::{CallPart, Speculation};
use nanojs_ir::operation::{Operation, Suspension};
use nanojs_ir::primitive::{ArrayPrimitive, Description, Effect, FastPrimitive, Primitive};
use nanojs_ir::storage::Storage;

use super::{Entry, Spelled};
use crate::attribute::Attribute;
use crate::handles::Handles;
use crate::{syntax, tree};

const OPENING: &str = "\
# Operations

<!-- Generated from the tables in ir/src/primitive.rs and json/src. To write it again: UPDATE_EXPECT=1 cargo test -p nanojs-json -->

These are the names in the field `op` of [the JSON](json.md), by the pass that brings them. Operands are in parentheses, and attributes
in braces. An operation on this page keeps its meaning for as long as the format's number stays. Others may join them, so go by an
instruction's effects wherever you can.
";

pub fn page_of_operations() -> String {
    let sections = [
        (
            "Primitives",
            "Trees and graphs have these until `lower-operations`. Each takes JavaScript's values, and gives one.",
            primitives(Primitive::ALL.iter().map(|it| it.describe())),
        ),
        (
            "Literals, globals, properties and calls",
            "Trees and graphs have these too.",
            table(&[Operation::document]),
        ),
        (
            "The forms of a tree",
            "From `desugar-lambda` to `layout-env`. Their operands are nodes, which run from left to right.",
            rows(tree::document()),
        ),
        ("Closures and records", "From `layout-env` on.", table(&[Storage::document])),
        ("Suspending", "In a graph, until `generators`.", table(&[Suspension::document])),
        (
            "Array methods",
            "What the loops of `unfold` are made of.",
            primitives(ArrayPrimitive::ALL.iter().map(|it| it.describe())),
        ),
        (
            "Speculation about calls",
            "From `tco` and `resolve-callees` on. Until `inline`, a call that is to be inlined has its callee's label in the attribute `direct`.",
            table(&[Speculation::document, CallPart::document]),
        ),
        (
            "Guards",
            "From `prune-cold` and `pick-operations` on. A guard deoptimizes unless what is said here holds. It gives its first operand, unless that says otherwise, and what relies on it uses its result.",
            table(&[Guard::document, Rc::<FrameState>::document]),
        ),
        (
            "Arithmetic",
            "From `pick-operations` on. `bits` is an int from any number, as `| 0` makes one, and `truth` is a bool from any value. One that may deoptimize does so unless the true result is an int.",
            table(&[Arithmetic::document]),
        ),
        (
            "Tests and memory",
            "From `pick-operations` on. They count on the guards before them. From `place-barriers` on, a store may have the attribute `barrier`.",
            table(&[
                Test::document,
                Memory::document,
                Allocation::document,
                Fast::document,
                CheckInterrupt::document,
            ]),
        ),
        (
            "Calls of the runtime",
            "From `pick-operations` on, where none of the program's code can run.",
            primitives(FastPrimitive::ALL.iter().map(|it| it.describe())),
        ),
        ("Conversions", "From `box` on.", table(&[Conversion::document])),
        (
            "Words",
            "From `lower-operations` on.",
            table(&[
                Machine::document,
                Guarding::document,
                ReturnOutcome::document,
                Deoptimize::document,
                Pair::document,
            ]),
        ),
        (
            "The syntax tree",
            "After `parse`. It can be dumped, but not filtered. Where an operand that ends in `?` is absent, a node `none` keeps its place.",
            rows(syntax::document()),
        ),
        (
            "Sugar",
            "From `translate` on, until the pass that removes each. These too can be dumped, but not filtered.",
            rows(tree::document_early()),
        ),
    ];
    let sections =
        sections.map(|(title, text, table)| format!("\n## {title}\n\n{text}\n\n{table}"));
    OPENING.to_owned() + &sections.concat()
}

fn primitives(all: impl Iterator<Item = Description>) -> String {
    let line = |it: Description| {
        let effect = match it.effect {
            Effect::Pure => "None",
            Effect::Reads => "Reads",
            Effect::Allocates => "Allocates",
            Effect::Throws => "Throws",
            Effect::Anything => "Any",
        };
        let result = it.result.write(&mut Handles::default());
        let result = result.as_str().unwrap_or_default().replace('|', ", ");
        row(&[&format!("`{}({})`", it.name, it.operands), it.meaning.trim(), &result, effect])
    };
    "| Operation | Meaning | Gives | Effects |\n|---|---|---|---|\n".to_owned()
        + &String::from_iter(all.map(line))
}

fn table(families: &[fn(&mut Vec<Entry>)]) -> String {
    let mut entries = Vec::new();
    families.iter().for_each(|document| document(&mut entries));
    rows(entries)
}

fn rows(entries: Vec<Entry>) -> String {
    let line = |Entry { name, attributes, operands, meaning }| {
        let attributes = if attributes.is_empty() {
            String::new()
        } else {
            format!(" {{{}}}", attributes.join(", "))
        };
        row(&[&format!("`{name}({}){attributes}`", operands.replace(" ...", "...")), &meaning])
    };
    "| Operation | Meaning |\n|---|---|\n".to_owned()
        + &String::from_iter(entries.into_iter().map(line))
}

fn row(cells: &[&str]) -> String {
    String::from_iter(cells.iter().map(|cell| format!("| {} ", cell.replace('|', "\\|")))) + "|\n"
}

#[test]
fn the_page_is_up_to_date() {
    let page = concat!(env!("CARGO_MANIFEST_DIR"), "/../book/src/reference/operations.md");
    expect_test::expect_file![page].assert_eq(&page_of_operations());
}
