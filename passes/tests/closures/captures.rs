//! `collect`, `free-vars` and `propagate`.

use super::*;

/// The first line of each function but the top level.
fn headings(last: Pass, source: &str) -> Vec<String> {
    let listing = listing(&compile(last, Closures::default(), source), None);
    let text = listing.text();
    let headings = text.lines().filter_map(|line| line.strip_prefix("fn "));
    headings.skip(1).map(|heading| heading.trim_end_matches(" {").into()).collect()
}

#[test]
fn a_function_comes_before_those_inside_it_and_has_a_label_of_its_own() {
    let source =
        "function f() { return [() => () => 1, function f() {}] } function g() { return () => 2 }";
    assert_eq!(headings(Pass::Collect, source), ["f()", "f.1()", "f.2()", "f#2()", "g()", "g.1()"]);
}

#[test]
fn a_free_variable_is_read_or_written_and_listed_once() {
    let source = "function f(a, b, c) { return function g() { b = a + a } }";
    assert_eq!(headings(Pass::FreeVars, source)[1], "g() free [a, b]");
}

#[test]
fn locals_globals_and_caught_exceptions_are_not_free() {
    let source =
        "function f(a, e) { return function g(b) { let a = b; try { print(a) } catch (e) { e } } }";
    assert_eq!(headings(Pass::FreeVars, source)[1], "g(b)");
}

#[test]
fn free_vars_does_not_look_into_inner_functions() {
    assert_eq!(headings(Pass::FreeVars, DEEP), ["f(a)", "g(b)", "h() free [a, b]"]);
}

#[test]
fn a_capture_rises_as_far_as_its_owner() {
    assert_eq!(
        headings(Pass::Propagate, DEEP),
        ["f(a)", "g(b) captures [a]", "h() captures [a, b]"]
    );
}

#[test]
fn calling_a_function_does_not_take_on_its_captures() {
    let source = "function f(a) { function g() { return a } return function h() { return g() } }";
    assert_eq!(headings(Pass::Propagate, source)[2], "h() captures [g]");
}
