use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::MergeBlocks, source, present, absent);
}

#[test]
fn blocks_join_and_idle_steps_go() {
    check(
        "function f(a) { { g(); { a; h(); } } k(); }",
        &["f(a) { global.g() global.h() global.k() }"],
        &[],
    );
}

#[test]
fn a_loop_ends_by_the_label_that_is_around_it() {
    check("function f(a) { while (a) if (g()) break; }", &["'break: { loop {"], &["'done"]);
}

#[test]
fn a_block_that_is_an_operand_stays() {
    check("function f(i) { g(h(), i++); }", &["global.h(), { let old"], &[]);
}
