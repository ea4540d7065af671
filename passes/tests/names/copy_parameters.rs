use nanojs_passes::Pass;

use super::check;

#[test]
fn only_a_parameter_that_is_written_is_copied() {
    check(
        Pass::CopyParameters,
        "async function f(a, b) { a = b; }",
        &["coroutine { let a#2 = a a#2 = b"],
        &["b#2"],
    );
}

#[test]
fn one_that_something_else_can_see_is_not() {
    check(Pass::CopyParameters, "function* f(a) { a = 1; yield arguments; }", &[], &["a#2"]);
    check(Pass::CopyParameters, "function* f(a, b = () => a) { a = 1; }", &[], &["a#2"]);
}
