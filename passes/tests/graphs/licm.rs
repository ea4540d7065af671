//! What every iteration of a loop does alike is done before it, and nothing else is.

use nanojs_ir::graph::world::SpeculationLevel;
use nanojs_passes::Pass::{Licm, Simplify};

use crate::unrun;
use crate::{after, after_in};

fn looping(body: &str) -> String {
    format!(
        "function f(a: int, b: int, p) {{ let s = 0; for (let i = 0; i < 9; i++) {body}; return s }}"
    )
}

#[test]
fn an_invariant_product_moves() {
    let source = looping("s += a * b");
    after(Simplify, &source).below("jump loop").has("int_mul a, b");
    after(Licm, &source).has_exactly(1, "int_mul").above("jump loop").has("int_mul a, b");
}

#[test]
fn what_depends_on_the_iteration_stays() {
    after(Licm, &looping("s += a * i")).below("jump loop").has("int_mul");
}

#[test]
fn what_some_iterations_skip_stays() {
    after(Licm, &looping("if (i > b) s += a * b")).below("jump loop").has("int_mul");
}

#[test]
fn what_may_throw_or_run_a_getter_stays() {
    after(Licm, &looping("s += p.x")).below("jump loop").has("get p.x");
}

#[test]
fn nothing_moves_once_moving_guards_has_made_them_fail() {
    let world = unrun(&looping("s += a * b")).speculation_level(SpeculationLevel::NoCodeMotion);
    after_in(&world, Licm).below("jump loop").has("int_mul");
}
