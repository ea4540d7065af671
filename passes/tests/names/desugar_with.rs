use nanojs_passes::Pass;

use super::{check, dump};

#[test]
fn with_costs_only_the_names_that_it_could_hide() {
    check(
        Pass::DesugarWith,
        "function f(o, a) { a; with (o) { let b = 1; b; a; } }",
        &["with_has(scope, \"a\")"],
        &["\"b\""],
    );
}

#[test]
fn an_update_searches_once() {
    let text = dump(Pass::DesugarWith, "function f(o, a) { with (o) a += 1; }");
    assert_eq!(text.matches("with_has").count(), 1, "{text}");
}
