//! What nothing needs goes, and what could be noticed stays.

use nanojs_passes::Pass::{Dce, Licm};

use crate::after;

#[test]
fn a_checkpoint_stays_only_if_something_can_deoptimize_to_it() {
    let floats = "function f(x: float) { return x * 2 }";
    after(Licm, floats).has("checkpoint");
    after(Dce, floats).lacks("checkpoint");
    after(Dce, "function f(n: int) { return n * 2 }").has("checkpoint [n]");
}

#[test]
fn an_unused_product_goes_with_its_overflow_check() {
    after(Dce, "function f(n: int) { n * n; return 1 }").lacks("mul").lacks("checkpoint");
}

#[test]
fn an_unused_unboxing_stays_since_it_stands_for_a_valueof() {
    after(Dce, "function f(p) { p.x - 1 }").has("unbox %1").lacks("int_sub");
}
