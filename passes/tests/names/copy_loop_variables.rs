use nanojs_passes::Pass;

use super::check;

#[test]
fn only_a_variable_that_is_captured_and_written_is_copied() {
    check(
        Pass::CopyLoopVariables,
        "function f() { for (let i = 0, j = 0, n = 1; ; i++, j++) g(() => i + n); }",
        &["with fresh i {"],
        &[],
    );
    check(
        Pass::CopyLoopVariables,
        "function f() { for (let i = 0; ; i++) g(i); }",
        &[],
        &["fresh"],
    );
}

#[test]
fn a_field_or_the_initialiser_can_capture() {
    check(
        Pass::CopyLoopVariables,
        "function f() { for (let i = 0; ; i++) g(class { x = i; }); }",
        &["with fresh i"],
        &[],
    );
    check(
        Pass::CopyLoopVariables,
        "function f() { for (let i = 0, h = () => i; ; i++); }",
        &["with fresh i"],
        &[],
    );
}
