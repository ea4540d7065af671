//! An object becomes virtual only if no other code can see it, and a deoptimization finds it as it was then.

use nanojs_passes::Pass::{Escape, Gvn};

use crate::pretend::{Pretend, pretend};

fn with_point(rest: &str) -> Pretend {
    pretend(&format!("function f(n: int, q) {{ const p = {{x: n}}; {rest} }}")).having_met(&["x"])
}

#[test]
fn an_object_that_is_only_read_is_not_allocated() {
    let world = with_point("return p.x * 2");
    world.after(Gvn).has("allocate object");
    world.after(Escape).has("virtual object {x: ").lacks("allocate");
}

#[test]
fn one_that_is_returned_passed_or_stored_escapes() {
    for rest in ["return p", "g(p)", "kept = p", "q.x = p", "return (q ? p : null) ?? 1"] {
        with_point(rest).after(Escape).has("allocate object").lacks("virtual");
    }
}

#[test]
fn a_checkpoint_holds_the_object_as_it_is_at_that_point() {
    let dump = with_point("p.y = n * 2; p.x = n * 3; return p.y").after(Escape);
    dump.lacks("add_slot").lacks("store_slot").lacks("allocate");
    let described = dump.above("int_mul n, 3");
    described.below("= virtual object {x: %1, y: ").has("checkpoint [n, p");
    described.has_exactly(2, "virtual object");
    dump.has_exactly(3, "virtual object");
}

#[test]
fn a_store_under_a_branch_is_an_escape() {
    with_point("if (q) p.x = 1; return p.x").after(Escape).has("allocate object").has("store_slot");
}

#[test]
fn what_a_virtual_object_holds_is_real() {
    with_point("const outer = {inner: p}; return outer.inner.x * 2")
        .after(Escape)
        .has("p: item = allocate object {x: ")
        .has("virtual object {inner: p}");
}

#[test]
fn where_everything_escapes_nothing_changes() {
    let world = with_point("return p");
    assert_eq!(world.after(Escape).0, world.after(Gvn).0);
}
