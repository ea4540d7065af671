use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarUpdates, source, present, absent);
}

#[test]
fn the_parts_of_a_place_run_once() {
    let text = super::dump(Pass::DesugarUpdates, "function f() { g()[h()] += 1; }");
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
fn a_variable_that_a_pattern_writes_is_held() {
    check(
        "function f(o, xs) { o.n += ([o] = xs); }",
        &["let object = o", "object.n = object.n +"],
        &[],
    );
}

#[test]
fn this_is_held_where_reading_it_can_throw() {
    check(
        "class f extends B { constructor() { this[super()] += 1; } }",
        &["let object = this"],
        &[],
    );
}
