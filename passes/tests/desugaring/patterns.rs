use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarPatterns, source, present, absent);
}

#[test]
fn an_object_pattern_is_plain_reads() {
    let text = super::dump(Pass::DesugarPatterns, "function f(p) { const { x, y } = p; }");
    assert_eq!(text, "function f(p) { let x = p.x let y = p.y }");
}

#[test]
fn an_iteration_is_guarded_only_where_something_can_throw() {
    check("function f(xs) { const [a, b] = xs; }", &["close(iteration, 2, item#2)"], &["closing"]);
    check("function f(xs) { const [a = g()] = xs; }", &["let a = closing iteration"], &[]);
}
