use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarFinally, source, present, absent);
}

#[test]
fn a_finally_block_is_written_once() {
    let source = "function f() { for (;;) try { try { if (a) break; if (b) continue; return; } \
                  finally { inner(); } } finally { outer(); } }";
    let text = super::dump(Pass::DesugarFinally, source);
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
fn a_generator_that_is_told_to_return_runs_its_finally_blocks() {
    check(
        "function* f() { try { yield; } finally { g(); } }",
        &["pending = sent", "global.g()", "return pending"],
        &[],
    );
}

#[test]
fn a_jump_within_the_region_is_not_held_up() {
    check(
        "function f() { try { a: { if (c) break a; g(); } } finally { h(); } }",
        &["exit 'a"],
        &["'cleanup"],
    );
}

#[test]
fn a_jump_out_of_a_lambda_is_left_to_unwind() {
    check(
        "function f() { a: g(lambda() { try { break a; } finally { h(); } }); }",
        &["exit 'a"],
        &["'cleanup"],
    );
}
