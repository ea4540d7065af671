use nanojs_passes::Pass;

use super::{check_text, eval_code};

#[test]
fn only_arrows_share_the_callers_this() {
    check_text(
        &eval_code(
            Pass::EnterCaller,
            "strict, special this",
            "() => this; (function () { return this; })",
        ),
        &["return scope[0]()", "return this"],
        &[],
    );
    check_text(
        &eval_code(Pass::EnterCaller, "strict, special this", "(class { x = this; })"),
        &["field x: this"],
        &[],
    );
}

#[test]
fn a_with_hides_only_the_names_outside_it() {
    check_text(
        &eval_code(Pass::EnterCaller, "strict, let a, with, let b", "a + b"),
        &["the caller's a", "with object = scope[2]", "the caller's b"],
        &[],
    );
}
