//! `layout-env`.

use nanojs_ir::storage::Storage;
use nanojs_ir::tree::{CapturingTable, Closed, ClosedTable, Stored};

use super::*;

fn layout(closures: Closures, source: &str, function: &str) -> String {
    dump(&compile(Pass::LayoutEnv, closures, source), function)
}

/// Whether `flat` gives a cell to some variable of a function with this body.
fn has_cell(body: &str) -> bool {
    layout(Closures::Flat, &format!("function f(n) {{ {body} }}"), "f").contains("cell(")
}

/// Whether every load in the program is of a field that settles.
fn settles(body: &str) -> bool {
    let source = format!("function f(n) {{ {body} }}");
    let table: ClosedTable = compile(Pass::LayoutEnv, Closures::Cells, &source).into_ir();
    let forms = table.functions.iter().flat_map(|function| function.tree.forms());
    let loads = forms.filter_map(|form| match form {
        Closed::Stored(Stored(Storage::Load(field), _)) => Some(field.settles),
        _ => None,
    });
    loads.reduce(|a, b| a && b).expect("the program loads something")
}

#[test]
fn a_function_that_has_nothing_to_do_with_captures_is_the_same_under_all_strategies() {
    for closures in Closures::ALL {
        let source = "function f(a) { function g(b) { let c = b; return c } return () => a }";
        assert_eq!(layout(closures, source, "g"), "fn g(b) { let c = b c }");
    }
}

#[test]
fn flat_copies_what_never_changes_after_capture() {
    assert!(!has_cell("return () => n"));
    assert!(!has_cell("if (n < 0) n = 0; return () => n"));
    assert!(!has_cell("while (n > 9) n--; return () => n"));
    assert!(!has_cell("n = 1; for (;;) keep(() => n)"));
    assert!(!has_cell("for (;;) { let x = 0; x = n; keep(() => x) }"));
}

#[test]
fn flat_gives_a_cell_to_what_may_change_after_capture() {
    assert!(has_cell("return () => n++"));
    assert!(has_cell("keep(() => n); n = 1"));
    assert!(has_cell("n = () => n"));
    assert!(has_cell("for (;;) { n++; keep(() => n) }"));
    assert!(has_cell("for (;;) { while (n < 9) n++; while (n) keep(() => n) }"));
    assert!(has_cell("try { keep(() => n) } finally { n = 1 }"));
    assert!(has_cell("function g() { return g } return g"));
}

#[test]
fn a_variable_settles_if_it_is_written_once() {
    assert!(settles("function g() { return g } return g"));
    assert!(settles("keep(() => x); const x = n"));
    assert!(settles("for (;;) { keep(() => x); const x = n }"));
    assert!(!settles("keep(() => n); n = 1"));
    assert!(!settles("var x; keep(() => x); x = 1; x = 2"));
    assert!(!settles("var x; keep(() => x); for (;;) x = n++"));
    assert!(!settles("var x; keep(() => x, () => x = 1)"));
}

#[test]
fn cells_are_forwarded_unopened() {
    let expected = "fn g(b, callee) holds [a] { let b#2 = cell(b) closure h[callee->a, b#2] }";
    assert_eq!(layout(Closures::Cells, DEEP, "g"), expected);
}

#[test]
fn env_follows_parent_links() {
    let expected = "fn h(callee) holds [env] { callee->env->parent->a + callee->env->b }";
    assert_eq!(layout(Closures::Env, DEEP, "h"), expected);
}

#[test]
fn a_scope_that_adds_nothing_reuses_its_parents_environment() {
    let source = DEEP.replace("a + b", "a");
    let expected = "fn g(b, callee) holds [env] { closure h[callee->env] }";
    assert_eq!(layout(Closures::Env, &source, "g"), expected);
}

#[test]
fn each_turn_of_a_loop_has_its_own_home() {
    for (closures, home) in [(Closures::Cells, "cell("), (Closures::Env, "environment(")] {
        let text = layout(closures, "function f() { for (;;) { let x = 1; keep(() => x) } }", "f");
        assert!(text.find("loop").unwrap() < text.find(home).unwrap(), "{text}");
    }
}

#[test]
fn remarks_say_where_each_capture_lives() {
    let source = "function f(a, b) { return function g() { a = b } }";
    let table: CapturingTable = compile(Pass::Propagate, Closures::Flat, source).into_ir();
    let mut remarks = Remarks::enabled();
    nanojs_passes::closures::layout_env::run(table, Closures::Flat, &mut remarks);
    let messages: Vec<_> = remarks.as_slice().iter().map(|remark| &remark.message).collect();
    assert_eq!(
        messages,
        [
            "captures `b`, as a copy, because it never changes after capture",
            "captures `a`, in a cell, because it may be written after capture"
        ]
    );
}
