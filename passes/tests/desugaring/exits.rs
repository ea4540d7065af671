use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarExits, source, present, absent);
}

#[test]
fn only_a_jump_out_of_a_lambda_unwinds() {
    check(
        "function f() { g(lambda() { return 1; }); }",
        &["jump_target()", "non_local_exit(target, 1)", "land("],
        &[],
    );
    check("function f() { g(lambda() { a: { break a; } }); }", &["exit 'a"], &["target"]);
}

#[test]
fn a_target_is_dead_while_its_generator_is_suspended() {
    let source = "function* f() { yield lambda() { return; }; }";
    check(source, &["suspend yield", "set_live(target, false)", "set_live(target, true)"], &[]);
}
