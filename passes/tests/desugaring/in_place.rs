//! How tree passes change a program in place.

use nanojs_ir::Dump;
use nanojs_ir::tree::{Built, Classless, Core, Literals, Node, Program};
use nanojs_passes::Pass;
use nanojs_passes::support::output::Output;
use nanojs_passes::support::rewrite::{replace, walk};

fn classless(source: &str) -> Program<Classless> {
    super::compile(Pass::DesugarClasses, source).into_ir()
}

#[test]
fn a_pass_is_not_called_if_the_program_lacks_its_forms() {
    let _: Program<Built> = walk(classless("f(1)"), |_, _| panic!("there is nothing to do"));
}

#[test]
fn the_forms_that_a_pass_leaves_alone_do_not_move() {
    let addresses = |tree: &nanojs_ir::tree::Nodes| -> Vec<_> {
        tree.all()
            .filter_map(|form| if let Core::Block(it) = form { Some(it.as_ptr()) } else { None })
            .collect()
    };
    let before = classless("f(`${a}`); g();");
    let blocks = addresses(before.tree());
    let after: Program<Built> = replace(before, |_: Literals, code| code.undefined());
    assert!(!blocks.is_empty());
    assert_eq!(addresses(after.tree()), blocks);
}

#[test]
#[should_panic(expected = "has left a form of the family Literals")]
fn a_pass_cannot_leave_a_form_that_its_type_removes() {
    let _: Program<Built> = walk(classless("f(`${a}`)"), |_, root| root);
}

#[test]
fn a_form_that_a_pass_drops_is_forgotten() {
    let after: Program<Built> = walk(classless("f(`${g(`${a}`)}`)"), |out, root| {
        out.rewrite(root, |_: Literals, code| code.undefined())
    });
    assert!(!after.tree().has::<Literals>() && after.verify().is_ok());
}

#[test]
fn the_verifier_refuses_a_node_whose_form_was_taken() {
    let (out, root) = Output::<Classless>::edit(classless("f(`${a}`)"));
    out.take::<Literals>(out.find::<Literals>(root)[0]);
    let fault = out.finish(root).verify().expect_err("the call has a vacant operand");
    assert!(fault.message.contains("taken or moved"), "{fault}");
}

#[test]
fn spliced_steps_join_a_block_and_are_a_block_elsewhere() {
    let after: Program<Built> =
        replace(classless("function f() { `${a}`; g(`${b}`); }"), |_: Literals, code| {
            let inner: Node = code.spliced(vec![code.int(2)]);
            code.spliced(vec![code.int(1), inner])
        });
    let mut listing = nanojs_ir::Listing::default();
    after.print(Some("f"), &mut listing);
    let text = listing.text().split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(text, "function f() { 1 2 global.g({ 1 2 }) }");
}
