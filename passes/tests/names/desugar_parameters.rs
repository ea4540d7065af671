use nanojs_passes::Pass;

use super::check;

#[test]
fn a_plain_name_stays_a_parameter() {
    check(
        Pass::DesugarParameters,
        "function f(a, [b], ...c) {}",
        &["f(a, argument, ...c)", "[let b] = argument"],
        &["let a", "let c"],
    );
}

#[test]
fn unless_an_earlier_default_mentions_it() {
    check(
        Pass::DesugarParameters,
        "function f(a = () => b, b) {}",
        &["f(a, b)", "let b#2 = b"],
        &[],
    );
}
