//! Graphs that no text can describe: the verifier refuses each with its reason, and the printer copes.
//! The rules that text can break are tested in `nir/tests`.

use la_arena::{Idx, RawIdx};
use nanojs_ir::graph::{Edge, Function, Naming, Plain, Terminator, ValueName};
use nanojs_ir::{Dump, Listing, Type};

use crate::{Text, unrun};

fn sound() -> Function<Plain> {
    unrun("function f(n) { let x = n + 1; while (x) x = x - n; return x }").function("f").unwrap()
}

/// Gives the dump.
#[track_caller]
fn refused(spoil: impl FnOnce(&mut Function<Plain>), message: &str) -> Text {
    let (mut function, mut listing) = (sound(), Listing::default());
    spoil(&mut function);
    assert_eq!(function.verify().expect_err("it is broken").message, message);
    function.print(None, &mut listing);
    Text(listing.text().into())
}

fn stranger<T>(index: u32) -> Idx<T> {
    Idx::from_raw(RawIdx::from_u32(index))
}

#[test]
fn the_order_lists_each_block_once() {
    refused(|it| it.order.clear(), "the function has no blocks");
    refused(|it| it.order.push(it.order[1]), "there are two blocks `loop`");
    refused(
        |it| it.order.insert(0, stranger(99)),
        "the order of the blocks lists `block`, which does not exist",
    );
}

#[test]
fn what_is_defined_nowhere_has_a_name_of_its_own() {
    let operands = |it: &mut Function<Plain>| {
        it.blocks[it.order[0]].instructions[0].operands =
            [98, 99].map(stranger).into_iter().collect()
    };
    refused(operands, "`%1` is used, but nothing defines it").has("x = add %1, %2");
    let jump = |it: &mut Function<Plain>| {
        it.blocks[it.order[0]].terminator = Terminator::Jump(Edge::new(stranger(99), []))
    };
    refused(jump, "this leads to `block`, which is no block of the function").has("jump block");
}

#[test]
fn a_value_that_is_defined_twice_keeps_its_one_name() {
    let repeat =
        |it: &mut Function<Plain>| it.blocks[it.order[0]].instructions.extend_from_within(..);
    refused(repeat, "`x` is defined twice, in `start`; SSA form allows once")
        .has_exactly(2, "x = add n, 1")
        .has("loop(x.2)");
}

#[test]
fn the_excerpt_picks_out_the_lines() {
    let mut function = sound();
    let entry = function.entry();
    function.blocks[entry].terminator.edges_mut()[0].arguments.extend_from_slice(&[stranger(0)]);
    let fault = function.verify().unwrap_err();
    assert_eq!(fault.message, "this passes 2 arguments; `loop` takes 1");
    let excerpt = fault.excerpt.unwrap();
    let lines = Vec::from_iter(excerpt.labels.iter().map(|it| &excerpt.text[it.0.range()]));
    assert_eq!(lines, ["jump loop(x, n)", "loop(x.2):"]);
}

#[test]
fn a_typed_graph_needs_every_note() {
    let fault = sound().with_types(Type::ANY, Default::default()).verify().unwrap_err();
    assert_eq!(fault.message, "`n` has no type");
}

#[test]
fn no_two_values_are_spelt_alike_or_like_a_constant() {
    let mut function = sound();
    let instructions = function.instructions().map(|it| it.result);
    let parameters = function.blocks().flat_map(|it| it.1.parameters.clone());
    let values = Vec::from_iter(parameters.chain(instructions));
    for (&value, name) in values.iter().zip(["hole", "hole.2", "%1", "1"]) {
        function.names.values[value] = ValueName(Some(name.into()));
    }
    let naming = Naming::with_unused(&function);
    let names = Vec::from_iter(values.iter().map(|&it| naming.value(it)));
    assert_eq!(names, ["hole.2", "hole.2.2", "_%1", "_1"]);
}
