use nanojs_passes::Pass;

#[track_caller]
fn check(source: &str, present: &[&str], absent: &[&str]) {
    super::check(Pass::DesugarCoroutines, source, present, absent);
}

#[test]
fn the_defaults_of_a_generator_stay_outside_its_body() {
    check(
        "function* f(a = g()) { h(); }",
        &["global.g()", "make_generator(callee, generator body f() {", "global.h()"],
        &["coroutine"],
    );
}

#[test]
fn an_async_function_starts_at_once() {
    check(
        "async function f(a = g()) {}",
        &["run_async(async body f() {", "global.g()"],
        &["callee"],
    );
}
