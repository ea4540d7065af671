//! `order-blocks` keeps a loop in one piece, and the cold blocks after all the others.

use nanojs_ir::assembly::Target::X86_64;
use nanojs_passes::Pass::{OrderBlocks, Select};

use super::machine;

#[test]
fn no_warm_block_follows_a_cold_one() {
    let source = "function f(n: int, g) { let sum = 0; for (let i = 0; i < n; i++) sum += g(i); return sum }";
    let has_warm_after_cold = |pass| {
        let worker = machine(X86_64, pass, source).above("fn f on");
        worker.below("(cold)").0.lines().any(|line| line.ends_with(':'))
    };
    assert!(has_warm_after_cold(Select) && !has_warm_after_cold(OrderBlocks));
}

#[test]
fn a_way_out_of_a_loop_comes_after_it() {
    let source = "function f(n: int) { for (;;) { if (n < 7) return n ^ 77; n = n >> 1 } }";
    machine(X86_64, Select, source).below("xor.i32 n.2, 77").has("sar.i32 n.2, 1");
    machine(X86_64, OrderBlocks, source).above("xor.i32 n.2, 77").has("sar.i32 n.2, 1");
}
