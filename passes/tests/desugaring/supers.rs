use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarSuper, source, present, absent);
}

#[test]
fn a_read_starts_above_the_home_and_keeps_this() {
    check("({ f() { return super.x; } })", &["get_prototype(", ".x with this: this"], &["super<"]);
}

#[test]
fn only_a_strict_write_reports_a_refusal() {
    check("({ f() { super.x = 1; } })", &["set_with_receiver("], &["fail("]);
    check(
        "({ f() { 'use strict'; super.x = 1; } })",
        &["set_with_receiver(", "fail(TypeError"],
        &[],
    );
}
