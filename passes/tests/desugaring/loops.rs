use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarLoops, source, present, absent);
}

#[test]
fn a_loop_variable_is_copied_only_for_a_closure() {
    check("function f() { for (let i = 0; i < 3; i++) g(i); }", &["loop"], &["i#2"]);
    check(
        "function f() { for (let i = 0; i < 3; i++) g(() => i); }",
        &["let i#2 = i"],
        &["i#2 = increment"],
    );
}

#[test]
fn a_variable_that_the_body_changes_is_carried_to_the_next_iteration() {
    let source = "function f() { for (let i = 0; i < 3; i++) g(() => i++); }";
    check(source, &["loop { let i#2 = next", "next = i#2"], &[]);
}

#[test]
fn a_do_loop_tests_last() {
    check(
        "function f() { do a(); while (b()); }",
        &["loop {", "global.a()", "if !global.b() { exit 'done }"],
        &[],
    );
}
