use nanojs_passes::Pass;

use super::{check_text, top_level};

#[test]
fn one_step_declares_all_and_the_functions_come_next() {
    check_text(
        &top_level(Pass::DeclareGlobals, "g(); var a; let b = 1; function g() {}"),
        &[
            "declare_globals([\"let b\", \"function g\", \"var a\"])",
            "global.g = function",
            "g()",
            "global.b = 1",
        ],
        &[],
    );
}

#[test]
fn a_blocks_function_is_copied_where_it_stands() {
    check_text(
        &top_level(Pass::DeclareGlobals, "a(); { function g() {} }"),
        &["\"block-function g\"", "a()", "hoist_global(\"g\", g)"],
        &[],
    );
}
