use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarControl, source, present, absent);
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
fn a_variable_that_the_body_changes_is_carried_to_the_next_turn() {
    let source = "function f() { for (let i = 0; i < 3; i++) g(() => i++); }";
    check(source, &["loop { let i#2 = next", "next = i#2"], &[]);
}

#[test]
fn a_finally_block_is_written_once() {
    let source = "function f() { for (;;) try { try { if (a) break; if (b) continue; return; } \
                  finally { inner(); } } finally { outer(); } }";
    let text = super::dump(Pass::DesugarControl, source);
    assert_eq!((text.matches("inner()").count(), text.matches("outer()").count()), (1, 1));
}

#[test]
fn a_jump_out_of_for_of_closes_the_iterator_and_continue_does_not() {
    check(
        "function f(xs) { for (const x of xs) return x; }",
        &["close(iteration, count, undefined)", "return pending"],
        &[],
    );
    check(
        "function f(xs) { for (const x of xs) continue; }",
        &["exit 'continue"],
        &["close(iteration"],
    );
}

#[test]
fn a_switch_without_fall_through_is_flat() {
    let source = "function f(k) { switch (k) { case 1: case 2: return 1; default: return 0; case 3: return 3; } }";
    let expected = "function f(k) { let subject = k if (subject === 1) || (subject === 2) { return 1 } if subject === 3 { return 3 } return 0 }";
    assert_eq!(super::dump(Pass::DesugarControl, source), expected);
}

#[test]
fn a_generator_that_is_told_to_return_runs_its_finally_blocks() {
    check(
        "function* f() { try { yield; } finally { g(); } }",
        &["pending = sent", "global.g()", "return pending"],
        &[],
    );
}
