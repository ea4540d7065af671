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

#[test]
fn the_parts_of_a_place_run_once() {
    let text = super::dump(Pass::DesugarPatterns, "function f() { g()[h()] += 1; }");
    assert_eq!((text.matches("global.g()").count(), text.matches("global.h()").count()), (1, 1));
}

#[test]
fn a_part_that_cannot_change_needs_no_temporary() {
    check(
        "function f(o) { this.n += 1; o[0] *= 2; }",
        &["this.n = this.n + 1", "o[0] = o[0] * 2"],
        &["let"],
    );
}

#[test]
fn an_unused_postfix_update_keeps_no_old_value() {
    check("function f(i) { i++; }", &["i = increment(i)"], &["old"]);
    check("function f(i) { return i++; }", &["let old = to_numeric(i)"], &[]);
}

#[test]
fn plain_keys_make_one_literal() {
    check(
        "function f(k) { return { a: 1, b: 2, [k]: 3 }; }",
        &["object{a: 1, b: 2}", "define object["],
        &[],
    );
}

#[test]
fn an_optional_link_skips_its_whole_chain() {
    check("function f(a) { return a?.b.c(); }", &["'chain: {", "exit 'chain", ".b.c() }"], &[]);
}
