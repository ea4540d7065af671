//! `resolve-moves` orders moves, and uses the scratch register only for a cycle.

use nanojs_ir::assembly::Target::{Aarch64, X86_64};
use nanojs_passes::Pass::{Allocate, ResolveMoves};

use super::machine;

const ROTATION: &str = "function f(a: int, b: int, c: int, n: int) {
    while (n > 0) { const t = a; a = b; b = c; c = t; n = n >> 1 }
    return a;
}";

#[test]
fn a_cycle_takes_one_move_more() {
    for (target, scratch) in [(X86_64, "r11"), (Aarch64, "x16")] {
        machine(target, Allocate, ROTATION).lacks(scratch);
        let text = machine(target, ResolveMoves, ROTATION).above("fn f on");
        text.has_exactly(1, &format!("{scratch} <- ")).has_exactly(1, &format!("<- {scratch}"));
    }
}

#[test]
fn a_branch_with_moves_on_an_edge_gets_a_block_for_them() {
    let source = "function f(a: int, b: int) { let x = 7; if (a < b) x = a ^ b; return x ^ 1 }";
    machine(X86_64, Allocate, source).has("      to ").lacks("edge:");
    machine(X86_64, ResolveMoves, source).lacks("      to ").below("edge:").has("<- 7");
}
