use nanojs_passes::Pass;

use super::check;

#[test]
fn only_a_label_that_a_jump_needs_is_made() {
    check(
        Pass::ResolveLabels,
        "function f() { a: while (x) { if (y) break; } }",
        &["'break: { while x", "exit 'break"],
        &["'continue", "'a"],
    );
}

#[test]
fn a_named_continue_leaves_the_body_of_that_loop() {
    check(
        Pass::ResolveLabels,
        "function f() { a: while (x) while (y) continue a; }",
        &["while x { 'continue: { while y { exit 'continue"],
        &[],
    );
}

#[test]
fn a_jump_in_the_head_of_a_loop_leaves_the_loop_around_it() {
    check(
        Pass::ResolveLabels,
        "function f() { while (x) while (g(lambda() { break; })); }",
        &["'break: { while x { while g("],
        &["'break#2"],
    );
    check(
        Pass::ResolveLabels,
        "function f() { while (x) for (let [a = lambda() { break; }] of y); }",
        &["'break: { while x { for"],
        &["'break#2"],
    );
}
