//! A number goes round a loop as a parameter only if the loop is sure of what memory holds.

use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_passes::Pass::{Licm, Promote};

use crate::pretend::{Pretend, pretend};

fn looping(body: &str) -> Pretend {
    let source = format!("function f(n: int, p, q) {{ for (let i = 0; i < n; i++) {{ {body} }} }}");
    pretend(&source).having_met(&["x"])
}

#[track_caller]
fn assert_unchanged(world: Pretend) {
    assert_eq!(world.after(Promote).0, world.after(Licm).has("load_").0);
}

#[test]
fn the_load_moves_before_the_loop_and_the_store_stays() {
    for (update, load, store) in
        [("total -= i", "load_global", "store_global"), ("p.x -= i", "load_slot", "store_slot")]
    {
        looping(update).after(Licm).below("loop(i: int):").has(load);
        let dump = looping(update).after(Promote);
        dump.above("jump loop").has(load).has("unbox");
        dump.below("loop(i: int, ").has(store).lacks(load).lacks("unbox");
    }
}

#[test]
fn a_store_that_some_iterations_skip_is_not_promoted() {
    assert_unchanged(looping("const less = total - i; if (q) total = less"));
}

#[test]
fn nor_is_a_place_that_something_else_may_write() {
    assert_unchanged(looping("p.x -= i; q.x = 0"));
    assert_unchanged(looping("total -= i; g()"));
}

#[test]
fn nor_a_slot_of_an_object_that_changes() {
    assert_unchanged(looping("p.x -= i; p = q"));
}

#[test]
fn nor_a_store_to_another_place() {
    assert_unchanged(looping("q.x = p.x - i"));
}

#[test]
fn nothing_is_promoted_once_moving_guards_has_failed() {
    assert_unchanged(looping("total -= i").at_level(SpeculationLevel::NoCodeMotion));
}
